"""The social bonus in one line, for every household: many who could have it do not know of it."""

import math
from collections.abc import Sequence

from offers.pricing.setting import Setting
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

_LINE = Text(
    "ISEE up to {limit} € ({larger} € with four children)? The social bonus is worth {low:0}–{high:0} € a year "
    "({year}), with any offer: just file the ISEE statement.",
    "ISEE fino a {limit} € ({larger} € con almeno 4 figli)? Il bonus sociale vale {low:0}–{high:0} € l'anno "
    "({year}), con ogni offerta: basta presentare la DSU.",
)
_LOWEST_AND_HIGHEST = {
    Commodity.ELECTRICITY: ("bonus_electricity_1_2", "bonus_electricity_5_up"),
    Commodity.GAS: ("bonus_gas_lowest", "bonus_gas_highest"),
}


def bonus_in_brief(supplies: Sequence[Setting]) -> Text | None:
    """Who gets it, and how much for these supplies together. None for a condominium, or without the figures."""
    homes = [setting for setting in supplies if setting.household.customer is Customer.HOUSEHOLD]
    if not homes:
        return None
    first = homes[0]
    limit = first.rates.last_published("bonus_isee_limit", first.household.as_of)
    larger = first.rate("bonus_isee_limit_four_children")
    ranges = [map(first.rate, _LOWEST_AND_HIGHEST[setting.household.commodity]) for setting in homes]
    low, high = map(sum, zip(*ranges, strict=True))
    if limit is None or math.isnan(larger + low + high):
        return None
    return _LINE.format(limit=limit.value, larger=larger, low=low, high=high, year=str(limit.valid_from.year))
