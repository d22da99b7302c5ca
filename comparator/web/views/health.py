from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from comparator.store.ready import ready_snapshot


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """Servers that give the same `data_version` give the same answers."""
    try:
        version = ready_snapshot().version
    except Error:
        version = None
    if version is None:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok", "data_version": version})
