"""Bills of 2026, worked out with none of the product's code. Their people, offers and prices are made up."""

from calendar import monthrange
from dataclasses import dataclass, field
from itertools import pairwise

from tests.made_up.printing import Layout, Pairs, Row, written

NAME, STREET, TAX_CODE = "Ornella Inventata", "Via dei Collaudi 12", "NVNRLL70A41X000X"
POD, PDR = "IT001E00000077", "00000000000077"
RELIEF = 13.57
PERSONAL = ("ornella", "inventata", "collaudi", TAX_CODE, POD, PDR, "bonus sociale", "13,57", "13.57")
MONTHS = "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"
DISPATCHING = 0.0198
PUN, PSV = 0.1312, 0.9454
# Smc a year, then EUR/Smc in Padova: distribution with UG2, excise, surcharge, and the VAT.
GAS_BRACKETS = (
    (120, 0, 0.044, 0.007747, 0.1),
    (480, 0.079367 + 0.0496, 0.175, 0.023241, 0.1),
    (1560, 0.072643 + 0.0293, 0.17, 0.025823, 0.22),
)


def cents(amount):
    return round(amount + 1e-9, 2)


@dataclass
class Sums:
    blocks: dict  # by label: quantity, unit, the supplier's part, the regulated part
    excise_rows: list  # name, quantity, rate
    vat_bases: dict
    overcharged_excise: float = 0

    @property
    def excise(self):
        return sum(cents(quantity * rate) for _, quantity, rate in self.excise_rows) + self.overcharged_excise

    @property
    def vat(self):
        return sum(cents(base * rate) for rate, base in self.vat_bases.items())


