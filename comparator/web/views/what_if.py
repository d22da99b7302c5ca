"""What if the home changed: the form and, once it holds a change, the answer above it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from comparator.compare.errors import BadRequest
from comparator.compare.run import answer_request
from comparator.web.forms.faults import errors_of
from comparator.web.forms.request import has_changes, what_if_request, with_supplies_that_change
from comparator.web.forms.what_if import WhatIfLayout
from comparator.web.pages.visit import Visit, path_of
from comparator.web.pages.what_if import WhatIfPage
from comparator.web.views.answering import household_page, read_state, respond


@household_page
def page(request: HttpRequest) -> HttpResponse:
    state, snapshot = read_state(request)
    if state.is_blank:
        return redirect(path_of("page"))
    errors, shown = {}, None
    if has_changes(state):
        asked, today = with_supplies_that_change(state), timezone.localdate()
        try:
            answer = answer_request(what_if_request(asked), snapshot, today)
        except BadRequest as bad:
            errors = errors_of(bad.faults, asked)
        else:
            shown = WhatIfPage(Visit(state, answer, today, f"{request.scheme}://{request.get_host()}"))
    layout = WhatIfLayout(state, snapshot, errors)
    return respond(request, layout.template, state, {"layout": layout, "page": shown})
