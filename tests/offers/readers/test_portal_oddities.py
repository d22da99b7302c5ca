"""Records as suppliers really write them."""

import re
from dataclasses import replace

import pytest

from offers.pricing.catalogue import Filters
from offers.pricing.compare import Search
from offers.readers.portal import prose
from offers.readers.portal.listing import catalogue_of
from offers.supply.commodity import Commodity
from tests.helpers import amount, compared, gas_home, home, lines, priced, said
from tests.made_up.market import VAT, component, discount, offer_file, record, row
from tests.offers.readers.listings import DISPATCHING, FEE, INDEX, banded, groups, listing, offer

CCR = 0.025212
FIRST_YEAR, TO_MARCH = {"PeriodoValidita": {"DURATA": 12}}, {"PeriodoValidita": {"VALIDO_FINO": "03/2027"}}


def condition(kind, words, limiting="02"):
    return {"TIPOLOGIA_CONDIZIONE": kind, "DESCRIZIONE": words, "LIMITANTE": limiting}


@pytest.mark.parametrize(("coefficient", "times"), [(1.1, 1.1), ("1.100", 1.1), (1, 1.1), (0.5, 0.55)])
def test_a_coefficient_of_1_1_is_the_losses(coefficient, times):
    reference = {"IDX_PREZZO_ENERGIA": "12", "COEFFICIENTE": coefficient}
    one = offer(banded(0), index="12", RiferimentiPrezzoEnergia=reference)
    assert groups(one)["sales"] == pytest.approx(120 * times + FEE + DISPATCHING, abs=0.011)
    assert ("by 1.1" in said(one.remarks)) == (float(coefficient) == 1.1)


def test_a_coefficient_on_gas_is_no_losses():
    reference = {"IDX_PREZZO_ENERGIA": "14", "COEFFICIENTE": 1.1}
    one = offer(component(row(0, "04")), gas=True, index="14", RiferimentiPrezzoEnergia=reference)
    assert groups(one)["sales"] == pytest.approx(660 + FEE)


@pytest.mark.parametrize("area", ["02", "04", "06"])
def test_percent_and_calorific_value_follow_the_price_wherever_it_sits(area):
    light = offer(component(row(0.2), area=area), component(row(0.01), area="02"), Sconto=discount(10, "06"))
    assert groups(light)["discounts"] == pytest.approx(-24)
    gas = offer(component(row(0.8, "04"), area=area), component(row(0.05, "04"), area="02"), gas=True)
    assert groups(gas, pcs=0.03852 * 1.5)["sales"] == pytest.approx(1200 * (1.2 + 0.05) + FEE)


def test_every_code_may_lack_its_leading_zero():
    whole = record(
        "A",
        component(row(0.2, FASCIA_COMPONENTE="01"), row(0.1, FASCIA_COMPONENTE="91"), area="06"),
        scheme="91",
        Sconto=discount(5, "06", condition="01", PeriodoValidita={"MESE_VALIDITA": "07"}),
        ComponentiRegolate={"CODICE": "01"},
        MetodoPagamento={"MODALITA_PAGAMENTO": "01"},
        CondizioniContrattuali=condition("05", "50 euro"),
    )
    content = offer_file(whole)
    assert listing(re.sub(rb">0(\d)<", rb">\1<", content)).offers == listing(content).offers != []


@pytest.mark.parametrize(
    ("annual", "bounds", "sales"),
    [
        (600, {}, 720),
        (1000, {}, 840),
        (1200, {}, 900),
        (600, {"CONSUMO_DA": 1001}, 840),
        (1200, {"CONSUMO_DA": 1001}, 900),
    ],
)
def test_a_subscription_settles_the_difference_from_its_allowance(annual, sales, bounds):
    details = {"OFFERTA_ONNICOMPRENSIVA": "02", "CONSUMO_CANONE": 1000}
    estimate = priced(home(annual), offer(component(row(0.3, **bounds), area="02"), fee=840, details=details))
    assert (estimate.bill.groups["sales"], estimate.bill.groups["network"], estimate.eligible) == (
        sales,
        0,
        True,
    )


@pytest.mark.parametrize(("annual", "sales"), [(600, 480), (1000, 840), (1200, 1020)])
def test_a_gas_subscription_at_a_fixed_price_is_settled_both_ways(annual, sales):
    details = {"OFFERTA_ONNICOMPRENSIVA": "02", "CONSUMO_CANONE": 1000}
    one = offer(component(row(0.9, "04"), area="02"), gas=True, fee=840, details=details)
    assert priced(gas_home(annual), one).bill.groups["sales"] == pytest.approx(sales, abs=0.011)


