"""For each concept of the vocabulary, a small document in which that concept alone decides one fact.

"{}" is where a spelling's example goes.
"""

from typing import NamedTuple

POD, PDR = "POD: IT001E00000077", "PDR: 00000000000077"
CODE = "999001ESFML01XXSERENACASA2400001"
NOTICE = "Questo foglio è inventato: serve a una prova, e nessuno deve pagarlo, né oggi né in futuro."
AUGUST, YEAR = "01/08/2026 - 31/08/2026", "dal 01/09/2025 al 31/08/2026"
LUCCA, LODI = "Via dei Collaudi 12, 55100 Lucca (LU)", "Via Altra 3, 26900 Lodi (LO)"
FRONT = {
    "total": "Totale da pagare: 60,00 €",
    "point": POD,
    "period": f"Periodo di riferimento: {AUGUST}",
    "use": "Consumo fatturato: 200 kWh",
}
ROWS = {
    "on_use": "Quota per consumi | 200 kWh | 0,200000 €/kWh | 40,00 €",
    "sales": "di cui spesa per la vendita | | 0,150000 €/kWh | 30,00 €",
    "regulated": "di cui spesa per la rete | | 0,050000 €/kWh | 10,00 €",
    "taxes": "Accise e IVA | 7,00 €",
    "more": "",
    "total": "Totale bolletta | 47,00 €",
}
OLDER_ROWS = {
    "sales": "Spesa per la materia energia | 30,00 €",
    "network": "Spesa per il trasporto | 6,00 €",
    "system": "Spesa per oneri di sistema | 4,00 €",
    "taxes": "Totale imposte e IVA | 7,00 €",
    "total": "Totale bolletta | 47,00 €",
}
WITH_5_MORE = "Totale bolletta | 52,00 €"
SHEET = {
    "heading": "Scheda sintetica Quieta 24",
    "table": "Corrispettivi definiti dal venditore",
    "fee": "Corrispettivo annuo | 108 €/POD/anno",
    "price": "Corrispettivo per il consumo | 0,1485 €/kWh",
}


class Trial(NamedTuple):
    text: str
    fact: str
    value: object


def bill(*lines, **front):
    """A front page, less or more what `front` says, and `lines` on the next."""
    return "\n".join([NOTICE, NOTICE, "", *(FRONT | front).values(), "---", *lines])


def gas(*lines):
    return bill(*lines, point=PDR, use="Consumo fatturato: 50 Smc")


def both(*lines):
    return bill(*lines, point="", use="Consumo fatturato: 200 kWh\nConsumo fatturato: 50 Smc")


def receipt(*lines, rows=ROWS, **changed):
    return bill(*(rows | changed).values(), *lines)


def box(*lines):
    return bill("Box dell'offerta", "", "", "", *lines)


def sheet(*lines, **changed):
    return "\n".join([*(SHEET | changed).values(), *lines, *[""] * 16, NOTICE, NOTICE])


def kind_of_customer(fact, value):
    return Trial(bill("Tipologia cliente: {}"), fact, value)


def term(role):
    return Trial(box("{} | 0,012000 €/kWh"), "terms", [(role, 0.012)])


def after_taxes(fact, value):
    return Trial(receipt(more="{} | 5,00 €", total=WITH_5_MORE), fact, value)


OTHER_USES = "Tipologia cliente: Altri usi"
IN_A_NOTICE = "Si ricorda che {} la potenza impegnata: 6 kW"
NAME_BELOW = ("La tua offerta", "Ornella", "", "", "", "")
TWO_BANDS = ("F1 | 900 kWh", "F2 | 700 kWh")
TAX_TABLE = ("---", "IVA 10% | 40,00 € | 4,00 €")
GAS_SECTION = ("Gas", PDR, "Coefficiente C: 1,02")

