"""The electricity use that a change takes and gives back."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from offers.arrays import Floats
from offers.supply.calendar import calendar_positions, hour_counts

_NOON = 12  # no clock change touches it


@dataclass(frozen=True, eq=False)
class UseProfile:
    months: tuple[date, ...]
    hourly: Floats  # kWh by month x day type x hour

    @property
    def monthly(self) -> Floats:
        return np.asarray(self.hourly.sum(axis=(1, 2)))

    @property
    def days(self) -> Floats:
        """Month x day type: how many such days there are."""
        return hour_counts(self.months)[:, :, _NOON]

    def first(self, count: int) -> "UseProfile":
        return UseProfile(self.months[:count], self.hourly[:count])

    def plus(self, by_month: Floats, by_hour: Floats) -> "UseProfile":
        """Adds twelve months' kWh, January first, equally on every day.

        `by_hour` shares a day among its hours: one row for all months, or one row each.
        """
        a_day = (by_month[:, None] * by_hour)[calendar_positions(self.months)]
        days = self.days
        share_of_month = days / days.sum(axis=1, keepdims=True)
        return UseProfile(self.months, self.hourly + share_of_month[:, :, None] * a_day[:, None, :])
