import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _
from rich.table import Table

from comparator.language import number, say
from comparator.management.base import SoppesaCommand, console, read_file
from comparator.management.meter_flag import answers_of, print_reading, questions_of
from comparator.store.snapshot import current_snapshot
from comparator.uploads.documents import read_dropped
from comparator.uploads.documents_json import DocumentsJson, SupplyReadJson, documents_json
from comparator.uploads.guard import Busy
from offers.supply.commodity import Commodity


class Command(SoppesaCommand):
    help = "Reads bills, offer sheets and meter files, and checks the bills."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("files", metavar="FILE", nargs="+", type=Path)
        parser.add_argument(
            "--answer", metavar="NAME=VALUE", action="append", default=[], help="about the meter data"
        )
        parser.add_argument("--json", action="store_true", dest="as_json", help="print it all as JSON")

    def handle(self, *args: Any, files: list[Path], answer: list[str], as_json: bool, **options: Any) -> None:
        today = timezone.localdate()
        try:
            dropped = read_dropped(
                list(map(read_file, files)), answers_of(answer), {}, current_snapshot(), today
            )
        except Busy as busy:
            raise CommandError(say(busy.reason)) from None
        read = documents_json(dropped, today)
        if as_json:
            self.stdout.write(json.dumps(read, allow_nan=False))
        else:
            _print_all(read)
        if read["request"] is None:
            sys.exit(2)


def _print_all(read: DocumentsJson) -> None:
    for document in read["documents"]:
        for supply in document["supplies"]:
            _print(document["file"], supply)
    if meter := read["meter"]:
        print_reading({**meter, "left_out": []})
        for question in questions_of(meter):
            console().print("?", question)
    for message in read["left_out"]:
        console(stderr=True).print(message, soft_wrap=True)


def _print(file: str, supply: SupplyReadJson) -> None:
    table = Table(_("Field"), _("Value"), _("Where it came from"), title=file, title_justify="left")
    values: dict[str, Any] = {**supply, **(supply["offer"] or {})}
    for name, source in supply["sources"].items():
        quoted = f"p. {source['page']}: {source['quote']}" if source["quote"] else ""
        table.add_row(name, _with_unit(name, values), "\n".join(filter(None, [quoted, source["remark"]])))
    console().print(table)
    if supply["listed"]:
        console().print(_("In our list: %(id)s") % {"id": supply["listed"]})
    for warning in supply["warnings"]:
        console().print("!", warning)
    if supply["check"]:
        console().print(supply["check"]["text"], _("The supplier's own price is not checked."), style="bold")


def _with_unit(name: str, values: dict[str, Any]) -> str:
    unit, written = Commodity(values["commodity"]).unit, _written(values[name])
    if values[name] is None:
        return written
    if name == "fee":
        return _("%(fee)s a year") % {"fee": f"{written} €"}
    if name == "price" and values.get("index"):
        written = f"{values['index']} + {written}"
    units = {"annual": unit, "power_kw": "kW", "price": f"€/{unit}", "exit_fee": "€", "pcs": "GJ/Smc"}
    return f"{written} {units.get(name, '')}".strip()


def _written(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{band} {_written(price)}" for band, price in value.items())
    if isinstance(value, list):
        return " ".join(map(_written, value))
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    return "–" if value is None else number(value) if isinstance(value, int | float) else str(value)
