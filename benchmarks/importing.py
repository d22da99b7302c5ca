"""`soppesa import` of a 20 MB offer file, against a bare pass of lxml over it."""

import subprocess
import sys
from io import StringIO
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.management import call_command
from lxml import etree

from benchmarks.common import FILE_NAME, market_file, report, report_ratio, side_by_side
from tests.processes import Installation

RECORDS = 3900
ROUNDS = 5
PEAK_MEMORY = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def run() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        # A different file each time, so that every import really stores and replaces.
        files = {
            size: [folder / f"{size}-{n}-{FILE_NAME}" for n in range(ROUNDS + 1)]
            for size in (RECORDS // 10, RECORDS)
        }
        for size, paths in files.items():
            for seed, path in enumerate(paths):
                path.write_bytes(market_file.__wrapped__(size, seed))
        big = files[RECORDS][0]

        def bare_pass() -> None:
            for _, element in etree.iterparse(big, tag="{*}offerta"):
                element.clear()

        def importer(size: int) -> object:
            turn = count()
            return lambda: call_command("import", files[size][next(turn)], "--force", stdout=StringIO())

        bare, small, large = side_by_side(
            bare_pass, importer(RECORDS // 10), importer(RECORDS), rounds=ROUNDS
        )
        report_ratio(
            f"Importing {big.stat().st_size / 1e6:.1f} MB, {RECORDS} offers", large, "lxml", bare, 10
        )
        report_ratio("Ten times the offers", large, f"{RECORDS // 10} offers", small, 10)
        with Installation(folder / "data", sqlite=True) as fresh:
            command = [sys.executable, "-c", PEAK_MEMORY, *fresh.command, "import", big]
            peak = (
                int(subprocess.run(command, env=fresh.env, capture_output=True, check=True).stdout)
                * 1024
                / 1e6
            )
        report("Peak memory of that command", f"{peak:.0f} MB", "300 MB", peak < 300)
