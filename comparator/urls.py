from django.contrib import admin
from django.urls import path
from django.views.generic import TemplateView

from comparator.web.views import comparison, health, meter, places
from comparator.web.views.api import api

urlpatterns = [
    path("", comparison.page, name="page"),
    path("report/", comparison.report, name="report"),
    path("spreadsheet/", comparison.spreadsheet, name="spreadsheet"),
    path("meter/", meter.upload, name="meter"),
    path("places/", places.suggestions, name="places"),
    path("method/", TemplateView.as_view(template_name="method.html"), name="method"),
    path("health", health.health),
    path("api/v1/", api.urls),
    path("admin/", admin.site.urls),
]
