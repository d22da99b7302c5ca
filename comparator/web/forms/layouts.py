"""The four forms: the household, its current offer, its quotes, and the filters."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from comparator.language import say
from comparator.store.snapshot import Snapshot
from comparator.web.forms import fields
from comparator.web.forms.binding import Bound, Bunch, Form
from comparator.web.forms.catalogue_fields import catalogue_fields
from comparator.web.forms.faults import Errors
from comparator.web.forms.fields import Field
from comparator.web.forms.offer_fields import (
    Slot,
    current_fields,
    fields_under,
    meter_field,
    slots,
    slots_in_a_link,
)
from comparator.web.forms.state import State, removing
from comparator.web.forms.terms import Ending, OwnOffer
from offers.pricing.assumptions import describe_place
from offers.pricing.catalogue import Catalogue
from offers.pricing.offer import Origin
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.supply.places import find_place, suggest_places
from offers.text import Refused

MOST_FOUND = 15
LONGEST_SEARCH = 100


class Layout(ABC):
    """A form's page: which fields it shows, and how they are grouped."""

    template: str
    route: str  # of its own page

    def __init__(
        self, state: State, snapshot: Snapshot, errors: Errors | None = None, supply: Commodity | None = None
    ) -> None:
        self.state, self.snapshot, self.supply = state, snapshot, supply or state.supply
        self.form = Form(state, tuple(self.fields()), errors or {}, tuple(self.dropped()))

    @abstractmethod
    def fields(self) -> Iterable[Field]: ...

    def dropped(self) -> Iterable[Field]:
        """The fields that sending this form empties."""
        return ()

    @property
    def has_a_market(self) -> bool:
        return bool(self.snapshot.catalogue_files.keys)

    @property
    def places_to_choose(self) -> list[tuple[str, str]]:
        """The places that the name or the postcode typed may mean, each with the query that chooses it."""
        found = suggest_places(self.state.of(fields.PLACE)[:LONGEST_SEARCH])
        return [(place.label, self.state.query({fields.PLACE.name: place.label})) for place in found]

    @property
    def has_use(self) -> bool:
        """Whether a use was given, without which there is no answer to go back to."""
        return self.state.has(
            (fields.KWH, fields.SMC, *fields.GUESS, *fields.HABITS, *map(meter_field, Commodity))
        )

    @property
    def customer(self) -> Customer:
        typed = self.state.of(fields.field_at("customer", supply=self.supply))
        return Customer.CONDOMINIUM if typed.casefold() == Customer.CONDOMINIUM else Customer.HOUSEHOLD

    @property
    def catalogue(self) -> Catalogue | None:
        return self.snapshot.catalogue_files.catalogue(self.supply, self.customer)


class Topic(NamedTuple):
    key: str
    title: Any
    fields: Bunch
    kind: str = ""  # its CSS class


class HouseholdLayout(Layout):
    template = "forms/household.html"
    route = "change"

    def fields(self) -> Iterable[Field]:
        return (
            fields.COMMODITY,
            *fields.MAIN,
            *fields.GUESS,
            *fields.DETAILS,
            *self.state.registry.only.values(),
        )

    @cached_property
    def main(self) -> dict[str, Bound]:
        return {field.name: self.form.bind(field) for field in (fields.COMMODITY, *fields.MAIN)}

    @property
    def place_hint(self) -> str:
        return place_hint(self.state.of(fields.PLACE))

    @cached_property
    def guess(self) -> Bunch:
        return self.form.bunch(fields.GUESS)

    @cached_property
    def supply_details(self) -> Bunch:
        return self.form.bunch(fields.SUPPLY)

    @cached_property
    def topics(self) -> list[Topic]:
        bunch = self.form.bunch
        return [
            Topic("habits", _("When you use it"), bunch(fields.HABITS)),
            Topic("condominium", _("A condominium"), bunch(fields.CONDOMINIUM)),
            Topic("gas", _("Gas meter and climate"), bunch(fields.GAS_MEASURE), "for-gas"),
            Topic("index", _("My own wholesale prices"), bunch(fields.OWN_INDEX)),
            Topic(
                "period",
                _("Period, date and offers"),
                bunch((*fields.PERIOD, *self.state.registry.only.values())),
            ),
        ]

    @property
    def has_details(self) -> bool:
        return self.supply_details.in_use or any(topic.fields.in_use for topic in self.topics)

    @property
    def meters_in_use(self) -> list[Field]:
        return [field for field in map(meter_field, Commodity) if field.name in self.state.values]


