"""When a household should compare again."""

from dataclasses import dataclass
from datetime import date, timedelta

from offers.advice._plan.deadlines import day_to_sign_by
from offers.advice.verdict import Verdict
from offers.months import add_months, months_between
from offers.pricing.compare import Comparison
from offers.pricing.estimate import Estimate

NOTICE = timedelta(weeks=8)  # before a year is out, where no end is known: time to compare and to switch
_FARTHEST = 37  # months: on longer terms, a yearly look is of more use
_BEFORE_SIGNING = timedelta(weeks=2)


@dataclass(frozen=True, eq=False)
class Reminder:
    day: date
    about: Estimate | None = None  # the offer whose terms then near their end; None: a year has gone by
    _sign_by: date | None = None  # to switch at that end


def reminder_of(verdict: Verdict, comparison: Comparison, today: date) -> Reminder:
    """Two weeks before the day to sign by, for the end of the current offer's terms or else of the pick's.

    Terms that have ended, or whose end we only assume, give no day.
    """
    for estimate in filter(None, (comparison.held, verdict.pick)):
        if estimate.last_month and _still_runs(estimate, today) and not estimate.months_run_assumed:
            sign_by = day_to_sign_by(estimate.offer.commodity, add_months(estimate.last_month, 1), today)
            if sign_by and sign_by < add_months(today, _FARTHEST):
                soonest = min(sign_by, today + timedelta(days=1))
                return Reminder(max(sign_by - _BEFORE_SIGNING, soonest), estimate, sign_by)
    return Reminder(add_months(today, 13) - NOTICE)


def _still_runs(estimate: Estimate, today: date) -> bool:
    end = estimate.contract._terms_end or estimate.offer.terms_until
    return bool(estimate.months_left) or (end is not None and months_between(today, end) == 0)
