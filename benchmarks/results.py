"""The whole results update with 5,000 offers loaded, against a bare view of a 20-row table."""

import cProfile
import os
import pstats
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from statistics import median
from typing import Any
from urllib.parse import urlencode

from django.db import connection
from django.http import HttpRequest, HttpResponse, QueryDict
from django.template import engines
from django.template.loader import render_to_string
from django.test import RequestFactory
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django_htmx.middleware import HtmxMiddleware

from benchmarks.common import FILE_NAME, households, market_file, report, report_ratio, side_by_side
from comparator.compare.run import answer_request
from comparator.store.batches import apply
from comparator.store.importing import plan_import
from comparator.store.setup import prepare_database
from comparator.store.snapshot import current_snapshot
from comparator.web.form import Form
from comparator.web.results import Results
from comparator.web.views.comparison import page
from offers.readers.figures.found import Context
from offers.readers.files import File

TABLE = (
    "<table>{% for row in rows %}<tr><td>{{ row.name }}</td><td>{{ row.supplier }}</td>"
    "<td>{{ row.year }}</td><td>{{ row.month }}</td></tr>{% endfor %}</table>"
)


def report_stages(queries: Iterator[dict[str, str]]) -> None:
    spent: dict[str, list[float]] = defaultdict(list)

    def timed(stage: str, work: Callable[..., Any], *arguments: Any) -> Any:
        start = time.perf_counter()
        result = work(*arguments)
        spent[stage].append(time.perf_counter() - start)
        return result

    for _ in range(200):
        snapshot, today = current_snapshot(), timezone.localdate()
        form = timed("form", Form, QueryDict(urlencode(next(queries))), snapshot)
        answer = timed("ranking", answer_request, form.request(), snapshot, today)
        for stage in ("verdict", "risk", "break_evens", "outlook", "usage", "levers"):
            timed(stage, getattr, answer.supplies[0].decision, stage)
        context = {"form": form, "results": Results(answer, form, today, "")}
        timed("chart data", getattr, context["results"].supplies[0], "charts")
        timed("HTML", render_to_string, "results/outcome.html", context)
    report(
        "Stages, in ms", ", ".join(f"{stage} {median(times) * 1000:.1f}" for stage, times in spent.items())
    )


def run() -> None:
    prepare_database()
    apply(plan_import([File(FILE_NAME, market_file())], Context(timezone.localdate())), None)
    factory, queries = RequestFactory(headers={"HX-Request": "true", "Host": "localhost"}), households()
    template, view = engines["django"].from_string(TABLE), HtmxMiddleware(page)

    def bare_view(request: HttpRequest) -> HttpResponse:
        rows = [
            {"name": f"Offer {n}", "supplier": "S", "year": 900.5 + n, "month": 75.25 + n} for n in range(20)
        ]
        return HttpResponse(template.render({"rows": rows}, request))

    def update() -> None:
        assert view(factory.get("/", next(queries))).content.count(b"data-listed") == 20

    bare, ours = side_by_side(lambda: bare_view(factory.get("/", next(queries))), update, rounds=200)
    report_ratio("Results update", ours, "bare view", bare, 40)
    counts = set()
    for _ in range(20):
        with CaptureQueriesContext(connection) as captured:
            update()
        counts.add(len(captured))
    report("Queries for an update", ", ".join(map(str, counts)), "constant", len(counts) == 1)
    report_stages(queries)
    if os.environ.get("PROFILE"):
        with cProfile.Profile() as profile:
            for _ in range(50):
                update()
        pstats.Stats(profile).sort_stats("cumulative").print_stats("offers/|comparator/|i18n|translation", 60)
