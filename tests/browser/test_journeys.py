from io import BytesIO

import pytest
from icalendar import Calendar
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.steps import (
    DATED,
    assert_sound,
    click,
    compare,
    fill,
    link_to,
    open_everything,
    updating,
    yearly,
)
from tests.helpers import ESTRA, PLACET, SM4RT

NAME = "<b>=1+1"


def test_from_the_form_to_the_report_for_each_supply(tab):
    tab.goto("/")
    assert_sound(tab)
    compare(tab, kwh="2.700")
    expect(tab.locator("#chart-breakdown .bars .point")).to_have_count(15)
    expect(tab.locator("#ranking")).to_have_count(0)
    assert_sound(tab)

    click(tab, ".summary a")
    tab.check("[name=commodity][value=gas]")
    compare(tab)
    expect(tab.locator("#id-smc")).to_have_attribute("aria-invalid", "true")
    assert_sound(tab)
    tab.fill("#id-place", "firenze")
    expect(tab.locator("#places option").first).to_have_attribute("value", "Firenze (FI)")
    expect(tab.locator("#place-hint")).to_contain_text("centr")
    compare(tab, smc="1400")
    total = yearly(tab, ESTRA)
    click(tab, link_to("/months/"))
    expect(tab.locator("#chart-months .bars .point")).to_have_count(24)
    click(tab, ".back")
    click(tab, "#to-report")
    expect(tab.locator(".report .plot[data-drawn]")).to_have_count(1)
    assert yearly(tab, ESTRA) == total != yearly(tab, PLACET)
    assert_sound(tab)


@pytest.mark.slow
def test_my_offer_against_a_quote_with_an_awkward_name(tab):
    tab.goto(DATED + "&kwh=2700")
    fill(tab, e0_price="0,25", e0_fee="12")
    click(tab, "#invite .primary")
    click(tab, link_to("/change/current/"))
    compare(tab, e0_terms_end="06/2027", e_exit_fee="20")
    click(tab, link_to("/change/quotes/"))
    compare(tab, e1_name=NAME, e1_index="PUN", e1_price="0,01", e1_fee="96")
    expect(tab.locator(".verdict .support")).to_contain_text(NAME)
    expect(tab.locator(".verdict")).to_be_in_viewport()
    expect(tab.locator("#chart-breakdown .annotation-text", has_text=NAME)).to_have_count(1)
    assert_sound(tab)

    click(tab, ".verdict .button")
    expect(tab.locator("h1")).to_have_text(NAME)
    expect(tab.locator(".question .plot[data-drawn]")).to_have_count(3)
    open_everything(tab)
    assert_sound(tab)
    click(tab, ".back")
    click(tab, "#to-report")
    with tab.expect_download() as download:
        tab.click(link_to("/spreadsheet/"))
    assert NAME in [
        row[0] for row in load_workbook(BytesIO(download.value.path().read_bytes())).active.values
    ]
    click(tab, ".back")
    with tab.expect_download() as download:
        tab.click("#remind")
    assert len(Calendar.from_ical(download.value.path().read_bytes()).events) == 1


@pytest.mark.slow
def test_an_offers_own_levers_and_an_old_contract_marked_as_mine(tab):
    def total():
        return int("".join(filter(str.isdigit, tab.locator(".bill .total td").first.inner_text()))) / 100

    tab.goto(DATED + "&kwh=2700")
    best = yearly(tab, SM4RT)
    click(tab, f"[data-offer='{SM4RT}']")
    with updating(tab):
        tab.select_option("#options select", "2")
    assert (night := total()) > best
    with updating(tab):
        tab.check("#options [name=tick]")
    assert total() == pytest.approx(night - 22)
    expect(tab.locator("#options [name=tick]")).to_be_in_viewport()
    tab.reload()
    assert total() == pytest.approx(night - 22)

    click(tab, ".links a")
    click(tab, link_to("/change/current/"))
    expect(tab.locator("#id-e0_price")).to_be_hidden()
    compare(tab, e_months_run="14")
    expect(tab.locator(".row.mine .price")).to_contain_text("PUN")


def test_both_supplies_from_a_guess(tab):
    tab.goto("/")
    tab.check("[name=commodity][value=both]")
    compare(tab, place="Milano", people="4", floor_area="100")
    expect(tab.locator(".verdict")).to_have_count(2)
    expect(tab.locator(".summary")).to_contain_text("≈")
    click(tab, "#tab-gas")
    assert yearly(tab, "regulated-gas") > 0
    assert_sound(tab)
    click(tab, "#to-report")
    expect(tab.locator(".report .sheet")).to_have_count(2)


@pytest.mark.slow
def test_by_keyboard_alone(open_tab, market_server, locale):
    tab = open_tab(market_server, locale=locale)

    def go_to(selector):
        for _ in range(80):
            tab.keyboard.press("Tab")
            if tab.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        raise AssertionError(f"{selector} cannot be reached")

    def press(key):
        with updating(tab):
            tab.keyboard.press(key)

    tab.goto("/")
    go_to("#id-kwh")
    tab.keyboard.type("2700")
    press("Enter")
    expect(tab.locator("#results")).to_be_focused()
    for selector, keys in (("#id-e0_price", "0,3"), ("#id-e0_fee", "144")):
        go_to(selector)
        tab.keyboard.type(keys)
    press("Enter")
    expect(tab.locator(".verdict.switch")).to_be_in_viewport()
    go_to("#kind-fixed")
    press("Enter")
    expect(tab.locator("#kind-fixed[aria-current]")).to_be_focused()
    go_to("#page-on")
    press("Enter")
    expect(tab.locator("#ranking .row:not(.mine)")).to_have_count(20)

    go_to("#ticks > summary")
    tab.keyboard.press("Enter")
    go_to("#tick-vulnerable")
    press("Space")
    assert "is.vulnerable=1" in tab.url
    expect(tab.locator("#tick-vulnerable")).to_be_focused()
    go_to(".verdict .button")
    press("Enter")
    go_to("#lines > summary")
    tab.keyboard.press("Enter")
    expect(tab.locator(".itemised")).to_be_visible()


@pytest.mark.slow
def test_without_javascript(open_tab, market_server, locale):
    tab = open_tab(market_server, width=375, locale=locale, java_script_enabled=False)
    tab.goto("/")
    compare(tab, kwh="2700")
    fill(tab, e0_price="0,3", e0_fee="144")
    click(tab, "#invite .primary")
    expect(tab.locator(".verdict.switch")).to_be_visible()
    tab.click("#ticks > summary")
    tab.check("#tick-vulnerable")
    click(tab, "#ticks button")
    expect(tab.locator("#ranking [data-offer='regulated-electricity']")).to_be_visible()
    click(tab, "#page-on")
    expect(tab.locator("#ranking .row[data-offer*='/']")).to_have_count(20)
    click(tab, link_to("/months/"))
    expect(tab.locator("#breakdown-table tbody tr").last).to_be_visible()
    click(tab, ".back")

    click(tab, link_to("/change/current/"))
    tab.fill("#find", "web 123 mesi")
    click(tab, "[role=search] button")
    tab.locator("#which [type=radio]").nth(1).check()
    compare(tab)
    expect(tab.locator(".row.mine")).to_contain_text("Web 123 Mesi")
    click(tab, ".verdict .button")
    expect(tab.locator(".question .sentence")).to_have_count(3)
