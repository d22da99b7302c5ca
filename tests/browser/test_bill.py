import pytest
from playwright.sync_api import expect

from tests.browser.steps import DATED, assert_sound, click, compare, yearly
from tests.made_up.bills import Electricity, Gas


def as_upload(bill):
    return {"name": "bolletta.pdf", "mimeType": "application/pdf", "buffer": bill.pdf()}


def test_two_taps_go_from_a_bill_to_the_verdict_on_a_phone(open_tab, market_server, locale):
    saving = {"it-IT": "Puoi risparmiare", "en-GB": "You could save"}[locale]
    phone = open_tab(market_server, width=375, height=667, locale=locale, has_touch=True)
    phone.goto(DATED)
    with phone.expect_file_chooser() as chooser:
        phone.tap(".drop")
    chooser.value.set_files(as_upload(Electricity(price=0.25, overcharged={"excise": 2})))
    expect(phone.locator(".bill-check.is-differs")).to_be_in_viewport()
    expect(phone.locator("#id-kwh")).to_have_value("2840")
    assert phone.locator("#compare > .primary").bounding_box()["y"] < 700
    assert_sound(phone)

    phone.tap("#compare > .primary")
    expect(phone.locator(".verdict h2")).to_contain_text(saving)
    expect(phone.locator(".verdict")).to_be_in_viewport()
    assert yearly(phone, "mine") > 2840 * 0.275


@pytest.mark.slow
def test_a_value_that_was_corrected_survives_a_second_file_and_a_refused_one(open_tab):
    tab = open_tab()
    tab.goto(DATED)
    tab.set_input_files("#id-files", as_upload(Electricity()))
    expect(tab.locator("#what-we-read")).to_be_focused()
    tab.fill("#id-kwh", "3100")
    tab.set_input_files("#id-files", as_upload(Gas(customer="Usi diversi")))
    expect(tab.locator(".left-out")).to_contain_text("business")
    tab.set_input_files("#id-files", as_upload(Gas()))
    expect(tab.locator("#id-smc")).to_have_value("930")
    tab.click("#compare > .primary")
    expect(tab.locator(".verdict")).to_have_count(2)
    expect(tab.locator(".summary")).to_contain_text("3,100")


@pytest.mark.slow
def test_a_reading_and_its_corrections_survive_reload_back_and_the_other_language(open_tab):
    phone = open_tab(width=375, height=667)
    phone.goto("/read/?as_of=2026-12-21")
    phone.set_input_files("#id-files", as_upload(Electricity(price=0.19, overcharged={"excise": 4})))
    expect(phone.locator(".complain")).to_be_visible()
    phone.reload()
    phone.set_input_files("#id-files", as_upload(Electricity(use={7: 243}, price=0.1)))
    expect(phone.locator(".between")).to_contain_text("31 € more")
    assert_sound(phone)
    phone.fill("#id-kwh", "3100")
    click(phone, ".between button")
    expect(phone.locator(".overcharge")).to_contain_text("4.00")
    phone.go_back()
    expect(phone.locator("#id-kwh")).to_have_value("3100")
    click(phone, "[data-language]")
    expect(phone.locator(".between")).to_contain_text("31 € in più")
    click(phone, ".complain")
    assert_sound(phone)
    phone.emulate_media(media="print")
    assert phone.inner_text("body").startswith("Al venditore")
    phone.emulate_media(media="screen")


@pytest.mark.slow
def test_without_a_script_back_returns_to_the_reading(open_tab):
    tab = open_tab(java_script_enabled=False)
    tab.goto(DATED)
    for bill in (Electricity(use={7: 243}), Electricity(price=0.19)):
        tab.set_input_files("#id-files", as_upload(bill))
        with tab.expect_navigation():
            tab.click("#upload [type=submit]")
    tab.click("#compare > .primary")
    expect(tab.locator(".summary")).to_be_visible()
    tab.go_back()
    expect(tab.locator(".between")).to_contain_text("the price")


def test_typing_over_an_estimate_on_the_main_form_ends_it(open_tab):
    tab = open_tab()
    tab.goto("/change/?as_of=2026-12-21&kwh=2650&e_estimated=true")
    compare(tab, kwh="3100")
    assert "3,100" in tab.inner_text(".summary") and "estimated" not in tab.url
