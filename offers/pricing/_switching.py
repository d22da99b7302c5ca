"""A change of contract within the period, as charges for the one engine."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from offers._keyed import Key, keyed
from offers.arrays import Floats
from offers.pricing._timing import between, on_footing, started_later, starting_after
from offers.pricing.bases import BasisTable
from offers.pricing.charges import Charge, Measure, once
from offers.pricing.contracts import Contract
from offers.pricing.engine import ChargeTable
from offers.supply.household import Household
from offers.text import Text

EXIT_FEE = keyed(
    Key.EXIT_FEE, Text("Exit fee of your current offer", "Penale di recesso dell'offerta attuale")
)


@dataclass(frozen=True, eq=False)
class Switch:
    """Leaving the contract held, after some months and perhaps at a fee."""

    held: Contract
    after: int = 0
    exit_fee: float = 0

    def leaving(self, household: Household, *, as_all_inclusive: bool) -> list[Charge]:
        """What is paid to the old supplier."""
        fee = [once(EXIT_FEE, self.exit_fee, after_vat=True)] if self.exit_fee else []
        if not self.after:
            return fee
        return [*between(0, self.after, charges_on_footing(self.held, household, as_all_inclusive)), *fee]

    def joining(self, charges: Sequence[Charge], household: Household) -> Sequence[Charge]:
        """What is paid to the new one."""
        return list(starting_after(self.after, charges, household.start)) if self.after else charges


def charges_on_footing(contract: Contract, household: Household, as_all_inclusive: bool) -> list[Charge]:
    return on_footing(
        contract.charges(household),
        household,
        is_all_inclusive=contract.offer.all_inclusive,
        as_all_inclusive=as_all_inclusive,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class Switched(Contract):
    """The contract held until the switch, and then this offer with its options as chosen."""

    switch: Switch
    # For a price that lasts only a few months: what counts after those, in place of a guess.
    afterwards: Contract | None = None

    def months_left_from(self, start: date) -> int | None:
        if self.offer.terms_until:
            return max(self.switch.after, super().months_left_from(start) or 0)
        months = self.offer.terms_months
        return None if months is None else self.switch.after + months

    def variants(self, household: Household) -> list[Contract]:
        return [self]

    def charges(self, household: Household) -> list[Charge]:
        is_all_inclusive, own = self.offer.all_inclusive, super().charges(household)
        leaving = self.switch.leaving(household, as_all_inclusive=is_all_inclusive)
        end = self.months_left_from(household.start)
        if self.afterwards is None or end is None:
            return [*leaving, *self._joining(own, household)]
        return [
            *leaving,
            *between(0, end, starting_after(self.switch.after, own, household.start)),
            *between(end, None, charges_on_footing(self.afterwards, household, is_all_inclusive)),
        ]

    def _joining(self, own: list[Charge], household: Household) -> Sequence[Charge]:
        if self.offer.terms_until is None:
            return self.switch.joining(own, household)
        # Terms that end on a date do not last longer for starting later.
        paid_once = [charge for charge in own if charge.basis.measure is Measure.ONCE]
        running = (charge for charge in own if charge not in paid_once)
        return [*self.switch.joining(paid_once, household), *between(self.switch.after, None, running)]


@dataclass(frozen=True, eq=False, kw_only=True)
class Throughout(Contract):
    """The offer held, with what follows its terms taken as known: `course` gives every month's charges."""

    course: Contract

    def months_left_from(self, start: date) -> int | None:
        return None

    def variants(self, household: Household) -> list[Contract]:
        return [self]

    def charges(self, household: Household) -> list[Charge]:
        return charges_on_footing(self.course, household, self.offer.all_inclusive)


class SwitchedTable(ChargeTable):
    """Every row of a table, joined after the same switch. It shares that table's matrix, so it is quick to make."""

    def __init__(self, offers: ChargeTable, switch: Switch, household: Household) -> None:
        self._offers, self.all_inclusive = offers, offers.all_inclusive
        # One row goes with an ordinary offer and one with an all-inclusive one, as for the regulated charges.
        footings = (False, True) if offers.all_inclusive.any() else (False,)
        self._leaving = ChargeTable([switch.leaving(household, as_all_inclusive=one) for one in footings])
        self._width = len(offers.bases.bases)
        self.bases = _side_by_side(offers.bases, switch.after, self._leaving.bases)
        self.rows = _SwitchedRows(offers, self._leaving, switch, household)  # type: ignore[assignment]

    def times(self, by_basis: Floats, rates: Floats | None = None) -> Floats:
        leaving = self._leaving.times(by_basis[self._width :])
        return np.asarray(self._offers.times(by_basis[: self._width], rates) + leaving[self.all_inclusive])

    def _entries(self, row: int) -> tuple[Floats, NDArray[np.intp]]:
        old_rates, old_bases = self._leaving._entries(self.all_inclusive[row])
        rates, bases = self._offers._entries(row)
        return np.concatenate([old_rates, rates]), np.concatenate([old_bases + self._width, bases])


@lru_cache(maxsize=256)
def _side_by_side(joined: BasisTable, months: int, left: BasisTable) -> BasisTable:
    later = (started_later(basis, months) for basis in joined.bases) if months else joined.bases
    return BasisTable((*later, *left.bases))


@dataclass(frozen=True, eq=False)
class _SwitchedRows:
    """Each row's charges, written only for the rows that are itemised."""

    offers: ChargeTable
    leaving: ChargeTable
    switch: Switch
    household: Household

    def __getitem__(self, row: int) -> list[Charge]:
        joining = self.switch.joining(self.offers.rows[row], self.household)
        return [*self.leaving.rows[self.offers.all_inclusive[row]], *joining]
