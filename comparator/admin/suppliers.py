from django.contrib import admin

from comparator.admin.history import WithHistory
from comparator.models import SupplierName


@admin.register(SupplierName)
class SupplierNameAdmin(WithHistory):
    list_display = search_fields = ["name", "vat_number"]
