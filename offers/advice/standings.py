"""The one ranking that a household reads: all that it can sign, with equally priced variants folded."""

import heapq
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice
from typing import NamedTuple

import numpy as np

from offers.advice.contest import Contest
from offers.arrays import Floats
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Offer, Origin

BINS = 24
_SHOWN_SHARE = 0.95  # of the offers; the dearest few would squeeze the rest into a corner


class Entry(NamedTuple):
    estimate: Estimate
    variants: tuple[Offer, ...] = ()  # the same supplier's, with the same total and the same catches


class Spread(NamedTuple):
    """How many offers cost how much, in equal steps. The last step also holds all that is dearer."""

    low: float
    high: float
    counts: list[int]


class _Listed(NamedTuple):
    total: float
    id: str
    offer: Offer


@dataclass(frozen=True, eq=False)
class Standings:
    contest: Contest

    @cached_property
    def totals(self) -> Floats:
        """Cheapest first. The current offer is not among them."""
        totals = np.array([estimate.total for estimate in self._unlisted])
        return np.sort(np.concatenate([totals, self._listed_totals]))

    @property
    def count(self) -> int:
        return len(self.totals)

    def cheaper_than(self, estimate: Estimate) -> int:
        return int(np.searchsorted(self.totals, estimate.total - 0.005))

    def entries(self, start: int, stop: int) -> list[Entry]:
        found = []
        for first, *variants in islice(self._folded(), start, stop):
            estimate = self.contest.comparison.estimate_of(first.id)
            assert estimate is not None
            found.append(Entry(estimate, tuple(variants)))
        return found

    def variants_of(self, estimate: Estimate) -> list[Offer]:
        same_total = (
            listed.offer for listed in self._cheapest_first(estimate.total - 0.005, estimate.total + 0.005)
        )
        return [
            o for o in same_total if o.id != estimate.offer.id and self._kin(o) == self._kin(estimate.offer)
        ]

    def spread_around(self, estimate: Estimate) -> Spread | None:
        """Wide enough to hold this offer. None where there are too few offers to have a shape."""
        if self.count < BINS:
            return None
        low = min(float(self.totals[0]), estimate.total)
        high = max(float(self.totals[int(self.count * _SHOWN_SHARE)]), estimate.total, low + BINS)
        starts = np.searchsorted(self.totals, np.linspace(low, high, BINS, endpoint=False))
        return Spread(low, high, np.diff(starts, append=self.count).tolist())

    @cached_property
    def _unlisted(self) -> list[Estimate]:
        has_catalogue = self.contest.comparison.ranking is not None
        return [e for e in self.contest.named if not (has_catalogue and e.offer.origin is Origin.IMPORTED)]

    @cached_property
    def _listed_totals(self) -> Floats:
        ranking = self.contest.comparison.ranking
        return (ranking.costs.totals[self.contest.rows] * 100).round() / 100 if ranking else np.zeros(0)

    def _cheapest_first(self, low: float = -np.inf, high: float = np.inf) -> Iterator[_Listed]:
        unlisted = (_Listed(e.total, e.offer.id, e.offer) for e in self._unlisted if low <= e.total <= high)
        return heapq.merge(unlisted, self._in_catalogue(low, high))

    def _in_catalogue(self, low: float, high: float) -> Iterator[_Listed]:
        if ranking := self.contest.comparison.ranking:
            for position in range(*np.searchsorted(self._listed_totals, [low, high])):
                offer = ranking.catalogue.offers[self.contest.rows[position]]
                yield _Listed(float(self._listed_totals[position]), offer.id, offer)

    def _folded(self) -> Iterator[list[Offer]]:
        for _total, equals in groupby(self._cheapest_first(), key=lambda listed: listed.total):
            families: dict[Hashable, list[Offer]] = {}
            for listed in equals:
                families.setdefault(self._kin(listed.offer), []).append(listed.offer)
            yield from families.values()

    def _kin(self, offer: Offer) -> Hashable:
        """An offer that the household named keeps its own row."""
        if offer.origin is not Origin.IMPORTED or offer.id in self._named_ids:
            return offer.id
        return offer.supplier, offer.kind, offer.terms_months, offer.has_exit_fee, offer.restrictions

    @cached_property
    def _named_ids(self) -> set[str]:
        return {estimate.offer.id for estimate in self.contest.named}
