"""The form: a query string to a request, and a request's faults back to the fields.

It validates nothing itself. That is left to the one validation that the API also uses.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from comparator.compare.errors import BadRequest, Fault, Path
from comparator.compare.run import BOTH
from comparator.language import number, say
from comparator.store.snapshot import Snapshot
from comparator.web import fields
from comparator.web.fields import Field
from comparator.web.market_fields import PAGE_SIZE, MarketFields, market_fields
from comparator.web.offer_fields import MINE, Slot, current_fields, meter_field, only_field, slots
from comparator.web.state import CONDITION_PREFIX, State
from offers.pricing.assumptions import describe_place
from offers.pricing.conditions import COMMON_CONDITIONS
from offers.pricing.offer import Offer
from offers.pricing.options import Option
from offers.supply.commodity import Commodity
from offers.supply.places import find_place
from offers.text import Refused

_MAIN = (fields.KWH, fields.SMC, fields.METER, fields.PLACE)
_SHARED = ("place", "as_of", "months")


@dataclass(frozen=True)
class Bound:
    field: Field
    value: str
    values: list[str]
    error: str

    @property
    def shown(self) -> str:
        return ", ".join(str(self.field.choices.get(value, value)) for value in self.values or [self.value])


class Bunch(list[Bound]):
    @property
    def in_use(self) -> bool:
        # Every shared link has a date, which is no reason to open a fold.
        return any((bound.values and bound.field.name != "as_of") or bound.error for bound in self)


@dataclass(frozen=True)
class BoundSlot:
    slot: Slot
    fields: Bunch
    bands: Bunch

    @property
    def in_use(self) -> bool:
        return self.fields.in_use or self.bands.in_use


def option_field(offer: Offer, option: Option) -> Field:
    choices = {str(value): say(label) for value, label in option.values.items()}
    return Field(
        f"{offer.id}.{option.name}",
        say(option.label),
        ("options", offer.id, option.name),
        offer.commodity,
        unit=option.unit,
        placeholder="" if option.default is None else number(option.default),
        widget="select" if choices else "number",
        choices={"": _("The cheapest for me"), **choices} if choices else {},
    )


def place_hint(typed: str) -> str:
    try:
        return say(describe_place(find_place(typed))) if 0 < len(typed) <= 100 else ""
    except Refused:
        return ""


class Form:
    def __init__(self, query: QueryDict, snapshot: Snapshot) -> None:
        listed = {
            supply: {offer.id: say(offer.name) for offer in snapshot.offers if offer.commodity is supply}
            for supply in Commodity
        }
        self.current = {supply: current_fields(supply, listed[supply]) for supply in Commodity}
        self.only = {supply: only_field(supply, listed[supply]) for supply in Commodity}
        self.options = [
            option_field(offer, option) for offer in snapshot.offers for option in offer.options()
        ]
        every = [fields.COMMODITY, *_MAIN, *fields.GUESS, *fields.DETAILS, *self.only.values(), *self.options]
        for supply in Commodity:
            every += (*self.current[supply], *market_fields(supply).all, meter_field(supply))
            every += [field for slot in slots(supply) for field in (*slot.fields, *slot.band_fields)]
        self.fields = {field.name: field for field in every}
        conditions = [*COMMON_CONDITIONS, *(c for offer in snapshot.offers for c in offer.conditions)]
        self.state = State(query, every, conditions)
        self.submitted = any(name in query for name in self.fields)
        self.filters_shown: set[Commodity] = set()
        self.errors: dict[str, str] = {}
        self._origin: dict[Path, Field] = {}

    # From the query string to a request

    def request(self) -> dict[str, Any]:
        commodity = self.state.of(fields.COMMODITY)
        request: dict[str, Any] = {"commodity": commodity, "conditions": self.state.conditions}
        for supply in Commodity:
            if commodity in (supply, BOTH):
                root: Path = (supply,) if commodity == BOTH else ()
                self._fill(request, root, supply)
        return request

    def _fill(self, request: dict[str, Any], root: Path, supply: Commodity) -> None:
        body = request.setdefault(supply, {}) if root else request
        use_is_known = any(
            field.name in self.state.values
            for field in (*_MAIN, *fields.DETAILS, meter_field(supply))
            if field.supply is supply and field.path in (("annual",), ("monthly",), ("meter_profile",))
        )
        for field in (*_MAIN, *(() if use_is_known else fields.GUESS), *fields.DETAILS, *self.options):
            if field.name in _SHARED:
                self._put(request, (), field)
            elif field.supply in (None, supply):
                self._put(body, root, field)
        self._put(body, root, self.only[supply])
        self._put(body, root, meter_field(supply))
        self._fill_market(body, root, market_fields(supply))

        which, months_run, exit_fee = self.current[supply]
        self._origin[*root, "current"] = which
        current_id = self.state.of(which)
        for slot in slots(supply)[1 if current_id else 0 :]:
            if any(
                field.name in self.state.values and not field.choices
                for field in (*slot.fields, *slot.band_fields)
            ):
                own = body.setdefault("own_offers", [])
                own.append(self._own_offer(slot, (*root, "own_offers", len(own))))
                if "offers" in body:
                    body["offers"] = [*body["offers"], slot.id]
                current_id = current_id or (MINE if slot.id == MINE else "")
        if current_id:
            body["current"] = {"id": current_id}
            for field in (exit_fee,) if current_id == MINE else (months_run, exit_fee):
                self._put(body, root, field)

    def _fill_market(self, body: dict[str, Any], root: Path, market: MarketFields) -> None:
        for field in (*market.filters, market.supplier, market.picks):
            self._put(body, root, field)
        for flag in self.state.values.get(market.wants.name, ()):
            if flag in market.wants.choices:
                body.setdefault("filters", {})[flag] = True
        page = self.state.of(market.page)
        if page.isdecimal() and len(page) < 5:
            body["offset"] = max(0, int(page) - 1) * PAGE_SIZE

    def _own_offer(self, slot: Slot, root: Path) -> dict[str, Any]:
        offer: dict[str, Any] = {"id": slot.id, "name": slot.title}
        by_band = [field for field in slot.band_fields if field.name in self.state.values]
        for field in slot.fields:
            self._put(offer, root, field)
        if by_band and "price" in offer:
            raise BadRequest.at((*root, "price"), _("Give one price or prices by band, not both."))
        for field in by_band:
            self._put(offer, root, field)
            self._origin[*root, "price"] = by_band[0]
        return offer

    def _put(self, target: dict[Any, Any], root: Path, field: Field) -> None:
        self._origin[*root, *field.path] = field
        self._origin.setdefault((*root, field.path[0]), field)
        if values := self.state.values.get(field.name):
            for step in field.path[:-1]:
                target = target.setdefault(step, {})
            target[field.path[-1]] = values if field.widget == "checkboxes" else values[0]

    def blame(self, faults: Iterable[Fault]) -> None:
        for fault in faults:
            paths = (fault.path[:length] for length in range(len(fault.path), 0, -1))
            field = next((self._origin[path] for path in paths if path in self._origin), fields.COMMODITY)
            self.errors.setdefault(field.name, fault.message)

    # For the templates

    def bind(self, field: Field) -> Bound:
        values = self.state.values.get(field.name, [])
        return Bound(field, self.state.of(field), values, self.errors.get(field.name, ""))

    def bunch(self, some: Iterable[Field]) -> Bunch:
        return Bunch(map(self.bind, some))

    @cached_property
    def layout(self) -> dict[str, Any]:
        return {
            "commodity": self.bind(fields.COMMODITY),
            "use": self.bunch(_MAIN[:-1]),
            "place": self.bind(fields.PLACE),
            "place_hint": place_hint(self.state.of(fields.PLACE)),
            "guess": self.bunch(fields.GUESS),
            "details": self.bunch((*fields.DETAILS, *self.only.values())),
            "supplies": [self._supply_layout(supply) for supply in Commodity],
        }

    def _supply_layout(self, supply: Commodity) -> dict[str, Any]:
        mine, *quotes = (BoundSlot(s, self.bunch(s.fields), self.bunch(s.band_fields)) for s in slots(supply))
        return {
            "supply": supply,
            "current": self.bunch(self.current[supply]),
            "mine": mine,
            "quotes": quotes,
            "has_quotes": any(quote.in_use for quote in quotes),
        }

    @property
    def meters_in_use(self) -> list[Field]:
        return [field for field in map(meter_field, Commodity) if field.name in self.state.values]

    @property
    def faulty(self) -> Bunch:
        return self.bunch(self.fields[name] for name in self.errors)

    @cached_property
    def _among_results(self) -> list[Field]:
        markets = (market_fields(supply) for supply in Commodity)
        return [
            *self.options,
            *map(meter_field, Commodity),
            *(field for market in markets for field in market.all if field is not market.page),
        ]

    @property
    def faulty_options(self) -> Bunch:
        """Controls that would stand among the results, had there been any."""
        faulty = (field for field in self._among_results if field.name in self.errors)
        return self.bunch(
            replace(f, choices={v: v for v in self.state.values.get(f.name, ())})
            if f.path == ("picks",)
            else f
            for f in faulty
        )

    def carried(self) -> Iterator[tuple[str, str]]:
        """What is set among the results, to be sent again even while its control is not on the page."""
        # A hidden copy of a ticked box would keep it ticked for ever.
        visible = {market_fields(supply).wants.name for supply in self.filters_shown} | set(self.errors)
        names = {field.name for field in self._among_results} - visible
        return ((n, v) for n, v in self.state.pairs() if n in names or n.startswith(CONDITION_PREFIX))
