from playwright.sync_api import expect

from tests.browser.steps import DATED, assert_sound, yearly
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
