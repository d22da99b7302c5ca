"""Who may be recommended, and what switching to one of them gains."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice

import numpy as np

from offers.arrays import Flags
from offers.pricing._terms import lasts
from offers.pricing.catalogue import Rows
from offers.pricing.compare import Comparison, cheapest_first
from offers.pricing.contracts import Contract
from offers.pricing.engine import DOUBTFUL_SHARE_OF_INDEX, ChargeTable, Costs
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Offer
from offers.pricing.rounding import to_euros
from offers.pricing.setting import Setting
from offers.supply.household import Household
from offers.text import Text

_ENOUGH_TO_JUDGE_BY = 100  # offers: with fewer, a catalogue does not show what a low price is
_CHEAPEST_SHARE = 0.1  # of a catalogue's offers: those that count as its low prices


def known_months(held: Contract, household: Household) -> int | None:
    """For how many of the period's months a contract's present price holds. None: for all of them."""
    left = held.months_left_from(household.start)
    if left is None or left >= household.months or (left == 0 and held._knows_later_terms(household)):
        return None
    return left


def cost_of_staying(costs: Costs, row: int, months: int | None) -> float:
    """What a row costs in its first `months`, or in the whole period."""
    return to_euros(costs.monthly(row)[:months].sum() if months else costs.totals[row])


def cost_of_joining(costs: Costs, row: int, months: int | None) -> float:
    """The same for a new offer. A joining bonus counts only in proportion: it can as well be had later."""
    if not months:
        return to_euros(costs.totals[row])
    one_offs = costs.one_offs(row)
    return to_euros((costs.monthly(row) - one_offs)[:months].sum() + one_offs.mean() * months)


class Contest:
    """The offers that can be signed and pass the filters, priced in the comparison's setting or in another.

    A price that lasts under a year contends only if no other does.
    """

    def __init__(self, comparison: Comparison, setting: Setting | None = None) -> None:
        self.comparison, self.setting = comparison, setting or comparison.setting
        self._costs: dict[ChargeTable, Costs] = {}
        if setting is None:
            self._costs = {estimate.costs.table: estimate.costs for estimate in comparison.named}
            if comparison.ranking:
                self._costs[comparison.ranking.costs.table] = comparison.ranking.costs

    def _in(self, setting: Setting) -> "Contest":
        """The same contenders, priced in another setting."""
        other = Contest(self.comparison, setting)
        other.named, other.rows = self.named, self.rows
        return other

    @property
    def exit_fee(self) -> float:
        current = self.comparison.current
        return current.exit_fee if current and self.comparison.held else 0

    @property
    def known_months(self) -> int | None:
        held = self.comparison.held
        return known_months(held.contract, self.setting.household) if held else None

    def costs(self, table: ChargeTable) -> Costs:
        if table not in self._costs:
            self._costs[table] = Costs(table, self.setting)
        return self._costs[table]

    def total(self, estimate: Estimate) -> float:
        """The offer's total in this setting; NaN if that lacks a value which the offer needs."""
        total = self.costs(estimate.costs.table).totals[estimate.row]
        return np.nan if math.isnan(total) else to_euros(total)

    def gain(self, rival: Estimate) -> float:
        """What switching saves, after the exit fee, in the months for which both prices are known."""
        held, months = self.comparison.held, self._months_claimed(rival)
        assert held is not None
        if math.isnan(self.total(held) + self.total(rival)):
            return np.nan
        staying = cost_of_staying(self.costs(held.costs.table), held.row, months)
        joining = cost_of_joining(self.costs(rival.costs.table), rival.row, months)
        return to_euros(staying - joining - self.exit_fee)

    def _months_claimed(self, rival: Estimate) -> int | None:
        """The months that a saving with this offer covers. None: the whole period."""
        return min(filter(None, (self.known_months, rival._months_claimed)), default=self.known_months)

    def price_warnings(self, estimate: Estimate) -> tuple[Text, ...]:
        """The reasons to think that a price was mistyped.

        One far below wholesale is no sign of a mistake when many listed offers are near it.
        """
        ranking = self.comparison.ranking
        is_only_low = estimate.costs.very_cheap[estimate.row] and not estimate.doubt
        if is_only_low and ranking and len(ranking.costs.totals) >= _ENOUGH_TO_JUDGE_BY:
            position = int(_CHEAPEST_SHARE * len(ranking.costs.totals))
            usual_low = np.partition(ranking.costs.energy_costs, position)[position]
            if estimate.costs.energy_costs[estimate.row] >= DOUBTFUL_SHARE_OF_INDEX * usual_low:
                return estimate._slips()
        return estimate.price_warnings

    @cached_property
    def named(self) -> list[Estimate]:
        """The contenders that the comparison was asked for."""
        return [e for e in self._open_named if lasts(e.offer) or not self._something_lasts]

    @cached_property
    def rows(self) -> Rows:
        """The catalogue's contenders, cheapest first by the comparison's own totals."""
        return self._open_rows[self._rows_last] if self._something_lasts else self._open_rows

    @cached_property
    def _short_rows(self) -> Rows:
        """The catalogue's rows that would contend if their price lasted, cheapest first."""
        return self._open_rows[~self._rows_last & self._something_lasts]

    @cached_property
    def _open_named(self) -> list[Estimate]:
        filters = self.comparison.filters
        return [e for e in self.comparison.named if e.can_be_signed and filters.admits(e.offer)]

    @cached_property
    def _open_rows(self) -> Rows:
        ranking, current = self.comparison.ranking, self.comparison.current
        if ranking is None:
            return np.zeros(0, dtype=np.intp)
        held_row = ranking.catalogue.row_of.get(current.offer_id) if current else None
        return ranking.rows if held_row is None else ranking.rows[ranking.rows != held_row]

    @cached_property
    def _rows_last(self) -> Flags:
        ranking = self.comparison.ranking
        return ranking.catalogue._lasting[self._open_rows] if ranking else np.zeros(0, dtype=bool)

    @cached_property
    def _something_lasts(self) -> bool:
        return bool(self._rows_last.any()) or any(lasts(estimate.offer) for estimate in self._open_named)

    def leaders(self, count: int) -> tuple[Estimate, ...]:
        """The cheapest few contenders, by the comparison's own totals."""
        listed = self.comparison.at_rows(self.rows[:count]) if self.comparison.ranking else []
        return cheapest_first((*self.named, *listed))[:count]

    def cheapest_that(self, has: Callable[[Offer], bool]) -> Estimate | None:
        """The cheapest contender that passes a test, by the comparison's own totals."""
        found = [estimate for estimate in self.named if has(estimate.offer)]
        if ranking := self.comparison.ranking:
            rows = (row for row in self.rows if has(ranking.catalogue.offers[row]))
            found += self.comparison.at_rows(islice(rows, 1))
        return next(iter(cheapest_first(found)), None)

    @cached_property
    def winner(self) -> Estimate | None:
        """The cheapest contender in this setting."""
        totals = {estimate: self.total(estimate) for estimate in (*self.named, *self._cheapest_listed())}
        priced = (estimate for estimate, total in totals.items() if not math.isnan(total))
        return min(priced, key=lambda estimate: (totals[estimate], estimate.offer.id), default=None)

    def _cheapest_listed(self) -> Iterator[Estimate]:
        ranking = self.comparison.ranking
        if ranking and len(self.rows):
            totals = self.costs(ranking.costs.table).totals[self.rows]
            cheapest = np.fmin(totals, np.inf).argmin()  # `fmin` makes NaN infinite
            yield from self.comparison.at_rows([self.rows[cheapest]])


def fee_for_taking(offer: Estimate, instead_of: Estimate, exit_fee: float) -> float:
    """The exit fee that taking `offer` costs; negative if that is how the fee is avoided."""
    if offer.is_current == instead_of.is_current:
        return 0
    return -exit_fee if offer.is_current else exit_fee
