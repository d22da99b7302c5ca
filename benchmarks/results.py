"""An update of the answer, an offer's detail and an API answer, with 5,000 offers, against a bare view."""

import cProfile
import json
import os
import pstats
import random
from collections.abc import Callable

from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.test import RequestFactory
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django_htmx.middleware import HtmxMiddleware

from benchmarks.common import (
    FILE_NAME,
    households,
    households_with_an_end,
    market_file,
    report,
    report_ratio,
    side_by_side,
)
from comparator.memory import tune_memory
from comparator.store.batches import apply
from comparator.store.importing import plan_import
from comparator.store.setup import prepare_database, prepare_static_files
from comparator.store.snapshot import current_snapshot
from comparator.web.pages.ranking import BEST_FEW
from comparator.web.views import api, comparison
from offers.pricing.offer import Offer
from offers.readers.figures.found import Context
from offers.readers.files import File
from offers.supply.commodity import Commodity

TABLE = (
    "<table>{% for row in rows %}<tr><td>{{ row.name }}</td><td>{{ row.supplier }}</td>"
    "<td>{{ row.year }}</td><td>{{ row.month }}</td></tr>{% endfor %}</table>"
)
QUERIES, WITH_AN_END = households(), households_with_an_end()
OFFERS: list[Offer] = []  # the market's, once it is loaded
BROWSER = RequestFactory(headers={"Host": "localhost"})
HTMX = RequestFactory(headers={"Host": "localhost", "HX-Request": "true"})


def bare_view() -> Callable[[], object]:
    """A 20-row table, from its request to its response."""
    template = engines["django"].from_string(TABLE)

    def view(request: HttpRequest) -> HttpResponse:
        rows = [
            {"name": f"Offer {n}", "supplier": "S", "year": 900.5 + n, "month": 75.25 + n} for n in range(20)
        ]
        return HttpResponse(template.render({"rows": rows}, request))

    return lambda: view(HTMX.get("/", next(QUERIES)))


def update() -> None:
    response = HtmxMiddleware(comparison.page)(HTMX.get("/", next(QUERIES)))
    assert response.content.count(b"data-offer") >= BEST_FEW


def update_with_a_plan() -> None:
    response = HtmxMiddleware(comparison.page)(HTMX.get("/", next(WITH_AN_END)))
    assert response.content.count(b"data-course") == 3


def detail() -> None:
    offer = random.choice(OFFERS)
    response = HtmxMiddleware(comparison.offer)(BROWSER.get("/offer/", {**next(QUERIES), "offer": offer.id}))
    assert response.status_code == 200


def api_answer() -> None:
    assert _asking_the_api(next(QUERIES)).count(b'"lines"') >= 20


def api_answer_with_a_plan() -> None:
    assert b'"switch_at_end"' in _asking_the_api(next(WITH_AN_END))


def _asking_the_api(query: dict[str, str]) -> bytes:
    return api.compare(
        BROWSER.post("/api/v1/compare", json.dumps(request_of(query)), "application/json")
    ).content


def request_of(query: dict[str, str]) -> dict[str, object]:
    request = {name: query[name] for name in ("commodity", "place", "power_kw", "meter", "as_of")}
    request["annual"] = query["kwh"]
    if "e0_price" in query:
        mine = {"id": "mine", "price": query["e0_price"], "fee": query["e0_fee"]}
        mine["terms_end"] = query.get("e0_terms_end")
        if "e0_then_price" in query:
            mine["then"] = {"price": query["e0_then_price"], "fee": query["e0_then_fee"]}
        request |= {"own_offers": [mine], "current": {"id": "mine", "exit_fee": query.get("e_exit_fee", 0)}}
    return request


def run() -> None:
    tune_memory()  # as a server does
    prepare_database()
    prepare_static_files()
    apply(plan_import([File(FILE_NAME, market_file())], Context(timezone.localdate())), None)
    OFFERS.extend(current_snapshot().catalogue_files.catalogue(Commodity.ELECTRICITY).offers)
    measured = (
        ("Results update", update, 20),
        ("An offer's detail", detail, 20),
        ("API answer", api_answer, 40),
        ("Results update, with a plan", update_with_a_plan, 20),
        ("API answer, with a plan", api_answer_with_a_plan, 40),
    )
    for name, work, at_most in measured:
        bare, ours = side_by_side(bare_view(), work, rounds=300)
        report_ratio(name, ours, "bare view", bare, at_most)
        if os.environ.get("PROFILE") == work.__name__:
            profile(work)
    counts = set()
    for _ in range(20):
        with CaptureQueriesContext(connection) as captured:
            update()
        counts.add(len(captured))
    report("Queries for an update", ", ".join(map(str, counts)), "constant", len(counts) == 1)


def profile(work: Callable[[], None]) -> None:
    with cProfile.Profile() as profiler:
        for _ in range(100):
            work()
    pstats.Stats(profiler).sort_stats("cumulative").print_stats("offers/|comparator/", 80)
