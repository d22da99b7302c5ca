"""The unit and plausible range of each number in a request."""

from offers.advice.risk import HIGHEST_LEVEL
from offers.market.indices import MWH_PER_SMC
from offers.numbers import Quantity
from offers.supply.household import MAX_YEARLY_USE, Commodity

_OTHER_PRICE_UNITS = {
    Commodity.ELECTRICITY: (("€/MWh", 0.001), ("cent/kWh", 0.01)),
    Commodity.GAS: (("€/MWh", MWH_PER_SMC), ("cent/Smc", 0.01)),
}
_HIGHEST_PRICE = {Commodity.ELECTRICITY: 2.5, Commodity.GAS: 6}

POWER = Quantity("kW", 0.5, 30, mistaken_for=(("W", 0.001),))
BAND_WEIGHT = Quantity("", 0, MAX_YEARLY_USE, grouped=True)
DWELLINGS = Quantity("", 0, 1000, grouped=True, whole=True)
SHARED_BY = Quantity("", 1, 1000, grouped=True, whole=True)
PCS = Quantity("GJ/Smc", 0.03, 0.1, mistaken_for=(("MJ/Smc", 0.001),))
COEFFICIENT_C = Quantity("", 0.7, 2)
FEE = Quantity("EUR", -2000, 5000, grouped=True)
SUM = Quantity("EUR", 0, 5000, grouped=True)
CONTRACT_MONTHS = Quantity("months", 0, 600, whole=True)
TERMS_MONTHS = Quantity("months", 1, 600, whole=True)
PEOPLE = Quantity("", 1, 12, whole=True)
FLOOR_AREA = Quantity("m²", 15, 1000, grouped=True)
LIMIT = Quantity("", 0, 100, whole=True)
OFFSET = Quantity("", 0, 1_000_000, grouped=True, whole=True)


def use(commodity: Commodity) -> Quantity:
    return Quantity(commodity.unit, 0, MAX_YEARLY_USE, grouped=True)


def index_level(commodity: Commodity) -> Quantity:
    highest = HIGHEST_LEVEL[commodity.index]
    return Quantity(f"EUR/{commodity.unit}", 0, highest, mistaken_for=_OTHER_PRICE_UNITS[commodity])


def price(commodity: Commodity, *, is_spread: bool) -> Quantity:
    lowest, highest = -0.5 if is_spread else 0, _HIGHEST_PRICE[commodity]
    return Quantity(f"EUR/{commodity.unit}", lowest, highest, mistaken_for=_OTHER_PRICE_UNITS[commodity])
