"""Evaluates many bases at once for one household, month by month and by VAT class."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from offers.arrays import Flags, Floats, ratio
from offers.pricing.charges import Basis, Measure, Tier
from offers.pricing.setting import Setting
from offers.pricing.vat import vat_rule
from offers.supply.calendar import calendar_positions
from offers.supply.household import STANDARD_PCS

Key = TypeVar("Key", bound=Hashable)


def distinct(keys: Iterable[Key]) -> tuple[list[Key], NDArray[np.intp]]:
    """The distinct keys, and the position of each given key among them."""
    seen: dict[Key, int] = {}
    positions = np.array([seen.setdefault(key, len(seen)) for key in keys], dtype=np.intp)
    return list(seen), positions


def _column(values: Iterable[float | None]) -> Floats:
    return np.array([np.inf if value is None else value for value in values], dtype=float).reshape(-1, 1)


class Sums(NamedTuple):
    """One basis over the whole period."""

    months: list[bool]
    quantity: float
    net: float
    at_reduced_vat: float
    at_standard_vat: float


@dataclass(frozen=True, eq=False)
class Evaluated:
    """Basis x month arrays. The money is for a rate of 1, and NaN where a value is missing."""

    active: Flags
    quantity: Floats
    net: Floats
    at_reduced_vat: Floats
    at_standard_vat: Floats
    gross: Floats

    def sums(self, bases: NDArray[np.intp]) -> Iterator[Sums]:
        return map(Sums, self.active[bases].tolist(), *self._totals[:, bases].tolist())

    @cached_property
    def _totals(self) -> Floats:
        parts = (self.quantity, self.net, self.at_reduced_vat, self.at_standard_vat)
        return np.array([part.sum(axis=1) for part in parts])


class BasisTable:
    """Bases turned into columns once, so that evaluating them is a few array operations."""

    def __init__(self, bases: Sequence[Basis]) -> None:
        self.bases = bases
        self._after = _column(basis.after for basis in bases)
        self._until = _column(basis.stops_after for basis in bases)
        self._starts_on = _column(basis.starts_on.toordinal() if basis.starts_on else 0 for basis in bases)
        self._ends_on = _column(basis.ends_on.toordinal() if basis.ends_on else None for basis in bases)
        self._is_energy = _column(basis.measure is Measure.ENERGY for basis in bases) > 0
        self._taxed = _column(not basis.after_vat for basis in bases)
        seasons, season_of = distinct(basis.season for basis in bases)
        in_season = [[season is None or month in season for month in range(1, 13)] for season in seasons]
        self._in_season = np.array(in_season, dtype=bool).reshape(-1, 12)[season_of]
        tiers, self._tier_of = distinct(basis.tier or Tier() for basis in bases)
        self._above = _column(tier.above for tier in tiers)
        self._up_to = _column(tier.up_to for tier in tiers)
        self._yearly = _column(tier.yearly for tier in tiers) > 0
        self._conditions, self._conditions_of = distinct(basis.conditions for basis in bases)
        self._flows, self._flow_of = distinct((basis.measure, basis.hours, basis.index) for basis in bases)
        self._factors, self._factor_of = distinct((b.regulated, b.losses, b.calorific) for b in bases)

    def evaluate(self, setting: Setting) -> Evaluated:
        vat = vat_rule(setting)
        active = self._active(setting)
        flows = np.array([setting.flow(*flow) for flow in self._flows]).reshape(-1, 2, len(setting.period))
        quantity, priced = flows[self._flow_of, 0], flows[self._flow_of, 1]
        in_tier, in_tier_reduced = self._tier_shares(setting.consumption.monthly, vat.reduced_up_to)
        share = np.where(
            self._is_energy,
            in_tier[self._tier_of],
            self._in_class(setting.consumption.monthly)[self._tier_of],
        )
        whole = np.where(active, priced * self._factor(setting), 0)
        net = whole * share
        reduced = whole * in_tier_reduced[self._tier_of] * self._is_energy * self._taxed
        standard = net * self._taxed - reduced
        gross = net + reduced * vat.reduced + standard * vat.standard
        return Evaluated(active, quantity * share * active, net, reduced, standard, gross)

    def _active(self, setting: Setting) -> Flags:
        elapsed = np.arange(len(setting.period))
        days = np.array([month.toordinal() for month in setting.period])
        met = np.array([needed <= setting.household.conditions for needed in self._conditions], dtype=bool)
        return np.asarray(
            (elapsed >= self._after)
            & (elapsed < self._until)
            & (days >= self._starts_on)
            & (days < self._ends_on)
            & self._in_season[:, calendar_positions(setting.period)]
            & met[self._conditions_of, None]
        )

    def _factor(self, setting: Setting) -> Floats:
        with_losses, richness = 1 + setting.rate("lambda"), setting.household.pcs / STANDARD_PCS
        return _column(
            (setting.rate(name) if name else 1)
            * (with_losses if losses else 1)
            * (richness if calorific else 1)
            for name, losses, calorific in self._factors
        )[self._factor_of]

    def _in_class(self, use: Floats) -> Flags:
        reached = np.where(self._yearly, round(use[:12].sum(), 6), use)
        return np.asarray(((reached > self._above) | (self._above == 0)) & (reached <= self._up_to))

    def _tier_shares(self, use: Floats, reduced_up_to: float) -> tuple[Floats, Floats]:
        """Tier x month: the share of the month's use in the tier, and in both it and reduced VAT.

        Everything is placed on one line: the amount used so far in the supply year.
        """
        before = use.reshape(-1, 12).cumsum(axis=1).ravel() - use
        origin = np.where(self._yearly, 0, before)
        low = np.maximum(before, origin + self._above)
        high = np.minimum(before + use, origin + self._up_to)
        reduced_high = np.minimum(high, reduced_up_to)
        return ratio(np.maximum(high - low, 0), use), ratio(np.maximum(reduced_high - low, 0), use)
