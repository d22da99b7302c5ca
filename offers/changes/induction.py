"""An induction hob in place of a gas one."""

import numpy as np

from offers.changes.gas_uses import GasUses
from offers.changes.profile import UseProfile

HOB_KWH_PER_SMC = 4.5  # 4 to 5: the pan gets 85 % of the electricity, and 32 to 40 % of the gas
# Our own assumptions: what the hob adds to the home's peak, and the shares of lunch and dinner.
_PEAK_KW = 1.5
_MEALS = {12: 0.2, 13: 0.2, 19: 0.3, 20: 0.3}
_BY_HOUR = np.array([_MEALS.get(hour, 0) for hour in range(24)])
HOB_KW = np.where(_BY_HOUR > 0, _PEAK_KW, 0)  # by hour


def with_induction(use: UseProfile, gas: GasUses, kwh_per_smc: float = HOB_KWH_PER_SMC) -> UseProfile:
    return use.plus(gas.cooking * kwh_per_smc, _BY_HOUR)
