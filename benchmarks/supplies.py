"""A sheet of 500 supplies through a server's API, against the same supplies asked one by one."""

import csv
import time
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from itertools import chain, islice
from statistics import median, quantiles

import httpx

from benchmarks.common import (
    households,
    households_with_an_end,
    installation_with_market,
    report,
    side_by_side,
)
from benchmarks.results import request_of
from offers.readers._supplies.table import MOST_SUPPLIES

AS_OF = "2026-12-21"
COLUMNS = {
    "commodity": "commodity",
    "annual": "kwh",
    "place": "place",
    "power_kw": "power_kw",
    "price": "e0_price",
    "fee": "e0_fee",
    "terms_end": "e0_terms_end",
    "renewal price": "e0_then_price",
    "renewal fee": "e0_then_fee",
    "exit_fee": "e_exit_fee",
}


def supplies() -> list[dict[str, str]]:
    """Each has a current offer, and every other one a price that ends within the year."""
    priced = (query for query in households(1) if "e0_price" in query)
    mixed = chain.from_iterable(zip(priced, households_with_an_end(2), strict=False))
    return [query | {"meter": "2G"} for query in islice(mixed, MOST_SUPPLIES)]


def sheet_of(queries: list[dict[str, str]]) -> bytes:
    file = StringIO()
    csv.writer(file).writerows(
        [COLUMNS, *([query.get(name) for name in COLUMNS.values()] for query in queries)]
    )
    return file.getvalue().encode()


def run() -> None:
    queries = supplies()
    with (
        installation_with_market() as (installation, _),
        httpx.Client(trust_env=False, timeout=120) as client,
    ):
        site = installation.serve()

        def at_once(count: int = MOST_SUPPLIES) -> None:
            files = {"file": ("supplies.csv", sheet_of(queries[:count]))}
            answer = client.post(f"{site}/api/v1/supplies", data={"as_of": AS_OF}, files=files).json()
            assert sum(bool(one["verdict"]["plan"]) for one in answer["supplies"]) == count

        def one_by_one() -> None:
            for query in queries:
                client.post(f"{site}/api/v1/compare", json=request_of(query)).raise_for_status()

        def on_the_page() -> None:
            files = {"file": ("supplies.csv", sheet_of(queries))}
            page = client.post(f"{site}/supplies/", params={"as_of": AS_OF}, files=files).text
            assert page.count('class="action"') == MOST_SUPPLIES

        def household() -> float:
            """The seconds of one page, after the pause of a site that is not very busy."""
            time.sleep(0.1)
            start = time.perf_counter()
            client.get(f"{site}/", params=next(visitors)).raise_for_status()
            return time.perf_counter() - start

        whole, tenth, apart, page = side_by_side(
            at_once, lambda: at_once(MOST_SUPPLIES // 10), one_by_one, on_the_page, rounds=3
        )
        visitors, meanwhile = households(), []
        alone = [household() for _ in range(50)]
        with ThreadPoolExecutor(1) as other:
            sending = other.submit(at_once)
            while not sending.done():
                meanwhile.append(household())
            sending.result()

    figure = f"{whole:.1f} s; as many API answers {apart:.1f} s; {whole / apart:.2f} of that"
    report(f"{MOST_SUPPLIES} supplies", figure, "under a third", whole < apart / 3)
    report("Ten times the rows", f"{whole / tenth:.1f} times", "10 times", whole <= 10 * tenth)
    report("The same on the page, with its workbook and calendar", f"{page:.1f} s")
    for when, times in (("alone", alone), ("meanwhile", meanwhile)):
        slow = quantiles(times, n=20)[-1]
        report(
            f"A household's page, {when}",
            f"{median(times) * 1000:.0f} ms; 95th percentile {slow * 1000:.0f} ms",
        )
