"""The rules that choose among the courses."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property

from offers.advice._plan.courses import Courses
from offers.advice._plan.switched import alone
from offers.advice.contest import Contest
from offers.months import add_months, months_between
from offers.pricing import labels
from offers.pricing.charges import per_unit
from offers.pricing.engine import ChargeTable, Costs
from offers.pricing.estimate import Estimate
from offers.pricing.rounding import to_euros
from offers.supply.commodity import Commodity

WORTH_SWITCHING = 20  # euros: less does not pay for the trouble and the risk


class Action(StrEnum):
    STAY = "stay"
    SWITCH_NOW = "switch_now"
    SWITCH_AT_END = "switch_at_end"


@dataclass(frozen=True, eq=False)
class Course:
    """One way through the period. Doing nothing has `low` and `high` in place of a `total` that is not known."""

    id: Action
    total: float | None
    offer: Estimate | None = None
    starts: date | None = None
    low: float | None = None
    high: float | None = None


class Plan:
    """What a household with a current offer should do, by when, and what that is worth against doing nothing."""

    def __init__(self, plain: Contest) -> None:
        self.options = Courses(plain)

    @cached_property
    def stay(self) -> Course:
        if staying := self.options.staying:
            return Course(Action.STAY, staying.total)
        low, high = self.options.range_of_staying
        return Course(Action.STAY, None, low=low, high=high)

    @cached_property
    def switches(self) -> tuple[Course, ...]:
        options = self.options
        best, total = options.best_now
        now = Course(Action.SWITCH_NOW, total, best, options.household.start)
        if self._first_month_misleads(total):
            (late,) = options.late.leaders(1)
            start = add_months(options.household.start, options.months_late)
            now = Course(Action.SWITCH_NOW, late.total, alone(late), start)
        if options.sign_by:
            later = options.best_at_end
            return now, Course(Action.SWITCH_AT_END, later.total, alone(later), options.later_start)
        return (now,)

    def _first_month_misleads(self, total: float) -> bool:
        """Whether months that no switch can reach would decide between a switch at this total and staying."""
        options = self.options
        if not (options.ends_after and options.staying):
            return False
        gain = options.staying.total - total
        if gain < WORTH_SWITCHING:
            return not options.sign_by  # it would lose cheap months that it is too late to lose
        return gain - options.gain_in_the_first(options.months_out_of_reach) <= -WORTH_SWITCHING

    @property
    def courses(self) -> tuple[Course, ...]:
        return self.stay, *self.switches

    @cached_property
    def best_switch(self) -> Course:
        """The cheaper way to switch. On a tie it is now, since waiting has a risk."""
        now, at_end = self.switches[0], self.switches[-1]
        options, lead = self.options, (at_end.total or 0) - (now.total or 0)
        risks_a_fee = options.held.offer.has_exit_fee and options.can_leave_early and not options.exit_fee
        return now if lead >= (WORTH_SWITCHING if risks_a_fee else 0) else at_end

    @property
    def months_waited(self) -> int:
        """The months of the period before the best switch."""
        assert self.best_switch.starts is not None
        return months_between(self.options.household.start, self.best_switch.starts)

    @cached_property
    def gain(self) -> float:
        """What the best switch saves against doing nothing, or against the least that this can cost."""
        staying = self.stay.low if self.stay.total is None else self.stay.total
        assert staying is not None and self.best_switch.total is not None
        return to_euros(staying - self.best_switch.total)

    @cached_property
    def gain_in_a_later_year(self) -> float:
        """What it saves over twelve months of the later terms; 0 unless known ones start in the period."""
        options, offer = self.options, self.best_switch.offer
        assert offer is not None
        return options.gain_in_a_later_year(offer) if options.ends_after and options.staying else 0

    @cached_property
    def advised(self) -> Course:
        if self.stay.total is None or self.gain >= WORTH_SWITCHING:
            return self.best_switch
        return (
            self.best_switch if self.gain > 0 and self.gain_in_a_later_year >= WORTH_SWITCHING else self.stay
        )

    @property
    def advice(self) -> Action:
        return self.advised.id

    @property
    def offer(self) -> Estimate | None:
        return self.advised.offer

    @property
    def starts(self) -> date | None:
        return self.advised.starts

    @property
    def sign_by(self) -> date | None:
        return self.options.sign_by if self.advice is Action.SWITCH_AT_END else None

    @property
    def last_day_to_sign(self) -> date | None:
        """The day by which the advised switch, even one for now, must be signed to avoid the later terms."""
        staying, waiting = self.stay.total, self.switches[-1].total
        is_the_renewal_better = staying is not None and waiting is not None and staying <= waiting
        return None if self.advice is Action.STAY or is_the_renewal_better else self.options.last_day_to_sign

    @cached_property
    def gain_out_of_reach(self) -> float:
        """The part of a sure saving that falls before a switch could start; 0 if that is too little to say.

        With later terms known, a late start puts the saving off rather than cutting it.
        """
        if self.advice is not Action.SWITCH_NOW or self.stay.total is not None:
            return 0
        missed = self.options.gain_in_the_first(self.options.months_out_of_reach)
        return missed if missed >= WORTH_SWITCHING else 0

    @property
    def saving(self) -> float | None:
        return None if self.stay.total is None else self.saving_at_least

    @property
    def saving_at_least(self) -> float:
        return 0 if self.advice is Action.STAY else max(0, self.gain)

    @cached_property
    def waiting_margin(self) -> float | None:
        """The rise in the new offer's price, per unit before VAT, at which switching now would have cost the same."""
        if self.advice is not Action.SWITCH_AT_END:
            return None
        now, later = (course.total or 0 for course in self.switches)
        options, is_gas = self.options, self.options.household.commodity is Commodity.GAS
        a_euro_more = per_unit(labels.ENERGY, after=options.ends_after or 0, calorific=is_gas)
        cost = Costs(ChargeTable([[a_euro_more]]), options.plain.setting).own_total(0)
        return round(max(0, now - later) / cost, 4) if cost else None

    @property
    def contest(self) -> Contest:
        """Every offer, joined when the best switch would be: the one basis of all that is shown beside the plan."""
        if self.best_switch.id is Action.SWITCH_AT_END:
            return self.options.at_end
        return self.options.late if self.months_waited else self.options.now


def plan_of(plain: Contest) -> Plan | None:
    """None without a current offer, or with no other that can be signed."""
    return Plan(plain) if plain.comparison.held and plain.leaders(1) else None
