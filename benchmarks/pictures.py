"""Simulated photos of bills: their time and memory, what they cost comparisons, and how many values are right."""

import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median
from typing import Any

import httpx
import psutil

from benchmarks.bill import SMALL_PRINT
from benchmarks.common import households, installation_with_market, report, report_ratio, side_by_side
from comparator.uploads.pictures import LIMITS
from offers.readers._pictures.limits import MOST_PICTURES
from tests.made_up.bills import Electricity, Gas
from tests.made_up.photos import photos
from tests.made_up.printing import Layout

BARE = """
import sys
from rapidocr import RapidOCR
engine = RapidOCR()
assert all(engine(path).txts for path in sys.argv[1:])
"""
VALUES = ("annual", "power_kw", "resident", "place", "index", "price", "fee", "terms_end")
BILLS = 9
QUIET_REQUESTS = 100


def four_pages() -> list[bytes]:
    """Two of figures, and two that are mostly notices."""
    layout = Layout()
    front, receipt, box, details, taxes = Electricity().pages(layout)
    notice = [SMALL_PRINT + " Così è."]
    pages = [front, [*receipt, *box], [*details, *taxes, *notice * 20], notice * 40]
    return photos(Layout(leading=1.3).pdf(pages))


@contextmanager
def peak_of_children(server: psutil.Process) -> Iterator[list[int]]:
    """Resident bytes of the server's largest child, sampled meanwhile."""
    sizes, done = [0], threading.Event()

    def watch() -> None:
        while not done.wait(0.02):
            with suppress(psutil.Error):
                sizes.extend(child.memory_info().rss for child in server.children(recursive=True))

    threading.Thread(target=watch, daemon=True).start()
    yield sizes
    done.set()


def comparisons_meanwhile(server: str, recognise: Callable[[], object]) -> None:
    """Times the results page on a quiet server, and then for as long as `recognise` takes."""
    queries = households()
    with httpx.Client(trust_env=False) as client, ThreadPoolExecutor(1) as pool:

        def compare() -> float:
            return client.get(server, params=next(queries)).raise_for_status().elapsed.total_seconds()

        quiet = [compare() for _ in range(QUIET_REQUESTS)]
        recognition, meanwhile = pool.submit(recognise), []
        while not recognition.done():
            meanwhile.append(compare())
        assert recognition.result()
    report_ratio("A comparison during recognition", median(meanwhile), "without", median(quiet), 1.5)


def run() -> None:
    with installation_with_market() as (installation, folder), httpx.Client(trust_env=False) as client:
        server = installation.serve()

        def read(files: list[bytes]) -> dict[str, Any]:
            named = [("files", (f"file-{number}", data)) for number, data in enumerate(files)]
            found = client.post(f"{server}/api/v1/read", files=named, timeout=300).json()["documents"]
            supply = found[0]["supplies"][0] if found else {}
            return supply | (supply.get("offer") or {})

        def bare(pictures: list[bytes]) -> None:
            paths = [Path(folder, f"{number}.jpg") for number in range(len(pictures))]
            for path, picture in zip(paths, pictures, strict=True):
                path.write_bytes(picture)
            subprocess.run([sys.executable, "-c", BARE, *paths], check=True, stderr=subprocess.DEVNULL)

        pages = four_pages()
        assert read(pages)["check"]["outcome"] == "agrees"
        ours, theirs = side_by_side(lambda: read(pages[1:2]), lambda: bare(pages[1:2]), rounds=3)
        report_ratio("The page with the receipt", ours, "bare RapidOCR", theirs, 1.3)
        ours, theirs = side_by_side(lambda: read(pages), lambda: bare(pages), rounds=1)
        report_ratio("A bill of four pages", ours, "bare RapidOCR", theirs, 1)
        with peak_of_children(psutil.Process(installation.servers[0].pid)) as sizes:
            assert read(pages * (MOST_PICTURES // len(pages)))
        peak = max(sizes) / 1e6
        report(
            f"Memory for {MOST_PICTURES} pictures",
            f"{peak:.0f} MB",
            f"{LIMITS.megabytes} MB",
            peak < LIMITS.megabytes,
        )

        comparisons_meanwhile(server, lambda: read(pages))

        counts: Counter[str] = Counter()
        for seed in range(100, 100 + BILLS):
            pdf = (Electricity(), Electricity(is_indexed=True, price=0.017), Gas())[seed % 3].pdf(
                Layout(seed)
            )
            taken = photos(pdf, seed, is_folded=seed % 2 == 0, turns=seed % 4, blur=0.7 + 0.1 * (seed - 100))
            right, got = read([pdf]), read(taken)
            for name in (name for name in VALUES if right[name] is not None):
                counts[
                    "right" if got.get(name) == right[name] else "empty" if got.get(name) is None else "wrong"
                ] += 1
        tally = ", ".join(f"{counts[kind]} {kind}" for kind in ("right", "empty", "wrong"))
        report(f"Values on {BILLS} bills, against their PDFs'", tally, "none wrong", not counts["wrong"])
