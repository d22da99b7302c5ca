"""What each offer costs if wholesale prices take another course, and where two offers break even."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from offers.advice.verdict import Verdict
from offers.market.limits import HIGHEST_LEVEL
from offers.market.scenarios import Scenario, scenarios
from offers.pricing.contracts import Lineup
from offers.pricing.engine import Costs
from offers.pricing.estimate import Estimate
from offers.pricing.offer import PriceKind
from offers.pricing.rounding import to_euros
from offers.pricing.setting import Setting
from offers.text import Text

_ROUNDING_ALLOWED = 0.01  # euros that writing a level with few decimals may cost
_NOISE = 1e-6

Line = tuple[float, float]  # the total at an index of zero, and its slope


@dataclass(frozen=True, eq=False)
class Risk:
    scenarios: tuple[Scenario, ...]
    totals: dict[str, tuple[float, ...]]  # by offer id, one per scenario

    def savings(self, verdict: Verdict) -> tuple[float, ...]:
        """Nothing, if the verdict's saving covers only part of the period."""
        if not (verdict.pick and verdict.against) or verdict.known_months:
            return ()
        pairs = zip(self.totals[verdict.pick.offer.id], self.totals[verdict.against.offer.id], strict=True)
        return tuple(to_euros(theirs - ours - verdict.exit_fee) for ours, theirs in pairs)

    def sureness(self, verdict: Verdict) -> Text | None:
        savings = self.savings(verdict)
        if not savings:
            return None
        assert verdict.pick and verdict.against
        low, high = min(savings), max(savings)
        if high - low <= 0.01:
            text = Text(
                "In our scenarios the gap does not change with wholesale prices.",
                "Nei nostri scenari la differenza non cambia con i prezzi all'ingrosso.",
            )
        elif low >= 0:
            text = Text(
                "{name} stays ahead in all {count} of our price scenarios, by {low:eur} to {high:eur}.",
                "«{name}» resta in vantaggio in tutti i nostri {count} scenari di prezzo, da {low:eur} a {high:eur}.",
            )
        else:
            text = Text(
                "This depends on wholesale prices: {name} is ahead in {won} of our {count} scenarios, "
                "and in the worst it costs {loss:eur} more.",
                "Dipende dai prezzi all'ingrosso: «{name}» è in vantaggio in {won} dei nostri {count} scenari, "
                "e nel peggiore costa {loss:eur} in più.",
            )
        won = sum(saving >= 0 for saving in savings)
        return text.format(
            name=verdict.pick.offer.title, count=len(savings), won=won, low=low, high=high, loss=-low
        )


@dataclass(frozen=True, eq=False)
class BreakEven:
    """With the index at `level` in every month and band, the two cost the same."""

    cheaper_below: Estimate
    cheaper_above: Estimate
    level: float


def risk_of(estimates: Sequence[Estimate], setting: Setting) -> Risk:
    """Options stay as chosen: one signs before knowing which scenario comes true."""
    household = setting.household
    lineup = Lineup([estimate.as_priced for estimate in estimates])
    found = scenarios(setting.curves, household.commodity.index_name, household.as_of)
    totals = np.array([lineup.totals(setting.under(scenario.curves)) for scenario in found]).T
    by_offer = {e.offer.id: tuple(map(to_euros, row)) for e, row in zip(estimates, totals, strict=True)}
    return Risk(tuple(found), by_offer)


def break_evens(estimates: Sequence[Estimate], setting: Setting, exit_fee: float = 0) -> list[BreakEven]:
    """For each pair of offers that are unequally exposed to the index. Leaving the current one costs `exit_fee`."""
    index = setting.household.commodity.index_name
    lineup = Lineup([estimate.variants for estimate in estimates])
    at_zero, at_one = (
        Costs(lineup.table, setting.under(setting.curves.flat_at(index, x))).totals for x in (0, 1)
    )
    # Each variant's total is a straight line in the index, and an offer costs the least of its variants.
    lines = np.column_stack([at_zero, at_one - at_zero]).round(8).tolist()
    offers = [
        (estimate, _lowest_lines(lines[rows.start : rows.stop], exit_fee if estimate.is_current else 0))
        for estimate, rows in zip(estimates, lineup.rows, strict=True)
    ]
    return [
        BreakEven(*((first, second) if first_is_steeper else (second, first)), level)
        for (first, ours), (second, theirs) in combinations(offers, 2)
        if not {first.offer.kind, second.offer.kind} <= {PriceKind.INDEXED, PriceKind.REGULATED}
        for level, first_is_steeper in _crossings(ours, theirs, HIGHEST_LEVEL[index])
    ]


def _lowest_lines(lines: list[Line], head_start: float) -> list[Line]:
    lowest: dict[float, float] = {}
    for start, slope in (line for line in lines if not math.isnan(sum(line))):
        lowest[round(slope, 5)] = min(start, lowest.get(round(slope, 5), math.inf))
    return [(start - head_start, slope) for slope, start in lowest.items()]


def _crossings(ours: list[Line], theirs: list[Line], highest: float) -> Iterator[tuple[float, bool]]:
    for (our_start, our_slope), (their_start, their_slope) in product(ours, theirs):
        steeper_by = our_slope - their_slope
        if abs(steeper_by) < 0.01:
            continue
        level = (their_start - our_start) / steeper_by
        cost = our_start + our_slope * level
        if 0 < level <= highest and all(
            start + slope * level > cost - _NOISE for start, slope in ours + theirs
        ):
            decimals = max(4, math.ceil(math.log10(abs(steeper_by) / _ROUNDING_ALLOWED / 2)))
            yield round(level, decimals), steeper_by > 0
