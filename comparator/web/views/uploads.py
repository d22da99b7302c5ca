"""Shows what was read of a household's files. They are read in memory and forgotten."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST
from django_htmx.http import retarget

from comparator.compare.errors import BadRequest
from comparator.language import say
from comparator.output.understood import UnderstoodView
from comparator.uploads.documents import Dropped, read_dropped
from comparator.uploads.guard import Busy
from comparator.uploads.meter_files import CONTEXT_FIELDS
from comparator.web.forms.layouts import HouseholdLayout
from comparator.web.forms.offer_fields import meter_field
from comparator.web.pages.reading import ReadingPage
from comparator.web.views.answering import read_state, respond
from offers.readers.files import File

ANSWER_PREFIX = "answer."


def files_of(request: HttpRequest) -> list[File]:
    files = [File(upload.name or "?", upload.read()) for upload in request.FILES.getlist("files")]
    if not files:
        raise BadRequest.at(("files",), _("Choose at least one file."))
    return files


def answers_of(request: HttpRequest) -> dict[str, str]:
    """To the meter reader's questions."""
    answered = {name: str(value) for name, value in request.POST.items() if name.startswith(ANSWER_PREFIX)}
    return {name.removeprefix(ANSWER_PREFIX): value for name, value in answered.items()}


@csrf_exempt  # it changes nothing, and a token would need a cookie
@require_POST
@never_cache
def upload(request: HttpRequest) -> HttpResponse:
    state, snapshot = read_state(request)
    entered = {name: state.of(state.registry.fields[name]) for name in (*CONTEXT_FIELDS, "commodity")}
    today, is_update = timezone.localdate(), bool(request.htmx)  # type: ignore[attr-defined]
    try:
        dropped = read_dropped(files_of(request), answers_of(request), entered, snapshot, today)
    except BadRequest as bad:
        dropped = Dropped([], None, [fault.message for fault in bad.faults])
    except Busy as busy:
        dropped = Dropped([], None, [say(busy.reason)])
    context = _meter_context(request, dropped) | {"language_path": reverse("change")}

    # A question needs the files again, so the form that holds them stays until it is answered.
    if dropped.papers and not context["questions"]:
        page = ReadingPage(state, snapshot, dropped, today)
        context |= {"layout": page, "left_out": page.left_out}
        if not is_update:
            return respond(request, "read/page.html", page.state, context)
        response = render(request, "read/page.html", context | {"frame": "fragment.html"})
        response["HX-Reswap"] = "outerHTML show:window:top"
        return retarget(response, ".asking")
    if is_update:
        return render(request, "read/outcome.html", context)
    return respond(
        request, HouseholdLayout.template, state, context | {"layout": HouseholdLayout(state, snapshot)}
    )


def _meter_context(request: HttpRequest, dropped: Dropped) -> dict[str, Any]:
    understood = [UnderstoodView(found) for found in dropped.meter["understood"]] if dropped.meter else []
    questions = dropped.meter["questions"] if dropped.meter else []
    answered = [(name, value) for name, value in request.POST.items() if name.startswith(ANSWER_PREFIX)]
    return {
        "left_out": dropped.left_out,
        "understood": [(view, meter_field(view.commodity).name) for view in understood],
        "questions": questions,
        "answered": answered if questions else [],
    }
