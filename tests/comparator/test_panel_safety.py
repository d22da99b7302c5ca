"""Two editors at once, likely slips, and what someone who may only look sees."""

from datetime import date
from urllib.parse import urljoin, urlsplit

import pytest
from django.contrib.auth.models import Group, User
from lxml import html

from comparator.models import Edition, IndexValue, Rate
from comparator.store.setup import VIEWERS
from tests.comparator.pages import page
from tests.helpers import HYBRID, SM4RT


def opened(panel, url):
    """The values that a page's main form would send."""
    return dict(page(panel, url).xpath("//div[@id='content']//form[@method='post']")[0].form_values())


def sent_back(response):
    return dict(
        html.fromstring(response.text).xpath("//div[@id='content']//form[@method='post']")[0].form_values()
    )


def offer_page(offer_id, end="change"):
    return f"/admin/comparator/edition/{Edition.objects.get(offer_id=offer_id).pk}/{end}/"


def latest(name):
    return Rate.objects.filter(name=name).latest("valid_from")


def pun(month, status):
    return IndexValue.objects.get(series="PUN", month=month, status=status).value


EDITS = {
    "grid": (lambda: "/admin/grid/", "2026-10", 0.231, 0.232, lambda: pun("2026-10-01", "published")),
    "forecast": (lambda: "/admin/forecast/", "PUN-2027-Q1", 0.2, 0.21, lambda: pun("2027-01-01", "forecast")),
    "quarter": (lambda: "/admin/quarter/", "pd", 0.018, 0.019, lambda: latest("pd").value),
    "rate": (
        lambda: f"/admin/comparator/rate/{latest('pd').pk}/change/",
        "value",
        0.018,
        0.019,
        lambda: latest("pd").value,
    ),
    "offer": (
        lambda: offer_page(HYBRID),
        "price",
        0.13,
        0.14,
        lambda: Edition.objects.get(offer_id=HYBRID).terms["price"],
    ),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_second_editor_is_told_before_overwriting_the_first(panel, edit):
    address, field, first, second, stored = EDITS[edit]
    url = address() + ("?quarter=2027-Q1" if edit == "quarter" else "")
    form = opened(panel, url) | {"source": "x"}
    panel.post(url, form | {field: first})
    refused = panel.post(url, form | {field: second})
    assert "Someone changed this" in refused.text and stored() == first
    panel.post(url, sent_back(refused))
    assert stored() == second


def test_saving_an_old_list_of_offers_keeps_what_a_colleague_hid(panel):
    url = "/admin/comparator/edition/"
    form = opened(panel, url) | {"_save": ""}
    panel.post(url, form | {"form-0-hidden": "on"})
    panel.post(url, form | {"form-1-hidden": "on"})
    assert Edition.objects.filter(hidden=True).count() == 2


@pytest.mark.parametrize(
    ("name", "typed"), [("uc6p_d", "0,0007"), ("uc6p_d", "0,0049"), ("uc6s_d", "1,988"), ("uc3", "0,000276")]
)
def test_a_small_rate_many_times_its_last_value_waits_for_confirmation(panel, name, typed):
    before = latest(name).value
    response = panel.post("/admin/quarter/?rates=electricity&quarter=2026-Q4", {name: typed, "source": "x"})
    assert "jumps" in panel.get(response["Location"]).text and latest(name).value == before


def test_thresholds_that_fall_wait_for_confirmation(panel):
    form = opened(panel, offer_page(HYBRID)) | {"thresholds_m": "30 60 130 120 200 305"}
    assert "lower than the one before" in panel.post(offer_page(HYBRID), form).text
    assert not Edition.objects.get(offer_id=HYBRID).terms


def test_changing_the_unit_keeps_a_typed_forecast_and_stores_nothing(panel):
    typed = opened(panel, "/admin/forecast/") | {"PUN-2027-Q1": "200", "source": "Futures", "unit": "mwh"}
    again = panel.post("/admin/forecast/", typed)
    assert pun("2027-01-01", "forecast") == 0.197173
    (action,) = html.fromstring(again.text).xpath("//div[@class='panel']/form[@method='post']/@action")
    panel.post(f"/admin/forecast/{action}", sent_back(again))
    assert pun("2027-01-01", "forecast") == 0.2


def test_english_dates_are_read_day_first(panel):
    panel.post("/admin/forecast/", {"PUN-2027-Q1": "0.2", "source": "x", "made_on": "01/12/2026"})
    assert IndexValue.objects.get(series="PUN", month="2027-01-01").forecast_on == date(2026, 12, 1)
    rate = {
        "name": "pd",
        "valid_from": "01/04/2027",
        "valid_until": "01/07/2027",
        "value": "0.018",
        "unit": "EUR/kWh",
    }
    panel.post("/admin/comparator/rate/add/", rate | {"source": "x"})
    assert (latest("pd").valid_from, latest("pd").valid_until) == (date(2027, 4, 1), date(2027, 7, 1))
    value = {
        "series": "PUN",
        "month": "10/2027",
        "status": "forecast",
        "value": "0.14",
        "forecast_on": "02/12/2026",
    }
    panel.post("/admin/comparator/indexvalue/add/", value | {"source": "x"})
    assert IndexValue.objects.get(month="2027-10-01").forecast_on == date(2026, 12, 2)


def test_a_new_edition_starts_from_the_corrected_offer(panel):
    panel.post(
        offer_page(HYBRID), opened(panel, offer_page(HYBRID)) | {"thresholds_l": "40 85 135 195 270 400"}
    )
    new = opened(panel, f"/admin/comparator/edition/add/?based_on={HYBRID}")
    assert new["thresholds_l"] == "40 85 135 195 270 400"


def test_history_names_the_term_that_changed(panel):
    panel.post(offer_page(HYBRID), opened(panel, offer_page(HYBRID)) | {"price": "0.13"})
    for url in (offer_page(HYBRID, "history"), "/admin/comparator/historicaledition/"):
        text = " ".join(page(panel, url).get_element_by_id("content").text_content().split())
        assert "Fixed price, net of losses: 0.1226" in text and "{" not in text


def test_a_viewer_sees_real_values_and_no_link_that_is_refused(panel):
    panel.post(offer_page(SM4RT), opened(panel, offer_page(SM4RT)) | {"name": "Renamed"})
    panel.post("/admin/grid/", {"2026-11": "0,21", "source": "GME"})
    viewer = User.objects.create_user("viewer", is_staff=True)
    viewer.groups.add(Group.objects.get(name=VIEWERS))
    panel.force_login(viewer, backend="django.contrib.auth.backends.ModelBackend")
    assert "Fixed price, net of losses: 0.1226" in panel.get(offer_page(HYBRID)).text
    assert "may get wrong answers" in panel.get("/admin/").text
    history = offer_page(SM4RT).replace("/change/", "/history/")
    assert not html.fromstring(panel.get(history).text).xpath("//td[5][normalize-space()='None']")
    waiting, seen = ["/admin/", history], set()
    while waiting:
        url = waiting.pop()
        if (kind := "".join(letter for letter in url if not letter.isdigit())) in seen:
            continue
        seen.add(kind)
        response = panel.get(url, follow=True)
        assert response.status_code == 200, url
        found = html.fromstring(response.text)
        assert "None" not in [field.text_content().strip() for field in found.find_class("readonly")], url
        links = (urlsplit(urljoin(url, link)).path for link in found.xpath("//a/@href"))
        waiting += [link for link in links if link.startswith("/admin/")]
    assert {"/admin/comparator/batch//change/", "/admin/comparator/edition//history//"} <= seen
