"""Five years of quarter hours, from bytes to a profile, against a bare pandas.read_csv."""

from collections.abc import Callable
from datetime import date
from io import BytesIO

import pandas as pd

from benchmarks.common import report_ratio, side_by_side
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


def run() -> None:
    for write in FORMATS:
        data = one_file(write, 1826)
        separator = ";" if b";" in data[:100] else ","
        bare, ours = side_by_side(
            lambda d=data, s=separator: pd.read_csv(BytesIO(d), sep=s), reader(data), rounds=9
        )
        report_ratio(f"{write.__name__}, {len(data) / 1e6:.1f} MB", ours, "read_csv", bare, 5)
    small, large = side_by_side(*(reader(one_file(meters.unareti, days)) for days in (183, 1826)), rounds=9)
    report_ratio("Ten times the rows", large, "half a year", small, 10)
