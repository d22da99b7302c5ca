"""The front page's tasks and verdict, taxes that hold until changed, and the site's own name."""

from datetime import UTC, date, datetime
from importlib import import_module
from types import SimpleNamespace

import pytest
import time_machine
from django.apps import apps
from django.db import connection

from comparator.admin.tasks import Kind
from comparator.models import Batch, IndexValue, Rate, SiteSettings
from comparator.store.daily import update_if_due
from offers.market._lasting import UNTIL_CHANGED
from offers.readers.figures.portal import PARAMETER_SOURCE
from offers.readers.recognise import read_files
from tests.comparator.pages import page
from tests.comparator.syncing import sync
from tests.helpers import ask
from tests.made_up.portal import HISTORY, parameter_file

EXCISE = "excise/ordinary/to_120"
GAS = {"commodity": "gas", "annual": 1400, "place": "Milano"}


def tasks(panel):
    return [task.kind for task in panel.get("/admin/").context["tasks"]]


def periods(name):
    return list(
        Rate.objects.filter(name=name)
        .order_by("valid_from")
        .values_list("valid_from", "valid_until", "value")
    )


def publish_history(portal, november):
    portal.files[HISTORY] = f"AnnoMese;PUN (€/kWh);CMEM (€/Smc)\n202611;{november};0,9\n".encode("cp1252")


def test_a_new_site_has_one_task_and_contacts_nobody_until_it_is_done(panel, portal):
    assert tasks(panel) == [Kind.SWITCH_ON]
    assert "may get wrong answers" in page(panel, "/admin/").get_element_by_id("verdict").text
    update_if_due(read_files)
    assert not portal.asked
    SiteSettings.store(daily_updates=True)
    update_if_due(read_files)
    requests = len(portal.asked)
    update_if_due(read_files)  # as another process would
    assert len(portal.asked) == requests
    assert (tasks(panel), panel.get("/admin/").context["faults"]) == ([], [])
    panel.post("/admin/sync/", {"daily": "off"})
    assert not SiteSettings.current().daily_updates


def test_a_site_that_nobody_tended_has_three_tasks(panel):
    with time_machine.travel(datetime(2027, 1, 2, tzinfo=UTC)):
        assert tasks(panel) == [Kind.SWITCH_ON, Kind.FORECAST, Kind.TYPE_RATES]
        assert len(panel.get("/admin/").context["faults"]) == 3


def test_a_forecast_that_falls_due_just_before_a_quarter_is_asked_from_that_quarter(panel):
    with time_machine.travel(datetime(2026, 12, 25, tzinfo=UTC)):
        _, task = panel.get("/admin/").context["tasks"]
    assert task.kind is Kind.FORECAST and "2027-Q1" in task.text


def test_rates_opens_on_what_is_missing_with_the_last_value_and_the_publisher(panel):
    opened = page(panel, "/admin/quarter/")
    rows = {row.xpath(".//input/@name")[0]: row.text_content() for row in opened.xpath("//tbody/tr")}
    assert opened.forms[-2].fields["quarter"] == "2027-Q1"
    assert set(rows) == {
        "pe_mono",
        "pe_f1",
        "pe_f23",
        "pd",
        "ppe",
        "power_rise_to_6kw",
        "power_rise_above_6kw",
    }
    assert "0.01773" in rows["pd"] and all("arera.it" in row for row in rows.values())
    panel.post("/admin/quarter/", {"checked": "on", "source": "ARERA"})
    assert page(panel, "/admin/quarter/").forms[-2].fields["quarter"] == "2027-Q2"


def test_no_tax_runs_out(site):
    notes = " ".join(ask(site, **GAS, as_of="2029-01-05")["notes"])
    assert "9999" not in notes and not Rate.objects.filter(name__contains="/", valid_until="2027-01-01")
    assert periods(EXCISE)[-1] == (date(2026, 10, 1), UNTIL_CHANGED, 0.044)


def test_a_changed_tax_holds_on_but_a_past_quarters_correction_does_not(panel):
    for quarter, value in (("2027-Q1", "0,046"), ("2026-Q2", "0,045")):
        panel.post(f"/admin/quarter/?rates=taxes&quarter={quarter}", {EXCISE: value, "source": "ADM"})
    assert periods(EXCISE)[1:] == [
        (date(2026, 4, 1), date(2026, 7, 1), 0.045),
        (date(2026, 7, 1), date(2026, 10, 1), 0.044),
        (date(2026, 10, 1), date(2027, 1, 1), 0.044),
        (date(2027, 1, 1), UNTIL_CHANGED, 0.046),
    ]


