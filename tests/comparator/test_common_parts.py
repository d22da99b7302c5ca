"""The market's offers for a condominium's common parts."""

import pytest

from comparator.store.snapshot import current_snapshot
from tests.comparator.answers import answer, snapshot_of
from tests.comparator.pages import page, shown
from tests.helpers import HYBRID, ask, totals
from tests.made_up.market import (
    PLACET_BY_BAND,
    VAT,
    catalogue,
    component,
    discount,
    non_domestic,
    offer_file,
    record,
    row,
)
from tests.offers.readers.listings import banded

BUILDING = {"customer": "condominium", "annual": 4000, "power_kw": 6}
IN_A_LINK = {"e_customer": "condominium", "kwh": 4000, "power_kw": 6}
PUN = {"PUN": 0.12, "PUN_F1": 0.14, "PUN_F2": 0.13, "PUN_F3": 0.10}

# 4,000 kWh at 6 kW, which is class BTA3, with the rates of the last quarter of 2026.
F1, F2, F3 = 4000 * 0.44, 4000 * 0.24, 4000 * 0.32
NETWORK = 5.3471 + 21.8469 + 1.6824 + 6 * 34.672 + 4000 * (0.00068 + 0.0119 + 0.00276 + 0.00007)
SYSTEM = (12.9924 + 6 * 15.6012 + 4000 * 0.031881) + (3.0276 + 6 * 3.636 + 4000 * 0.001616)
EXCISE = 4000 * 0.0125
TERNAS_PARTS = 0.004663 + 0.001096 + 0.003322 + 0.000717 + 0 + 0.001079
CAPACITY = (0.003765 + 0.003765 + 0.010167) / 3
RST = 0.000572
PUN_WITH_LOSSES = 1.1 * (F1 * 0.14 + F2 * 0.13 + F3 * 0.10)


def total(sales, vat=0.10):
    return pytest.approx((sales + NETWORK + SYSTEM + EXCISE) * (1 + vat), abs=0.02)


def dispatching(*codes):
    return [{"TIPO_DISPACCIAMENTO": code, "NOME": "Dispacciamento"} for code in codes]


def answer_on(*records, **request):
    return answer(snapshot_of(*map(non_domestic, records)), **BUILDING | {"index": PUN} | request)


def ranked(found):
    return {offer["id"].partition("/")[2] for offer in found["offers"] if offer["eligible"]}


@pytest.mark.parametrize(("wholly_residential", "vat"), [(True, 0.10), (False, 0.22)])
def test_placet_offers_cost_what_the_rules_give_by_hand(site, load, wholly_residential, vat):
    load(PLACET_BY_BAND.encode(), "--force")
    dispatched = 4000 * (TERNAS_PARTS + RST + CAPACITY)
    fixed = 144 + F1 * 0.21 + F2 * 0.19 + F3 * 0.16 + dispatched
    variable = 120 + PUN_WITH_LOSSES + 4000 * 0.02 * 1.1 + dispatched
    assert pytest.approx(613.98, abs=0.01) == NETWORK + SYSTEM + EXCISE
    assert totals(ask(site, **BUILDING, index=PUN, wholly_residential=wholly_residential)) == {
        f"{VAT}/PF": total(fixed, vat),
        f"{VAT}/PV": total(variable, vat),
    }


def test_free_market_offers_cost_what_they_declare_by_hand():
    found = answer_on(
        record("F", banded(0.2, 0.18, 0.15), scheme="03", Dispacciamento=dispatching("01", "09", "11", "13")),
        record(
            "V",
            banded(0.02, 0.02, 0.01),
            scheme="03",
            index="12",
            Dispacciamento=dispatching("01", "09"),
            ComponentiRegolate={"CODICE": "01"},
        ),
    )
    fixed = 100 + F1 * 0.2 + F2 * 0.18 + F3 * 0.15 + 4000 * (TERNAS_PARTS + CAPACITY + RST) + 1.107
    variable = 100 + 41.18 + PUN_WITH_LOSSES + (F1 + F2) * 0.02 + F3 * 0.01 + 4000 * (TERNAS_PARTS + CAPACITY)
    assert totals(found) == {f"{VAT}/F": total(fixed), f"{VAT}/V": total(variable)}


def test_a_typed_offer_costs_the_same_as_a_placet_one_on_the_same_terms(site, load):
    load(PLACET_BY_BAND.encode(), "--force")
    typed = {"id": "typed", "fee": 144, "price": {"F1": 0.21, "F2": 0.19, "F3": 0.16}}
    found = totals(ask(site, **BUILDING, own_offers=[typed]))
    assert found["typed"] == found[f"{VAT}/PF"]


