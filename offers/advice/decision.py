"""A comparison with all the advice on it, each part worked out when first asked for."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from offers.advice.levers import levers_of
from offers.advice.outlook import Outlook, outlook_of
from offers.advice.risk import BreakEven, Risk, break_evens, risk_of
from offers.advice.usage import Crossover, Usage, usage_of
from offers.advice.verdict import Verdict, verdict_of
from offers.pricing.compare import Comparison, cheapest_first
from offers.pricing.estimate import Estimate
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
        comparison, verdict = self.comparison, self.verdict
        has_picks = any(
            estimate.offer.unverified and not estimate.is_current for estimate in comparison.named
        )
        in_verdict = filter(None, (verdict.pick, verdict.against))
        return cheapest_first((*comparison.named, *in_verdict, *(() if has_picks else comparison.leaders)))

    @cached_property
    def verdict(self) -> Verdict:
        return verdict_of(self.comparison)

    @cached_property
    def risk(self) -> Risk:
        return risk_of(self.studied, self.comparison.setting)

    @cached_property
    def break_evens(self) -> list[BreakEven]:
        found = break_evens(self.studied, self.comparison.setting)
        return sorted(found, key=lambda even: not self._is_the_verdicts_pair(even))

    @cached_property
    def outlook(self) -> Outlook:
        return outlook_of(self.studied, self.comparison.setting)

    @cached_property
    def usage(self) -> Usage:
        return usage_of(self.studied, self.comparison.setting)

    @cached_property
    def main_crossovers(self) -> list[Crossover]:
        """Those that change the cheapest offer, or turn the verdict round."""
        found = self.usage.crossovers
        return [
            one for one in found if self._is_the_verdicts_pair(one) or self.usage.changes_the_cheapest(one)
        ]

    def _is_the_verdicts_pair(self, found: BreakEven | Crossover) -> bool:
        return {found.cheaper_below, found.cheaper_above} == {self.verdict.pick, self.verdict.against}

    @cached_property
    def levers(self) -> dict[str, tuple[Lever, ...]]:
        return {estimate.offer.id: levers_of(estimate, self.comparison.setting) for estimate in self.studied}


@dataclass(frozen=True, eq=False)
class Combined:
    """Each supply's pick, added up. Where there is no pick, a reference stands in for it."""

    parts: tuple[Estimate, ...]
    total: float
    attainable: bool
    current_total: float | None
    saving: float | None  # against the current offers, after exit fees


def combine(decisions: Sequence[Decision]) -> Combined | None:
    if not all(decision.studied for decision in decisions):
        return None
    parts = tuple(decision.verdict.pick or _reference(decision) for decision in decisions)
    total = to_euros(sum(part.total for part in parts))
    attainable = all(decision.verdict.pick for decision in decisions)
    held = [decision.comparison.held.total for decision in decisions if decision.comparison.held]
    if len(held) < len(decisions):
        return Combined(parts, total, attainable, None, None)
    fees = sum(max(0, decision.verdict.exit_fee) for decision in decisions)
    return Combined(parts, total, attainable, to_euros(sum(held)), to_euros(sum(held) - total - fees))


def _reference(decision: Decision) -> Estimate:
    return min(decision.studied, key=lambda estimate: not estimate.offer.yardstick)
