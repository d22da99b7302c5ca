"""One comparison, read from the query string, as a page, a report or a spreadsheet."""

from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import HttpResponseClientRedirect, push_url, replace_url

from comparator.compare.errors import BadRequest
from comparator.compare.run import answer_request
from comparator.store.snapshot import current_snapshot
from comparator.web.form import Form
from comparator.web.results import Results
from comparator.web.spreadsheet import XLSX, workbook_of


def _compare(request: HttpRequest) -> tuple[Form, Results | None]:
    snapshot, today = current_snapshot(), timezone.localdate()
    form = Form(request.GET, snapshot)
    if not form.submitted:
        return form, None
    try:
        answer = answer_request(form.request(), snapshot, today)
    except BadRequest as bad:
        form.blame(bad.faults)
        return form, None
    return form, Results(answer, form, today, request.build_absolute_uri(reverse("page")))


@require_safe
@never_cache
@vary_on_headers("HX-Request")
def page(request: HttpRequest) -> HttpResponse:
    form, results = _compare(request)
    context = {"form": form, "results": results}
    htmx = request.htmx  # type: ignore[attr-defined]
    if not htmx or htmx.history_restore_request:
        return render(request, "page.html", context)
    query = form.state.query()
    if any(name.endswith(".set") for name in request.GET):  # it may have changed the supply in the form
        return HttpResponseClientRedirect(f"{request.path}?{query}#results")
    remember = replace_url if urlsplit(htmx.current_url or "").query == query else push_url
    return remember(render(request, "results/outcome.html", context), f"{request.path}?{query}")


def _back_to_form(request: HttpRequest) -> HttpResponse:
    return redirect(f"{reverse('page')}?{request.GET.urlencode()}")


@require_safe
@never_cache
def report(request: HttpRequest) -> HttpResponse:
    form, results = _compare(request)
    if results is None:
        return _back_to_form(request)
    return render(request, "report.html", {"form": form, "results": results, "in_report": True})


@require_safe
@never_cache
def spreadsheet(request: HttpRequest) -> HttpResponse:
    _, results = _compare(request)
    if results is None:
        return _back_to_form(request)
    disposition = f'attachment; filename="soppesa-{results.as_of}.xlsx"'
    return HttpResponse(workbook_of(results), content_type=XLSX, headers={"Content-Disposition": disposition})
