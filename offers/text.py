"""Words in both languages, kept beside the code so that a plugin is a single file."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from string import Formatter
from typing import Any, NamedTuple

MONTH_NAMES = {
    "en": "January February March April May June July August September October November December",
    "it": "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
}
_ITALIAN_SEPARATORS = str.maketrans(",.", ".,")
# Before a consonant; before the vowel of "uno", "otto" and "undici"; before "zero".
_ITALIAN_ARTICLES = {
    "the": ("il ", "l'", "lo "),
    "from": ("dal ", "dall'", "dallo "),
    "of": ("del ", "dell'", "dello "),
    "to": ("al ", "all'", "allo "),
}
_SAID_WITH_A_VOWEL = frozenset({1, 8, 11, *range(80, 90), *range(800, 900)})


def format_number(value: float, language: str, decimals: int = 2, *, trim: bool = False) -> str:
    # Adding 0.0 turns a rounded -0.0 into 0.0.
    written = f"{round(value, decimals) + 0.0:,.{decimals}f}"
    if trim and decimals:
        written = written.rstrip("0").rstrip(".")
    return written.translate(_ITALIAN_SEPARATORS) if language == "it" else written


def format_euros(value: float, language: str, decimals: int = 2) -> str:
    return f"{format_number(value, language, decimals)}\N{NO-BREAK SPACE}€"


def rounded(amount: float) -> int:
    """An amount rounded to what an estimate can claim: the euro up to 20, then five up to 100, then ten."""
    step = 1 if abs(amount) < 20 else 5 if abs(amount) < 100 else 10
    return step * round(amount / step)


def format_about(amount: float, language: str) -> str:
    if not rounded(amount):
        return "pochi centesimi" if language == "it" else "a few cents"
    return f"{'circa' if language == 'it' else 'about'} {format_euros(rounded(amount), language, 0)}"


def month_name(number: int, language: str) -> str:
    return MONTH_NAMES[language].split()[number - 1]


def format_month(month: date, language: str) -> str:
    return f"{month_name(month.month, language)} {month.year}"


def format_short_month(month: date, language: str) -> str:
    return f"{month_name(month.month, language)[:3]}\N{NO-BREAK SPACE}{month.year}"


def format_day(day: date, language: str) -> str:
    return f"{day.day} {format_month(day, language)}"


def _with_its_article(value: date | float, spec: str, language: str) -> str:
    if language != "it":
        return _written(value, "", language)
    plain, elided, before_zero = _ITALIAN_ARTICLES[spec]
    if isinstance(value, date) and value.day == 1:
        return f"{plain}1º {format_month(value, language)}"
    first = value.day if isinstance(value, date) else int(round(value, 6))
    article = elided if first in _SAID_WITH_A_VOWEL else plain if first else before_zero
    return article + _written(value, "", language)


class Text(NamedTuple):
    """A phrase with `{placeholders}`, written as `{x:eur}`, `{x:about}`, `{x:month}` or `{x:2}` (decimals).

    `{x} {x:row|rows}` takes the singular for one, and otherwise the plural. `{x:the}` is a day or a number with its
    Italian article, as in "l'11 marzo"; `{x:from}`, `{x:of}` and `{x:to}` give "dall'11", "dell'11" and "all'11".
    """

    en: str
    it: str
    values: tuple[tuple[str, Any], ...] = ()

    @classmethod
    def verbatim(cls, words: str) -> "Text":
        return cls(words, words)  # without values, braces are never read as placeholders

    @classmethod
    def joined(cls, parts: Sequence["Text"], separator: str = " ") -> "Text":
        named = {f"part{position}": part for position, part in enumerate(parts)}
        template = separator.join(f"{{{name}}}" for name in named)
        return cls(template, template).format(**named)

    def format(self, **values: Any) -> "Text":
        return Text(self.en, self.it, tuple(values.items()))

    def render(self, language: str) -> str:
        template = self.it if language == "it" else self.en
        if not self.values:
            return template
        values = dict(self.values)
        parts = _parsed(template)
        return "".join(
            [
                words + _written(values[name], spec or "", language) if name else words
                for words, name, spec, _ in parts
            ]
        )


@lru_cache(maxsize=1024)
def _parsed(template: str) -> tuple[tuple[str, str | None, str | None, str | None], ...]:
    return tuple(Formatter().parse(template))


def _written(value: Any, spec: str, language: str) -> str:
    if isinstance(value, Text):
        return value.render(language)
    if type(value) is tuple:
        return ", ".join(_written(item, spec, language) for item in value)
    if spec in _ITALIAN_ARTICLES:
        return _with_its_article(value, spec, language)
    if isinstance(value, date):
        formats = {"month": format_month, "short": format_short_month}
        return formats.get(spec, format_day)(value, language)
    if "|" in spec:
        singular, _, plural = spec.partition("|")
        return singular if value == 1 else plural
    if spec == "eur":
        return format_euros(value, language)
    if spec == "about":
        return format_about(value, language)
    if isinstance(value, int | float):
        return format_number(value, language, int(spec or 6), trim=True)
    return str(value)


@dataclass(frozen=True, slots=True)
class Note:
    """Something the reader should know. A warning says that a figure is estimated or out of date."""

    text: Text
    warning: bool = False
    pressing: bool = False  # the answer cannot be taken as it stands, so this is said beside it


class Refused(Exception):
    """A request that cannot be answered, with the field to mend."""

    def __init__(self, field: str, reason: Text) -> None:
        super().__init__(f"{field}: {reason.render('en')}")
        self.field = field
        self.reason = reason


def searchable(words: str) -> str:
    """The words in lower case, with no accents."""
    plain = unicodedata.normalize("NFKD", words.casefold())
    return plain if plain.isascii() else "".join(char for char in plain if not unicodedata.combining(char))
