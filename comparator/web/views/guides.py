"""How to switch, how to withdraw, and how the site works."""

from contextlib import suppress
from urllib.parse import urlencode

from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import url_has_allowed_host_and_scheme

from comparator.store.snapshot import current_snapshot
from comparator.web.forms.state import Changes
from comparator.web.pages.visit import Visit
from comparator.web.views.answering import household_page, needs_an_answer, respond
from offers.advice import _how_to_switch
from offers.advice.verdict import steps_to_sign
from offers.pricing.imported import ImportedOffer


@needs_an_answer()
def how_to_switch(request: HttpRequest, visit: Visit) -> HttpResponse:
    """For the offer that the link names, or else for the one advised."""
    supply, offer_id = visit.supply, request.GET.get("offer")
    ruling, plan = supply.decision.ruling, supply.decision.plan
    estimate = supply.comparison.estimate_of(offer_id) if offer_id else ruling.best
    offer = estimate.offer if estimate and not estimate.is_current else None
    dated = ruling.steps[:1] if plan and plan.sign_by else ()
    steps = (_how_to_switch.steps_for(offer) if offer else ()) or steps_to_sign(supply.household.commodity)
    context = {
        "visit": visit,
        "offer": offer,
        "listing": offer if isinstance(offer, ImportedOffer) else None,
        "steps": (*steps, *dated),
        "facts": _how_to_switch.good_to_know(supply.household),
    }
    kept: Changes = {"offer": offer_id}
    return respond(request, "more/how_to_switch.html", visit.state, context, kept)


@needs_an_answer()
def withdrawal(request: HttpRequest, visit: Visit) -> HttpResponse:
    context = {
        "visit": visit,
        "rights": _how_to_switch.rights_to_withdraw(visit.supply.household),
        "letter": _how_to_switch.withdrawal_letter(visit.supply.household.commodity),
    }
    return respond(request, "more/withdrawal.html", visit.state, context)


@household_page
def method(request: HttpRequest) -> HttpResponse:
    """`back` is the address of the page that the reader came from."""
    with suppress(Error):  # then the privacy notice that was last read is shown
        current_snapshot()
    back = request.GET.get("back", "")
    if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)):
        back = ""
    return render(request, "method.html", {"back": back, "query": urlencode({"back": back}) if back else ""})
