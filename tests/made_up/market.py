"""Offer files. `catalogue` follows the shares reported for the real market on 2026-10-27."""

import random
from xml.sax.saxutils import escape

NAMESPACE = "http://www.acquirenteunico.it/schemas/SII_AU/OffertaRetail/01"
VAT = "00000000001"
BANDS = {"01": ["01"], "03": ["01", "02", "03"], "91": ["01", "91"], "07": ["07", "08"]}


def element(name, value, depth=1):
    if isinstance(value, list):
        return "".join(element(name, one, depth) for one in value)
    if value is None:
        return ""
    indent = "\n" + "    " * depth
    if isinstance(value, dict):
        return f"{indent}<{name}>{''.join(element(*child, depth + 1) for child in value.items())}{indent}</{name}>"
    return f"{indent}<{name}>{escape(str(value))}</{name}>"


def offer_file(*records):
    body = element("offerta", list(records))
    root = f'<ListaOfferteMercatoLibero xmlns="{NAMESPACE}">{body}\n</ListaOfferteMercatoLibero>'
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{root}'.encode()


def row(price, unit="03", **more):
    return {"PREZZO": price, "UNITA_MISURA": unit, **more}


def component(*rows, area="04", kind="01", name="Prezzo", prose=None):
    return {
        "NOME": name,
        "DESCRIZIONE": prose,
        "TIPOLOGIA": kind,
        "MACROAREA": area,
        "IntervalloPrezzi": list(rows),
    }


def discount(size, unit="01", condition="00", bounds=None, **more):
    price = {"TIPOLOGIA": "01", "UNITA_MISURA": unit, "PREZZO": size, **(bounds or {})}
    usual = {"NOME": "Sconto", "VALIDITA": "01", "IVA_SCONTO": "01"}
    return usual | {"Condizione": {"CONDIZIONE_APPLICAZIONE": condition}, "PrezziSconto": price} | more


def record(
    code="A", *components, gas=False, index=None, scheme="01", details=None, vat=VAT, fee=100, **sections
):
    prices = components or [component(row(0.8, "04") if gas else row(0.2))]
    return {
        "IdentificativiOfferta": {"PIVA_UTENTE": vat, "COD_OFFERTA": code},
        "DettaglioOfferta": {
            "TIPO_MERCATO": "02" if gas else "01",
            "OFFERTA_SINGOLA": "SI",
            "TIPO_CLIENTE": "01",
            "TIPO_OFFERTA": "02" if index else "01",
            "TIPOLOGIA_ATT_CONTR": "99",
            "NOME_OFFERTA": f"Offerta {code}",
            "DURATA": 12,
            "Contatti": {"URL_SITO_VENDITORE": f"www.venditore{int(vat)}.example", "TELEFONO": "800"},
        }
        | (details or {}),
        "RiferimentiPrezzoEnergia": index and {"IDX_PREZZO_ENERGIA": index},
        "ValiditaOfferta": {"DATA_INIZIO": "01/01/2026_00:00:00", "DATA_FINE": "31/12/2099_23:59:59"},
        "TipoPrezzo": None if gas else {"TIPOLOGIA_FASCE": scheme},
        "Dispacciamento": None if gas else {"TIPO_DISPACCIAMENTO": "14", "NOME": "CdispD"},
        "ComponenteImpresa": [*prices, component(row(fee, "01"), area="01", name="Quota fissa")],
    } | sections


def non_domestic(one, **details):
    """The same record, for other uses than homes."""
    return one | {"DettaglioOfferta": one["DettaglioOfferta"] | {"TIPO_CLIENTE": "02"} | details}


def catalogue(count, *, gas=False, seed=0):
    chance = random.Random(seed)
    return [_random_record(chance, number, gas) for number in range(count)]


