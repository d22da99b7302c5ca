"""Many clients at once on loopback, for a bounded time, while imports change the figures under them."""

import json
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from itertools import cycle

import httpx

REQUESTS = [
    {"commodity": "electricity", "annual": 1500 + 700 * n, "as_of": "2026-12-21", "limit": 5}
    for n in range(4)
]


@dataclass
class Outcome:
    seen: Counter = field(default_factory=Counter)  # "a", "b", "mixed" or an error
    seconds: list = field(default_factory=list)
    imports: int = 0
    elapsed: float = 0


def two_states(folder, offer_files):
    """Each state is an offer file and an index value, imported together."""
    states = {}
    for name, content, pun in zip("ab", offer_files, ("0,19", "0,2"), strict=True):
        states[name] = [folder / f"{name}_20260101.xml", folder / f"{name}.csv"]
        states[name][0].write_bytes(content)
        states[name][1].write_text(f"month;PUN;status;forecast_on\n2027-01;{pun};forecast;2026-10-28\n")
    return states


def crowd(installation, servers, states, *, clients, seconds):
    client = httpx.Client(trust_env=False, timeout=120, limits=httpx.Limits(max_connections=clients))

    def answer(server, request):
        response = client.post(f"{server}/api/v1/compare", json=request)
        return json.dumps(response.json()) if response.status_code == 200 else f"HTTP {response.status_code}"

    state_of = {}
    for name, files in states.items():
        installation.run("import", "--force", *files)
        installation.wait_until_loaded(*servers)
        for request in REQUESTS:
            (same_everywhere,) = {answer(server, request) for server in servers}
            state_of[same_everywhere] = name
    assert len(state_of) == 2 * len(REQUESTS)

    outcome, done, lock, start = Outcome(), threading.Event(), threading.Lock(), time.monotonic()

    def visit(number):
        while not done.is_set():
            began = time.monotonic()
            text = answer(servers[number % len(servers)], REQUESTS[number // len(servers) % len(REQUESTS)])
            with lock:
                outcome.seen[state_of.get(text, text if text.startswith("HTTP") else "mixed")] += 1
                outcome.seconds.append(time.monotonic() - began)

    with closing(client), ThreadPoolExecutor(clients) as pool:
        visits = [pool.submit(visit, number) for number in range(clients)]
        try:
            for files in cycle(states.values()):
                installation.run("import", "--force", *files)
                outcome.imports += 1
                if outcome.imports > 1 and time.monotonic() - start > seconds:
                    break
        finally:
            done.set()
        for finished in visits:
            finished.result()
    outcome.elapsed = time.monotonic() - start
    return outcome
