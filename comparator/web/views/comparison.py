"""The answer, and the pages and files that say more of it."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from comparator.compare.errors import BadRequest
from comparator.output.calendar import ICS
from comparator.output.tables import breakdown_table
from comparator.output.workbook import XLSX
from comparator.web.forms.faults import errors_of
from comparator.web.forms.questions import SENT_FROM, layout_with_faults
from comparator.web.forms.state import Changes
from comparator.web.pages.answer import AnswerPage
from comparator.web.pages.assumed import Assumed
from comparator.web.pages.detail import DetailPage
from comparator.web.pages.left_out import MOST_SHOWN, LeftOut
from comparator.web.pages.meeting import particulars_form
from comparator.web.pages.ranking import PAGE_SIZE, RankingView
from comparator.web.pages.reminder import reminder_file
from comparator.web.pages.report import SupplyReport, months_chart
from comparator.web.pages.savings import one_supplier
from comparator.web.pages.side_by_side import SideBySide
from comparator.web.pages.spreadsheet import workbook_of
from comparator.web.pages.visit import Visit
from comparator.web.views.answering import household_page, needs_an_answer, read_state, respond, visit_of


@household_page
def page(request: HttpRequest) -> HttpResponse:
    state, snapshot = read_state(request)
    errors = {}
    if not state.is_blank:
        try:
            visit = visit_of(request, state, snapshot)
        except BadRequest as bad:
            errors = errors_of(bad.faults, state)
        else:
            context = {"visit": visit, "page": AnswerPage(visit), "ticks_are_open": "ticks" in request.GET}
            return respond(request, "answer/page.html", state, context)
    layout = layout_with_faults(request.GET.get(SENT_FROM, ""), errors, state, snapshot)
    sent_from: Changes = {SENT_FROM: request.GET.get(SENT_FROM)}
    return respond(request, layout.template, state, {"layout": layout}, sent_from)


@needs_an_answer()
def offer(request: HttpRequest, visit: Visit) -> HttpResponse:
    offer_id = request.GET.get("offer", "")
    supply, held = visit.supply, visit.supply.held
    # With its later terms unknown, the current offer has no course to set beside another.
    is_alone = held is not None and held.offer.id == offer_id and not supply.knows_cost_of_staying
    estimate = held if is_alone else supply.comparison.estimate_of(offer_id)
    if estimate is None:
        response = respond(request, "detail/gone.html", visit.state, {"visit": visit}, {"offer": offer_id})
        response.status_code = 404
        return response
    context = {"visit": visit, "page": DetailPage(visit, supply, estimate, by_itself=is_alone)}
    return respond(request, "detail/page.html", visit.state, context, {"offer": offer_id})


@needs_an_answer()
def months(request: HttpRequest, visit: Visit) -> HttpResponse:
    charted = RankingView(visit, visit.supply, paged=False).charted
    context = {
        "visit": visit,
        "chart": months_chart(visit, visit.supply),
        "breakdown": breakdown_table(charted),
    }
    return respond(request, "more/months.html", visit.state, context)


@needs_an_answer()
def side_by_side(request: HttpRequest, visit: Visit) -> HttpResponse:
    return respond(
        request, "more/side_by_side.html", visit.state, {"visit": visit, "page": SideBySide(visit)}
    )


@needs_an_answer()
def references(request: HttpRequest, visit: Visit) -> HttpResponse:
    """The rows of the answer's fold of offers that cannot be signed."""
    return render(request, "answer/reference_rows.html", {"ranking": RankingView(visit, visit.supply)})


@needs_an_answer(listed=MOST_SHOWN)
def left_out(request: HttpRequest, visit: Visit) -> HttpResponse:
    return respond(request, "more/left_out.html", visit.state, {"visit": visit, "page": LeftOut(visit)})


@needs_an_answer(listed=PAGE_SIZE)
def assumed(request: HttpRequest, visit: Visit) -> HttpResponse:
    supplies = [Assumed(supply, visit.state) for supply in visit.answer.supplies]
    return respond(request, "more/assumed.html", visit.state, {"visit": visit, "supplies": supplies})


@needs_an_answer(listed=PAGE_SIZE)
def report(request: HttpRequest, visit: Visit) -> HttpResponse:
    appendix = "1" if request.GET.get("appendix") == "1" else None
    reports = [SupplyReport(visit, supply) for supply in visit.answer.supplies]
    context: dict[str, Any] = {
        "visit": visit,
        "reports": reports,
        "has_appendix": appendix,
        "in_report": True,
        "particulars": particulars_form(visit),
    }
    context["pair"] = one_supplier(visit)
    return respond(request, "report/page.html", visit.state, context, {"appendix": appendix})


@needs_an_answer(listed=PAGE_SIZE)
def spreadsheet(request: HttpRequest, visit: Visit) -> HttpResponse:
    return download(workbook_of(visit), XLSX, f"soppesa-{visit.as_of}.xlsx")


@needs_an_answer()
def reminder(request: HttpRequest, visit: Visit) -> HttpResponse:
    name = "soppesa.ics" if visit.has_both else f"soppesa-{visit.state.supply}.ics"
    return download(reminder_file(visit), ICS, name)


def download(content: bytes, content_type: str, name: str) -> HttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return HttpResponse(content, content_type=content_type, headers=headers)
