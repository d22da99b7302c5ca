"""Evaluates many bases at once for one household, month by month and by VAT class."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from offers.arrays import Flags, Floats
from offers.pricing.charges import Basis, Measure, Tier
from offers.pricing.setting import Setting
from offers.pricing.vat import vat_rule
from offers.supply.calendar import Hours, hours_mask
from offers.supply.household import STANDARD_PCS

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")
_ALL_USE = Tier()
_MEASURES = (Measure.ENERGY, Measure.TIME, Measure.POWER, Measure.ONCE)
_MOST_REMEMBERED = 32


def distinct(keys: Iterable[Key]) -> tuple[list[Key], NDArray[np.intp]]:
    """The distinct keys, and the position of each given key among them."""
    seen: dict[Key, int] = {}
    positions = np.array([seen.setdefault(key, len(seen)) for key in keys], dtype=np.intp)
    return list(seen), positions


def _column(values: Iterable[float | None]) -> Floats:
    return np.array([np.inf if value is None else value for value in values], dtype=float).reshape(-1, 1)


def _hours_of(measure: Measure, hours: Hours | None) -> Floats:
    """Day type x hour: 1 where use counts."""
    mask = np.full((3, 24), float(measure is Measure.ENERGY))
    return np.asarray(mask * hours_mask(hours)) if hours else mask


def by_basis(monthly: Floats) -> Floats:
    """Sums over the months. On rows this short, `sum` is several times slower."""
    return np.asarray(np.einsum("bm->b", monthly))


def _paired(monthly: Floats, weights: Floats) -> Floats:
    """`by_basis` of a product, without making it."""
    return np.asarray(np.einsum("bm,bm->b", monthly, weights))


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
        # The first class holds a use of zero.
        self._class_above = np.where(self._above == 0, -np.inf, self._above)
        self._monthly = _column(not tier.yearly for tier in self.tiers) > 0
        self._share_of = self.tier_of + len(self.tiers) * self.is_energy[:, 0]
        self._has_tiers = self.tiers != [_ALL_USE]
        self._may_be_reduced = self.is_energy * self.taxed
        self._conditions, self._conditions_of = distinct(basis.conditions for basis in bases)
        self._in_period = lru_cache(maxsize=8)(self._in_time)  # most households ask about the same months
        self._masks = np.array([_hours_of(measure, hours) for measure, hours, _index in self.flows]).reshape(
            -1, 72
        )
        self._measures = [_column(measure is one for measure, *_ in self.flows) for one in _MEASURES]
        self._remembered: dict[Hashable, Any] = {}

    def active(self, setting: Setting) -> Flags:
        """Basis x month: where it applies."""
        in_period = self._in_period(setting.period)
        met = [needed <= setting.household.conditions for needed in self._conditions]
        return in_period if all(met) else in_period & np.array(met)[self._conditions_of, None]

    def quantities(self, setting: Setting) -> Floats:
        """Flow x month."""
        energy, time, power, once = self._measures
        each_month = (time + power * setting.household.power_kw) / 12 + once
        hourly = setting.consumption.hourly
        if hourly is None:
            return np.asarray(energy * setting.consumption.monthly + each_month)
        return np.asarray(np.einsum("fh,mh->fm", self._masks, hourly.reshape(len(hourly), -1)) + each_month)

    def at_index_prices(self, quantities: Floats, setting: Setting) -> Floats:
        """Flow x month: each quantity, times its index if it has one."""
        prices, by_the_hour = self._remember(setting.prices_key, lambda: self._index_prices(setting))
        flows = quantities * prices
        for at in by_the_hour:
            flows[at] = setting.flow(*self.flows[at])[1]
        return np.asarray(flows)

    def _index_prices(self, setting: Setting) -> tuple[Floats, list[int]]:
        """Flow x month, and the flows whose price depends on when the household uses its energy."""
        prices, by_the_hour = np.ones((len(self.flows), len(setting.period))), []
        for at in np.unique(self.flow_of[self._in_period(setting.period).any(axis=1)]).tolist():
            _measure, hours, index = self.flows[at]
            if index and index.follows_the_use:
                by_the_hour.append(at)
            elif index:
                prices[at] = setting.index_price(hours, index)
        return prices, by_the_hour

    def multipliers(self, setting: Setting) -> Floats:
        """A column: each basis's regulated rate, losses and calorific adjustment."""
        key = (setting.rates, setting.household.as_of, setting.household.pcs)
        return self._remember(key, lambda: _factors(self, setting))

    def _remember(self, key: Hashable, work_out: Callable[[], Value]) -> Value:
        """For what is the same for most households on one day."""
        value: Value | None = self._remembered.get(key)
        if value is None:
            if len(self._remembered) >= _MOST_REMEMBERED:
                self._remembered.clear()
            value = self._remembered[key] = work_out()
        return value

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
        if not (self._has_tiers or reduced_up_to):
            shape = (*use.shape[:-1], len(self.bases), use.shape[-1])
            return np.ones(shape), np.zeros(shape)
        in_tier, in_class, reduced = self._shares_by_tier(use, reduced_up_to)
        share: Floats = np.concatenate([in_class, in_tier], axis=-2, dtype=float).take(
            self._share_of, axis=-2
        )
        if reduced is None:
            return share, np.zeros(share.shape)
        return share, reduced.take(self.tier_of, axis=-2) * self._may_be_reduced

    def _shares_by_tier(self, use: Floats, reduced_up_to: float) -> tuple[Floats, Flags, Floats | None]:
        years = use.reshape(*use.shape[:-1], -1, 12)
        so_far = years.cumsum(axis=-1)
        before = (so_far - years).reshape(use.shape)[..., None, :]
        year, use = so_far[..., :1, -1:].round(6), use[..., None, :]
        origin = before * self._monthly
        low = np.maximum(before, origin + self._above)
        high = np.minimum(before + use, origin + self._up_to)
        per_unit = 1 / np.where(use > 0, use, np.inf)
        in_tier = np.maximum(high - low, 0) * per_unit
        reached = np.where(self._monthly, use, year)
        in_class = (reached > self._class_above) & (reached <= self._up_to)
        reduced = np.maximum(np.minimum(high, reduced_up_to) - low, 0) * per_unit if reduced_up_to else None
        return in_tier, in_class, reduced


