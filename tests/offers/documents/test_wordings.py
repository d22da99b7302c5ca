"""Ways of putting things that are easily misread."""

import pytest

from offers.readers.errors import Unreadable
from tests.made_up.bills import DISPATCHING, POD, Electricity, Gas
from tests.made_up.printing import Layout, Pairs, Placed, Row
from tests.made_up.sheets import sheet
from tests.offers.documents.reading import read, values

PLAIN = {"placing": "beside", "columns": 1, "size": 8, "margin": 30}


def with_a_page(bill, *contents):
    layout = Layout(**PLAIN)
    return read(layout.pdf([*bill.pages(layout), contents]))


def over_its_label(*lines):
    return [Placed(30, 60 + 10 * number, line) for number, line in enumerate(lines)]


@pytest.mark.parametrize(
    ("without", "contents", "expected"),
    [
        (
            "box",
            ["Validità condizioni economiche: dal 1 ottobre 2025 al 30 settembre 2027"],
            {"terms_end": "2027-09"},
        ),
        ("box", ["Validità condizioni economiche: dal 1 ottobre 2025"], {"terms_end": None}),
        (
            "details",
            [Row("Tipologia cliente", ("Domestico",)), Row("Residente", ("No",))],
            {"resident": False},
        ),
        (
            "details",
            over_its_label("Cliente domestico non", "residente", "Tipologia cliente"),
            {"resident": False},
        ),
        ("details", ["Tipologia cliente: abitazione diversa da quella di residenza"], {"resident": False}),
        ("address", ["Servizio fornito in: Via Prova 1 - 40026 Imola BO"], {"place": "Imola (BO)"}),
        ("address", ["Indirizzo di fornitura: Via Prova 1 - MERAN/MERANO (BZ)"], {"place": "Merano (BZ)"}),
        (
            "address",
            over_its_label("Via Prova 1,", "Ancona (AN)", "Indirizzo di fornitura"),
            {"place": "Ancona (AN)"},
        ),
        (
            "yearly",
            [Pairs({"Consumo annuo precedente": "3.412 kWh", "Consumo annuo": "2.731 kWh"})],
            {"annual": 2731},
        ),
        (
            "yearly",
            [Pairs({"Consumo annuo": "1.850 kWh (calcolato su 8 mesi)"})],
            {"annual": pytest.approx(2750, 0.05)},
        ),
    ],
)
def test_facts(without, contents, expected):
    found = values(with_a_page(Electricity(without={without}), *contents))
    assert {name: found.get(name) for name in expected} == expected


@pytest.mark.parametrize(
    ("contents", "use"),
    [
        (["Tipologia d'uso: Cottura cibi e acqua calda (senza riscaldamento)"], "cooking"),
        (
            over_its_label("Riscaldamento + cottura cibi e/o", "acqua calda sanitaria", "Tipologia d'uso"),
            "heating",
        ),
    ],
)
def test_the_use_of_gas(contents, use):
    assert values(with_a_page(Gas(without={"details"}), *contents))["use"] == use


@pytest.mark.parametrize(
    ("prose", "fee"),
    [
        ("Quota fissa 10,00 €/mese. Bonus di benvenuto una tantum: -6,00 €", 121.2),
        ("Bonus di benvenuto una tantum: -6,00 €", None),
        ("Quota fissa 10,00 €/mese. Sconto di 6,00 €/mese con domiciliazione", 49.2),
    ],
)
def test_a_one_off_bonus_is_not_taken_for_a_lower_fee(prose, fee):
    assert values(read(Electricity(fee=4.1, box_prose=prose).pdf())).get("fee") == fee


def box(*rows):
    return ["Box dell'offerta", "Tipologia offerta: Prezzo fisso", *rows]


def test_an_extra_without_losses_is_added_without_them():
    terms = {"Prezzo energia": "0,123000", "CV Variabile": "0,011000", "Dispacciamento": f"{DISPATCHING:.6f}"}
    rows = [Row(name, (f"{value} €/kWh",)) for name, value in terms.items()]
    assert values(with_a_page(Electricity(price=0.133, without={"box"}), *box(*rows)))["price"] == 0.1463


