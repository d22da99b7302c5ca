"""Excel workbooks. Figures are real numbers, so any regional setting reads them."""

from collections.abc import Iterable, Sequence
from datetime import date
from io import BytesIO
from typing import Any, NamedTuple

from xlsxwriter import Workbook

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MONEY, PRECISE = "#,##0.00", "#,##0.00####"


class Heading(list[str]):
    """A row in bold."""


class Whole(int):
    """A count, which has no decimals whatever the sheet's format."""


class Link(NamedTuple):
    address: str
    label: str


def write_workbook(sheets: Iterable[tuple[str, Iterable[Sequence[Any]], str]]) -> bytes:
    """Each sheet is a name, its rows, and the format of its numbers."""
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True, "bottom": 1, "text_wrap": True})
        day = workbook.add_format({"num_format": "dd/mm/yyyy", "align": "left"})
        for name, rows, number_format in sheets:
            sheet, figure = workbook.add_worksheet(name), workbook.add_format({"num_format": number_format})
            sheet.set_column(0, 0, 44)
            sheet.set_column(1, 20, 24)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str):  # never `write`, which would take "=1+1" for a formula
                        sheet.write_string(row, column, cell, bold if isinstance(cells, Heading) else None)
                    elif isinstance(cell, Link):
                        sheet.write_url(row, column, cell.address, string=cell.label)
                    elif isinstance(cell, date):
                        sheet.write_datetime(row, column, cell, day)
                    elif cell is not None:
                        sheet.write_number(row, column, cell, None if isinstance(cell, Whole) else figure)
    return file.getvalue()
