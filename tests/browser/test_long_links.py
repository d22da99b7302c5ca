"""A link too long for a response header behaves as any other."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import DATED, ON_HYBRID, untick, updating, yearly
from tests.helpers import HYBRID

LONG = f"&g_pick={'x' * 4000}"


@pytest.mark.slow
def test_an_update_is_remembered_and_a_fault_leads_back_to_the_form(open_tab):
    tab = open_tab()
    tab.goto(f"{DATED}&kwh=2700{ON_HYBRID}{LONG}")
    first = yearly(tab, HYBRID)
    with updating(tab):
        untick(tab)
    second = yearly(tab, HYBRID)
    assert "is.hera_clima=0" in tab.url and len(tab.url) > 4000 and second != first
    tab.go_back()
    expect(tab.locator("#tick-hera_clima")).to_be_checked()
    tab.go_forward()
    expect(tab.locator("#tick-hera_clima")).not_to_be_checked()
    assert yearly(tab, HYBRID) == second

    tab.goto(f"/report/?kwh=x{LONG}")
    expect(tab.locator("#id-kwh")).to_have_value("x")
