"""Thousands of offers compiled once, then ranked for each household by the one engine."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from offers.arrays import Flags, Floats
from offers.pricing._terms import lasts
from offers.pricing.audience import ONLY_AS_A_PAIR, Reservation, RuleTable
from offers.pricing.conditions import VULNERABLE
from offers.pricing.engine import ChargeTable, Costs
from offers.pricing.filters import Filters as Filters
from offers.pricing.imported import ImportedOffer, Unpriced
from offers.pricing.rounding import to_euros
from offers.pricing.setting import Setting
from offers.supply.household import Customer, Household
from offers.text import Text, searchable

Rows = NDArray[np.intp]

_ROW_BITS = 24
_ROW_MASK = 2**_ROW_BITS - 1


def _cheapest_first(rows: Rows, totals: Floats) -> Rows:
    # Whole cents, then the row, as one integer: a plain sort of those is several times quicker.
    keys = np.rint(totals[rows] * 100).astype(np.int64) << _ROW_BITS | rows
    keys.sort()
    return np.asarray(keys & _ROW_MASK, dtype=np.intp)


@dataclass(frozen=True, eq=False)
class Ranking:
    """Rows of the catalogue that this household can sign and that pass its filters, cheapest first."""

    catalogue: "Catalogue"
    filters: Filters
    costs: Costs
    rows: Rows
    set_apart: Rows
    lacking: Rows  # of a rate or an index value
    signable: int  # before the filters
    # Those that it could sign if it were among the people they are reserved for.
    reserved: Rows = field(default_factory=lambda: np.zeros(0, dtype=np.intp))
    _can_sign: Flags | None = None  # of every row, before the filters

    @cached_property
    def listed(self) -> Rows:
        return _cheapest_first(np.concatenate([self.rows, self.reserved]), self.costs.totals)

    def _at(self, costs: Costs, without: int | None) -> "Ranking":
        """The same offers, but for one row, ordered by other costs."""
        rows, reserved = (
            _cheapest_first(some if without is None else some[some != without], costs.totals)
            for some in (self.rows, self.reserved)
        )
        return replace(self, costs=costs, rows=rows, reserved=reserved)

    @cached_property
    def totals(self) -> Floats:
        """The totals of `rows`, to the cent."""
        return np.asarray((self.costs.totals[self.rows] * 100).round() / 100)

    def cheaper_than(self, total: float) -> int:
        return int(np.searchsorted(self.totals, total - 0.005))

    def reserved_cheaper_than(self, total: float) -> int:
        return int(np.count_nonzero(self.costs.totals[self.reserved] < total - 0.005))

    @property
    def median(self) -> float | None:
        return to_euros(self.costs.totals[self.rows[len(self.rows) // 2]]) if len(self.rows) else None


class Catalogue:
    """One supply's imported offers."""

    def __init__(
        self, offers: Sequence[ImportedOffer], unpriced: Sequence[Unpriced] = (), dates: Sequence[date] = ()
    ) -> None:
        self.offers = offers = sorted(offers, key=lambda offer: offer.id)  # which then settles ties
        self.by_id = {offer.id: offer for offer in offers}
        self.row_of = {offer.id: row for row, offer in enumerate(offers)}
        self.unpriced = {record.id: record for record in unpriced if record.id not in self.by_id}
        self._unpriced_for_households = [record for record in self.unpriced.values() if record.for_households]
        self.dates = sorted(set(dates))
        self._lacks: Text | None = None  # a part of the market that its files should have held
        self.table = ChargeTable([o.priced_as for o in offers], [o.all_inclusive for o in offers])
        self.suppliers = dict(
            sorted({o.vat_number: o.supplier for o in offers}.items(), key=lambda s: s[1].casefold())
        )
        self._opens = np.array([offer.opens_on.toordinal() if offer.opens_on else 0 for offer in offers])
        self._closes = np.array([o.closes_on.toordinal() if o.closes_on else math.inf for o in offers])
        self._for = {who: _flags(offer.customer in (None, who) for offer in offers) for who in Customer}
        self._rules = RuleTable([offer.rules for offer in offers])
        self._doubted = _flags(offer.doubt is not None for offer in offers)
        self._reserved = _flags(offer.reserved_for is not None for offer in offers)
        self._for_vulnerable = _flags(offer.reserved_for is Reservation.VULNERABLE for offer in offers)
        self._only_as_a_pair = [row for row, offer in enumerate(offers) if ONLY_AS_A_PAIR in offer.rules]
        self._lasting = _flags(map(lasts, offers))
        self._open_to = lru_cache(maxsize=16)(self._find_open)
        self.passing = lru_cache(maxsize=64)(self._passing)

    def rank(self, setting: Setting, filters: Filters) -> Ranking:
        costs, on_sale = Costs(self.table, setting), self._on_sale(setting.household)
        lacking, doubted = np.isnan(costs.totals), self._doubted | costs.too_cheap
        signable = on_sale & ~(lacking | doubted | self._reserved_for_others(setting.household))

        wanted = on_sale & self.passing(filters)
        priced = _cheapest_first((wanted & ~lacking).nonzero()[0], costs.totals)
        is_signable = signable[priced]
        others = priced[~is_signable]
        return Ranking(
            self,
            filters,
            costs,
            rows=priced[is_signable],
            set_apart=others[doubted[others]],
            lacking=(wanted & lacking).nonzero()[0],
            signable=int(np.count_nonzero(signable)),
            reserved=others[~doubted[others]],
            _can_sign=signable,
        )

    def unpriced_on(self, household: Household) -> list[Unpriced]:
        """Records for this supply whose sign-up has not closed."""
        return [
            record
            for record in self._unpriced_for_households
            if record.commodity is household.commodity and (record.closes_on or date.max) >= household.as_of
        ]

    def find(self, words: str) -> list[ImportedOffer]:
        """By name, supplier or code, whether or not they can still be signed. Matches by name come first."""
        found = [self.offers[row] for row in np.flatnonzero(self.passing(Filters(search=words)))]
        wanted = searchable(words).split()
        return sorted(found, key=lambda offer: sum(word not in searchable(offer.name.it) for word in wanted))

    def _on_sale(self, household: Household) -> Flags:
        return self._open_to(household.customer, household.as_of) & self._rules.admitting(household)

    def _find_open(self, customer: Customer, day: date) -> Flags:
        is_open = (self._opens <= day.toordinal()) & (day.toordinal() <= self._closes)
        return np.asarray(is_open & self._for[customer])

    def _reserved_for_others(self, household: Household) -> Flags:
        reserved = self._reserved
        if VULNERABLE.key in household.conditions:
            reserved = reserved & ~self._for_vulnerable
        if claimed := [self.row_of[name] for name in household.qualifies_for if name in self.row_of]:
            reserved = reserved.copy()
            reserved[claimed] = False
        return reserved

    def _passing(self, filters: Filters) -> Flags:
        return _flags(map(filters.admits, self.offers))


def _flags(values: Iterable[bool]) -> Flags:
    return np.fromiter(values, dtype=bool)
