"""Many supplies at once: the page, which shows its progress as it is sent, and the template to fill."""

from collections.abc import Iterator
from datetime import date

from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from comparator.compare.errors import BadRequest
from comparator.compare.many.answering import Run, day_of
from comparator.compare.many.listing import Listing
from comparator.guards import ROWS_A_CALL, why_too_many_rows
from comparator.language import language, say
from comparator.output.supplies import SuppliesTable
from comparator.output.supplies_template import COLUMNS, template_workbook
from comparator.output.workbook import XLSX
from comparator.store.ready import ready_snapshot
from comparator.store.snapshot import Snapshot
from comparator.traffic import turn_for_a_list
from comparator.uploads.guard import Busy
from comparator.uploads.supplies import FIELD, listing_of
from comparator.web.forms.registry import registry_of
from comparator.web.pages.supplies import SuppliesPage, packed, unpacked
from comparator.web.views.comparison import download
from comparator.web.views.uploads import files_of
from offers.readers._supplies.table import MOST_SUPPLIES

_PAGE = "supplies/page.html"
_ANSWER_GOES_HERE = "<!-- answer -->"


@csrf_exempt  # it changes nothing, and a token would need a cookie
@require_http_methods(["GET", "HEAD", "POST"])
@cache_control(private=True, no_cache=True)  # with `no-store`, Back from a row would lose the table
def page(request: HttpRequest) -> HttpResponseBase:
    context = {"columns": COLUMNS, "most": MOST_SUPPLIES, "as_of": request.GET.get("as_of", "")}
    if request.method != "POST":
        return render(request, _PAGE, context)
    snapshot, today = ready_snapshot(), timezone.localdate()
    try:
        as_of = day_of(context["as_of"], today)
        listing = unpacked(request.POST.get("listing", "")) or listing_of(
            files_of(request, FIELD), snapshot, today
        )
    except BadRequest as bad:
        return render(request, _PAGE, context | {"faults": [fault.message for fault in bad.faults]})
    except Busy as busy:
        return render(request, _PAGE, context | {"faults": [say(busy.reason)]})

    top, bottom = render_to_string(_PAGE, context | {"listing": packed(listing)}, request).split(
        _ANSWER_GOES_HERE
    )
    code = language()

    def parts() -> Iterator[str]:
        yield top
        with translation.override(code):
            yield from _answer(request, listing, snapshot, as_of, today)
        yield bottom

    request.META.pop(
        "HTTP_ACCEPT_ENCODING", None
    )  # compression would hold the progress back, as would a proxy
    return StreamingHttpResponse(parts(), headers={"X-Accel-Buffering": "no"})


def _answer(
    request: HttpRequest, listing: Listing, snapshot: Snapshot, as_of: date, today: date
) -> Iterator[str]:
    count = len(listing.supplies)
    with turn_for_a_list() as has_turn:
        if refusal := (why_too_many_rows(request, count) if has_turn else busy_with_lists()):
            yield render_to_string("supplies/try_again.html", {"reason": refusal})
            return
        run, table = Run(listing, snapshot, as_of), SuppliesTable()
        for done, answered in enumerate(run):
            if done % ROWS_A_CALL == 0:
                yield render_to_string("supplies/progress.html", {"done": done, "count": count})
            table.add(answered)
        site = f"{request.scheme}://{request.get_host()}"
        answer = SuppliesPage(table, run.notes, registry_of(snapshot), site, as_of, today)
        yield render_to_string("supplies/answer.html", {"page": answer, "table": table})


def busy_with_lists() -> str:
    return _("We are busy with other lists. Try again in a few seconds.")


@require_safe
def template(request: HttpRequest) -> HttpResponse:
    return download(template_workbook(), XLSX, _("soppesa-supplies.xlsx"))
