import pytest
from playwright.sync_api import expect

from tests.browser.steps import DATED, ON_HYBRID, click, compare, untick, updating, yearly
from tests.helpers import HYBRID


@pytest.mark.slow
def test_back_reload_a_copied_link_and_the_language_switch_keep_the_result(open_tab):
    tab = open_tab(permissions=["clipboard-read", "clipboard-write"])
    tab.goto(f"/change/?{ON_HYBRID}")
    compare(tab, kwh="2700")
    first = yearly(tab, HYBRID)
    with updating(tab):
        untick(tab)
    click(tab, ".summary a")
    compare(tab, kwh="4000")
    second = yearly(tab, HYBRID)
    tab.click("[data-copy]")
    expect(tab.locator("[data-copy]")).to_have_text("Link copied")
    other = open_tab()
    other.goto(tab.evaluate("navigator.clipboard.readText()"))
    assert yearly(other, HYBRID) == second
    click(other, "[data-language]")
    expect(other.locator(".summary")).to_contain_text("Luce")
    assert yearly(other, HYBRID) == second

    tab.reload()
    assert yearly(tab, HYBRID) == second
    tab.go_back()
    expect(tab.locator("#id-kwh")).to_have_value("4000")
    tab.go_back()
    expect(tab.locator("#tick-hera_clima")).not_to_be_checked()
    tab.go_back()
    expect(tab.locator("#tick-hera_clima")).to_be_checked()
    assert yearly(tab, HYBRID) == first


def test_switching_language_keeps_what_was_typed_and_the_page_that_an_update_led_to(open_tab):
    tab = open_tab()
    tab.goto("/")
    tab.fill("#id-place", "Pisa")
    click(tab, "[data-language]")
    expect(tab.locator("#id-place")).to_have_value("Pisa")
    expect(tab.locator(".faults")).to_have_count(0)
    compare(tab, kwh="2700")
    click(tab, "[data-language]")
    expect(tab.locator(".summary")).to_contain_text("2,700")


def test_old_figures_never_look_current(open_tab):
    tab = open_tab(expected_errors=("Failed to load resource", "htmx:", "Response Status Error"))
    tab.goto(DATED + "&kwh=2700" + ON_HYBRID)
    before, held = yearly(tab, HYBRID), []
    tab.route("**/?commodity*", lambda route: held.append(route))
    attempts = (
        (lambda: untick(tab), lambda route: route.abort()),
        (lambda: tab.click("#status button"), lambda route: route.fulfill(status=500)),
    )
    for ask, fail in attempts:
        with tab.expect_request("**/?commodity*"):
            ask()
        expect(tab.locator("#status")).to_contain_text("Working it out")
        fail(held.pop())
        expect(tab.locator("#status")).to_contain_text("could not update")
        expect(tab.locator(".yearly").first).to_have_css("text-decoration-line", "line-through")

    tab.unroute("**/?commodity*")
    click(tab, "#status button")
    assert yearly(tab, HYBRID) > before
