"""A real server with 5,000 offers loaded: its start, its first page, and its memory."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import httpx
import psutil
from lxml import html

from benchmarks.common import (
    FILE_NAME,
    households,
    installation_with_market,
    market_file,
    report,
    report_ratio,
    side_by_side,
)
from benchmarks.meter import one_file
from comparator.uploads.guard import AT_ONCE
from tests.made_up import meters
from tests.processes import Installation, get

REQUESTS = int(os.environ.get("REQUESTS", "10000"))
UPLOAD_BYTES = 15 * 10**6  # the limit that the page states
SERVE_BARE_PROJECT = (
    "import numpy; from bare.wsgi import application; from waitress.server import create_server; "
    "server = create_server(application, host='127.0.0.1', port=0); "
    "print(server.effective_port, flush=True); server.run()"
)


def run() -> None:
    with installation_with_market() as (installation, folder):
        (project := folder / "project").mkdir()
        subprocess.run(
            [sys.executable, "-m", "django", "startproject", "bare", project],
            env=installation.env,
            check=True,
        )

        def bare_start() -> None:
            command = [sys.executable, "-c", SERVE_BARE_PROJECT]
            with subprocess.Popen(
                command, cwd=project, env=installation.env, stdout=subprocess.PIPE, text=True
            ) as process:
                get(f"http://127.0.0.1:{process.stdout.readline().strip()}/").raise_for_status()
                process.kill()

        def start(site: Installation) -> None:
            get(site.serve()).raise_for_status()
            site.stop()

        with Installation(folder / "no-market", sqlite=True) as empty:
            bare, ours, loaded = side_by_side(
                bare_start, lambda: start(empty), lambda: start(installation), rounds=7
            )
        report_ratio("Warm start, to the first page", ours, "bare Django with NumPy", bare, 3)
        report("The same, loading the offers first", f"{loaded:.1f} s")

        queries = households()
        with httpx.Client(base_url=installation.serve(), trust_env=False, timeout=60) as client:
            began = time.perf_counter()
            client.get("/", params=next(queries)).raise_for_status()
            report("First comparison", f"{(time.perf_counter() - began) * 1000:.0f} ms")
            for name, query in (("First page", {}), ("A shared result", next(queries))):
                size = page_weight(client, query) / 1000
                report(f"{name}, compressed, without plotly.js", f"{size:.0f} KB", "100 KB", size < 100)

            worker, sizes = psutil.Process(installation.servers[0].pid), []
            for number in range(1, REQUESTS + 1):
                client.get("/", params=next(queries), headers={"HX-Request": "true"}).raise_for_status()
                if number % (REQUESTS // 10) == 0:
                    sizes.append(worker.memory_info().rss / 1e6)
            report_memory_after_uploads(worker, client)
            report_waits_during_an_import(installation, folder, client)
        report(
            f"Worker's memory at each {REQUESTS // 10} requests",
            " ".join(f"{size:.0f}" for size in sizes) + " MB",
            "250 MB",
            max(sizes) < 250,
        )
        report(
            "Growth after the first tenth",
            f"{sizes[-1] - sizes[0]:.1f} MB",
            "under 2 %",
            sizes[-1] < sizes[0] * 1.02,
        )


def report_memory_after_uploads(worker: psutil.Process, client: httpx.Client) -> None:
    rows = one_file(meters.unareti, 1826)
    copies = [rows] * (UPLOAD_BYTES // len(rows) + 1)
    copies[-1] = rows[: rows.rindex(b"\n", 0, UPLOAD_BYTES % len(rows)) + 1]

    def upload(_: int) -> None:
        files = [("files", (f"{number}.csv", copy)) for number, copy in enumerate(copies)]
        assert client.post("/api/v1/meter", files=files).json()["understood"]

    with ThreadPoolExecutor(AT_ONCE) as pool:
        for _ in range(4):
            list(pool.map(upload, range(AT_ONCE)))
    size = worker.memory_info().rss / 1e6
    what = f"Worker's memory after {4 * AT_ONCE} uploads of {UPLOAD_BYTES // 10**6} MB, {AT_ONCE} at once"
    report(what, f"{size:.0f} MB", "250 MB", size < 250)


def report_waits_during_an_import(installation: Installation, folder: Path, client: httpx.Client) -> None:
    (file := folder / FILE_NAME).write_bytes(market_file(seed=1))
    before, queries, waits = client.get("/health").json(), households(seed=1), []
    installation.run("import", file)
    began = time.perf_counter()
    while not waits or client.get("/health").json() == before:
        asked = time.perf_counter()
        client.get("/", params=next(queries)).raise_for_status()
        waits.append(time.perf_counter() - asked)
    figure = f"slowest {max(waits) * 1000:.0f} ms, median {median(waits) * 1000:.0f} ms"
    report("Comparisons while new offers load", f"{figure}; loaded in {time.perf_counter() - began:.1f} s")


def page_weight(client: httpx.Client, query: dict[str, str]) -> int:
    page = client.get("/", params=query)
    assets = set(html.fromstring(page.text).xpath("//link/@href | //script/@src | //img/@src"))
    return sum(response.num_bytes_downloaded for response in (page, *map(client.get, assets)))
