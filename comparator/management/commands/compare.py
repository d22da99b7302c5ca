import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from comparator.compare.answer import answer_json
from comparator.compare.body import read_json
from comparator.compare.errors import BadRequest
from comparator.compare.run import Answer, answer_request
from comparator.compare.understood import ReadingJson
from comparator.management.base import SoppesaCommand, read_file
from comparator.management.many_supplies import compare_table, is_table
from comparator.management.meter_flag import MeterReadings, print_reading, with_meter_data
from comparator.management.printing import print_answer
from comparator.management.request_flags import add_request_flags, given_flags, with_flags
from comparator.store.snapshot import current_snapshot
from offers.readers._supplies.table import MOST_BYTES
from offers.readers.files import File


class Command(SoppesaCommand):
    help = (
        "Ranks offers for a home given by flags, by a JSON request or list of requests in FILE, or by both. "
        "If FILE is a CSV file or a workbook with a row for each supply, it says what to do with each."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", metavar="FILE", nargs="?", help="- is standard input")
        add_request_flags(parser)
        parser.add_argument(
            "--meter", metavar="FILE", nargs="+", action="extend", default=[], help="meter data"
        )
        parser.add_argument(
            "--answer", metavar="NAME=VALUE", action="append", default=[], help="about the meter data"
        )
        parser.add_argument(
            "--json", action="store_true", dest="as_json", help="print the whole answer as JSON"
        )
        parser.add_argument("--notes", action="store_true", help="also print all that was assumed")
        parser.add_argument(
            "--output", metavar="FILE.xlsx", type=Path, help="for many supplies: write their table"
        )

    def handle(
        self, *args: Any, file: str | None, meter: list[str], answer: list[str], as_json: bool, **options: Any
    ) -> None:
        if file is None and meter and meter[-1].endswith(("-", ".json")):
            file, meter = meter[-1], meter[:-1]  # --meter takes every name after it
        flags = given_flags(options)
        if not (file or meter or flags):
            raise CommandError("Describe a home, as in: soppesa compare --kwh 2700 --place Roma")
        given, output = _read(file) if file else None, options["output"]
        if given and is_table(given):
            if meter or flags.keys() - {"as_of"}:
                raise CommandError(
                    "A sheet of supplies takes only --as-of, --output and --json.", returncode=2
                )
            _check_output(output, Path(str(file)))
            compare_table(given, flags.get("as_of"), output, as_json, self.stdout)
            return
        if output:
            raise CommandError("--output is for a sheet of supplies, in CSV or XLSX.", returncode=2)
        readings = MeterReadings([read_file(Path(name)) for name in meter], answer)
        try:
            asked = read_json(given.data) if given else {}
            results = [
                _answer(with_flags(request, flags), readings)
                for request in (asked if isinstance(asked, list) else [asked])
            ]
        except BadRequest as bad:
            asked, results = None, [(bad, None)]
        if as_json:
            answers = [_as_json(*result) for result in results]
            self.stdout.write(json.dumps(answers if isinstance(asked, list) else answers[0], allow_nan=False))
        else:
            for result, reading in results:
                if reading and reading["understood"]:
                    print_reading(reading)
                print_answer(result, flags, with_notes=options["notes"])
        if not isinstance(asked, list) and isinstance(results[0][0], BadRequest):
            sys.exit(2)


def _as_json(result: Answer | BadRequest, reading: ReadingJson | None) -> dict[str, Any]:
    body = {"errors": result.by_field()} if isinstance(result, BadRequest) else answer_json(result)
    return {**body, "meter": reading} if reading else {**body}


def _check_output(output: Path | None, sheet: Path) -> None:
    if output and output.suffix.lower() != ".xlsx":
        raise CommandError("--output writes a workbook: end its name in .xlsx.", returncode=2)
    if output and output.exists() and sheet.exists() and output.samefile(sheet):
        raise CommandError("--output would overwrite the sheet itself. Give another name.", returncode=2)


def _read(file: str) -> File:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return File(Path(file).name, stream.read(MOST_BYTES + 1))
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
