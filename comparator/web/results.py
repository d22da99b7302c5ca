"""An answer, arranged for the page and the report."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _

from comparator.compare.run import Answer, SupplyAnswer
from comparator.language import number, say
from comparator.models.figures import COMMODITY_LABELS
from comparator.web import charts, fields
from comparator.web.charts import Chart
from comparator.web.form import Bunch, Form, option_field
from comparator.web.inputs import inputs_of
from comparator.web.market import MarketView
from comparator.web.market_fields import market_fields
from comparator.web.styles import Style, styles_of
from offers.advice.risk import BreakEven
from offers.pricing.bill import Line
from offers.pricing.charges import Group
from offers.pricing.compare import cheapest_first
from offers.pricing.conditions import Condition
from offers.pricing.estimate import Estimate
from offers.pricing.offer import PriceKind
from offers.pricing.options import Lever
from offers.pricing.provenance import describe_source
from offers.supply.commodity import Commodity
from offers.text import Note, Text


@dataclass(frozen=True, eq=False)
class OfferView:
    estimate: Estimate
    supply: "SupplyView"
    id: str  # safe in HTML, and the same from one update to the next

    @property
    def style(self) -> Style:
        return self.supply.styles[self.estimate.offer.id]

    @property
    def recommended(self) -> bool:
        return self.estimate is self.supply.decision.verdict.pick and self.estimate.can_be_signed

    @property
    def quiet_notes(self) -> list[Note]:
        return [note for note in self.estimate.notes if not note.warning]

    @property
    def ticks(self) -> list[tuple[Condition, bool]]:
        true = self.supply.household.conditions
        return [(condition, condition.key in true) for condition in self.estimate.offer.conditions]

    @cached_property
    def options(self) -> Bunch:
        offer, household = self.estimate.offer, self.supply.household
        return self.supply.form.bunch(option_field(offer, o) for o in offer.options() if o.applies(household))

    @cached_property
    def levers(self) -> list[tuple[Lever, Chart | None]]:
        levers = self.supply.decision.levers.get(self.estimate.offer.id, ())
        return [
            (lever, charts.diagram_chart(lever.diagram, self.style) if lever.diagram else None)
            for lever in levers
        ]

    @property
    def groups(self) -> list[tuple[Group, float, list[Line]]]:
        bill = self.estimate.bill
        grouped = [
            (group, bill.groups[group], [x for x in bill.lines if x.group is group]) for group in Group
        ]
        return [group for group in grouped if group[2]]

    @property
    def mark_as_mine(self) -> str:
        which = self.supply.form.current[self.supply.commodity][0]
        if self.estimate.is_current or not self.estimate.offer.supplier:
            return ""
        return f"?{self.supply.form.state.query(**{which.name: self.estimate.offer.id})}"


class SupplyView:
    def __init__(self, answer: SupplyAnswer, form: Form) -> None:
        self.answer, self.form = answer, form
        self.decision, self.comparison, self.household = answer.decision, answer.comparison, answer.household
        self.commodity = self.household.commodity
        self.title = COMMODITY_LABELS[self.commodity]
        listed = {
            offer.id: offer for offer in (*self.comparison.offers, *(e.offer for e in self.decision.studied))
        }
        self.styles = styles_of(listed.values())
        positions = {offer_id: position for position, offer_id in enumerate(listed)}
        self.market = MarketView(answer, self.comparison.ranking, form) if self.comparison.ranking else None
        self.picks_field = market_fields(self.commodity).picks.name
        if self.market:
            form.filters_shown.add(self.commodity)
        self.offers = [
            OfferView(estimate, self, f"{self.commodity}-{positions[estimate.offer.id]}")
            for estimate in self.decision.studied
        ]

    @property
    def printed_in_full(self) -> list[OfferView]:
        """Beside a whole market, the bills of offers that cannot be signed would only add pages."""
        picks = self.answer.asked.picks
        wanted = (
            v
            for v in self.offers
            if v.estimate.can_be_signed or v.estimate.is_current or v.estimate.offer.id in picks
        )
        return (list(wanted) if self.market else []) or self.offers

    @property
    def every_estimate(self) -> tuple[Estimate, ...]:
        return cheapest_first((*self.decision.studied, *self.comparison.page))

    @property
    def inputs(self) -> list[tuple[str, str]]:
        return inputs_of(self.answer, self.form)

    @property
    def has_no_pick(self) -> bool:
        return self.decision.verdict.pick is None

    @cached_property
    def sureness(self) -> Text | None:
        return self.decision.risk.sureness(self.decision.verdict)

    @property
    def warnings(self) -> Iterator[Text]:
        """What could make the verdict wrong: about the data, then about the offers that it names."""
        yield from (note.text for note in self.answer.notes if note.warning)
        verdict, named = self.decision.verdict, Text("{name}: {note}", "{name}: {note}")
        for estimate in filter(None, (verdict.pick, verdict.against)):
            yield from (
                named.format(name=estimate.offer.title, note=n.text) for n in estimate.notes if n.warning
            )

    @cached_property
    def charts(self) -> dict[str, Chart]:
        makers = {
            "breakdown": charts.breakdown_chart,
            "monthly": charts.monthly_chart,
            "risk": charts.risk_chart,
            "outlook": charts.outlook_chart,
            "usage": charts.usage_chart,
        }
        return {name: make(self.decision, self.styles) for name, make in makers.items()}

    @property
    def has_regulated_price(self) -> bool:
        return any(estimate.offer.kind is PriceKind.REGULATED for estimate in self.decision.studied)

    @property
    def _index_field(self) -> fields.Field:
        return fields.PSV if self.commodity is Commodity.GAS else fields.PUN

    def _with_index(self, level: str | None) -> list[tuple[str, str]]:
        bands = [f.name for f in fields.DETAILS if f.path[0] == "index" and f.supply is self.commodity]
        return self.form.state.pairs(**dict.fromkeys(bands) | {self._index_field.name: level})

    @property
    def index_control(self) -> dict[str, Any]:
        field = self._index_field
        return {"bound": self.form.bind(field), "rest": self.form.state.pairs(**{field.name: None})}

    @cached_property
    def break_evens(self) -> list[tuple[BreakEven, str, str]]:
        levels = [(found, number(found.level, 10)) for found in self.decision.break_evens]
        return [(found, level, f"?{urlencode(self._with_index(level))}") for found, level in levels]

    @property
    def terms_ends(self) -> list[tuple[Estimate, date]]:
        outlook = self.decision.outlook
        return [
            (c.estimate, outlook.months[c.terms_end_after - 1]) for c in outlook.courses if c.terms_end_after
        ]

    @property
    def data_dates(self) -> list[tuple[str, str]]:
        provenance = self.comparison.provenance
        rows = [
            (
                _("Regulated rates and taxes"),
                "; ".join(sorted({say(describe_source(r.source)) for r in provenance.rates})),
            )
        ]
        if last := max(
            self.comparison.setting.curves.stored.published(self.commodity.index_name), default=None
        ):
            published = Text("published to {month:month}", "pubblicato fino a {month:month}")
            rows.append((self.commodity.index_name, say(published.format(month=last))))
        return rows + [(say(e.offer.title), say(e.offer.source)) for e in self.decision.studied]


class Results:
    def __init__(self, answer: Answer, form: Form, today: date, page_address: str) -> None:
        self.answer, self.today = answer, today
        self.supplies = [SupplyView(supply, form) for supply in answer.supplies]
        self.as_of, self.months = self.supplies[0].household.as_of, self.supplies[0].household.months
        # With its date in it, a link gives the same figures on another day.
        dated = form.state.query(as_of=self.as_of.isoformat())
        self.link = f"{page_address}?{dated}#results"
        self.report_link = f"{reverse('report')}?{dated}"
        self.spreadsheet_link = f"{reverse('spreadsheet')}?{dated}"
        self.link_for_today = f"{reverse('page')}?{form.state.query(as_of=None)}"
        self.back_link = f"{self.link_for_today}#results" if self.as_of == today else self.link
