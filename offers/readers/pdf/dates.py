"""Days, months and periods as Italian documents write them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from offers.months import add_months, months_between, months_from
from offers.text import MONTH_NAMES

DAY = timedelta(days=1)
_MONTHS = MONTH_NAMES["it"].split()
_NAME = "|".join([*_MONTHS, "sett", *(name[:3] for name in _MONTHS)])
_UP_TO = r"\s*(?:-|/|al?|e)\s*"
_WRITTEN = re.compile(
    rf"""(?<![\w,.])(?:
        (?P<day>\d\d?)(?P<mark>[/.-])(?P<month>\d\d?)(?P=mark)(?P<year>\d{{4}}|\d\d)
      | (?P<iso>20\d\d-\d\d-\d\d)
      | (?:(?=\d|{_NAME})(?:(?P<first_day>\d\d?)[°o]?\s*)?(?P<first_name>{_NAME})?\.?{_UP_TO})??
        (?:(?P<named_day>\d\d?)[°o]?[\s-]*)?(?P<name>{_NAME})\.?[\s'/-]*(?P<named_year>20\d\d|(?<=['/-])\d\d)
      | (?P<lone_month>\d\d?)[/-](?P<lone_year>20\d\d)
    )(?!\d|,\d)""",
    re.VERBOSE,
)


class Span(NamedTuple):
    first: date
    last: date  # included

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    @property
    def months(self) -> tuple[date, ...]:
        """Every month that it touches."""
        return months_from(self.first.replace(day=1), months_between(self.first, self.last) + 1)

    @property
    def is_whole_months(self) -> bool:
        return self.first.day == 1 and (self.last + DAY).day == 1

    def share_of(self, month: date) -> float:
        whole = span_of_month(month)
        return Span(max(self.first, whole.first), min(self.last, whole.last)).days / whole.days


def span_of_month(month: date) -> Span:
    return Span(month, add_months(month, 1) - DAY)


class Dated(NamedTuple):
    """A day, a month or a period, and where it is in the text."""

    span: Span
    start: int
    end: int


def dates_in(plain: str) -> Iterator[Dated]:
    for match in _WRITTEN.finditer(plain):
        with suppress(ValueError):  # no such day
            yield Dated(_span(match), *match.span())


def without_dates(plain: str) -> str:
    """Of the same length, so that positions still hold."""
    return _WRITTEN.sub(lambda match: " " * len(match[0]), plain)


def period_of(first: Span, last: Span) -> Span | None:
    """Meter readings give a period from one month's last day, or up to another's first."""
    start, end = first.first, last.last
    if (start + DAY).day == 1 and (end + DAY).day == 1 and start < end:
        start += DAY
    if start.day == 1 and end.day == 1 and start < end:
        end -= DAY
    return Span(start, end) if start < end else None


def _span(match: re.Match[str]) -> Span:
    if match["iso"]:
        return Span(date.fromisoformat(match["iso"]), date.fromisoformat(match["iso"]))
    if match["day"]:
        return _day_or_month(_year(match["year"]), int(match["month"]), match["day"])
    if match["lone_month"]:
        return _day_or_month(int(match["lone_year"]), int(match["lone_month"]), None)
    year, month = _year(match["named_year"]), _month(match["name"])
    last = _day_or_month(year, month, match["named_day"])
    if not (match["first_name"] or (match["first_day"] and match["named_day"])):
        return last
    first_month = _month(match["first_name"]) if match["first_name"] else month
    first = _day_or_month(year - 1 if first_month > month else year, first_month, match["first_day"])
    return Span(first.first, last.last)


def _year(written: str) -> int:
    """A year such as 9999 stands for "never"."""
    return min(int(written), 2200) if len(written) == 4 and written >= "1900" else 2000 + int(written[-2:])


def _month(name: str) -> int:
    return [known[:3] for known in _MONTHS].index(name[:3]) + 1


def _day_or_month(year: int, month: int, day: str | None) -> Span:
    if day is None:
        return span_of_month(date(year, month, 1))
    return Span(date(year, month, int(day)), date(year, month, int(day)))
