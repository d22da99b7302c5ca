"""Where a stored figure came from, which decides whether a download may replace it unasked."""

from enum import Enum, auto
from functools import cache
from typing import Any

from comparator.models import IndexValue, Rate
from offers.market import indices, rates
from offers.market.snapshot import RATE_FILES, shipped_index_values, shipped_rates
from offers.readers.figures import portal

Figure = indices.IndexValue | rates.Rate


class Origin(Enum):
    OFFICIAL = auto()  # shipped, or from the portal
    COPIED = auto()  # from another period, and not checked
    TYPED = auto()


def stated_origin(figure: Figure) -> Origin:
    """The origin that a figure states. Rows and exports record it only as their source and confidence."""
    if isinstance(figure, rates.Rate) and figure.confidence == rates.ASSUMED:
        return Origin.COPIED
    return Origin.OFFICIAL if figure.source in _official_sources() else Origin.TYPED


def stored_origin(figure: Figure) -> Origin:
    """A stored figure's origin. One that was changed in its own form is typed, whatever source it still names."""
    if (stated := stated_origin(figure)) is not Origin.OFFICIAL:
        return stated
    by_form = history_of(figure).filter(history_type="~", history_change_reason=None)
    return Origin.TYPED if by_form.exclude(history_user=None).exists() else Origin.OFFICIAL


def history_of(figure: Figure) -> Any:
    """The records in which this figure had its present value."""
    model = Rate if isinstance(figure, rates.Rate) else IndexValue
    return model.history.filter(**{name: getattr(figure, name) for name in model.KEY}, value=figure.value)


@cache
def _official_sources() -> frozenset[str]:
    shipped: list[Figure] = [
        *shipped_index_values(),
        *(rate for kind in RATE_FILES for rate in shipped_rates(kind)),
    ]
    return frozenset({portal.HISTORY_SOURCE, portal.PARAMETER_SOURCE, *(figure.source for figure in shipped)})