def test_cents_that_only_a_heading_names():
    rows = [Row("Elemento", ("c€/Smc",)), Row("Prezzo gas", ("62,0000",))]
    taken = with_a_page(Gas(without={"box"}), *box(*rows)).offer["price"]
    assert (taken.value, taken.remark) == ({"": 0.62}, None)


def test_a_box_in_a_column_beside_the_receipt_and_a_label_that_wraps_beside_prose():
    receipt = [
        (30, 60, "Quota per consumi"), (200, 60, "243 kWh"), (250, 60, "0,212016"), (310, 60, "51,52"),
        (30, 75, "di cui spesa per la vendita"), (250, 75, "0,164115"), (310, 75, "39,88"),
        (30, 90, "di cui spesa per la rete e gli oneri"),
        (30, 99, "di sistema"), (250, 99, "0,047901"), (310, 99, "11,64"), (30, 130, f"POD {POD}"),
        (380, 45, "Box dell'offerta"), (380, 60, "Tipologia offerta: Prezzo fisso"), (380, 90, "Formula e valori"),
        (380, 150, "Prezzo energia"), (520, 150, "0,131200"), (380, 165, "Dispacciamento"), (520, 165, "0,019800"),
    ]  # fmt: skip
    supplied = with_a_page(Electricity(without={"box", "receipt"}), *(Placed(*piece) for piece in receipt))
    assert (values(supplied)["price"], supplied.bill.receipt.on_use.regulated) == (0.14432, 11.64)


HEADING, FEE = "Corrispettivi definiti dal venditore", Row("Corrispettivo annuo", ("108 €/POD/anno",))
PROSE = "Il contributo include le perdite di rete, e al netto di queste è pari a 0,02 €/kWh."


def per_unit(words, label="Corrispettivo per il consumo"):
    return Row(label, (words,))


@pytest.mark.parametrize(
    "table",
    [
        [HEADING, FEE, per_unit("PUN Index GME x 1,1 + S"), per_unit("0,022 €/kWh", "S")],
        [HEADING, FEE, per_unit("0,022 €/kWh + PUN Index GME x 1,1")],
        [HEADING, FEE, per_unit("(PUN + 0,020 €/kWh) x (1 + perdite)")],
        [HEADING, PROSE, FEE, per_unit("PUN + 0,022 €/kWh")],
        [HEADING, FEE, per_unit("0,022 €/kWh")],
        [HEADING, Row("Corrispettivo annuo", ("1 08 €/POD/anno",)), per_unit("PUN + 0,022 €/kWh")],
        [HEADING, Row("Corrispettivo annuo", ("8 €/POD/anno",)), per_unit("PUN + 0,022 €/kWh")],
    ],
)
def test_a_sheets_mark_up_is_never_taken_for_a_whole_price(table):
    found = values(read(sheet(Layout(**PLAIN), stated="PUN + 0,022 €/kWh", full_terms=table)))
    with_losses = found["price"] * (1 if found["losses_included"] else 1.1)
    assert (found["index"], with_losses, found["fee"]) == ("PUN", pytest.approx(0.022), 108)


def test_a_sheets_list_price_gives_way_to_the_discounted_one():
    rows = [per_unit("0,16 €/kWh", "Prezzo di listino"), per_unit("0,1485 €/kWh", "Prezzo scontato")]
    pdf = sheet(Layout(**PLAIN), stated="0,165276 €/kWh", full_terms=[HEADING, FEE, *rows])
    assert values(read(pdf))["price"] == 0.1485


def test_the_latest_months_price_is_taken_where_months_head_the_rows():
    def month(name, price):
        return [name, Row("Prezzo energia", (f"{price} €/kWh",)), Row("Dispacciamento", ("0,019800 €/kWh",))]

    bill = Electricity(use={7: 200, 8: 200}, price=0.14, without={"box"})
    taken = with_a_page(
        bill, *box(*month("Luglio 2026", "0,120000"), *month("Agosto 2026", "0,160000"))
    ).offer["price"]
    assert taken.value == {"": 0.176} and "0,160000" in taken.source.quote


def readings(*rows):
    return ["Letture", *(Row(f"{day} {kind}", (counter,)) for day, kind, counter in rows)]


