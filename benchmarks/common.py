"""Timing, reporting, and the made-up market that the benchmarks share."""

import random
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tests.made_up.market import catalogue, offer_file
from tests.processes import Installation

OFFERS = 5000
FILE_NAME = "PO_Offerte_E_MLIBERO_20261221.xml"  # of the households' day, so that it is not an old list
PLACES = ("Roma", "Milano", "Napoli", "Torino", "Palermo", "Firenze", "Bari", "Trento")


def side_by_side(*work: Callable[[], object], rounds: int) -> list[float]:
    """The median seconds of each, run in turn so that all meet the same noise."""
    times: list[list[float]] = [[] for _ in work]
    for _ in range(rounds + 1):
        for one, taken in zip(work, times, strict=True):
            start = time.perf_counter()
            one()
            taken.append(time.perf_counter() - start)
    return [median(taken[1:]) for taken in times]


def report(what: str, figure: str, target: str = "", met: bool | None = None) -> None:
    verdict = "" if met is None else f"  [target {target}: {'met' if met else 'MISSED'}]"
    print(f"  {what}: {figure}{verdict}", flush=True)


def report_ratio(
    what: str, ours: float, baseline_name: str, baseline: float, at_most: float | None = None
) -> None:
    figure = f"{ours * 1000:.1f} ms; {baseline_name} {baseline * 1000:.2f} ms; {ours / baseline:.1f} times"
    report(what, figure, f"{at_most} times", None if at_most is None else ours / baseline <= at_most)


@cache
def market_file(count: int = OFFERS, seed: int = 0) -> bytes:
    return offer_file(*catalogue(count, seed=seed))


def households(seed: int = 0) -> Iterator[dict[str, str]]:
    """Query strings' values, never the same twice. Three households in four give their current offer."""
    chance = random.Random(seed)
    while True:
        mine = {"e0_price": f"{chance.uniform(0.12, 0.3):.4f}", "e0_fee": f"{chance.uniform(60, 200):.0f}"}
        yield {
            **(mine if chance.random() < 0.75 else {}),
            "commodity": "electricity",
            "kwh": f"{chance.uniform(900, 6000):.1f}",
            "place": chance.choice(PLACES),
            "power_kw": chance.choice(("3", "3", "4.5", "6")),
            "meter": chance.choice(("2G", "2G", "2G", "1G")),
            "as_of": "2026-12-21",
        }


def households_with_an_end(seed: int = 0) -> Iterator[dict[str, str]]:
    """The same, each with a price that ends within the year. Half have a letter, and a third an exit fee."""
    chance = random.Random(seed)
    for query in households(seed):
        mine = {"e0_price": f"{chance.uniform(0.08, 0.22):.4f}", "e0_fee": "96"}
        letter = {"e0_then_price": f"{chance.uniform(0.14, 0.3):.4f}", "e0_then_fee": "144"}
        yield {
            **query,
            **mine,
            "e0_terms_end": f"2027-{chance.randint(1, 11):02}",
            **(letter if chance.random() < 0.5 else {}),
            **({"e_exit_fee": "60"} if chance.random() < 1 / 3 else {}),
        }


@contextmanager
def installation_with_market(*, sqlite: bool = True) -> Iterator[tuple[Installation, Path]]:
    with TemporaryDirectory() as folder, Installation(Path(folder) / "data", sqlite=sqlite) as installation:
        (file := Path(folder) / FILE_NAME).write_bytes(market_file())
        installation.run("import", file)
        yield installation, Path(folder)
