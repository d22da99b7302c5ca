import logging
import re

import httpx
import pytest
from django.core.cache import cache

from comparator.logs import DiscreetFormatter
from comparator.store.setup import prepare_static_files
from tests.processes import get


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


def test_behind_a_proxy(installation):
    installation.env |= {
        "SOPPESA_PROXY": "127.0.0.1",
        "SOPPESA_HOSTS": "soppesa.example",
        "SOPPESA_API_RATE": "1",
    }
    assert "no issues" in installation.run("check", "--deploy", "--fail-level", "WARNING").stdout
    server, forwarded = installation.serve(), {"Host": "soppesa.example", "X-Forwarded-Proto": "https"}
    assert get(server, headers={"Host": "soppesa.example"}).headers["Location"] == "https://soppesa.example/"
    assert get(f"{server}/health").status_code == 200
    page = get(f"{server}/?kwh=2700&place=Empoli", headers=forwarded)
    assert "Strict-Transport-Security" in page.headers and "https://soppesa.example/?" in page.text

    def statuses(*clients):
        headers = [forwarded | {"X-Forwarded-For": client} for client in clients]
        return [
            httpx.post(f"{server}/api/v1/compare", headers=h, trust_env=False).status_code for h in headers
        ]

    assert statuses("127.0.0.5", "127.0.0.6") == [422, 422] and 429 in statuses("127.0.0.5", "127.0.0.5")
    assert "Empoli" not in installation.log_file.read_text()


def test_forwarded_clients_are_counted_by_their_own_address_or_network(installation):
    installation.env |= {"SOPPESA_PROXY": "127.0.0.1", "SOPPESA_API_RATE": "1"}
    address = f"{installation.serve()}/api/v1/compare"

    def is_refused(client):
        headers = {"X-Forwarded-Proto": "https", "X-Forwarded-For": client}
        return httpx.post(address, headers=headers, trust_env=False).status_code == 429

    others = ["::ffff:192.0.2.1", "::ffff:192.0.2.2", "2001:db8:0:1::1", "2001:db8:0:2::1"]
    assert not any(map(is_refused, others))
    # Three tries, since a new minute may begin between two of them.
    assert any(is_refused(client) for client in ("::ffff:192.0.2.3", "192.0.2.3", "::ffff:c000:203"))
    assert any(is_refused(f"2001:db8:0:3::{host}") for host in (1, 2, 3))


def test_a_proxy_must_be_named_by_its_address(installation):
    installation.env["SOPPESA_PROXY"] = "localhost"
    assert "SOPPESA_PROXY must be one IP address" in installation.run("check", check=False).stderr


def test_a_new_release_leaves_the_static_files_that_running_workers_serve(db, tmp_path, settings):
    settings.STATIC_ROOT = tmp_path
    (earlier := tmp_path / "site.0123456789ab.css").write_text("")
    prepare_static_files()
    assert earlier.exists() and (tmp_path / "css/base.css").exists()
