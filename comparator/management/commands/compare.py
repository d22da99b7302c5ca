import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _
from rich.console import Console
from rich.table import Table

from comparator.compare.answer import answer_json
from comparator.compare.body import MOST_BYTES, read_json
from comparator.compare.errors import BadRequest
from comparator.compare.run import Answer, SupplyAnswer, answer_request
from comparator.compare.understood import ReadingJson
from comparator.language import euros, say
from comparator.management.base import SoppesaCommand, read_file
from comparator.management.meter_flag import MeterReadings, print_reading, with_meter_data
from comparator.management.what_if import print_what_if
from comparator.output.tables import name_of, standing_of
from comparator.store.snapshot import current_snapshot


class Command(SoppesaCommand):
    help = "Compares offers for the JSON request, or list of requests, in FILE."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "file", metavar="FILE", nargs="?", help="- is standard input; not needed with --meter"
        )
        parser.add_argument(
            "--meter", metavar="FILE", nargs="+", action="extend", default=[], help="meter data"
        )
        parser.add_argument(
            "--answer", metavar="NAME=VALUE", action="append", default=[], help="about the meter data"
        )
        parser.add_argument(
            "--json", action="store_true", dest="as_json", help="print the whole answer as JSON"
        )

    def handle(
        self, *args: Any, file: str | None, meter: list[str], answer: list[str], as_json: bool, **options: Any
    ) -> None:
        if file is None and meter and meter[-1].endswith(("-", ".json")):
            file, meter = meter[-1], meter[:-1]  # --meter takes every name after it
        if file is None and not meter:
            raise CommandError("Give a request FILE, or meter data with --meter.")
        readings = MeterReadings([read_file(Path(name)) for name in meter], answer)
        try:
            asked = read_json(_read(file)) if file else {}
            results = [
                _answer(request, readings) for request in (asked if isinstance(asked, list) else [asked])
            ]
        except BadRequest as bad:
            asked, results = None, [(bad, None)]
        if as_json:
            answers = [_as_json(*result) for result in results]
            self.stdout.write(json.dumps(answers if isinstance(asked, list) else answers[0], allow_nan=False))
        else:
            for result, reading in results:
                print_reading(reading)
                _print(result)
        if not isinstance(asked, list) and isinstance(results[0][0], BadRequest):
            sys.exit(2)


def _as_json(result: Answer | BadRequest, reading: ReadingJson | None) -> dict[str, Any]:
    body = {"errors": result.by_field()} if isinstance(result, BadRequest) else answer_json(result)
    return {**body, "meter": reading} if reading else {**body}


def _read(file: str) -> bytes:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{file}: {error.strerror}") from error


def _answer(request: Any, readings: MeterReadings) -> tuple[Answer | BadRequest, ReadingJson | None]:
    reading = None
    try:
        if readings.files and isinstance(request, dict):
            reading = readings.for_request(request)
            request = with_meter_data(request, reading)
        return answer_request(request, current_snapshot(), timezone.localdate()), reading
    except BadRequest as bad:
        return bad, reading


def _print(result: Answer | BadRequest) -> None:
    console = Console(stderr=isinstance(result, BadRequest), markup=False, emoji=False, highlight=False)
    if isinstance(result, BadRequest):
        for field, messages in result.by_field().items():
            console.print(f"{field}: {' '.join(messages)}", soft_wrap=True)
        return
    if result.what_if:
        print_what_if(result, result.what_if, console)
    for supply in result.supplies:
        _print_supply(supply, console)
    if result.combined and len(result.supplies) > 1:
        console.print(f"{_('Both supplies together')}: {euros(result.combined.total)}", style="bold")


def _print_supply(supply: SupplyAnswer, console: Console) -> None:
    table = Table(_("Offer"))
    for heading in (_("Total"), _("A year"), _("A month")):
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column(_("Can you sign it?"))
    estimates = supply.comparison.estimates
    for estimate in estimates:
        amounts = map(euros, (estimate.total, estimate.per_year, estimate.per_month))
        table.add_row(name_of(estimate), *amounts, standing_of(estimate))
    console.print(say(supply.decision.verdict.sentence), style="bold")
    for doubt in supply.decision.doubts:
        console.print("?", say(doubt.text))
    console.print(table)
    doubts = [(e.offer.title, note.text) for e in supply.decision.studied for note in e.notes if note.warning]
    doubts += [(e.offer.title, e.doubt) for e in supply.comparison.set_apart if e.doubt]
    for name, text in (*((record.name, record.reason) for record in supply.asked_in_vain), *doubts):
        console.print(f"! {say(name)}: {say(text)}")
    if supply.market_is_missing:
        console.print("!", _("No market offers are loaded."))
    for note in supply.notes:
        console.print("!" if note.warning else "-", say(note.text))
