"""From a sheet of supplies to the workbook and the page for the owners' meeting."""

from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.steps import assert_sound
from tests.made_up.supplies import SHEET


def downloaded(tab, selector):
    with tab.expect_download() as download:
        tab.click(selector)
    return download.value.path().read_bytes()


@pytest.mark.parametrize("has_script", [True, pytest.param(False, marks=pytest.mark.slow)])
def test_from_a_sheet_to_the_workbook_and_the_meeting_page(open_tab, market_server, tmp_path, has_script):
    (file := tmp_path / "forniture.csv").write_text(SHEET + "Rotta;luce;\n", "utf-8")
    tab = open_tab(market_server, width=375, **({} if has_script else {"java_script_enabled": False}))
    tab.goto("/")
    tab.click(".foot a")
    assert load_workbook(BytesIO(downloaded(tab, "a[href$='/template/']"))).active["B1"].value == "Commodity"
    tab.goto("/supplies/?as_of=2026-12-21")
    tab.set_input_files("[name=file]", file)
    if not has_script:
        tab.click("#supplies [type=submit]")
    rows = tab.locator(".supplies tbody tr")
    expect(rows).to_have_count(5)
    expect(tab.locator(".progress").first).to_be_hidden()
    if has_script:
        assert_sound(tab)

    lines = load_workbook(BytesIO(downloaded(tab, "#workbook")))["Supplies"].values
    saving = next(line[8] for line in lines if line[0] == "Scala A")
    expect(rows.filter(has_text="Scala A").locator(".saves")).to_have_text(f"{saving:,.2f} €")
    assert b"DTSTART;VALUE=DATE:20270225" in downloaded(tab, "#calendar")

    tab.click("a.meeting")
    expect(tab.locator("h1")).to_contain_text("Scala A")
    (sheet,) = PdfReader(BytesIO(tab.pdf(prefer_css_page_size=True))).pages
    assert f"{saving:,.0f}" in sheet.extract_text()

    tab.go_back()
    expect(rows).to_have_count(5)
    tab.reload()
    tab.click(".masthead button")
    expect(tab.locator("h1")).to_contain_text("risparmiare")
    expect(rows).to_have_count(5)
