"""A comparison with all the advice on it, each part worked out when first asked for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from offers.advice._plan.plan import Plan, plan_of
from offers.advice._plan.ruling import doubts_on, ruling_on
from offers.advice._plan.switched import alone
from offers.advice.contest import Contest
from offers.advice.doubts import Doubt, doubts_of
from offers.advice.levers import levers_of
from offers.advice.outlook import Outlook, outlook_of
from offers.advice.price_to_beat import PriceToBeat, price_to_beat
from offers.advice.risk import BreakEven, Risk, break_evens
from offers.advice.unstated import _has_other_readings
from offers.advice.usage import Crossover, Usage, usage_of
from offers.advice.verdict import Outcome, Verdict, ruling_of, with_reasons
from offers.market.scenarios import Scenario, scenarios
from offers.pricing.compare import Comparison, cheapest_first
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin
from offers.pricing.options import Lever
from offers.pricing.rounding import to_euros


@dataclass(frozen=True, eq=False)
class Decision:
    comparison: Comparison

    @cached_property
    def studied(self) -> tuple[Estimate, ...]:
        """The offers that are charted and put through the scenarios.

        The market's cheapest stand in until the reader picks some of its offers.
        """
        comparison, verdict = self.comparison, self.ruling
        has_picks = any(e.offer.origin is Origin.IMPORTED and not e.is_current for e in comparison.named)
        mentioned = filter(None, (verdict.pick, verdict.against, *(doubt.offer for doubt in self.doubts)))
        return cheapest_first(
            (*comparison.named, *mentioned, *self._advised, *(() if has_picks else self._leaders))
        )

    @property
    def _advised(self) -> list[Estimate]:
        return [course.offer for course in self.plan.switches if course.offer] if self.plan else []

    @property
    def _leaders(self) -> tuple[Estimate, ...]:
        return self.comparison.leaders

    @cached_property
    def contest(self) -> Contest:
        return Contest(self.comparison)

    @cached_property
    def in_scenarios(self) -> list[tuple[Scenario, Contest]]:
        """The contest under each scenario. The comparison's own prices come first."""
        return _in_scenarios(self.contest)

    @cached_property
    def ruling(self) -> Verdict:
        """The verdict on the offers from the first month, without its reasons, which need two itemised bills."""
        return ruling_of(self.contest)

    @cached_property
    def plan(self) -> Plan | None:
        """Whether to stay, switch now, or switch when the current terms end. None without two offers to weigh."""
        return plan_of(self.contest)

    @cached_property
    def _plans_ruling(self) -> Verdict | None:
        if self.plan is None:
            return None
        is_undecided = _has_other_readings(self.plan.options.held) and self.ruling.depends_on
        return ruling_on(self.plan, self.ruling if is_undecided else None)

    @cached_property
    def verdict(self) -> Verdict:
        """The ruling with its reasons. Its words and steps tell the plan, where there is one."""
        verdict, told = with_reasons(self.ruling), self._plans_ruling
        return (
            replace(verdict, sentence=told.sentence, words=told.words, steps=told.steps) if told else verdict
        )

    @cached_property
    def doubts(self) -> list[Doubt]:
        """What could overturn the advice that the verdict's words give, weightiest first."""
        plan, told = self.plan, self._plans_ruling
        if plan is None or told is None:
            return doubts_of(self.ruling, self.contest, self.in_scenarios[1:])
        tried = self.in_scenarios if plan.contest is self.contest else _in_scenarios(plan.contest)
        found = doubts_on(plan, told, tried[1:])
        return [replace(doubt, offer=alone(doubt.offer)) if doubt.offer else doubt for doubt in found]

    @cached_property
    def price_to_beat(self) -> PriceToBeat | None:
        return price_to_beat(self.contest)

    def saving_in(self, contest: Contest) -> float | None:
        """The verdict's saving, in one of the scenarios."""
        verdict = self.ruling
        if not (verdict.pick and verdict.against and verdict.best):
            return None
        if verdict.outcome is Outcome.CHEAPEST:
            return to_euros(contest.total(verdict.against) - contest.total(verdict.pick))
        return contest.gain(verdict.best) * (1 if verdict.outcome is Outcome.SWITCH else -1) + 0.0

    def yearly_range(self, estimate: Estimate) -> tuple[float, float]:
        """An offer's yearly cost with wholesale prices lower and higher than assumed, by the scenarios' swing."""
        years = self.comparison.household.months / 12
        swings = (contest for scenario, contest in self.in_scenarios if scenario.key in ("down", "up"))
        low, high = sorted(contest.total(estimate) / years for contest in swings)
        return low, high

    @cached_property
    def risk(self) -> Risk:
        totals = {
            e.offer.id: tuple(contest.total(e) for _, contest in self.in_scenarios) for e in self.studied
        }
        return Risk(tuple(scenario for scenario, _ in self.in_scenarios), totals)

    @cached_property
    def break_evens(self) -> list[BreakEven]:
        found = break_evens(self.studied, self.comparison.setting, self.contest.exit_fee)
        return sorted(found, key=lambda even: not self._is_the_verdicts_pair(even))

    @cached_property
    def outlook(self) -> Outlook:
        return outlook_of(self.studied, self.comparison.setting, self.contest.exit_fee)

    @cached_property
    def usage(self) -> Usage:
        return usage_of(self.studied, self.comparison.setting, self.contest.exit_fee)

    @cached_property
    def main_crossovers(self) -> list[Crossover]:
        """The crossovers that change the cheapest offer, or turn the verdict round."""
        found = self.usage.crossovers
        return [
            one for one in found if self._is_the_verdicts_pair(one) or self.usage.changes_the_cheapest(one)
        ]

    def _is_the_verdicts_pair(self, found: BreakEven | Crossover) -> bool:
        return {found.cheaper_below, found.cheaper_above} == {self.ruling.pick, self.ruling.against}

    @cached_property
    def levers(self) -> dict[str, tuple[Lever, ...]]:
        return {estimate.offer.id: levers_of(estimate, self.comparison.setting) for estimate in self.studied}


def _in_scenarios(contest: Contest) -> list[tuple[Scenario, Contest]]:
    setting, household = contest.setting, contest.setting.household
    own, *others = scenarios(setting.curves, household.commodity.index_name, household.as_of)
    return [(own, contest), *((one, contest._in(setting.under(one.curves))) for one in others)]


@dataclass(frozen=True, eq=False)
class Combined:
    """Each supply's pick, added up. Where there is no pick, a reference stands in for it."""

    parts: tuple[Estimate, ...]
    total: float
    attainable: bool
    current_total: float | None
    saving: float | None  # the two verdicts' savings against the current offers


def combine(decisions: Sequence[Decision]) -> Combined | None:
    parts = tuple(filter(None, (decision.ruling.pick or _reference(decision) for decision in decisions)))
    if len(parts) < len(decisions):
        return None
    verdicts = [decision.ruling for decision in decisions]
    total = to_euros(sum(part.total for part in parts))
    attainable = all(verdict.pick for verdict in verdicts)
    held = [decision.comparison.held.total for decision in decisions if decision.comparison.held]
    if len(held) < len(decisions):
        return Combined(parts, total, attainable, None, None)
    saving = sum(verdict.saving or 0 for verdict in verdicts if verdict.outcome is Outcome.SWITCH)
    return Combined(parts, total, attainable, to_euros(sum(held)), to_euros(saving))


def _reference(decision: Decision) -> Estimate | None:
    return min(decision.comparison.named, key=lambda e: e.offer.origin is not Origin.REGULATED, default=None)
