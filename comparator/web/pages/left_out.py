"""The market's offers that are not in the ranking, and why."""

from comparator.web.pages.rows import Row, RowWriter, draw_bars
from comparator.web.pages.visit import Visit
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
        self.set_apart = [(e, visit.offer_link(e.offer.commodity, e.offer.id)) for e in comparison.set_apart]

    @property
    def unpriced(self) -> list[Unpriced]:
        return self.supply.unpriced_in_catalogue[:MOST_SHOWN]
