import pytest
from lxml import html

from comparator.models import Edition
from tests.helpers import HYBRID, SM4RT, ask, totals

ADD = "/admin/comparator/edition/add/?based_on="


def submit(panel, url, **changes):
    """Sends the form as it was shown, with some fields changed."""
    form = html.fromstring(panel.get(url).text).get_element_by_id("edition_form")
    return panel.post(url, dict(form.form_values()) | changes)


def change_page(offer_id):
    return f"/admin/comparator/edition/{Edition.objects.get(offer_id=offer_id).pk}/change/"


@pytest.mark.parametrize("language", ["en", "it"])
def test_saving_any_built_in_offer_untouched_changes_nothing(panel, language):
    panel.defaults["HTTP_ACCEPT_LANGUAGE"] = language
    for edition in Edition.objects.all():
        assert submit(panel, change_page(edition.offer_id)).status_code == 302
    assert [edition.terms for edition in Edition.objects.all()] == [{}] * 7


def test_an_edition_has_its_own_figures_and_dates(panel):
    submit(
        panel,
        ADD + SM4RT,
        offer_id="sm4rt-2027",
        name="Sm4rt 2027",
        fee="94",
        source="Sheet",
        closes_on="31/01/2027",
    )
    answer = ask(panel, options={"sm4rt-2027": {"window_start": 18}})
    assert totals(answer)[SM4RT] - totals(answer)["sm4rt-2027"] == pytest.approx(55)
    assert answer["verdict"]["offer"] == "sm4rt-2027"
    assert not ask(panel, as_of="2027-02-01", offers=["sm4rt-2027"])["offers"][0]["open"]


def test_hybrids_estimated_thresholds_can_be_corrected(panel):
    assert "Enter 6 values" in submit(panel, change_page(HYBRID), thresholds_l="40 85").text
    submit(panel, change_page(HYBRID), thresholds_l="40 85 135 195 270 400")
    notes = " ".join(ask(panel, offers=[HYBRID])["offers"][0]["notes"])
    assert "135 kWh" in notes and "our estimate" not in notes


def test_a_plain_offer_costs_what_the_same_quote_would(panel):
    terms = {
        "offer_id": "easy",
        "name": "Easy",
        "supplier": "S",
        "source": "Sheet",
        "kind": "indexed",
        "fee": "72",
    }
    assert "F1 and F23" in submit(panel, ADD + "plain-electricity", **terms, priceF1="0,01").text
    submit(panel, ADD + "plain-electricity", **terms, priceF1="0,01", priceF23="0,02")
    quote = {"id": "q", "fee": 72, "index": "PUN", "price": {"F1": 0.01, "F23": 0.02}}
    found = totals(ask(panel, own_offers=[quote]))
    assert found["easy"] == found["q"]
    assert submit(panel, change_page("easy")).status_code == 302
    assert totals(ask(panel))["easy"] == found["q"]


def test_a_hidden_offer_is_gone_except_for_those_who_hold_it(panel):
    submit(panel, change_page(SM4RT), hidden="on")
    assert SM4RT not in totals(ask(panel, conditions=["hera_product"]))
    assert "withdrawn" in ask(panel, offers=[SM4RT])["not_priced"][0]["reason"]
    assert SM4RT in totals(ask(panel, current={"id": SM4RT}))


def test_an_edition_whose_plugin_was_uninstalled_breaks_nothing(panel):
    Edition.objects.create(offer_id="orphan", template="uninstalled")
    assert len(ask(panel)["offers"]) == 3
    assert "not installed" in panel.get("/admin/comparator/edition/").text
    assert panel.get(change_page("orphan")).status_code == 200


def test_an_unlikely_figure_needs_confirming(panel):
    assert "jumps from 0.1226 to 1.226" in submit(panel, change_page(HYBRID), price="1.226").text
    assert (
        "jumps from 100 to 1,000"
        in submit(panel, change_page(HYBRID), thresholds_m="30 60 1000 145 200 305").text
    )
    terms = {
        "offer_id": "p",
        "name": "P",
        "supplier": "S",
        "source": "Sheet",
        "kind": "fixed",
        "fee": "72",
        "price": "0,012",
    }
    assert "far from" in submit(panel, ADD + "plain-electricity", **terms).text
    assert submit(panel, ADD + "plain-electricity", **terms, confirmed="on").status_code == 302