def test_the_migration_takes_the_end_off_downloaded_taxes_but_not_off_typed_ones(db):
    sources = {"iva_c": PARAMETER_SOURCE, "acc_c_nr": "Typed", "sigma1": PARAMETER_SOURCE}
    for name, source in sources.items():
        Rate.objects.filter(name=name, valid_until__gte="2027-01-01").update(
            valid_until="2027-04-01", source=source
        )
    migration = import_module("comparator.migrations.0003_upkeep")
    migration.hold_taxes_until_changed(apps, SimpleNamespace(connection=connection))
    assert [periods(name)[-1][1] for name in sources] == [UNTIL_CHANGED, date(2027, 4, 1), date(2027, 4, 1)]


@pytest.mark.parametrize(("typed", "waits"), [("0,212", False), ("0,2123", False), ("0,215", True)])
def test_a_download_replaces_a_rounded_value_unasked(panel, portal, typed, waits):
    panel.post("/admin/grid/", {"2026-11": typed, "source": "A newspaper"})
    publish_history(portal, "0,212345")
    sync()
    stored = IndexValue.objects.get(series="PUN", month="2026-11-01", status="published").value
    assert (tasks(panel), stored) == (([Kind.CONFIRM], 0.215) if waits else ([], 0.212345))


def discard_what_waits(panel):
    (task,) = panel.get("/admin/").context["tasks"]
    panel.post(task.link, {"action": "discard"})


def test_a_discarded_download_does_not_ask_again_and_its_other_values_still_come(panel, portal):
    november = IndexValue.objects.filter(month="2026-11-01", status="published")
    panel.post("/admin/grid/", {"2026-11": "0,215", "source": "GME"})
    publish_history(portal, "0,212345")
    sync()
    discard_what_waits(panel)
    assert "FAILED" not in sync() and tasks(panel) == []
    assert dict(november.values_list("series", "value")) == {"PUN": 0.215, "PSV": 0.9}
    publish_history(portal, "0,209")
    sync()
    assert tasks(panel) == [Kind.CONFIRM]


def test_a_typed_rate_that_was_preferred_to_a_download_stays(panel, portal):
    panel.post("/admin/quarter/?rates=electricity&quarter=2026-Q4", {"sigma1": "24,5", "source": "ARERA"})
    sync()
    discard_what_waits(panel)
    sync()
    assert tasks(panel) == [] and periods("sigma1")[-1][2] == 24.5


def test_a_later_download_takes_away_the_task_of_an_earlier_one(panel, portal):
    (path,) = (path for path in portal.files if "Libero_E_" in path)
    good, portal.files[path] = portal.files[path], parameter_file(sigma1=230.4).encode()
    sync()
    sync()
    assert tasks(panel) == [Kind.CONFIRM] and Batch.objects.filter(state="preview").count() == 1
    portal.files[path] = good
    sync()
    assert tasks(panel) == []


def test_the_sites_name_contact_and_notice_reach_households_as_text(panel, settings, portal):
    settings.PUBLIC_HOSTS = ["soppesa.example"]
    sync()
    assert tasks(panel) == [Kind.CONTACT]
    chosen = {
        "name": "Bollette <b>",
        "contact": "info@soppesa.example",
        "privacy_it": "<script>Titolare</script>",
    }
    panel.post("/admin/comparator/sitesettings/1/change/", chosen)
    assert tasks(panel) == []
    start = page(panel, "/")
    assert start.find_class("brand")[0].text == "Bollette <b>" and start.xpath(
        "//a[@href='/method/#privacy']"
    )
    method = page(panel, "/method/")
    assert chosen["privacy_it"] in method.text_content() and method.xpath(
        "//a[@href='mailto:info@soppesa.example']"
    )


def test_the_sites_name_costs_no_query(site, django_assert_num_queries):
    site.get("/?kwh=2700")
    for headers in ({}, {"HX-Request": "true"}):
        with django_assert_num_queries(1):
            site.get("/?kwh=2800", headers=headers)
