"""Cumulative cost over three years: where terms end, and where one offer overtakes another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import combinations

import numpy as np

from offers.pricing.contracts import Lineup
from offers.pricing.engine import Costs
from offers.pricing.estimate import Estimate, unknown_index_notes
from offers.pricing.rounding import in_euros
from offers.pricing.setting import Setting
from offers.text import Note

HORIZONS = (12, 24, 36)


@dataclass(frozen=True, eq=False)
class Course:
    estimate: Estimate
    cumulative: tuple[float, ...]
    warnings: tuple[Note, ...]  # those that only the later years bring
    terms_end_after: int | None  # months; None when they have ended already or outlast the outlook

    @property
    def at_horizons(self) -> tuple[float, ...]:
        return tuple(self.cumulative[months - 1] for months in HORIZONS)


@dataclass(frozen=True, eq=False)
class Overtake:
    """From this month to the end, `cheaper` has cost less in all."""

    month: date
    cheaper: Estimate
    dearer: Estimate


@dataclass(frozen=True, eq=False)
class Outlook:
    months: tuple[date, ...]
    courses: tuple[Course, ...]
    overtakes: tuple[Overtake, ...]


def outlook_of(estimates: Sequence[Estimate], setting: Setting, exit_fee: float = 0) -> Outlook:
    """An offer that lacks a value for the later years is left out. `exit_fee` counts in the overtakes."""
    longest = setting.for_household(replace(setting.household, months=HORIZONS[-1]))
    costs = Costs(Lineup([estimate.as_priced for estimate in estimates]).table, longest)
    courses = []
    for row, estimate in enumerate(estimates):
        if not np.isnan(costs.totals[row]):
            left = estimate.months_left
            warnings = tuple(unknown_index_notes(costs.own_items(row), longest))
            cumulative = tuple(in_euros(costs.monthly(row).cumsum()))
            courses.append(
                Course(estimate, cumulative, warnings, left if left and left < HORIZONS[-1] else None)
            )
    overtakes = sorted(_overtakes(courses, longest.period, exit_fee), key=lambda overtake: overtake.month)
    return Outlook(longest.period, tuple(courses), tuple(overtakes))


def _overtakes(courses: list[Course], months: tuple[date, ...], exit_fee: float) -> Iterator[Overtake]:
    spent = [
        (c.estimate, np.array(c.cumulative) - (exit_fee if c.estimate.is_current else 0)) for c in courses
    ]
    for pair in combinations(spent, 2):
        (cheaper, less), (dearer, more) = sorted(pair, key=lambda course: course[1][-1])
        behind = np.flatnonzero(less > more)
        if behind.size and less[-1] < more[-1]:
            yield Overtake(months[behind[-1] + 1], cheaper, dearer)
