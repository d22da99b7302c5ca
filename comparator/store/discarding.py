"""Discards a waiting batch. A typed figure that was preferred to a download says so in its history."""

from django.apps import apps
from django.contrib.auth.models import User
from django.db import transaction

from comparator.models import Batch, HeldDownload
from comparator.store.batches import Change
from comparator.store.origins import Figure, Origin, history_of, stored_origin
from offers.market._slips import differ_by_rounding

_SAME_FIGURE = {"rate": ("name",), "indexvalue": ("series", "month", "status")}  # a rate's dates may be recut


def _reason(refused: float) -> str:
    return f"Kept against the download's {refused!r}"


def was_kept_against(figure: Figure, value: float) -> bool:
    return bool(history_of(figure).filter(history_change_reason=_reason(value)).exists())


@transaction.atomic
def discard(batch: Batch, user: User) -> bool:
    """Whether it was a download that would have replaced typed figures, which later ones will now leave alone."""
    kept = False
    if HeldDownload.objects.filter(batch=batch, batch__state=Batch.State.PREVIEW).exists():
        for change in batch.changes:
            kept |= change["model"] in _SAME_FIGURE and _keep(change, batch, user)
    Batch.objects.filter(pk=batch.pk, state=Batch.State.PREVIEW).delete()
    return kept


def _keep(change: Change, batch: Batch, user: User) -> bool:
    row = apps.get_model("comparator", change["model"]).objects.filter(**change["key"]).first()
    if row is None or stored_origin(row.plain()) is not Origin.TYPED:
        return False
    offered = {
        other["after"]["value"]
        for other in batch.changes
        if other["after"]
        and all(other["key"].get(name) == change["key"][name] for name in _SAME_FIGURE[change["model"]])
    }
    refused = [value for value in offered if not differ_by_rounding(row.value, value)]
    for value in refused:
        row._history_user, row._change_reason = user, _reason(value)
        row.save()
    return bool(refused)