FIRST, MIDDLE, LAST = (
    ("30/06/2026", "Rilevata", "5.000"),
    ("31/07/2026", "Rilevata", "5.140"),
    ("31/08/2026", "Rilevata", "5.285"),
)
IN_COLUMNS = [Row("Data", (FIRST[0], MIDDLE[0], LAST[0])), Row("Lettura", (FIRST[2], MIDDLE[2], LAST[2]))]


@pytest.mark.parametrize(
    ("contents", "by_month"),
    [(readings(FIRST, MIDDLE, LAST), [140, 145]), (IN_COLUMNS, [140, 145]), (readings(FIRST, LAST), [])],
)
def test_readings_give_a_months_use_only_if_they_bound_that_month(contents, by_month):
    supplied = with_a_page(Electricity(use={7: 140, 8: 145}, without={"months"}), *contents)
    assert [split[""] for split in supplied.bill.use_by_month.values()] == by_month
    assert supplied.check.outcome == "agrees"


@pytest.mark.parametrize(
    ("contents", "is_estimated"),
    [
        (["di cui 205 kWh stimati"], True),
        (["di cui 0 kWh stimati"], False),
        (readings(MIDDLE, ("31/08/2026", "Stima", "5.383")), True),
        ([Row("Data", ("31/07/2026", "31/08/2026")), Row("Tipo", ("Rilevata", "Stimata"))], True),
        (
            ["Se la bolletta del 10/08/2026 contiene consumi stimati, essi saranno oggetto di ricalcolo."],
            False,
        ),
    ],
)
def test_estimated_use_is_noticed(contents, is_estimated):
    assert with_a_page(Electricity(), *contents).bill.is_estimated == is_estimated


NOTICES = [
    "Il canone è addebitato alle utenze con tipologia cliente domestico residente.",
    "Per un cliente tipo con consumo annuo di 2.700 kWh e potenza impegnata di 3 kW la spesa varia.",
]


def test_notices_about_other_customers_are_not_taken_for_this_ones_facts():
    found = values(with_a_page(Electricity(resident=False, power=6), *NOTICES))
    assert (found["annual"], found["resident"], found["power_kw"]) == (2840, False, 6)
    lacking = with_a_page(Electricity(without={"yearly", "details", "power"}), *NOTICES)
    assert lacking.home["annual"].is_estimate and not lacking.home.keys() & {"resident", "power_kw"}
    with pytest.raises(Unreadable, match="business"):
        with_a_page(Electricity(customer="Altri usi"), *NOTICES)


def test_of_two_periods_the_one_with_the_months_charged_is_taken():
    periods = {
        "Periodo di fatturazione": "01/06/2026 - 31/08/2026",
        "Periodo di competenza": "01/07/2026 - 31/08/2026",
    }
    bill = Electricity(use={7: 140, 8: 145}, without={"front"})
    assert with_a_page(bill, Pairs(periods), "Consumo fatturato: 285 kWh").bill.period.days == 62


def test_a_formula_written_as_prose():
    lines = [
        "Valori assunti: Luglio 2026: Prezzo = 0,131200 €/kWh; Dispacciamento = 0,013700 €/kWh; Corrispettivo mercato",
        "capacità = 0,006100 €/kWh. Agosto 2026: Prezzo = 0,131200 €/kWh; Dispacciamento = 0,013700 €/kWh; Mercato",
        "capacità = 0,006100 €/kWh.",
    ]
    supplied = with_a_page(Electricity(use={7: 200, 8: 200}, without={"box"}), *box(*lines))
    assert values(supplied)["price"] == 0.14432


def test_a_sheets_table_is_not_confused_with_the_prose_that_mentions_it():
    prose = "I valori dei corrispettivi definiti da Prova sono fissi. Si aggiunge il PUN, con 0,016776 €/kWh."
    bands = [per_unit("F1: 0,176 €/kWh"), per_unit("F2 e F3: 0,154 €/kWh", "")]
    pdf = sheet(Layout(**PLAIN), stated="0,18 €/kWh", full_terms=[prose, HEADING, FEE, *bands])
    assert values(read(pdf))["price"] == {"F1": 0.176, "F23": 0.154}
