"""Shows what was read of a household's files, and the complaint about a wrong bill. The files are never stored."""

from dataclasses import replace
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import retarget

from comparator.compare.errors import BadRequest
from comparator.compare.understood import reading_json
from comparator.store.snapshot import Snapshot
from comparator.uploads.documents import Dropped, LeftOut, read_dropped
from comparator.uploads.guard import Busy
from comparator.uploads.kept import Kept, unpacked
from comparator.uploads.meter_files import CONTEXT_FIELDS
from comparator.web.forms.bill_fields import overcharges_in
from comparator.web.forms.layouts import HouseholdLayout
from comparator.web.forms.reading.fill import fill
from comparator.web.forms.state import Changes, State
from comparator.web.pages.reading import READING, ReadingPage
from comparator.web.pages.visit import path_of
from comparator.web.views.answering import household_page, read_state, respond
from offers.documents._checking.complaint import WHAT_TO_DO, complaint_about
from offers.readers.files import File
from offers.supply.commodity import Commodity
from offers.text import Text

ANSWER_PREFIX = "answer."


def files_of(request: HttpRequest, field: str = "files") -> list[File]:
    files = [File(upload.name or "?", upload.read()) for upload in request.FILES.getlist(field)]
    if not files:
        raise BadRequest.at((field,), _("Choose at least one file."))
    return files


def answers_of(request: HttpRequest) -> dict[str, str]:
    """The answers to the meter reader's questions, by name."""
    answered = {name: str(value) for name, value in request.POST.items() if name.startswith(ANSWER_PREFIX)}
    return {name.removeprefix(ANSWER_PREFIX): value for name, value in answered.items()}


@csrf_exempt  # it changes nothing, and a token would need a cookie
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@vary_on_headers("HX-Request")
def upload(request: HttpRequest) -> HttpResponse:
    """Reads the files that are posted; or shows again the reading that a link holds."""
    state, snapshot = read_state(request)
    link = (request.POST or request.GET).get(READING, "")
    kept = unpacked(link) or Kept()
    if request.method == "POST":
        return _read(request, state, kept, snapshot)
    page = ReadingPage(state, kept)
    if kept.is_empty:
        return respond(request, "read/start.html", state, {"layout": page, "is_damaged": bool(link)})
    return _show(request, page)


def _read(request: HttpRequest, state: State, kept: Kept, snapshot: Snapshot) -> HttpResponse:
    dropped, is_update = _dropped(request, state, snapshot), bool(request.htmx)  # type: ignore[attr-defined]
    meter = dropped.meter
    # A question needs the files again, so the form that holds them stays until it is answered.
    if (meter and meter.questions) or not (dropped.papers or (meter and meter.understood)):
        outcome = _outcome(request, dropped)
        if is_update:
            return render(request, "read/outcome.html", outcome)
        if not kept.is_empty:
            page = ReadingPage(state, replace(kept, left_out=dropped.left_out))  # it shows them at its top
            return _show(request, page, outcome | {"left_out": []})
        context = outcome | {"layout": HouseholdLayout(state, snapshot), "language_path": path_of("change")}
        return respond(request, HouseholdLayout.template, state, context)

    page = ReadingPage(*fill(state, kept, dropped, snapshot, timezone.localdate()))
    if is_update:
        response = _show(request, page)
        response["HX-Reswap"] = "outerHTML show:window:top"
        return retarget(response, ".asking")
    if "text/html" in request.headers.get("Accept", ""):  # a browser could not come back to a posted page
        return HttpResponseRedirect(f"{path_of('read')}?{page.state.query(page.in_the_link)}", status=303)
    return _show(request, page)


def _dropped(request: HttpRequest, state: State, snapshot: Snapshot) -> Dropped:
    entered = {name: state.of(state.registry.fields[name]) for name in (*CONTEXT_FIELDS, "commodity")}
    try:
        return read_dropped(files_of(request), answers_of(request), entered, snapshot, timezone.localdate())
    except BadRequest as bad:
        return Dropped([], None, [LeftOut(Text.verbatim(fault.message)) for fault in bad.faults])
    except Busy as busy:
        return Dropped([], None, [LeftOut(busy.reason)])


def _outcome(request: HttpRequest, dropped: Dropped) -> dict[str, Any]:
    """What the drop zone says of files that gave nothing yet."""
    questions = reading_json(dropped.meter)["questions"] if dropped.meter else []
    answered = [(name, value) for name, value in request.POST.items() if name.startswith(ANSWER_PREFIX)]
    return {"left_out": dropped.left_out, "questions": questions, "answered": answered if questions else []}


def _show(request: HttpRequest, page: ReadingPage, outcome: dict[str, Any] | None = None) -> HttpResponse:
    context = {"layout": page, "reading": page.in_the_link[READING], **(outcome or {})}
    return respond(request, page.template, page.state, context, page.in_the_link)


@household_page
def complaint(request: HttpRequest) -> HttpResponse:
    state, _snapshot = read_state(request)
    supply, about, reading = (request.GET.get(name, "") for name in ("supply", "about", READING))
    overcharges = overcharges_in(about)
    if supply not in list(Commodity) or not overcharges:
        raise Http404
    context = {
        "letter": complaint_about(Commodity(supply), overcharges),
        "what_to_do": WHAT_TO_DO,
        "back": f"{path_of('read' if reading else 'page')}?{state.query({READING: reading or None})}",
    }
    kept: Changes = {"supply": supply, "about": about, READING: reading or None}
    return respond(request, "read/complaint.html", state, context, kept)
