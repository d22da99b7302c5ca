from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.steps import DATED, assert_sound, compare, fill, open_everything, updating, yearly
from tests.helpers import ESTRA, HYBRID, PLACET, SM4RT

NAME = "<b>=1+1"


def test_from_the_form_to_the_report_for_each_supply(tab):
    tab.goto("/")
    assert_sound(tab)
    compare(tab, kwh="2.700")
    expect(tab.locator("#chart-electricity-breakdown .bars .point")).to_have_count(18)
    expect(tab.locator("#chart-electricity-monthly .scatterlayer .trace")).to_have_count(3)
    expect(tab.locator(".recommended")).to_have_count(0)

    with updating(tab):
        tab.check("[name=commodity][value=gas]")
    expect(tab.locator("#id-smc")).to_have_attribute("aria-invalid", "true")
    assert_sound(tab)
    tab.fill("#id-place", "firenze")
    expect(tab.locator("#places option").first).to_have_attribute("value", "Firenze (FI)")
    expect(tab.locator("#place-hint")).to_contain_text("centr")
    compare(tab, smc="1400")
    expect(tab.locator("#chart-gas-monthly .scatterlayer .trace")).to_have_count(3)
    total = yearly(tab, ESTRA)
    tab.click(".keep .primary")
    expect(tab.locator(".report .plot[data-drawn]")).to_have_count(5)
    assert yearly(tab, ESTRA) == total != yearly(tab, PLACET)
    assert_sound(tab)


def test_my_offer_against_a_quote_with_an_awkward_name(tab):
    tab.goto(DATED)
    fill(
        tab,
        kwh="2700",
        e0_price="0,25",
        e0_fee="12",
        e0_fee_per="month",
        e0_terms_end="06/2027",
        e_exit_fee="20",
    )
    compare(tab, e1_name=NAME, e1_index="PUN", e1_price="0,01", e1_fee="96")
    expect(tab.locator(".verdict.switch .sentence")).to_contain_text(NAME)
    open_everything(tab)
    expect(tab.locator("#chart-electricity-breakdown .annotation-text", has_text=NAME)).to_have_count(1)
    assert_sound(tab)

    level = tab.inner_text("#electricity-risk li b >> nth=0").split()[0]
    with updating(tab):
        tab.fill("#try-PUN", level)
        tab.press("#try-PUN", "Enter")
    assert yearly(tab, "mine") == pytest.approx(yearly(tab, "quote-1"), abs=0.05)
    expect(tab.locator("#try-PUN")).to_be_focused()

    with tab.expect_download() as download:
        tab.click(".keep a[href*=spreadsheet]")
    assert NAME in [
        row[0] for row in load_workbook(BytesIO(download.value.path().read_bytes())).active.values
    ]
    tab.click(".keep .primary")
    expect(tab.locator("[data-offer='quote-1'] h4")).to_have_text(NAME)


def test_an_old_contract_marked_as_mine_and_the_offers_own_levers(tab):
    tab.goto(DATED + "&kwh=2700")
    best = yearly(tab, SM4RT)
    card = tab.locator(f"[data-offer='{SM4RT}']")
    card.locator("> [id$=levers] > summary").click()
    with updating(tab):
        card.locator("select").select_option("2")
    assert (night := yearly(tab, SM4RT)) > best
    with updating(tab):
        card.locator("[name=tick]").check()
    assert yearly(tab, SM4RT) == pytest.approx(night - 22)

    card.locator("[id$=bill] > summary").click()
    card.locator("a.button").click()
    compare(tab, e_months_run="14")
    expect(card.locator(".badge.mine")).to_be_visible()
    assert "PUN" in card.locator(".bill").text_content()


def test_both_supplies_from_a_guess(tab):
    tab.goto("/")
    tab.check("[name=commodity][value=both]")
    compare(tab, place="Milano", people="4", floor_area="100")
    expect(tab.locator("#supply-gas .verdict .warning").first).to_contain_text("400 Smc")
    both = yearly(tab, "regulated-electricity") + yearly(tab, "regulated-gas")
    assert f"{both:.2f}".replace(".", "") in "".join(
        filter(str.isdigit, tab.inner_text(".combined .sentence"))
    )
    assert_sound(tab)
    tab.click(".keep .primary")
    expect(tab.locator(".report .combined, .report .supply")).to_have_count(3)
    tab.click(".masthead a[href*=method]")
    assert_sound(tab)


def test_by_keyboard_alone(tab):
    def go_to(selector, key="Tab"):
        for _ in range(120):
            tab.keyboard.press(key)
            if tab.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        raise AssertionError(f"{selector} cannot be reached")

    tab.goto("/")
    for selector, keys in (
        ("#id-kwh", "2700"),
        ("#quotes-electricity > summary", " "),
        ("#id-e1_price", "0,15"),
        ("#id-e1_fee", "90"),
    ):
        go_to(selector)
        tab.keyboard.type(keys)
    with updating(tab):
        tab.keyboard.press("Enter")
    expect(tab.locator("#results")).to_be_focused()
    before = yearly(tab, HYBRID)
    go_to("[value=hera_clima]")
    with updating(tab):
        tab.keyboard.press("Space")
    assert yearly(tab, HYBRID) > before
    expect(tab.locator("[name=tick][value=hera_clima]")).to_be_focused()
    go_to("#electricity-risk > summary")
    tab.keyboard.press("Enter")
    expect(tab.locator("#chart-electricity-risk [data-drawn]")).to_be_visible()
    go_to(".keep .primary")
    tab.keyboard.press("Enter")
    expect(tab.locator(".report .verdict.cheapest")).to_be_visible()
