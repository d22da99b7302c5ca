"""From the portal's records to charges."""

from datetime import date

import pytest

from offers.supply.household import Customer
from offers.supply.places import find_place
from tests.helpers import compared, home, priced, said
from tests.made_up.market import PLACET, component, discount, offer_file, record, row
from tests.offers.readers.listings import DISPATCHING, FEE, banded, groups, listing, offer

PRICE = component(row(0.2))


@pytest.mark.parametrize(
    ("components", "more", "energy"),
    [
        ([banded(0.2)], {"RiferimentiPrezzoEnergia": {"IDX_PREZZO_ENERGIA": "12"}}, 240),
        ([banded(0.3, 0.2, 0.1)], {"scheme": "03"}, 396 * 0.3 + 372 * 0.2 + 432 * 0.1),
        ([banded(0.3, 0.2, codes=("02", "92"))], {"scheme": "92"}, 372 * 0.3 + 828 * 0.2),
        ([banded(0.01)], {"index": "12"}, 1200 * 0.12),
        ([banded(0, 0, 0)], {"index": "12", "scheme": "03"}, 1.1 * (396 * 0.2 + 372 * 0.15 + 432 * 0.05)),
        (
            [banded(0, 0, codes=("01", "91"))],
            {"index": "01", "scheme": "91"},
            1.1 * (396 * 0.2 + 804 * 0.09627),
        ),
        ([banded(0)], {"index": "05"}, 1200 * (0.26898 + 1.1 * (0.1 - 0.213785))),
        ([component(row(0.9), row(0.2, CONSUMO_DA=0, CONSUMO_A=1000), row(0.3, CONSUMO_DA=1001))], {}, 260),
        ([component(row(0.2), row(0.9), row(0.1, CONSUMO_A=100), row(0.3, CONSUMO_A=200))], {}, 240),
        ([component(row(0.2), row(0.1, PeriodoValidita={"DURATA": 3}))], {}, 210),
        ([component(row(0.2), row(0.1, PeriodoValidita={"VALIDO_FINO": "02/2027"}))], {}, 220),
        ([component(row(0.2), row(0.1, PeriodoValidita={"MESE_VALIDITA": ["07"]}))], {}, 230),
        ([component(row(0.2), kind="02"), component(row(9), area="06", kind="02")], {}, 240),
        ([PRICE, component(row(2, "02"), row(5, "05"), area="05")], {}, 251),
        ([PRICE, component(row(7, "01", CONSUMO_A=1199), row(9, "01", CONSUMO_DA=1200), area="01")], {}, 249),
        ([PRICE, component(row(7, "01", CONSUMO_A=1200), row(9, "01", CONSUMO_DA=1201), area="01")], {}, 247),
        (
            [component(row(0.2, CONSUMO_A=200, TIPO_PREZZO="01"), row(0.01, TIPO_PREZZO="02"))],
            {"index": "12", "details": {"TIPO_OFFERTA": "04"}},
            40 + 120,
        ),
        (
            [component(row(0.2, CONSUMO_A=1000)), component(row(0.3, CONSUMO_DA=1001, CONSUMO_A=99999))],
            {},
            260,
        ),
        ([PRICE], {"ComponentiRegolate": {"CODICE": ["01", "02"]}}, 240 + 41.18 - 1200 * 0.01027),
    ],
)
def test_prices(components, more, energy):
    assert groups(offer(*components, **more))["sales"] == pytest.approx(energy + FEE + DISPATCHING, abs=0.011)


@pytest.mark.parametrize(
    ("declared", "cost"),
    [
        ([], 0),
        (["13"], 1.107),
        (["02"], 1200 * 0.01773),
        (["01", "09"], DISPATCHING),
        (["01", "03", "09"], DISPATCHING),
        (["99"], 12),
    ],
)
def test_dispatching_is_only_what_is_declared(declared, cost):
    one = offer(Dispacciamento=[{"TIPO_DISPACCIAMENTO": code, "VALORE_DISP": 0.01} for code in declared])
    assert groups(one)["sales"] == pytest.approx(340 + cost, abs=0.011)


