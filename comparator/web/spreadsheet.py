"""The comparison as an Excel workbook. Figures are real numbers, so any regional setting reads them."""

from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from typing import Any

from django.utils.translation import gettext as _
from xlsxwriter import Workbook

from comparator.language import say
from comparator.web.results import Results, SupplyView
from comparator.web.tables import name_of, standing_of
from comparator.web.units import unit_name

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MONEY, PRECISE = "#,##0.00", "#,##0.00####"


class Heading(list[str]):
    """A row in bold."""


Rows = Iterator[Sequence[Any]]


def workbook_of(results: Results) -> bytes:
    sheets = [(_("Summary"), _summary(results), MONEY)]
    for supply in results.supplies:
        sheets.append((_("%(supply)s, bills") % {"supply": supply.title}, _bills(supply), PRECISE))
        sheets.append((_("%(supply)s, tables") % {"supply": supply.title}, _tables(supply), MONEY))
    return write_workbook(sheets)


def write_workbook(sheets: Iterable[tuple[str, Iterable[Sequence[Any]], str]]) -> bytes:
    """Each sheet is a name, its rows, and the format of its numbers."""
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True, "bottom": 1, "text_wrap": True})
        for name, rows, number_format in sheets:
            sheet, figure = workbook.add_worksheet(name), workbook.add_format({"num_format": number_format})
            sheet.set_column(0, 0, 44)
            sheet.set_column(1, 20, 24)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str):  # never `write`, which would take "=1+1" for a formula
                        sheet.write_string(row, column, cell, bold if isinstance(cells, Heading) else None)
                    elif cell is not None:
                        sheet.write_number(row, column, cell, figure)
    return file.getvalue()


def _summary(results: Results) -> Rows:
    yield Heading(["Soppesa"])
    yield [_("Date of the comparison"), f"{results.as_of:%d/%m/%Y}"]
    yield [_("Link"), results.link]
    if any(supply.household.measured for supply in results.supplies):
        yield [_("This link holds your use for each month and hour of the day.")]
    if combined := results.answer.combined:
        yield [_("Both supplies together"), combined.total, " + ".join(map(name_of, combined.parts))]
    for supply in results.supplies:
        yield []
        yield Heading([str(supply.title)])
        yield [say(supply.decision.verdict.sentence)]
        yield from supply.inputs
        yield []
        yield Heading(
            [
                _("Offer"),
                _("Total") + " (€)",
                _("A year") + " (€)",
                _("A month") + " (€)",
                _("Can you sign it?"),
            ]
        )
        for estimate in supply.every_estimate:
            yield [
                name_of(estimate),
                estimate.total,
                round(estimate.per_year, 2),
                round(estimate.per_month, 2),
                standing_of(estimate),
            ]
        for record in supply.answer.asked_in_vain:
            yield [say(record.name), None, None, None, say(record.reason)]
        yield []
        yield Heading([_("What we assumed")])
        yield from ([say(note.text)] for note in supply.answer.notes)
        for estimate in supply.every_estimate:
            yield from ([name_of(estimate), say(note.text)] for note in estimate.notes)


def _bills(supply: SupplyView) -> Rows:
    yield Heading(
        [
            _("Item"),
            _("Offer"),
            _("Part of the bill"),
            _("Quantity"),
            _("Unit"),
            _("Rate"),
            _("Amount") + " (€)",
        ]
    )
    for estimate in supply.every_estimate:
        for line in estimate.bill.lines:
            group, unit = say(line.group.label), unit_name(line.unit, line.quantity)
            yield [say(line.label), name_of(estimate), group, line.quantity, unit, line.rate, line.amount]


def _tables(supply: SupplyView) -> Rows:
    for chart in supply.charts.values() if supply.offers else ():
        yield Heading([chart.table.title])
        yield Heading(chart.table.columns)
        yield from ([name, *figures] for name, figures in chart.table.rows)
        yield []
