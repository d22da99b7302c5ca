"""Who may be recommended, and what switching to one of them gains."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice

import numpy as np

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

_ENOUGH_TO_JUDGE_BY, _CHEAPEST_SHARE = 100, 0.1  # of a catalogue's offers


def known_months(held: Contract, household: Household) -> int | None:
    """For how many of the period's months the price of a contract is known. None: for all of them."""
    left = held.months_left_from(household.start)
    if left is None or left >= household.months or (left == 0 and held.offer.states_its_renewal):
        return None
    return left


def cost_of_staying(costs: Costs, row: int, months: int | None) -> float:
    return to_euros(costs.monthly(row)[:months].sum() if months else costs.totals[row])


def cost_of_joining(costs: Costs, row: int, months: int | None) -> float:
    """Over part of the period, a joining bonus counts only for that part: it can as well be had later."""
    if not months:
        return to_euros(costs.totals[row])
    one_offs = costs.one_offs(row)
    return to_euros((costs.monthly(row) - one_offs)[:months].sum() + one_offs.mean() * months)


class Contest:
    """The offers that can be signed and pass the filters, priced in the comparison's setting or in another."""

    def __init__(self, comparison: Comparison, setting: Setting | None = None) -> None:
        self.comparison, self.setting = comparison, setting or comparison.setting
        self._costs: dict[ChargeTable, Costs] = {}
        if setting is None:
            self._costs = {estimate.costs.table: estimate.costs for estimate in comparison.named}
            if comparison.ranking:
                self._costs[comparison.ranking.costs.table] = comparison.ranking.costs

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
        """NaN where this setting lacks a value that the offer needs."""
        total = self.costs(estimate.costs.table).totals[estimate.row]
        return np.nan if np.isnan(total) else to_euros(total)

    def gain(self, rival: Estimate) -> float:
        """What switching saves, after the exit fee, in the months for which the current price is known."""
        held, months = self.comparison.held, self.known_months
        assert held is not None
        if np.isnan(self.total(held) + self.total(rival)):
            return np.nan
        staying = cost_of_staying(self.costs(held.costs.table), held.row, months)
        joining = cost_of_joining(self.costs(rival.costs.table), rival.row, months)
        return to_euros(staying - joining - self.exit_fee)

    def price_warnings(self, estimate: Estimate) -> tuple[Text, ...]:
        """A price far below wholesale is no sign of a mistake when many listed offers are near it."""
        ranking = self.comparison.ranking
        is_only_low = estimate.costs.very_cheap[estimate.row] and not estimate.doubt
        if is_only_low and ranking and len(ranking.costs.totals) >= _ENOUGH_TO_JUDGE_BY:
            position = int(_CHEAPEST_SHARE * len(ranking.costs.totals))
            usual_low = np.partition(ranking.costs.energy_costs, position)[position]
            if estimate.costs.energy_costs[estimate.row] >= DOUBTFUL_SHARE_OF_INDEX * usual_low:
                return tuple(estimate.offer.likely_slips())
        return estimate.price_warnings

    @cached_property
    def named(self) -> list[Estimate]:
        """The contenders that the comparison was asked for."""
        return [
            e for e in self.comparison.named if e.can_be_signed and self.comparison.filters.admits(e.offer)
        ]

    @cached_property
    def rows(self) -> Rows:
        """The catalogue's contenders, cheapest first by the comparison's own totals."""
        ranking, current = self.comparison.ranking, self.comparison.current
        assert ranking is not None
        held_row = ranking.catalogue.row_of.get(current.offer_id) if current else None
        return ranking.rows if held_row is None else ranking.rows[ranking.rows != held_row]

    def leaders(self, count: int) -> tuple[Estimate, ...]:
        """The cheapest few, by the comparison's own totals."""
        listed = self.comparison.at_rows(self.rows[:count]) if self.comparison.ranking else []
        return cheapest_first((*self.named, *listed))[:count]

    def cheapest_that(self, has: Callable[[Offer], bool]) -> Estimate | None:
        """By the comparison's own totals."""
        found = [estimate for estimate in self.named if has(estimate.offer)]
        if ranking := self.comparison.ranking:
            rows = (row for row in self.rows if has(ranking.catalogue.offers[row]))
            found += self.comparison.at_rows(islice(rows, 1))
        return next(iter(cheapest_first(found)), None)

    @cached_property
    def winner(self) -> Estimate | None:
        """The cheapest in this setting."""
        priced = [e for e in (*self.named, *self._cheapest_listed()) if not np.isnan(self.total(e))]
        return min(priced, key=lambda estimate: (self.total(estimate), estimate.offer.id), default=None)

    def _cheapest_listed(self) -> Iterator[Estimate]:
        ranking = self.comparison.ranking
        if ranking and len(self.rows):
            totals = self.costs(ranking.costs.table).totals[self.rows]
            cheapest = np.where(np.isnan(totals), np.inf, totals).argmin()
            yield from self.comparison.at_rows([self.rows[cheapest]])


def fee_for_taking(offer: Estimate, instead_of: Estimate, exit_fee: float) -> float:
    """Negative if taking `offer` is how the exit fee is avoided."""
    if offer.is_current == instead_of.is_current:
        return 0
    return -exit_fee if offer.is_current else exit_fee
