import pytest

from offers.supply.calendar import BANDS, Window
from offers.supply.commodity import Commodity
from offers.supply.consumption import consumption_of
from offers.supply.guess import Heating, Home, guess_use
from offers.supply.household import GasUse, Profile
from tests.helpers import TODAY, gas_home, home

MONTHS = (150, 140, 130, 0, 110, 380, 620, 560, 210, 100, 130, 180)


@pytest.mark.parametrize("profile", Profile)
def test_given_months_and_bands_are_both_kept(profile):
    use = consumption_of(
        home(monthly=MONTHS, bands=(50, 20, 30), profile=profile, as_of=TODAY.replace(month=3))
    )
    assert use.monthly == pytest.approx(MONTHS[3:] + MONTHS[:3])
    assert [use.within(band).sum() / sum(MONTHS) for band in BANDS] == pytest.approx([0.5, 0.2, 0.3])


def test_every_supply_year_uses_the_yearly_total():
    use = consumption_of(home(3000, profile=Profile.TYPICAL, months=36))
    assert use.monthly.reshape(3, 12).sum(axis=1) == pytest.approx([3000] * 3)


@pytest.mark.parametrize("limit", [1.5, 3, 4.5, 6])
def test_the_load_shape_changes_just_past_each_power_class(limit):
    below, at, above = (
        consumption_of(home(profile=Profile.TYPICAL, power_kw=limit + step)).monthly
        for step in (-0.1, 0, 0.1)
    )
    assert below == pytest.approx(at)
    assert above != pytest.approx(at)


def test_gas_follows_the_climate_and_the_use():
    assert consumption_of(gas_home(1000)).monthly[[0, 6]] == pytest.approx([234.8247, 0], abs=0.001)
    assert consumption_of(gas_home(1000, use=GasUse.COOKING)).monthly[6] == pytest.approx(51.209, abs=0.001)
    zone_a, zone_b = (consumption_of(gas_home(climate_zone=zone)).monthly for zone in "AB")
    assert zone_a == pytest.approx(zone_b)


def test_moving_use_into_a_window_keeps_each_month():
    use, window = consumption_of(home()), Window(2, 6)
    moved = use.moved_into(window, 0.25)
    assert moved.hourly.sum(axis=(1, 2)) == pytest.approx(use.monthly)
    assert moved.monthly - moved.within(window) == pytest.approx((use.monthly - use.within(window)) * 0.75)


def test_the_guess_is_anchored_on_the_regulators_typical_household():
    assert guess_use(Home(4), Commodity.ELECTRICITY, None).annual == 2700
    assert guess_use(Home(4, 100), Commodity.GAS, "E").annual == 1400
    assert guess_use(Home(4, 100, Heating.HEAT_PUMP), Commodity.GAS, "E").annual == 300
    assert (
        guess_use(Home(4, 100, Heating.HEAT_PUMP, frozenset({"dryer"})), Commodity.ELECTRICITY, "E").annual
        == 6250
    )
