"""Offers as a household would hold them, with every open option tried and the cheapest kept."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from offers.arrays import Floats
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
        return [
            replace(self, choice=dict(zip(candidates, values, strict=True)))
            for values in product(*candidates.values())
        ]

    def charges(self, household: Household) -> list[Charge]:
        charges = list(self.offer.charges(household, self.choice))
        if not self.months_run:
            return charges
        return [aged for charge in charges if (aged := charge.aged(self.months_run))]


class Lineup:
    """Every variant of some contracts in one table, ready to be priced under any index values."""

    def __init__(self, contracts: Sequence[Contract], household: Household) -> None:
        self.variants: list[Contract] = []
        self.rows: list[range] = []  # of each contract
        for contract in contracts:
            first = len(self.variants)
            self.variants += contract.variants(household)
            self.rows.append(range(first, len(self.variants)))
        self.table = ChargeTable(
            [variant.charges(household) for variant in self.variants],
            [variant.offer.all_inclusive for variant in self.variants],
        )

    def cheapest_rows(self, costs: Costs) -> list[int]:
        # Rounded, so that float noise does not choose among equal variants.
        totals = np.nan_to_num(costs.totals.round(6), nan=np.inf)
        return [rows.start + int(totals[rows.start : rows.stop].argmin()) for rows in self.rows]

    def totals(self, setting: Setting) -> Floats:
        costs = Costs(self.table, setting)
        return costs.totals[self.cheapest_rows(costs)]
