"""Readers that go wrong, and a workbook that once made one do so."""

import os
import time
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile


def crash(*arguments):
    os.abort()


def hang(*arguments):
    time.sleep(600)


def swell(*arguments):
    held = []
    while True:
        held.append(os.urandom(10**6) * 20)


def fail(files, *arguments):
    raise KeyError(files)


def environment():
    return dict(os.environ)


def with_cell(workbook, cell):
    """Adds a row with this cell, given as XML, to the last sheet."""
    changed = BytesIO()
    with ZipFile(BytesIO(workbook)) as old, ZipFile(changed, "w", ZIP_DEFLATED) as new:
        last = max(name for name in old.namelist() if "worksheets/" in name)
        for name in old.namelist():
            extra = f"<row>{cell}</row></sheetData>".encode() if name == last else b"</sheetData>"
            new.writestr(name, old.read(name).replace(b"</sheetData>", extra))
    return changed.getvalue()
