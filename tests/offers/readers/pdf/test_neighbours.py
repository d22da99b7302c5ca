"""A value is told from what only stands near its label."""

import pytest

from tests.made_up.typed import read_typed
from tests.made_up.wordings import AUGUST, PDR, POD, ROWS, bill, both, receipt
from tests.offers.readers.pdf.facts import facts_in

HOLDER = "Ornella Inventata\nVia Nuova 1\n\n\n"
BANDS = "F1 | F2 | F3 | Totale"
TABLE = f"|@200 Luce |@400 Gas\nFornitura |@200 {POD} |@400 {PDR}\n"

# fmt: off
CASES = {
    "the holder's name in a label's own cell": (bill(HOLDER, "Nome offerta: Ornella Inventata"), "name", None),
    "a name that stands over a street": (bill("Nome offerta: Serena Casa\nVia Nuova 1"), "name", "Serena Casa"),
    "two names with one claim": (bill("Nome offerta: Serena\n\nNome offerta: Tepore"), "name", None),
    "a title far under its label": (bill("La tua offerta\n\n\n#Serena"), "name", "Serena"),
    "plain text as far under it": (bill("La tua offerta\n\n\nScrivici"), "name", None),
    "a line out of line with a name": (
        bill("Nome offerta | Serena Casa Web\n|@335 Scrivici Subito Qui"), "name", "Serena Casa Web"),
    "a service in prose": (
        bill("Chi è vulnerabile può sempre chiedere il servizio di maggior tutela"), "service", None),
    "a figure after other words": (bill("Potenza impegnata: aumentabile a 6 kW"), "power_kw", None),
    "a town's name cut short": (
        bill("Indirizzo di fornitura: Via Nuova 1, S. Giovanni in Pers. (BO)"),
        "place", "San Giovanni in Persiceto (BO)"),
    "another label's use": (bill("Consumo annuo\nSoglia di sconto | 2.000 kWh"), "yearly", None),
    "the period's use over a yearly one that is not given": (
        bill("Consumo totale fatturato: 226 kWh\nConsumo annuo: n.d. (dal 01/09/2025 al 31/08/2026)"), "yearly", None),
    "a bare total of its bands": (
        bill(f"Consumo annuo |@200 {BANDS}\n|@200 900 | 700 | 800 | 2.400"), "yearly", (2400, None)),
    "a bare figure that is no total": (bill("Consumo annuo | 2.400"), "yearly", None),
    "a heading beside the receipt": (
        receipt(on_use=f"{ROWS['on_use']}\n|@400 Quota fissa"), "on_use", (30, 10)),
    "the other supply's period": (
        both("Luce", f"Periodo fatturato: {AUGUST}", "Periodo fatturato: luglio 2026", "", "Gas", PDR,
             "Consumo annuo: 640 Smc")
        .replace("Periodo di riferimento", "Scadenze"), "gas days", None),
    "a value with a label of its own": (
        both(TABLE + "Nome offerta |@200 Serena |@400 Nome offerta: Tepore"), "gas name", "Tepore"),
    "a supply known only by its quantities": (
        bill("Consumo annuo: 2.400 kWh", point="POD", use=""), "yearly", (2400, None)),
}
# fmt: on


@pytest.mark.parametrize("name", CASES)
def test_facts(name):
    text, fact, value = CASES[name]
    found = facts_in(text)
    assert ("refusal" in found, found.get(fact)) == (False, value)


def test_a_bill_with_no_code_is_for_the_one_supply_that_it_has_quantities_of():
    document, unread = read_typed(bill("Consumo annuo: 2.400 kWh", point="POD", use=""))
    assert ([supply.commodity for supply in document.billed], unread) == (["electricity"], [])


@pytest.mark.parametrize(
    "rows",
    [
        "Fasce |@200 F1 | F2 | F3\nMese |@200 90 | 50 | 60\nAnno |@200 900 | 700 | 800",
        "| Mese | Anno\nF1 | 90 | 900\nF2 | 50 | 700\nF3 | 60 | 800",
    ],
    ids=["in rows", "in columns"],
)
def test_bands_go_with_the_total_that_they_add_up_to(rows):
    (supply,) = read_typed(bill("Consumo annuo: 2.400 kWh", "---", rows))[0].billed
    assert (supply.yearly_bands.value, [*supply.use_by_band.values()]) == ((900, 700, 800), [90, 50, 60])


def test_each_months_bands_are_read_from_its_row():
    rows = "Mese |@200 F1 | F2 | F3\nluglio 2026 |@200 40 | 20 | 30\nagosto 2026 |@200 50 | 30 | 30"
    (supply,) = read_typed(bill(rows, period="Periodo fatturato: 01/07/2026 - 31/08/2026"))[0].billed
    assert [[*split.values()] for split in supply.use_by_month.values()] == [[40, 20, 30], [50, 30, 30]]