@dataclass(kw_only=True)
class Bill:
    use: dict  # by month of 2026
    yearly: float
    price: float  # net of losses; a mark-up if indexed
    fee: float = 9.5  # a month
    is_indexed: bool = False
    yearly_from: str | None = None
    box_price: float | None = None  # where the box leaves out a discount
    name: str = "Serena Casa 24"
    code: str | None = None
    market: str = "Mercato libero"
    customer: str = "Domestico"
    holder: tuple = (NAME,)  # the lines over the street
    terms_end: str = "30/06/2028"
    exit_fee: str = "No"
    relief: float = 0
    box_prose: str = ""
    recalculation: float = 0
    estimated: float = 0
    overcharged: dict = field(default_factory=dict)  # "on_use", "fixed" or "excise"
    without: set = field(default_factory=set)

    @property
    def total_use(self):
        return sum(self.use.values())

    def pdf(self, layout=None, password=None):
        layout = layout or Layout()
        return layout.pdf(self.pages(layout), password)

    def pages(self, layout):
        parts = {
            "front": self._front(layout),
            "receipt": self._receipt(layout),
            "box": self._box(layout),
            "details": self._details(layout),
            "taxes": self._taxes(),
        }
        return [page for part, page in parts.items() if part not in self.without]

    def _last_day(self):
        month = max(self.use)
        return f"{monthrange(2026, month)[1]}/{month:02}/2026"

    def _period(self, layout):
        first, last, names = min(self.use), max(self.use), MONTHS.split()
        return layout.either(
            f"01/{first:02}/2026 - {self._last_day()}",
            f"dal 01.{first:02}.2026 al {self._last_day().replace('/', '.')}",
            f"1 {names[first - 1]} 2026 - {self._last_day()[:2]} {names[last - 1]} 2026",
            f"{names[first - 1][:3]}. 2026 - {names[last - 1][:3]}. 2026".upper(),
        )

    def _front(self, layout):
        start = self.yearly_from or f"01/{max(self.use) % 12 + 1:02}/{2025 + max(self.use) // 12}"
        period = layout.either("Periodo di riferimento", "Periodo di competenza", "Periodo di fatturazione")
        billed = layout.either("Consumo totale fatturato", "Consumo fatturato", "Quanto ho consumato?")
        yearly = layout.either("Consumo annuo", "Totale consumo annuo")
        name = layout.either("Nome offerta", "Offerta commerciale", "La tua offerta")
        facts = {
            period: self._period(layout),
            billed: f"{written(self.total_use, 0)} {self.unit}",
            "di cui stimati": self.estimated and f"{self.estimated} {self.unit}",
            yearly: "yearly" not in self.without
            and f"{written(self.yearly, 0)} {self.unit} dal {start} al {self._last_day()}",
            name: self.name,
            "Totale da pagare": f"{written(self._total())} €",
            "Scadenza del pagamento": "15/01/2027",
            "Scadenza bonus sociale": self.relief and "31/03/2027",
            "Codice fiscale": TAX_CODE,
        }
        return [*self.holder, STREET, "26900 Lodi LO", f"Bolletta {self.what}", self.market, Pairs(facts)]

    def _total(self):
        sums = self.sums()
        charged = sum(sales + shared for _, _, sales, shared in sums.blocks.values())
        return charged + sums.excise + sums.vat - self.relief + self.recalculation

    def _receipt(self, layout):
        sums, address = self.sums(), layout.either("Indirizzo di fornitura", "Punto di fornitura")
        yield "Scontrino dell'energia"
        yield Pairs({address: "address" not in self.without and f"{STREET}, {self.town}", **self.point()})
        yield Row("", ("Quantità", "Prezzo medio", "Importo"))
        article, is_swapped = layout.either("la ", ""), layout.either(True, False)
        for label, (quantity, unit, sales, shared) in sums.blocks.items():
            parts = [
                (f"di cui spesa per {article}vendita di {self.what}", sales),
                ("di cui spesa per la rete e gli oneri generali di sistema", shared),
            ]
            rows = [(label, sales + shared), *(parts[::-1] if is_swapped else parts)]
            for words, amount in rows:
                how_much = f"{written(quantity, 1 if quantity % 1 else 0)} {unit}" if words == label else ""
                times = quantity * (len(self.use) if unit == "kW" else 1)
                average = f"{written(amount / times, 6)} €/{unit.replace('mesi', 'mese')}"
                if amount:
                    yield Row(words, (how_much, average, f"{written(amount)} €"))
        rest = {
            "Bonus sociale": -self.relief,
            "Totale ricalcoli": self.recalculation,
            "Accise e IVA": sums.excise + sums.vat,
            "Totale bolletta": self._total(),
            "Canone di abbonamento alla televisione": 9,
            "Totale da pagare": self._total() + 9,
        }
        yield from (Row(label, (f"{written(amount)} €",)) for label, amount in rest.items() if amount)

    def _box(self, layout):
        end = layout.either("Scadenza condizioni economiche", "Data di scadenza delle condizioni economiche")
        kind = "V" if self.is_indexed else "F"
        facts = {
            "Denominazione commerciale dell'offerta": self.name,
            "Codice offerta": self.code or f"999001{self.letter}S{kind}ML01XXSERENACASA2400001",
            "Tipologia offerta": "Prezzo variabile" if self.is_indexed else "Prezzo fisso",
            end: self.terms_end,
            "Scadenza del contratto": "31/12/2030",
            "Penali di recesso": self.exit_fee,
        }
        own = layout.either("Spread", "Fee", "Alfa") if self.is_indexed else "Prezzo fisso"
        terms = {own: self.box_price or self.price, **self.other_terms()}
        rows = [Row(term, (f"{written(value, 6)} €/{self.unit}",)) for term, value in terms.items()]
        return ["Box dell'offerta", Pairs(facts), "Formula per la quota consumi", *rows, self.box_prose]

    def _details(self, layout):
        customer = layout.either("Tipologia cliente", "Tipo di utenza", "Tipologia del cliente")
        yield "Elementi informativi essenziali"
        yield Pairs({customer: self.customer_words(), **self.technical()})
        yield "Letture e consumi"
        for month, use in self.use.items() if "months" not in self.without else ():
            yield Row(f"{MONTHS.split()[month - 1]} 2026", (f"{written(use, 0)} {self.unit}",))
        yield from self.bands()

    def _taxes(self):
        sums = self.sums()
        yield "Imposte"
        for name, quantity, rate in sums.excise_rows:
            figures = (f"{written(quantity, 0)} {self.unit}", f"{written(rate, 6)} €/{self.unit}")
            yield Row(name, (*figures, f"{written(cents(quantity * rate))} €"))
        yield Row("Totale imposte", (f"{written(sums.excise)} €",))
        yield "Riepilogo IVA"
        for rate, base in sums.vat_bases.items():
            yield Row(f"IVA {rate:.0%}", (f"{written(base)} €", f"{written(cents(base * rate))} €"))