def test_a_subscription_with_no_price_for_more_is_sold_only_up_to_its_allowance():
    details = {"OFFERTA_ONNICOMPRENSIVA": "02", "CONSUMO_CANONE": 1000}
    assert offer(component(row(840, "01"), area="01"), details=details).limits_of_use() == (0, 1000)


def test_peak_is_8_to_20_on_weekdays():
    one = offer(
        banded(0.3, 0.1, codes=("07", "08")),
        scheme="07",
        Sconto=discount(0.1, "03", CODICE_COMPONENTE_FASCIA="17"),
    )
    estimate = priced(home(1200, bands=(1, 0, 0)), one)
    assert (estimate.bill.groups["sales"], estimate.bill.groups["discounts"]) == pytest.approx(
        (360 + FEE + DISPATCHING, -120), abs=0.011
    )
    # Of F2's five hours on a weekday and sixteen on a Saturday, only 19 to 20 on a weekday is peak.
    (peak,) = lines(priced(home(1200, bands=(0, 1, 0)), one), "Prezzo, peak")
    assert peak.quantity == pytest.approx(1200 * 5 / 41, rel=0.03)


def test_a_peak_offer_follows_the_pun_of_those_hours():
    one = offer(banded(0, 0, codes=("07", "08")), scheme="07", index="12")
    peak, off_peak = (line.rate / 1.1 for line in lines(priced(home(1200), one, index=INDEX), "PUN"))
    assert 0.19 < peak < 0.2 and 0.05 < off_peak < 0.1


@pytest.mark.parametrize("more", [{"details": {"TIPO_OFFERTA": "02"}}, {"index": "06"}, {}])
@pytest.mark.parametrize(("size", "unit", "worth"), [(0.02, "04", 24), (10, "06", 120 * (0.5 + CCR))])
def test_gas_sold_as_a_discount_is_off_psv_and_ccr(more, size, unit, worth):
    off = discount(size, unit, bounds={"TIPOLOGIA": "04"})
    found = groups(offer(component(row(0, "01"), area="01"), gas=True, Sconto=off, **more))
    assert (found["sales"], found["discounts"]) == pytest.approx(
        (1200 * (0.5 + CCR) + FEE, -worth), abs=0.011
    )


def test_no_other_percent_counts_beside_one_off_the_protected_price():
    off = [discount(10, "06", bounds={"TIPOLOGIA": "04"}), discount(20, "06", NOME="Altro"), discount(30)]
    one = offer(component(row(0, "01"), area="01"), gas=True, index="06", Sconto=off)
    assert groups(one)["discounts"] == pytest.approx(-120 * (0.5 + CCR) - 30, abs=0.011)
    assert "Altro" in said(one.notes(gas_home(), {}))


@pytest.mark.parametrize(("written", "months"), [(-1, None), (99, None), (120, 120), (12, 12)])
def test_an_unstated_length(written, months):
    one = offer(details={"DURATA": written})
    assert (one.terms_months, "Length not stated" in said(one.notes(home(), {}))) == (months, months is None)


@pytest.mark.parametrize(
    ("components", "length", "mark_up", "carried_on"),
    [
        ([component(row(0.05, **FIRST_YEAR))], -1, 180, True),
        ([component(row(0.05, **FIRST_YEAR))], 24, 180, True),
        ([component(row(0.05, **FIRST_YEAR))], 12, 180, False),
        ([component(row(0.05, **TO_MARCH))], 12, 180, True),
        ([component(row(0.01, PeriodoValidita={"DURATA": 6}), row(0.05, **FIRST_YEAR))], -1, 6 + 150, True),
        ([component(row(0.05, **FIRST_YEAR)), component(row(0.01), area="02")], -1, 180 + 36, True),
        ([component(row(0.05, **FIRST_YEAR), row(0))], -1, 60, False),
        ([component(row(0.05, **FIRST_YEAR)), component(row(0.01))], -1, 60 + 36, False),
        ([component(row(-0.01, **TO_MARCH)), component(row(0.05), area="02")], -1, 180 - 3, False),
    ],
)
def test_a_mark_up_falls_to_zero_only_where_the_record_means_it(components, length, mark_up, carried_on):
    one = offer(*components, index="12", details={"DURATA": length})
    assert groups(one, months=36)["sales"] == pytest.approx(
        mark_up + 3 * (132 + FEE + DISPATCHING), abs=0.011
    )
    assert ("only for a limited time" in said(one.remarks)) == carried_on


