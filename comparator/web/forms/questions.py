"""The short forms behind the start page's questions. Each ends in an ordinary link."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from comparator.store.snapshot import Snapshot
from comparator.web.forms import fields
from comparator.web.forms.binding import Bound, Bunch
from comparator.web.forms.faults import Errors
from comparator.web.forms.fields import Field
from comparator.web.forms.layouts import Layout, layout_for, place_hint
from comparator.web.forms.offer_fields import Slot, current_fields, slots
from comparator.web.forms.state import State
from comparator.web.forms.terms import OwnOffer
from offers.advice._how_to_switch import RENEWAL_NOTICE
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

SENT_FROM = "from"  # names the question that a request was sent from, for a fault to lead back to
_OF_THE_HOME = (fields.COMMODITY, fields.KWH, fields.SMC, fields.PLACE)
_OF_A_PLAIN_PRICE = ("index", "price", "fee", "fee_per")


class Offers(NamedTuple):
    """One supply's part of a question."""

    supply: Commodity
    mine: OwnOffer
    leaving: Bunch  # what leaving my offer depends on
    offered: OwnOffer | None = None


class QuestionLayout(Layout):
    @cached_property
    def main(self) -> dict[str, Bound]:
        return {field.name: self.form.bind(field) for field in _OF_THE_HOME}

    @property
    def place_hint(self) -> str:
        return place_hint(self.state.of(fields.PLACE))


class OfferedLayout(QuestionLayout):
    """I was offered something: its terms and, if they are at hand, my own."""

    template = "forms/offered.html"
    route = "offered"

    def fields(self) -> Iterable[Field]:
        yield from _OF_THE_HOME
        for supply in Commodity:
            yield from self._slot(supply).all
            if self._can_type_mine(supply):
                yield from map(slots(supply)[0].field, _OF_A_PLAIN_PRICE)
                yield from self._on_leaving(supply)

    def _on_leaving(self, supply: Commodity) -> tuple[Field, ...]:
        return slots(supply)[0].field("terms_end"), *_exit_fee(supply, self.state)

    def dropped(self) -> Iterable[Field]:
        return (fields.ASKED_ABOUT,)  # the template sends it

    def _slot(self, supply: Commodity) -> Slot:
        """The quote that was asked about before; else the first free slot, or the last."""
        quotes = slots(supply)[1:]
        used = [slot for slot in quotes if self.state.has(slot.typed)]
        if used and self.state.has([fields.ASKED_ABOUT]):
            return used[-1]
        return next((slot for slot in quotes if not used or slot.number > used[-1].number), quotes[-1])

    def _can_type_mine(self, supply: Commodity) -> bool:
        """Not where it is a listed offer, or priced by band: the link then carries it as it is."""
        return not self.state.has((current_fields(supply).which, *slots(supply)[0].band_fields))

    @property
    def supplies(self) -> list[tuple[Offers, bool]]:
        """Each with whether my own price is asked for."""
        return [
            (
                Offers(
                    supply,
                    OwnOffer(slots(supply)[0], self.form),
                    self.form.bunch(self._on_leaving(supply)),
                    OwnOffer(self._slot(supply), self.form),
                ),
                self._can_type_mine(supply),
            )
            for supply in Commodity
        ]


class EndingLayout(QuestionLayout):
    """My price is ending: that price, its end, and the letter's terms."""

    template = "forms/price_ending.html"
    route = "ending"

    @property
    def notice(self) -> Text | None:
        """A household's right, which we cannot say that a condominium has."""
        return RENEWAL_NOTICE if self.customer is Customer.HOUSEHOLD else None

    def fields(self) -> Iterable[Field]:
        return *_OF_THE_HOME, *(
            field for supply in Commodity for field in (*slots(supply)[0].all, *_exit_fee(supply, self.state))
        )

    def dropped(self) -> Iterable[Field]:
        return fields.ASKED_ABOUT, *(current_fields(supply).which for supply in Commodity)

    @property
    def supplies(self) -> list[Offers]:
        return [
            Offers(
                supply, OwnOffer(slots(supply)[0], self.form), self.form.bunch(_exit_fee(supply, self.state))
            )
            for supply in Commodity
        ]


def _exit_fee(supply: Commodity, state: State) -> tuple[Field, ...]:
    """A home's gas may carry none, so it is not asked for unless the link has one."""
    field = current_fields(supply).exit_fee
    return (field,) if supply is Commodity.ELECTRICITY or state.has([field]) else ()


_BY_ROUTE = {layout.route: layout for layout in (OfferedLayout, EndingLayout)}


def layout_with_faults(sent_from: str, errors: Errors, state: State, snapshot: Snapshot) -> Layout:
    """The question that was sent, if it holds every faulty field; otherwise the form that holds the first."""
    if errors and sent_from in _BY_ROUTE:
        question = _BY_ROUTE[sent_from](state, snapshot, errors)
        if not question.form.strays:
            return question
    return layout_for(errors, state, snapshot)
