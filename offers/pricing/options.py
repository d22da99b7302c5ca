"""What a customer may choose within an offer, and how a plugin shows what the choice is worth."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

from offers.supply.consumption import Consumption
from offers.supply.household import Household
from offers.text import Text

Choice = Mapping[str, Any]  # option name -> value


@dataclass(frozen=True)
class Finding:
    key: str
    text: Text
    amount: float  # euros over the period compared


@dataclass(frozen=True)
class Diagram:
    """Bars of use, with named levels drawn across them and named stretches marked on them."""

    axis: Text
    labels: tuple[Text, ...]
    measure: Text
    values: tuple[float, ...]
    levels: tuple[tuple[Text, float], ...] = ()
    stretches: tuple[tuple[Text, range], ...] = ()


@dataclass(frozen=True)
class Lever:
    key: str
    title: Text
    findings: tuple[Finding, ...]
    diagram: Diagram | None = None


class Trial(Protocol):
    """One priced offer, which a plugin can have priced again with something changed."""

    household: Household
    consumption: Consumption
    choice: Choice
    total: float
    months_left: int | None  # of its first terms

    def total_if(
        self, *, household: Household | None = None, consumption: Consumption | None = None, **choice: Any
    ) -> float: ...


@dataclass(frozen=True)
class Option:
    """Either one of `values`, each tried when left open, or a number within `limits`."""

    name: str
    label: Text
    values: Mapping[Any, Text] = field(default_factory=dict)
    limits: tuple[float, float] = (0, 0)
    unit: str = ""
    default: float | None = None  # for a number
    applies: Callable[[Household], bool] = lambda household: True
    explain: Callable[[Trial], Lever | None] | None = None
