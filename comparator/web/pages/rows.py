"""An offer as a row: what it is, what it costs, and its bar."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from comparator.compare.run import SupplyAnswer
from comparator.compare.schema import MINE
from comparator.language import euros, language, number, say
from comparator.output.plans import later_terms_of, range_of
from comparator.output.tables import short_name_of
from comparator.web.forms.offer_fields import slots
from comparator.web.pages.visit import Visit
from offers.advice._plan.plan import WORTH_SWITCHING
from offers.advice._plan.switched import alone, is_least
from offers.advice.catches import catches_of, main_obstacle
from offers.advice.standings import Entry, Standings
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin, PriceKind
from offers.pricing.price_tag import price_tag
from offers.text import format_short_month

_FEW_ENOUGH_TO_SEE = 5  # offers: among more, a quote is told its place


@dataclass
class Row:
    estimate: Estimate
    id: str
    is_mine: bool
    name: str
    link: str
    about: list[str]
    price: str
    catches: list[str]
    total: str  # over the whole period
    exact: str  # the same to the cent, for machines
    difference: str  # from doing nothing
    trend: str  # its CSS class: less, more, or none if it is too small a gain to act on
    has_range: bool = False
    bar: str = ""  # the widths of its two parts, as CSS


def signed_euros(amount: float, decimals: int = 0) -> str:
    return f"{'−' if amount < 0 else '+'}{euros(abs(amount), decimals)}"


def draw_bars(rows: list[Row], beside: Sequence[Estimate] = ()) -> None:
    """Sets each row's bar, from zero and all to one scale, which also holds the offers shown `beside` them."""
    longest = max([1, *(row.estimate.total for row in rows), *(estimate.total for estimate in beside)])
    for row in rows:
        total = max(0, row.estimate.total)
        shared = max(0, min(total, row.estimate.costs.shared_total))
        row.bar = f"--shared: {shared / longest:.1%}; --own: {(total - shared) / longest:.1%}"


class RowWriter:
    def __init__(self, visit: Visit, supply: SupplyAnswer) -> None:
        self._visit, self._supply = visit, supply
        self._decision, self._held = supply.decision, supply.comparison.held
        self.standings = Standings(supply.decision.contest)
        self._plan = plan = supply.decision.plan
        self._offers_alone = plan.options.plain if plan else supply.decision.contest
        # Without a plan, an offer whose price ends early has only an assumed total to measure against.
        self._measures = self._held is not None and (plan is not None or supply.knows_cost_of_staying)

    def ranked(self, entry: Entry) -> Row:
        estimate = entry.estimate
        if estimate.is_current:
            return self._mine(estimate)
        span = self._range(estimate)
        about = [estimate.offer.supplier, terms_of(estimate, span)]
        if estimate.offer.origin is Origin.OWN and self.standings.count > _FEW_ENOUGH_TO_SEE:
            about.append(self._place(estimate))
        if count := len(entry.variants):
            about.append(
                ngettext("%(count)s more like it", "%(count)s more like it", count) % {"count": count}
            )
        row = self._row(estimate, about, say(price_tag(alone(estimate)).text))
        row.has_range = bool(span)
        if estimate.offer.origin is Origin.OWN and estimate.offer.states_its_renewal:
            row.price += _then(estimate)
        return row

    def reference(self, estimate: Estimate) -> Row:
        """A row for an offer that is not in the ranking, with the reason."""
        if obstacle := main_obstacle(estimate):
            reason = say(obstacle)
        elif not self._supply.comparison.filters.admits(estimate.offer):
            reason = _("Outside your filters")
        elif alone(estimate)._months_claimed:
            reason = _("Its next price is not known")
        else:
            reason = self._place(estimate)
        return self._row(estimate, [reason], price="")

    def _mine(self, estimate: Estimate) -> Row:
        name, held = say(estimate.offer.name), alone(estimate)
        is_unnamed = estimate.offer.id == MINE and name == slots(estimate.offer.commodity)[0].title
        is_known = self._supply.knows_cost_of_staying
        about = ["" if is_unnamed else name, self._place(estimate) if is_known else ""]
        if held.months_left == 0 and held.offer.holders_only and is_known:
            about[0] = later_terms_of(held)  # the service has ended, and the household has moved on
        row = self._row(estimate, about, say(price_tag(held).text))
        if self._offers_alone.known_months is not None and held.last_month:
            month = {"month": format_short_month(held.last_month, language())}
            ends = _("ends in %(month)s") if self._plan or is_known else _("assumed after %(month)s")
            row.catches.append(ends % month if held.months_left else _("price has ended"))
            if is_known:
                row.price += _then(held)
        if fee := self._plan.options.exit_fee if self._plan else self._offers_alone.exit_fee:
            row.catches.append(_("%(fee)s to leave") % {"fee": euros(fee, 0)})
        if self._plan and is_least(estimate):
            row.name, row.total = _("Your offer"), range_of(self._plan.stay)
            row.link = self._visit.link("current", self._visit.showing(estimate.offer.commodity))
        return row

    def _place(self, estimate: Estimate) -> str:
        held = self._held if self._supply.knows_cost_of_staying else None
        count = self.standings.count + (1 if held else 0)
        place = self.standings.cheaper_than(estimate) + (2 if held and held.total < estimate.total else 1)
        return (
            _("No. %(place)s of %(count)s") % {"place": number(place), "count": number(count)}
            if count > 1
            else ""
        )

    def _row(self, estimate: Estimate, about: list[str], price: str) -> Row:
        offer, difference = estimate.offer, self._difference(estimate)
        return Row(
            estimate,
            id=offer.id,
            is_mine=estimate.is_current,
            name=short_name_of(estimate),
            link=self._visit.offer_link(offer.commodity, offer.id),
            about=[words for words in about if words],
            price=price,
            catches=[say(catch) for catch in catches_of(alone(estimate), self._offers_alone)],
            total=euros(estimate.total, 0),
            exact=f"{estimate.total:.2f}",
            difference=signed_euros(difference) if difference else "",
            trend="more" if difference > 0 else "less" if -difference >= WORTH_SWITCHING else "",
        )

    def _difference(self, estimate: Estimate) -> int:
        """From the rounded totals, so that what is shown adds up."""
        if self._held is None or estimate.is_current or not self._measures:
            return 0
        return round(estimate.total) - round(self._held.total)

    def _range(self, estimate: Estimate) -> str:
        if estimate.offer.kind is PriceKind.FIXED:
            return ""
        years = self._supply.household.months / 12
        low, high = (years * amount for amount in self._decision.yearly_range(estimate))
        return f"{number(low, 0)}–{euros(high, 0)}" if round(low) < round(high) else ""


def _then(estimate: Estimate) -> str:
    return ", " + _("then %(later_terms)s") % {"later_terms": later_terms_of(estimate)}


def terms_of(estimate: Estimate, span: str = "") -> str:
    offer = estimate.offer
    if offer.kind is PriceKind.FIXED:
        # Of a typed current offer we know only the months left.
        if offer.terms_months and not (estimate.is_current and offer.origin is Origin.OWN):
            count = offer.terms_months
            return ngettext("fixed %(count)s month", "fixed %(count)s months", count) % {"count": count}
        return _("fixed") if offer.origin is Origin.OWN else _("fixed, length not stated")
    kind = _("partly variable") if offer.kind is PriceKind.MIXED else _("variable")
    return f"{kind}: {span}" if span else kind
