"""One import, grid edit or deletion: preview, confirm, undo."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _

from comparator.admin.history import ReadOnly
from comparator.admin.pages import show, user_of
from comparator.admin.site import EDIT_FIGURES
from comparator.models import Batch
from comparator.store.batches import Conflict, apply, undo
from comparator.store.discarding import discard
from comparator.store.effect import described_changes, effect_day, effects_of


@admin.register(Batch)
class BatchAdmin(ReadOnly):
    list_display = ["title", "state", "made_at", "made_by"]
    list_filter = ["state"]

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        may_act = user_of(request).has_perms(EDIT_FIGURES)
        if not (may_act or (request.method != "POST" and self.has_view_permission(request))):
            raise PermissionDenied
        batch = get_object_or_404(Batch, pk=int(object_id[:18]) if object_id.isdecimal() else 0)
        as_of, effects, conflict = effect_day(batch, timezone.localdate()), [], ""
        try:
            if request.method == "POST":
                return self._act(request, batch)
            if batch.state == Batch.State.PREVIEW and may_act:
                effects = effects_of(batch, as_of)
        except Conflict as error:
            conflict = str(error)
        changes = described_changes(batch)
        return show(
            request,
            "batch",
            batch.title,
            batch=batch,
            may_act=may_act,
            changes=changes,
            effects=effects,
            as_of=as_of,
            conflict=conflict,
        )

    def _act(self, request: HttpRequest, batch: Batch) -> HttpResponse:
        # The right to edit figures covers neither offers nor suppliers' names.
        others = {change["model"] for change in batch.changes} & {"edition", "suppliername"}
        if not user_of(request).has_perms([f"comparator.add_{model}" for model in others]):
            raise PermissionDenied
        action = request.POST.get("action")
        if action == "discard":
            messages.info(request, _("Nothing was stored."))
            if discard(batch, user_of(request)):
                messages.info(
                    request, _("The values that you typed stay. The next download brings the rest.")
                )
            return redirect("admin:index")
        if action == "confirm":
            apply(batch, user_of(request))
            messages.success(request, _("Changes stored: %(count)s.") % {"count": len(batch.changes)})
        elif action == "undo":
            undo(batch, user_of(request))
            messages.success(request, _("Undone. The figures are as they were before."))
        return redirect(request.path)
