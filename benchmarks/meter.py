"""Five years of quarter hours, from bytes to a profile, against pandas.read_csv; and what the guard adds."""

from collections.abc import Callable
from datetime import date
from io import BytesIO

import pandas as pd

from benchmarks.common import report, report_ratio, side_by_side
from comparator.uploads.guard import guarded
from comparator.uploads.meter_files import LIMITS, READER
from offers.readers.files import File
from offers.readers.meter.understand import read_meter_files
from tests.helpers import home
from tests.made_up import meters

FORMATS = (
    meters.e_distribuzione,
    meters.portale_consumi,
    meters.unareti,
    meters.home_assistant_history,
    meters.shelly,
    meters.plain_local,
)


def one_file(write: Callable[..., dict[str, str]], days: int) -> bytes:
    first, *rest = write(meters.curve(date(2021, 1, 1), days)).values()
    return "".join([first, *(text.partition("\n")[2] for text in rest)]).encode()


def reader(data: bytes) -> Callable[[], object]:
    return lambda: read_meter_files([File("file", data)], {}, home()).understood[0]


def guarded_reader(data: bytes) -> Callable[[], object]:
    return lambda: guarded(READER, ([File("file", data)], {}, home()), LIMITS).understood[0]


def run() -> None:
    for write in FORMATS:
        data = one_file(write, 1826)
        separator = ";" if b";" in data[:100] else ","
        bare, ours = side_by_side(
            lambda d=data, s=separator: pd.read_csv(BytesIO(d), sep=s), reader(data), rounds=9
        )
        report_ratio(f"{write.__name__}, {len(data) / 1e6:.1f} MB", ours, "read_csv", bare, 5)
        behind_the_guard = side_by_side(guarded_reader(data), rounds=5)[0]
        added = behind_the_guard - ours
        report("  behind the guard", f"{behind_the_guard:.2f} s, {added:.2f} s more", "1 s more", added <= 1)
    small, large = side_by_side(*(reader(one_file(meters.unareti, days)) for days in (183, 1826)), rounds=9)
    report_ratio("Ten times the rows", large, "half a year", small, 10)
