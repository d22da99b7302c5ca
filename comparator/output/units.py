"""A bill line's quantity and rate, in words."""

from django.utils.translation import gettext as _

from comparator.language import euros, language, number
from offers.pricing.bill import Line
from offers.text import format_number


def unit_name(unit: str, quantity: float) -> str:
    if unit == "year":
        return _("year") if quantity == 1 else _("years")
    return {"kW-year": _("kW-year"), "once": _("time"), "EUR": "€"}.get(unit, unit)


def sum_of(line: Line) -> str:
    """`quantity x rate`, with enough decimals that a calculator gives the amount."""
    if line.unit == "EUR":
        return f"{euros(line.quantity)} × {number(line.rate * 100)}%"
    rate = (
        format_number(line.rate, language(), 2)
        if round(line.rate, 2) == round(line.rate, 6)
        else number(line.rate)
    )
    quantity = number(line.quantity, 4 if line.quantity < 10 else 2)
    return f"{quantity}\N{NO-BREAK SPACE}{unit_name(line.unit, line.quantity)} × {rate}\N{NO-BREAK SPACE}€"
