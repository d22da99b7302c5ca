"""Single index values and rates."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from comparator.admin.fields import DayField, MonthField, NumberField, confirmation_box, read
from comparator.admin.history import WithHistory
from comparator.language import number, say
from comparator.models import IndexValue, Rate
from comparator.store.draft import Draft
from comparator.store.expected_pun import fix_expected_pun
from offers.market import indices, rates
from offers.market._lasting import UNTIL_CHANGED, end_of, is_lasting
from offers.market.indices import GO_SERIES, Status, unit_of
from offers.market.limits import index_quantity, rate_quantity
from offers.market.rate_names import rate_names
from offers.market.snapshot import commodity_of_rate
from offers.months import add_months
from offers.readers.figures.portal import NOT_OVER


class DoubtingForm(forms.ModelForm):  # type: ignore[type-arg]
    value = NumberField(label=_("Value"))
    confirmed = confirmation_box()

    def ask_to_confirm(self, draft: Draft) -> None:
        if (doubts := draft.batch("").doubts) and not self.cleaned_data.get("confirmed"):
            self.add_error("confirmed", [*doubts, _("Tick the box if this is right.")])


class IndexValueForm(DoubtingForm):
    month = MonthField(label=_("Month"), help_text=_("Such as 06/2027."))
    forecast_on = DayField(label=_("Forecast made on"), required=False, help_text=_("Such as 31/12/2026."))

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors or read(self, "value", index_quantity(data["series"]).read) is None:
            return
        status = Status(data["status"])
        data["forecast_on"] = (
            (data["forecast_on"] or timezone.localdate()) if status is Status.FORECAST else None
        )
        is_over = add_months(data["month"], 1) <= timezone.localdate()
        if status is Status.PUBLISHED and not is_over and data["series"] not in GO_SERIES:
            self.add_error("month", say(NOT_OVER.format(month=data["month"])))
            return
        draft = Draft()
        draft.set_index(indices.IndexValue(data["series"], data["month"], status, data["value"]), typed=True)
        self.ask_to_confirm(draft)


class RateForm(DoubtingForm):
    valid_from = DayField(label=_("Valid from"), help_text=_("Such as 31/12/2026."))
    valid_until = DayField(
        label=_("No longer valid from"),
        required=False,
        help_text=_("Empty for a tax, which holds until it is changed."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.initial.get("valid_until") == UNTIL_CHANGED:
            self.initial["valid_until"] = None

    def clean_valid_until(self) -> date:
        end, name = self.cleaned_data["valid_until"], self.cleaned_data.get("name", "")
        if not end and name in rate_names() and not is_lasting(name):
            raise forms.ValidationError(_("This is needed."))
        return end or UNTIL_CHANGED

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        other = rate_names().get(data["name"]) or Rate.objects.filter(name=data["name"]).first()
        if other and other.unit != data["unit"]:
            self.add_error("unit", _("This rate is kept in %(unit)s.") % {"unit": other.unit})
        elif read(self, "value", rate_quantity(data["unit"]).read) is not None:
            self.instance.commodity = commodity_of_rate(data["name"])
            draft = Draft()
            if other is None:
                draft.doubt(str(_("No rate has this name yet: only a plugin that names it would use it.")))
            draft.set_rate(
                rates.Rate(
                    data["name"], data["valid_from"], data["valid_until"], data["value"], data["unit"], ""
                )
            )
            self.ask_to_confirm(draft)


class FigureAdmin(WithHistory):
    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        if obj and not self.has_change_permission(request, obj):
            for_viewers = {"value": "shown_value", "valid_until": "shown_end"}
            return [for_viewers.get(name, name) for name in self.fields if name != "confirmed"]
        return list(self.fields)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["shown_value", "shown_end"]


@admin.register(IndexValue)
class IndexValueAdmin(FigureAdmin):
    form = IndexValueForm
    fields = ["series", "month", "status", "value", "source", "forecast_on", "confirmed"]
    list_display = ["__str__", "shown_value", "forecast_on", "source"]
    list_filter = ["series", "status"]
    date_hierarchy = "month"

    @admin.display(description=_("value"), ordering="value")
    def shown_value(self, row: IndexValue) -> str:
        return f"{number(row.value, 8)} {unit_of(row.series)}"


@admin.register(Rate)
class RateAdmin(FigureAdmin):
    form = RateForm
    fields = ["name", "valid_from", "valid_until", "value", "unit", "source", "confidence", "confirmed"]
    list_display = ["name", "valid_from", "shown_end", "shown_value", "source", "confidence"]
    list_filter = ["commodity", "confidence"]
    search_fields = ["name"]

    @admin.display(description=_("value"), ordering="value")
    def shown_value(self, row: Rate) -> str:
        return f"{number(row.value, 8)} {row.unit}"

    @admin.display(description=_("no longer valid from"), ordering="valid_until")
    def shown_end(self, row: Rate) -> Any:
        return end_of(row.plain()) or _("until changed")

    def save_model(self, request: HttpRequest, obj: Rate, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        fix_expected_pun()
