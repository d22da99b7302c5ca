"""What the reader has entered. It lives in the query string and nowhere else."""

from collections import Counter
from collections.abc import Iterable
from urllib.parse import urlencode

from django.http import QueryDict

from comparator.compare.run import BOTH
from comparator.web.fields import COMMODITY, Field
from comparator.web.market_fields import MarketFields, market_fields
from comparator.web.offer_fields import meter_field
from offers.pricing.conditions import Condition
from offers.supply.commodity import Commodity

CONDITION_PREFIX = "is."


class State:
    """Holds only what differs from the defaults, so that links stay short."""

    def __init__(self, query: QueryDict, fields: Iterable[Field], conditions: Iterable[Condition]) -> None:
        self.values: dict[str, list[str]] = {}
        for field in fields:
            typed = [value.strip() for value in query.getlist(field.name)]
            typed = list(dict.fromkeys(typed)) if field.widget == "checkboxes" else typed[-1:]
            if kept := [value for value in typed if value not in ("", field.default)]:
                self.values[field.name] = kept
        for supply in Commodity:
            self._follow_buttons(query, market_fields(supply))
            self._follow_meter_button(query, supply)
        # One condition can have a box on several offers. Each box sends `tick` when ticked, and
        # `ticked` if it was shown ticked: the difference says which way the reader changed it.
        changes = Counter(query.getlist("tick"))
        changes.subtract(query.getlist("ticked"))
        self.conditions: list[str] = []
        for condition in {condition.key: condition for condition in conditions}.values():
            name = CONDITION_PREFIX + condition.key
            was_true = query.get(name, str(int(condition.starts_ticked))) == "1"
            is_true = changes[condition.key] > 0 if changes[condition.key] else was_true
            if is_true:
                self.conditions.append(condition.key)
            if is_true != condition.starts_ticked:
                self.values[name] = [str(int(is_true))]

    def _follow_buttons(self, query: QueryDict, market: MarketFields) -> None:
        """Picking an offer keeps the page of the ranking; any other change goes back to its first."""
        picks, page = market.picks.name, market.page.name
        added, dropped = query.getlist(f"{picks}.add"), query.getlist(f"{picks}.drop")
        self.values[picks] = [
            x for x in dict.fromkeys([*self.values.get(picks, ()), *added]) if x not in dropped
        ]
        if wanted := query.get(f"{page}.go") or (query.get(f"{page}.shown") if added or dropped else None):
            self.values[page] = [wanted]
        self.values = {
            name: values for name, values in self.values.items() if values and (name, values) != (page, ["1"])
        }

    def _follow_meter_button(self, query: QueryDict, supply: Commodity) -> None:
        name = meter_field(supply).name
        if (profile := query.get(f"{name}.set")) is None:
            return
        self.values.pop(name, None)
        if profile:
            self.values[name] = [profile]
            if self.of(COMMODITY) not in (supply, BOTH):
                self.values[COMMODITY.name] = [supply]

    def of(self, field: Field) -> str:
        return self.values.get(field.name, [field.default])[0]

    def pairs(self, **changes: str | list[str] | None) -> list[tuple[str, str]]:
        merged = {COMMODITY.name: COMMODITY.default, **self.values, **changes}
        lists = {name: [value] if isinstance(value, str) else value or [] for name, value in merged.items()}
        return [(name, value) for name, values in lists.items() for value in values]

    def query(self, **changes: str | list[str] | None) -> str:
        return urlencode(self.pairs(**changes), safe=",/")
