"""A forecast for every series, by quarter."""

from datetime import date

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from comparator.admin.fields import DayField
from comparator.admin.grid import SourceForm, UnitChoice
from comparator.admin.pages import Cell, editable_index, save_or_confirm, show
from comparator.models import IndexValue
from comparator.models.indices_and_rates import SERIES_LABELS
from comparator.store.draft import Draft
from offers.market import indices
from offers.market.indices import PUN_SERIES, Status
from offers.months import add_months, months_from, quarter_name, quarter_of

QUARTERS = 13
SERIES = ("PUN", "PSV", *PUN_SERIES[1:])


class ForecastForm(SourceForm):
    made_on = DayField(label=_("Forecast made on"), initial=timezone.localdate)

    def clean_made_on(self) -> date:
        made_on: date = self.cleaned_data["made_on"]
        if made_on > timezone.localdate():
            raise forms.ValidationError(_("This date is in the future."))
        return made_on


def edit(request: HttpRequest) -> HttpResponse:
    unit = UnitChoice(request)
    form = unit.form(ForecastForm, request)
    quarters = [add_months(quarter_of(timezone.localdate()), 3 * step) for step in range(QUARTERS)]
    stored = {(row.series, row.month): row.value for row in IndexValue.objects.filter(status=Status.FORECAST)}
    cells = {}
    for quarter in quarters:
        for series in SERIES:
            cell = Cell(
                f"{series}-{quarter_name(quarter)}", f"{SERIES_LABELS[series]} {quarter_name(quarter)}"
            )
            if (series, quarter) in stored:
                cell.placeholder = editable_index(series, stored[series, quarter], in_mwh=unit.in_mwh)
            cells[series, quarter] = cell.fill(request, in_a_new_unit=unit.is_new)
    typed = [(key, cell) for key, cell in cells.items() if cell.typed and form.is_bound]
    values = {key: cell.read_index(key[0], in_mwh=unit.in_mwh) for key, cell in typed}
    if form.is_valid() and not any(cell.error for cell in cells.values()):
        draft, source, made_on = Draft(), form.cleaned_data["source"], form.cleaned_data["made_on"]
        for (series, quarter), value in values.items():
            for month in months_from(quarter, 3):
                draft.set_index(
                    indices.IndexValue(series, month, Status.FORECAST, value or 0, source, made_on),
                    typed=True,
                )
        return save_or_confirm(request, draft.batch(str(_("Forecast by quarter"))))
    return show(
        request,
        "grid",
        f"{_('Forecast by quarter')} ({'EUR/MWh' if unit.in_mwh else 'EUR/kWh, EUR/Smc'})",
        unit=unit,
        form=form,
        columns=[SERIES_LABELS[series] for series in SERIES],
        rows=[(quarter_name(quarter), [cells[series, quarter] for series in SERIES]) for quarter in quarters],
        faults=[cell for cell in cells.values() if cell.error],
        hint=_(
            "Type the PUN and the PSV for four quarters; the bands are estimated if you leave them. Forward prices "
            "are published by GME (mercatoelettrico.org: MTE and MT-GAS). Grey figures are the present forecast, "
            "which an empty cell keeps."
        ),
    )
