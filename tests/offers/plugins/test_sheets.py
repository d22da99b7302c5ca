"""The figures that the suppliers' sheets state, and each side of the offers' own thresholds."""

from dataclasses import replace
from datetime import date

import pytest

from offers.market.indices import IndexValue, Indices, Status
from offers.market.rates import Rate, Rates
from offers.market.snapshot import Market, shipped_index_values, shipped_market, shipped_rates
from offers.pricing.compare import Current
from offers.supply.calendar import BANDS, hour_counts, hours_mask
from offers.supply.household import Customer, Meter, Profile
from tests.helpers import ESTRA, HYBRID, PLACET, SM4RT, amount, gas_home, home, lines, plugin, priced, said


def before_tax(estimate):
    return estimate.total - estimate.bill.groups["vat"] - estimate.bill.groups["taxes"]


@pytest.mark.parametrize(("pun", "net", "gross"), [(0.1327, 0.1653, 0.1818), (0.1504, 0.1830, 0.2013)])
def test_hybrid_variable_price(pun, net, gross):
    rate = sum(line.rate for line in lines(priced(home(), HYBRID, index={"PUN": pun}), "Above the threshold"))
    assert (rate / 1.1, rate) == pytest.approx((net, gross), abs=0.00005)


def test_hybrid_shares_of_the_typical_bill():
    estimate = priced(
        home(2700, "hera_clima", as_of=date(2026, 2, 10)), HYBRID, {"profile": "M"}, index={"PUN": 0.11}
    )
    groups = estimate.bill.groups
    parts = [
        amount(estimate, "threshold") + groups["discounts"],
        amount(estimate, "Dispatching"),
        amount(estimate, "top-up"),
        amount(estimate, "fixed fee"),
        groups["network"] + groups["system"],
    ]
    assert [100 * part / before_tax(estimate) for part in parts] == pytest.approx([47, 8, 2, 18, 26], abs=2)


@pytest.mark.parametrize(
    ("annual", "m", "big"),
    [
        (1000, 30, 40),
        (1001, 60, 85),
        (2000, 60, 85),
        (2001, 100, 140),
        (3000, 100, 140),
        (3001, 145, 195),
        (4000, 145, 195),
        (4001, 200, 270),
        (6000, 200, 270),
        (6001, 305, 400),
    ],
)
def test_hybrid_thresholds(annual, m, big):
    for profile, threshold in (("M", m), ("L", big)):
        estimate = priced(home(monthly=(annual, *[0] * 11)), HYBRID, {"profile": profile})
        assert lines(estimate, "up to the monthly")[0].quantity == pytest.approx(threshold)
        assert ("our estimate" in said(estimate.notes)) == (2000 < annual <= 3000)


@pytest.mark.parametrize(("a_month", "above"), [(119, 0), (120, 0), (121, 12)])
def test_hybrid_threshold_from_a_contract(a_month, above):
    estimate = priced(home(a_month * 12), HYBRID, {"threshold": 120})
    assert sum(line.quantity for line in lines(estimate, "(PUN)")) == pytest.approx(above)


@pytest.mark.parametrize(("month", "halved"), [(5, False), (6, True), (8, True), (9, False)])
def test_hybrid_summer_price_needs_the_months_and_the_air_conditioner(month, halved):
    monthly = tuple(20 * (number == month) for number in range(1, 13))
    assert bool(lines(priced(home(0, "hera_clima", monthly=monthly), HYBRID), "Half price")) == halved
    assert not lines(priced(home(monthly=monthly), HYBRID), "Half price")


def test_hybrid_keeps_the_cheaper_profile():
    assert [priced(home(), HYBRID, index={"PUN": pun}).contract.choice["profile"] for pun in (0.05, 0.2)] == [
        "M",
        "L",
    ]


def test_sm4rt_with_even_use():
    counts = hour_counts(home().period)
    even = tuple(counts[:, hours_mask(band)].sum() for band in BANDS)
    estimate = priced(home(bands=even), SM4RT, {"window_start": 18})
    assert amount(estimate, "Energy") == pytest.approx(531.63, abs=0.011)
    assert estimate.bill.groups["discounts"] == pytest.approx(-44.3, abs=0.05)
    assert (round(amount(estimate, "Energy") / 8.86), round(amount(estimate, "Half") / 8.86)) == (60, -5)


