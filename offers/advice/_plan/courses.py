"""The three courses open to a household with a current offer: stay, switch now, or switch when its terms end."""

from datetime import date
from functools import cached_property, partial

import numpy as np

from offers.advice._plan.deadlines import can_start_before, day_to_sign_by, months_out_of_reach
from offers.advice._plan.switched import Switching, alone, held_throughout
from offers.advice.contest import Contest, cost_of_joining, cost_of_staying
from offers.months import add_months
from offers.pricing._switching import Switch
from offers.pricing.compare import Comparison
from offers.pricing.engine import ChargeTable, Costs
from offers.pricing.estimate import Estimate
from offers.pricing.rounding import to_euros
from offers.supply.household import Household

_DEARER_QUARTILE = 0.75


class Courses:
    """`plain` is the contest among the offers themselves, each from the first month. It has a current offer."""

    def __init__(self, plain: Contest) -> None:
        assert plain.comparison.held is not None
        self.plain, self.held, self.household = plain, plain.comparison.held, plain.setting.household

    @cached_property
    def ends_after(self) -> int | None:
        """The months of the period that the current terms still cover; None if they cover it all."""
        left = self.held.months_left
        return left if left is not None and left < self.household.months else None

    @property
    def later_start(self) -> date:
        """The first day after the current terms; the period's first, if they have ended."""
        return add_months(self.household.start, self.held.months_left or 0)

    @cached_property
    def sign_by(self) -> date | None:
        """The day to sign by for a switch at the end. None if there is no such end in the period, or no time."""
        household = self.household
        return (
            day_to_sign_by(household.commodity, self.later_start, household.as_of)
            if self.ends_after
            else None
        )

    @property
    def ends_this_month(self) -> bool:
        """Whether the current terms still run, but not in the period."""
        end = self.held.contract._terms_end or self.held.offer.terms_until
        return end is not None and add_months(end, 1) == self.household.start

    @property
    def last_day_to_sign(self) -> date | None:
        """As `sign_by`, but also for terms that end this month."""
        if self.ends_this_month:
            return day_to_sign_by(self.household.commodity, self.household.start, self.household.as_of)
        return self.sign_by

    @property
    def months_out_of_reach(self) -> int:
        return months_out_of_reach(self.household.commodity, self.household.as_of)

    def gain_in_the_first(self, months: int) -> float:
        """What the best offer from the first month saves on the current terms, in so many of their months."""
        months, (best, _total) = min(months, self.ends_after or 0), self.best_now
        if not months:
            return 0
        staying = cost_of_staying(self.held.costs, self.held.row, months)
        return to_euros(staying - cost_of_joining(best.costs, best.row, months))

    @property
    def can_leave_early(self) -> bool:
        """Whether a switch signed now could start while the current terms still run."""
        household, left = self.household, self.held.months_left
        return left is None or (
            left > 0 and can_start_before(household.commodity, self.later_start, household.as_of)
        )

    @property
    def exit_fee(self) -> float:
        return self.plain.exit_fee if self.can_leave_early else 0

    @cached_property
    def staying(self) -> Estimate | None:
        """Doing nothing; None if the period holds later terms that are not known."""
        if self.ends_after is None:
            return self.held
        is_known = self.held.contract._knows_later_terms(self.household)
        return held_throughout(self.held, self.held) if is_known else None

    @cached_property
    def at_end(self) -> Contest:
        """Every offer, joined when the current terms end."""
        assert self.ends_after is not None
        return self._at_end.contest(partial(_again, self.plain.comparison, "at_end"))

    @cached_property
    def _at_end(self) -> Switching:
        return Switching(self.plain, Switch(self.held.contract, self.ends_after or 0), self.staying)

    @property
    def months_late(self) -> int:
        """The months before a switch could really start. Past the last day to sign, one more than the terms last."""
        return self.months_out_of_reach if self.sign_by else (self.ends_after or 0) + 1

    @cached_property
    def late(self) -> Contest:
        """Every offer, joined after `months_late`."""
        switch = Switch(self.held.contract, self.months_late, self.exit_fee)
        return Switching(self.plain, switch, self.staying).contest(
            partial(_again, self.plain.comparison, "late")
        )

    @cached_property
    def now(self) -> Contest:
        """Every offer, joined at once. With later terms unknown, it is measured against a switch at their end."""
        if self.ends_after is None and not self.exit_fee and not self._has_short_prices:
            return self.plain
        return self._now.contest(partial(_again, self.plain.comparison, "now"))

    @cached_property
    def _now(self) -> Switching:
        staying = self.staying
        if staying is None and self.sign_by and (best := next(iter(self.at_end.leaders(1)), None)):
            staying = held_throughout(self.held, best)
        return Switching(self.plain, Switch(self.held.contract, exit_fee=self.exit_fee), staying)

    @property
    def _has_short_prices(self) -> bool:
        is_named = any(estimate._months_claimed for estimate in self.plain.comparison.named)
        # Where the fee is not due, the plain contest would count it all the same.
        return is_named or bool(self.plain.exit_fee) or not self.plain._something_lasts

    @cached_property
    def best_now(self) -> tuple[Estimate, float]:
        """The best offer from the first month, and what that course costs."""
        if (
            self.plain._something_lasts
        ):  # the same fee on every offer changes no order, so nothing is priced again
            (best,) = self.plain.leaders(1)
            return best, to_euros(best.total + self.exit_fee)
        (course,) = self.now.leaders(1)
        return alone(course), course.total

    @cached_property
    def best_at_end(self) -> Estimate:
        """The course with the offer that is best for the months left."""
        return self.at_end.leaders(1)[0]

    @cached_property
    def range_of_staying(self) -> tuple[float, float]:
        """Doing nothing, with the later months at the best offer and at a dear one."""
        low, ranking = self.best_at_end.total, self.plain.comparison.ranking
        if ranking and ranking.signable:  # whatever the filters: they do not bind the present supplier
            totals = self._at_end.costs(ranking.costs).totals[ranking._can_sign]
            position = int(_DEARER_QUARTILE * (len(totals) - 1) + 0.5)
            dear = to_euros(np.partition(totals, position)[position])
        else:
            others = (
                e for e in self.at_end.comparison.named if e.offer.customer in (None, self.household.customer)
            )
            dear = max(estimate.total for estimate in others)
        return low, max(low, dear)

    def gain_in_a_later_year(self, offer: Estimate) -> float:
        """What a year of that offer saves against a year of the later terms, both at this year's use and prices."""
        contract, setting = self.held.contract, self.plain.setting
        later = [aged for one in contract.charges(self.household) if (aged := one.aged(self.ends_after or 0))]
        costs = Costs(ChargeTable([later], [contract.offer.all_inclusive]), setting)
        months = offer._months_claimed or 12
        return to_euros((costs.monthly(0) - offer.costs.monthly(offer.row))[:months].sum())


def _again(plain: Comparison, course: str, household: Household) -> Comparison:
    """The same courses for another household."""
    contest: Contest = getattr(Courses(Contest(plain.for_household(household))), course)
    return contest.comparison
