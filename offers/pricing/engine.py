"""The one engine. Rankings, scenarios and itemised bills are all views of `Costs`."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from offers.arrays import Flags, Floats
from offers.pricing.bases import BasisTable, Evaluated, Sums, by_basis, distinct
from offers.pricing.charges import Charge, Group, Measure
from offers.pricing.regulated import Tariff, regulated_charges, tariff_of
from offers.pricing.setting import Setting
from offers.pricing.sparse import SparseMatrix
from offers.pricing.vat import vat_rate_names
from offers.text import Refused, Text

# A confirmed fixed price has been seen at 56 % of the index, and a record that lacked its price at 3 %.
DOUBTFUL_SHARE_OF_INDEX, IMPLAUSIBLE_SHARE_OF_INDEX = 0.5, 0.25


# The few offers of a comparison have the same bases for household after household.
_basis_table = lru_cache(maxsize=128)(BasisTable)


class ChargeTable:
    """Rows of charges as a sparse matrix of rates over their distinct bases. Holds no household."""

    def __init__(self, rows: Sequence[Sequence[Charge]], all_inclusive: Sequence[bool] | None = None) -> None:
        self.rows = rows
        self.all_inclusive = np.array(all_inclusive or [False] * len(rows), dtype=np.intp)
        bases, self.basis_of = distinct(charge.basis for row in rows for charge in row)
        self.bases = _basis_table(tuple(bases))
        self.rate = np.array([charge.rate for row in rows for charge in row], dtype=float)
        lengths = np.array([len(row) for row in rows], dtype=np.intp)
        self.row_of = np.repeat(np.arange(len(rows)), lengths)
        self._starts = [0, *lengths.cumsum().tolist()]
        self._matrix = SparseMatrix(self.row_of, self.basis_of, self.rate, len(rows))

    def span(self, row: int) -> slice:
        return slice(self._starts[row], self._starts[row + 1])

    def _entries(self, row: int) -> tuple[Floats, NDArray[np.intp]]:
        """A row's rates, and where their bases are."""
        span = self.span(row)
        return self.rate[span], self.basis_of[span]

    def times(self, by_basis: Floats, rates: Floats | None = None) -> Floats:
        """The sparse product: each row's rates times its bases' values."""
        if rates is None:
            return self._matrix.times(by_basis)
        return SparseMatrix(self.row_of, self.basis_of, rates, len(self.rows)).times(by_basis)

    @cached_property
    def energy_matrix(self) -> SparseMatrix:
        return SparseMatrix(self.row_of, self.basis_of, self.energy_rate, len(self.rows))

    @cached_property
    def energy_rate(self) -> Floats:
        """The rates of the charges that pay for the energy itself; zero for the others."""
        is_price = [
            basis.measure is Measure.ENERGY and (basis.regulated or "pe_").startswith("pe_")
            for basis in self.bases.bases
        ]
        counted = np.array(is_price, dtype=bool)[self.basis_of] | (self.all_inclusive[self.row_of] > 0)
        return np.asarray(self.rate * counted)


class Item(NamedTuple):
    """A charge that applies in the period, with its basis summed over the months."""

    charge: Charge
    sums: Sums


class _Priced:
    """A table's own charges in one setting, without the regulated ones."""

    def __init__(self, table: ChargeTable, setting: Setting) -> None:
        self.table, self.evaluated = table, Evaluated(table.bases, setting)
        self.totals = table.times(by_basis(self.evaluated.gross))
        self._items: dict[int, list[Item]] = {}
        self._monthly: dict[int, Floats] = {}

    def monthly(self, row: int) -> Floats:
        if row not in self._monthly:
            rates, bases = self.table._entries(row)
            self._monthly[row] = rates @ self.evaluated.gross.take(bases, axis=0)
        return self._monthly[row]

    def items(self, row: int) -> list[Item]:
        if row not in self._items:
            sums = self.evaluated.sums(self.table._entries(row)[1])
            pairs = zip(self.table.rows[row], sums, strict=True)
            self._items[row] = [Item(charge, sums) for charge, sums in pairs if any(sums.months)]
        return self._items[row]


