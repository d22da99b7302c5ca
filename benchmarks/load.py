"""Fifty clients on two servers and one database while imports go on; then what one server can serve."""

import time
from statistics import quantiles

import httpx

from benchmarks.common import households, installation_with_market, market_file, report
from tests.operation.crowd import crowd, two_states
from tests.processes import POSTGRES

CLIENTS, SECONDS = 50, 30


def run() -> None:
    for name in ("SQLite", "PostgreSQL") if POSTGRES else ("SQLite",):
        with installation_with_market(sqlite=name == "SQLite") as (installation, folder):
            servers = [installation.serve(), installation.serve()]
            states = two_states(folder, [market_file(seed=seed) for seed in (0, 1)])
            outcome = crowd(installation, servers, states, clients=CLIENTS, seconds=SECONDS)
            faults = sum(count for state, count in outcome.seen.items() if state not in states)
            cuts = quantiles(outcome.seconds, n=20)
            figure = (
                f"{len(outcome.seconds)} answers and {outcome.imports} imports in {outcome.elapsed:.0f} s; "
                f"median {cuts[9]:.1f} s, 95th percentile {cuts[18]:.1f} s; {faults} errors or mixed answers"
            )
            report(f"{name}, {CLIENTS} clients", figure, "none", faults == 0)
            report(
                f"{name}, one server alone", f"{updates_a_second(servers[0]):.1f} results updates a second"
            )
    if not POSTGRES:
        report("PostgreSQL", "not run; set SOPPESA_TEST_DATABASE_URL")


def updates_a_second(server: str, count: int = 200) -> float:
    queries = households()
    with httpx.Client(base_url=server, trust_env=False, timeout=60, headers={"HX-Request": "true"}) as client:
        client.get("/", params=next(queries))
        began = time.perf_counter()
        for _ in range(count):
            client.get("/", params=next(queries)).raise_for_status()
    return count / (time.perf_counter() - began)
