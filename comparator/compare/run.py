"""The use case: a request as plain data in, an answer or `BadRequest` out."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from pydantic import ValidationError

from comparator.compare import changes, readers, resolve
from comparator.compare.errors import WHOLE_REQUEST, BadRequest, Fault
from comparator.compare.schema import Supply
from comparator.compare.selection import Selection
from comparator.compare.use import Use, use_of
from comparator.language import say
from comparator.store.snapshot import Snapshot
from offers.advice._doubts.facts import knows_current_price
from offers.advice._one_supplier import SupplierPair, best_from_one_supplier
from offers.advice._plan.decision import on_one_basis
from offers.advice.decision import Combined, Decision, combine
from offers.advice.what_if.notes import notes_of
from offers.advice.what_if.pairs import Footing
from offers.advice.what_if.study import WhatIf, what_if
from offers.changes._plan import Changes, PresentHome
from offers.changes.home import change_home
from offers.pricing.catalogue import Filters
from offers.pricing.compare import Comparison, Search, compare
from offers.pricing.estimate import Estimate
from offers.pricing.imported import Unpriced
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.text import Note, Refused, Text

BOTH = "both"
_FIELD_TO_MEND = {"then": ("current", "terms_end")}  # where the library's name is not the request's

_CHANGED = Text(
    "These offers are priced for the changed home, which buys {after:0} {unit} a year instead of {before:0}.",
    "Offerte calcolate per la casa con le modifiche, che preleva {after:0} {unit} l'anno invece di {before:0}.",
)
_NO_GAS = Text(
    "This answer is for electricity only. Sardinia has gas tariffs of its own, which we do not have.",
    "La risposta riguarda solo la luce. In Sardegna il gas ha tariffe proprie, che non abbiamo.",
)
_NO_CATALOGUE = Text(
    "The market's offers are not loaded on this site, so “best” means the best of a few.",
    "Su questo sito mancano le offerte del mercato: la «migliore» è scelta tra poche.",
)


@dataclass(frozen=True, eq=False)
class SupplyAnswer:
    """One supply's request, with the decision on it."""

    asked: Supply
    decision: Decision
    use: Use
    unavailable: tuple[Unpriced, ...]  # asked for by id
    catalogue_is_missing: bool

    @property
    def asked_in_vain(self) -> list[Unpriced]:
        named = {offer.id for offer in self.comparison.offers}
        return [*self.unavailable, *(record for record in self.comparison.not_priced if record.id in named)]

    @cached_property
    def unpriced_in_catalogue(self) -> list[Unpriced]:
        ranking = self.comparison.ranking
        return (
            [*self.comparison.not_priced, *ranking.catalogue.unpriced_on(self.household)] if ranking else []
        )

    @property
    def not_priced(self) -> list[Unpriced]:
        records = (*self.asked_in_vain, *self.unpriced_in_catalogue[: self.asked.limit])
        return list({record.id: record for record in records}.values())

    @property
    def comparison(self) -> Comparison:
        return self.decision.comparison

    @property
    def held(self) -> Estimate | None:
        """The current offer as it stands, even where doing nothing has no total."""
        return self.decision.plan.options.held if self.decision.plan else self.comparison.held

    @property
    def knows_cost_of_staying(self) -> bool:
        plan = self.decision.plan
        return plan.stay.total is not None if plan else knows_current_price(self.decision.contest)

    @property
    def household(self) -> Household:
        return self.comparison.household

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        return (*self.use.notes, *self.comparison.notes)

    @property
    def pressing_notes(self) -> list[Note]:
        return [*(note for note in self.use.notes if note.pressing), *self.comparison.pressing_notes]


@dataclass(frozen=True, eq=False)
class Answer:
    """The answer to a request: for one supply, or for both."""

    supplies: tuple[SupplyAnswer, ...]  # with changes, those of the changed home
    what_if: WhatIf | None = None
    unchanged: tuple[SupplyAnswer, ...] = ()  # with changes, those of the home as it is
    lacks_gas: bool = False  # it was asked for, in a place that has no gas tariffs

    @property
    def is_for_both(self) -> bool:
        return self.lacks_gas or len(self.unchanged or self.supplies) > 1

    def on_one_basis(self) -> "Answer":
        """The answer as a household reads it: each verdict is the plan, and each total is a whole course."""
        supplies = (replace(supply, decision=on_one_basis(supply.decision)) for supply in self.supplies)
        return replace(self, supplies=tuple(supplies))

    @cached_property
    def combined(self) -> Combined | None:
        is_whole = self.is_for_both and not self.lacks_gas
        return combine([supply.decision for supply in self.supplies]) if is_whole else None

    @cached_property
    def from_one_supplier(self) -> SupplierPair | None:
        if len(self.supplies) < 2:
            return None
        return best_from_one_supplier(*(supply.decision.contest for supply in self.supplies))

    @cached_property
    def notes_on_changes(self) -> list[Note]:
        assert self.what_if is not None
        pairs = list(zip(self.unchanged, self.what_if.bills.pairs, strict=False))
        notes = [note for supply, _pair in pairs for note in supply.pressing_notes]
        if any(supply.catalogue_is_missing and pair.footing is Footing.BEST for supply, pair in pairs):
            notes.append(Note(_NO_CATALOGUE, warning=True, pressing=True))
        return list(dict.fromkeys((*notes, *notes_of(self.what_if))))


