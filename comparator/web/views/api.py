"""POST /api/v1/compare."""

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
from comparator.compare.run import answer_request
from comparator.compare.schema import BothSupplies, OneSupply
from comparator.guards import refusal
from comparator.language import say
from comparator.store.ready import ready_snapshot
from comparator.uploads.guard import Busy
from comparator.uploads.meter import CONTEXT_FIELDS, ReadingJson
from comparator.web.views.meter import read_upload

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


class _Api(NinjaAPI):
    """Describes the request body, which the view reads itself so that every caller shares one validation."""

    def get_openapi_schema(self, **kwargs: Any) -> Any:
        description = super().get_openapi_schema(**kwargs)
        body = TypeAdapter(OneSupply | BothSupplies).json_schema(ref_template="#/components/schemas/{model}")
        description["components"]["schemas"] |= body.pop("$defs")
        bodies = {
            "compare": {"application/json": {"schema": body}},
            "meter": {"multipart/form-data": {"schema": _UPLOAD}},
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


@api.post("/compare", response={200: SupplyJson | BothJson, **_REFUSALS})
def compare(request: HttpRequest) -> HttpResponse:
    """What each offer would cost. Text follows Accept-Language or `?lang=`: Italian, or English."""
    try:
        answer = answer_request(read_json(request.body), ready_snapshot(), timezone.localdate())
    except BadRequest as bad:
        return JsonResponse({"errors": bad.by_field()}, status=422)
    return JsonResponse(answer_json(answer))


@api.post("/meter", response={200: ReadingJson, **_REFUSALS})
def meter(request: HttpRequest) -> HttpResponse:
    """Reads meter files, and stores nothing. Pass the `meter_profile` that it gives to /compare."""
    try:
        reading = read_upload(request, request.POST.dict())
    except BadRequest as bad:
        return JsonResponse({"errors": bad.by_field()}, status=422)
    except Busy as busy:
        return refusal(request, 503, say(busy.reason), **{"Retry-After": "5"})
    if not (reading["understood"] or reading["questions"]):
        return JsonResponse({"errors": {"files": reading["left_out"]}}, status=422)
    return JsonResponse(reading)
