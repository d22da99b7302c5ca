"""What every page about a comparison does first: read the link, and answer it."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template import Engine, RequestContext
from django.utils import timezone
from django.utils.html import format_html
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import push_url, replace_url

from comparator.compare.errors import BadRequest
from comparator.compare.run import answer_request
from comparator.language import in_one_language
from comparator.long_addresses import LONGEST_IN_A_HEADER
from comparator.store.ready import ready_snapshot
from comparator.store.snapshot import Snapshot
from comparator.web.forms.registry import registry_of
from comparator.web.forms.request import request_of
from comparator.web.forms.state import Changes, State
from comparator.web.pages.visit import Visit, path_of

View = Callable[[HttpRequest], HttpResponse]


def household_page(view: View) -> View:
    """Its address holds what a household entered, so no cache may keep it."""
    return require_safe(never_cache(vary_on_headers("HX-Request")(in_one_language()(view))))


def read_state(request: HttpRequest) -> tuple[State, Snapshot]:
    snapshot = ready_snapshot()
    return State(request.POST or request.GET, registry_of(snapshot)), snapshot


def visit_of(request: HttpRequest, state: State, snapshot: Snapshot, listed: int = 0) -> Visit:
    today = timezone.localdate()
    answer = answer_request(request_of(state, listed=listed), snapshot, today).on_one_basis()
    return Visit(state, answer, today, f"{request.scheme}://{request.get_host()}")


def needs_an_answer(*, listed: int = 0) -> Callable[[Callable[[HttpRequest, Visit], HttpResponse]], View]:
    """A link with a fault leads back to the form, which says what it is."""

    def decorate(view: Callable[[HttpRequest, Visit], HttpResponse]) -> View:
        @household_page
        @wraps(view)
        def answering(request: HttpRequest) -> HttpResponse:
            try:
                visit = visit_of(request, *read_state(request), listed)
            except BadRequest:
                return redirect(f"{path_of('page')}?{request.GET.urlencode()}")
            return view(request, visit)

        return answering

    return decorate


def respond(
    request: HttpRequest, template: str, state: State, context: dict[str, Any], kept: Changes | None = None
) -> HttpResponse:
    """The whole page or, for htmx, its content with the short address to remember. `kept` goes in the address too."""
    query = state.drafts_query if state.is_blank else state.query(kept)
    htmx = request.htmx  # type: ignore[attr-defined]
    is_update = bool(htmx) and not htmx.history_restore_request
    frame = "fragment.html" if is_update else "base.html"
    here = f"{request.path}?{query}" if query and not is_update else ""
    # A template is slow to find that a name is missing, and many ask for `in_report`.
    values = {
        "frame": frame,
        "query": query,
        "here": here,
        "is_update": is_update,
        "in_report": False,
        **context,
    }
    response = _rendered(request, template, values)
    if not is_update:
        return response
    address, is_same = f"{request.path}?{query}", urlsplit(htmx.current_url or "").query == query
    if len(address) <= LONGEST_IN_A_HEADER:
        return (replace_url if is_same else push_url)(response, address)
    # static/js/updates.js does for this what htmx does for the header.
    method = "replaceState" if is_same else "pushState"
    response.write(format_html('<a hidden id="address" href="{}" data-method="{}"></a>', address, method))
    return response


def _rendered(request: HttpRequest, template: str, values: dict[str, Any]) -> HttpResponse:
    """As Django's `render`, whose context is a cycle that would keep the whole answer until a full collection."""
    context = RequestContext(request)
    with context.push(values):
        return HttpResponse(Engine.get_default().get_template(template).render(context))
