"""The command line's counterpart of the admin's preview page."""

from collections.abc import Callable

from django.core.management.base import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _

from comparator.language import euros
from comparator.models import Batch
from comparator.store.batches import Conflict, apply
from comparator.store.effect import described_changes, effect_day, effects_of


def report_and_apply(
    batch: Batch, show: Callable[[str], None], *, force: bool, dry_run: bool = False
) -> None:
    for remark in batch.remarks:
        show(remark)
    if not batch.changes:
        show(_("Nothing to change."))
        return
    for what, before, after in described_changes(batch):
        show(f"{what}: {before} -> {after}")
    try:
        for effect in effects_of(batch, effect_day(batch, timezone.localdate()), with_catalogue=dry_run):
            if effect.change:
                message = _("%(offer)s, for a typical household: %(change)s a year")
                plus = "+" if effect.change > 0 else ""
                show(message % {"offer": effect.offer, "change": plus + euros(effect.change)})
        if batch.doubts and not force:
            raise CommandError(
                "\n".join([*batch.doubts, _("Nothing was stored. If this is right, add --force.")])
            )
        if not dry_run:
            apply(batch, None)
    except Conflict as conflict:
        raise CommandError(str(conflict)) from None
    show(
        _("Nothing was stored.")
        if dry_run
        else _("Changes stored: %(count)s.") % {"count": len(batch.changes)}
    )
