"""The answer page: a verdict for each supply, then the offers of one."""

import math
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from comparator.language import language, number, say
from comparator.models.indices_and_rates import COMMODITY_LABELS
from comparator.web.forms.binding import Bound, Form
from comparator.web.forms.catalogue_fields import catalogue_fields
from comparator.web.forms.offer_fields import current_fields, slots
from comparator.web.pages.ranking import Choice, RankingView
from comparator.web.pages.savings import OneSupplier, one_supplier, other_savings
from comparator.web.pages.spread import SpreadView, spread_of
from comparator.web.pages.ticks import Ticks, ticks_of
from comparator.web.pages.verdict import VerdictView
from comparator.web.pages.visit import Visit
from offers.advice.price_to_beat import PriceToBeat
from offers.pricing.conditions import COMMON_CONDITIONS, VULNERABLE
from offers.pricing.offer import Origin
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Note, format_day


class Invite(NamedTuple):
    """The two fields that are enough to describe most current offers."""

    form: Form
    price: Bound
    fee: Bound
    fee_per: Bound


class AnswerPage:
    def __init__(self, visit: Visit) -> None:
        self.visit, self.supply = visit, visit.supply
        self.comparison, self.commodity = self.supply.comparison, self.supply.household.commodity
        self.verdicts = [VerdictView(visit, supply) for supply in visit.answer.supplies]
        self.ranking = RankingView(visit, self.supply)

    @property
    def summary(self) -> list[str]:
        households = [supply.household for supply in self.visit.answer.supplies]
        first = households[0]
        parts = [] if self.visit.has_both else [str(COMMODITY_LABELS[first.commodity])]
        for household in households:
            guessed = "≈ " if household.use_is_estimated else ""
            parts.append(f"{guessed}{number(household.annual, 0)} {household.commodity.unit}")
        if first.place:
            parts.append(first.place.region if first.place.stands_for_region else first.place.name)
        if any(household.customer is Customer.CONDOMINIUM for household in households):
            parts.append(_("condominium"))
        elif first.commodity is Commodity.ELECTRICITY:
            parts.append(first.meter[:2])
        if first.as_of != self.visit.today:
            parts.append(format_day(first.as_of, language()))
        return parts

    @property
    def pressing_notes(self) -> list[Note]:
        return list(dict.fromkeys(note for one in self.visit.answer.supplies for note in one.pressing_notes))

    @cached_property
    def tabs(self) -> list[Choice]:
        visit = self.visit
        return [
            Choice(
                one, str(COMMODITY_LABELS[one]), visit.link(changes=visit.showing(one)), one is self.commodity
            )
            for one in Commodity
            if visit.has_both
        ]

    @property
    def gone(self) -> list[tuple[str, str, str]]:
        """Offers that the link names and that have no price: name, reason, and the link without them."""
        picks, asked = catalogue_fields(self.commodity).picks.name, self.supply.asked.picks
        doubtful = [e for e in self.comparison.set_apart if e.offer in self.comparison.offers and e.doubt]
        records = [(record.id, record.name, record.reason) for record in self.supply.asked_in_vain]
        records += [(e.offer.id, e.offer.name, e.doubt) for e in doubtful if e.doubt]
        return [
            (
                say(name),
                say(reason),
                self.visit.link(changes={picks: [x for x in asked if x != offer_id]})
                if offer_id in asked
                else "",
            )
            for offer_id, name, reason in records
        ]

    @property
    def invite(self) -> Invite | None:
        if self.supply.held:
            return None
        slot = slots(self.commodity)[0]
        shown = tuple(map(slot.field, ("price", "fee", "fee_per")))
        form = Form(
            self.visit.state,
            shown,
            dropped=(current_fields(self.commodity).which, slot.field("index"), *slot.band_fields),
        )
        return Invite(form, *map(form.bind, shown))

    @property
    def price_to_beat(self) -> PriceToBeat | None:
        return self.supply.decision.price_to_beat

    @property
    def ticks(self) -> Ticks:
        """The conditions that any offer may reward, and those of the offer held. The rest are with their offers."""
        held = self.supply.held
        common = (one for one in COMMON_CONDITIONS if one is not VULNERABLE or self._has_a_home)
        return ticks_of((*(held.offer.conditions if held else ()), *common), self.visit.state)

    @property
    def other_savings(self) -> list[tuple[str, str]]:
        return other_savings(self.visit)

    @property
    def one_supplier(self) -> OneSupplier | None:
        return one_supplier(self.visit)

    @property
    def spread(self) -> SpreadView | None:
        """Where the current offer stands among all. Not if its price ends in the period: the time line says more."""
        held = self.supply.held
        left = held.months_left if held else None
        if (
            self.comparison.held is None
            or not self.supply.knows_cost_of_staying
            or 0 < (left or 0) < self.visit.months
        ):
            return None
        return spread_of(self.ranking.standings, self.comparison.held)

    @property
    def has_what_if(self) -> bool:
        """Whether to offer a what-if. Its method does not cover a condominium."""
        return self._has_a_home

    @property
    def _has_a_home(self) -> bool:
        return any(one.household.customer is Customer.HOUSEHOLD for one in self.visit.answer.supplies)

    @property
    def has_side_by_side(self) -> bool:
        added = (Origin.OWN, Origin.IMPORTED)
        return any(e.offer.origin in added and not e.is_current for e in self.comparison.named)

    @cached_property
    def cheaper_reserved(self) -> int:
        """How many reserved offers beat the pick."""
        ranking, pick = self.comparison.ranking, self.supply.decision.ruling.pick
        return ranking.reserved_cheaper_than(pick.total if pick else math.inf) if ranking else 0
