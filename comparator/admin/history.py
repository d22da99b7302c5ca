"""The record of every change, deletions included: who, when, and the old value."""

from itertools import pairwise
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from simple_history.admin import SimpleHistoryAdmin

from comparator.admin.deleting import UndoableDeletion
from comparator.admin.differences import differences, summary
from comparator.admin.overwriting import RefusesOverwriting
from comparator.models import Edition, IndexValue, Rate, SupplierName


class WithHistory(RefusesOverwriting, UndoableDeletion, SimpleHistoryAdmin):  # type: ignore[misc]
    def set_history_delta_changes(
        self, request: HttpRequest, records: Any, *args: Any, **kwargs: Any
    ) -> None:
        for newer, older in pairwise(records):
            newer.history_delta_changes = differences(older.instance, newer.instance)

    def render_history_view(self, request: HttpRequest, template: str, context: Any, **kwargs: Any) -> Any:
        """The library would link each editor's page, which few may open, and write "None" for no reason."""
        context["admin_user_view"] = None
        for record in context.get("page_obj", ()):
            record.history_change_reason = record.history_change_reason or ""
        return super().render_history_view(request, template, context, **kwargs)

    def history_form_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        """Shows an old version, and refuses to save it.

        Turning "revert" off only hides its button: a POST would save for anyone who may view.
        """
        if request.method == "POST":
            raise PermissionDenied
        return super().history_form_view(request, *args, **kwargs)


class ReadOnly(admin.ModelAdmin):  # type: ignore[type-arg]
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(*(model.history.model for model in (IndexValue, Rate, Edition, SupplierName)))
class HistoryAdmin(ReadOnly):
    list_display = [
        "history_date",
        "history_user",
        "history_type",
        "subject",
        "difference",
        "history_change_reason",
    ]
    list_display_links = None
    exclude = ["terms"]
    list_filter = ["history_type"]
    list_per_page = 50

    @admin.display(description=_("what"))
    def subject(self, record: Any) -> str:
        return str(record.instance)

    @admin.display(description=_("old and new value"))
    def difference(self, record: Any) -> str:
        if record.history_type == "~" and (previous := record.prev_record):
            return "; ".join(
                f"{c.field}: {c.old} → {c.new}" for c in differences(previous.instance, record.instance)
            )
        value = summary(record.instance)
        return f"{value} → –" if record.history_type == "-" else f"– → {value}"
