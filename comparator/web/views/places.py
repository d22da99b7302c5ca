from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from comparator.web.form import place_hint
from offers.supply.places import suggest_places


@require_safe
def suggestions(request: HttpRequest) -> HttpResponse:
    typed = request.GET.get("place", "")[:100]
    return render(request, "form/places.html", {"places": suggest_places(typed), "hint": place_hint(typed)})
