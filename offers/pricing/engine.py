"""The one engine. Rankings, scenarios and itemised bills are all views of `Costs`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from offers.arrays import Floats
from offers.pricing.bases import BasisTable, Evaluated, distinct
from offers.pricing.charges import Charge
from offers.pricing.regulated import regulated_charges
from offers.pricing.setting import Setting
from offers.pricing.vat import VAT_RATES
from offers.text import Refused, Text


class ChargeTable:
    """Rows of charges as a sparse matrix of rates over their distinct bases. Holds no household."""

    def __init__(self, rows: Sequence[Sequence[Charge]]) -> None:
        self.rows = rows
        bases, self.basis_of = distinct(charge.basis for row in rows for charge in row)
        self.bases = BasisTable(bases)
        self.rate = np.array([charge.rate for row in rows for charge in row], dtype=float)
        lengths = np.array([len(row) for row in rows], dtype=np.intp)
        self.row_of = np.repeat(np.arange(len(rows)), lengths)
        self._starts = np.concatenate(([0], lengths.cumsum()))

    def span(self, row: int) -> slice:
        return slice(self._starts[row], self._starts[row + 1])


@dataclass(frozen=True, eq=False)
class _Priced:
    table: ChargeTable
    evaluated: Evaluated

    def totals(self) -> Floats:
        amounts = self.table.rate * self.evaluated.gross.sum(axis=1)[self.table.basis_of]
        return np.asarray(
            np.bincount(self.table.row_of, amounts, minlength=len(self.table.rows)), dtype=float
        )

    def monthly(self, row: int) -> Floats:
        span = self.table.span(row)
        return np.asarray(self.table.rate[span] @ self.evaluated.gross[self.table.basis_of[span]])

    def items(self, row: int) -> Iterator["Item"]:
        for charge, basis in zip(
            self.table.rows[row], self.table.basis_of[self.table.span(row)], strict=True
        ):
            if self.evaluated.active[basis].any():
                yield Item(charge, self.evaluated, basis)


@dataclass(frozen=True, eq=False)
class Item:
    """A charge that applies in the period, with its evaluated basis."""

    charge: Charge
    evaluated: Evaluated
    basis: int

    def amount(self, per_unit_of_rate: Floats) -> float:
        return float(self.charge.rate * per_unit_of_rate[self.basis].sum())


class Costs:
    """Whole bills, regulated part included, for each row of a table. NaN marks a row lacking a value."""

    def __init__(self, table: ChargeTable, setting: Setting) -> None:
        self.setting = setting
        regulated = _compiled(regulated_charges(setting.household, setting.rates))
        self._regulated = _Priced(regulated, regulated.bases.evaluate(setting))
        self._offers = _Priced(table, table.bases.evaluate(setting))
        shared = self._regulated.totals()[0]
        if np.isnan(shared):
            raise _no_rates(regulated.rows[0], setting)
        self.totals: Floats = self._offers.totals() + shared

    def monthly(self, row: int) -> Floats:
        return self._offers.monthly(row) + self._regulated.monthly(0)

    def items(self, row: int) -> list[Item]:
        return [*self._offers.items(row), *self._regulated.items(0)]


@lru_cache(maxsize=256)
def _compiled(charges: tuple[Charge, ...]) -> ChargeTable:
    return ChargeTable([charges])


def _no_rates(charges: Sequence[Charge], setting: Setting) -> Refused:
    names = {charge.basis.regulated or "" for charge in charges} | set(VAT_RATES[setting.household.commodity])
    missing = sorted(name for name in names if np.isnan(setting.rate(name)))
    starts = [start for name in missing if (start := setting.rates.known_from(name))]
    if len(starts) == len(missing):
        reason = Text(
            "We have no regulated rates for that date. Choose {first} or later.",
            "Non abbiamo le tariffe regolate per quella data. Scegli una data dal {first} in poi.",
        )
        return Refused("as_of", reason.format(first=max(starts)))
    reason = Text(
        "These regulated rates are missing, and the site's administrator must enter them: {names}.",
        "Mancano queste tariffe regolate, che l'amministratore del sito deve inserire: {names}.",
    )
    return Refused("as_of", reason.format(names=tuple(missing)))