def place_hint(typed: str) -> str:
    try:
        return say(describe_place(find_place(typed))) if 0 < len(typed) <= LONGEST_SEARCH else ""
    except Refused:
        return ""


class CurrentLayout(Layout):
    template = "forms/current.html"
    route = "current"
    search = ""

    def fields(self) -> Iterable[Field]:
        return *current_fields(self.supply).all, *slots(self.supply)[0].all

    @cached_property
    def current(self) -> dict[str, Bound]:
        held = fields_under(("current",), current_fields(self.supply).all)
        return {str(one.path[-1]): self.form.bind(one) for one in held}

    @cached_property
    def ending(self) -> Ending:
        """Of a listed offer. A typed one has its own."""
        held = current_fields(self.supply)
        return Ending(self.form, "listed", held.field("terms_end"), held.all)

    @cached_property
    def mine(self) -> OwnOffer:
        return OwnOffer(slots(self.supply)[0], self.form)

    @cached_property
    def found(self) -> dict[str, str]:
        """The listed offers that match the search, by id."""
        matches = self.catalogue.find(self.search) if self.catalogue and self.search else []
        return {
            offer.id: f"{say(offer.name)} ({offer.supplier}, {offer.code})"
            for offer in matches
            if offer.customer is self.customer
        }

    @property
    def found_too_many(self) -> bool:
        return len(self.found) > MOST_FOUND

    @property
    def which(self) -> Bound:
        bound = self.current["id"]
        offers = self.state.registry.offers[self.supply]
        if self.customer is Customer.CONDOMINIUM:
            offers = [
                one for one in offers if one.customer is not Customer.HOUSEHOLD or one.id == bound.value
            ]
        built_in = sorted(offers, key=lambda offer: offer.origin is not Origin.REGULATED)
        choices = {**bound.field.choices, **dict(list(self.found.items())[:MOST_FOUND])}
        if self.catalogue and (chosen := self.catalogue.by_id.get(bound.value)):
            choices.setdefault(chosen.id, say(chosen.title))
        return bound.offering(choices | {offer.id: say(offer.name) for offer in built_in})

    @property
    def search_state(self) -> list[tuple[str, str]]:
        return self.state.pairs()

    @property
    def query_without_it(self) -> str:
        return self.state.query(removing(self.form.shown)) if self.state.has(self.form.shown) else ""


class QuotesLayout(Layout):
    template = "forms/quotes.html"
    route = "quotes"

    @cached_property
    def _slots(self) -> list[Slot]:
        """The slots in use, and two that are empty. The second appears once the first has a price."""
        empty = [slot for slot in slots(self.supply)[1:] if not self._is_in_use(slot)]
        return [*filter(self._is_in_use, slots_in_a_link(self.supply)[1:]), *empty[:2]]

    def _is_in_use(self, slot: Slot) -> bool:
        return any(map(self.state.shown_in, slot.typed))

    def fields(self) -> Iterable[Field]:
        return (field for slot in self._slots for field in slot.all)

    def dropped(self) -> Iterable[Field]:
        return (fields.ASKED_ABOUT,)

    @property
    def quotes(self) -> list[tuple[OwnOffer, bool]]:
        """Each quote's fields, and whether it is in use."""
        return [(OwnOffer(slot, self.form), self._is_in_use(slot)) for slot in self._slots]


class FiltersLayout(Layout):
    template = "forms/filters.html"
    route = "filters"

    def fields(self) -> Iterable[Field]:
        return catalogue_fields(self.supply).filters

    @property
    def controls(self) -> list[Bound]:
        supplier = catalogue_fields(self.supply).supplier
        suppliers = {"": str(_("Any")), **(self.catalogue.suppliers if self.catalogue else {})}
        return [b.offering(suppliers, "select") if b.field is supplier else b for b in self.form.controls]

    @property
    def query_without_them(self) -> str:
        return self.state.query(removing(self.form.shown)) if self.state.has(self.form.shown) else ""


def layout_for(errors: Errors, state: State, snapshot: Snapshot) -> Layout:
    """The form that holds the first faulty field. The household's own comes before any other."""
    household = HouseholdLayout(state, snapshot, errors)
    if errors and not any(field in household.form.shown for field in errors):
        first = next(iter(errors))
        for kind in (CurrentLayout, QuotesLayout, FiltersLayout):
            layout = kind(state, snapshot, errors, first.supply)
            if first in layout.form.shown:
                return layout
    return household