@dataclass(kw_only=True)
class Electricity(Bill):
    use: dict = field(default_factory=lambda: {8: 243})
    yearly: float = 2840
    price: float = 0.1312
    power: float = 3
    resident: bool = True
    power_fee: float = 0  # the supplier's, a month
    town: str = "55100 Lucca (LU)"
    pod: str = POD
    what, unit, letter = "energia elettrica", "kWh", "E"

    def sums(self):
        months, use = len(self.use), self.total_use
        on_use = fixed = taxed = 0
        for month, kwh in self.use.items():
            asos, second_home = (0.031515, 95.0916) if month >= 7 else (0.028657, 88.752)
            on_use += sum(cents(kwh * rate) for rate in (0.0119, 0.00276, 0.00007, asos, 0.001638))
            fixed += cents(23.04 / 12) + (0 if self.resident else cents(second_home / 12))
            has_allowance = self.resident and self.power <= 3
            taxed += max(0, kwh - 150) + min(150, max(0, kwh - 220)) if has_allowance else kwh
        energy = cents(use * (1.1 * (self.price + PUN * self.is_indexed) + DISPATCHING))
        power = months * (cents(self.power * 23.52 / 12) + cents(self.power * 0.1988 / 12))
        extra = self.overcharged
        blocks = {
            "Quota per consumi": (use, "kWh", energy, on_use + extra.get("on_use", 0)),
            "Quota fissa": (months, "mesi", self.fee * months, fixed + extra.get("fixed", 0)),
            "Quota potenza": (self.power, "kW", self.power_fee * months, power),
        }
        sums = Sums(blocks, [("Accisa", taxed, 0.0227)] if taxed else [], {}, extra.get("excise", 0))
        sums.vat_bases[0.1] = sum(sum(block[2:]) for block in blocks.values()) + sums.excise - self.relief
        return sums

    def point(self):
        return {
            "Codice POD": self.pod,
            "Potenza impegnata": "power" not in self.without and f"{written(self.power, 1)} kW",
            "Potenza disponibile": f"{written(self.power * 1.1)} kW",
        }

    def other_terms(self):
        return {**({"PUN": PUN} if self.is_indexed else {}), "Dispacciamento": DISPATCHING}

    def customer_words(self):
        residence = " residente" if self.resident else " non residente"
        return self.customer + (residence if self.customer == "Domestico" else "")

    def technical(self):
        return {"Tensione": "230 V"}

    @property
    def yearly_bands(self):
        f1, f2 = round(self.yearly * 0.3), round(self.yearly * 0.33)
        return [f1, f2, self.yearly - f1 - f2]

    def bands(self):
        yield "Ripartizione per fasce orarie"
        yield from (Row(f"F{n}", (f"{written(kwh, 0)} kWh",)) for n, kwh in enumerate(self.yearly_bands, 1))


@dataclass(kw_only=True)
class CommonParts(Electricity):
    """Of the last quarter, in class BTA3, whose rates are written here."""

    use: dict = field(default_factory=lambda: {10: 340})
    yearly: float = 4000
    power: float = 6
    name: str = "Serena Impresa 24"
    customer: str = "Altri usi"
    holder: tuple = ("Condominio Aurora", "c/o Studio Inventato Srl")
    vat: float = 0.1

    def sums(self):
        months, use = len(self.use), self.total_use
        on_use = cents(
            use * (0.00068 + 0.0119 + 0.00276 + 0.00007 + 0.031881 + 0.001616)
        ) + self.overcharged.get("on_use", 0)
        fixed = months * cents((5.3471 + 21.8469 + 1.6824 + 12.9924 + 3.0276) / 12)
        power = months * cents(self.power * (34.672 + 15.6012 + 3.636) / 12)
        blocks = {
            "Quota per consumi": (use, "kWh", cents(use * (1.1 * self.price + DISPATCHING)), on_use),
            "Quota fissa": (months, "mesi", self.fee * months, fixed),
            "Quota potenza": (self.power, "kW", 0, power),
        }
        sums = Sums(blocks, [("Accisa", use, 0.0125)], {})
        sums.vat_bases[self.vat] = sum(sum(block[2:]) for block in blocks.values()) + sums.excise
        return sums


@dataclass(kw_only=True)
class Gas(Bill):
    """Of the first or the last quarter, whose network rates are written here."""

    use: dict = field(default_factory=lambda: {11: 118})
    yearly: float = 930
    price: float = 0.62
    since_january: float = 640
    pcs: float = 0.03941
    town: str = "35100 Padova (PD)"
    what, unit, letter = "gas naturale", "Smc", "G"

    def sums(self):
        months, use, calorific = len(self.use), self.total_use, self.pcs / 0.03852
        price = (self.price + PSV * self.is_indexed) * calorific
        transport = 0.096819 if max(self.use) <= 3 else 0.105049
        flat = transport * calorific + 0.002788 + 0.034837 + 0.029417 + 0.007292
        fixed = months * sum(cents(rate / 12) for rate in (69.60, -0.35, -0.01, -21.63))
        fixed += self.overcharged.get("fixed", 0)
        shared, rows, bases = 0, [], {0.22: self.fee * months + fixed - self.relief}
        for (low, *_), (high, network, excise, surcharge, vat) in pairwise([(0,), *GAS_BRACKETS]):
            smc = min(high, self.since_january + use) - max(low, self.since_january)
            if smc > 0:
                shared += cents(smc * (flat + network))
                rows += [("Accisa", smc, excise), ("Addizionale regionale", smc, surcharge)]
                taxes = cents(smc * excise) + cents(smc * surcharge)
                bases[vat] = bases.get(vat, 0) + cents(smc * (price + flat + network)) + taxes
        blocks = {
            "Quota per consumi": (use, "Smc", cents(use * price), shared),
            "Quota fissa": (months, "mesi", self.fee * months, fixed),
        }
        return Sums(blocks, rows, bases)

    def point(self):
        return {"Codice PDR": PDR}

    def other_terms(self):
        return {"PSV": PSV} if self.is_indexed else {}

    def customer_words(self):
        return self.customer

    def technical(self):
        return {
            "Tipologia d'uso": "Riscaldamento e cottura",
            "Potere calorifico superiore": f"{written(self.pcs, 6)} GJ/Smc",
            "Coefficiente correttivo C": "1,000000",
            "Classe del misuratore": "G4",
        }

    def bands(self):
        return []