def test_a_discount_with_no_stated_start_is_valued_but_not_counted():
    one = offer(
        details={"DURATA": 36},
        Sconto=[discount(25, "06", VALIDITA="03"), discount(9, condition="01", VALIDITA="03")],
    )
    for ticks, worth in (((), 66), (("e_bill",), 75.9)):
        estimate = priced(home(1200, *ticks), one)
        assert (estimate.bill.groups["discounts"], estimate.undated_discount) == (0, worth)
        assert f"{worth:.2f}" in said(estimate.notes)


@pytest.mark.parametrize(
    ("kind", "words", "has_fee"),
    [
        ("05", "Il fornitore non chiede alcun onere di recesso.", False),
        ("05", "Non sono previsti oneri in caso di recesso anticipato", False),
        ("05", "NESSUNA PENALE", False),
        ("05", "Recesso libero e gratuito", False),
        ("05", "Recesso senza penali", False),
        ("05", "Oneri di recesso: 0,00 €", False),
        ("05", "NO", False),
        ("05", "Chi esce prima versa 2 € per mese residuo", True),
        ("05", "Nessun onere dopo il primo anno", True),
        ("05", "Nessuna penale, salvo la restituzione del bonus", True),
        ("05", "Onere di € 50, non applicato in caso di trasloco", True),
        ("05", "Oneri per il recesso anticipato", True),
        ("05", None, True),
        ("03", "Preavviso di un mese", False),
    ],
)
def test_only_a_real_early_exit_charge_is_one(kind, words, has_fee):
    one = offer(CondizioniContrattuali=condition(kind, words, "01"))
    assert (one.has_exit_fee, one.restrictions) == (has_fee, ())


@pytest.mark.parametrize(
    ("words", "restricts"),
    [
        ("Attivazione subordinata a una verifica di affidabilità creditizia.", False),
        ("Offerta per clienti domestici provenienti da altro fornitore", False),
        ("Per clienti domestici che acquistano una caldaia", True),
        ("Previa verifica creditizia. Serve un abbonamento alla fibra.", True),
        ("Serve la nostra carta di credito", True),
    ],
)
def test_a_formality_is_no_restriction(words, restricts):
    one = offer(CondizioniContrattuali=condition("01", words, "01"))
    assert bool(one.restrictions) == restricts and words in said(one.notes(home(), {}))


@pytest.mark.parametrize(
    ("name", "description", "who"),
    [
        ("DOMESTICO_CONVENZIONE_DIPENDENTI_0426", "", "staff"),
        ("GASPLUSSOCIO", "", "members"),
        ("Convenzione Circolo", "", "members"),
        ("Casa Over60", "", "age_group"),
        ("privati-under-35", "", "age_group"),
        ("Luce Vulnerabili", "", "vulnerable"),
        ("COMEBACKDOM", "", "past_customers"),
        ("Casa", "Offerta riservata esclusivamente ai dipendenti del gruppo.", "staff"),
        ("Casa", "L'offerta è dedicata ai soci della cooperativa", "members"),
        ("Casa", "Destinata a persone di età superiore a 75 anni", "age_group"),
        ("Casa", "Sottoscrivibile solo da chi ha meno di 30 anni", "age_group"),
        ("Casa", "Rivolta ai clienti vulnerabili", "vulnerable"),
        ("Casa", "Riservata agli ex clienti", "past_customers"),
        ("Energia Indipendente Social", "", None),
        ("Casa Non Vulnerabili", "Rivolta ai clienti domestici non vulnerabili", None),
        ("Casa", "Riservata ai nuovi clienti che non siano già clienti", None),
        ("Casa", "Dedicata a tutte le famiglie, anche vulnerabili", None),
        ("Casa", "Prezzo fisso. In più uno sconto riservato ai soci.", None),
        ("Casa", "Offerta per la casa, con un prezzo dipendente dal PUN", None),
        ("Discover 24", "Una società con oltre 30 anni di storia", None),
    ],
)
def test_who_an_offer_is_reserved_for(name, description, who):
    assert prose.reserved_for(name, [description]) == who


