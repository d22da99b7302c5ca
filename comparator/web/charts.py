"""Plotly figures, each with its table. They are plain dicts, which is far quicker than graph objects."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from django.utils.translation import gettext as _

from comparator.language import euros, language, number, say
from comparator.web import tables
from comparator.web.styles import Style
from comparator.web.tables import Table, name_of
from offers.advice.decision import Decision
from offers.pricing.charges import Group
from offers.pricing.estimate import Estimate
from offers.pricing.options import Diagram
from offers.text import format_short_month

INK, GRID = "#1d2a30", "#e3e1da"
_PATTERNS = dict(zip(Group, ("", "-", "/", ".", "x", "|"), strict=True))
_LONGEST_NAME = 30
_MONEY = "%{y:,.2f} €<extra>%{fullData.name}</extra>"

Figure = dict[str, Any]
Styles = Mapping[str, Style]


@dataclass(frozen=True)
class Chart:
    figure: Figure
    table: Table
    key: str = ""  # how to read it
    offers: Sequence[tuple[str, Style]] = ()
    groups: Sequence[Group] = ()


def _text(words: str, longest: int = 200) -> str:
    """Plotly reads tags in any label."""
    return escape(
        words if len(words) <= longest else f"{words[: longest // 2]}…{words[1 - longest // 2 :]}",
        quote=False,
    )


def figure_of(data: list[Figure], height: int, xaxis: Figure, yaxis: Figure, **layout: Any) -> Figure:
    axis = {"fixedrange": True, "automargin": True, "gridcolor": GRID, "zerolinecolor": "#8a9296"}
    return {
        "data": data,
        "layout": {
            "height": height,
            "separators": ",." if language() == "it" else ".,",
            "font": {"family": "system-ui, sans-serif", "size": 13, "color": INK},
            "margin": {"l": 8, "r": 14, "t": 10, "b": 8},
            "showlegend": False,
            "dragmode": False,
            "hoverlabel": {"namelength": -1},
            "xaxis": axis | xaxis,
            "yaxis": axis | yaxis,
            **layout,
        },
    }


def _euro_axis(**more: Any) -> Figure:
    return {"tickformat": ",.0f", "ticksuffix": " €", "rangemode": "tozero", **more}


def _one_row_each(data: list[Figure], captions: list[str], **layout: Any) -> Figure:
    """Captions stand above their rows, so that long names take no width on a phone."""
    annotations = [
        {
            "text": caption,
            "x": 0,
            "xref": "paper",
            "y": row - 0.42,
            "xanchor": "left",
            "showarrow": False,
            "bgcolor": "#fff",
        }
        for row, caption in enumerate(captions)
    ]
    rows = {"range": [len(captions) - 0.6, -0.7], "visible": False}
    return figure_of(
        data,
        50 + 62 * len(captions),
        _euro_axis(tickangle=0, rangemode="normal"),
        rows,
        annotations=annotations,
        **layout,
    )


def _line(estimate: Estimate, styles: Styles, x: Sequence[Any], y: Sequence[float]) -> Figure:
    style = styles[estimate.offer.id]
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "name": _text(name_of(estimate)),
        "x": list(x),
        "y": list(y),
        "line": {"color": style.colour, "dash": style.plotly_dash, "width": 2},
        "marker": {"symbol": style.marker, "size": 7, "maxdisplayed": 12},
        "hovertemplate": "%{x}: " + _MONEY,
    }


def _legend(estimates: Sequence[Estimate], styles: Styles) -> list[tuple[str, Style]]:
    return [(name_of(estimate), styles[estimate.offer.id]) for estimate in estimates]


def _month_axis(labels: list[str]) -> Figure:
    return {"type": "category", "tickvals": labels[1 :: len(labels) // 3], "tickangle": 0, "showgrid": False}


def _marks(x: list[Any], y: list[float], symbol: str, name: str) -> Figure:
    marker = {"symbol": symbol, "size": 15, "color": INK, "line": {"width": 2, "color": INK}}
    return {
        "type": "scatter",
        "mode": "markers",
        "x": x,
        "y": y,
        "marker": marker,
        "name": name,
        "hovertemplate": _MONEY,
    }


def breakdown_chart(decision: Decision, styles: Styles) -> Chart:
    estimates = decision.studied
    colours = [styles[estimate.offer.id].colour for estimate in estimates]
    data = [
        {
            "type": "bar",
            "orientation": "h",
            "name": say(group.label),
            "x": [estimate.bill.groups[group] for estimate in estimates],
            "y": list(range(len(estimates))),
            "width": 0.44,
            "marker": {
                "color": colours,
                "line": {"color": colours, "width": 1},
                "pattern": {
                    "shape": pattern,
                    "bgcolor": "#fff",
                    "fgcolor": colours,
                    "size": 6,
                    "solidity": 0.35,
                }
                if pattern
                else {},
            },
            "hovertemplate": _MONEY.replace("%{y", "%{x"),
        }
        for group, pattern in _PATTERNS.items()
    ]
    captions = [f"{_text(name_of(e), _LONGEST_NAME)} <b>{euros(e.total, 0)}</b>" for e in estimates]
    figure = _one_row_each(data, captions, barmode="relative")
    return Chart(
        figure, tables.breakdown_table(decision), _("Discounts are left of zero."), groups=list(Group)
    )


def monthly_chart(decision: Decision, styles: Styles) -> Chart:
    table = tables.monthly_table(decision)
    months = [month for month, _figures in table.rows]
    data = [_line(e, styles, months, list(e.bill.months.values())) for e in decision.studied]
    return Chart(
        figure_of(data, 300, _month_axis(months), _euro_axis()),
        table,
        offers=_legend(decision.studied, styles),
    )


def risk_chart(decision: Decision, styles: Styles) -> Chart:
    data, captions = [], []
    labels = [say(scenario.label) for scenario in decision.risk.scenarios]
    for row, estimate in enumerate(decision.studied):
        totals, style = decision.risk.totals[estimate.offer.id], styles[estimate.offer.id]
        others = len(totals) - 1
        data.append(
            {
                "type": "scatter",
                "mode": "lines+markers",
                "x": list(totals),
                "y": [row] * len(totals),
                "text": labels,
                "line": {"color": style.colour, "width": 5},
                "marker": {
                    "symbol": [style.marker] + ["line-ns"] * others,
                    "size": [16] + [12] * others,
                    "color": style.colour,
                    "opacity": 1,
                    "line": {"color": INK, "width": 1.5},
                },
                "hovertemplate": "%{text}: %{x:,.2f} €<extra></extra>",
            }
        )
        span = "–".join(dict.fromkeys(number(total, 0) for total in (min(totals), max(totals)))) + " €"
        captions.append(f"{_text(name_of(estimate), _LONGEST_NAME - 3)} <b>{span}</b>")
    key = _("The large mark is the total in the ranking; the small ones are the other scenarios.")
    return Chart(_one_row_each(data, captions), tables.risk_table(decision), key)


def outlook_chart(decision: Decision, styles: Styles) -> Chart:
    outlook = decision.outlook
    months = [format_short_month(month, language()) for month in outlook.months]
    courses = {course.estimate: course for course in outlook.courses}
    data = [_line(course.estimate, styles, months, course.cumulative) for course in outlook.courses]
    ends = [(course, course.terms_end_after - 1) for course in outlook.courses if course.terms_end_after]
    passes = [(courses[found.cheaper], outlook.months.index(found.month)) for found in outlook.overtakes]
    for points, symbol, name in (
        (ends, "square-open", _("Terms end")),
        (passes, "circle-open", _("Overtakes")),
    ):
        data.append(
            _marks([months[at] for _c, at in points], [c.cumulative[at] for c, at in points], symbol, name)
        )
    axis = _month_axis(months) | {"tickvals": months[11::12], "showgrid": True}
    key = _("A large square marks where an offer's terms end; a ring, where one offer overtakes another.")
    return Chart(
        figure_of(data, 340, axis, _euro_axis()),
        tables.outlook_table(decision),
        key,
        _legend(list(courses), styles),
    )


def usage_chart(decision: Decision, styles: Styles) -> Chart:
    usage, household = decision.usage, decision.comparison.household
    shown = [estimate for estimate in decision.studied if estimate.offer.id in usage.totals]
    data = [_line(estimate, styles, usage.annual, usage.totals[estimate.offer.id]) for estimate in shown]
    crossings = decision.main_crossovers
    data.append(
        _marks([c.annual for c in crossings], [c.total for c in crossings], "circle-open", _("Same cost"))
    )
    table = tables.usage_table(decision)
    you = {"type": "line", "x0": household.annual, "x1": household.annual, "yref": "paper", "y0": 0, "y1": 1}
    you |= {"line": {"color": INK, "width": 1, "dash": "dot"}}
    axis = {"title": {"text": table.columns[0]}, "tickformat": ",.0f", "rangemode": "nonnegative"}
    key = _("The dotted line is your use; a ring marks where two offers cost the same.")
    return Chart(figure_of(data, 380, axis, _euro_axis(), shapes=[you]), table, key, _legend(shown, styles))


def diagram_chart(diagram: Diagram, style: Style) -> Chart:
    labels = [_text(say(label)) for label in diagram.labels]
    bars = {
        "type": "bar",
        "x": labels,
        "y": list(diagram.values),
        "marker": {"color": style.colour, "opacity": 0.6},
    }
    bars["hovertemplate"] = "%{x}: %{y:,.2f}<extra></extra>"
    top = max([*diagram.values, *(level for _name, level in diagram.levels)]) or 1
    shapes, annotations = [], []
    for order, (name, level) in enumerate(diagram.levels):
        line = {"color": INK, "width": 2, "dash": ("solid", "dash", "dot")[order % 3]}
        shapes.append(
            {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": level, "y1": level, "line": line}
        )
        place = {"xref": "paper", "x": order % 3 / 2, "y": level}
        annotations.append({"text": _text(say(name)), "showarrow": False, "bgcolor": "#fff", **place})
    for order, (name, positions) in enumerate(diagram.stretches):
        line = {"color": INK, "width": 2, "dash": ("solid", "dot")[order % 2]}
        start, end, height = positions.start - 0.5, positions.stop - 0.5, top * (1.08 + 0.16 * order)
        shapes.append({"type": "rect", "x0": start, "x1": end, "y0": 0, "y1": height, "line": line})
        place = {"x": start, "xanchor": "right"} if start > len(labels) / 2 else {"x": end, "xanchor": "left"}
        annotations.append({"text": _text(say(name)), "showarrow": False, "y": height, **place})
    axis = _month_axis(labels) | {"title": {"text": say(diagram.axis)}}
    figure = figure_of([bars], 260, axis, {"rangemode": "tozero"}, shapes=shapes, annotations=annotations)
    return Chart(figure, tables.diagram_table(diagram))
