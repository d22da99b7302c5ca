"""Offers as an administrator keeps them."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords


class Edition(models.Model):
    """A plugin's offer with some terms replaced, or a plain offer.

    Where `offer_id` equals `template` the row stands for the plugin's own offer, and `terms`
    holds only what an administrator corrected.
    """

    KEY = ("offer_id",)

    offer_id = models.SlugField(
        _("id"), max_length=80, unique=True, help_text=_("Used in links. It cannot change.")
    )
    template = models.CharField(_("based on"), max_length=80)
    hidden = models.BooleanField(_("hidden"), default=False)
    terms = models.JSONField(_("terms"), default=dict, blank=True)
    history = HistoricalRecords(
        verbose_name=_("change to an offer"), verbose_name_plural=_("changes to offers")
    )

    class Meta:
        verbose_name = _("offer")
        verbose_name_plural = _("offers")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.offer_id

    @property
    def is_built_in(self) -> bool:
        return self.offer_id == self.template
