"""Who may sign an imported offer. Thousands of offers share a few hundred of these rules."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

from offers.supply.household import Household
from offers.text import Text


class Rule(Hashable, Protocol):
    def admits(self, household: Household) -> bool: ...

    @property
    def text(self) -> Text: ...


@dataclass(frozen=True, slots=True)
class Residence:
    resident: bool

    def admits(self, household: Household) -> bool:
        return household.resident == self.resident

    @property
    def text(self) -> Text:
        if self.resident:
            return Text("For residents only.", "Solo per residenti.")
        return Text("For second homes only.", "Solo per seconde case.")


@dataclass(frozen=True, slots=True)
class Bounds:
    """On contracted power if `unit` is kW, else on yearly use. Both ends are included."""

    unit: str
    low: float
    high: float

    def admits(self, household: Household) -> bool:
        value = household.power_kw if self.unit == "kW" else household.annual * household.c
        return self.low <= value <= self.high

    @property
    def text(self) -> Text:
        if self.high == math.inf:
            text = Text("Only from {low} {unit} up.", "Solo da {low} {unit} in su.")
        else:
            text = Text("Only from {low} to {high} {unit}.", "Solo da {low} a {high} {unit}.")
        yearly = Text("{unit} a year", "{unit} l'anno").format(unit=self.unit)
        return text.format(low=self.low, high=self.high, unit=self.unit if self.unit == "kW" else yearly)


@dataclass(frozen=True, slots=True)
class Zones:
    """ISTAT codes: two digits for a region, three for a province, six for a municipality."""

    codes: frozenset[str]

    def admits(self, household: Household) -> bool:
        place = household.place
        if place is None:
            return False
        if place.region_code in self.codes:
            return True
        return not place.stands_for_region and (place.istat in self.codes or place.istat[:3] in self.codes)

    @property
    def text(self) -> Text:
        return Text("Sold only in some areas.", "In vendita solo in alcune zone.")


@dataclass(frozen=True, slots=True)
class Never:
    """The offer is not for someone who only wants to change this one supplier."""

    text: Text

    def admits(self, household: Household) -> bool:
        return False


ONLY_AS_A_PAIR = Never(
    Text(
        "Sold only as a pair, with electricity and gas from the same supplier.",
        "In vendita solo in coppia, con luce e gas dallo stesso venditore.",
    )
)
NOT_FOR_SWITCHING = Never(
    Text(
        "Only for a new connection or a change of holder.",
        "Solo per nuove attivazioni o volture.",
    )
)
