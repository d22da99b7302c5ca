"""The market's files, what could not be priced, suppliers' names, and the download button."""

import threading

from django.contrib import messages
from django.contrib.auth.models import User
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from comparator.admin.pages import show, user_of
from comparator.language import language
from comparator.models import ActiveFile, SiteSettings, SupplierName, SyncRun
from comparator.store.catalogue import listing_of
from comparator.store.snapshot import current_snapshot
from comparator.uploads.admin_files import read_guarded
from offers.supply.commodity import Commodity


def overview(request: HttpRequest) -> HttpResponse:
    files, suppliers = current_snapshot().catalogue_files, {}
    common_parts = files.for_common_parts()
    for catalogue in filter(None, (common_parts, *map(files.catalogue, Commodity))):
        suppliers.update(catalogue.suppliers)
    unpriced = [record for key in files.keys for record in listing_of(key).unpriced]
    unpriced += [one for one in common_parts.unpriced.values() if one.commodity] if common_parts else []
    corrections = dict(SupplierName.objects.values_list("vat_number", "pk"))
    return show(
        request,
        "market",
        _("The market's offers"),
        daily=SiteSettings.current().daily_updates,
        files=ActiveFile.objects.order_by("kind"),
        unpriced=[record for record in unpriced if record.for_households],
        suppliers=[(vat, name, corrections.get(vat)) for vat, name in suppliers.items()],
    )


def sync(request: HttpRequest) -> HttpResponse:
    # Imported here, so that a server that never downloads does not load an HTTP client.
    from comparator.store.sync import GIVEN_UP_AFTER, Sync, begin

    def in_background(run: SyncRun, user: User, code: str) -> None:
        try:
            with translation.override(code):
                Sync(run, read_guarded, user).go()
        finally:
            connection.close()

    if request.method == "POST":
        if switch := request.POST.get("daily"):
            SiteSettings.store(daily_updates=switch == "on")
        if switch == "off":
            return redirect("admin:sync")
        if run := begin():
            threading.Thread(
                target=in_background, args=(run, user_of(request), language()), daemon=True
            ).start()
        else:
            messages.warning(request, _("A download is already running."))
        return redirect("admin:sync")
    last = SyncRun.objects.order_by("started_at").last()
    running = last is not None and last.running and timezone.now() - last.heard_at < GIVEN_UP_AFTER
    response = show(
        request,
        "sync",
        _("Download from the Portale Offerte"),
        run=last,
        running=running,
        daily=SiteSettings.current().daily_updates,
    )
    if running:
        response["Refresh"] = "2"
    return response
