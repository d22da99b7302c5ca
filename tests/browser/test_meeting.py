"""The page for the owners' meeting, on paper and on a screen."""

from io import BytesIO
from unicodedata import normalize
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.steps import assert_sound, click, fill, yearly
from tests.made_up.market import VAT, component, non_domestic, offer_file, record, row
from tests.processes import Installation

pytestmark = pytest.mark.slow  # the quick journey to this page is in test_supplies.py
LONG = "CONDOMINIO RESIDENZA DEI GIARDINI DI MONTEMAGGIORE, SCALE A B C D E AUTORIMESSE "
CODES = [f"{number:06}ESFML01XXCONDOMINIOSICURO24" for number in range(10)]
BUILDING = {"as_of": "2026-12-21", "kwh": 4000, "power_kw": 6, "place": "Milano", "e_customer": "condominium"}
MINE = {"e0_price": 0.3, "e0_fee": 180}
GAS = {"commodity": "both", "smc": 20000, "customer": "condominium", "g0_price": 1.2, "g0_fee": 180}
A_PLAN = {
    "e0_price": 0.12,
    "e0_terms_end": "2027-05",
    "e0_then_price": 0.3,
    "e0_then_fee": 240,
    "e_exit_fee": 90,
}
AT_LENGTH = {"name": LONG, "e_shared_by": 128, "months": 36, "kwh": 150000, "e_estimated": "true", **A_PLAN}


def quotes(count):
    terms = {"name": LONG, "f1": 0.21, "f2": 0.2, "f3": 0.19, "fee": 150, "terms_months": 12, "bonus": 50}
    terms |= {"then_price": 0.25, "then_fee": 200}
    return {f"e{number}_{name}": value for number in range(1, count + 1) for name, value in terms.items()}


CASES = {
    "usual": {**MINE, "name": "Condominio Aurora", "e_shared_by": 12},
    "nothing known": {},
    "two quotes": {**MINE, **AT_LENGTH, **quotes(2)},
    "five quotes": {**MINE, **AT_LENGTH, **quotes(5)},
    "and six picks": {
        **MINE,
        **AT_LENGTH,
        **quotes(5),
        "as_of": "2027-03-10",
        "e_pick": [f"{VAT}/{code}" for code in CODES[4:]],
    },
}


@pytest.fixture(scope="module")
def server(browser, prepared, tmp_path_factory):
    """Offers whose names and conditions are as long as the site keeps them."""
    folder = tmp_path_factory.mktemp("meeting")
    conditions = [
        {
            "TIPOLOGIA_CONDIZIONE": "01",
            "LIMITANTE": "01",
            "DESCRIZIONE": "Serve un impianto certificato. " * 20,
        },
        {
            "TIPOLOGIA_CONDIZIONE": "05",
            "LIMITANTE": "01",
            "DESCRIZIONE": "Penale di 300 € se si recede. " * 9,
        },
    ]
    records = [
        non_domestic(
            record(code, component(row(0.15 + at / 200)), CondizioniContrattuali=conditions),
            NOME_OFFERTA=f"{at} {LONG * 2}",
            DURATA=36,
        )
        for at, code in enumerate(CODES)
    ]
    (file := folder / "E_20261220.xml").write_bytes(offer_file(*records))
    with Installation(folder / "data", copy_of=prepared) as installation:
        installation.run("import", "--force", file)
        yield installation.serve()


def printed(tab, **query):
    tab.goto(f"/report/?{urlencode(BUILDING | query, doseq=True)}")
    return tab.pdf(prefer_css_page_size=True)


def letters_of(words):
    """Without spaces or ligatures, which printing moves and makes."""
    return "".join(normalize("NFKC", words).split())


def words_on(page):
    return letters_of(page.extract_text())


@pytest.mark.parametrize("case", CASES)
def test_it_prints_whole_on_one_a4_page(open_tab, server, locale, case):
    tab = open_tab(server, width=375, locale=locale)
    (page,) = PdfReader(BytesIO(printed(tab, **CASES[case]))).pages
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
    wanted = tab.locator(".meeting :is(h1, data, code, .caveat, .cautions li, footer b)").all_text_contents()
    assert len(wanted) > 8 and [one for one in wanted if letters_of(one) not in words_on(page)] == []


def test_both_supplies_take_a_page_each(open_tab, server):
    first, second = PdfReader(BytesIO(printed(open_tab(server), **CASES["five quotes"] | GAS))).pages
    assert "150,000kWh" in words_on(first) and "20,000Smc" in words_on(second)


@pytest.mark.parametrize("width", [375, pytest.param(1280, marks=pytest.mark.slow)])
def test_from_the_answer_to_a_named_page_with_each_flats_saving(open_tab, server, width):
    tab = open_tab(server, width=width, locale="it-IT")
    tab.goto(f"/?{urlencode(BUILDING | MINE)}")
    saving = round(yearly(tab, "mine")) - round(yearly(tab, f"{VAT}/{CODES[0]}"))
    click(tab, "#to-report")
    fill(tab, name="Condominio <b>Aurora", e_shared_by="10")
    click(tab, ".particulars button")
    expect(tab.locator(".meeting h1")).to_have_text("Condominio <b>Aurora")
    expect(tab.locator(".advised .saving-of .each")).to_contain_text(f"{saving / 10:.2f}".replace(".", ","))
    assert_sound(tab)


def test_a_buildings_large_amounts_are_not_cut_off_in_the_appendix(open_tab, server):
    tab = open_tab(server, width=680)  # the paper's, within its margins
    tab.goto(f"/report/?{urlencode(BUILDING | MINE | AT_LENGTH)}&appendix=1")
    tab.emulate_media(media="print")
    overflows = tab.locator(".row :is(.yearly, .difference)").evaluate_all(
        "amounts => amounts.map(amount => amount.scrollWidth - amount.clientWidth)"
    )
    tab.emulate_media(media="null")
    assert len(overflows) > 8 and max(overflows) <= 0


def test_what_was_just_typed_is_on_the_page_that_is_printed(open_tab, server):
    tab = open_tab(server, permissions=[])
    tab.add_init_script("window.print = () => { window.printed = document.querySelector('h1').textContent }")
    tab.goto("/report/?as_of=2026-12-21&kwh=4000&e_customer=condominium&name=Aurora")
    tab.fill("#id-name", "Tigli")
    tab.click("[data-print]")
    expect(tab.locator("h1")).to_have_text("Tigli")
    tab.wait_for_load_state()
    assert tab.evaluate("window.printed").strip() == "Tigli"
