"""Shows what was understood of a household's meter files. They are read in memory and forgotten."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from comparator.compare.errors import BadRequest
from comparator.language import say
from comparator.output.understood import UnderstoodView
from comparator.uploads.guard import Busy
from comparator.uploads.meter import CONTEXT_FIELDS, ReadingJson, read_meter, reading_json
from comparator.web.forms.layouts import HouseholdLayout
from comparator.web.forms.offer_fields import meter_field
from comparator.web.views.answering import read_state, respond
from offers.readers.files import File

ANSWER_PREFIX = "answer."


def read_upload(request: HttpRequest, context: dict[str, str]) -> ReadingJson:
    files = [File(upload.name or "?", upload.read()) for upload in request.FILES.getlist("files")]
    if not files:
        raise BadRequest.at(("files",), _("Choose at least one file."))
    answers = {
        n.removeprefix(ANSWER_PREFIX): str(v) for n, v in request.POST.items() if n.startswith(ANSWER_PREFIX)
    }
    return reading_json(read_meter(files, answers, context, timezone.localdate()))


def _nothing_read(reasons: list[str]) -> ReadingJson:
    return {"understood": [], "questions": [], "left_out": reasons}


@csrf_exempt  # it changes nothing, and a token would need a cookie
@require_POST
@never_cache
def upload(request: HttpRequest) -> HttpResponse:
    state, snapshot = read_state(request)
    entered = {name: state.of(state.registry.fields[name]) for name in (*CONTEXT_FIELDS, "commodity")}
    try:
        reading = read_upload(request, entered)
    except BadRequest as bad:
        reading = _nothing_read([fault.message for fault in bad.faults])
    except Busy as busy:
        reading = _nothing_read([say(busy.reason)])
    understood = [UnderstoodView(found) for found in reading["understood"]]
    answered = [(name, value) for name, value in request.POST.items() if name.startswith(ANSWER_PREFIX)]
    context: dict[str, Any] = {
        "reading": reading,
        "understood": [(view, meter_field(view.commodity).name) for view in understood],
        "answered": answered if reading["questions"] else [],
    }
    if request.htmx:  # type: ignore[attr-defined]
        return render(request, "meter/reading.html", context)
    context |= {"layout": HouseholdLayout(state, snapshot), "language_path": reverse("change")}
    return respond(request, HouseholdLayout.template, state, context)
