"""Admin form fields that read numbers and dates as the public form does."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from comparator.admin.pages import editable
from comparator.compare import readers
from comparator.compare.errors import message_of


class NumberField(forms.CharField):
    """A number field that stays text until `read` is given its unit. Django's own would take 0.125 for 125."""

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return " ".join(map(editable, value))
        return editable(value) if isinstance(value, int | float) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)


class DayField(forms.CharField):
    """A day, read and shown day first in both languages."""

    reader, shown_as = staticmethod(readers.day), "%d/%m/%Y"

    def prepare_value(self, value: Any) -> Any:
        return value.strftime(self.shown_as) if isinstance(value, date) else value

    def clean(self, value: Any) -> date | None:
        try:
            return self.reader(typed) if (typed := super().clean(value)) else None
        except ValueError as error:
            raise forms.ValidationError(message_of(error)) from None


class MonthField(DayField):
    reader, shown_as = staticmethod(readers.month), "%m/%Y"


def read(form: forms.BaseForm, name: str, reader: Callable[[Any], Any]) -> Any:
    """Replaces a field's text with its value, or gives the field an error and returns None."""
    try:
        form.cleaned_data[name] = reader(form.cleaned_data[name])
    except ValueError as error:
        form.add_error(name, message_of(error))
    return form.cleaned_data.get(name)


def confirmation_box() -> forms.BooleanField:
    hint = _("Needed only when a value looks unlikely.")
    return forms.BooleanField(label=_("The value is right"), required=False, help_text=hint)
