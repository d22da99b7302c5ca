"""Many supplies as one table: what each pays, what to do, by when, and what that saves."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from comparator.compare.many.answering import Answered
from comparator.compare.many.listing import Listed
from comparator.compare.run import SupplyAnswer
from comparator.language import day, euros, language, number, say
from comparator.models.indices_and_rates import COMMODITY_LABELS
from comparator.output.supplies_template import COLUMNS
from comparator.output.tables import name_of
from offers.advice._plan.plan import Action, Plan
from offers.advice.wording import NO_WAY_BACK
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.text import format_month

# The same in every row that has them, so they are said once for the list.
_SAID_ONCE = ("waiting", "old_offers")


@dataclass(frozen=True, kw_only=True)
class Line:
    """One answered supply."""

    listed: Listed
    supply: str
    about: list[str]  # the figures that it was priced on
    is_condominium: bool
    shared_by: int | None
    pays: float | None = None  # over twelve months, doing nothing; the least, if that is a range
    pays_at_most: float | None = None
    action: str
    offer: str = ""  # to switch to
    is_for_now: bool = False
    sign_by: date | None = None  # to avoid the later terms
    saving: float | None = None  # None without a current offer to measure against
    is_least_saving: bool = False
    is_suspect: bool = False  # a price looks mistyped
    catches: list[str]

    @property
    def name(self) -> str:
        return self.listed.name or source_of(self.listed)

    @property
    def pays_in_words(self) -> str:
        if self.pays is None:
            return "–"
        if self.pays_at_most is None or round(self.pays_at_most) == round(self.pays):
            return euros(self.pays, 0)
        return f"{number(self.pays, 0)}–{euros(self.pays_at_most, 0)}"

    @property
    def when(self) -> str:
        if self.sign_by and self.is_for_now:
            return _("now; at the latest %(day)s") % {"day": day(self.sign_by, "the")}
        return day(self.sign_by) if self.sign_by else ""

    @property
    def saving_in_words(self) -> str:
        if not self.saving:
            return "–"
        amount = euros(self.saving)  # to the cent, so that the column adds up
        return _("at least %(amount)s") % {"amount": amount} if self.is_least_saving else amount


@dataclass
class SuppliesTable:
    """Filled one supply at a time."""

    answered: list[Line] = field(default_factory=list)
    faulty: list[tuple[str, str]] = field(default_factory=list)  # which supply, and what is wrong with it
    caveats: dict[str, None] = field(default_factory=dict)

    def add(self, one: Answered) -> None:
        if one.answer is None:
            where = " · ".join(filter(None, (source_of(one.listed), one.listed.name)))
            self.faulty.append((where, " ".join(_faults(one.errors))))
            return
        self.answered.append(_line(one, one.answer))
        self.caveats |= {say(d.text): None for d in one.answer.decision.doubts if d.key in _SAID_ONCE}

    @property
    def lines(self) -> list[Line]:
        """Largest saving first."""
        return sorted(self.answered, key=lambda line: -(line.saving or 0))

    @property
    def saving(self) -> float:
        return round(sum(line.saving or 0 for line in self.answered), 2)

    @property
    def headline(self) -> str:
        if not self.answered:
            return _("No supply could be compared")
        if not any(line.saving is not None for line in self.answered):
            return _("No saving can be worked out")
        if not self.saving:
            is_open = any(line.offer for line in self.answered)
            return _("No sure saving, but offers to choose") if is_open else _("No switch is worth making")
        amount = {"amount": euros(self.saving, 0)}
        if any(line.is_suspect and line.saving for line in self.answered):
            return _("If the prices marked below are right, you can save %(amount)s in a year") % amount
        return _("You can save %(amount)s in a year") % amount


def source_of(listed: Listed) -> str:
    row = _("Row %(number)s") % {"number": listed.row} if listed.row else ""
    return ", ".join(filter(None, (listed.sheet, row)))


def _faults(errors: dict[str, list[str]]) -> Iterator[str]:
    headings = {str(one.column): one.heading for one in COLUMNS}
    for column, messages in errors.items():
        said = " ".join(messages)
        yield f"{headings[column]}: {said}" if column in headings else said[:1].upper() + said[1:]


def _about(household: Household) -> Iterator[str]:
    yield str(COMMODITY_LABELS[household.commodity])
    yield _("condominium") if household.customer is Customer.CONDOMINIUM else pgettext("cell", "home")
    yield f"{number(household.annual, 0)}\N{NO-BREAK SPACE}{household.commodity.unit}"
    if household.commodity is Commodity.ELECTRICITY:
        yield f"{number(household.power_kw)}\N{NO-BREAK SPACE}kW"
    if place := household.place:
        yield place.region if place.stands_for_region else place.name


def _line(one: Answered, answer: SupplyAnswer) -> Line:
    household, decision = answer.household, answer.decision
    words, plan = decision.verdict.words, decision.plan
    assert words is not None
    doubt = next((doubt for doubt in decision.doubts if doubt.key not in _SAID_ONCE), None)
    line = Line(
        listed=one.listed,
        supply=str(COMMODITY_LABELS[household.commodity]),
        about=[*_about(household), *filter(None, [one.listed.sheet])],
        is_condominium=household.customer is Customer.CONDOMINIUM,
        shared_by=household.shared_by,
        pays=answer.held.total if answer.held and answer.knows_cost_of_staying else None,
        action=say(words.headline),
        is_suspect=any(doubt.key == "unusual_price" for doubt in decision.doubts),
        catches=[say(text) for text in (*one.remarks, *([doubt.text] if doubt else []))],
    )
    if plan:
        return _with_plan(line, plan, is_settled=not (line.is_suspect or decision.verdict.depends_on))
    if (best := decision.verdict.best) is None:
        return replace(line, action=_("Ask for quotes: our list has no offer for it"))
    cheapest = _("Give its price, to see whether switching pays. The cheapest offer costs %(amount)s:")
    return replace(line, action=cheapest % {"amount": euros(best.total, 0)}, offer=name_of(best))


def _with_plan(line: Line, plan: Plan, *, is_settled: bool) -> Line:
    """Unless it `is_settled`, the verdict's own headline stays: it says what to check first."""
    line = replace(
        line,
        pays=plan.stay.low if plan.stay.total is None else plan.stay.total,
        pays_at_most=plan.stay.high,
        saving=plan.saving_at_least,
        is_least_saving=plan.saving is None,
    )
    if plan.offer is None or plan.starts is None:
        return line
    is_for_now = plan.advice is Action.SWITCH_NOW
    later = pgettext("advice", "Switch from %(month)s") % {"month": format_month(plan.starts, language())}
    no_way_back = [say(NO_WAY_BACK)] if is_for_now and plan.options.held.offer.holders_only else []
    return replace(
        line,
        action=(pgettext("advice", "Switch now") if is_for_now else later) if is_settled else line.action,
        offer=name_of(plan.offer),
        is_for_now=is_for_now,
        sign_by=plan.last_day_to_sign,
        catches=[*line.catches, *no_way_back],
    )
