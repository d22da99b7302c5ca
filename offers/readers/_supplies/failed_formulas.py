"""A workbook's cells that hold an error, or a formula never worked out. Its reader would give them as empty."""

import posixpath
import re
from collections.abc import Iterator
from zipfile import ZipFile

from lxml import etree

from offers.readers.files import DAMAGED, opened_zip
from offers.readers.sheets import Sheet, _column_number

_PLACE = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,6})")


def with_failed_formulas(sheet: Sheet) -> Sheet:
    """The sheet with the text of each such cell, such as "#N/A" or "=B2*12", so that it cannot pass for empty."""
    if not sheet.file.is_zip:
        return sheet
    with opened_zip(sheet.file) as archive:
        try:
            failed = list(_failed_cells(archive, _part_of(sheet.name, archive)))
        except (etree.XMLSyntaxError, KeyError):
            raise sheet.file.fault(DAMAGED) from None
    rows = [list(row) for row in sheet.rows]
    for row, column, text in failed:
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = text
    return Sheet(sheet.file, list(rows), sheet.name)


def _part_of(name: str, archive: ZipFile) -> str:
    """Which member of the archive holds the sheet."""
    parser = etree.XMLParser(resolve_entities=False)
    book = etree.fromstring(archive.read("xl/workbook.xml"), parser)
    relations = etree.fromstring(archive.read("xl/_rels/workbook.xml.rels"), parser)
    targets = {one.get("Id"): one.get("Target", "") for one in relations}
    ids = {
        sheet.get("name"): value
        for sheet in book.iter("{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }
    return posixpath.normpath(posixpath.join("/xl", targets[ids[name]])).lstrip("/")


def _failed_cells(archive: ZipFile, part: str) -> Iterator[tuple[int, int, str]]:
    """Row, column and text."""
    with archive.open(part) as content:
        for _event, cell in etree.iterparse(content, tag="{*}c", resolve_entities=False):
            kind, formula, value = cell.get("t"), cell.findtext("{*}f"), cell.findtext("{*}v")
            is_not_worked_out = formula is not None and not value and kind != "str"
            if (kind == "e" or is_not_worked_out) and (place := _PLACE.fullmatch(cell.get("r", ""))):
                text = f"={formula}" if formula else value or "#N/A"
                yield int(place[2]) - 1, _column_number(place[1]) - 1, text
            cell.clear()
