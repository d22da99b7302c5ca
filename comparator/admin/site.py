from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, path
from django.utils.translation import gettext_lazy as _

EDIT_FIGURES = ("comparator.change_indexvalue", "comparator.change_rate")


class Panel(admin.AdminSite):
    site_header = site_title = "Soppesa"
    index_title = _("The state of the data")
    index_template = "admin/panel/front.html"

    def get_urls(self) -> list[URLResolver | URLPattern]:
        # Imported here: the site is made before the models are ready.
        from comparator.admin import catalogue, export, forecast, grid, quarter, upload

        def page(route: str, view: Callable[..., HttpResponse]) -> URLPattern:
            guarded = self.admin_view(permission_required(EDIT_FIGURES, raise_exception=True)(view))
            return path(f"{route}/", guarded, name=route)

        return [
            page("grid", grid.edit),
            page("forecast", forecast.edit),
            page("quarter", quarter.edit),
            page("upload", upload.upload),
            page("market", catalogue.overview),
            page("sync", catalogue.sync),
            page("export", export.figures),
            *super().get_urls(),
        ]

    def index(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> TemplateResponse:
        from comparator.admin.front import front_page
        from comparator.admin.pages import user_of

        return super().index(request, front_page(user_of(request)))
