"""Finds the rows of supplies in a CSV file or a workbook."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from offers.numbers import BadValue
from offers.readers import cells
from offers.readers._supplies.headings import Column, Heading, headings_in
from offers.readers._supplies.values import index_and_mark_up, is_empty, supply_named, value_of
from offers.readers._supplies.workbook import as_seen
from offers.readers.files import MB, File, check, unpack
from offers.readers.sheets import LONG_ROW, NO_ROWS, Row, Sheet, sheets_of
from offers.text import Text

MOST_SUPPLIES, MOST_BYTES = 500, 5 * MB
WHOLE_ROW = "row"  # stands for the column in a fault that is no one cell's
_MOST_COLUMNS = 200
_INDEX_OF = {Column.PRICE: Column.INDEX, Column.RENEWAL_PRICE: Column.RENEWAL_INDEX}

TOO_MANY = Text(
    "there are more than {count} supplies. Split them among several files, and send one at a time.",
    "ci sono più di {count} forniture. Dividile in più file e inviali uno alla volta.",
).format(count=MOST_SUPPLIES)
_NO_HEADINGS = Text(
    "we found no row of headings with both “commodity” and “annual”. Start from our template.",
    "manca una riga di intestazione con «fornitura» e «consumo annuo». Parti dal nostro modello.",
)
_CUT_SHORT = Text(
    "the last row has fewer columns than the header. Is the file cut short?",
    "l'ultima riga ha meno colonne dell'intestazione. Il file è troncato?",
)
_TWICE = Text("Two columns give this, and they differ.", "Due colonne lo indicano, con valori diversi.")


@dataclass(frozen=True)
class SupplyRow:
    number: int
    sheet: str  # its name, in a workbook
    values: dict[Column, Any] = field(default_factory=dict)
    faults: dict[str, Text] = field(default_factory=dict)  # by column


class SupplyTable(NamedTuple):
    rows: list[SupplyRow]
    unread_columns: list[str]
    unread_sheets: list[str]


def read_supply_table(file: File) -> SupplyTable:
    """The rows of every visible sheet that has our headings. Raises `Unreadable`."""
    table, has_headings = SupplyTable([], [], []), False
    for stored in _sheets_in(file):
        sheet = as_seen(stored)
        found = sheet.header_at(partial(_has_our_headings, sheet)) if sheet else None
        if sheet is None or found is None:
            table.unread_sheets.append(cells.shown(stored.name or stored.file.name))
            continue
        has_headings, layout = True, _Layout(sheet, *found)
        if len(table.rows) + len(layout.body) > MOST_SUPPLIES:
            raise file.fault(TOO_MANY)
        table.rows.extend(layout.rows())
        table.unread_columns.extend(layout.unread_columns())
    if not table.rows:
        raise file.fault(NO_ROWS if has_headings else _NO_HEADINGS)
    return table


def _sheets_in(file: File) -> Iterator[Sheet]:
    for member in unpack(file, MOST_BYTES):
        check(member)
        yield from sheets_of(member)


def _has_our_headings(sheet: Sheet, header: list[str]) -> bool:
    found = {heading.column for heading in headings_in(header[:_MOST_COLUMNS]).values()}
    says_the_supply = Column.COMMODITY in found or (len(found) > 1 and supply_named(sheet.name) is not None)
    return Column.ANNUAL in found and says_the_supply


class _Layout:
    """One sheet's columns, and the rows under its header."""

    def __init__(self, sheet: Sheet, header_at: int, header: list[str]) -> None:
        self.sheet, self.header = sheet, sheet.rows[header_at]
        self.headings = headings_in(header[:_MOST_COLUMNS])
        below = enumerate(sheet.rows[header_at + 1 :], start=header_at + 2)
        self.body = list(islice((one for one in below if self._is_a_supply(one[1])), MOST_SUPPLIES + 1))
        ends = (cell for _number, row in self.body for cell in self._cells(row, Column.TERMS_END))
        self.month_first = cells.is_month_first(ends)

    def _cells(self, row: Row, column: Column) -> list[Any]:
        return [cell for heading, cell in self._filled(row) if heading.column is column]

    def _filled(self, row: Row) -> list[tuple[Heading, Any]]:
        # Excel leaves out the separators of empty cells at the end of some rows.
        return [
            (one, row[at]) for at, one in self.headings.items() if at < len(row) and not is_empty(row[at])
        ]

    def _is_a_supply(self, row: Row) -> bool:
        """Not an empty row, the header again, or a total."""
        if not self._filled(row) or row == self.header:
            return False
        return bool(self._cells(row, Column.COMMODITY)) or not any(map(cells.is_total, row[:_MOST_COLUMNS]))

    def unread_columns(self) -> list[str]:
        """The headings that are none of ours, over cells that hold something."""
        others = (at for at in range(len(self.header))[:_MOST_COLUMNS] if at not in self.headings)
        used = (at for at in others if any(at < len(row) and not is_empty(row[at]) for _, row in self.body))
        return [cells.shown(self.header[at]) for at in used if not is_empty(self.header[at])]

    def rows(self) -> Iterator[SupplyRow]:
        for number, row in self.body:
            found = SupplyRow(number, self.sheet.name)
            for heading, cell in self._filled(row):
                self._add(found, heading, cell)
            for column, value in self._implied(row):
                found.values.setdefault(column, value)
            if fault := self._shape_fault(number, row):
                found.faults.clear()  # they only follow from that
                found.faults[WHOLE_ROW] = fault
            yield found

    def _implied(self, row: Row) -> Iterator[tuple[Column, str]]:
        """What the sheet's name and its headings say of a row."""
        if supply := supply_named(self.sheet.name):
            yield Column.COMMODITY, supply
        names = (heading for heading in self.headings.values() if heading.column is Column.NAME)
        yield from filter(None, (one.implies for one in (*names, *(one for one, _ in self._filled(row)))))

    def _add(self, row: SupplyRow, heading: Heading, cell: Any) -> None:
        column = heading.column
        if column in _INDEX_OF and (parts := index_and_mark_up(cell)):
            index, cell = parts
            self._add(row, Heading(_INDEX_OF[column]), index)
        try:
            value = value_of(cell, heading, month_first=self.month_first)
        except BadValue as error:
            row.faults[column] = error.reason
        else:
            if (
                value is not None
                and row.values.setdefault(column, value) != value
                and column is not Column.NAME
            ):
                row.faults[column] = _TWICE

    def _shape_fault(self, number: int, row: Sequence[Any]) -> Text | None:
        if not all(map(is_empty, row[len(self.header) :])):
            return LONG_ROW
        is_last = number == len(self.sheet.rows) and len(row) <= max(self.headings)
        stops_mid_line = not self.sheet.file.data.rstrip(b"\0\x1a").endswith((b"\n", b"\r"))
        return _CUT_SHORT if is_last and stops_mid_line else None