@pytest.mark.parametrize("meter", [Meter.FIRST_GENERATION, Meter.NOT_HOURLY])
def test_sm4rt_without_hourly_data_gets_the_monthly_discount_for_a_year(meter):
    assert priced(home(meter=meter, months=24), SM4RT).bill.groups["discounts"] == pytest.approx(-35.04)


def test_sm4rt_tries_every_window_that_ends_by_midnight():
    estimate = priced(home(profile=Profile.TYPICAL), SM4RT)
    assert {choice["window_start"] for choice, _ in estimate.alternatives} | {
        estimate.contract.choice["window_start"]
    } == set(range(21))


def test_sm4rt_bonus_comes_in_two_halves():
    without, with_it = (
        priced(home(2700, *ticks), SM4RT).bill.months.values() for ticks in ((), ("hera_product",))
    )
    assert [round(a - b) for a, b in zip(without, with_it, strict=True)] == [0, 11, 0, 11, *[0] * 8]


@pytest.mark.parametrize(
    ("offer", "months", "price"), [(SM4RT, 12, 0.1969 - 0.1590), (HYBRID, 24, 0.1349 - 0.0957)]
)
def test_renewal_starts_the_month_after_the_terms_end(offer, months, price):
    assert not lines(priced(home(1200, months=months), offer), "renewal")
    renewed = priced(home(1200, months=months + 12), offer, index={"PUN": 0.1})
    assert amount(renewed, "After renewal") == pytest.approx(1200 * (price + 0.11), abs=0.02)
    assert "only if the supplier proposes nothing else" in said(renewed.notes)
    assert "we count zero" in said(renewed.notes)


def test_the_go_term_counts_once_it_has_a_value():
    go = IndexValue("GO_GSE", date(2027, 1, 1), Status.PUBLISHED, 0.01711)
    estimate = priced(
        home(1200, months=24),
        SM4RT,
        market=Market(shipped_market().rates, Indices([*shipped_index_values(), go])),
    )
    assert amount(estimate, "(GO)") == pytest.approx(12, abs=0.011)
    assert "we count zero" not in said(estimate.notes)


@pytest.mark.parametrize(("run", "at_first_price"), [(0, 1200), (11, 100), (12, 0), (None, 0)])
def test_an_old_sm4rt_contract_is_on_its_renewal_terms(run, at_first_price):
    estimate = priced(home(1200), SM4RT, current=Current(SM4RT, run))
    assert sum(line.quantity for line in lines(estimate, "Energy, with")) == pytest.approx(at_first_price)
    assert ("has run: 35" in said(estimate.notes)) == (run is None)


def test_estra_with_the_sheets_own_components():
    ccr = Rate("ccr", date(2026, 12, 1), date(2027, 1, 1), 0.044596, "EUR/Smc", "sheet")
    market = Market(Rates([*shipped_rates("gas"), ccr]), Indices([]))
    for psv, expected in ((0, 80 + 1400 * 0.102542), (0.424951, 818.49)):
        groups = priced(gas_home(), ESTRA, market=market, index={"PSV": psv}).bill.groups
        assert groups["sales"] + groups["discounts"] == pytest.approx(expected, abs=0.011)


@pytest.mark.parametrize(
    ("ticks", "discount"),
    [((), 0), (("e_bill",), 0), (("direct_debit",), 0), (("e_bill", "direct_debit"), -12)],
)
def test_placet_discount_needs_both_conditions(ticks, discount):
    assert priced(gas_home(5000, *ticks), PLACET).bill.groups["discounts"] == discount


@pytest.mark.parametrize(
    ("offer", "last_day"),
    [(HYBRID, date(2026, 3, 10)), (SM4RT, date(2024, 1, 30)), (ESTRA, date(2024, 12, 31))],
)
def test_sign_up_includes_its_last_day(offer, last_day):
    assert plugin(offer).closed_because(last_day) is None
    assert plugin(offer).closed_because(date.fromordinal(last_day.toordinal() + 1))


def test_nobody_qualifies_for_both_gas_offers():
    household = gas_home(1400, "estra_agreement", "hera_marche_customer")
    for customer, eligible in ((Customer.HOUSEHOLD, [True, False]), (Customer.CONDOMINIUM, [False, True])):
        assert [
            priced(replace(household, customer=customer), o).eligible for o in (ESTRA, PLACET)
        ] == eligible
