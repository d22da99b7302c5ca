"""Shows what was understood of a household's meter files. They are read in memory and forgotten."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from comparator.compare.errors import BadRequest
from comparator.compare.meter import CONTEXT_FIELDS, ReadingJson, read_meter, reading_json
from comparator.store.snapshot import current_snapshot
from comparator.web.form import Form
from comparator.web.meter import UnderstoodView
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


@csrf_exempt  # it changes nothing, and a token would need a cookie
@require_POST
@never_cache
def upload(request: HttpRequest) -> HttpResponse:
    form = Form(request.POST, current_snapshot())
    try:
        reading = read_upload(request, {name: form.state.of(form.fields[name]) for name in CONTEXT_FIELDS})
    except BadRequest as bad:
        reading = {"understood": [], "questions": [], "left_out": [fault.message for fault in bad.faults]}
    context = {
        "form": form,
        "language_path": reverse("page"),
        "reading": reading,
        "understood": [UnderstoodView(found) for found in reading["understood"]],
        "answered": [(n, v) for n, v in request.POST.items() if n.startswith(ANSWER_PREFIX)]
        if reading["questions"]
        else [],
    }
    return render(request, "meter/reading.html" if request.htmx else "page.html", context)  # type: ignore[attr-defined]
