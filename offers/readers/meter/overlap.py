"""Two files that speak of the same time: a correction is taken as such, and anything more is asked about."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from offers.readers.files import File
from offers.readers.meter import clock, questions, year
from offers.readers.meter.series import Answers
from offers.text import Text

_DIFFERENT = 0.1  # of a day's or a period's use
_ROUNDING = 0.5  # kWh or Smc
_DAYS_OF_A_CORRECTION = 3
_CORRECTED = Text(
    "“{first}” and “{second}” differ on some days. We use the more detailed, or else the later one.",
    "«{first}» e «{second}» differiscono in alcuni giorni. Usiamo il più dettagliato, o altrimenti il secondo.",
)
_LEFT_OUT = Text("“{name}” is left out, as you asked.", "«{name}» è escluso, come hai chiesto.")


@dataclass(frozen=True, eq=False)
class Account:
    """What one file says of the whole home."""

    file: File
    hours: year.Hours


def reconciled(
    accounts: list[Account], grid: year.Grid, answers: Answers
) -> tuple[list[Account], list[Text]]:
    """Those that remain, in the order in which they replace one another; and what to say of it."""
    now, remarks, asked = dict(enumerate(accounts)), [], 0
    for at, other in combinations(range(len(accounts)), 2):
        if at not in now or other not in now:
            continue
        first, second = now[at], now[other]
        days = _days_in_dispute(first.hours, second.hours, grid)
        if not len(days):
            continue
        longest = max(first.hours.covered.sum(), second.hours.covered.sum()) / 24
        if len(days) <= _DAYS_OF_A_CORRECTION and len(days) < longest / 2:
            remarks.append(_CORRECTED.format(first=first.file.name, second=second.file.name))
            continue
        asked += 1
        disputed = np.isin(grid.day, days)
        amounts = (float(first.hours.energy[disputed].sum()), float(second.hours.energy[disputed].sum()))
        since = clock.day_of(grid.local[disputed.argmax()])
        how = questions.which_file_is_right(first.file, second.file, answers, asked, since, amounts)
        if how in ("first", "second"):
            remarks.append(_LEFT_OUT.format(name=now.pop(other if how == "first" else at).file.name))
        else:
            now[at] = Account(first.file, _combined(first.hours, second.hours, add=how == "add"))
            del now[other]
    return list(now.values()), remarks


def _combined(first: year.Hours, second: year.Hours, *, add: bool) -> year.Hours:
    if add:
        return year.added([first, second])
    shorter, longer = sorted((second, first), key=lambda hours: hours.covered.sum())
    return longer.where(shorter.covered > 0, shorter)


def _days_in_dispute(first: year.Hours, second: year.Hours, grid: year.Grid) -> np.ndarray:
    """They are compared day by day, or over the longer periods that one of them is given in."""
    both = (first.covered > 0.99) & (second.covered > 0.99)
    if not both.any():
        return np.zeros(0, dtype=int)
    coarser = max(first, second, key=lambda hours: (hours.in_long_periods() & both).sum())
    is_long = coarser.in_long_periods()
    spans = np.unique(np.where(is_long, -1 - coarser.periods(), grid.day), return_inverse=True)[1]
    ours, theirs = (np.bincount(spans, hours.energy * both) for hours in (first, second))
    is_partly_seen = np.bincount(spans, is_long & ~both) > 0
    differs = (
        np.abs(ours - theirs) > np.maximum(_ROUNDING, _DIFFERENT * np.maximum(ours, theirs))
    ) & ~is_partly_seen
    return np.unique(grid.day[differs[spans] & both])
