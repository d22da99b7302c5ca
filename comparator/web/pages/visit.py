"""One answered request, and the addresses that lead on from it."""

from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from urllib.parse import quote

from django.urls import get_script_prefix, reverse

from comparator.compare.run import Answer, SupplyAnswer
from comparator.language import language
from comparator.web.forms.catalogue_fields import catalogue_fields
from comparator.web.forms.fields import AS_OF, SHOWN
from comparator.web.forms.offer_fields import meter_field
from comparator.web.forms.state import Changes, State
from offers.supply.commodity import Commodity
from offers.text import format_about


def path_of(route: str) -> str:
    return _path(route, get_script_prefix())


@cache
def _path(route: str, prefix: str) -> str:
    return reverse(route)


@dataclass(frozen=True, eq=False)
class Visit:
    state: State
    answer: Answer
    today: date
    site: str  # scheme and host

    @property
    def supply(self) -> SupplyAnswer:
        """The supply whose offers are shown."""
        supplies = self.answer.supplies
        return next((one for one in supplies if one.household.commodity is self.state.supply), supplies[0])

    @property
    def as_of(self) -> date:
        return self.answer.supplies[0].household.as_of

    @property
    def months(self) -> int:
        return self.answer.supplies[0].household.months

    @property
    def has_both(self) -> bool:
        return len(self.answer.supplies) > 1

    @property
    def has_meter_data(self) -> bool:
        return self.state.has(map(meter_field, Commodity))

    @property
    def combined(self) -> dict[str, str] | None:
        """The two verdicts added up, if both name an offer that can be had."""
        combined = self.answer.combined
        if combined is None or not combined.attainable:
            return None
        return {"total": format_about(combined.total, language()), "exact": f"{combined.total:.2f}"}

    def link(self, route: str = "page", changes: Changes | None = None) -> str:
        return f"{path_of(route)}?{self.state.query(changes)}"

    def showing(self, supply: Commodity) -> Changes:
        return {SHOWN.name: supply if self.has_both and supply != SHOWN.default else None}

    def offer_link(self, supply: Commodity, offer_id: str) -> str:
        return self._offer_links[supply] + quote(offer_id)

    @cached_property
    def _offer_links(self) -> dict[Commodity, str]:
        return {supply: f"{self.link('offer', self.showing(supply))}&offer=" for supply in Commodity}

    @cached_property
    def links(self) -> dict[str, str]:
        """The links to the other pages about the same comparison, by route."""
        routes = (
            "page",
            "change",
            "current",
            "quotes",
            "filters",
            "months",
            "assumed",
            "side_by_side",
            "left_out",
            "references",
            "what_if",
        )
        query = self.state.query()
        # With its date in it, a link gives the same figures on another day.
        dated = self.state.as_sent().query({AS_OF.name: self.as_of.isoformat(), **self._first_pages})
        return {
            **{route: f"{path_of(route)}?{query}" for route in (*routes, "reminder")},
            **{route: f"{path_of(route)}?{dated}" for route in ("report", "spreadsheet")},
            "shared": f"{self.site}{path_of('page')}?{dated}",
            "back": self.link(changes={AS_OF.name: None} if self.as_of == self.today else None),
            "today": self.link(changes={AS_OF.name: None}),
        }

    @property
    def _first_pages(self) -> Changes:
        return {catalogue_fields(supply).page.name: None for supply in Commodity}
