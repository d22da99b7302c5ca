"""One supply's verdict as the page and the report show it: its words, its doubt, and what to do next."""

from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from comparator.compare.run import SupplyAnswer
from comparator.compare.schema import MINE
from comparator.models.indices_and_rates import COMMODITY_LABELS
from comparator.web.forms.binding import Bound, Form
from comparator.web.forms.catalogue_fields import catalogue_fields
from comparator.web.forms.fields import ASKED_ABOUT
from comparator.web.forms.offer_fields import current_fields
from comparator.web.forms.state import State, removing
from comparator.web.pages.timeline import Timeline, timeline_of
from comparator.web.pages.visit import Visit
from offers.advice._how_to_switch import rights_to_withdraw
from offers.advice._offered import Judgement, judge
from offers.advice._plan.ruling import end_is_assumed
from offers.advice.doubts import Doubt
from offers.advice.wording import Words
from offers.pricing.estimate import Estimate


class Step(NamedTuple):
    label: str
    link: str


class VerdictView:
    def __init__(self, visit: Visit, supply: SupplyAnswer) -> None:
        self.visit, self.supply, self.verdict = visit, supply, supply.decision.ruling
        self.commodity = supply.household.commodity
        self.cooling_off = rights_to_withdraw(supply.household)[0]
        self.title = COMMODITY_LABELS[self.commodity]

    @cached_property
    def judgement(self) -> Judgement | None:
        """The answer about the offer that the household was made, if it asked about one."""
        offered = offer_asked_about(self.visit.state, self.supply)
        return judge(offered, self.supply.decision) if offered else None

    @property
    def words(self) -> Words | None:
        return self.judgement.words if self.judgement else self.verdict.words

    @property
    def doubt(self) -> Doubt | None:
        """The weightiest doubt; the others are under what we assumed."""
        return next(iter(self.judgement.doubts if self.judgement else self.supply.decision.doubts), None)

    @cached_property
    def waiting(self) -> Doubt | None:
        """The risk of waiting, unless the verdict itself shows it."""
        found = (doubt for doubt in self.supply.decision.doubts if doubt.key == "waiting")
        return next((doubt for doubt in found if doubt is not self.doubt), None)

    @property
    def withdrawal_link(self) -> str:
        return self.visit.link("withdrawal", self.visit.showing(self.commodity))

    @cached_property
    def timeline(self) -> Timeline | None:
        return timeline_of(self.visit, self.supply.decision.plan)

    @cached_property
    def question(self) -> Form | None:
        """What the household must still say of its contract."""
        reading, plan = self.verdict.depends_on, self.supply.decision.plan
        if reading is None:
            is_assumed = plan is not None and end_is_assumed(plan)
            return (
                Form(self.visit.state, (current_fields(self.commodity).field("terms_end"),))
                if is_assumed
                else None
            )
        known, offer_id = self.visit.state.registry.fields, reading.contract.offer.id
        asked = [known[name] for option in reading.options if (name := f"{offer_id}.{option.name}") in known]
        if reading.differs_in_age:
            asked.append(current_fields(self.commodity).months_run)
        return Form(self.visit.state, tuple(asked)) if asked else None

    @property
    def question_controls(self) -> list[Bound]:
        assert self.question is not None
        return [
            bound.offering({**bound.field.choices, "": "–"}) if bound.field.choices else bound
            for bound in self.question.controls
        ]

    @property
    def steps(self) -> list[Step]:
        """What to do next: one button, or two."""
        visit, plan, here = self.visit, self.supply.decision.plan, self.visit.showing(self.commodity)
        if self.judgement:
            steps = [Step(_("Side by side"), visit.link("side_by_side", here))]
            return (
                [*steps, self._how_to_switch(self.judgement.offer)]
                if self.judgement.is_worth_signing
                else steps
            )
        if (best := self.verdict.best) is None:
            if self.supply.comparison.filters:
                unfiltered = removing(catalogue_fields(self.commodity).filters)
                return [Step(_("Remove the filters"), visit.link(changes=here | unfiltered))]
            return [Step(_("Add a quote"), visit.link("quotes", here))]
        if plan and plan.sign_by:
            return [Step(_("Remind me"), visit.links["reminder"]), self._how_to_switch(best)]
        label = _("See it beside mine") if self.supply.comparison.held else _("See the offer")
        look = Step(label, visit.offer_link(self.commodity, best.offer.id))
        return [look, self._how_to_switch(best)] if plan and plan.last_day_to_sign else [look]

    def _how_to_switch(self, estimate: Estimate) -> Step:
        changes = self.visit.showing(self.commodity) | {"offer": estimate.offer.id}
        return Step(_("How to switch"), self.visit.link("how_to_switch", changes))


def offer_asked_about(state: State, supply: SupplyAnswer) -> Estimate | None:
    """The latest quote, or else the latest listed offer that was picked, if the link asks about one."""
    if not state.has([ASKED_ABOUT]):
        return None
    quotes = [offer.id for offer in supply.asked.own_offers if offer.id != MINE]
    named = quotes or supply.asked.picks
    found = supply.comparison.estimate_of(named[-1]) if named else None
    return None if found is None or found.is_current else found
