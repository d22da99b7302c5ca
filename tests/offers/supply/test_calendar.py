from datetime import date

import pytest

from offers.supply.calendar import BANDS, clock_hours, day_type, hour_counts, hours_mask

MONDAY, SATURDAY, SUNDAY = date(2027, 1, 4), date(2027, 1, 9), date(2027, 1, 10)
EASTER_MONDAY, ST_FRANCIS, BOXING_SATURDAY = date(2027, 3, 29), date(2027, 10, 4), date(2026, 12, 26)


@pytest.mark.parametrize(
    ("day", "bands"),
    [
        (MONDAY, {6: "F3", 7: "F2", 8: "F1", 18: "F1", 19: "F2", 22: "F2", 23: "F3"}),
        (SATURDAY, {6: "F3", 7: "F2", 12: "F2", 22: "F2", 23: "F3"}),
        (SUNDAY, {12: "F3"}),
        (EASTER_MONDAY, {12: "F3"}),
        (BOXING_SATURDAY, {12: "F3"}),
        (ST_FRANCIS, {12: "F1"}),
    ],
)
def test_each_side_of_every_band_edge(day, bands):
    for hour, expected in bands.items():
        assert [band for band in BANDS if hours_mask(band)[day_type(day), hour]] == [expected]


def test_clock_changes_take_and_give_an_hour():
    assert hour_counts((date(2027, 3, 1), date(2027, 10, 1))).sum(axis=(1, 2)).tolist() == [743, 745]
    days = (date(2027, 3, 21), date(2027, 3, 28), date(2027, 10, 24), date(2027, 10, 31))
    assert [len(clock_hours(day)) for day in days] == [24, 23, 24, 25]
