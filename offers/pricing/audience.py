"""Who may sign an imported offer. Thousands of offers share a few hundred of these rules."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

import numpy as np

from offers.arrays import Flags
from offers.pricing.bases import distinct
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
        return not self.codes.isdisjoint(_codes_of(household))

    @property
    def text(self) -> Text:
        return Text("Sold only in some areas.", "Disponibile solo in alcune zone.")


def _codes_of(household: Household) -> tuple[str, ...]:
    place = household.place
    if place is None:
        return ()
    return (
        (place.region_code,) if place.stands_for_region else (place.region_code, place.istat[:3], place.istat)
    )


@dataclass(frozen=True, slots=True)
class Never:
    """The offer is not for someone who only wants to change this one supplier."""

    text: Text

    def admits(self, household: Household) -> bool:
        return False


ONLY_AS_A_PAIR = Never(
    Text(
        "Sold only as a pair, with electricity and gas from the same supplier.",
        "Sottoscrivibile solo con luce e gas dello stesso venditore.",
    )
)
NOT_FOR_SWITCHING = Never(
    Text(
        "Only for a new connection or a change of holder.",
        "Solo per nuove attivazioni o volture.",
    )
)


class RuleTable:
    """Many offers' rules, arranged so that a household is tested against all of them at once."""

    def __init__(self, rules_by_row: Sequence[Sequence[Rule]]) -> None:
        self._count = len(rules_by_row)
        self._rules, self._rule_of = distinct(rule for rules in rules_by_row for rule in rules)
        self._row_of = np.repeat(np.arange(self._count), [len(rules) for rules in rules_by_row])
        self._others = [(at, rule) for at, rule in enumerate(self._rules) if not isinstance(rule, Zones)]
        # Nearly every local offer has a list of zones of its own, so those are looked up by code.
        self._zones_with: dict[str, list[int]] = defaultdict(list)
        for at, rule in enumerate(self._rules):
            for code in rule.codes if isinstance(rule, Zones) else ():
                self._zones_with[code].append(at)

    def admitting(self, household: Household) -> Flags:
        met = np.zeros(len(self._rules), dtype=bool)
        local = [at for code in _codes_of(household) for at in self._zones_with.get(code, ())]
        met[local + [at for at, rule in self._others if rule.admits(household)]] = True
        admitted = np.ones(self._count, dtype=bool)
        admitted[self._row_of[~met[self._rule_of]]] = False
        return admitted


class Reservation(StrEnum):
    """The people that an offer is kept for. Only the household can say that it is among them."""

    STAFF = "staff"
    MEMBERS = "members"
    AGE_GROUP = "age_group"
    VULNERABLE = "vulnerable"
    PAST_CUSTOMERS = "past_customers"
    _BUSINESSES = "businesses"
    _TRADE = "trade"

    @property
    def text(self) -> Text:
        return Text("Reserved for {who}.", "Riservata a {who}.").format(who=_WHO[self])


_WHO = {
    Reservation.STAFF: Text("a company's staff", "dipendenti di un'azienda"),
    Reservation.MEMBERS: Text("members or partner schemes", "soci o convenzionati"),
    Reservation.AGE_GROUP: Text("an age group", "una fascia d'età"),
    Reservation.VULNERABLE: Text("vulnerable customers", "clienti vulnerabili"),
    Reservation.PAST_CUSTOMERS: Text(
        "the supplier's present or past customers", "chi è o è stato già cliente"
    ),
    Reservation._BUSINESSES: Text(
        "businesses or holders of a VAT number", "imprese o titolari di partita IVA"
    ),
    Reservation._TRADE: Text("one trade or use", "un settore o un uso particolare"),
}
