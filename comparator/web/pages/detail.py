"""One offer in full, beside the current offer or the best one."""

from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from comparator.compare.run import SupplyAnswer
from comparator.compare.schema import MOST_PICKS
from comparator.language import day, number, say
from comparator.output import differences
from comparator.output.chart_parts import Chart
from comparator.output.charts import diagram_chart
from comparator.output.plans import basis_of, range_of, starts_later
from comparator.web.forms import fields
from comparator.web.forms.binding import Form
from comparator.web.forms.catalogue_fields import catalogue_fields
from comparator.web.forms.offer_fields import current_fields, slots
from comparator.web.forms.state import Changes, removing
from comparator.web.pages.bills import BillRow, lines_beside, parts_beside
from comparator.web.pages.rows import terms_of
from comparator.web.pages.ticks import Ticks, ticks_of
from comparator.web.pages.verdict import Step
from comparator.web.pages.visit import Visit
from offers.advice._plan.switched import alone, is_least
from offers.advice.duel import duel_of
from offers.advice.levers import levers_of
from offers.advice.standings import Standings
from offers.advice.wording import NO_WAY_BACK, name_of
from offers.pricing.estimate import Estimate
from offers.pricing.imported import ImportedOffer
from offers.pricing.offer import Offer, Origin
from offers.pricing.options import Lever
from offers.pricing.price_tag import price_tag
from offers.supply.commodity import Commodity
from offers.text import Note, Text


class Question(NamedTuple):
    """One sentence and one chart."""

    key: str
    title: str
    sentence: str
    chart: Chart | None


