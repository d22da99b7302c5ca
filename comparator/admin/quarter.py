"""One quarter's regulated rates. A new quarter starts as a copy of the last."""

from dataclasses import replace
from datetime import date

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from comparator.admin.freshness import RATE_SETS, rate_set_of
from comparator.admin.pages import Cell, editable, save_or_confirm, show
from comparator.compare import readers
from comparator.models import Rate
from comparator.store.draft import Draft
from offers.market import rates
from offers.market.limits import rate_quantity
from offers.months import add_months, quarter_name, quarter_of

COPIED = "Copied from the period before"
_FIRST_QUARTER = date(2025, 1, 1)


class QuarterChoice(forms.Form):
    rates = forms.ChoiceField(label=_("Rates"), choices=RATE_SETS)
    quarter = forms.ChoiceField(label=_("Quarter"))


class QuarterForm(forms.Form):
    source = forms.CharField(
        label=_("Source of the new values"), max_length=300, widget=forms.TextInput({"size": 50})
    )
    checked = forms.BooleanField(
        label=_("I checked the copied values too"),
        required=False,
        help_text=_("Until then, comparisons say that they are assumed."),
    )


def _choice(request: HttpRequest) -> QuarterChoice:
    coming = add_months(quarter_of(timezone.localdate()), 3)
    names = [
        quarter_name(q) for step in range(-2, 40) if (q := add_months(coming, -3 * step)) >= _FIRST_QUARTER
    ]
    choice = QuarterChoice({"rates": "electricity", "quarter": quarter_name(coming)} | request.GET.dict())
    choice.fields["quarter"].choices = [(name, name) for name in names]  # type: ignore[attr-defined]
    return choice


def edit(request: HttpRequest) -> HttpResponse:
    choice, form = _choice(request), QuarterForm(request.POST or None)
    if not choice.is_valid():
        return show(request, "quarter", str(_("Regulated rates by quarter")), choice=choice)
    which, start = choice.cleaned_data["rates"], readers.quarter(choice.cleaned_data["quarter"])
    known = Rate.objects.filter(valid_from__lte=start).order_by("name", "valid_from")
    last = {row.name: row.plain() for row in known if rate_set_of(row) == which}
    cells = {name: Cell(name, name, editable(rate.value)).fill(request) for name, rate in last.items()}
    values = {name: cell.read(rate_quantity(last[name].unit)) for name, cell in cells.items()}
    if form.is_valid() and None not in values.values():
        draft = Draft()
        for name, rate in last.items():
            unconfirmed = rate.valid_until <= start or rate.confidence == rates.ASSUMED
            copy = replace(rate, valid_from=start, valid_until=add_months(start, 3))
            if cells[name].edited or (unconfirmed and form.cleaned_data["checked"]):
                source, value = form.cleaned_data["source"], values[name] or 0
                draft.set_rate(replace(copy, value=value, source=source, confidence="one-source"))
            elif rate.valid_until <= start:
                draft.set_rate(replace(copy, source=COPIED, confidence=rates.ASSUMED))
        return save_or_confirm(request, draft.batch(f"{RATE_SETS[which]} {quarter_name(start)}"))
    return show(
        request,
        "quarter",
        f"{RATE_SETS[which]} {quarter_name(start)}",
        choice=choice,
        form=form,
        rows=[(cells[name], rate, rate.valid_until <= start) for name, rate in last.items()],
        faults=[cell for cell in cells.values() if cell.error],
    )