@pytest.mark.parametrize(
    ("given", "ticks", "over_three_years"),
    [
        (discount(24), (), 24),
        (discount(24, "05"), (), 24),
        (discount(2, "02"), (), 6),
        (discount(24, VALIDITA="03"), (), 36),
        (discount(24, VALIDITA=None, PeriodoValidita={"DURATA": 6}), (), 12),
        (discount(0.1, "03", bounds={"VALIDO_DA": 0, "VALIDO_FINO": 240}), (), 24),
        (discount(0.1, "03", bounds={"VALIDO_DA": 0, "VALIDO_FINO": 0}), (), 120),
        (discount(0.1, "03", CODICE_COMPONENTE_FASCIA="13"), (), 43.2),
        (discount(10, "06"), (), 1200 * 0.12 * 0.1),
        (discount(50, "06", CODICE_COMPONENTE_FASCIA="01"), (), 20.59),
        (discount(24, condition="01"), ("e_bill",), 24),
        (discount(24, condition="03"), ("e_bill",), 0),
        (discount(24, condition="03"), ("e_bill", "direct_debit"), 24),
        (discount(24, condition="99"), ("e_bill", "direct_debit"), 0),
    ],
)
def test_discounts(given, ticks, over_three_years):
    one = offer(
        banded(0.01), index="12", details={"DURATA": 30}, ComponentiRegolate={"CODICE": "01"}, Sconto=given
    )
    assert groups(one, *ticks, months=36)["discounts"] == pytest.approx(-over_three_years, abs=0.011)
    assert ("not counted" in said(one.notes(home(1200, *ticks), {}))) == (not over_three_years)


def test_a_discount_after_vat_and_an_all_inclusive_price():
    usual = groups(offer())
    assert groups(offer(Sconto=discount(50, IVA_SCONTO="02")))["vat"] == usual["vat"]
    inclusive = groups(offer(details={"OFFERTA_ONNICOMPRENSIVA": "01"}), power_kw=6)
    assert (inclusive["network"], inclusive["system"]) == (0, 0) and inclusive["taxes"] > 0


def test_gas_follows_the_psv_with_its_named_components():
    one = offer(
        component(row(0.1, "04", FASCIA_COMPONENTE="01")),
        gas=True,
        index="06",
        ComponentiRegolate={"CODICE": ["03", "06", "09"]},
    )
    assert groups(one)["sales"] == pytest.approx(1200 * (0.6 + 0.025212) + 55.39 + FEE, abs=0.011)


def test_after_its_terms_end_the_price_is_assumed_to_hold_and_that_is_said():
    estimate = priced(home(1200, months=24), offer(component(row(0.2, PeriodoValidita={"DURATA": 12}))))
    assert estimate.bill.groups["sales"] == pytest.approx(2 * (340 + DISPATCHING), abs=0.011)
    assert "we assume that they stay the same" in said(estimate.notes)


@pytest.mark.parametrize(
    ("more", "admitted", "barred"),
    [
        ({"details": {"DOMESTICO_RESIDENTE": "02"}}, {"resident": False}, {}),
        ({"gas": True, "details": {"TIPO_CLIENTE": "03"}}, {"customer": Customer.CONDOMINIUM}, {}),
        ({"CaratteristicheOfferta": {"CONSUMO_MAX": 2700, "POTENZA_MAX": 0}}, {}, {"annual": 2701}),
        ({"CaratteristicheOfferta": {"CONSUMO_MIN": 2700, "CONSUMO_MAX": 999999}}, {}, {"annual": 2699}),
        ({"CaratteristicheOfferta": {"POTENZA_MAX": 3}}, {}, {"power_kw": 3.5}),
        ({"ZoneOfferta": {"REGIONE": "09"}}, {"place": find_place("Toscana")}, {}),
        (
            {"ZoneOfferta": {"REGIONE": "01", "PROVINCIA": "048"}},
            {"place": find_place("Empoli")},
            {"place": find_place("Toscana")},
        ),
        (
            {"ZoneOfferta": {"COMUNE": "048017"}},
            {"place": find_place("Firenze")},
            {"place": find_place("Empoli")},
        ),
        ({"details": {"OFFERTA_SINGOLA": "NO"}}, None, {}),
        ({"details": {"TIPOLOGIA_ATT_CONTR": ["02", "04"]}}, None, {}),
    ],
)
def test_who_may_sign(more, admitted, barred):
    one = offer(**more)
    assert one.barred_because(home(**barred))
    assert admitted is None or not one.barred_because(home(**admitted))


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (record("B", scheme="04"), "not the standard ones"),
        (record("B", gas=True, index="13"), "TTF"),
        (record("B", index="77"), "“77” of IDX_PREZZO_ENERGIA"),
        (record("B", details={"TIPO_OFFERTA": "02"}), "which index"),
        (record("B", details={"TIPO_OFFERTA": "03"}), "flat"),
        (record("B", details={"TIPO_MERCATO": "03"}), "dual"),
        (record("B", component(row(0.2, "04"))), "“04” of UNITA_MISURA"),
        (record("B", component(row("NaN"))), "PREZZO cannot be read"),
        (record("B", component(row(0.2, NUOVO=1))), "the field NUOVO"),
        (record("B", component(row(0.2), area="07")), "“07” of MACROAREA"),
        (record("B", banded(0.2, 0.2), scheme="03"), "no energy price for part"),
        (record("B", component(row(0.2, CONSUMO_A=1000))), "no energy price for part"),
        (
            record("B", component(row(0.2, CONSUMO_A=1000)), component(row(0.01), area="02")),
            "no energy price",
        ),
        (
            record("B", component(row(0.2, PeriodoValidita={"DURATA": 6})), component(row(0.01))),
            "no energy price",
        ),
        (record("B", Dispacciamento={"TIPO_DISPACCIAMENTO": "15"}), "“15” of TIPO_DISPACCIAMENTO"),
        (record("B", Sconto=discount(1, condition="04")), "“04” of CONDIZIONE_APPLICAZIONE"),
        (record("B", Sconto=discount(1, "07", condition="99")), "“07” of UNITA_MISURA"),
        (record("B", ValiditaOfferta={"DATA_INIZIO": "31/02/2026"}), "DATA_INIZIO"),
        (record("B", IdentificativiOfferta=None), "lacks PIVA_UTENTE"),
        (record("A"), "repeats"),
    ],
)
def test_a_record_that_would_need_a_guess_is_not_priced_and_stops_no_other(bad, words):
    found = listing(offer_file(record("A"), bad, record("C", details={"TIPO_CLIENTE": "02"})))
    assert found.counts == {"priced": 1, "not_priced": 1, "not_for_households": 1}
    assert words in found.unpriced[0].reason.render("en")


