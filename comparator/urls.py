from django.contrib import admin
from django.urls import path

from comparator.web.views import comparison, forms, guides, health, pictures, supplies, uploads, what_if
from comparator.web.views.api import api

urlpatterns = [
    path("", comparison.page, name="page"),
    path("change/", forms.household, name="change"),
    path("change/current/", forms.current, name="current"),
    path("change/quotes/", forms.quotes, name="quotes"),
    path("change/filters/", forms.filters, name="filters"),
    path("offered/", forms.offered, name="offered"),
    path("ending/", forms.ending, name="ending"),
    path("how-to-switch/", guides.how_to_switch, name="how_to_switch"),
    path("withdrawal/", guides.withdrawal, name="withdrawal"),
    path("offer/", comparison.offer, name="offer"),
    path("months/", comparison.months, name="months"),
    path("side-by-side/", comparison.side_by_side, name="side_by_side"),
    path("left-out/", comparison.left_out, name="left_out"),
    path("references/", comparison.references, name="references"),
    path("assumed/", comparison.assumed, name="assumed"),
    path("what-if/", what_if.page, name="what_if"),
    path("reminder/", comparison.reminder, name="reminder"),
    path("report/", comparison.report, name="report"),
    path("spreadsheet/", comparison.spreadsheet, name="spreadsheet"),
    path("read/", uploads.upload, name="read"),
    path("read/page/", pictures.page, name="read-page"),
    path("meter/", uploads.upload, name="meter"),
    path("complaint/", uploads.complaint, name="complaint"),
    path("supplies/", supplies.page, name="supplies"),
    path("supplies/template/", supplies.template, name="supplies_template"),
    path("places/", forms.places, name="places"),
    path("method/", guides.method, name="method"),
    path("health", health.health),
    path("api/v1/", api.urls),
    path("admin/", admin.site.urls),
]
