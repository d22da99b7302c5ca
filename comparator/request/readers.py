"""Readers of single request values. Each refuses with a message in the reader's language."""

import re
from collections.abc import Callable, Iterable
from datetime import date
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from offers.numbers import BadValue, Quantity
from offers.supply.places import Place, find_place
from offers.text import Refused

Value = TypeVar("Value")
FIRST_YEAR, LAST_YEAR = 2000, 2100


def one_of(choices: Iterable[Value]) -> Callable[[Any], Value]:
    by_spelling = {str(choice).casefold(): choice for choice in choices}

    def read(typed: Any) -> Value:
        spelling = str(int(typed) if isinstance(typed, float) and typed.is_integer() else typed)
        if (key := spelling.strip().casefold()) in by_spelling:
            return by_spelling[key]
        raise ValueError(
            _("Choose one of: %(choices)s.") % {"choices": ", ".join(map(str, by_spelling.values()))}
        )

    return read


def yes_or_no(typed: Any) -> bool:
    spelling = str(typed).strip().casefold()
    if spelling not in ("true", "yes", "sì", "si", "1", "false", "no", "0"):
        raise ValueError(_("Answer true or false."))
    return spelling not in ("false", "no", "0")


def words(longest: int) -> Callable[[Any], str]:
    def read(typed: Any) -> str:
        text = " ".join(typed.split()) if isinstance(typed, str) else ""
        # Emoji joiners aside, what cannot be printed cannot go in a page or a spreadsheet either.
        if not 0 < len(text) <= longest or not text.replace("\u200d", "").isprintable():
            raise ValueError(_("Enter text of at most %(count)s characters.") % {"count": longest})
        return text

    return read


def day(typed: Any) -> date:
    return _date(typed, _("Enter a date such as 2026-12-31 or 31/12/2026."))


def month(typed: Any) -> date:
    text = typed.strip() if isinstance(typed, str) else ""
    if re.fullmatch(r"\d{4}-\d\d?", text):
        text += "-01"
    elif re.fullmatch(r"\d\d?[/.-]\d{4}", text):
        text = "01/" + text
    return _date(text, _("Enter a month such as 06/2027.")).replace(day=1)


def _date(typed: Any, otherwise: str) -> date:
    parts = re.fullmatch(
        r"(\d{1,4})[/.-](\d\d?)[/.-](\d{1,4})", typed.strip() if isinstance(typed, str) else ""
    )
    try:
        first, second, third = map(int, parts.groups() if parts else ())
        found = date(first, second, third) if first > 31 else date(third, second, first)
    except ValueError:
        raise ValueError(otherwise) from None
    if not FIRST_YEAR <= found.year <= LAST_YEAR:
        raise ValueError(
            _("The year must be from %(first)s to %(last)s.") % {"first": FIRST_YEAR, "last": LAST_YEAR}
        )
    return found


def place(typed: Any) -> Place:
    if isinstance(typed, int) and not isinstance(typed, bool) and 0 < typed < 1_000_000:
        typed = f"{typed:06}"  # JSON numbers cannot keep an ISTAT code's leading zeros
    try:
        return find_place(words(100)(typed))
    except Refused as refusal:
        raise BadValue(refusal.reason) from None


def split_numbers(typed: str) -> list[str]:
    """Values parted by spaces, semicolons, slashes or line breaks; by commas only if nothing else parts them."""
    parts = [part.rstrip(",") for part in re.split(r"[\s;/]+", typed.strip()) if part.rstrip(",")]
    return parts[0].split(",") if len(parts) == 1 and parts[0].count(",") > 1 else parts


def numbers(typed: Any, quantity: Quantity, count: int) -> tuple[float, ...]:
    values = split_numbers(typed) if isinstance(typed, str) else typed
    if not isinstance(values, list | tuple) or len(values) != count:
        given = len(values) if isinstance(values, list | tuple) else 1
        raise ValueError(_("Enter %(count)s values; there are %(given)s.") % {"count": count, "given": given})
    return tuple(quantity.read(value) for value in values)
