"""The report: two pages for each supply, or a condominium's one, and an appendix for those who ask."""

from functools import cached_property

from comparator.compare.run import SupplyAnswer
from comparator.output.chart_parts import Chart
from comparator.output.charts import monthly_chart
from comparator.web.pages.assumed import Assumed
from comparator.web.pages.detail import DetailPage
from comparator.web.pages.meeting import MeetingPage, is_for_a_meeting
from comparator.web.pages.ranking import RankingView
from comparator.web.pages.verdict import VerdictView
from comparator.web.pages.visit import Visit
from offers.advice.duel import duel_of
from offers.pricing.estimate import Estimate


def main_offer(supply: SupplyAnswer) -> Estimate | None:
    """The offer that the verdict is about."""
    verdict = supply.decision.ruling
    return verdict.best or verdict.pick or next(iter((*verdict.references, *supply.comparison.named)), None)


def months_chart(visit: Visit, supply: SupplyAnswer) -> Chart | None:
    """The verdict's offer beside its rival, the current one first."""
    if (estimate := main_offer(supply)) is None:
        return None
    duel = duel_of(estimate, supply.decision.contest)
    drawn = sorted(duel.pair if duel else [estimate], key=lambda one: not one.is_current)
    return monthly_chart(drawn, list(dict.fromkeys((*drawn, *supply.comparison.named))))


class SupplyReport:
    def __init__(self, visit: Visit, supply: SupplyAnswer) -> None:
        self.visit, self.supply = visit, supply
        self.verdict = VerdictView(visit, supply)
        self.ranking = RankingView(visit, supply, paged=False)
        self.assumed = Assumed(supply, visit.state)
        self.meeting = MeetingPage(visit, supply) if is_for_a_meeting(supply) else None

    @cached_property
    def detail(self) -> DetailPage | None:
        estimate = main_offer(self.supply)
        return DetailPage(self.visit, self.supply, estimate) if estimate else None

    @property
    def months(self) -> Chart | None:
        return months_chart(self.visit, self.supply)

    @property
    def every_offer(self) -> list[DetailPage]:
        rows = (*self.ranking.rows, *self.ranking.references)
        return [DetailPage(self.visit, self.supply, row.estimate, by_itself=True) for row in rows]
