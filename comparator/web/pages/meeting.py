"""A condominium's report: one page for the owners' meeting, with the answer's own amounts."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from string import ascii_uppercase
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from comparator.compare.run import SupplyAnswer
from comparator.language import euros, language, number, say
from comparator.output.plans import basis_of, range_of
from comparator.web.forms import fields
from comparator.web.forms.binding import Form
from comparator.web.pages.one_page import Paragraph, largest_type
from comparator.web.pages.rows import Row, RowWriter
from comparator.web.pages.visit import Visit
from offers.advice._how_to_switch import READ_THE_CONTRACT
from offers.advice._plan.switched import is_least
from offers.advice.standings import Entry
from offers.market.scenarios import SWING
from offers.pricing.compare import cheapest_first
from offers.pricing.estimate import Estimate
from offers.pricing.imported import ImportedOffer
from offers.pricing.offer import Origin, PriceKind
from offers.pricing.provenance import staleness
from offers.pricing.vat import vat_rule
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import format_day

BEST_FEW = 3
_MOST_DOUBTS = 2
# In em, as static/css/meeting.css sets the page. The first is the margins, the headings, the vote and the foot.
_SPACING, _SPACING_OF_A_ROW, _BESIDE_A_NAME = 24, 1, 20


class Amount(NamedTuple):
    """In whole euros, as the answer has it, and as a share for each flat if their number is known."""

    whole: int
    flats: int | None

    @property
    def in_all(self) -> str:
        return euros(self.whole, 0)

    @property
    def each(self) -> str:
        return euros(self.whole / self.flats) if self.flats else ""


class Option(NamedTuple):
    """One thing that the meeting can vote for."""

    letter: str  # empty if it cannot be signed
    row: Row
    code: str
    cost: Amount | None  # None: it is a range, which the row gives
    saving: Amount | None
    is_advised: bool

    @property
    def name(self) -> str:
        return _("Keep the present contract") if self.row.is_mine else self.row.name

    @property
    def terms(self) -> list[str]:
        return list(filter(None, (*self.row.about, self.row.price)))


def is_for_a_meeting(supply: SupplyAnswer) -> bool:
    return supply.household.customer is Customer.CONDOMINIUM


def particulars_form(visit: Visit) -> Form | None:
    """The building's name and its flats, which a comparison does not need and this page does."""
    supplies = [supply.household.commodity for supply in visit.answer.supplies if is_for_a_meeting(supply)]
    shared_by = (fields.field_at("shared_by", supply=supply) for supply in supplies)
    asked = (fields.field_at("name"), *shared_by)
    return Form(visit.state, tuple(replace(one, help="") for one in asked)) if supplies else None


