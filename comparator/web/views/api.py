"""The API: compare, supplies, read and meter."""

from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.utils import timezone
from django.utils.translation import gettext as _
from ninja import NinjaAPI
from pydantic import TypeAdapter

from comparator.compare.answer import BothJson, ErrorsJson, SupplyJson, answer_json
from comparator.compare.body import read_json
from comparator.compare.errors import BadRequest
from comparator.compare.many.answer import SuppliesJson, listed_json, supplies_json
from comparator.compare.many.answering import Run, day_of
from comparator.compare.run import answer_request
from comparator.compare.schema import BothSupplies, OneSupply
from comparator.compare.understood import ReadingJson, reading_json
from comparator.guards import MINUTE, refusal, why_too_many_rows
from comparator.language import say
from comparator.store.ready import ready_snapshot
from comparator.traffic import turn_for_a_list
from comparator.uploads.documents import read_dropped
from comparator.uploads.documents_json import DocumentsJson, documents_json
from comparator.uploads.guard import Busy
from comparator.uploads.meter_files import CONTEXT_FIELDS, read_meter
from comparator.uploads.supplies import FIELD, listing_of
from comparator.web.views.supplies import busy_with_lists
from comparator.web.views.uploads import answers_of, files_of

_REFUSALS = dict.fromkeys((400, 413, 422, 429, 503), ErrorsJson)
_UPLOAD = {
    "type": "object",
    "required": ["files"],
    "properties": {
        "files": {"type": "array", "items": {"type": "string", "format": "binary"}},
        **{name: {"type": "string"} for name in (*CONTEXT_FIELDS, "commodity")},
    },
    "additionalProperties": {"type": "string", "description": "answer.NAME, for a question of that name"},
}
_SHEET = {
    "type": "object",
    "required": [FIELD],
    "properties": {
        FIELD: {"type": "string", "format": "binary"},
        "as_of": {"type": "string", "format": "date"},
    },
}


class _Api(NinjaAPI):
    """Describes the request body, which the view reads itself so that every caller shares one validation."""

    def get_openapi_schema(self, **kwargs: Any) -> Any:
        description = super().get_openapi_schema(**kwargs)
        body = TypeAdapter(OneSupply | BothSupplies).json_schema(ref_template="#/components/schemas/{model}")
        description["components"]["schemas"] |= body.pop("$defs")
        bodies = {
            "compare": {"application/json": {"schema": body}},
            "supplies": {"multipart/form-data": {"schema": _SHEET}},
            "meter": {"multipart/form-data": {"schema": _UPLOAD}},
            "read": {"multipart/form-data": {"schema": _UPLOAD}},
        }
        for route, path in description["paths"].items():
            path["post"]["requestBody"] = {"required": True, "content": bodies[route.rpartition("/")[2]]}
        return description


# The interactive documentation page would load scripts from another site.
api = _Api(title="Soppesa", version="1", docs_url=None, urls_namespace="api")


@api.exception_handler(MultiPartParserError)
@api.exception_handler(SuspiciousOperation)
def malformed(request: HttpRequest, error: Any) -> HttpResponse:
    return refusal(request, 400, _("The request is malformed, or has too many parts."))


@api.exception_handler(BadRequest)
def bad_request(request: HttpRequest, error: Any) -> HttpResponse:
    return JsonResponse({"errors": error.by_field()}, status=422)


@api.exception_handler(Busy)
def busy(request: HttpRequest, error: Any) -> HttpResponse:
    return refusal(request, 503, say(error.reason), **{"Retry-After": "5"})


@api.post("/compare", response={200: SupplyJson | BothJson, **_REFUSALS})
def compare(request: HttpRequest) -> HttpResponse:
    """What each offer would cost. Text follows Accept-Language or `?lang=`: Italian, or English."""
    answer = answer_request(read_json(request.body), ready_snapshot(), timezone.localdate())
    return JsonResponse(answer_json(answer))


@api.post("/supplies", response={200: SuppliesJson, **_REFUSALS})
def supplies(request: HttpRequest) -> HttpResponse:
    """The verdict for each row of a CSV file or a workbook, and stores nothing. Every 25 rows count as one call."""
    snapshot, today = ready_snapshot(), timezone.localdate()
    if unknown := request.POST.keys() - {"as_of", FIELD}:
        raise BadRequest.at((min(unknown)[:80],), _("There is no such field. Check its spelling."))
    as_of = day_of(request.POST.get("as_of") or request.GET.get("as_of"), today)
    listing = listing_of(files_of(request, FIELD), snapshot, today)
    with turn_for_a_list() as has_turn:
        if not has_turn:
            return refusal(request, 503, busy_with_lists(), **{"Retry-After": "5"})
        if reason := why_too_many_rows(request, len(listing.supplies)):
            return refusal(request, 429, reason, **{"Retry-After": str(MINUTE)})
        run = Run(listing, snapshot, as_of)
        return JsonResponse(supplies_json([listed_json(answered) for answered in run], run))


@api.post("/read", response={200: DocumentsJson, **_REFUSALS})
def read(request: HttpRequest) -> HttpResponse:
    """Reads bills, offer sheets and meter files, and stores nothing. Pass the `request` that it gives to /compare."""
    today = timezone.localdate()
    dropped = read_dropped(
        files_of(request), answers_of(request), request.POST.dict(), ready_snapshot(), today
    )
    return JsonResponse(documents_json(dropped, today))


@api.post("/meter", response={200: ReadingJson, **_REFUSALS})
def meter(request: HttpRequest) -> HttpResponse:
    """Reads meter files, and stores nothing. Pass the `meter_profile` that it gives to /compare."""
    reading = reading_json(
        read_meter(files_of(request), answers_of(request), request.POST.dict(), timezone.localdate())
    )
    if not (reading["understood"] or reading["questions"]):
        return JsonResponse({"errors": {"files": reading["left_out"]}}, status=422)
    return JsonResponse(reading)
