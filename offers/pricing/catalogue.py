"""Thousands of offers compiled once, then ranked for each household by the one engine."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from offers.arrays import Flags
from offers.pricing.audience import Rule
from offers.pricing.bases import distinct
from offers.pricing.engine import ChargeTable, Costs
from offers.pricing.imported import ImportedOffer, Unpriced
from offers.pricing.offer import PriceKind
from offers.pricing.rounding import to_euros
from offers.pricing.setting import Setting
from offers.supply.household import Customer, Household
from offers.text import searchable

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Filters:
    search: str | None = None
    kind: PriceKind | None = None  # INDEXED takes in all that is not fixed
    min_months: int | None = None  # that the terms are stated to hold
    green: bool = False
    no_exit_fee: bool = False
    no_conditions: bool = False
    supplier: str | None = None  # a VAT number or a name

    def __bool__(self) -> bool:
        return any(vars(self).values())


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

    def cheaper_than(self, total: float) -> int:
        return int(np.searchsorted(self.costs.totals[self.rows], total - 0.005))

    @property
    def median(self) -> float | None:
        return to_euros(self.costs.totals[self.rows[len(self.rows) // 2]]) if len(self.rows) else None


class Catalogue:
    """One supply's imported offers."""

    def __init__(
        self, offers: Sequence[ImportedOffer], unpriced: Sequence[Unpriced] = (), dates: Sequence[date] = ()
    ) -> None:
        self.offers = sorted(offers, key=lambda offer: offer.id)  # which then settles ties
        self.by_id = {offer.id: offer for offer in self.offers}
        self.unpriced = {record.id: record for record in unpriced if record.id not in self.by_id}
        self._unpriced_for_households = [record for record in self.unpriced.values() if record.for_households]
        self.dates = sorted(set(dates))
        self.table = ChargeTable([o.priced_as for o in self.offers], [o.all_inclusive for o in self.offers])
        self.suppliers = dict(
            sorted({o.vat_number: o.supplier for o in offers}.items(), key=lambda s: s[1].casefold())
        )

        def flags(values: list[bool]) -> Flags:
            return np.array(values, dtype=bool)

        offers = self.offers
        self._opens = np.array([offer.opens_on.toordinal() if offer.opens_on else 0 for offer in offers])
        self._closes = np.array(
            [offer.closes_on.toordinal() if offer.closes_on else math.inf for offer in offers]
        )
        self._for = {who: flags([offer.customer in (None, who) for offer in offers]) for who in Customer}
        self._rules: list[Rule]
        self._rules, self._rule_of = distinct(rule for offer in offers for rule in offer.rules)
        self._ruled_row = np.repeat(np.arange(len(offers)), [len(offer.rules) for offer in offers])
        self._doubted = flags([offer.doubt is not None for offer in offers])
        self._fixed = flags([offer.kind is PriceKind.FIXED for offer in offers])
        self._months = np.array([offer.terms_months or 0 for offer in offers])
        self._green = flags([offer.green for offer in offers])
        self._no_exit_fee = flags([not offer.has_exit_fee for offer in offers])
        self._no_conditions = flags([not offer.restrictions for offer in offers])
        self._words = [
            searchable(f"{offer.name.render('it')} {offer.supplier} {offer.id}") for offer in offers
        ]
        self._of_supplier: dict[str, list[int]] = defaultdict(list)
        for row, offer in enumerate(offers):
            for key in (offer.vat_number, searchable(offer.supplier)):
                self._of_supplier[key].append(row)

    def rank(self, setting: Setting, filters: Filters) -> Ranking:
        costs = Costs(self.table, setting)
        signable = self._signable(setting.household)
        wanted = signable & self._passing(filters)
        lacking = np.isnan(costs.totals)
        sound = ~lacking & ~self._doubted & ~costs.too_cheap

        def cheapest_first(chosen: Flags) -> Rows:
            rows = np.flatnonzero(chosen)
            # Whole cents, then the row, as one integer: an unstable sort is several times quicker.
            return rows[np.argsort((costs.totals[rows] * 100).round().astype(np.int64) * len(chosen) + rows)]

        ranked, apart = cheapest_first(wanted & sound), cheapest_first(wanted & ~sound & ~lacking)
        return Ranking(
            self,
            filters,
            costs,
            ranked,
            apart,
            np.flatnonzero(wanted & lacking),
            int((signable & sound).sum()),
        )

    def unpriced_on(self, household: Household) -> list[Unpriced]:
        """Records for this supply whose sign-up has not closed."""
        return [
            record
            for record in self._unpriced_for_households
            if record.commodity is household.commodity and (record.closes_on or date.max) >= household.as_of
        ]

    def _signable(self, household: Household) -> Flags:
        day = household.as_of.toordinal()
        signable: Flags = (self._opens <= day) & (day <= self._closes) & self._for[household.customer]
        broken = np.array([not rule.admits(household) for rule in self._rules], dtype=bool)
        signable[self._ruled_row[broken[self._rule_of]]] = False
        return signable

    def _passing(self, filters: Filters) -> Flags:
        passing: Flags = self._months >= (filters.min_months or 0)
        if filters.kind:
            passing &= self._fixed == (filters.kind is PriceKind.FIXED)
        for wanted, has in (
            (filters.green, self._green),
            (filters.no_exit_fee, self._no_exit_fee),
            (filters.no_conditions, self._no_conditions),
        ):
            if wanted:
                passing &= has
        if filters.supplier:
            passing &= np.isin(
                np.arange(len(passing)), self._of_supplier.get(searchable(filters.supplier), [])
            )
        for word in searchable(filters.search or "").split():
            passing &= np.array([word in words for words in self._words], dtype=bool)
        return passing
