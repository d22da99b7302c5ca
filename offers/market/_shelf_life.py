"""When a forecast stops being current: at two months, or with its quarter if published prices bear it out."""

from datetime import date, timedelta

from offers.market.indices import Indices, forecast_is_old
from offers.months import add_months, quarter_of

_MADE_AHEAD = timedelta(days=14)  # one made so shortly before a quarter is that quarter's
_LARGEST_MISS = 0.15  # half the swing under which advice is tried


def quarter_served(made_on: date) -> date:
    return quarter_of(made_on + _MADE_AHEAD)


def is_outdated(indices: Indices, series: str, made_on: date, today: date) -> bool:
    """Whether households must be warned of a forecast of this series, and the administrator asked for another."""
    return forecast_is_old(made_on, today) and not (
        today < add_months(quarter_served(made_on), 3) and _is_borne_out(indices, series, made_on, today)
    )


def _is_borne_out(indices: Indices, series: str, made_on: date, today: date) -> bool:
    """Whether the last published month, if it began after the forecast was made or shortly before, came near it."""
    month = indices.last_published((series,), today)
    if month is None or month < made_on - _MADE_AHEAD or (series, month) not in indices._forecasts:
        return False
    foreseen, published = indices._forecasts[series, month], float(indices.series(series, (month,))[0])
    return abs(published - foreseen) <= _LARGEST_MISS * foreseen
