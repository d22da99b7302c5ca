from dataclasses import dataclass, field
from datetime import date

from offers.market.indices import IndexValue
from offers.market.rates import Rate
from offers.text import Text


@dataclass(frozen=True)
class Context:
    """What a reader is told, since it has no clock, and what a file may not say about itself."""

    today: date
    quarter: date | None = None
    series: str | None = None


@dataclass
class Found:
    index_values: list[IndexValue] = field(default_factory=list)
    rates: list[Rate] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)
    hand_made: bool = False  # typed by someone, so more likely to hold a slip
