"""The whole results update with 5,000 offers loaded, against a bare view of a 20-row table."""

import cProfile
import os
import pstats

from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.test import RequestFactory
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django_htmx.middleware import HtmxMiddleware

from benchmarks.common import FILE_NAME, households, market_file, report, report_ratio, side_by_side
from comparator.store.batches import apply
from comparator.store.importing import plan_import
from comparator.store.setup import prepare_database
from comparator.views.comparison import page
from offers.readers.figures.found import Context
from offers.readers.files import File

TABLE = (
    "<table>{% for row in rows %}<tr><td>{{ row.name }}</td><td>{{ row.supplier }}</td>"
    "<td>{{ row.year }}</td><td>{{ row.month }}</td></tr>{% endfor %}</table>"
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
    if os.environ.get("PROFILE"):
        with cProfile.Profile() as profile:
            for _ in range(50):
                update()
        pstats.Stats(profile).sort_stats("cumulative").print_stats("offers/|comparator/|i18n|translation", 60)
