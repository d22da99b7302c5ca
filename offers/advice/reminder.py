"""When a household should compare again."""

from dataclasses import dataclass
from datetime import date, timedelta

from offers.advice.verdict import Verdict
from offers.months import add_months
from offers.pricing.compare import Comparison
from offers.pricing.estimate import Estimate

# A switch takes effect on the first of a month, and must be asked for some weeks before.
NOTICE = timedelta(weeks=8)


@dataclass(frozen=True, eq=False)
class Reminder:
    day: date
    about: Estimate | None = None  # the offer whose terms then near their end; None: a year has gone by


def reminder_of(verdict: Verdict, comparison: Comparison, today: date) -> Reminder:
    """Before the current offer's terms end; if that is unknown or too near, before those of the pick do."""
    ending = [
        Reminder(add_months(estimate.last_month, 1) - NOTICE, estimate)
        for estimate in (comparison.held, verdict.pick)
        if estimate and estimate.last_month
    ]
    in_time = (reminder for reminder in ending if reminder.day > today)
    return next(in_time, None) or _soonest(verdict, today)


def _soonest(verdict: Verdict, today: date) -> Reminder:
    held = verdict.pick if verdict.pick and verdict.pick.is_current else None
    if held and held.last_month and add_months(held.last_month, 1) > today:
        return Reminder(today + timedelta(days=1), held)
    return Reminder(add_months(today, 13) - NOTICE)
