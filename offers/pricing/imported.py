"""An offer from the regulator's open data, already translated into charges."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from offers._keyed import Key, keyed
from offers.pricing.audience import Bounds, Reservation, Rule
from offers.pricing.charges import Charge
from offers.pricing.conditions import VULNERABLE
from offers.pricing.offer import Offer, Origin
from offers.pricing.options import Choice
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.text import Note, Text, searchable

CREDIT = Text(
    "Portale Offerte open data (ARERA, Acquirente Unico) of {day}",
    "Open data del Portale Offerte (ARERA, Acquirente Unico) {day:of}",
)
_RESTRICTION = Text("Restriction – {what}", "Limitazione – {what}")
_NOT_COUNTED = Text("Discount not counted: {what}", "Sconto non conteggiato: {what}")
_LENGTH_NOT_STATED = Text(
    "Length not stated: ask how long its terms hold. We assume that its prices stay, and end only the items "
    "that it limits in time.",
    "Durata non indicata: chiedi per quanto valgono le condizioni. Ipotizziamo prezzi invariati, salvo le voci che "
    "hanno una scadenza.",
)
DEBIT_ONLY = keyed(
    Key.DEBIT_ONLY, Text("payment by direct debit only.", "pagamento solo con addebito diretto.")
)


@dataclass(frozen=True, kw_only=True)
class ImportedOffer(Offer):
    """Its id is VAT number/code."""

    unverified: bool = True
    origin: Origin = Origin.IMPORTED
    priced_as: tuple[Charge, ...]
    rules: tuple[Rule, ...] = ()
    link: str = ""  # http or https
    has_namesake: bool = False  # from the same supplier
    remarks: tuple[Note, ...] = ()
    # What each conditional discount needs; None where only the supplier can tell.
    conditional_discounts: tuple[tuple[frozenset[str] | None, Text], ...] = ()
    # Discounts with no stated start, which we keep out of the first year, as they would be within it.
    undated_discounts: tuple[Charge, ...] = ()
    description: str = ""  # the supplier's
    reserved_for: Reservation | None = None
    listed_on: date | None = None
    _exit_terms: str = ""  # what leaving early costs, in the supplier's words

    @property
    def has_conditions(self) -> bool:
        return bool(self.restrictions or self.reserved_for)

    @property
    def title(self) -> Text:
        which = f"{self.supplier}, …{self.code[-8:]}" if self.has_namesake else self.supplier
        return Text.verbatim(f"{self.name.en} ({which})")

    @property
    def vat_number(self) -> str:
        return self.id.partition("/")[0]

    @cached_property
    def supplier_keys(self) -> tuple[str, ...]:
        return searchable(self.supplier), searchable(self.vat_number)

    @property
    def code(self) -> str:
        return self.id.partition("/")[2]

    def charges(self, household: Household, choice: Choice) -> tuple[Charge, ...]:
        return self.priced_as

    def barred_because(self, household: Household) -> tuple[Text, ...]:
        return (
            *super().barred_because(household),
            *(rule.text for rule in self.rules if not rule.admits(household)),
            *([self.reserved_for.text] if self.reserved_for and not self.is_claimed_by(household) else []),
        )

    def is_claimed_by(self, household: Household) -> bool:
        """Whether the household says that it is among those the offer is reserved for."""
        as_vulnerable = self.reserved_for is Reservation.VULNERABLE and VULNERABLE.key in household.conditions
        return as_vulnerable or self.id in household.qualifies_for

    def limits_of_use(self) -> tuple[float, float]:
        on_use = (rule for rule in self.rules if isinstance(rule, Bounds) and rule.unit != "kW")
        return next(((rule.low, rule.high) for rule in on_use), super().limits_of_use())

    def notes(self, household: Household, choice: Choice) -> Iterator[Note]:
        yield from (Note(_RESTRICTION.format(what=what), warning=True) for what in self.restrictions)
        if self.reserved_for:
            yield Note(self.reserved_for.text, warning=True)
        yield from (Note(rule.text) for rule in self.rules if rule.admits(household))
        yield from self.remarks
        for needs, what in self.conditional_discounts:
            if needs is None or not needs <= household.conditions:
                yield Note(_NOT_COUNTED.format(what=what))
        if self.terms_months is None:
            yield Note(_LENGTH_NOT_STATED)


@dataclass(frozen=True)
class Unpriced:
    """A record that gives no price for a household, and why."""

    id: str
    name: Text
    reason: Text
    commodity: Commodity | None = None
    closes_on: date | None = None
    for_households: bool = True  # in the list for common parts: for those
    _joins: tuple[tuple[str, str], ...] = ()  # of a dual offer: the ids that it pairs, electricity first
