"""Offers as a household would hold them, with every open option tried and the cheapest kept."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import product

import numpy as np

from offers.arrays import Floats
from offers.months import months_between
from offers.pricing.charges import Charge
from offers.pricing.engine import ChargeTable, Costs
from offers.pricing.offer import Offer
from offers.pricing.options import Choice
from offers.pricing.setting import Setting
from offers.supply.household import Household


@dataclass(frozen=True, eq=False)
class Contract:
    offer: Offer
    choice: Choice = field(default_factory=dict)
    months_run: int = 0

    @property
    def months_left(self) -> int | None:
        """How much longer its first terms hold; None if they have no end."""
        return None if self.offer.terms_months is None else max(0, self.offer.terms_months - self.months_run)

    def months_left_from(self, start: date) -> int | None:
        """The same, counting also an end that is a date."""
        if self.offer.terms_until is None:
            return self.months_left
        return max(0, months_between(start, self.offer.terms_until) + 1)

    def variants(self, household: Household) -> list["Contract"]:
        """One contract for each way to fill the options left open."""
        candidates = {}
        for option in self.offer.options():
            if not option.applies(household):
                candidates[option.name] = [option.default]
            elif self.choice.get(option.name) is not None:
                candidates[option.name] = [self.choice[option.name]]
            else:
                candidates[option.name] = list(option.values) or [option.default]
        choices = (dict(zip(candidates, values, strict=True)) for values in product(*candidates.values()))
        return [Contract(self.offer, choice, self.months_run) for choice in choices]

    def charges(self, household: Household) -> list[Charge]:
        charges = list(self.offer.charges(household, self.choice))
        if not self.months_run:
            return charges
        return [aged for charge in charges if (aged := charge.aged(self.months_run))]


@dataclass(frozen=True, eq=False)
class Variants:
    """A contract's variants with their charges, written once and then used in any lineup."""

    contracts: list[Contract]
    charges: list[list[Charge]]

    @classmethod
    def of(cls, contract: Contract, household: Household) -> "Variants":
        contracts = contract.variants(household)
        return cls(contracts, [variant.charges(household) for variant in contracts])

    def only(self, contract: Contract) -> "Variants":
        return Variants([contract], [self.charges[self.contracts.index(contract)]])


class Lineup:
    """Some contracts' variants in one table, ready to be priced under any index values."""

    def __init__(self, entries: Sequence[Variants]) -> None:
        self.variants = [contract for entry in entries for contract in entry.contracts]
        self.rows: list[range] = []  # of each entry
        for entry in entries:
            first = self.rows[-1].stop if self.rows else 0
            self.rows.append(range(first, first + len(entry.contracts)))
        rows = [charges for entry in entries for charges in entry.charges]
        self.table = ChargeTable(rows, [variant.offer.all_inclusive for variant in self.variants])

    def cheapest_rows(self, costs: Costs) -> list[int]:
        # Rounded, so that float noise does not choose among equal variants.
        totals = np.where(np.isnan(costs.totals), np.inf, costs.totals.round(6)).tolist()
        return [min(rows, key=totals.__getitem__) for rows in self.rows]

    def totals(self, setting: Setting) -> Floats:
        costs = Costs(self.table, setting)
        return costs.totals[self.cheapest_rows(costs)]
