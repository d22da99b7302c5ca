"""An offer as a row: what it is, what it costs, and its bar."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from comparator.compare.run import SupplyAnswer
from comparator.compare.schema import MINE
from comparator.language import euros, language, number, say
from comparator.output.tables import short_name_of
from comparator.web.forms.offer_fields import slots
from comparator.web.pages.visit import Visit
from offers.advice.catches import catches_of, main_obstacle
from offers.advice.standings import Entry, Standings
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin, PriceKind
from offers.pricing.price_tag import price_tag
from offers.text import format_short_month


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
    yearly: str
    exact: str  # the same to the cent, for machines
    difference: str  # from the current offer
    is_cheaper: bool
    until: str  # the month that the difference runs to, if not the whole period
    has_range: bool = False
    bar: str = ""  # the widths of its two parts, as CSS


def signed_euros(amount: float, decimals: int = 0) -> str:
    return f"{'−' if amount < 0 else '+'}{euros(abs(amount), decimals)}"


def draw_bars(rows: list[Row]) -> None:
    """All to one scale, from zero."""
    longest = max([1, *(row.estimate.total for row in rows)])
    for row in rows:
        total = max(0, row.estimate.total)
        shared = max(0, min(total, row.estimate.costs.shared_total))
        row.bar = f"--shared: {shared / longest:.1%}; --own: {(total - shared) / longest:.1%}"


class RowWriter:
    def __init__(self, visit: Visit, supply: SupplyAnswer) -> None:
        self._visit, self._supply = visit, supply
        self._decision, self._held = supply.decision, supply.comparison.held
        self.standings = Standings(supply.decision.contest)
        self._until = ""
        if self._held and self._held.last_month and supply.decision.contest.known_months:
            self._until = _("to %(month)s") % {"month": format_short_month(self._held.last_month, language())}

    def ranked(self, entry: Entry) -> Row:
        estimate = entry.estimate
        if estimate.is_current:
            return self._mine(estimate)
        span = self._range(estimate)
        about = [estimate.offer.supplier, terms_of(estimate, span)]
        if count := len(entry.variants):
            about.append(
                ngettext("%(count)s more like it", "%(count)s more like it", count) % {"count": count}
            )
        row = self._row(estimate, about, say(price_tag(estimate).text))
        row.has_range = bool(span)
        return row

    def reference(self, estimate: Estimate) -> Row:
        """One that is not in the ranking, with the reason."""
        if obstacle := main_obstacle(estimate):
            reason = say(obstacle)
        elif self._supply.comparison.filters.admits(estimate.offer):
            reason = self._place(estimate)
        else:
            reason = _("Outside your filters")
        return self._row(estimate, [reason], price="")

    def _mine(self, estimate: Estimate) -> Row:
        name, contest = say(estimate.offer.name), self._decision.contest
        is_unnamed = estimate.offer.id == MINE and name == slots(estimate.offer.commodity)[0].title
        about = ["" if is_unnamed else name, self._place(estimate)]
        row = self._row(estimate, about, say(price_tag(estimate).text))
        if contest.known_months is not None and estimate.last_month:
            ends = _("assumed after %(month)s") % {
                "month": format_short_month(estimate.last_month, language())
            }
            row.catches.append(ends if contest.known_months else _("price has ended"))
        if contest.exit_fee:
            row.catches.append(_("%(fee)s to leave") % {"fee": euros(contest.exit_fee, 0)})
        return row

    def _place(self, estimate: Estimate) -> str:
        count = self.standings.count + (1 if estimate.is_current else 0)
        place = self.standings.cheaper_than(estimate) + 1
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
            catches=[say(catch) for catch in catches_of(estimate, self._decision.contest)],
            yearly=euros(estimate.per_year, 0),
            exact=f"{estimate.per_year:.2f}",
            difference=signed_euros(difference) if difference else "",
            is_cheaper=difference < 0,
            until=self._until if difference else "",
        )

    def _difference(self, estimate: Estimate) -> int:
        """If the current price ends early, only up to then, as in the verdict."""
        contest = self._decision.contest
        if self._held is None or estimate.is_current or contest.known_months == 0:
            return 0
        if contest.known_months:
            return round(-contest.gain(estimate) - contest.exit_fee)
        return round(estimate.per_year) - round(self._held.per_year)  # so that what is shown adds up

    def _range(self, estimate: Estimate) -> str:
        if estimate.offer.kind is PriceKind.FIXED:
            return ""
        low, high = self._decision.yearly_range(estimate)
        return f"{number(low, 0)}–{euros(high, 0)}" if round(low) < round(high) else ""


def terms_of(estimate: Estimate, span: str = "") -> str:
    offer = estimate.offer
    if offer.kind is PriceKind.FIXED:
        if offer.terms_months:
            count = offer.terms_months
            return ngettext("fixed %(count)s month", "fixed %(count)s months", count) % {"count": count}
        return _("fixed") if offer.origin is Origin.OWN else _("fixed, length not stated")
    kind = _("partly variable") if offer.kind is PriceKind.MIXED else _("variable")
    return f"{kind}: {span}" if span else kind
