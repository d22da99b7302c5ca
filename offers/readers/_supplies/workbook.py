"""A workbook's sheet as its author sees it. Its reader gives failed formulas and merged cells as empty."""

import posixpath
import re
from typing import Any
from zipfile import ZipFile

from lxml import etree

from offers.readers.files import DAMAGED, opened_zip
from offers.readers.sheets import MOST_CELLS, Sheet, _column_number

_PLACE = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,6})")

Cells = list[list[Any]]


def as_seen(sheet: Sheet) -> Sheet | None:
    """None if it is hidden. A failed formula has its text, such as "#N/A", and a merged cell fills each of its rows."""
    if not sheet.file.is_zip:
        return sheet
    rows = [list(row) for row in sheet.rows]
    with opened_zip(sheet.file) as archive:
        try:
            if (part := _visible_part(sheet.name, archive)) is None:
                return None
            _mend(rows, archive, part)
        except (etree.XMLSyntaxError, KeyError):
            raise sheet.file.fault(DAMAGED) from None
    return Sheet(sheet.file, list(rows), sheet.name)


def _visible_part(name: str, archive: ZipFile) -> str | None:
    """Which member of the archive holds the sheet."""
    parser = etree.XMLParser(resolve_entities=False)
    book = etree.fromstring(archive.read("xl/workbook.xml"), parser)
    relations = etree.fromstring(archive.read("xl/_rels/workbook.xml.rels"), parser)
    targets = {one.get("Id"): one.get("Target", "") for one in relations}
    sheet = {one.get("name"): one for one in book.iter("{*}sheet")}[name]
    if sheet.get("state", "visible") != "visible":
        return None
    relation = next((value for key, value in sheet.items() if key.endswith("}id")), None)
    return posixpath.normpath(posixpath.join("/xl", targets[relation])).lstrip("/")


def _mend(rows: Cells, archive: ZipFile, part: str) -> None:
    filled = 0
    with archive.open(part) as content:
        for _event, element in etree.iterparse(content, tag=("{*}c", "{*}mergeCell"), resolve_entities=False):
            if merged := element.get("ref"):
                filled += _fill_down(rows, merged) if filled < MOST_CELLS else 0
            elif (text := _failure(element)) and (place := _place(element.get("r", ""), rows)):
                rows[place[0]][place[1]] = text
            element.clear()


def _failure(cell: etree._Element) -> str:
    """The text of an error, or of a formula that was never worked out; otherwise empty."""
    kind, formula, value = cell.get("t"), cell.findtext("{*}f"), cell.findtext("{*}v")
    if kind == "e" or (formula is not None and not value and kind != "str"):
        return f"={formula}" if formula else value or "#N/A"
    return ""


def _fill_down(rows: Cells, merged: str) -> int:
    """Repeats a merged range's value down its first column, and says in how many rows."""
    first, _, last = merged.partition(":")
    top, bottom = _place(first, rows), _PLACE.fullmatch(last)
    if top is None or bottom is None:
        return 0
    below = rows[top[0] + 1 : int(bottom[2])]
    for row in below:
        row[top[1]] = rows[top[0]][top[1]]
    return len(below)


def _place(written: str, rows: Cells) -> tuple[int, int] | None:
    """The row and column of a cell such as "B7"; None if it lies outside these rows."""
    if (parts := _PLACE.fullmatch(written)) is None:
        return None
    row, column = int(parts[2]) - 1, _column_number(parts[1]) - 1
    return (row, column) if row < len(rows) and column < len(rows[row]) else None