def test_a_households_rate_gives_way_to_its_counterpart_or_the_offer_is_not_priced():
    on_pcv = discount(50, "06", CODICE_COMPONENTE_FASCIA="01")
    records = (
        record("A", Dispacciamento=dispatching("13"), ComponentiRegolate={"CODICE": "01"}, Sconto=on_pcv),
        record("PD", Dispacciamento=dispatching("02")),
        record("PPE", ComponentiRegolate={"CODICE": "02"}),
        record("PE", component(row(0.01)), index="05"),
    )
    listed = snapshot_of(*map(non_domestic, records)).catalogue_files.for_common_parts()
    (offer,) = listed.offers
    assert {charge.basis.regulated for charge in offer.priced_as} == {None, "dispbt_nd", "pcv_a"}
    assert {one["id"] for one in answer_on(*records)["not_priced"]} == {
        f"{VAT}/{code}" for code in ("PD", "PPE", "PE")
    }


def test_limits_of_power_and_use_bind_but_residence_does_not():
    limits = {
        "kW6": {"POTENZA_MAX": 6},
        "kW3": {"POTENZA_MAX": 3},
        "kW17": {"POTENZA_MIN": 16.5},
        "big": {"CONSUMO_MIN": 20000},
    }
    records = [record(code, CaratteristicheOfferta=limit) for code, limit in limits.items()]
    assert ranked(answer_on(*records, record("R", details={"DOMESTICO_RESIDENTE": "02"}))) == {"kW6", "R"}


@pytest.mark.parametrize(
    ("name", "description", "standing"),
    [
        ("Luce Impresa Business", "Per la tua azienda, un prezzo fisso.", "ranked"),
        ("Luce", "Riservata a clienti non domestici in bassa tensione.", "ranked"),
        ("Luce", "Dedicata a imprese, professionisti e condomini.", "ranked"),
        ("Luce", "Per clienti alimentati in bassa o media tensione.", "ranked"),
        ("Luce", "Sono escluse le forniture in media tensione.", "ranked"),
        ("Luce", "Lo sconto è riservato ai titolari di partita IVA.", "ranked"),
        ("Luce", "Valida per altri usi, esclusa illuminazione pubblica.", "ranked"),
        ("Luce Bari", "", "ranked"),
        ("Luce P.IVA", "", "with a catch"),
        ("Luce Domestici", "", "with a catch"),
        ("Luce NON domestici", "", "ranked"),
        ("Luce", "Offerta riservata ai titolari di P.IVA attiva.", "businesses"),
        ("Luce", "Dedicata alle microimprese con meno di 10 dipendenti.", "businesses"),
        ("Luce Ristoranti", "", "trade"),
        ("Luce", "Destinata esclusivamente alle colonnine di ricarica.", "trade"),
        ("Luce Soci", "", "members"),
        ("Luce MT", "", "barred"),
        ("Luce", "Per clienti non domestici alimentati in media tensione.", "barred"),
        ("Luce", "Per altri usi, ad esclusione dei condomini.", "barred"),
        ("Luce", "L'offerta non è sottoscrivibile da enti e condomìni.", "barred"),
    ],
)
def test_who_may_sign_is_read_from_the_name_and_the_words(name, description, standing):
    found = answer_on(record(details={"NOME_OFFERTA": name, "DESCRIZIONE": description}))
    if standing == "barred":
        assert found["offers"] == []
        return
    (offer,) = found["offers"]
    doubts = [doubt["key"] for doubt in found["verdict"]["doubts"]]
    as_ranked = "with a catch" if "restriction" in doubts else "ranked"
    assert (offer["listing"]["reserved_for"] or as_ranked) == standing
    assert (found["verdict"]["offer"] == offer["id"]) == (standing in ("ranked", "with a catch"))


@pytest.mark.parametrize(
    ("words", "is_a_catch"),
    [
        ("Riservata a clienti non domestici alimentati in bassa tensione (BT).", False),
        ("Riservata a clienti non domestici con impianto fotovoltaico.", True),
    ],
)
def test_a_condition_that_only_names_the_class_of_customer_is_no_catch(words, is_a_catch):
    condition = {"TIPOLOGIA_CONDIZIONE": "01", "LIMITANTE": "01", "DESCRIZIONE": words}
    doubts = answer_on(record(CondizioniContrattuali=condition))["verdict"]["doubts"]
    assert ("restriction" in [doubt["key"] for doubt in doubts]) == is_a_catch


