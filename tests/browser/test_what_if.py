from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.steps import DATED, assert_sound, click, compare, link_to, open_everything, yearly

MINE = "kwh=2700&e0_price=0,25&e0_fee=144"
EVERYTHING = (
    f"{MINE}&commodity=both&smc=1200&g0_price=1,1&g0_fee=144&place=Belluno&months=36"
    "&solar_kwp=6&solar_tilt=60&battery_kwh=10&car_km=12000&heat_pump=radiators&induction=true&cost=20000"
)


@pytest.fixture
def phone(open_tab, market_server):
    return open_tab(market_server, width=375, height=667, locale="it-IT")


def cost(tab, offer, when):
    return float(tab.get_attribute(f".on-{offer} .{when} data", "value"))


def test_solar_alone_on_a_phone(phone):
    phone.goto(f"{DATED}&{MINE}")
    mine = yearly(phone, "mine")
    click(phone, link_to("/what-if/"))
    compare(phone, solar_kwp="3", cost="5.000")
    expect(phone.locator("#error-place")).to_be_visible()
    expect(phone.locator("#id-solar_kwp")).to_have_value("3")

    compare(phone, place="Bologna")
    expect(phone.locator("#verdict")).to_be_in_viewport(ratio=1)
    expect(phone.locator("#verdict h2")).to_contain_text("Risparmieresti")
    expect(phone.locator(".to-beat").first).to_contain_text("5.000")
    figures = [cost(phone, offer, when) for offer in ("current", "best") for when in ("before", "after")]
    assert figures[0] == mine and figures[1] < mine - 500 and figures[3] < figures[2] < mine
    assert_sound(phone)

    phone.reload()
    assert cost(phone, "best", "after") == figures[3]
    click(phone, ".onward")
    expect(phone.locator(".bill").first).to_be_visible()
    click(phone, ".back")
    assert yearly(phone, "mine") == mine


@pytest.mark.slow
def test_leaving_gas_on_a_phone_without_a_script(open_tab, market_server):
    phone = open_tab(market_server, width=375, height=667, java_script_enabled=False)
    phone.goto(f"/what-if{DATED}&{MINE}&place=Bologna")
    compare(phone, smc="1200", heat_pump="radiators")
    before, with_a_gas_hob = cost(phone, "best", "before"), cost(phone, "best", "after")
    compare(phone, induction="true")
    assert cost(phone, "best", "before") == before and cost(phone, "best", "after") < with_a_gas_hob
    expect(phone.locator(".summary")).to_contain_text("kW")
    expect(phone.locator(".to-beat", has_text="gas supply is closed")).to_be_visible()


def test_the_bars_are_to_scale(phone):
    phone.goto(f"/what-if{DATED}&{EVERYTHING}")
    bars = phone.locator(".cost").evaluate_all(
        """costs => costs.map(cost => [
            cost.querySelector("data").textContent,
            ...["::before", "::after"]
                .map(part => parseFloat(getComputedStyle(cost.querySelector(".range"), part).width)),
        ])"""
    )
    highs = [float(written.split("–")[-1].strip("\xa0€").replace(".", "")) for written, *_ in bars]
    scales = [(solid + pale) / high for (_, solid, pale), high in zip(bars, highs, strict=True)]
    assert scales == pytest.approx([scales[0]] * 4, rel=0.02)


@pytest.mark.slow
def test_every_change_at_once_prints_on_one_page(open_tab, market_server):
    tab = open_tab(market_server, width=375, locale="it-IT")  # the longer language
    every_warning = (
        "as_of=2027-02-10&kwh=&smc=&people=4&resident=false&e0_terms_end=06/2027&g0_terms_end=06/2027"
    )
    tab.goto(f"/what-if/?{EVERYTHING}&{every_warning}")
    open_everything(tab)
    assert_sound(tab)
    (page,) = PdfReader(BytesIO(tab.pdf(prefer_css_page_size=True))).pages
    assert all(words in page.extract_text() for words in ("Belluno", "12000", "COP", "Sm4rt"))
