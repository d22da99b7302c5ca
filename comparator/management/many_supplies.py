"""`soppesa compare TABLE`: a sheet of supplies on a terminal, as JSON, or as a workbook."""

import json
import re
import sys
from datetime import date
from pathlib import Path
from typing import NoReturn

from django.core.management.base import CommandError, OutputWrapper
from django.utils import timezone
from django.utils.translation import gettext as _
from rich import box
from rich.progress import track
from rich.table import Table

from comparator.compare.errors import BadRequest
from comparator.compare.many.answer import listed_json, supplies_json
from comparator.compare.many.answering import Run, day_of
from comparator.language import euros, say
from comparator.management.base import console
from comparator.output.supplies import SuppliesTable
from comparator.output.supplies_files import supplies_workbook
from comparator.store.snapshot import current_snapshot
from comparator.uploads.guard import Busy
from comparator.uploads.supplies import listing_of
from offers.readers.files import File

_JSON = re.compile(r'\{|\[\s*[\[\]{"\d]')
_TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xls", ".ods")


def is_table(file: File) -> bool:
    """Whether it is a sheet of supplies rather than a JSON request."""
    if file.name.lower().endswith(".json") or _JSON.match(file.head):
        return False
    return file.is_zip or file.name.lower().endswith(_TABLE_ENDINGS) or len(file.head.splitlines()) > 1


def compare_table(
    file: File, day: str | None, output: Path | None, as_json: bool, stdout: OutputWrapper
) -> None:
    snapshot, today = current_snapshot(), timezone.localdate()
    try:
        as_of, listing = day_of(day, today), listing_of([file], snapshot, today)
    except BadRequest as bad:
        _refuse(bad, as_json, stdout)
    except Busy as busy:
        raise CommandError(say(busy.reason)) from None
    run, table, supplies, errors = Run(listing, snapshot, as_of), SuppliesTable(), [], console(stderr=True)
    progress = {"total": len(listing.supplies), "transient": True, "disable": not errors.is_terminal}
    for answered in track(run, _("Comparing"), console=errors, **progress):  # type: ignore[arg-type]
        table.add(answered)
        if as_json:
            supplies.append(listed_json(answered))
    if as_json:
        stdout.write(json.dumps(supplies_json(supplies, run), allow_nan=False))
    else:
        _print(table, run.notes)
    if output:
        _write(output, table, run.notes, as_of)


def _refuse(bad: BadRequest, as_json: bool, stdout: OutputWrapper) -> NoReturn:
    if as_json:
        stdout.write(json.dumps({"errors": bad.by_field()}))
    else:
        console(stderr=True).print(*(fault.message for fault in bad.faults), soft_wrap=True)
    sys.exit(2)


def _write(output: Path, table: SuppliesTable, notes: list[str], as_of: date) -> None:
    try:
        output.write_bytes(supplies_workbook(table, notes, as_of))
    except OSError as error:
        raise CommandError(f"{output}: {error.strerror}") from error


def _print(supplies: SuppliesTable, notes: list[str]) -> None:
    out = console()
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_footer=True, leading=1)
    table.add_column(_("Supply"), _("Total"), overflow="fold", max_width=16)
    table.add_column(_("Doing nothing"), justify="right", overflow="fold", max_width=13)
    table.add_column(_("What to do"), overflow="fold")
    table.add_column(_("Sign by"), max_width=9)
    table.add_column(_("Saving"), euros(supplies.saving), justify="right", min_width=10)
    for line in supplies.lines:
        advice = "\n".join(filter(None, (line.action, line.offer, *(f"? {catch}" for catch in line.catches))))
        name = f"{line.name}\n{' · '.join(line.about)}"
        table.add_row(name, line.pays_in_words, advice, line.when, line.saving_in_words)
    out.print(supplies.headline, style="bold")
    if supplies.answered:
        out.print(table)
    for where, fault in supplies.faulty:
        out.print(f"! {where}: {fault}")
    for note in (*supplies.caveats, *notes):
        out.print("-", note)
