"""A cell of a sheet of supplies, in the words of a request. Numbers stay as typed, for the one validation."""

import re
from collections.abc import Mapping
from typing import Any

from offers.numbers import BadValue
from offers.readers import cells
from offers.readers._supplies.headings import FEES, VARIABLE, Column, Heading
from offers.text import Text

_POSTCODE_DIGITS = 5
_NOTHING = frozenset(("", "-", "–", "—", "/", "n/a", "n.a.", "n.d.", "nd", "n/d"))
_EXPONENT = re.compile(r"\d[eE][+-]?\d+$")
_ON_AN_INDEX = re.compile(r"(pun|psv)\s*([+−-].+)", re.IGNORECASE)
_PERIOD = re.compile(
    r"\s*(?:/|\b(?:al|all'|l'|a|per)\s*)\s*(?:(?P<month>mese|month)|anno|year)$", re.IGNORECASE
)
_NOT_AMONG = Text(
    "“{cell}” is not understood. Write {choices}.", "«{cell}» non è riconosciuto. Scrivi {choices}."
)
_NO_RESULT = Text(
    "“{cell}” is a formula with no result. Write its value.",
    "«{cell}» è una formula senza risultato. Scrivi il valore.",
)
_WHICH_MONTH = Text(
    "“{cell}” could be either of two months. Write just the month and the year, such as 03/2027.",
    "«{cell}» può indicare due mesi diversi. Scrivi solo mese e anno, come 03/2027.",
)


def _spellings(meanings: Mapping[Any, str]) -> dict[str, Any]:
    return {word: meaning for meaning, words in meanings.items() for word in words.split(", ")}


_YES_OR_NO = _spellings({True: "si, s, yes, y, true, vero, 1", False: "no, n, false, falso, 0"})
_INDICES = _spellings(
    {
        "PUN": "pun, pun index",
        "PSV": "psv",
        VARIABLE: "variabile, variable",
        None: "fisso, fixed, no, nessuno, none",
    }
)
_INDEX_WORDS = _INDICES, Text("PUN or PSV, or leave it empty", "PUN o PSV, o lascia vuoto")
_CHOICES: dict[Column, tuple[dict[str, Any], Text]] = {
    Column.COMMODITY: (
        _spellings(
            {
                "electricity": "luce, electricity, elettricita, energia elettrica, elettrica, ee",
                "gas": "gas, gas naturale, metano, gas metano",
            }
        ),
        Text("electricity or gas, one in each row", "luce o gas, una fornitura per riga"),
    ),
    Column.CUSTOMER: (
        _spellings(
            {
                "household": "casa, home, household, abitazione, domestico, famiglia",
                "condominium": "condominio, condominium, condominiale, parti comuni",
            }
        ),
        Text("home or condominium", "casa o condominio"),
    ),
    Column.RESIDENT: (
        _YES_OR_NO | _spellings({True: "residente, resident", False: "non residente, non resident"}),
        Text("yes or no", "sì o no"),
    ),
    Column.WHOLLY_RESIDENTIAL: (_YES_OR_NO, Text("yes or no", "sì o no")),
    Column.INDEX: _INDEX_WORDS,
    Column.RENEWAL_INDEX: _INDEX_WORDS,
}


def is_empty(cell: Any) -> bool:
    return cells.text(cell).casefold() in _NOTHING


def supply_named(words: str) -> str | None:
    """The commodity that a sheet's name stands for, if any."""
    return _CHOICES[Column.COMMODITY][0].get(cells.heading(words))


def index_and_mark_up(cell: Any) -> tuple[str, str] | None:
    """The parts of a price written as "PUN + 0,02"."""
    found = _ON_AN_INDEX.fullmatch(cells.text(cell)[:60])
    return (found[1].upper(), found[2]) if found else None


def value_of(cell: Any, heading: Heading, *, month_first: bool) -> Any:
    """None if the cell says that there is none. A fee comes with its period. Raises `BadValue`."""
    column = heading.column
    if column is not Column.NAME and cells.text(cell).startswith(("=", "#")):
        raise BadValue(_NO_RESULT.format(cell=cells.shown(cell)))
    if column in _CHOICES:
        return _choice(cell, *_CHOICES[column])
    if column in (Column.NAME, Column.PLACE):
        return cells.text(cell)
    if column is Column.POSTCODE:  # a spreadsheet drops its leading zeros
        return cells.text(cell).zfill(_POSTCODE_DIGITS)
    if column is Column.TERMS_END:
        return _month(cell, month_first)
    if column is Column.EXIT_FEE and cells.heading(cell) in ("0", "no", "nessuna", "none"):
        return None
    number: str | float = cells.text(cell).removeprefix("'")
    if type(cell) in (int, float) or _EXPONENT.search(cells.text(cell)):  # no mark in it can be for thousands
        number = cells.number(cell)
    return _fee(number, heading) if column in FEES else number


def _choice(cell: Any, meanings: dict[str, Any], wanted: Text) -> Any:
    try:
        return meanings[cells.heading(cell)]
    except KeyError:
        raise BadValue(_NOT_AMONG.format(cell=cells.shown(cell), choices=wanted)) from None


def _month(cell: Any, month_first: bool) -> str:
    # An American spreadsheet saves March 2027 as 3/1/2027.
    if not month_first and cells.only_first_days_if_american([cell]):
        raise BadValue(_WHICH_MONTH.format(cell=cells.shown(cell)))
    return f"{cells.month(cell, month_first):%Y-%m}"


def _fee(number: str | float, heading: Heading) -> dict[str, Any]:
    """A period in the cell wins over the heading's."""
    is_monthly = heading.is_monthly
    if isinstance(number, str) and (period := _PERIOD.search(number[:60])):
        number, is_monthly = number[: period.start()], bool(period["month"])
    return {"fee": number, "fee_per": "month" if is_monthly else "year"}
