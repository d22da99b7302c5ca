"""Chromium against a real `soppesa serve`. Any console error or request elsewhere fails the test."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.made_up.market import catalogue, offer_file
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
        for number, record in enumerate(records):
            record["DettaglioOfferta"]["NOME_OFFERTA"] = (
                f"DOMESTICO_CASA Prezzo Sicuro Web {number} Mesi Bioraria"
            )
        (folder / f"{letter}_20261220.xml").write_bytes(offer_file(*records))
    with Installation(folder / "data", copy_of=prepared) as installation:
        installation.run("import", "--force", *folder.glob("*.xml"))
        yield installation.serve()


@pytest.fixture
def open_tab(browser, shared_server):
    contexts, faults = [], []

    def new_tab(server=shared_server, width=1280, height=800, locale="en-GB", expected_errors=(), **more):
        context = browser.new_context(
            base_url=server, viewport={"width": width, "height": height}, locale=locale, **more
        )
        contexts.append(context)
        tab = context.new_page()

        def on_message(message):
            if message.type == "error" and not any(words in message.text for words in expected_errors):
                faults.append(message.text)

        tab.on("console", on_message)
        tab.on("pageerror", lambda error: faults.append(str(error)))
        tab.on("request", lambda request: request.url.startswith(server) or faults.append(request.url))
        return tab

    yield new_tab
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture(params=[(360, "it-IT"), (1280, "en-GB")], ids=["phone-italian", "desktop-english"])
def tab(request, open_tab):
    return open_tab(width=request.param[0], locale=request.param[1])


@pytest.fixture
def admin_tab(open_tab, installation):
    """Logged in to a server of its own, whose figures the test may change."""
    tab = open_tab(installation.serve())
    tab.goto("/admin/")
    tab.fill("#id_username", "admin")
    tab.fill("#id_password", installation.password)
    tab.click("[type=submit]")
    expect(tab.locator(".next")).to_be_visible()
    return tab
