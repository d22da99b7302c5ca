"""A condominium's own bills, which look much like a business's."""

import pytest

from offers.readers.errors import Unreadable
from tests.comparator.dropping import compared, confirmed, entries, named, read, screen
from tests.comparator.pages import shown
from tests.helpers import seeds, totals
from tests.made_up.bills import CommonParts, Gas
from tests.made_up.market import VAT, component, non_domestic, offer_file, record, row
from tests.made_up.printing import Layout
from tests.made_up.typed import read_typed
from tests.made_up.wordings import OTHER_USES, bill, gas
from tests.offers.documents.reading import findings, values
from tests.offers.documents.reading import read as read_pdf

STREET = "Via dei Collaudi 12"


def whose(text):
    try:
        (billed,) = read_typed(text)[0].billed
    except Unreadable:
        return "refused"
    return billed.facts["customer"].value if "customer" in billed.facts else "household"


def addressed(*lines, to):
    return "\n".join([*to, STREET, "55100 Lucca (LU)", "", "", "", bill(*lines)])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (addressed(OTHER_USES, to=["CONDOMINIO AURORA"]), "condominium"),
        (addressed(OTHER_USES, to=["Spett.le", "Cond. Aurora", "c/o Studio Rossi Srl"]), "condominium"),
        (addressed("Tariffa applicata: BTA3", to=["Supercondominio Le Querce"]), "condominium"),
        (addressed(to=["Condominio Aurora"]), "condominium"),
        (
            addressed(OTHER_USES, "Titolare del trattamento: Alfa SpA", to=["Condominio Aurora"]),
            "condominium",
        ),
        (bill(OTHER_USES, "Ragione sociale | Condominio Via Roma 3 c/o Rossi Srl"), "condominium"),
        (bill("Tipologia cliente: Altri usi - servizi condominiali"), "condominium"),
        (gas("Tipologia cliente: Condominio con uso domestico"), "condominium"),
        (gas("Intestatario: Condominio Aurora"), "condominium"),
        (addressed(OTHER_USES, to=["Bar dello Sport", "Condominio Aurora"]), "refused"),
        (addressed(OTHER_USES, to=["Amministrazioni Condominiali Rossi"]), "refused"),
        (addressed(OTHER_USES, to=["Condominio Facile S.r.l."]), "refused"),
        (addressed(OTHER_USES, "Intestatario: Forno Bianchi Snc", to=["Condominio Aurora"]), "refused"),
        (addressed(OTHER_USES, "CIG | Z1A2B3C4D5", to=["Condominio Aurora"]), "refused"),
        (bill(OTHER_USES, f"Indirizzo di fornitura | Condominio Aurora, {STREET}"), "refused"),
        (bill("Tariffa applicata: BTA3"), "refused"),
        (bill("Tipologia cliente: Domestico residente in condominio"), "refused"),
        (gas("Tipologia cliente: Usi diversi", "Intestatario: Condominio Aurora"), "refused"),
        (addressed("Tipologia cliente: Domestico residente", to=["Condominio Aurora"]), "household"),
        (addressed(to=["Ornella Inventata", "Condominio Aurora"]), "household"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_the_holders_name_tells_a_condominium_from_a_business(text, expected):
    assert whose(text) == expected


@pytest.mark.parametrize("seed", seeds(2, 12))
def test_its_figures_are_read_in_any_layout(seed):
    found = values(read_pdf(CommonParts(vat=0.22).pdf(Layout(seed))))
    wanted = {
        "customer": "condominium",
        "wholly_residential": False,
        "power_kw": 6,
        "annual": 4000,
        "fee": 114,
    }
    assert {name: found.get(name) for name in wanted} == wanted and "resident" not in found
    assert found["price"] == pytest.approx(0.1312 * 1.1, abs=0.0002)


@pytest.mark.parametrize("vat", [0.1, 0.22])
def test_it_is_checked_at_the_rates_for_other_uses(vat):
    check = findings(CommonParts(vat=vat)).check
    assert (check.outcome, len(check.lines)) == ("agrees", 5)


@pytest.mark.parametrize(
    "dear",
    [
        CommonParts(overcharged={"on_use": 9}),
        Gas(customer="Condominio uso domestico", overcharged={"fixed": 9}),
    ],
    ids=["electricity", "gas"],
)
def test_a_difference_is_not_called_an_overcharge_while_the_rules_are_unconfirmed(dear):
    found = findings(dear)
    assert (found.check.outcome, found.overcharge) == ("not_checked", None)
    assert any(line.difference == pytest.approx(9, abs=0.03) for line in found.check.lines)


@pytest.mark.parametrize("vat", [0.1, 0.22])
def test_the_screen_and_the_api_lead_to_the_offers_for_common_parts(site, load, vat):
    load(offer_file(record("CASA"), non_domestic(record("SCALE"))), "--force")
    files = named(CommonParts(vat=vat))
    found, tree = read(site, files), screen(site, files)
    request = found["request"]
    assert (request["customer"], request["wholly_residential"]) == ("condominium", vat == 0.1)
    assert "aurora" not in f"{found} {tree.text_content()} {entries(tree)}".lower()
    by_the_api = totals(compared(site, request))
    assert shown(confirmed(site, tree)) == by_the_api and by_the_api.keys() == {"mine", f"{VAT}/SCALE"}


def test_the_offer_is_found_by_its_code_among_those_for_other_uses(site, load):
    code = "999001ESFML01XXSERENAIMPRESA0001"
    load(offer_file(non_domestic(record(code, component(row(0.14432)), fee=114))), "--force")
    assert read(site, named(CommonParts(code=code)))["request"]["current"]["id"] == f"{VAT}/{code}"


def test_the_households_transitional_service_is_not_taken_for_a_condominiums(site):
    request = read(site, named(CommonParts(market="Servizio a Tutele Graduali")))["request"]
    assert request["customer"] == "condominium" and "current" not in request
