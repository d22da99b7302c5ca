"""Month arithmetic. A month is the date of its first day."""

from datetime import date
from functools import lru_cache


@lru_cache(maxsize=1024)
def add_months(day: date, count: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + count, 12)
    return date(year, month + 1, 1)


def months_between(start: date, end: date) -> int:
    return (end.year - start.year) * 12 + end.month - start.month


@lru_cache(maxsize=256)
def months_from(start: date, count: int) -> tuple[date, ...]:
    return tuple(add_months(start, step) for step in range(count))


def quarter_of(day: date) -> date:
    return date(day.year, day.month - (day.month - 1) % 3, 1)


def quarter_name(start: date) -> str:
    return f"{start.year}-Q{(start.month + 2) // 3}"
