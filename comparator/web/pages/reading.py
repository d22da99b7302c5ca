"""The page that shows what was read from files, for the household to confirm. Its link holds all that it shows."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from comparator.compare.understood import masked, use_notes
from comparator.compare.use import is_partial
from comparator.language import say
from comparator.output.understood import UnderstoodView
from comparator.uploads.gathered import sizes_the_rest
from comparator.uploads.kept import Kept, QuoteKept, Source, packed
from comparator.web.forms import fields
from comparator.web.forms.binding import Bound, Form
from comparator.web.forms.fields import Field
from comparator.web.forms.offer_fields import Slot, current_fields, meter_field, slots
from comparator.web.forms.reading.entered import (
    entered_meter,
    entered_year,
    has_use,
    home_fields,
    supplies_compared,
)
from comparator.web.forms.state import Changes, State
from comparator.web.pages.findings import FindingsView, complaint_link
from offers.documents._findings import Findings
from offers.supply.commodity import Commodity

READING = "reading"  # the link's name for what is kept


class Value(NamedTuple):
    bound: Bound
    label: Any
    source: Source | None
    beside: Bound | None = None  # the fee's period
    is_asked: bool = False  # the answer needs it, and no file gave it


@dataclass
class Group:
    """Some fields under one title. What decides the answer comes first; the rest is folded."""

    title: str
    first: list[Value] = field(default_factory=list)
    rest: list[Value] = field(default_factory=list)
    rest_in_short: list[str] = field(default_factory=list)
    choice: Value | None = None  # between a listed offer and the figures read
    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def rest_title(self) -> str:
        return " · ".join(self.rest_in_short) or _("More details")

    @property
    def fields(self) -> Iterator[Field]:
        for value in filter(None, (*self.first, *self.rest, self.choice)):
            yield from (bound.field for bound in (value.bound, value.beside) if bound)


class ReadingPage:
    template = "read/page.html"
    route = "read"

    def __init__(self, state: State, kept: Kept) -> None:
        self.state, self.kept = state, kept
        self.commodities = supplies_compared(state)

    @cached_property
    def in_the_link(self) -> Changes:
        return {READING: packed(self.kept)}

    @cached_property
    def form(self) -> Form:
        return Form(self.state, tuple(one for group in self.groups for one in group.fields))

    @property
    def estimates(self) -> Iterator[tuple[str, str]]:
        """Hidden fields that say which figures are our estimates. See `State._follow_correction`."""
        for by_name in map(home_fields, self.commodities):
            figure = self.state.of(by_name["annual"]) or self.state.of(by_name["monthly"])
            if figure and self.state.has([by_name["use_is_estimated"]]):
                yield f"{by_name['use_is_estimated'].name}.of", figure

    @cached_property
    def findings(self) -> FindingsView:
        return FindingsView(self.kept.bills, self._complaint_about)

    def _complaint_about(self, bill: Findings) -> str:
        """The address of the complaint, which covers all of the supply's bills; empty if this one is right."""
        if bill.overcharge is None:
            return ""
        overcharges = (one.overcharge for one in self.kept.bills if one.is_for_the_supply_of(bill))
        return complaint_link(self.state, bill.commodity, list(filter(None, overcharges)), self.in_the_link)

    @property
    def meters(self) -> list[tuple[UnderstoodView, Field]]:
        """What was understood of the meter data in use, with the yearly use that will be priced."""
        cards = []
        for commodity, meter in self.kept.meters.items():
            if measured := entered_meter(self.state, commodity):
                year = entered_year(self.state, commodity)
                notes = use_notes(measured, year if sizes_the_rest(year, measured) else None)
                notes += [masked(say(remark)) for remark in meter.remarks]
                found = meter.figures | {"notes": notes, "sources": list(map(say, meter.sources))}
                cards.append((UnderstoodView(found), meter_field(commodity)))
        return cards

    @cached_property
    def groups(self) -> list[Group]:
        groups: list[Group] = []
        for commodity in self.commodities:
            has_a_bill = self.kept.latest_bill(commodity) is not None
            if has_a_bill or commodity in self.kept.meters or not has_use(self.state, commodity):
                asks_the_place = all(fields.PLACE not in group.fields for group in groups)
                groups.append(self._home(commodity, asks_the_place=asks_the_place))
            if has_a_bill:
                groups.append(self._current(commodity))
            groups += [self._quote(quote) for quote in self.kept.quotes if quote.commodity is commodity]
        return groups

    def _value(self, one: Field, label: Any = None, beside: Field | None = None) -> Value:
        form, source = Form(self.state, ()), self.kept.source_of(one.name, self.state.of(one))
        return Value(form.bind(one), label or one.label, source, form.bind(beside) if beside else None)

    def _needed(self, one: Field, label: Any = None, beside: Field | None = None) -> Value:
        return self._value(one, label, beside)._replace(is_asked=not self.state.has([one]))

    def _read(self, some: Iterable[Field]) -> list[Field]:
        return [one for one in some if one.name in self.kept.sources and self.state.of(one)]

    def _is_settled(self, one: Field) -> bool:
        return bool(self._read([one])) and not self.kept.sources[one.name].to_confirm

    def _home(self, commodity: Commodity, *, asks_the_place: bool) -> Group:
        by_name, state = home_fields(commodity), self.state
        group = Group(_("Your gas") if commodity is Commodity.GAS else _("Your electricity"))
        if state.has([by_name["monthly"]]):
            group.first.append(self._value(by_name["monthly"]))
        elif measured := entered_meter(state, commodity):
            group.remarks.append(_("Your meter's data gives your use."))
            if is_partial(measured):
                group.first.append(self._value(by_name["annual"], _("Yearly use")))
        else:
            group.first.append(self._needed(by_name["annual"], _("Yearly use")))
        if asks_the_place:
            group.first.append(self._value(fields.PLACE, _("Municipality")))
        # A bill that was not clear on these would otherwise leave a default standing unseen.
        is_a_condominium = state.has([by_name["customer"]])
        names = ("customer", "power_kw", "use") if is_a_condominium else ("power_kw", "resident", "use")
        decisive = [by_name[name] for name in names if name in by_name]
        if self.kept.latest_bill(commodity):
            group.first += [self._value(one) for one in decisive if not self._is_settled(one)]
            if (
                is_a_condominium and "wholly_residential" in by_name
            ):  # only inferred, and it moves the total by a tenth
                group.first.append(self._value(by_name["wholly_residential"]))
        placed = (*group.fields, fields.PLACE)
        others = dict.fromkeys((*decisive, *self._read(by_name.values())))
        group.rest = [self._value(one) for one in others if one not in placed]
        group.rest_in_short = [_in_short(self._value(one).bound) for one in self._read(decisive)]
        return group

    def _current(self, commodity: Commodity) -> Group:
        held, known = current_fields(commodity), self.kept.offers.get(commodity)
        title = _("Your gas offer") if commodity is Commodity.GAS else _("Your electricity offer")
        end = held.field("terms_end") if self.state.of(held.which) else None
        group = self._offer(title, slots(commodity)[0], end)
        if known:
            name = (
                _("%(name)s, from our list") % {"name": say(known.name)}
                if known.is_listed
                else say(known.name)
            )
            choice = self._value(held.which)
            group.choice = choice._replace(
                bound=choice.bound.offering({known.id: name, "": _("The figures below")})
            )
        (group.first if held.exit_fee.name in self.kept.sources else group.rest).append(
            self._value(held.exit_fee)
        )
        if known and known.is_listed:
            group.rest.append(self._value(held.months_run))
        return group

    def _quote(self, quote: QuoteKept) -> Group:
        if quote.slot is not None:
            slot = slots(quote.commodity)[quote.slot]
            return replace(self._offer(slot.title, slot), warnings=list(map(say, quote.warnings)))
        assert quote.listed is not None
        remark = _("Its code is in our list, so we use the Portale Offerte's own record of it.")
        return Group(say(quote.listed.name), remarks=[remark])

    def _offer(self, title: str, slot: Slot, end: Field | None = None) -> Group:
        price, index, name = slot.field("price"), slot.field("index"), slot.field("name")
        by_band: Sequence[Field] = [one for one in slot.band_fields if self.state.has([one])]
        # A price that is typed here means nothing until it is known to be fixed or a mark-up.
        asks_the_kind = not (self.state.has((price, index, *by_band)) or index.name in self.kept.sources)
        label = price.label if asks_the_kind else _("Price")
        if self.state.of(index):
            label = _("Mark-up on the %(index)s") % {"index": self.state.of(index)}
        first = [self._value(index)] if asks_the_kind else []
        first += [self._value(one, f"{label}, {one.label}") for one in by_band] or [
            self._needed(price, label)
        ]
        first.append(self._needed(slot.field("fee"), beside=slot.field("fee_per")))
        rest = [
            self._value(one)
            for one in (name, index, slot.field("bonus"))
            if one is not index or not asks_the_kind
        ]
        rest += [self._value(one) for one in self._read(slot.fields) if one.path == ("losses_included",)]
        if slot.number:
            length = self._value(slot.field("terms_months"), _("Length in months"))
        else:
            length = self._value(end or slot.field("terms_end"), _("Price ends"))
        is_asking = any(value.is_asked for value in first)
        (rest if is_asking and not length.bound.values else first).append(length)
        in_short = self.state.of(name) or ("" if asks_the_kind else self._value(index).bound.shown)
        return Group(title, first, rest, [in_short] if in_short else [])


def _in_short(bound: Bound) -> str:
    if bound.field.path == ("resident",):
        return _("Second home") if bound.value == "false" else _("Main home")
    return f"{bound.shown} {bound.field.unit}".strip()
