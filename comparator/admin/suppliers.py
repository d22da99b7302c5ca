from django.contrib import admin
from simple_history.admin import SimpleHistoryAdmin

from comparator.models import SupplierName


@admin.register(SupplierName)
class SupplierNameAdmin(SimpleHistoryAdmin):  # type: ignore[misc]
    list_display = search_fields = ["name", "vat_number"]
