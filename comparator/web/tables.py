"""The answer as tables of plain values. The page, the report and the spreadsheet all show these."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from comparator.language import language, number, say
from offers.advice.decision import Decision
from offers.advice.outlook import HORIZONS
from offers.pricing.charges import Group
from offers.pricing.estimate import Estimate
from offers.pricing.options import Diagram
from offers.text import format_number, format_short_month


@dataclass(frozen=True)
class Table:
    """Each row is a heading and its figures."""

    title: str
    columns: Sequence[str]
    rows: Sequence[tuple[str, Sequence[float | None]]]
    decimals: int = 2

    @property
    def written_rows(self) -> list[tuple[str, list[str]]]:
        code = language()
        return [
            (name, ["–" if x is None else format_number(x, code, self.decimals) for x in figures])
            for name, figures in self.rows
        ]


def name_of(estimate: Estimate) -> str:
    return say(estimate.offer.title)


def standing_of(estimate: Estimate) -> str:
    """The answer to "Can you sign it?"."""
    if estimate.is_current:
        return _("Your current offer")
    return " ".join(map(say, estimate.obstacles)) or _("Yes")


def _by_offer(first: str, estimates: Sequence[Estimate]) -> list[str]:
    return [first, *map(name_of, estimates)]


def breakdown_table(decision: Decision) -> Table:
    return Table(
        _("What the total is made of (€)"),
        [_("Offer"), *(say(group.label) for group in Group), _("Total")],
        [(name_of(e), [*e.bill.groups.values(), e.total]) for e in decision.studied],
    )


def monthly_table(decision: Decision) -> Table:
    months = decision.comparison.setting.period
    return Table(
        _("Month by month (€)"),
        _by_offer(_("Month"), decision.studied),
        [(format_short_month(m, language()), [e.bill.months[m] for e in decision.studied]) for m in months],
    )


def risk_table(decision: Decision) -> Table:
    risk = decision.risk
    return Table(
        _("Total under other wholesale prices (€)"),
        [_("Offer"), *(say(scenario.label) for scenario in risk.scenarios)],
        [(name_of(e), risk.totals[e.offer.id]) for e in decision.studied],
    )


def outlook_table(decision: Decision) -> Table:
    return Table(
        _("Spent so far, over three years (€)"),
        [_("Offer"), *(_("After %(count)s months") % {"count": months} for months in HORIZONS)],
        [(name_of(course.estimate), course.at_horizons) for course in decision.outlook.courses],
    )


def usage_table(decision: Decision) -> Table:
    usage, unit = decision.usage, decision.comparison.household.commodity.unit
    shown = [estimate for estimate in decision.studied if estimate.offer.id in usage.totals]
    return Table(
        _("Total at other yearly uses (€)"),
        _by_offer(_("%(unit)s a year") % {"unit": unit}, shown),
        [
            (number(annual, 1), [usage.totals[e.offer.id][position] for e in shown])
            for position, annual in enumerate(usage.annual)
        ],
    )


def diagram_table(diagram: Diagram) -> Table:
    levels = [level for _name, level in diagram.levels]
    rows = []
    for position, (label, value) in enumerate(zip(diagram.labels, diagram.values, strict=True)):
        marks = [say(name) for name, positions in diagram.stretches if position in positions]
        rows.append((" · ".join([say(label), *marks]), [value, *levels]))
    columns = [say(diagram.axis), say(diagram.measure), *(say(name) for name, _level in diagram.levels)]
    return Table(say(diagram.measure), columns, rows, decimals=0 if max(diagram.values) > 20 else 2)
