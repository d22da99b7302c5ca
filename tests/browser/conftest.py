"""Chromium against a real `soppesa serve`. Any console error or request elsewhere fails the test."""

import os
import shutil
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.made_up.market import catalogue, component, non_domestic, offer_file, record, row
from tests.processes import Installation

expect.set_options(timeout=15_000)


@pytest.fixture(scope="package")
def browser(needs):
    names = (os.environ.get("SOPPESA_TEST_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = needs(next(filter(None, map(shutil.which, names)), None), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture(scope="package")
def shared_server(browser, prepared, tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("site") / "data", copy_of=prepared) as installation:
        yield installation.serve()


@pytest.fixture(scope="package")
def market_server(browser, prepared, tmp_path_factory):
    """Made-up offers for both supplies, with names as long as real ones."""
    folder = tmp_path_factory.mktemp("market")
    for letter in "EG":
        records = catalogue(400, gas=letter == "G")
        for number, one in enumerate(records):
            one["DettaglioOfferta"]["NOME_OFFERTA"] = (
                f"DOMESTICO_CASA Prezzo Sicuro Web {number} Mesi Bioraria"
            )
        if letter == "E":
            records += [non_domestic(record(f"B{n}", component(row(0.16 + n / 100)))) for n in range(3)]
        (folder / f"{letter}_20261220.xml").write_bytes(offer_file(*records))
    with Installation(folder / "data", copy_of=prepared) as installation:
        installation.run("import", "--force", *folder.glob("*.xml"))
        yield installation.serve()


@pytest.fixture(scope="package")
def spare_tabs(browser):
    """A new tab takes over two seconds to open and compile plotly.js, so plain ones go from test to test."""
    return {}


@pytest.fixture
def open_tab(request, browser, spare_tabs):
    faults = []

    def watch(tab, server, expected_errors):
        def on_message(message):
            if message.type == "error" and not any(words in message.text for words in expected_errors):
                faults.append(message.text)

        listeners = {
            "console": on_message,
            "pageerror": lambda error: faults.append(str(error)),
            "request": lambda sent: sent.url.startswith(server) or faults.append(sent.url),
        }
        for event, listener in listeners.items():
            tab.on(event, listener)
            cleanup.callback(tab.remove_listener, event, listener)

    def hand_on(tab, server, locale):
        tab.unroute_all()
        tab.goto("/method/")
        tab.context.clear_cookies()
        spare_tabs[server, locale] = tab

    def new_tab(server=None, width=1280, height=800, locale="en-GB", expected_errors=(), **options):
        server = server or request.getfixturevalue("shared_server")
        tab = None if options else spare_tabs.pop((server, locale), None)
        tab = tab or browser.new_context(base_url=server, locale=locale, **options).new_page()
        tab.set_viewport_size({"width": width, "height": height})
        if options:
            cleanup.callback(tab.context.close)
        else:
            cleanup.callback(hand_on, tab, server, locale)
        watch(tab, server, expected_errors)
        return tab

    with ExitStack() as cleanup:
        yield new_tab
    assert faults == []


@pytest.fixture(
    params=[(360, "it-IT"), pytest.param((1280, "en-GB"), marks=pytest.mark.slow)],
    ids=["phone-italian", "desktop-english"],
)
def tab(request, open_tab):
    return open_tab(width=request.param[0], locale=request.param[1])


@pytest.fixture(params=["it-IT", pytest.param("en-GB", marks=pytest.mark.slow)])
def locale(request):
    return request.param


@pytest.fixture
def admin_tab(installation, open_tab):
    """Logged in to a server of its own, whose figures the test may change. Its options keep it from being handed on."""
    tab = open_tab(installation.serve(), permissions=["clipboard-read", "clipboard-write"])
    tab.goto("/admin/")
    tab.fill("#id_username", "admin")
    tab.fill("#id_password", installation.password)
    tab.click("[type=submit]")
    expect(tab.locator(".next")).to_be_visible()
    return tab