def test_neither_kind_of_customer_sees_the_others_offers():
    for_homes = catalogue(30)
    for_others = [
        non_domestic(one) for one in (*catalogue(30, seed=1), record("flat", details={"TIPO_OFFERTA": "03"}))
    ]
    both = snapshot_of(*for_homes, *for_others)
    assert answer(both, annual=2700, place="Roma") == answer(
        snapshot_of(*for_homes), annual=2700, place="Roma"
    )
    found = answer(both, **BUILDING, place="Roma")
    assert found == answer(snapshot_of(*for_others), **BUILDING, place="Roma")
    assert len(found["offers"]) > 10 and {offer["origin"] for offer in found["offers"]} == {"imported"}


def test_the_pages_and_their_search_keep_the_two_apart(site, load):
    load(offer_file(record("CASA"), non_domestic(record("SCALE"))), "--force")
    for query, own, other in ((IN_A_LINK, "SCALE", "CASA"), ({"kwh": 2700}, "CASA", "SCALE")):
        assert [name for name in shown(page(site, **query)) if "/" in name] == [f"{VAT}/{own}"]
        choices = page(site, "/change/current/", find="Offerta", **query).xpath("//*[@id='which']//@value")
        assert f"{VAT}/{own}" in choices and f"{VAT}/{other}" not in choices
        assert (HYBRID in choices) == (own == "CASA")


def test_they_are_translated_only_when_a_condominium_asks(site, load):
    load(offer_file(record("VILLA"), non_domestic(record("SCALE"))), "--force")
    ask(site)
    assert not current_snapshot().catalogue_files.has_served_common_parts
    assert ranked(ask(site, **BUILDING)) == {"SCALE"}
    assert current_snapshot().catalogue_files.has_served_common_parts


def test_a_list_that_lacks_them_asks_for_an_import_which_then_adds_them(site, load):
    def asks_for_one(**request):
        return any("import again" in warning for warning in ask(site, **request)["warnings"])

    load(offer_file(record("CASA")), "--force")
    assert asks_for_one(**BUILDING) and not asks_for_one()
    assert "import again" in page(site, **IN_A_LINK).text_content()
    load(PLACET_BY_BAND.encode(), "--force")
    assert asks_for_one(**BUILDING)
    load(offer_file(record("CASA"), non_domestic(record("SCALE"))), "--force")
    assert not asks_for_one(**BUILDING) and ranked(ask(site, **BUILDING)) == {"SCALE", "PF", "PV"}


@pytest.mark.parametrize("held", ["transitional-electricity", HYBRID, f"{VAT}/CASA"])
def test_no_saving_is_measured_against_an_offer_for_homes(held):
    found = answer(
        snapshot_of(record("CASA"), non_domestic(record("SCALE"))), **BUILDING, current={"id": held}
    )
    assert (found["verdict"]["outcome"], list(totals(found))) == ("cheapest", [f"{VAT}/SCALE"])
    assert [one["id"] for one in found["not_priced"]] == [held]


@pytest.mark.parametrize("path", ["/", "/how-to-switch/", "/withdrawal/", "/ending/"])
def test_a_condominium_is_promised_none_of_a_households_rights(site, path):
    offered = {"kwh": 4000, "e1_price": 0.2, "e1_fee": 100, "about": "offered"}
    rights = ("you have 14 days", "You keep the social bonus", "contract is void", "months' notice")
    for_a_home, for_a_building = (
        page(site, path, **offered | more).text_content() for more in ({}, IN_A_LINK)
    )
    assert any(right in for_a_home for right in rights)
    assert not any(right in for_a_building for right in rights)


@pytest.mark.parametrize("records", [(), (record("CASA"),)], ids=["no list", "none for it"])
@pytest.mark.parametrize(
    "path",
    [
        "/",
        "/months/",
        "/side-by-side/",
        "/left-out/",
        "/assumed/",
        "/how-to-switch/",
        "/report/",
        "/spreadsheet/",
        "/reminder/",
        "/change/filters/",
    ],
)
def test_every_page_opens_with_no_offer_at_all(site, load, records, path):
    if records:
        load(offer_file(*records), "--force")
    assert site.get(path, IN_A_LINK | {"appendix": 1}).status_code == 200
