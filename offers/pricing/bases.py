"""Evaluates many bases at once for one household, month by month and by VAT class."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from offers.arrays import Flags, Floats, ratio
from offers.pricing.charges import Basis, Measure, Tier
from offers.pricing.setting import Setting
from offers.pricing.vat import vat_rule
from offers.supply.household import STANDARD_PCS

Key = TypeVar("Key", bound=Hashable)
_ALL_USE = Tier()


def distinct(keys: Iterable[Key]) -> tuple[list[Key], NDArray[np.intp]]:
    """The distinct keys, and the position of each given key among them."""
    seen: dict[Key, int] = {}
    positions = np.array([seen.setdefault(key, len(seen)) for key in keys], dtype=np.intp)
    return list(seen), positions


def _column(values: Iterable[float | None]) -> Floats:
    return np.array([np.inf if value is None else value for value in values], dtype=float).reshape(-1, 1)


class BasisTable:
    """Bases turned into columns once, so that evaluating them is a few array operations."""

    def __init__(self, bases: Sequence[Basis]) -> None:
        self.bases = bases
        self.is_energy = _column(basis.measure is Measure.ENERGY for basis in bases) > 0
        self.taxed = _column(not basis.after_vat for basis in bases)
        self.tiers, self.tier_of = distinct(basis.tier or _ALL_USE for basis in bases)
        self.flows, self.flow_of = distinct((basis.measure, basis.hours, basis.index) for basis in bases)
        self.factors, self.factor_of = distinct((b.regulated, b.losses, b.calorific) for b in bases)
        self._above = _column(tier.above for tier in self.tiers)
        self._up_to = _column(tier.up_to for tier in self.tiers)
        self._yearly = _column(tier.yearly for tier in self.tiers) > 0
        self._conditions, self._conditions_of = distinct(basis.conditions for basis in bases)
        self._in_period: tuple[tuple[date, ...], Flags] | None = None

    def active(self, setting: Setting) -> Flags:
        """Basis x month: where it applies."""
        in_period = self._in_period  # most households ask about the same months
        if in_period is None or in_period[0] != setting.period:
            in_period = self._in_period = (setting.period, self._in_time(setting.period))
        met = np.array([needed <= setting.household.conditions for needed in self._conditions], dtype=bool)
        return np.asarray(in_period[1] & met[self._conditions_of, None])

    def _in_time(self, period: tuple[date, ...]) -> Flags:
        times, time_of = distinct(
            (b.after, b.stops_after, b.starts_on, b.ends_on, b.season) for b in self.bases
        )
        applies = [
            [
                after <= elapsed
                and (stop is None or elapsed < stop)
                and (first or date.min) <= month < (end or date.max)
                and (season is None or month.month in season)
                for elapsed, month in enumerate(period)
            ]
            for after, stop, first, end, season in times
        ]
        return np.array(applies, dtype=bool).reshape(-1, len(period))[time_of]

    def shares(self, use: Floats, reduced_up_to: float) -> tuple[Floats, Floats]:
        """Basis x month: the share of its quantity that is in its tier, and in both that and reduced VAT.

        Everything is placed on one line: the amount used so far in the supply year. `use` may have
        further axes in front, for several levels of use at once.
        """
        years = use.reshape(*use.shape[:-1], -1, 12)
        before = (years.cumsum(axis=-1) - years).reshape(use.shape)[..., None, :]
        year, use = years.sum(axis=-1).round(6)[..., None, :1], use[..., None, :]
        origin = np.where(self._yearly, 0, before)
        low = np.maximum(before, origin + self._above)
        high = np.minimum(before + use, origin + self._up_to)
        per_unit = ratio(np.ones(1), use)
        in_tier = np.maximum(high - low, 0) * per_unit
        reduced = np.maximum(np.minimum(high, reduced_up_to) - low, 0) * per_unit
        reached = np.where(self._yearly, year, use)
        in_class = ((reached > self._above) | (self._above == 0)) & (reached <= self._up_to)
        share = np.where(self.is_energy, in_tier[..., self.tier_of, :], in_class[..., self.tier_of, :])
        return share, reduced[..., self.tier_of, :] * self.is_energy * self.taxed


class Sums(NamedTuple):
    """One basis over the whole period."""

    months: list[bool]
    quantity: float
    net: float
    at_reduced_vat: float
    at_standard_vat: float


class Evaluated:
    """Basis x month arrays. The money is for a rate of 1, and NaN where a value is missing."""

    def __init__(self, table: BasisTable, setting: Setting) -> None:
        self._table, self._setting = table, setting
        # No index moves these, so a household's scenarios share them.
        if table not in setting.same_under_any_index:
            vat = vat_rule(setting)
            shares = table.shares(setting.consumption.monthly, vat.reduced_up_to)
            setting.same_under_any_index[table] = (
                vat,
                table.active(setting),
                _factors(table, setting),
                shares,
            )
        self._vat, self._active, factors, (self._share, self._reduced_share) = setting.same_under_any_index[
            table
        ]
        self._flows = np.array([setting.flow(*flow) for flow in table.flows]).reshape(
            -1, 2, len(setting.period)
        )
        self._whole = np.where(self._active, self._flows[table.flow_of, 1] * factors, 0)
        self.gross = self._with_vat(self._whole, self._share, self._reduced_share)

    def _with_vat(self, whole: Floats, share: Floats, reduced_share: Floats) -> Floats:
        vat = self._vat
        return np.asarray(
            whole
            * (share * (1 + vat.standard * self._table.taxed) + reduced_share * (vat.reduced - vat.standard))
        )

    @property
    def net(self) -> Floats:
        return np.asarray(self._whole * self._share)

    def gross_at(self, scales: Floats) -> Floats:
        """Scale x basis: the whole period's gross if all use were multiplied by each scale."""
        use = scales[:, None] * self._setting.consumption.monthly
        whole = self._whole * np.where(self._table.is_energy, scales[:, None, None], 1)
        return np.asarray(
            self._with_vat(whole, *self._table.shares(use, self._vat.reduced_up_to)).sum(axis=-1)
        )

    def sums(self, bases: NDArray[np.intp]) -> Iterator[Sums]:
        return map(Sums, self._active[bases].tolist(), *self._totals[:, bases].tolist())

    @cached_property
    def _totals(self) -> Floats:
        quantity = self._flows[self._table.flow_of, 0] * self._share * self._active
        net, reduced = self.net, self._whole * self._reduced_share
        return np.array(
            [part.sum(axis=1) for part in (quantity, net, reduced, net * self._table.taxed - reduced)]
        )


def _factors(table: BasisTable, setting: Setting) -> Floats:
    with_losses, richness = 1 + setting.rate("lambda"), setting.household.pcs / STANDARD_PCS
    return _column(
        (setting.rate(name) if name else 1) * (with_losses if losses else 1) * (richness if calorific else 1)
        for name, losses, calorific in table.factors
    )[table.factor_of]
