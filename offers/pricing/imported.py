"""An offer from the regulator's open data, already translated into charges."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from offers.pricing.audience import Rule
from offers.pricing.charges import Charge
from offers.pricing.offer import Offer
from offers.pricing.options import Choice
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.text import Note, Text

CREDIT = Text(
    "Portale Offerte open data (ARERA, Acquirente Unico) of {day}",
    "Open data del Portale Offerte (ARERA, Acquirente Unico) del {day}",
)
_RESTRICTION = Text("Restriction – {what}", "Limitazione – {what}")
_NOT_COUNTED = Text("Discount not counted: {what}", "Sconto non conteggiato: {what}")
_OPEN_ENDED = Text(
    "Its terms have no stated end: the supplier may change them with notice. We assume that it does not.",
    "Le condizioni non hanno scadenza: il venditore può cambiarle con preavviso. Ipotizziamo che non lo faccia.",
)


@dataclass(frozen=True, kw_only=True)
class ImportedOffer(Offer):
    """Its id is VAT number/code."""

    unverified: bool = True
    priced_as: tuple[Charge, ...]
    rules: tuple[Rule, ...] = ()
    link: str = ""  # http or https
    has_exit_fee: bool = False
    has_namesake: bool = False  # from the same supplier
    restrictions: tuple[Text, ...] = ()  # in the supplier's words, so we cannot check them
    remarks: tuple[Note, ...] = ()
    # What each conditional discount needs; None where only the supplier can tell.
    conditional_discounts: tuple[tuple[frozenset[str] | None, Text], ...] = ()

    @property
    def title(self) -> Text:
        which = f"{self.supplier}, …{self.code[-8:]}" if self.has_namesake else self.supplier
        return Text.verbatim(f"{self.name.en} ({which})")

    @property
    def vat_number(self) -> str:
        return self.id.partition("/")[0]

    @property
    def code(self) -> str:
        return self.id.partition("/")[2]

    def charges(self, household: Household, choice: Choice) -> tuple[Charge, ...]:
        return self.priced_as

    def barred_because(self, household: Household) -> tuple[Text, ...]:
        return (
            *super().barred_because(household),
            *(rule.text for rule in self.rules if not rule.admits(household)),
        )

    def notes(self, household: Household, choice: Choice) -> Iterator[Note]:
        yield from (Note(_RESTRICTION.format(what=what), warning=True) for what in self.restrictions)
        yield from (Note(rule.text) for rule in self.rules if rule.admits(household))
        yield from self.remarks
        for needs, what in self.conditional_discounts:
            if needs is None or not needs <= household.conditions:
                yield Note(_NOT_COUNTED.format(what=what))
        if self.terms_months is None:
            yield Note(_OPEN_ENDED)


@dataclass(frozen=True)
class Unpriced:
    """A record that gives no price for a household, and why."""

    id: str
    name: Text
    reason: Text
    commodity: Commodity | None = None
    closes_on: date | None = None
    for_households: bool = True
