"""The offers that are not in the ranking, and why."""

from comparator.compare.run import SupplyAnswer
from comparator.web.pages.rows import Row, RowWriter, draw_bars
from comparator.web.pages.visit import Visit
from offers.pricing.compare import cheapest_first
from offers.pricing.estimate import Estimate
from offers.pricing.imported import Unpriced
from offers.pricing.offer import Origin

MOST_SHOWN = 20


def unsignable_built_ins(supply: SupplyAnswer) -> list[Estimate]:
    """The built-in offers and regulated services that the household neither holds nor can sign."""
    ours = (one for one in supply.comparison.named if one.offer.origin in (Origin.BUILT_IN, Origin.REGULATED))
    return [estimate for estimate in ours if not estimate.is_current and estimate.obstacles]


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
        self.unsignable = [writer.reference(estimate) for estimate in unsignable_built_ins(self.supply)]
        draw_bars(self.unsignable)
        self.set_apart = [(e, visit.offer_link(e.offer.commodity, e.offer.id)) for e in comparison.set_apart]

    @property
    def unpriced(self) -> list[Unpriced]:
        return self.supply.unpriced_in_catalogue[:MOST_SHOWN]
