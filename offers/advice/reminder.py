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
    """Before the current offer's terms end, and tomorrow if that is near; failing those, before the pick's end."""
    for estimate in (comparison.held, verdict.pick):
        if estimate and estimate.last_month and (end := add_months(estimate.last_month, 1)) > today:
            return Reminder(max(end - NOTICE, today + timedelta(days=1)), estimate)
    return Reminder(add_months(today, 13) - NOTICE)