class Sums(NamedTuple):
    """One basis over the whole period."""

    months: list[bool]
    quantity: float
    net: float
    at_reduced_vat: float
    at_standard_vat: float


class _WithoutIndex:
    """All that no index moves, which a household's scenarios therefore share."""

    def __init__(self, setting: Setting, table: BasisTable) -> None:
        self.vat, self.active = vat_rule(setting), table.active(setting)
        self.factors = np.where(self.active, table.multipliers(setting), 0)
        self.share, self.reduced_share = table.shares(setting.consumption.monthly, self.vat.reduced_up_to)
        self.with_vat = self.factors * self.vat_weights(table, self.share, self.reduced_share)
        self.quantities = table.quantities(setting)

    def vat_weights(self, table: BasisTable, share: Floats, reduced_share: Floats) -> Floats:
        weights = share * (1 + self.vat.standard * table.taxed)
        if self.vat.reduced_up_to:
            weights += reduced_share * (self.vat.reduced - self.vat.standard)
        return np.asarray(weights)


class Evaluated:
    """Basis x month arrays. The money is for a rate of 1, and NaN where a value is missing."""

    def __init__(self, table: BasisTable, setting: Setting) -> None:
        # Not the setting itself, which keeps this object: a cycle would hold the arrays long after the request.
        self._table, self._use = table, setting.consumption.monthly
        self._fixed = setting.once_for_all_scenarios(_WithoutIndex, table)
        flows = table.at_index_prices(self._fixed.quantities, setting)
        self._flows = flows.take(table.flow_of, axis=0)
        if math.isnan(flows.sum()):  # a value is missed only in the months that need it
            self._flows = np.where(self._fixed.active, self._flows, 0)
        self.gross: Floats = self._flows * self._fixed.with_vat

    @property
    def _whole(self) -> Floats:
        return np.asarray(self._flows * self._fixed.factors)

    @property
    def net(self) -> Floats:
        return np.asarray(self._whole * self._fixed.share)

    def gross_at(self, scales: Floats) -> Floats:
        """Scale x basis: the whole period's gross if all use were multiplied by each scale."""
        table, fixed = self._table, self._fixed
        use = scales[:, None] * self._use
        weights = fixed.vat_weights(table, *table.shares(use, fixed.vat.reduced_up_to))
        scaled = np.where(table.is_energy[:, 0], scales[:, None], 1)
        return np.asarray(np.einsum("bm,sbm->sb", self._whole, weights) * scaled)

    def sums(self, bases: NDArray[np.intp]) -> Iterator[Sums]:
        return map(
            Sums, self._fixed.active.take(bases, axis=0).tolist(), *self._totals.take(bases, axis=1).tolist()
        )

    @cached_property
    def _totals(self) -> Floats:
        fixed = self._fixed
        quantities, whole = fixed.quantities.take(self._table.flow_of, axis=0), self._whole
        quantity, net = _paired(quantities * fixed.active, fixed.share), _paired(whole, fixed.share)
        reduced = _paired(whole, fixed.reduced_share)
        return np.array([quantity, net, reduced, net * self._table.taxed[:, 0] - reduced])


def _factors(table: BasisTable, setting: Setting) -> Floats:
    with_losses, richness = 1 + setting.rate("lambda"), setting.household.pcs / STANDARD_PCS
    factors = [
        (setting.rate(name) if name else 1) * (with_losses if losses else 1) * (richness if calorific else 1)
        for name, losses, calorific in table.factors
    ]
    return np.array(factors, dtype=float)[table.factor_of, None]
