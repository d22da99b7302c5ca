"""Excel workbooks. Figures are real numbers, so any regional setting reads them."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MONEY, PRECISE = "#,##0.00", "#,##0.00####"


class Heading(list[str]):
    """A row in bold."""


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