def test_two_different_records_with_one_code_are_both_left_out():
    assert listing(offer_file(record("A"), record("A", fee=5))).counts["not_priced"] == 2


@pytest.mark.parametrize(
    ("price", "apart", "warned"),
    [(0.024, True, True), (0.026, False, True), (0.049, False, True), (0.051, False, False)],
)
def test_energy_far_below_the_index_is_set_apart_or_warned_of(price, apart, warned):
    comparison = compared(home(), offer(component(row(price))), index={"PUN": 0.1})
    (estimate,) = comparison.set_apart if apart else comparison.estimates
    assert any(note.warning for note in estimate.notes) == warned


def test_trying_a_very_high_index_sets_no_sound_offer_apart():
    assert not compared(home(), offer(), index={"PUN": 1}).set_apart


def test_overlapping_timed_discounts_are_doubted():
    timed = [discount(0.01, "03", PeriodoValidita={"DURATA": months}) for months in (1, 3)]
    assert offer(Sconto=timed).doubt and not offer(Sconto=timed[0]).doubt


@pytest.mark.parametrize(
    ("address", "link"),
    [
        ("www.a.example/x", "https://www.a.example/x"),
        ("http://a.example", "http://a.example"),
        ("javascript:alert(1)", ""),
        ("//a.example", ""),
    ],
)
def test_only_web_links_are_kept(address, link):
    assert offer(details={"Contatti": {"URL_OFFERTA": address}}).link == link


def saved_by_italian_excel(text):
    rows = [
        [
            f'"{cell}"' if ";" in cell else cell.replace("0.", "0,").removeprefix("0000000000")
            for cell in line.split(",")
        ]
        for line in text.splitlines()
    ]
    return "\r\n".join(map(";".join, rows)).encode("cp1252")


@pytest.mark.parametrize(
    "content", [PLACET.encode(), saved_by_italian_excel(PLACET)], ids=["original", "excel"]
)
def test_placet_rows_use_only_their_own_kinds_columns(content):
    found = listing(content)
    fixed, variable = (groups(one)["sales"] - DISPATCHING - 1.107 for one in found.offers)
    assert fixed == pytest.approx(100 + 396 * 0.3 + 804 * 0.2, abs=0.011)
    assert variable == pytest.approx(90 + 1.1 * (396 * 0.25 + 804 * 0.14627), abs=0.011)
    assert (found.supplier_names, found.offers[0].closes_on) == (
        {"00000000001": "Luce Più Srl"},
        date(2099, 12, 31),
    )
