"""The market's offers that are not in the ranking, and why."""

from comparator.web.pages.rows import Row, RowWriter, draw_bars
from comparator.web.pages.visit import Visit
from offers.pricing.compare import cheapest_first
from offers.pricing.imported import Unpriced

MOST_SHOWN = 20


class LeftOut:
    def __init__(self, visit: Visit) -> None:
        self.supply = visit.supply
        comparison, writer = self.supply.comparison, RowWriter(visit, self.supply)
        ranking = comparison.ranking
        self.reserved_count = len(ranking.reserved) if ranking else 0
        reserved = comparison.at_rows(ranking.reserved[:MOST_SHOWN]) if ranking else []
        self.reserved: list[Row] = [writer.reference(estimate) for estimate in reserved]
        draw_bars(self.reserved)
        plan = self.supply.decision.plan
        short = (plan.options.plain if plan else self.supply.decision.contest)._short_rows
        self.short_count = len(short)
        listed = comparison.at_rows(short[:MOST_SHOWN]) if ranking else []
        self.short: list[Row] = [writer.reference(estimate) for estimate in cheapest_first(listed)]
        draw_bars(self.short)
        self.set_apart = [(e, visit.offer_link(e.offer.commodity, e.offer.id)) for e in comparison.set_apart]

    @property
    def unpriced(self) -> list[Unpriced]:
        return self.supply.unpriced_in_catalogue[:MOST_SHOWN]
