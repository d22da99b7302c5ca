from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.steps import DATED, compare, updating, yearly
from tests.helpers import HYBRID, SM4RT


def test_back_reload_a_copied_link_and_the_language_switch_keep_the_result(open_tab):
    tab = open_tab(permissions=["clipboard-read", "clipboard-write"])
    tab.goto("/")
    compare(tab, kwh="2700")
    first = yearly(tab, HYBRID)
    with updating(tab):
        tab.uncheck("[name=tick][value=hera_clima]")
    compare(tab, kwh="4000")
    second = yearly(tab, HYBRID)
    tab.click("[data-copy]")
    expect(tab.locator("[data-copy]")).to_have_text("Link copied")
    other = open_tab()
    other.goto(tab.evaluate("navigator.clipboard.readText()"))
    assert yearly(other, HYBRID) == second
    other.click("[data-language]")
    expect(other.locator("h1")).to_contain_text("Quanto")
    assert yearly(other, HYBRID) == second

    tab.reload()
    assert yearly(tab, HYBRID) == second
    tab.go_back()
    expect(tab.locator("#id-kwh")).to_have_value("2700")
    tab.go_back()
    expect(tab.locator("[name=tick][value=hera_clima]")).to_be_checked()
    assert yearly(tab, HYBRID) == first


def test_old_figures_never_look_current(open_tab):
    tab = open_tab(expected_errors=("Failed to load resource", "htmx:", "Response Status Error"))
    tab.goto(DATED + "&kwh=2700")
    before, held = yearly(tab, SM4RT), []
    tab.fill("#id-kwh", "3000")
    expect(tab.locator("#status")).to_contain_text("out of date")
    expect(tab.locator(".yearly").first).to_have_css("text-decoration-line", "line-through")

    tab.route("**/?commodity*", lambda route: held.append(route))
    for fail in (lambda route: route.abort(), lambda route: route.fulfill(status=500)):
        with tab.expect_request("**/?commodity*"):
            tab.press("#id-kwh", "Enter")
        expect(tab.locator("#status")).to_contain_text("Working it out")
        fail(held.pop())
        expect(tab.locator("#status")).to_contain_text("could not update")
        expect(tab.locator(".figures")).to_be_hidden()

    tab.unroute("**/?commodity*")
    with updating(tab):
        tab.click("#status button")
    assert yearly(tab, SM4RT) > before


def test_it_works_without_javascript(open_tab):
    tab = open_tab(java_script_enabled=False)
    tab.goto("/")
    tab.fill("#id-kwh", "2700")
    tab.click("#compare > .primary")
    before = yearly(tab, HYBRID)
    tab.uncheck("[name=tick][value=hera_clima]")
    with tab.expect_navigation():
        tab.click(f"[data-offer='{HYBRID}'] noscript button")
    assert yearly(tab, HYBRID) > before
    tab.click("#electricity-monthly-table summary")
    expect(tab.locator("#electricity-monthly-table tbody tr").last).to_be_visible()


def test_the_report_prints_on_a4_even_from_a_phone(open_tab):
    tab = open_tab(width=360)
    tab.goto("/report/?as_of=2026-12-21&kwh=2700&months=36")
    tab.evaluate("window.chartsDrawn")
    tab.evaluate(
        "addEventListener('beforeprint', () => window.widths = "
        "[...document.querySelectorAll('.plot')].map(plot => plot.layout.width))"
    )
    pages = PdfReader(BytesIO(tab.pdf(prefer_css_page_size=True))).pages
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages} == {(595, 842)}
    assert set(tab.evaluate("window.widths")) == {670}
    assert "21 December 2026" in pages[0].extract_text()
    assert "months=36" in pages[-1].extract_text().replace("\n", "")
