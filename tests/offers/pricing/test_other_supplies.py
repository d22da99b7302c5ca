"""The transitional service, a condominium's common parts, and the social bonus."""

from datetime import date

import pytest

from offers.pricing.compare import Current
from offers.supply.household import Customer
from tests.helpers import HYBRID, amount, compared, gas_home, home, plain, priced, said

TRANSITIONAL = "transitional-electricity"


def common_parts(annual=4000, power_kw=6, **more):
    return home(annual, customer=Customer.CONDOMINIUM, power_kw=power_kw, **more)


def test_the_transitional_service_as_if_it_lasted_a_year():
    estimate = priced(home(), TRANSITIONAL, index={"PUN": 0.2}, current=Current(TRANSITIONAL, 30))
    sales = 2700 * (0.22 + 0.016776 + 0.00056 + 0.00289) - 73.5737
    assert (estimate.bill.groups["sales"], estimate.total) == pytest.approx((sales, 902.34), abs=0.011)
    assert (estimate.last_month, estimate.open) == (date(2027, 3, 1), False)


@pytest.mark.parametrize(
    ("annual", "power_kw", "expected"),
    [(600, 1.5, (87.52, 63.52, 7.5)), (4000, 6, (298.55, 265.43, 50)), (12000, 15, (734.41, 706.84, 150))],
)
def test_common_parts_pay_their_own_rates(annual, power_kw, expected):
    groups = priced(common_parts(annual, power_kw), plain()).bill.groups
    assert (groups["network"], groups["system"], groups["taxes"]) == pytest.approx(expected, abs=0.011)


@pytest.mark.parametrize(
    ("power_kw", "rate"),
    [(1.5, 32.9297), (2, 31.1874), (3, 31.1874), (3.5, 34.672), (16.5, 34.672), (20, 32.9297)],
)
def test_the_class_of_common_parts_goes_by_power(power_kw, rate):
    estimate = priced(common_parts(power_kw=power_kw), plain())
    assert amount(estimate, "Contracted power") == pytest.approx(power_kw * rate, abs=0.011)


@pytest.mark.parametrize(("wholly_residential", "rate"), [(True, 0.1), (False, 0.22)])
def test_vat_on_common_parts(wholly_residential, rate):
    estimate = priced(common_parts(wholly_residential=wholly_residential), plain())
    vat = estimate.bill.groups["vat"]
    assert vat == pytest.approx((estimate.total - vat) * rate, abs=0.011)


def test_common_parts_have_their_own_bands_and_dispatching_and_no_offer_for_homes():
    comparison = compared(common_parts(), plain(), HYBRID)
    use = comparison.setting.consumption
    assert [use.within(band).sum() / 40 for band in ("F1", "F2", "F3")] == pytest.approx([44, 24, 32])
    assert {e.offer.id: e.eligible for e in comparison.estimates} == {"plain": True, HYBRID: False}
    assert amount(priced(common_parts(), plain()), "Dispatching") == pytest.approx(4000 * 0.017348, abs=0.011)


def test_a_vulnerable_household_is_told_of_the_bonus_which_changes_no_total():
    assert all(
        figure in said(compared(home(2700, "vulnerable")).notes) for figure in ("9,796", "146.00", "204.40")
    )
    assert all(figure in said(compared(gas_home(900, "vulnerable")).notes) for figure in ("39.16", "156.45"))
    assert "ISEE" not in said(compared(home()).notes)
    assert priced(home(2700, "vulnerable"), plain()).total == priced(home(), plain()).total
