"""How far each series and each set of rates reaches, and what is missing."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from comparator.admin.to_type import NOTICE
from comparator.language import say
from comparator.models import IndexValue, Rate
from comparator.models.indices_and_rates import SERIES_LABELS
from offers.market._lasting import UNTIL_CHANGED
from offers.market._protected_price import EXPECTED_PUN
from offers.market._shelf_life import is_outdated
from offers.market.indices import GO_SERIES, PUN_SERIES, Indices, Status
from offers.market.rate_names import RATE_SETS, rate_names, rate_set_of
from offers.market.rates import ASSUMED
from offers.months import add_months, months_between, months_from
from offers.pricing.provenance import month_ranges
from offers.text import Text

_NEAR_MONTHS = 8  # four quarters, entered as the first begins or just before, always cover these


@dataclass(frozen=True)
class SeriesState:
    series: str
    label: Any
    published_to: date | None
    missing: tuple[date, ...]
    is_estimated: bool  # where it is missing
    forecast_to: date | None
    forecast_on: date | None  # of the oldest forecast for the near months
    forecast_is_old: bool
    forecast_will_be_old: bool  # within the notice that tasks give
    uncovered: tuple[date, ...]  # of the next twelve months


@dataclass(frozen=True)
class RateSetState:
    key: str
    label: str
    count: int
    ends: date | None  # the first day, from today on, that some rate lacks a value
    missing: list[str]
    expired: list[str]
    assumed: list[str]


def months_in_words(months: Iterable[date]) -> str:
    return say(Text.joined(month_ranges(months), ", "))


def series_states(today: date) -> list[SeriesState]:
    rows = list(IndexValue.objects.all())
    indices, states = Indices(row.plain() for row in rows), []
    for series, label in SERIES_LABELS.items():
        published = {row.month for row in rows if row.series == series and row.status == Status.PUBLISHED}
        forecasts = {
            row.month: row.forecast_on
            for row in rows
            if row.series == series and row.forecast_on and row.month not in published and row.month > today
        }
        first = min(published, default=add_months(today, -1))
        monthly = series not in GO_SERIES
        past, ahead = months_from(first, months_between(first, today)), months_from(add_months(today, 1), 12)
        made_on = min(
            (day for month, day in forecasts.items() if month in ahead[:_NEAR_MONTHS]), default=None
        )
        states.append(
            SeriesState(
                series=series,
                label=label,
                published_to=max(published, default=None),
                missing=tuple(month for month in past if monthly and month not in published),
                is_estimated=series in PUN_SERIES[1:],
                forecast_to=max(forecasts, default=None),
                forecast_on=made_on,
                forecast_is_old=bool(made_on and is_outdated(indices, series, made_on, today)),
                forecast_will_be_old=bool(made_on and is_outdated(indices, series, made_on, today + NOTICE)),
                uncovered=tuple(month for month in ahead if monthly and month not in forecasts),
            )
        )
    return states


def rate_set_states(today: date) -> list[RateSetState]:
    reach: dict[str, dict[str, date]] = defaultdict(dict)
    assumed: dict[str, set[str]] = defaultdict(set)
    for rate in Rate.objects.exclude(name=EXPECTED_PUN).order_by("valid_from"):
        ends = reach[rate_set_of(rate.name)]
        if rate.valid_from <= max(today, ends.get(rate.name, today)):
            ends[rate.name] = rate.valid_until
        if rate.confidence == ASSUMED and rate.valid_until > today:
            assumed[rate_set_of(rate.name)].add(rate.name)
    return [
        RateSetState(
            key=key,
            label=say(rate_set.label),
            count=len(reach[key]),
            ends=min((end for end in reach[key].values() if end != UNTIL_CHANGED), default=None),
            missing=sorted(
                name
                for name, known in rate_names().items()
                if known.rate_set == key and name not in reach[key] and name != EXPECTED_PUN
            ),
            expired=sorted(name for name, end in reach[key].items() if end <= today),
            assumed=sorted(assumed[key]),
        )
        for key, rate_set in RATE_SETS.items()
    ]
