"""What every offer is: a description, and charges for a given household."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import Any

from offers.pricing.charges import Charge
from offers.pricing.conditions import Condition
from offers.pricing.options import Choice, Option
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.text import Note, Text


class PriceKind(StrEnum):
    FIXED = "fixed"
    INDEXED = "indexed"
    MIXED = "mixed"
    REGULATED = "regulated"

    @property
    def label(self) -> Text:
        return {
            PriceKind.FIXED: Text("Fixed price", "Prezzo fisso"),
            PriceKind.INDEXED: Text("Follows the market", "Prezzo variabile"),
            PriceKind.MIXED: Text("Part fixed, part variable", "In parte fisso, in parte variabile"),
            PriceKind.REGULATED: Text("Set by the regulator", "Prezzo deciso dall'Autorità"),
        }[self]


SAME_TERMS_ASSUMED = Text(
    "Nobody knows the prices after that: we assume that they stay the same.",
    "I prezzi successivi non sono noti: ipotizziamo che restino uguali.",
)
_ONLY_FOR = {
    Customer.HOUSEHOLD: Text("For homes only.", "Solo per abitazioni."),
    Customer.CONDOMINIUM: Text("For condominiums only.", "Solo per condomini."),
}


def term(default: Any, label: Text, unit: str) -> Any:
    """Declares a figure from the supplier's sheet, which a later edition of the offer may change."""
    return field(default=default, metadata={"label": label, "unit": unit})


@dataclass(frozen=True, kw_only=True)
class Offer(ABC):
    id: str
    name: Text
    supplier: str
    commodity: Commodity
    kind: PriceKind
    source: Text  # where the terms were read, and their date
    customer: Customer | None = Customer.HOUSEHOLD  # None: anyone
    opens_on: date | None = None
    closes_on: date | None = None  # the last day to sign
    terms_months: int | None = None
    renewal: Text = SAME_TERMS_ASSUMED
    requires: tuple[Condition, ...] = ()
    rewards: tuple[Condition, ...] = ()  # conditions that only earn a discount
    green: bool = False
    yardstick: bool = False
    all_inclusive: bool = False  # its price covers network and system charges
    unverified: bool = False  # read by machine, so it is set apart if its price looks wrong
    doubt: Text | None = None
    # Yearly uses at which the charges change abruptly; each is the last of its class.
    use_steps: tuple[float, ...] = ()

    @abstractmethod
    def charges(self, household: Household, choice: Choice) -> Iterable[Charge]:
        """The supplier's own charges. `choice` has a value for every option."""

    def options(self) -> tuple[Option, ...]:
        return ()

    def notes(self, household: Household, choice: Choice) -> Iterable[Note]:
        return ()

    @property
    def title(self) -> Text:
        """What tells it from every other offer, where its supplier is not shown beside it."""
        return self.name

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self.requires + self.rewards

    def closed_because(self, day: date) -> Text | None:
        if self.closes_on and day > self.closes_on:
            closed = Text("Sign-up closed on {day}.", "Sottoscrizioni chiuse il {day}.")
            return closed.format(day=self.closes_on)
        if self.opens_on and day < self.opens_on:
            return Text("Sign-up opens on {day}.", "Sottoscrivibile dal {day}.").format(day=self.opens_on)
        return None

    def barred_because(self, household: Household) -> tuple[Text, ...]:
        needs = Text("Only if this is true: “{what}”.", "Solo se vale questo: «{what}».")
        reasons = [
            needs.format(what=need.label) for need in self.requires if need.key not in household.conditions
        ]
        if self.customer not in (None, household.customer):
            reasons.insert(0, _ONLY_FOR[self.customer])
        return tuple(reasons)