class Costs:
    """Whole bills, regulated part included, for each row of a table. NaN marks a row lacking a value."""

    def __init__(self, table: ChargeTable, setting: Setting) -> None:
        self.table, self.setting = table, setting
        self._regulated = setting.once_for_all_scenarios(_regulated_part, None)
        self._offers = _Priced(table, setting)
        self.totals: Floats = self._offers.totals + self._regulated.totals[table.all_inclusive]

    def monthly(self, row: int) -> Floats:
        return self._offers.monthly(row) + self._regulated.monthly(self._offers.table.all_inclusive[row])

    def own_total(self, row: int) -> float:
        """The row's own charges, with their VAT."""
        return float(self._offers.totals[row])

    @property
    def shared_total(self) -> float:
        """Network, system charges and excise, with their VAT: the same with every supplier."""
        return float(self._regulated.totals[0])

    def one_offs(self, row: int) -> Floats:
        """The part of `monthly` that is charged or credited only once."""
        is_once = [charge.basis.measure is Measure.ONCE for charge in self.table.rows[row]]
        if not any(is_once):
            return np.zeros(len(self.setting.period))
        rates, bases = self.table._entries(row)
        return np.asarray((rates * is_once) @ self._offers.evaluated.gross[bases])

    def totals_at(self, scales: Floats) -> Floats:
        """Scale x row: the totals if all use were multiplied by each scale."""
        offers, regulated = (
            np.array([part.table.times(gross) for gross in part.evaluated.gross_at(scales)])
            for part in (self._offers, self._regulated)
        )
        return np.asarray(offers + regulated[:, self._offers.table.all_inclusive])

    def own_items(self, row: int) -> list[Item]:
        return self._offers.items(row)

    def regulated_items(self, row: int | None = None) -> list[Item]:
        return self._regulated.items(0 if row is None else int(self._offers.table.all_inclusive[row]))

    @cached_property
    def too_cheap(self) -> Flags:
        """Rows whose energy costs far less than it does wholesale: the mark of a mistake in the terms."""
        return self._energy_under(IMPLAUSIBLE_SHARE_OF_INDEX)

    @cached_property
    def very_cheap(self) -> Flags:
        """Rows whose energy costs so little that it is worth checking."""
        return self._energy_under(DOUBTFUL_SHARE_OF_INDEX)

    @property
    def energy_costs(self) -> Floats:
        """What each row charges for the energy itself, before VAT."""
        return self._energy_and_wholesale[0]

    def _energy_under(self, share: float) -> Flags:
        paid, wholesale = self._energy_and_wholesale
        return np.asarray(paid < share * wholesale)

    @cached_property
    def _energy_and_wholesale(self) -> tuple[Floats, float]:
        setting, table = self.setting, self.table
        index, use = setting.household.commodity.index_name, setting.consumption.monthly
        # A reader who tries a very high index must not make every fixed price look like a mistake.
        wholesale = setting.series(index) @ use
        if setting.curves.given or setting.curves.scale != 1:
            wholesale = np.fmin(wholesale, setting.stored_series(index) @ use)
        return table.energy_matrix.times(by_basis(self._offers.evaluated.net)), float(wholesale)


def _regulated_part(setting: Setting, _key: None) -> _Priced:
    table = _regulated_table(tariff_of(setting.household, setting.rates))
    priced = _Priced(table, setting)
    if np.isnan(priced.totals[0]):
        raise _no_rates(table.rows[0], setting)
    return priced


@lru_cache(maxsize=256)
def _regulated_table(tariff: Tariff) -> ChargeTable:
    """Row 0 goes with an ordinary offer; row 1, the taxes alone, with an all-inclusive one."""
    charges = regulated_charges(tariff)
    return ChargeTable([charges, [charge for charge in charges if charge.group is Group.TAXES]])


def _no_rates(charges: Sequence[Charge], setting: Setting) -> Refused:
    names = {charge.basis.regulated or "" for charge in charges} | set(vat_rate_names(setting.household))
    missing = sorted(name for name in names if np.isnan(setting.rate(name)))
    starts = [start for name in missing if (start := setting.rates.known_from(name))]
    if len(starts) == len(missing):
        reason = Text(
            "We have no regulated rates for that date. Choose {first} or later.",
            "Non abbiamo le tariffe regolate per quella data. Scegli una data {first:from} in poi.",
        )
        return Refused("as_of", reason.format(first=max(starts)))
    reason = Text(
        "These regulated rates are missing, and the site's administrator must enter them: {names}.",
        "Mancano queste tariffe regolate, che l'amministratore del sito deve inserire: {names}.",
    )
    return Refused("as_of", reason.format(names=tuple(missing)))