def _random_record(chance, number, gas):
    def one_in(share):
        return chance.random() < share

    def prose(words):
        return " ".join(
            chance.choices(["offerta", "energia", "prezzo", "cliente", "più", "contratto", "mesi"], k=words)
        )

    unit, scale = ("04", 4.2) if gas else ("03", 1)
    indexed = one_in(0.78)
    scheme = "01" if gas else chance.choices(list(BANDS), [708, 1103, 100, 5])[0]
    base = (chance.uniform(0, 0.06) if indexed else chance.uniform(0.14, 0.3)) * scale
    rows = [
        row(f"{base * chance.uniform(0.95, 1.05):.6f}", unit, FASCIA_COMPONENTE=band)
        for band in BANDS[scheme]
    ]
    if one_in(0.006):
        rows += [
            one | {"PREZZO": f"{base * 0.9:.6f}", "CONSUMO_DA": 0, "CONSUMO_A": chance.randrange(5, 40) * 100}
            for one in rows
        ]
    if one_in(0.009):
        period = chance.choice(
            [{"DURATA": chance.randrange(1, 13)}, {"MESE_VALIDITA": ["06", "07"]}, {"VALIDO_FINO": "06/2027"}]
        )
        rows += [one | {"PREZZO": f"{base * 0.8:.6f}", "PeriodoValidita": period} for one in rows]
    components = [component(*rows, prose=prose(25))]
    if one_in(0.3):
        components.append(
            component(
                row(f"{chance.uniform(0, 0.02):.4f}", unit),
                area="02",
                name="Quota variabile",
                prose=prose(20),
            )
        )
    if one_in(0.15):
        components.append(
            component(row(0.002, unit), area="06", kind=chance.choice(["01", "02"]), name="Verde")
        )
    discounts = []
    if one_in(0.25):
        discounts.append(
            discount(
                chance.randrange(6, 25),
                condition=chance.choice(["01", "02", "03", "99"]),
                DESCRIZIONE=prose(20),
            )
        )
    if one_in(0.105):
        kind = chance.choice(["01", "05", unit])
        more = {"IVA_SCONTO": chance.choice(["01", "02"]), "VALIDITA": chance.choice(["01", "02", "03"])}
        if one_in(0.5):
            more["PeriodoValidita"] = {"DURATA": chance.randrange(1, 25)}
        bounds = {"VALIDO_FINO": chance.randrange(2, 60) * 50} if one_in(0.4) else None
        discounts.append(
            discount(0.01 if kind == unit else chance.randrange(20, 120), kind, bounds=bounds, **more)
        )
    if one_in(0.012):
        discounts.append(discount(chance.randrange(5, 31), "06"))
    zones = {"REGIONE": [f"{region:02}" for region in chance.sample(range(1, 21), chance.randrange(1, 9))]}
    conditions = [
        {
            "TIPOLOGIA_CONDIZIONE": chance.choice(["01", "03", "04", "05", "99"]),
            "DESCRIZIONE": prose(30),
            "LIMITANTE": "01" if one_in(0.15) else "02",
        }
    ]
    codes = chance.choices([["14"], ["14", "13"], ["01", "09"], ["01", "09", "13"]], [6, 2, 1, 1])[0]
    return record(
        f"{number:06}{'G' if gas else 'E'}SFML01XX{chance.getrandbits(64):017X}",
        *components,
        gas=gas,
        index=("14" if gas else "12") if indexed else None,
        scheme=scheme,
        vat=f"{chance.randrange(1, 400):011}",
        fee=f"{chance.uniform(48, 220):.2f}",
        details={
            "NOME_OFFERTA": f"{chance.choice(['Casa', 'Facile', 'Sicura', 'Web', 'Verde'])} {number}",
            "DESCRIZIONE": prose(90),
            "GARANZIE": prose(25),
            "DURATA": chance.choice([-1, 12, 12, 12, 24, 36]),
            "DOMESTICO_RESIDENTE": chance.choices(["03", "01", "02"], [18, 1, 1])[0],
            "TIPOLOGIA_ATT_CONTR": ["01", "02", "03", "04"],
            "ModalitaAttivazione": {"MODALITA": ["01", "03"]},
        },
        MetodoPagamento=[
            {"MODALITA_PAGAMENTO": way} for way in ["01", "02", "04"][: chance.choice([1, 3, 3, 3])]
        ],
        Dispacciamento=None
        if gas
        else [{"TIPO_DISPACCIAMENTO": code, "NOME": "Dispacciamento"} for code in codes],
        ComponentiRegolate={"CODICE": ["03", "10"]} if gas and one_in(0.24) else None,
        CaratteristicheOfferta={"CONSUMO_MAX": chance.randrange(3, 60) * 1000} if one_in(0.2) else None,
        ZoneOfferta=zones if one_in(0.14) else None,
        CondizioniContrattuali=conditions,
        Sconto=discounts,
    )


PLACET_HEADER = (
    "denominazione,p_iva,url_sito_venditore,nome_offerta,cod_offerta,data_inizio,data_fine,tipo_cliente,"
    "tipo_offerta,p_fix_f,p_fix_v,p_vol_bf1,p_vol_bf23,p_vol_mono,alpha,regione,provincia,comune\n"
)
PLACET = PLACET_HEADER + "".join(
    f"Luce Più Srl,{VAT},www.a.example,{name},01/01/2026,31/12/2099,{terms}\n"
    for name, terms in (
        ("Fissa,PF", "domestico,prezzo fisso,100,999,0.3,0.2,0.9,0.5,,,"),
        ("Variabile,PV", "domestico,prezzo variabile,999,90,0.3,0.2,0.9,0.05,03;09,,"),
        ("Imprese,PI", "non domestico,prezzo fisso,100,,,,0.3,,,,"),
    )
)
PLACET_BY_BAND = PLACET_HEADER.replace("p_vol_bf1", "p_vol_f1,p_vol_f2,p_vol_f3,p_vol_bf1") + "".join(
    f"Luce Più Srl,{VAT},www.a.example,{name},01/01/2026,31/12/2099,{terms},,,\n"
    for name, terms in (
        ("Casa,PC", "domestico,prezzo fisso,10,,,,,,,0.12,"),
        ("Impresa fissa,PF", "non domestico,prezzo fisso,144,999,0.21,0.19,0.16,0.9,0.9,0.9,0.5"),
        ("Impresa variabile,PV", "non domestico,prezzo variabile,999,120,0.9,0.9,0.9,,,,0.02"),
    )
)
