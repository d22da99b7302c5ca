import pytest
from lxml import html
from playwright.sync_api import expect

from tests.browser.steps import DATED
from tests.comparator.pages import shown
from tests.helpers import ESTRA


def public_total(tab):
    answer = tab.request.get(DATED + "&commodity=gas&smc=1400&place=Firenze")
    return shown(html.fromstring(answer.text()))[ESTRA]


@pytest.mark.slow
def test_pasting_into_the_index_grid_moves_the_public_total(admin_tab):
    tab, before = admin_tab, public_total(admin_tab)
    expect(tab.locator(".plot[data-drawn]")).to_have_count(2)
    tab.goto("/admin/grid/?series=PSV&status=forecast")
    tab.evaluate("navigator.clipboard.writeText('0,9\\r\\n0,91\\r\\n')")
    tab.focus("#cell-2027-01")
    tab.keyboard.press("Control+V")
    expect(tab.locator("#cell-2027-02")).to_have_value("0,91")
    tab.fill("#id_source", "A test")
    tab.click("input.default")
    expect(tab.locator(".success")).to_contain_text("Changes stored: 2")
    assert public_total(tab) > before


def test_upload_preview_confirm_and_undo(admin_tab):
    tab, before = admin_tab, public_total(admin_tab)
    tab.click(".panel-links >> text=Import files")
    file = {"name": "psv.csv", "mimeType": "text/csv", "buffer": b"mese;PSV;stato\n01/2027;0,6;previsione\n"}
    tab.set_input_files("[type=file]", file)
    tab.click("input.default")
    expect(tab.locator("#changes")).to_contain_text("0.84325")
    expect(tab.locator("#effects tr", has_text="SCelta")).to_contain_text("-")
    assert public_total(tab) == before
    tab.click("[value=confirm]")
    expect(tab.locator(".success")).to_be_visible()
    assert public_total(tab) < before
    tab.click("[value=undo]")
    expect(tab.locator(".success")).to_contain_text("Undone")
    assert public_total(tab) == before


@pytest.mark.slow
def test_the_menu_is_on_the_screen_of_a_phone(admin_tab):
    admin_tab.set_viewport_size({"width": 375, "height": 700})
    for link in admin_tab.locator(".panel-links a").all():
        expect(link).to_be_in_viewport(ratio=1)
    admin_tab.goto("/admin/quarter/?lang=it")
    expect(admin_tab.locator("[name=rates]")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_changing_the_unit_keeps_what_was_typed(admin_tab):
    admin_tab.goto("/admin/forecast/")
    admin_tab.fill("#cell-PUN-2027-Q4", "140")
    admin_tab.select_option("[name=unit]", "mwh")
    expect(admin_tab.locator("h1")).to_contain_text("EUR/MWh")
    expect(admin_tab.locator("#cell-PUN-2027-Q4")).to_have_value("140")
