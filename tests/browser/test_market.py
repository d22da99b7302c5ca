import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.steps import DATED, assert_sound, click, compare, link_to
from tests.made_up.market import catalogue, offer_file
from tests.made_up.portal import FakePortal


@pytest.mark.slow
def test_from_an_upload_to_a_filtered_ranking_to_a_report(admin_tab, installation):
    tab = admin_tab
    tab.goto("/admin/upload/")
    tab.set_input_files(
        "[type=file]",
        {"name": "E_20261220.xml", "mimeType": "text/xml", "buffer": offer_file(*catalogue(400))},
    )
    tab.click("input.default")
    expect(tab.locator(".panel")).to_contain_text("400 records")
    tab.click("[value=confirm]")
    expect(tab.locator(".success")).to_be_visible()
    installation.wait_until_loaded(tab.url.partition("/admin")[0])

    tab.goto(DATED + "&kwh=2700&place=Roma")
    rows = tab.locator("#ranking .row")
    expect(rows).to_have_count(5)
    click(tab, "#kind-fixed")
    for ticked in (True, False):
        click(tab, "#kind-filters")
        tab.set_checked("[value=no_exit_fee]", ticked)
        compare(tab)
        assert ("no_exit_fee" in tab.url) == ticked
    click(tab, "#page-on")
    expect(rows.filter(has_text="fixed")).to_have_count(20)
    click(tab, "#page-on")
    expect(rows.first).to_be_in_viewport()
    name = rows.first.locator(".name a").inner_text()
    click(tab, "#ranking .row")
    expect(tab.locator("#small-print")).to_contain_text("Portale Offerte open data")
    click(tab, link_to("/side-by-side/"))
    expect(tab.locator("th[data-offer]").last).to_have_text(name)
    assert_sound(tab)

    click(tab, ".back")
    click(tab, "#to-report")
    click(tab, "#add-appendix")
    expect(tab.locator(".offer-in-full h2", has_text=name)).to_be_visible()
    expect(tab.locator(".report li", has_text="Filters – ")).to_contain_text("Fixed")


def test_the_current_offer_is_found_while_typing(open_tab, market_server):
    tab = open_tab(market_server)
    tab.goto("/change/current" + DATED + "&kwh=2700")
    tab.locator("#find").press_sequentially("web 123 mesi")
    tab.get_by_label("Web 123 Mesi").first.check()
    compare(tab)
    expect(tab.locator(".row.mine")).to_contain_text("Web 123 Mesi")


@pytest.fixture
def portal(installation):
    with FakePortal(timezone.localdate()) as server:
        installation.env["SOPPESA_PORTAL_URL"] = server.address
        yield server


@pytest.mark.slow
def test_the_download_button_shows_its_progress(portal, admin_tab):
    portal.mishaps = ["slow"]
    admin_tab.click("#sync")
    expect(admin_tab.locator("#outcome")).to_contain_text("Downloading")
    expect(admin_tab.locator("#outcome")).to_contain_text("is complete", timeout=60_000)
    admin_tab.goto("/admin/market/")
    expect(admin_tab.locator("#files tbody tr")).to_have_count(5)


def test_the_offers_that_cannot_be_signed_come_when_their_fold_is_opened(open_tab, market_server):
    tab = open_tab(market_server)
    tab.goto("/?as_of=2026-12-21&kwh=2700&e_kind=fixed")
    expected = tab.locator("#references .rows").inner_html()
    click(tab, "#kind-all")
    click(tab, "#kind-fixed")
    address = tab.url
    expect(tab.locator("#references .row")).to_have_count(0)
    tab.click("#references > summary")
    expect(tab.locator("#references .row")).to_have_count(3)
    assert (tab.locator("#references .rows").inner_html(), tab.url) == (expected, address)
