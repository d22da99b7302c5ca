"""An air-to-water heat pump that gives the heat which the gas boiler gave."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache

import numpy as np

from offers.arrays import Floats
from offers.changes.gas_uses import GasUses
from offers.changes.profile import UseProfile
from offers.changes.provinces import Province
from offers.data import read_rows

HEAT_PER_SMC = 9  # kWh: 10.7 in the gas, through a boiler of 84 %
COLDER_WHEN_HEATING = 2  # degrees under the month's mean
HOT_WATER = 50  # degrees
COLD_DAY = 1.5  # our own assumption: the coldest day's draw over that of its month's mean day
_LEAST_LIFT = 15


class Emitter(StrEnum):
    RADIATORS = "radiators"
    FLOOR = "floor"


@dataclass(frozen=True)
class HeatPump:
    emitter: Emitter = Emitter.RADIATORS
    cop: float | None = None  # over the season, for heating; for hot water if there is no heating
    hot_water: bool = True


@dataclass(frozen=True, eq=False)
class PumpYear:
    """The electricity that it draws, by month from January."""

    heating: Floats
    hot_water: Floats
    heating_hours: Floats  # month x hour: shares of a day
    heating_cop: float | None
    hot_water_cop: float | None

    @property
    def kwh(self) -> float:
        return float(self.heating.sum() + self.hot_water.sum())

    @property
    def kw(self) -> Floats:
        """In each hour of a cold day."""
        a_month = (
            COLD_DAY * self.heating[:, None] * self.heating_hours + self.hot_water[:, None] * _water_hours()
        )
        return np.asarray(a_month.max(axis=0) / 31)


def cop_at(water: Floats | float, outdoors: Floats) -> Floats:
    """When2Heat's curve, with its correction for real installations."""
    lift = np.maximum(water - outdoors, _LEAST_LIFT)
    return np.asarray(0.85 * (6.08 - 0.0941 * lift + 0.000464 * lift**2))


def pump_year(
    pump: HeatPump, gas: GasUses, province: Province, heat_per_smc: float = HEAT_PER_SMC
) -> PumpYear:
    outdoors = province.temperatures - COLDER_WHEN_HEATING
    water = 40 - outdoors if pump.emitter is Emitter.RADIATORS else 30 - outdoors / 2
    heating, heating_cop = _drawn(gas.heating * heat_per_smc, cop_at(water, outdoors), pump.cop)
    hot_water, hot_water_cop = _drawn(
        gas.hot_water * heat_per_smc * pump.hot_water,
        cop_at(HOT_WATER, province.temperatures),
        None if heating_cop else pump.cop,
    )
    up_to, hours = _heat_hours()
    rows = np.minimum(np.searchsorted(up_to, province.temperatures), len(up_to) - 1)
    return PumpYear(heating, hot_water, hours[rows], heating_cop, hot_water_cop)


def with_heat_pump(use: UseProfile, year: PumpYear) -> UseProfile:
    return use.plus(year.heating, year.heating_hours).plus(year.hot_water, _water_hours())


def _drawn(heat: Floats, cops: Floats, given: float | None) -> tuple[Floats, float | None]:
    """The electricity, and the seasonal COP. One that is given keeps the curve's seasons."""
    electricity = heat / cops
    if not electricity.any():
        return electricity, None
    seasonal = float(heat.sum() / electricity.sum())
    return (electricity * seasonal / given, given) if given else (electricity, seasonal)


def _water_hours() -> Floats:
    """On the warmest days, all the heat goes into hot water."""
    return np.asarray(_heat_hours()[1][-1])


@cache
def _heat_hours() -> tuple[Floats, Floats]:
    """Mean temperatures, and for a day up to each, its heat's shares by hour."""
    table = np.array([list(row.values()) for row in read_rows("heat_hours.csv")], dtype=float)
    return table[:, 0], table[:, 1:] / table[:, 1:].sum(axis=1, keepdims=True)
