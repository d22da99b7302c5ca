"""Readers that go wrong, and a workbook that once made one do so."""

import os
import time
from importlib import import_module
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile


def load_every_reader():
    for module in ("meter.understand", "recognise", "_supplies.table"):
        import_module(f"offers.readers.{module}")
    import_module("offers.readers.pdf._batch").warm_up()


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


def noisy():
    print("from Python")
    os.write(1, b"from a library in C")
    return "the answer"


seen = []


def remember(value):
    seen.append(value)
    return seen, os.getpid(), resource_limit()


def resource_limit():
    import resource

    return resource.getrlimit(resource.RLIMIT_AS)[0]


def stuck_at_a_bill(files):
    """Reads bills as the site does, but hangs on one called "stuck.pdf"."""
    from offers.readers.pdf import _batch

    read = _batch.read_file
    _batch.read_file = lambda file: hang() if file.name.endswith("stuck.pdf") else read(file)
    yield from _batch.read_in_turn(files)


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