class MeetingPage:
    def __init__(self, visit: Visit, supply: SupplyAnswer) -> None:
        self.visit, self.supply, self.household = visit, supply, supply.household
        self.name, self.verdict = supply.asked.name, supply.decision.ruling
        self._writer = RowWriter(visit, supply)

    @property
    def flats(self) -> int | None:
        household = self.household
        heats_several = household.commodity is Commodity.GAS and household.dwellings > 1
        return household.shared_by or (household.dwellings if heats_several else None)

    @property
    def facts(self) -> list[str]:
        household = self.household
        use = f"{'≈ ' if household.use_is_estimated else ''}{number(household.annual, 0)} {household.commodity.unit}"
        facts = [household.place.label if household.place else "", _("%(use)s a year") % {"use": use}]
        if household.is_common_parts:
            vat = number(100 * vat_rule(self.supply.comparison.setting).standard)
            facts += [f"{number(household.power_kw)} kW", _("VAT at %(rate)s%%") % {"rate": vat}]
        if flats := self.flats:
            facts.append(ngettext("%(count)s flat", "%(count)s flats", flats) % {"count": flats})
        return list(filter(None, facts))

    @cached_property
    def options(self) -> list[Option]:
        """The present contract, then the best offers and the quotes by total, then the quotes that do not contend."""
        held, contenders = self.supply.comparison.held, self.supply.decision.contest.named
        added = [one for one in self.supply.comparison.named if _was_added(one) and not one.is_current]
        entries = self._writer.standings.entries(0, BEST_FEW + len(added))
        best = [entry.estimate for entry in entries if entry.estimate.offer.origin is not Origin.OWN][
            :BEST_FEW
        ]
        ranked = cheapest_first((*best, *(one for one in added if one in contenders)))
        letters = iter(ascii_uppercase)
        return [
            *self._staying_at_an_unknown_price(letters),
            *(
                self._option(next(letters), self._writer.ranked(Entry(one)))
                for one in filter(None, (held, *ranked))
            ),
            *(self._aside(one, "" if one.obstacles else next(letters)) for one in added if one not in ranked),
        ]

    def _staying_at_an_unknown_price(self, letters: Iterator[str]) -> Iterator[Option]:
        """The present contract, where it has only a range and so is not among the comparison's courses."""
        held, plan = self.supply.held, self.supply.decision.plan
        if held and plan and plan.options.ends_after and self.supply.comparison.held is None:
            row = replace(self._writer.ranked(Entry(held)), total=range_of(plan.stay))
            yield Option(next(letters), row, "", None, None, is_advised=False)

    def _option(self, letter: str, row: Row) -> Option:
        estimate, held = row.estimate, self.supply.comparison.held
        is_measured = not estimate.is_current and self.has_savings
        return Option(
            letter,
            row,
            estimate.offer.code if isinstance(estimate.offer, ImportedOffer) else "",
            None if is_least(estimate) else Amount(round(estimate.total), self.flats),
            Amount(round(held.total) - round(estimate.total), self.flats) if held and is_measured else None,
            is_advised=estimate is self.verdict.pick and self.verdict.best is not None,
        )

    def _aside(self, estimate: Estimate, letter: str) -> Option:
        """An offer outside the ranking, whose total is no ground for a saving."""
        return self._option(letter, self._writer.reference(estimate))._replace(saving=None)

    @property
    def current_link(self) -> str:
        return self.visit.link("current", self.visit.showing(self.household.commodity))

    @property
    def knows_the_contract(self) -> bool:
        return any(option.row.is_mine for option in self.options)

    @property
    def has_savings(self) -> bool:
        supply = self.supply
        return supply.comparison.held is not None and (
            supply.decision.plan is not None or supply.knows_cost_of_staying
        )

    @property
    def savings_are_the_least(self) -> bool:
        held = self.supply.comparison.held
        return held is not None and is_least(held)

    @property
    def has_a_choice(self) -> bool:
        return any(option.letter and not option.row.is_mine for option in self.options)

    @property
    def sign_by(self) -> date | None:
        plan = self.supply.decision.plan
        return plan.sign_by if plan else None

    @property
    def doubts(self) -> list[str]:
        """The catch in the advice."""
        return [say(doubt.text) for doubt in self.supply.decision.doubts[:_MOST_DOUBTS]]

    @cached_property
    def cautions(self) -> list[str]:
        supply, estimates = self.supply, [option.row.estimate for option in self.options]
        texts = [note.text for note in supply.pressing_notes]
        if estimates:
            follows_an_index = any(one.offer.kind is not PriceKind.FIXED for one in estimates)
            texts += staleness(estimates[0].costs, with_forecast=follows_an_index)
        if self.has_a_choice:
            texts.append(READ_THE_CONTRACT)
        missing = [_("No market offers are loaded.")] if supply.catalogue_is_missing else []
        return [*map(say, texts), *missing]

    @cached_property
    def basis(self) -> list[str]:
        """How to read the amounts."""
        found = [
            _("Totals for %(months)s months, taxes included.") % {"months": self.household.months},
            basis_of(self.supply.decision.plan),
        ]
        if self.savings_are_the_least:
            found.append(_("Differences are from the least that doing nothing could cost."))
        if any(option.row.has_range for option in self.options):
            found.append(_("Ranges: wholesale prices ±%(swing)s%%.") % {"swing": number(100 * SWING)})
        if self.flats:
            found.append(
                _("Each flat is given an equal share; the real one follows the building's own tables.")
            )
        return list(filter(None, found))

    @property
    def listed_on(self) -> str:
        """The dates of the market's offers."""
        ranking = self.supply.comparison.ranking
        return ", ".join(format_day(day, language()) for day in ranking.catalogue.dates) if ranking else ""

    @property
    def type_size(self) -> str:
        """On paper, as CSS: the fuller the page, the smaller."""
        words = self.verdict.words
        assert words is not None
        paragraphs = [
            Paragraph(self.name or "…", 1.8),
            Paragraph(" · ".join(self.facts)),
            Paragraph(say(words.headline), 1.45, indent=2),
            Paragraph(say(words.support), indent=2),
            Paragraph(" ".join(self.basis), 0.85),
            *(Paragraph(text, indent=3) for text in (*self.doubts, *self.cautions)),
        ]
        for option in self.options:
            row, advice = option.row, [_("our advice")] if option.is_advised else []
            title = " ".join((option.name, *advice, *row.catches))
            paragraphs.append(Paragraph(title, is_bold=True, indent=_BESIDE_A_NAME))
            paragraphs.append(
                Paragraph(" · ".join((*option.terms, option.code)), 0.85, indent=_BESIDE_A_NAME)
            )
        return f"{largest_type(paragraphs, _SPACING + _SPACING_OF_A_ROW * len(self.options))}px"


def _was_added(estimate: Estimate) -> bool:
    """Whether it is a quote: typed, or picked from the list."""
    return estimate.offer.origin in (Origin.OWN, Origin.IMPORTED)
