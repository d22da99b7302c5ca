import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.steps import DATED, assert_sound, updating
from tests.made_up.market import catalogue, offer_file
from tests.made_up.portal import FakePortal


def test_from_an_upload_to_a_filtered_ranking_to_a_report(admin_tab):
    tab = admin_tab
    tab.goto("/admin/upload/")
    tab.set_input_files(
        "[type=file]",
        {"name": "E_20261220.xml", "mimeType": "text/xml", "buffer": offer_file(*catalogue(400))},
    )
    tab.click("input.default")
    expect(tab.locator(".panel")).to_contain_text("400 records")
    tab.click("[value=confirm]")

    tab.goto(DATED + "&kwh=2700&place=Roma")
    rows = tab.locator(".rows > li")
    expect(rows).to_have_count(20)
    tab.click("#electricity-filters > summary")
    with updating(tab):
        tab.select_option("#id-e_kind", "fixed")
    for ticked in (True, False):
        with updating(tab):
            tab.set_checked("[value=no_exit_fee]", ticked)
        assert ("no_exit_fee" in tab.url) == ticked
    expect(rows.filter(has_text="Fixed price")).to_have_count(20)
    with updating(tab):
        tab.click("#e_page-next")
    name = rows.first.locator(".what b").inner_text()
    with updating(tab):
        rows.first.locator("button").click()
    expect(rows.first.locator(".place")).to_have_text("21")
    expect(tab.locator("#chart-electricity-monthly .legend")).to_contain_text(name)
    rows.first.locator("summary").click()
    expect(rows.first).to_contain_text("Portale Offerte open data")
    for width in (360, 1280):
        tab.set_viewport_size({"width": width, "height": 800})
        assert_sound(tab)

    tab.click(".keep .primary")
    expect(tab.locator(".offer-in-full h3", has_text=name)).to_be_visible()
    expect(tab.locator(".report .facts").first).to_contain_text("Fixed")


@pytest.fixture
def portal(installation):
    with FakePortal(timezone.localdate()) as server:
        installation.env["SOPPESA_PORTAL_URL"] = server.address
        yield server


def test_the_download_button_shows_its_progress(portal, admin_tab):
    portal.mishaps = ["slow"]
    admin_tab.click("#sync")
    expect(admin_tab.locator("#outcome")).to_contain_text("Downloading")
    expect(admin_tab.locator("#outcome")).to_contain_text("is complete", timeout=60_000)
    admin_tab.goto("/admin/market/")
    expect(admin_tab.locator("#files tbody tr")).to_have_count(5)
