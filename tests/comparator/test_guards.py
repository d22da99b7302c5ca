import logging
import re
import runpy

import pytest
from django.core.cache import cache
from django.core.exceptions import ImproperlyConfigured
from lxml import html

from comparator.logs import DiscreetFormatter
from comparator.long_addresses import LONGEST_IN_A_HEADER
from comparator.store.setup import prepare_static_files
from tests.processes import ROOT


@pytest.mark.parametrize(
    ("route", "kind"),
    [
        ("/api/v1/compare", "api"),
        ("/api/v1/meter", "upload"),
        ("/meter/", "upload"),
        ("/admin/upload/", "upload"),
        ("/admin/login/", "login"),
    ],
)
def test_each_address_has_its_own_rate_limit(site, settings, route, kind):
    cache.clear()
    settings.REQUESTS_A_MINUTE = settings.REQUESTS_A_MINUTE | {kind: 2}
    *allowed, refused = (site.post(route) for _ in range(3))
    assert 429 not in [response.status_code for response in allowed]
    assert (refused.status_code, refused["Retry-After"]) == (429, "60") and "in a minute" in refused.text
    assert site.post(route, REMOTE_ADDR="127.0.0.2").status_code != 429


@pytest.mark.parametrize(
    ("route", "limit"),
    [("/api/v1/compare", "2.5"), ("/meter/", "16"), ("/admin/upload/", "110"), ("/admin/login/", "0.1")],
)
def test_a_large_request_is_refused_by_its_stated_length(site, route, limit):
    response = site.post(route, CONTENT_LENGTH=str(int(float(limit) * 1e6) + 1))
    assert response.status_code == 413 and f"larger than {limit} MB" in response.text


def test_a_long_address_and_a_malformed_upload_are_refused(site):
    assert site.get("/", {"kwh": "1" * 16_001}).status_code == 414
    response = site.post("/api/v1/meter", b"x", content_type="multipart/form-data")
    assert response.status_code == 400 and "malformed" in response.json()["errors"]["request"][0]


@pytest.mark.parametrize(
    "route", ["/?kwh=2700", "/report/?kwh=2700", "/admin/", "/admin/grid/", "/admin/comparator/rate/add/"]
)
def test_no_page_has_or_allows_inline_script(panel, route):
    response = panel.get(route)
    policy = response["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "script-src" not in policy and "eval" not in policy
    assert not re.search(r"<script(?![^>]*(src=|application/json))|\son\w+=|hx-on", response.text)


def test_a_crash_logs_where_it_happened_but_not_what_was_entered(site, monkeypatch, caplog):
    def crash(request, *more):
        raise KeyError(request["place"])

    monkeypatch.setattr("comparator.web.views.answering.answer_request", crash)
    site.raise_request_exception = False
    response = site.get("/?kwh=2700&place=Empoli")
    assert response.status_code == 500 and "still in the page's address" in response.text.replace(
        "&#x27;", "'"
    )
    logged = DiscreetFormatter().formatException(caplog.records[0].exc_info) + caplog.records[0].getMessage()
    assert "KeyError" in logged and "comparison.py" in logged and "Empoli" not in logged
    assert (
        DiscreetFormatter().format(logging.makeLogRecord({"msg": '"GET /?place=Empoli HTTP/1.1" 200'}))
        == '"GET / HTTP/1.1" 200'
    )


def test_health_names_the_version_of_the_data(site):
    assert set(site.get("/health").json()) == {"status", "data_version"}


def test_a_proxy_must_be_named_by_its_address(monkeypatch):
    monkeypatch.setenv("SOPPESA_PROXY", "localhost")
    with pytest.raises(ImproperlyConfigured, match="SOPPESA_PROXY must be one IP address"):
        runpy.run_path(ROOT / "comparator/settings.py")


@pytest.mark.parametrize("path", ["/offer/", "/offer", "/admin/grid/"])
def test_a_redirect_too_long_for_a_proxy_becomes_a_page_that_forwards(site, path):
    short, long = (site.get(f"{path}?kwh={value}") for value in ("x", "x" * 5000))
    assert long.status_code == 200 and len(long.serialize_headers()) < 1000
    (refresh,) = html.fromstring(long.text).xpath("//meta[@http-equiv='refresh']/@content")
    assert refresh == "0; url=" + short["Location"] + "x" * 4999


def test_the_longest_address_that_goes_in_a_header_leaves_room_for_the_others(site):
    def update(length):
        address = "/?commodity=electricity&kwh=".ljust(length, "x")
        return address, site.get(f"{address}&lang=en", headers={"HX-Request": "true"})

    address, fits = update(LONGEST_IN_A_HEADER)
    assert (
        fits["HX-Push-Url"] == address and len(fits.serialize_headers() + str(fits.cookies).encode()) < 3500
    )
    address, too_long = update(LONGEST_IN_A_HEADER + 1)
    assert "HX-Push-Url" not in too_long
    assert html.fromstring(too_long.text).get_element_by_id("address").get("href") == address


def test_a_new_release_leaves_the_static_files_that_running_workers_serve(db, tmp_path, settings):
    settings.STATIC_ROOT = tmp_path
    (earlier := tmp_path / "site.0123456789ab.css").write_text("")
    prepare_static_files()
    assert earlier.exists() and (tmp_path / "css/base.css").exists()
