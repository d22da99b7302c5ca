"""Refuses what is too large or too frequent before any work is done, and says plainly what it lacks."""

import logging
import math
import time
from collections.abc import Callable
from contextlib import nullcontext

from django.conf import settings
from django.core.cache import cache
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from comparator import out_of_memory
from comparator.clients import answering, client_of
from comparator.compare.body import MOST_BYTES
from comparator.language import number
from comparator.traffic import quick_request

logger = logging.getLogger(__name__)

LONGEST_QUERY = 16_000
MINUTE = 60
ROWS_A_CALL = 25  # of a list of supplies, for the API's rate limit
ADMIN_UPLOAD, SUPPLIES_API = "/admin/upload/", "/api/v1/supplies"
# By route: the name of its rate limit, and its largest body. A form adds a little to its files.
_ROUTES = {
    "/api/v1/compare": ("api", MOST_BYTES),
    **dict.fromkeys(
        ("/read/", "/read/page/", "/meter/", "/api/v1/read", "/api/v1/meter"), ("upload", 16_000_000)
    ),
    "/supplies/": ("upload", 16_000_000),
    SUPPLIES_API: ("api", 16_000_000),
    ADMIN_UPLOAD: ("upload", settings.FILE_UPLOAD_MAX_MEMORY_SIZE),
    "/admin/login/": ("login", 100_000),
}


def most_bytes_for(path: str) -> int:
    return _ROUTES.get(path, ("", MOST_BYTES))[1]


def refusal(request: HttpRequest, status: int, message: str, **headers: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": {"request": [message]}}, status=status, headers=headers)
    # Rendered without the request, whose user would have to be read from the database.
    return HttpResponse(
        render_to_string("refused.html", {"message": message}), status=status, headers=headers
    )


def _is_too_frequent(request: HttpRequest, kind: str, calls: int = 1) -> bool:
    """Counts these calls, unless they would pass the limit."""
    limit = settings.REQUESTS_A_MINUTE[kind]
    key = f"{kind}:{client_of(request)}:{int(time.time() // MINUTE)}"
    cache.add(key, 0, timeout=2 * MINUTE)
    if limit and cache.incr(key, calls) > limit:
        cache.decr(key, calls)
        return True
    return False


def _too_frequent() -> str:
    return _("Too many requests from your address. Try again in a minute.")


def why_too_many_rows(request: HttpRequest, rows: int) -> str | None:
    """Counts a list's rows against the API's rate limit. None if they are within it."""
    calls, limit = math.ceil(rows / ROWS_A_CALL), settings.REQUESTS_A_MINUTE["api"]
    if limit and calls > limit:
        message = _("This site compares at most %(count)s supplies a minute for you. Split the list.")
        return message % {"count": limit * ROWS_A_CALL}
    already_counted = 1 if request.path == SUPPLIES_API else 0
    return _too_frequent() if _is_too_frequent(request, "api", calls - already_counted) else None


def _as_json(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """A response of the API, with any error page of Django's replaced by JSON."""
    status = response.status_code
    if status < 400 or response.get("Content-Type", "").startswith("application/json"):
        return response
    messages = {
        404: _("There is nothing at this address."),
        405: _("This address does not take that method."),
        500: _("Something went wrong on our side"),
    }
    allowed = {"Allow": response["Allow"]} if "Allow" in response else {}
    message = messages.get(status) or _("The request is malformed, or has too many parts.")
    return refusal(request, status, message, **allowed)


class GuardMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        kind, most_bytes = _ROUTES.get(request.path, ("", MOST_BYTES))
        length = request.META.get("CONTENT_LENGTH") or "0"
        if len(request.META.get("QUERY_STRING", "")) > LONGEST_QUERY:
            return refusal(request, 414, _("This address is too long."))
        if not str(length).isdecimal() or int(length) > most_bytes:
            message = _("The request is larger than %(size)s MB.") % {"size": number(most_bytes / 1e6, 1)}
            return refusal(request, 413, message)
        if kind and request.method == "POST" and _is_too_frequent(request, kind):
            return refusal(request, 429, _too_frequent(), **{"Retry-After": str(MINUTE)})
        takes_files = request.method == "POST" and most_bytes > MOST_BYTES
        with answering(request), nullcontext() if takes_files else quick_request():
            response = self.get_response(request)
        return _as_json(request, response) if request.path.startswith("/api/") else response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, MemoryError):
            message = out_of_memory.explain(exception)
            logger.error("Memory ran out at %s", request.path)
            return refusal(request, 503, message)
        if not isinstance(exception, OperationalError | InterfaceError):
            return None
        logger.error("The database failed: %s", exception)
        message = _(
            "The site's database cannot be reached, or its disk is full. Nothing was changed. Try again shortly."
        )
        return refusal(request, 503, message, **{"Retry-After": "30"})
