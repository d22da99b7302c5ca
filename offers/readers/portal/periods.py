"""What a price that the record limits in time becomes afterwards."""

import math
from collections.abc import Sequence

from offers.readers.portal.scopes import EVERYWHERE, Row, Scope


def is_timed(scope: Scope) -> bool:
    return scope.term != EVERYWHERE.term or scope.dates != EVERYWHERE.dates


def lasts(rows: Sequence[Row]) -> bool:
    """Whether some of a component's price has no end."""
    return any(row.price > 0 and not is_timed(row.scope) for row in rows)


def held_beyond_their_end(rows: list[Row], terms_months: float, *, is_extra: bool) -> list[Row]:
    """The rows, with the last price carried on where nothing follows it.

    A price does fall to zero in two cases, where the record means that: it is an extra on top of a
    lasting price of its kind, or it is a credit. Even those go on if stated for as long as the terms hold.
    """
    held = list(rows)
    latest_first = sorted(range(len(rows)), key=lambda at: _end(rows[at].scope), reverse=True)
    for at in latest_first:
        row = rows[at]
        for_the_whole_terms = terms_months <= row.scope.term[1] < math.inf
        if not is_timed(row.scope) or ((is_extra or row.price < 0) and not for_the_whole_terms):
            continue
        always = row.scope._replace(term=EVERYWHERE.term, dates=EVERYWHERE.dates)
        if not any(other.scope.meet(always) == always for other in held):
            held[at] = row._replace(scope=always)
    return held


def _end(scope: Scope) -> tuple[float, int]:
    return scope.term[1], scope.dates[1].toordinal()
