from datetime import date

import pytest

from offers.market._shelf_life import is_outdated
from offers.market.indices import Curves, IndexValue, Indices, Status, forecast_is_old
from offers.market.scenarios import scenarios
from offers.market.snapshot import shipped_index_values, shipped_market, shipped_rates
from tests.helpers import TODAY

STORED = Curves(shipped_market().indices)


@pytest.mark.parametrize(
    ("month", "value"),
    [
        (date(2026, 10, 1), 0.945436),
        (date(2026, 11, 1), 0.856858),
        (date(2027, 10, 1), 0.575158),
        (date(2029, 4, 1), 0.575158),
    ],
)
def test_published_then_forecast_then_the_last_value(month, value):
    assert STORED.series("PSV", (month,))[0] == value


def test_f23_is_weighted_unless_given():
    month = date(2026, 1, 1)
    assert STORED.series("PUN_F23", (month,))[0] == pytest.approx(0.4627 * 0.13740 + 0.5373 * 0.11829)
    assert Curves(STORED.stored, {"PUN": [0.1] * 12}).series("PUN_F23", (month,))[0] == pytest.approx(0.1)
    assert (
        Curves(STORED.stored, {"PUN": [0.1] * 12, "PUN_F23": [0.3] * 12}).series("PUN_F23", (month,))[0]
        == 0.3
    )


def test_a_go_value_holds_for_its_year_and_after():
    indices = Indices([IndexValue("GO_GSE", date(2028, 6, 1), Status.PUBLISHED, 0.002)])
    assert [bool(indices.on("GO_GSE", date(year, 1, 1))) for year in (2027, 2028, 2029)] == [
        False,
        True,
        True,
    ]


def test_a_forecast_is_old_from_the_day_it_is_two_months_old():
    assert [forecast_is_old(date(2026, 10, 28), date(2026, 12, day)) for day in (27, 28)] == [False, True]


@pytest.mark.parametrize(
    ("published", "today", "outdated"),
    [
        ({1: 0.13}, date(2027, 2, 27), False),
        ({}, date(2027, 2, 28), True),
        ({1: 0.11}, date(2027, 3, 31), False),
        ({1: 0.11}, date(2027, 4, 1), True),
        ({1: 0.11, 2: 0.12}, date(2027, 3, 15), True),
        ({1: 0.08}, date(2027, 3, 15), True),
    ],
)
def test_a_forecast_lasts_its_quarter_only_while_published_prices_bear_it_out(published, today, outdated):
    made_on = date(2026, 12, 28)
    values = [IndexValue("PUN", date(2027, n, 1), Status.FORECAST, 0.1, "", made_on) for n in (1, 2, 3)]
    values += [IndexValue("PUN", date(2027, n, 1), Status.PUBLISHED, value) for n, value in published.items()]
    assert is_outdated(Indices(values), "PUN", made_on, today) == outdated


def test_scenarios_replay_real_months():
    august = {s.key: s.curves.series("PUN", (date(2027, 8, 1),))[0] for s in scenarios(STORED, "PUN", TODAY)}
    in_2022 = STORED.series("PUN", (date(2022, 8, 1),))[0]
    assert august == pytest.approx(
        {"forecast": 0.138419, "down": 0.0968933, "up": 0.1799447, "last_12_months": 0.18, "2022": in_2022}
    )


def test_every_shipped_figure_has_dates_and_a_source():
    assert all(
        value.source and (value.forecast_on or value.status == "published")
        for value in shipped_index_values()
    )
    assert all(
        r.source and r.valid_from < r.valid_until for r in shipped_rates("electricity") + shipped_rates("gas")
    )
