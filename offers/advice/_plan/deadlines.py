"""When to sign, so that a new supply starts on a given first of the month.

The days are our arithmetic: a seller first waits out the cooling-off period, and then the switch takes its own time.
"""

from datetime import date, timedelta

from offers._rights import RIGHTS
from offers.months import add_months
from offers.supply.commodity import Commodity

_TO_SWITCH_ELECTRICITY = timedelta(days=RIGHTS["electricity_switch"])
_COOLING_OFF = timedelta(days=RIGHTS["cooling_off"])
_GAS_SIGNING_DAY = RIGHTS["gas_signing_day"]  # of the month before last


def last_day_to_sign(commodity: Commodity, start: date) -> date:
    if commodity is Commodity.GAS:
        return add_months(start, -2).replace(day=_GAS_SIGNING_DAY)
    return start - _TO_SWITCH_ELECTRICITY


def day_to_sign_by(commodity: Commodity, start: date, today: date) -> date | None:
    """The safe day; the last one, if the safe one has gone; None if both have."""
    last = last_day_to_sign(commodity, start)
    safe = last if commodity is Commodity.GAS else last - _COOLING_OFF
    return next((day for day in (safe, last) if day >= today), None)


def months_out_of_reach(commodity: Commodity, today: date) -> int:
    """The whole months, from the next one, that pass before a contract signed today can start."""
    if commodity is not Commodity.GAS:
        return 0  # it can start on any day, within three weeks
    return 1 if today.day <= _GAS_SIGNING_DAY else 2


def can_start_before(commodity: Commodity, day: date, today: date) -> bool:
    """Whether a contract signed today could start before `day`, which is a first of the month."""
    if commodity is Commodity.GAS:
        return last_day_to_sign(commodity, add_months(day, -1)) >= today
    return today + _TO_SWITCH_ELECTRICITY < day
