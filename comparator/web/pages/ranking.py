"""One supply's ranking, with the offers that are only there for comparison."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from comparator.compare.run import SupplyAnswer
from comparator.language import day, language, number
from comparator.output.chart_parts import Chart
from comparator.output.charts import breakdown_chart
from comparator.output.plans import basis_of, starts_later
from comparator.web.forms.catalogue_fields import catalogue_fields
from comparator.web.pages.rows import Row, RowWriter, draw_bars
from comparator.web.pages.visit import Visit
from offers.advice._plan.switched import is_least
from offers.advice.standings import Entry
from offers.advice.verdict import old_list_date
from offers.market.scenarios import SWING
from offers.pricing.assumptions import MARKET_SHELF_LIFE
from offers.pricing.compare import cheapest_first
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin, PriceKind
from offers.pricing.provenance import staleness
from offers.text import Text, format_month

BEST_FEW = 5
PAGE_SIZE = 20
MOST_CHARTED = 8
_LAST_PAGE = 9999


class Choice(NamedTuple):
    key: str
    label: str
    link: str
    is_chosen: bool


class RankingView:
    """`above`, `listed` and `below` are the ranking; the household's own offers stand among them by total."""

    def __init__(self, visit: Visit, supply: SupplyAnswer, *, paged: bool = True) -> None:
        self.visit, self.supply = visit, supply
        self._fields = catalogue_fields(supply.household.commodity)
        typed = visit.state.of(self._fields.page) if paged else ""
        self.page = (
            min(int(typed), _LAST_PAGE) if typed.isascii() and typed.isdecimal() and len(typed) < 9 else 0
        )

        self._writer = writer = RowWriter(visit, supply)
        self.standings = writer.standings
        start, size = (PAGE_SIZE * (self.page - 1), PAGE_SIZE) if self.page else (0, BEST_FEW)
        entries = self.standings.entries(start, start + size + 1)
        self.has_more = len(entries) > size
        entries = entries[:size]

        shown = {entry.estimate for entry in entries}
        rest = [estimate for estimate in supply.comparison.named if estimate not in shown]
        own = [estimate for estimate in rest if self._belongs_in_the_ranking(estimate)]
        lowest = entries[0].estimate.total if entries and start else -math.inf
        highest = entries[-1].estimate.total if self.has_more else math.inf
        entries += [Entry(estimate) for estimate in own if lowest <= estimate.total <= highest]
        # On a tie the current offer comes first, as it does in the verdict.
        entries.sort(key=lambda entry: (entry.estimate.total, not entry.estimate.is_current))

        self.above = [writer.ranked(Entry(estimate)) for estimate in own if estimate.total < lowest]
        self.listed = [writer.ranked(entry) for entry in entries]
        self.below = [writer.ranked(Entry(estimate)) for estimate in own if estimate.total > highest]
        self.for_comparison = [estimate for estimate in rest if estimate not in own]
        draw_bars(self.rows, beside=self.for_comparison)

    @cached_property
    def references(self) -> list[Row]:
        rows = [self._writer.reference(estimate) for estimate in self.for_comparison]
        draw_bars(rows, beside=[row.estimate for row in self.rows])
        return rows

    def _belongs_in_the_ranking(self, estimate: Estimate) -> bool:
        """The current offer, quotes, picks and the protected service. A built-in offer has to earn its place."""
        is_always_shown = estimate.offer.origin is not Origin.BUILT_IN
        return estimate.is_current or (is_always_shown and estimate in self.supply.decision.contest.named)

    @property
    def title(self) -> str:
        plan = self.supply.decision.plan
        if not (self.standings.count or self.choices):
            return _("What you pay now")
        if self.is_old:
            return _("Offers not yet expired")
        if plan and plan.best_switch.starts and starts_later(plan):
            return _("Offers from %(month)s") % {"month": format_month(plan.best_switch.starts, language())}
        return _("Offers you can sign")

    @property
    def references_can_wait(self) -> bool:
        """Whether the offers outside the ranking are of little interest: none can be signed, and a market can."""
        return self.has_more and all(estimate.obstacles for estimate in self.for_comparison)

    @cached_property
    def rows(self) -> list[Row]:
        return [*self.above, *self.listed, *self.below]

    @property
    def footnotes(self) -> Iterator[str]:
        plan, held = self.supply.decision.plan, self.supply.comparison.held
        yield _("Totals for %(months)s months, taxes included.") % {"months": self.supply.household.months}
        if basis := basis_of(plan):
            yield basis
        if held and is_least(held):
            yield _("Differences are from the least that doing nothing could cost.")
        if any(row.has_range for row in self.rows):
            yield _("Ranges: wholesale prices ±%(swing)s%%.") % {"swing": number(100 * SWING)}
        ranking, as_of = self.supply.comparison.ranking, self.supply.household.as_of
        dates = ranking.catalogue.dates if ranking else []
        if dates and as_of - dates[0] > MARKET_SHELF_LIFE and not self.is_old:  # else the verdict says it
            yield _("Offers of %(day)s.") % {"day": day(dates[0], "of")}

    @property
    def staleness(self) -> list[Text]:
        estimates = [*(row.estimate for row in self.rows), *self.for_comparison]
        follows_an_index = any(estimate.offer.kind is not PriceKind.FIXED for estimate in estimates)
        return list(staleness(estimates[0].costs, with_forecast=follows_an_index))

    @property
    def is_old(self) -> bool:
        """Whether the list is too old to be called what one can sign today."""
        best = self.supply.decision.ruling.best
        return bool(best and old_list_date(best))

    @cached_property
    def choices(self) -> list[Choice]:
        """The quick filters, and the way to the others."""
        state, fields = self.visit.state, self._fields
        ranking = self.supply.comparison.ranking
        if not ((ranking and ranking.signable) or state.has(fields.filters)):
            return []
        kind, count = state.of(fields.kind), number(self.standings.count)
        kinds = {"": _("All"), PriceKind.FIXED.value: _("Fixed"), PriceKind.INDEXED.value: _("Variable")}
        choices = [
            Choice(
                value or "all",
                f"{label} {count}" if value == kind else label,
                self.visit.link(changes={fields.kind.name: value or None, fields.page.name: None}),
                value == kind,
            )
            for value, label in kinds.items()
        ]
        others = sum(len(state.values.get(f.name, ())) for f in fields.filters if f is not fields.kind)
        label = f"{_('Filters')} ({others})" if others else _("Filters")
        return [*choices, Choice("filters", label, self.visit.links["filters"], bool(others))]

    @property
    def pager(self) -> list[Choice]:
        page, steps = self.page, []
        if page > 1:
            steps.append(("back", _("Cheaper"), page - 1))
        if page:
            steps.append(("fewer", _("Show fewer"), 0))
        if self.has_more:
            steps.append(("on", _("Dearer") if page else _("Show more"), page + 1))
        name = self._fields.page.name
        return [
            Choice(key, label, self.visit.link(changes={name: str(to) if to else None}), False)
            for key, label, to in steps
        ]

    @cached_property
    def charted(self) -> tuple[Estimate, ...]:
        """The offers in the chart: the best two and the household's own; with no market, those for comparison too."""
        best, named = self.standings.entries(0, 2), self.supply.comparison.named
        shown = (one for one in named if one.is_current or not (one.obstacles and self.has_more))
        mine_first = sorted(shown, key=lambda estimate: not estimate.is_current)
        wanted = dict.fromkeys((*(entry.estimate for entry in best), *mine_first))
        return cheapest_first(list(wanted)[:MOST_CHARTED])

    @cached_property
    def breakdown(self) -> Chart | None:
        return breakdown_chart(self.charted) if self.charted else None
