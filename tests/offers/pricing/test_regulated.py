"""Each side of every threshold in the regulated part of the bill."""

from datetime import date

import pytest

from offers.supply.commodity import Commodity
from offers.supply.household import Customer, MeterClass
from offers.text import Refused
from tests.helpers import amount, compared, gas_home, home, lines, plain, priced, said

GAS_OFFER = plain(price=1, commodity=Commodity.GAS, fee=120)


@pytest.mark.parametrize(
    ("kw", "a_month", "taxed"),
    [
        *[
            (3, use, taxed)
            for use, taxed in (
                (149, 0),
                (150, 0),
                (151, 1),
                (220, 70),
                (221, 72),
                (225, 80),
                (369, 368),
                (370, 370),
                (371, 371),
            )
        ],
        *[(1.5, use, taxed) for use, taxed in ((150, 0), (151, 2), (299, 298), (300, 300), (301, 301))],
        (1.6, 151, 1),
        (3.1, 100, 100),
    ],
)
def test_a_residents_excise(kw, a_month, taxed):
    estimate = priced(home(a_month * 12, power_kw=kw), plain())
    assert sum(line.quantity for line in lines(estimate, "Excise")) == pytest.approx(taxed * 12)


def test_a_non_resident_pays_excise_on_everything_and_a_fixed_system_charge():
    estimate = priced(home(1200, resident=False), plain())
    assert amount(estimate, "Excise") == pytest.approx(27.24, abs=0.011)
    assert amount(estimate, "non-residents") == pytest.approx(95.09, abs=0.011)


@pytest.mark.parametrize(
    ("what", "edge"),
    [
        *(("Distribution", e) for e in (120, 480, 1560, 5000, 80_000)),
        *(("UG2", e) for e in (120, 480, 1560, 5000, 80_000)),
        *((tax, e) for tax in ("Excise", "surcharge") for e in (120, 480, 1560)),
    ],
)
def test_only_the_smc_past_a_bracket_pay_the_next_rate(what, edge):
    def in_next_bracket(annual):
        found = lines(priced(gas_home(annual, place="Firenze"), GAS_OFFER), what)
        return sum(line.quantity for line in found if dict(line.label.values)["low"] == edge)

    assert [in_next_bracket(edge), in_next_bracket(edge + 1)] == pytest.approx([0, 1])


@pytest.mark.parametrize("more", [{}, {"dwellings": 3}, {"customer": Customer.CONDOMINIUM, "dwellings": 3}])
def test_reduced_vat_ends_at_480_smc_a_contract(more):
    edge = 480

    def taxable(annual, percent):
        return lines(priced(gas_home(annual, **more), GAS_OFFER), f"VAT at {percent}")[0].quantity

    assert taxable(edge, 22) == pytest.approx(taxable(0, 22))
    assert taxable(edge + 1, 22) > taxable(0, 22) + 1
    assert taxable(edge - 1, 10) + 1 < taxable(edge, 10) == pytest.approx(taxable(edge + 1, 10))


def test_brackets_and_reduced_vat_start_again_each_year():
    one, three = (priced(gas_home(months=months), GAS_OFFER).total for months in (12, 36))
    assert three == pytest.approx(3 * one, abs=0.02)


@pytest.mark.parametrize(
    ("place", "zone", "rate"),
    [
        ("Genova", None, 0.022),
        ("Genova", "E", 0.0155),
        ("Genova", "F", 0.0103),
        ("Pescara", None, 0.019),
        ("L'Aquila", None, 0.01033),
        ("Roma", None, 0.022),
        ("Frosinone", None, 0.019),
    ],
)
def test_the_most_specific_surcharge_applies(place, zone, rate):
    assert lines(priced(gas_home(100, place=place, climate_zone=zone), GAS_OFFER), "surcharge")[
        0
    ].rate == pytest.approx(rate)


@pytest.mark.parametrize(("size", "fixed"), list(zip(MeterClass, (69.24, 487.35, 992.11), strict=True)))
def test_the_meter_class_sets_the_fixed_network_charge(size, fixed):
    assert priced(gas_home(0, meter_class=size), GAS_OFFER).bill.groups["network"] == pytest.approx(fixed)


def test_the_calorific_value_scales_only_the_gas_price_ccr_and_transport():
    usual, rich = (priced(gas_home(pcs=pcs), "estra-scelta-insieme") for pcs in (0.03852, 0.03852 * 1.1))
    pairs = zip(usual.bill.lines, rich.bill.lines, strict=True)
    scaled = {a.label.en for a, b in pairs if b.rate == pytest.approx(a.rate * 1.1)}
    assert scaled == {
        "Wholesale price (PSV)",
        "Supplier's mark-up on the index",
        "Wholesale supply costs (CCR)",
        "National transport (QT)",
    }


@pytest.mark.parametrize(
    ("household", "field"),
    [
        (home(as_of=date(2024, 12, 31)), "as_of"),
        (gas_home(place="Cagliari"), "place"),
        (home(commodity=Commodity.GAS), "place"),
        (gas_home(place="Genova", climate_zone="B"), "climate_zone"),
    ],
)
def test_what_has_no_rates_is_refused_not_priced_at_zero(household, field):
    with pytest.raises(Refused) as refusal:
        compared(household)
    assert refusal.value.field == field


def test_rates_that_ran_out_are_held_and_flagged():
    last_day, next_day = (
        compared(home(as_of=day), plain()) for day in (date(2026, 12, 31), date(2027, 1, 1))
    )
    assert "out of date" not in said(last_day.notes)
    assert "out of date since 1 January 2027" in said(next_day.notes)
    assert next_day.estimates[0].total == last_day.estimates[0].total


def test_an_offer_that_lacks_a_rate_is_listed_as_not_priced():
    comparison = compared(home(as_of=date(2025, 1, 1)), "regulated-electricity")
    assert not comparison.estimates
    assert "pe_f1" in comparison.not_priced[0].reason.render("en")


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("Toscana", "its capital, Firenze"),
        ("Mappano", "commonest in its province"),
        ("Lampedusa e Linosa", "zone A uses"),
        ("Portoferraio", "reduced excise"),
    ],
)
def test_what_is_assumed_about_a_place_is_said(place, words):
    assert words in said(compared(gas_home(place=place)).notes)


def test_a_condominium_is_told_what_reduced_vat_for_each_dwelling_would_save():
    block = gas_home(20_000, customer=Customer.CONDOMINIUM, dwellings=20)
    estimate = priced(block, GAS_OFFER)
    (saving,) = (dict(n.text.values)["saving"] for n in estimate.notes if "saving" in dict(n.text.values))
    one_dwelling, twenty = (priced(gas_home(smc, customer=block.customer), GAS_OFFER) for smc in (480, 9600))
    fixed = priced(gas_home(0, customer=block.customer), GAS_OFFER)

    def per_smc(other):
        return other.total - other.bill.groups["vat"] - (fixed.total - fixed.bill.groups["vat"])

    assert saving == pytest.approx(0.12 * (per_smc(twenty) - per_smc(one_dwelling)), abs=0.02)