def test_a_reserved_offer_is_listed_but_ranked_only_for_those_who_claim_it():
    records = [
        record("STAFF", fee=10, details={"DESCRIZIONE": "Riservata ai dipendenti."}),
        record("FRAIL", fee=20, details={"NOME_OFFERTA": "Luce Vulnerabili"}),
        record("ANYONE"),
    ]
    search = Search(catalogue_of(Commodity.ELECTRICITY, [listing(offer_file(*records))], {}), Filters())

    def signable(household):
        comparison = compared(household, search=search)
        assert [e.offer.code for e in comparison.page] == ["STAFF", "FRAIL", "ANYONE"]
        assert comparison.leaders == tuple(e for e in comparison.page if e.can_be_signed)
        return [estimate.offer.code for estimate in comparison.leaders]

    assert signable(home()) == ["ANYONE"]
    assert signable(home(2700, "vulnerable")) == ["FRAIL", "ANYONE"]
    assert signable(replace(home(), qualifies_for=frozenset({f"{VAT}/STAFF"}))) == ["STAFF", "ANYONE"]


def test_the_description_is_kept_whole():
    assert offer(details={"DESCRIZIONE": "è" * 3000}).description == "è" * 3000


@pytest.mark.parametrize("annual", [600, 1000, 1200])
def test_an_indexed_subscription_settles_at_the_index_and_its_mark_up(annual):
    details = {"OFFERTA_ONNICOMPRENSIVA": "02", "CONSUMO_CANONE": 1000}
    one = offer(component(row(0.2), area="02"), fee=840, index="12", details=details)
    sales = priced(home(annual), one, index={"PUN": 0.1}).bill.groups["sales"]
    assert sales == pytest.approx(840 + (0.11 + 0.2) * (annual - 1000), abs=0.021)


@pytest.mark.parametrize(("area", "times"), [("01", 3), ("05", 1)])
def test_a_fixed_fee_in_euros_recurs_each_year_and_a_one_off_does_not(area, times):
    one = offer(component(row(0.2)), component(row(60, "05"), area=area, name="In euro"))
    assert amount(priced(home(1200, months=36), one), "In euro") == pytest.approx(60 * times)


def test_stacked_percent_discounts_are_each_off_the_full_price():
    one = offer(component(row(0.2)), Sconto=[discount(10, "06"), discount(20, "06")])
    assert groups(one)["discounts"] == pytest.approx(-0.3 * 0.2 * 1200)


@pytest.mark.parametrize("section", ["01/12/2026", {"CODICE": "01", "NOTA": "Testo"}])
def test_a_new_section_with_no_price_leaves_the_offer_priced(section):
    one = offer(Novita=section)
    assert groups(one) == groups(offer()) and "Novita" in said(one.remarks)


@pytest.mark.parametrize("new", [{"Novita": {"PREZZO": 5}}, {"Novita": {"X": "0.01"}}, {"CostiExtra": "5"}])
def test_a_new_section_that_may_hold_a_price_does_not(new):
    assert not listing(offer_file(record(**new))).offers


@pytest.mark.parametrize(
    ("name", "description", "more", "months"),
    [
        ("Fissa 24 mesi", "-", {}, 24),
        ("Tranquilla 10 ANNI", "-", {}, 120),
        ("Fissa 36 Web", "Prezzo bloccato per 3 anni", {}, 36),
        ("Fissa 24 Web", "-", {"Sconto": discount(20, NOME="Sconto 24 mesi")}, 24),
        ("Fissa 24 Web", "-", {}, None),
        ("Luce 24 ore", "Sconto per 24 mesi", {}, None),
        ("Fissa Web", "Sconto per 24 mesi", {}, None),
        ("Fissa con bonus 24 mesi", "-", {}, None),
        ("Fissa over 10 anni", "-", {}, None),
        ("Fissa 12 mesi o 24 mesi", "-", {}, None),
        ("Variabile 24 mesi", "-", {"index": "12"}, None),
    ],
)
def test_a_length_that_the_record_lacks_is_taken_only_from_a_clear_name(name, description, more, months):
    one = offer(details={"DURATA": -1, "NOME_OFFERTA": name, "DESCRIZIONE": description}, **more)
    assert one.terms_months == months
    assert Filters(min_months=24).admits(one) == (months is not None)


@pytest.mark.parametrize(
    ("site", "page", "name"),
    [
        ("www.luce.example", "https://drive.google.com/file/1", "luce.example"),
        ("https://www.arera.it", "https://luce.example/offerta", "luce.example"),
        ("https://drive.google.com/file/1", "", "P.IVA 00000000001"),
    ],
)
def test_a_supplier_is_never_named_after_the_regulator_or_a_file_host(site, page, name):
    contacts = {"URL_SITO_VENDITORE": site, "URL_OFFERTA": page}
    assert offer(details={"Contatti": contacts}).supplier == name
