from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save
from django.utils.translation import gettext_lazy as _


class ComparatorConfig(AppConfig):
    name = "comparator"
    verbose_name = _("Figures")

    def ready(self) -> None:
        from comparator.models import DataVersion, IndexValue, Rate

        for model in (IndexValue, Rate):
            post_save.connect(DataVersion.bump, sender=model)
            post_delete.connect(DataVersion.bump, sender=model)
