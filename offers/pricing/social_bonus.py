"""The social bonus. It depends on neither offer nor use, so it is described and never priced."""

import math
from collections.abc import Iterator

from offers.pricing.conditions import VULNERABLE
from offers.pricing.setting import Setting
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Note, Text

_BONUS = Text(
    "Social bonus ({year}): with an ISEE up to {limit} €, or {larger} € with four or more children, you get "
    "{amounts} once you file the yearly ISEE statement. It is the same with every offer, and is not in these totals.",
    "Bonus sociale ({year}): con un ISEE fino a {limit} €, o {larger} € con almeno quattro figli, ricevi "
    "{amounts} presentando la DSU dell'anno. È uguale con ogni offerta, e non è compreso in questi totali.",
)
_AMOUNTS = {
    Commodity.ELECTRICITY: Text(
        "{bonus_electricity_1_2:eur} a year for one or two people, {bonus_electricity_3_4:eur} for three or four, "
        "and {bonus_electricity_5_up:eur} for more,",
        "{bonus_electricity_1_2:eur} l'anno per una o due persone, {bonus_electricity_3_4:eur} per tre o quattro "
        "e {bonus_electricity_5_up:eur} oltre,",
    ),
    Commodity.GAS: Text(
        "{bonus_gas_lowest:eur} to {bonus_gas_highest:eur} a year, by family, use and climate,",
        "da {bonus_gas_lowest:eur} a {bonus_gas_highest:eur} l'anno, secondo famiglia, uso e clima,",
    ),
}
_RATES = {
    Commodity.ELECTRICITY: ("bonus_electricity_1_2", "bonus_electricity_3_4", "bonus_electricity_5_up"),
    Commodity.GAS: ("bonus_gas_lowest", "bonus_gas_highest"),
}
_NO_FIGURES = Text(
    "With a low ISEE you also get the social bonus. It is the same with every offer, and is not in these totals.",
    "Con un ISEE basso ricevi anche il bonus sociale. È uguale con ogni offerta, e non è compreso in questi totali.",
)


def social_bonus_notes(setting: Setting) -> Iterator[Note]:
    household = setting.household
    if VULNERABLE.key not in household.conditions or household.customer is not Customer.HOUSEHOLD:
        return
    limit = setting.rates.last_published("bonus_isee_limit", household.as_of)
    larger = setting.rate("bonus_isee_limit_four_children")
    amounts = {name: setting.rate(name) for name in _RATES[household.commodity]}
    if limit is None or math.isnan(larger + sum(amounts.values())):
        yield Note(_NO_FIGURES)
        return
    sums = _AMOUNTS[household.commodity].format(**amounts)
    yield Note(_BONUS.format(year=str(limit.valid_from.year), limit=limit.value, larger=larger, amounts=sums))