class DetailPage:
    def __init__(
        self, visit: Visit, supply: SupplyAnswer, estimate: Estimate, *, by_itself: bool = False
    ) -> None:
        self.visit, self.supply, self.estimate = visit, supply, estimate
        self.offer, self.commodity = estimate.offer, estimate.offer.commodity
        # Nothing is measured against a price that looks like a mistake.
        is_set_apart = self.offer.unverified and estimate.doubt
        self.duel = None if by_itself or is_set_apart else duel_of(estimate, supply.decision.contest)
        self.estimates = self.duel.pair if self.duel else (estimate,)

    @property
    def listing(self) -> ImportedOffer | None:
        return self.offer if isinstance(self.offer, ImportedOffer) else None

    @property
    def about(self) -> list[str]:
        offer, parts = self.offer, [self.offer.supplier, terms_of(self.estimate)]
        if offer.green:
            parts.append(_("renewable"))
        if self.estimate.can_be_signed and offer.closes_on:
            parts.append(_("on sale until %(day)s") % {"day": day(offer.closes_on, "to")})
        if offer.has_exit_fee:
            parts.append(_("exit fee"))
        return [part for part in parts if part]

    @property
    def price(self) -> Text:
        return price_tag(alone(self.estimate)).text

    @property
    def obstacles(self) -> tuple[Text, ...]:
        return () if self.estimate.is_current else self.estimate.obstacles

    @property
    def warnings(self) -> list[Note]:
        own = [note for note in self.estimate.notes if note.warning and note.text not in self.obstacles]
        held, plan = self.supply.held, self.supply.decision.plan
        leaves_for_good = (
            held and held.offer.holders_only and self.estimate.can_be_signed and not starts_later(plan)
        )
        return [Note(NO_WAY_BACK, warning=True), *own] if leaves_for_good else own

    @property
    def remarks(self) -> list[Note]:
        return [note for note in self.estimate.notes if not note.warning]

    @property
    def beside(self) -> str:
        """The caption that says what it is set against."""
        if self.duel is None:
            return ""
        if is_least(self.duel.other):
            return _("Beside your offer, followed by the best one when your price ends")
        if self.duel.other.is_current:
            return _("Beside your offer")
        return _("Beside %(name)s") % {"name": say(name_of(self.duel.other.offer, self.offer))}

    @property
    def range_of_staying(self) -> str:
        """For the current offer, in place of a bill that would rest on prices that nobody knows."""
        plan = self.supply.decision.plan
        is_unknown = plan is not None and plan.stay.total is None and self.estimate is self.supply.held
        return range_of(plan.stay) if plan and is_unknown else ""

    @property
    def basis(self) -> str:
        return basis_of(self.supply.decision.plan) if starts_later(self.supply.decision.plan) else ""

    @property
    def columns(self) -> list[str]:
        labels = (_("This one"), _("The other"))
        return [
            _("Yours") if e.is_current else label for e, label in zip(self.estimates, labels, strict=False)
        ]

    @property
    def parts(self) -> list[BillRow]:
        return parts_beside(self.estimates)

    @property
    def lines(self) -> list[BillRow]:
        return lines_beside(self.estimates)

    @property
    def questions(self) -> list[Question]:
        duel = self.duel
        if duel is None:
            return []
        asked = (
            ("time", _("Over three years"), duel.over_time, differences.over_time_chart),
            ("use", _("If you use more or less"), duel.by_use, differences.by_use_chart),
            (
                "index",
                _("If wholesale prices change"),
                duel.by_wholesale_price,
                differences.by_wholesale_price_chart,
            ),
        )
        return [
            Question(key, title, say(found.sentence), draw(duel, found) if found.points else None)
            for key, title, found, draw in asked
            if found
        ]

    @property
    def break_evens(self) -> list[tuple[str, str]]:
        """Each level of the index, and the link that tries it."""
        own = fields.PSV if self.commodity is Commodity.GAS else fields.PUN
        others = removing(field for field in fields.OWN_INDEX if field.supply is self.commodity)
        levels = [number(found.level, 10) for found in self.duel.break_evens] if self.duel else []
        here = {"offer": self.offer.id}
        return [(level, self.visit.link("offer", others | {own.name: level} | here)) for level in levels]

    @cached_property
    def options(self) -> Form:
        known, household = self.visit.state.registry.fields, self.supply.household
        names = (
            f"{self.offer.id}.{option.name}" for option in self.offer.options() if option.applies(household)
        )
        return Form(self.visit.state, tuple(known[name] for name in names if name in known))

    @cached_property
    def ticks(self) -> Ticks:
        return ticks_of(self.offer.conditions, self.visit.state)

    @cached_property
    def levers(self) -> list[tuple[Lever, Chart | None]]:
        levers = levers_of(alone(self.estimate), self.supply.comparison.setting)
        return [(lever, diagram_chart(lever.diagram) if lever.diagram else None) for lever in levers]

    @property
    def variants(self) -> list[tuple[Offer, str]]:
        if not (self.listing and self.estimate.can_be_signed):
            return []
        found = Standings(self.supply.decision.contest).variants_of(self.estimate)
        return [(offer, self.visit.offer_link(self.commodity, offer.id)) for offer in found]

    @property
    def how_to_switch(self) -> str:
        return self.visit.link("how_to_switch", self.visit.showing(self.commodity) | {"offer": self.offer.id})

    @property
    def place_once_claimed(self) -> str:
        """For a reserved offer that the household said it qualifies for: what that has changed."""
        if self.offer.id not in self.supply.asked.qualifies_for or not self.estimate.can_be_signed:
            return ""
        standings = Standings(self.supply.decision.contest)
        place = {"place": number(standings.cheaper_than(self.estimate) + 1), "count": number(standings.count)}
        return _("You said that you qualify, so it is now ranked: No. %(place)s of %(count)s.") % place

    @property
    def qualifying(self) -> Step | None:
        """The link that says, or takes back, that the household is among those that the offer is reserved for."""
        if not (self.listing and self.listing.reserved_for) or self.estimate.is_current:
            return None
        name, claimed = catalogue_fields(self.commodity).qualifies.name, self.supply.asked.qualifies_for
        here: Changes = {"offer": self.offer.id}
        if self.offer.id in claimed:
            others = [offer_id for offer_id in claimed if offer_id != self.offer.id]
            return Step(_("I do not qualify after all"), self.visit.link("offer", here | {name: others}))
        if self.listing.is_claimed_by(self.supply.household):
            return None
        return Step(_("I qualify for it"), self.visit.link("offer", here | {name: [*claimed, self.offer.id]}))

    @property
    def actions(self) -> list[Step]:
        visit, offer = self.visit, self.offer
        if self.estimate.is_current:
            return [Step(_("Change my offer"), visit.links["current"])]
        if offer.origin is Origin.OWN:
            return [Step(_("Change my quotes"), visit.links["quotes"])]
        current, picks = current_fields(self.commodity), self.supply.asked.picks
        as_mine = removing((*current.all, *slots(self.commodity)[0].all)) | {current.which.name: offer.id}
        steps = [Step(_("This is my current offer"), visit.link(changes=as_mine))]
        if self.listing and self.duel and (offer.id in picks or len(picks) < MOST_PICKS):
            picked: Changes = {
                catalogue_fields(self.commodity).picks.name: list(dict.fromkeys([*picks, offer.id]))
            }
            steps.insert(0, Step(_("Set it side by side with others"), visit.link("side_by_side", picked)))
        return steps