def answer_request(request: Any, snapshot: Snapshot, today: date) -> Answer:
    if not isinstance(request, dict):
        raise BadRequest.at(WHOLE_REQUEST, _("Give an object of names and values."))
    fields = {name: value for name, value in request.items() if name not in ("commodity", changes.FIELD)}
    try:
        commodity = readers.one_of([*Commodity, BOTH])(request.get("commodity"))
    except ValueError as error:
        raise BadRequest.at(("commodity",), str(error)) from None
    if request.get(changes.FIELD) is not None:
        return _answer_what_if(request[changes.FIELD], fields, commodity, snapshot, today)
    return _answer(fields, commodity, snapshot, today)


def _answer(fields: dict[str, Any], commodity: str, snapshot: Snapshot, today: date) -> Answer:
    if commodity == BOTH:
        return _answer_both(fields, snapshot, today)
    return Answer((_answer_supply(fields, Commodity(commodity), snapshot, today),))


def _answer_what_if(
    typed: Any, fields: dict[str, Any], commodity: str, snapshot: Snapshot, today: date
) -> Answer:
    if commodity == Commodity.GAS:
        message = _("Every change moves your electricity bill. Compare electricity, or both supplies.")
        raise BadRequest.at((changes.FIELD,), message)
    faults = []
    try:
        wanted = changes.changes_of(typed)
    except BadRequest as bad:
        faults += bad.faults
    try:
        unchanged = _answer(fields, commodity, snapshot, today).supplies
    except BadRequest as bad:
        faults += bad.faults
    if faults:
        raise BadRequest(faults)
    try:
        return _with_changes(wanted, *unchanged)
    except Refused as refusal:
        raise changes.bad_request(refusal) from None


def _with_changes(wanted: Changes, electricity: SupplyAnswer, gas: SupplyAnswer | None = None) -> Answer:
    present = PresentHome(electricity.household)
    if gas:
        present = replace(present, gas=gas.household, gas_guessed_from=gas.use.guessed_from)
    home = change_home(present, wanted)
    if home.before.plant:  # its panels move what it draws to other hours
        electricity = replace(_for_household(electricity, home.before.electricity), use=electricity.use)
    new_electricity = _for_household(electricity, home.electricity)
    new_gas = _for_household(gas, home.gas) if gas and home.gas else None
    found = what_if(
        home,
        (electricity.decision, new_electricity.decision),
        (gas.decision, new_gas.decision if new_gas else None) if gas else None,
    )
    return Answer(
        tuple(filter(None, (new_electricity, new_gas))), found, tuple(filter(None, (electricity, gas)))
    )


def _for_household(supply: SupplyAnswer, household: Household) -> SupplyAnswer:
    if household is supply.household:
        return supply
    comparison = supply.comparison.for_household(household, supply.asked.limit, supply.asked.offset)
    amounts = {"before": supply.household.annual, "after": household.annual}
    note = Note(_CHANGED.format(unit=household.commodity.unit, **amounts))
    return replace(
        supply, decision=Decision(comparison), use=supply.use._replace(notes=(note, *supply.use.notes))
    )


def _answer_both(fields: dict[str, Any], snapshot: Snapshot, today: date) -> Answer:
    shared = {name: value for name, value in fields.items() if name not in tuple(Commodity)}
    supplies: list[SupplyAnswer] = []
    faults = []
    for commodity in Commodity:
        own = fields.get(commodity)
        if not isinstance(own, dict):
            message = _("With “both”, give an “electricity” object and a “gas” object.")
            raise BadRequest.at(("commodity",), message)
        if clashing := own.keys() & {"as_of", "months"}:
            raise BadRequest.at((commodity, min(clashing)), _("Give this once, for both supplies."))
        if commodity is Commodity.GAS and supplies and (why := _why_no_gas((shared | own).get("place"))):
            use = supplies[0].use._replace(
                notes=(Note(why, warning=True, pressing=True), *supplies[0].use.notes)
            )
            return Answer((replace(supplies[0], use=use),), lacks_gas=True)
        try:
            supplies.append(_answer_supply(shared | own, commodity, snapshot, today))
        except BadRequest as bad:
            for fault in bad.faults:
                field = fault.path[0]
                is_shared = field not in own and (field in shared or field in ("place", "as_of"))
                faults.append(fault if is_shared else Fault((commodity, *fault.path), fault.message))
    if faults:
        raise BadRequest(faults)
    return Answer(tuple(supplies))


def _why_no_gas(place: Any) -> Text | None:
    try:
        return _NO_GAS if readers.place(place).gas_area is None else None
    except ValueError:  # the gas supply's own validation will say so
        return None


def _answer_supply(
    fields: dict[str, Any], commodity: Commodity, snapshot: Snapshot, today: date
) -> SupplyAnswer:
    try:
        asked = Supply.model_validate(fields, context={"commodity": commodity})
        return _compare(asked, commodity, snapshot, today)
    except ValidationError as error:
        raise BadRequest.from_validation(error) from None
    except Refused as refusal:
        raise BadRequest.at(
            _FIELD_TO_MEND.get(refusal.field, (refusal.field,)), say(refusal.reason)
        ) from None


def _compare(asked: Supply, commodity: Commodity, snapshot: Snapshot, today: date) -> SupplyAnswer:
    use = use_of(asked, commodity)
    household = resolve.household_of(asked, commodity, today, use)
    catalogue = snapshot.catalogue_files.catalogue(commodity, household.customer)
    selection = Selection(asked, household, snapshot, catalogue)
    filters, search = Filters(**dict(asked.filters)), None
    if catalogue and asked.offers is None:
        search = Search(catalogue, filters, asked.limit, asked.offset)
    comparison = compare(
        household,
        snapshot.market,
        selection.offers,
        options=resolve.options_of(asked, selection.known),
        index=asked.index,
        current=resolve.current_of(asked, household),
        search=search,
        filters=filters,
    )
    return SupplyAnswer(asked, Decision(comparison), use, tuple(selection.unavailable), catalogue is None)
