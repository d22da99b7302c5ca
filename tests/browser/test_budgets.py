"""How much a household must read and scroll, on a phone and on paper."""

from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.steps import DATED, assert_sound, open_everything

HOME = "as_of=2026-12-21&place=Bologna&kwh=2700&smc=1100"
MINE = "e0_price=0,25&e0_fee=144&g0_price=1,1&g0_fee=144"
ENDING = "e0_price=0,09&e0_fee=96&e0_terms_end=03/2027&e0_then_price=0,25&e0_then_fee=144"
MEASURE = """() => ({
    verdict: document.querySelector(".verdict").getBoundingClientRect().top,
    doubt: document.querySelector(".verdict").getBoundingClientRect().bottom,
    height: document.documentElement.scrollHeight,
    words: document.body.innerText.split(/\\s+/).length,
    elements: document.querySelectorAll("*").length,
})"""
LIMITS = {"verdict": 300, "doubt": 667, "height": 3000, "words": 450, "elements": 1200}


@pytest.fixture
def phone(open_tab, market_server, locale):
    return open_tab(market_server, width=375, height=667, locale=locale)


def test_the_start_fits_one_screen(phone):
    phone.goto("/")
    for selector in ("#id-kwh", "#id-place", "#id-meter", "#compare > .primary"):
        expect(phone.locator(selector)).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize(
    "query",
    [MINE, f"{MINE}&commodity=gas", f"{MINE}&e_kind=indexed", "e_current=transitional-electricity", ENDING],
)
def test_the_answer_keeps_to_its_budgets(phone, query):
    phone.goto(f"/?{HOME}&{query}")
    expect(phone.locator("#chart-breakdown [data-drawn]")).to_be_visible()
    expect(phone.locator("#ranking .row:not(.mine)")).to_have_count(5)
    assert {name: size for name, size in phone.evaluate(MEASURE).items() if size > LIMITS[name]} == {}


def test_the_bars_are_drawn_before_any_script(open_tab, market_server):
    tab = open_tab(market_server, width=375, java_script_enabled=False)
    tab.goto(f"/?{HOME}&{MINE}")
    rows = tab.locator("#ranking .row").evaluate_all(
        """rows => rows.map(row => [
            Number(row.querySelector(".yearly").value),
            ...["::before", "::after"].map(part => parseFloat(getComputedStyle(row.querySelector(".bar"), part).width)),
        ])"""
    )
    totals, shared, own = zip(*rows, strict=True)
    scales = [(grey + rest) / total for total, grey, rest in rows]
    assert len(set(shared)) == 1 and scales == pytest.approx([scales[0]] * len(rows), rel=0.005)
    assert len(set(own)) > 4 and len(totals) == 6


@pytest.mark.slow
def test_every_page_is_sound(phone):
    phone.goto(f"/?{HOME}&{MINE}&e1_price=0,2&e1_fee=90&e_kind=indexed")
    links = phone.locator("main a[href^='/']").evaluate_all(
        "links => links.map(link => link.getAttribute('href'))"
    )
    first_of_each = {link.partition("?")[0]: link for link in reversed(links)}
    del first_of_each["/reminder/"]
    assert len(first_of_each) == 12
    for link in (
        *first_of_each.values(),
        f"/offer/?{HOME}&offer=hera-sm4rt",
        f"/?{HOME}&commodity=both",
        "/method/",
    ):
        phone.goto(link)
        open_everything(phone)
        assert_sound(phone)


@pytest.mark.parametrize(("commodity", "count"), [("electricity", 2), ("gas", 2), ("both", 4)])
def test_the_report_takes_two_a4_pages_for_each_supply(phone, commodity, count):
    quotes = "e1_price=0,3&e1_fee=90&g1_price=1,3&g1_fee=90&is.vulnerable=1&months=36"
    quotes += "&e0_terms_end=05/2027&e0_then_price=0,3&e0_then_fee=144&g0_terms_end=05/2027"
    phone.goto(f"/report/?{HOME}&{MINE}&{quotes}&commodity={commodity}")
    phone.evaluate("window.chartsDrawn")
    pages = PdfReader(BytesIO(phone.pdf(prefer_css_page_size=True))).pages
    assert [(round(page.mediabox.width), round(page.mediabox.height)) for page in pages] == [
        (595, 842)
    ] * count
    assert "months=36" in pages[-1].extract_text().replace("\n", "")


@pytest.mark.slow
def test_charts_take_the_papers_width_even_from_a_phone(open_tab):
    tab = open_tab(width=360)
    tab.goto(f"/report{DATED}&kwh=2700&appendix=1")
    tab.evaluate("window.chartsDrawn")
    tab.evaluate(
        "addEventListener('beforeprint', () => window.widths = "
        "[...document.querySelectorAll('.plot')].map(plot => plot.layout.width))"
    )
    tab.pdf()
    assert tab.evaluate("window.widths") == [670] * 7
