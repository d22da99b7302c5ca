"""The market's ranking, arranged for the page."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from comparator.compare.run import SupplyAnswer
from comparator.compare.schema import MOST_PICKS
from comparator.language import say
from comparator.web.form import Bunch, Form
from comparator.web.market_fields import PAGE_SIZE, market_fields
from offers.pricing.catalogue import Ranking
from offers.pricing.conditions import DIRECT_DEBIT, E_BILL, Condition
from offers.pricing.estimate import Estimate
from offers.pricing.imported import CREDIT


@dataclass(frozen=True, eq=False)
class MarketView:
    answer: SupplyAnswer
    ranking: Ranking
    form: Form

    @cached_property
    def fields(self) -> Any:
        return market_fields(self.answer.household.commodity)

    @property
    def count(self) -> int:
        return len(self.ranking.rows)

    @property
    def credits(self) -> list[str]:
        return [say(CREDIT.format(day=day)) for day in self.ranking.catalogue.dates]

    @property
    def controls(self) -> Bunch:
        return self.form.bunch(self.fields.filters)

    @property
    def wants(self) -> Any:
        return self.form.bind(self.fields.wants)

    @property
    def supplier(self) -> Any:
        return self.form.bind(self.fields.supplier)

    @property
    def ticks(self) -> list[tuple[Condition, bool]]:
        return [
            (condition, condition.key in self.answer.household.conditions)
            for condition in (E_BILL, DIRECT_DEBIT)
        ]

    @cached_property
    def mark_as_mine(self) -> str:
        """A link that lacks only the offer's id."""
        name = self.form.current[self.answer.household.commodity][0].name
        return f"?{self.form.state.query(**{name: None})}&{name}="

    @property
    def picks(self) -> list[str]:
        return self.answer.asked.picks

    @property
    def can_pick(self) -> bool:
        return len(self.picks) < MOST_PICKS

    @property
    def rows(self) -> list[tuple[int, Estimate]]:
        return list(enumerate(self.answer.comparison.page, start=self.answer.asked.offset + 1))

    @cached_property
    def pages(self) -> dict[str, int]:
        now, last = self.answer.asked.offset // PAGE_SIZE + 1, max(1, -(-self.count // PAGE_SIZE))
        return {
            "now": now,
            "last": last,
            "previous": min(now - 1, last),
            "next": now + 1 if now < last else 0,
        }
