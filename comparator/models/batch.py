"""Changes made together, which can be undone together."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Batch(models.Model):
    """An import, a deletion or one save of a grid. `changes` has each row's key, and its values before and after."""

    class State(models.TextChoices):
        PREVIEW = "preview", _("Waiting for confirmation")
        APPLIED = "applied", _("Applied")
        UNDONE = "undone", _("Undone")

    title = models.CharField(_("what"), max_length=300)
    state = models.CharField(_("status"), max_length=10, choices=State, default=State.PREVIEW)
    made_by = models.CharField(_("who"), max_length=150, blank=True)
    made_at = models.DateTimeField(_("when"))
    undone_by = models.CharField(_("undone by"), max_length=150, blank=True)
    undone_at = models.DateTimeField(_("undone on"), null=True, blank=True)
    changes = models.JSONField(default=list)
    remarks = models.JSONField(default=list)
    doubts = models.JSONField(default=list)

    class Meta:
        verbose_name = _("import or edit")
        verbose_name_plural = _("imports and edits")
        ordering = ["-made_at"]

    def __str__(self) -> str:
        return self.title