# fmt: off
TRIALS = {
    "BILL": Trial(bill(total="{}"), "use", 200),
    "SHEET": Trial(sheet(heading="{}", table="Costi", price="Consumo in kWh"), "refusal", "this "),
    "ELECTRICITY": Trial(both(*GAS_SECTION, "", "{}", "Nome offerta: Serena"), "name", "Serena"),
    "GAS": Trial(both("Luce", POD, "Nome offerta: Serena", "", "{}", "Nome offerta: Tepore"), "gas name", "Tepore"),
    "SECTION": Trial(both(*GAS_SECTION, "20 Smc, 30 Smc, 40 Smc", "{}", "Potenza impegnata: 3 kW"), "power_kw", 3),
    "CUSTOMER_TYPE": Trial(bill("{}: non residente"), "resident", False),
    "HOME": Trial(bill("Tipologia cliente: {}", "", "", "Altri usi"), "refusal", None),
    "NOT_A_HOME": kind_of_customer("refusal", "it is the bill of a business"),
    "CONDOMINIUM": Trial(gas("Tipologia cliente: {}"), "customer", "condominium"),
    "A_CONDOMINIUMS_NAME": Trial(bill(OTHER_USES, "Intestatario: {}"), "customer", "condominium"),
    "LEGAL_FORM": Trial(bill(OTHER_USES, "Intestatario: Condominio Service {}"), "refusal", "it is the bill of a"),
    "RESIDENT": kind_of_customer("resident", True),
    "NON_RESIDENT": kind_of_customer("resident", False),
    "IS_RESIDENT": Trial(bill("{} | No"), "resident", False),
    "PUBLIC_BODY": Trial(bill("{}"), "refusal", "it is the bill of a business"),
    "TENDER_CODE": Trial(bill("{} | Z1A2B3C4D5"), "refusal", "it is the bill of a business"),
    "ABOUT_OTHERS": Trial(bill(IN_A_NOTICE), "power_kw", None),
    "HOLDER": Trial(bill(*NAME_BELOW, "{} Ornella Inventata"), "name", None),
    "GREETING": Trial(bill(*NAME_BELOW, "{} Ornella,"), "name", None),
    "STREET": Trial(bill("Nome offerta: Casa {} dei Collaudi"), "name", None),
    "SUPPLY_ADDRESS": Trial(bill("", "", f"{{}}: {LUCCA}", "", "", "", "", ""), "place", "Lucca (LU)"),
    "ADDRESS": Trial(bill("Fornitura", f"{{}} | {LUCCA}"), "place", "Lucca (LU)"),
    "SUPPLY_HEADING": Trial(bill("{}", f"Indirizzo: {LUCCA}"), "place", "Lucca (LU)"),
    "ANOTHER_ADDRESS": Trial(bill("Indirizzo di fornitura", "{}", LODI), "place", None),
    "COMPANY": Trial(bill("Indirizzo di fornitura", "{}", LODI), "place", None),
    "POWER": Trial(bill("{}: 4,5 kW"), "power_kw", 4.5),
    "METER_TYPE": Trial(bill("{}: 2G"), "meter", "2G"),
    "FIRST_GENERATION": Trial(bill("Tipo contatore: {}"), "meter", "1G"),
    "SECOND_GENERATION": Trial(bill("Tipo contatore: {}"), "meter", "2G"),
    "GAS_USE": Trial(gas("{}: riscaldamento"), "used for", "heating"),
    "HEATING": Trial(gas("Tipologia d'uso: {}"), "used for", "heating"),
    "NO_HEATING": Trial(gas("Tipologia d'uso: {}"), "used for", "cooking"),
    "COOKING": Trial(gas("Tipologia d'uso: {}"), "used for", "cooking"),
    "CALORIFIC_VALUE": Trial(gas("{}: 0,039270"), "pcs", 0.03927),
    "VOLUME_COEFFICIENT": Trial(gas("{}: 1,02"), "c", 1.02),
    "METER_CLASS": Trial(gas("{}: G16"), "meter_class", "G10-G40"),
    "SUPPLY_START": Trial(bill("Consumo annuo: 600 kWh", "", "", "", "", "", "{} 01/06/2026"), "yearly", (600, 92)),
    "PERIOD": Trial(bill(period=f"Il {{}}: {AUGUST}"), "days", 31),
    "LOOSE_PERIOD": Trial(bill(period="{} agosto 2026"), "days", 31),
    "USE_BILLED": Trial(bill(use="{} | 200 kWh", point="POD"), "use", 200),
    "LOOSE_USE_BILLED": Trial(bill(use="{} 200 kWh"), "use", 200),
    "USE_ESTIMATED": Trial(bill("{} | 120 kWh"), "is_estimated", True),
    "PART_ESTIMATED": Trial(bill("{}"), "is_estimated", True),
    "READING_ESTIMATED": Trial(bill("31/08/2026 | {} | 5.383"), "is_estimated", True),
    "YEARLY_USE": Trial(bill(f"{{}}: 2.400 kWh {YEAR}"), "yearly", (2400, 365)),
    "USE_SINCE_THE_START": Trial(bill("{}: 600 kWh"), "says_partial", True),
    "NOT_THIS_YEAR": Trial(bill("Consumo annuo {}: 2.400 kWh"), "yearly", None),
    "ALL_BANDS": Trial(bill("Consumo annuo", *TWO_BANDS, "Consumo {} | 2.400 kWh"), "yearly", (2400, None)),
    "RECEIPT": Trial(bill("{}", "", f"{POD} | {LUCCA}"), "place", "Lucca (LU)"),
    "ON_USE": Trial(receipt(on_use="{} | 200 kWh | 0,200000 €/kWh | 40,00 €"), "on_use", (30, 10)),
    "FIXED": Trial(bill("{} | 1 mese | 9,00 €", "di cui vendita | 7,00 €", "di cui rete | 2,00 €"), "fixed", (7, 2)),
    "ON_POWER": Trial(bill("{} | 3 kW | 6,00 €", "di cui rete | 6,00 €"), "power", (None, 6)),
    "SALES": Trial(receipt(sales="{} | 30,00 €"), "on_use", (30, 10)),
    "REGULATED": Trial(receipt(sales="", regulated="{} | 40,00 €"), "on_use", (None, 40)),
    "TAXES": Trial(receipt(taxes="{} | 7,00 €"), "taxes", 7),
    "EXCISE_ROW": Trial(receipt(rows=OLDER_ROWS, taxes="{} | 3,00 €\nIVA | 4,00 €"), "taxes", 7),
    "VAT_ROW": Trial(receipt(rows=OLDER_ROWS, taxes="Imposte | 3,00 €\n{} | 4,00 €"), "taxes", 7),
    "SOCIAL_BONUS": Trial(receipt(more="{} | -5,00 €"), "relief", 5),
    "RECALCULATION": after_taxes("recalculated", 5),
    "EVENED_OUT": after_taxes("is_evened_out", True),
    "OTHER_ITEMS": Trial(receipt("{} | 5,00 €", rows=OLDER_ROWS, total=WITH_5_MORE), "summary", (30, 10)),
    "BILL_TOTAL": Trial(receipt(total="{} | 47,00 €"), "total", 47),
    "TO_PAY": Trial(receipt(total="{} | 47,00 €"), "total", 47),
    "TV_LICENCE": Trial(receipt("{} | 9,00 €", total="Totale da pagare | 56,00 €"), "total", 47),
    "OLDER_SALES": Trial(receipt(rows=OLDER_ROWS, sales="{} | 30,00 €"), "summary", (30, 10)),
    "OLDER_NETWORK": Trial(receipt(rows=OLDER_ROWS, network="{} | 6,00 €"), "summary", (30, 10)),
    "OLDER_SYSTEM": Trial(receipt(rows=OLDER_ROWS, system="{} | 4,00 €"), "summary", (30, 10)),
    "EXCISE": Trial(receipt(*TAX_TABLE, "---", "{} | 150 kWh | 0,020000 €/kWh | 3,00 €"), "excise", 3),
    "VAT": Trial(receipt("---", "Accisa | 3,00 €", "---", "{} 10% | 40,00 € | 4,00 €"), "excise", 3),
    "AFTER_THE_TAXES": Trial(bill("Accisa", "{}", "Agosto | 200 kWh | 0,030000 €/kWh | 6,00 €"), "taxed", ()),
    "OFFER_NAME": Trial(bill("{}: Serena 24"), "name", "Serena 24"),
    "LOOSE_OFFER_NAME": Trial(bill("{}: Serena 24"), "name", "Serena 24"),
    "OFFER_CODE": Trial(bill("Nome offerta | Serena", "Servizio verde", "", "", f"{{}} | {CODE}"), "name", "Serena"),
    "NOT_A_NAME": Trial(bill("Nome prodotto | Serena", "{}"), "name", "Serena"),
    "NO_NAME": Trial(bill("Nome offerta: {}"), "name", None),
    "FREE_MARKET": Trial(bill("{}"), "service", "free market"),
    "TRANSITIONAL_SERVICE": Trial(bill("{}"), "service", "transitional"),
    "PROTECTED_SERVICE": Trial(bill("{}"), "service", "protected"),
    "TERMS_START": Trial(bill("{}: 01/03/2026"), "terms_start", "2026-03-01"),
    "TERMS_END": Trial(bill("{}: 30/06/2027"), "terms_end", "2027-06-30"),
    "TERMS_VALIDITY": Trial(bill("{} 30/06/2027"), "terms_end", "2027-06-30"),
    "NO_END": Trial(bill("Scadenza offerta", "{}", "", "Validità offerta: 30/06/2025"), "terms_end", None),
    "OFFER_KIND": Trial(bill("{}: variabile"), "is_indexed", True),
    "FIXED_PRICE": Trial(bill("Tipologia offerta: {}"), "is_indexed", False),
    "FIXED_OFFER": Trial(box("{}: 0,120000 €/kWh"), "is_indexed", False),
    "VARIABLE_PRICE": Trial(bill("Tipologia offerta: {}"), "is_indexed", True),
    "OTHER_PRICE": Trial(bill("Tipologia offerta: {}"), "is_indexed", None),
    "SINGLE_RATE": Trial(bill("Tipologia prezzo: {}", CODE.replace("SFM", "SFF")), "has_bands", False),
    "BY_BAND": Trial(bill("Tipologia prezzo: {}"), "has_bands", True),
    "EXIT_FEE": Trial(bill("{}: 80,00 €"), "exit_fee", 80),
    "SPEND": Trial(bill("| Oneri di recesso", "{} | 34,17 €"), "exit_fee", None),
    "YES": Trial(bill("Oneri di recesso: {}"), "has_exit_fee", True),
    "NO": Trial(bill("Oneri di recesso: {}"), "has_exit_fee", False),
    "OFFER_BOX": Trial(bill("{}", "Spread: 0,012000 €/kWh"), "terms", [("own", 0.012)]),
    "FORMULA": Trial(bill("{}", "Spread: 0,012000 €/kWh"), "terms", [("own", 0.012)]),
    "AFTER_THE_BOX": Trial(box("{}", "Prezzo: 0,012000 €/kWh"), "terms", []),
    "NOT_A_TERM": Trial(box("{} sul prezzo | 0,012000 €/kWh"), "terms", []),
    "OF_THE_RECEIPT": Trial(box("{} | 0,012000 €/kWh"), "terms", []),
    "CAPACITY": term("dispatching"),
    "DISPATCHING": term("dispatching"),
    "INDEX": term("index"),
    "ANY_INDEX": term("index"),
    "OWN_CHARGE": term("own"),
    "DISCOUNT": Trial(box("{} | 0,012000 €/kWh"), "terms", [("own", -0.012)]),
    "PRICE": term("own"),
    "QUALIFIER": Trial(box("Prezzo {} dispacciamento | 0,120000 €/kWh"), "terms", [("own", 0.12)]),
    "WITH_LOSSES": Trial(box("Prezzi {}"), "says_net", False),
    "NET_OF_LOSSES": Trial(box("Prezzi {}"), "says_net", True),
    "ONE_OFF": Trial(box("Bonus {}: 30,00 €"), "one_offs", (30,)),
    "BONUS": Trial(box("{} una tantum: 30,00 €"), "one_offs", (30,)),
    "SUMMARY_SHEET": Trial(sheet(heading="{} Quieta 24"), "name", "Quieta 24"),
    "FULL_TERMS": Trial(sheet(heading="Scheda sintetica Quieta 24\n{}"), "is_from_summary", False),
    "FOR_BUSINESSES": Trial(sheet("{}"), "refusal", "this offer is for businesses"),
    "FOR_HOMES": Trial(sheet("Altri usi", "{}"), "refusal", None),
    "ALL_INCLUSIVE": Trial(sheet("{}"), "refusal", "this offer's prices include network"),
    "SHEET_HEADING": Trial(sheet(heading='Scheda sintetica {}\n"Quieta 24"'), "name", "Quieta 24"),
    "PRICE_TABLE": Trial(sheet(table="{}"), "price", 0.1485),
    "AFTER_THE_TABLE": Trial(sheet("{}", "Assistenza | 5 €/mese", fee=""), "fee", None),
    "LATER_TERMS": Trial(sheet(price="Prezzo {} | 0,19 €/kWh\nPrezzo | 0,1485 €/kWh"), "price", 0.1485),
    "FIRST_TERMS": Trial(sheet(price="Prezzo fino al rinnovo, {} | 0,1485 €/kWh"), "price", 0.1485),
    "DISCOUNTED": Trial(sheet(price="Prezzo di listino | 0,19 €/kWh\nPrezzo {} | 0,1485 €/kWh"), "price", 0.1485),
    "LIST_PRICE": Trial(sheet(price="Prezzo {} | 0,19 €/kWh\nPrezzo scontato | 0,1485 €/kWh"), "price", 0.1485),
    "PRICE_LENGTH": Trial(sheet("{}"), "months", 24),
    "TERMS_LENGTH": Trial(sheet("{}"), "months", 24),
    "LOOSE_LENGTH": Trial(sheet("{}"), "months", 24),
    "AN_EXTRA": Trial(sheet("{} per i primi 6 mesi"), "months", None),
    "SIGNED_FROM": Trial(sheet("{} 05/11/2026"), "issued_on", "2026-11-05"),
    "DISCOUNTS_ROW": Trial(sheet("{} | 50 € in bolletta"), "has_extras", True),
    "PAID_SERVICE": Trial(sheet("{}"), "has_extras", True),
}
