"""Twelve monthly figures, whole or by band, as typed or pasted from bills."""

import re

from offers.numbers import BadValue, Quantity, split_numbers
from offers.readers import cells
from offers.text import Text

_LEADING_MONTH = re.compile(
    r"\s*([^\W\d_]{3,9})\.?(?:[ '/-]20\d\d(?=\s+\d|\s*[;:])|['/-]\d\d(?!\d))?[\s;:,]*"
    r"|\s*(\d\d?/20\d\d|20\d\d-\d\d)[\s;:,]+"
)
_UNIT = re.compile(r"\b(kwh|smc|mc|f[123]:?)(?!\w)", re.IGNORECASE)
_COUNT = Text(
    "Enter twelve months, each with one figure or with three (F1, F2, F3). There are {count} figures.",
    "Inserisci dodici mesi, ciascuno con un valore o con tre (F1, F2, F3). Ci sono {count} valori.",
)
_EACH_ONCE = Text(
    "Each of the twelve months must appear once.", "Ognuno dei dodici mesi deve comparire una volta."
)
_LONGEST = 2000

Months = tuple[tuple[float, ...], ...]


def read_months(typed: object, quantity: Quantity) -> Months:
    """January first, unless each line starts with its month."""
    if isinstance(typed, str):
        figures: list[object] = list(_figures(typed[:_LONGEST]))
    elif isinstance(typed, list) and all(isinstance(month, list) and len(month) == 3 for month in typed):
        figures = [figure for month in typed for figure in month]
    else:
        figures = typed if isinstance(typed, list) and len(typed) != 36 else [typed]
    if len(figures) not in (12, 36):
        raise BadValue(_COUNT.format(count=len(figures)))
    each, values = len(figures) // 12, [quantity.read(figure) for figure in figures]
    return tuple(tuple(values[at : at + each]) for at in range(0, len(values), each))


def _figures(typed: str) -> list[str]:
    lines = [line for line in (_UNIT.sub(" ", line) for line in typed.splitlines()) if re.search(r"\d", line)]
    labels = [_LEADING_MONTH.match(line) for line in lines]
    if len(lines) < 2 or not any(labels):
        return [figure for line in lines for figure in split_numbers(line)]
    by_month = {}
    for line, label in zip(lines, labels, strict=True):
        month = cells.month(label[2] or f"{label[1]} 2000").month if label else 0
        by_month[month] = split_numbers(line[label.end() if label else 0 :])
    if len(lines) != 12 or sorted(by_month) != list(range(1, 13)):
        raise BadValue(_EACH_ONCE)
    if len(set(map(len, by_month.values()))) > 1:
        raise BadValue(_COUNT.format(count=sum(map(len, by_month.values()))))
    return [figure for month in sorted(by_month) for figure in by_month[month]]
