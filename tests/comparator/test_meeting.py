"""A condominium's report: the page for the owners' meeting."""

import pytest

from tests.comparator.pages import page, shown, submit, text
from tests.made_up.market import VAT, component, non_domestic, offer_file, record, row

BUILDING = {"kwh": 4000, "power_kw": 6, "e_customer": "condominium", "name": "Aurora", "e_shared_by": 8}
MINE = {"e0_price": 0.3, "e0_fee": 180}
BEST = [f"{VAT}/{number}" for number in range(3)]
ENDING = {"e0_price": 0.12, "e0_fee": 60, "e0_terms_end": "2027-05"}
RENEWAL = {"e0_then_price": 0.3, "e0_then_fee": 200}


@pytest.fixture
def market(load):
    records = (record(str(number), component(row(0.18 + number / 100))) for number in range(8))
    load(offer_file(*map(non_domestic, records)), "--force")


def meeting(site, **query):
    return page(site, "/report/", **BUILDING | query)


def amounts(tree, column):
    """Each option's whole euros in a column, in the page's order. None where it has none."""
    cells = {one.get("data-offer"): one.find_class(column) for one in tree.xpath("//tr[@data-offer]")}
    found = {name: [data for cell in some for data in cell.iter("data")] for name, some in cells.items()}
    return {name: int(data[0].get("value")) if data else None for name, data in found.items()}


def advised(tree):
    return tree.xpath("//tr[@class='advised']/@data-offer")


@pytest.mark.parametrize(
    "situation",
    [MINE, MINE | {"e_exit_fee": 120, "months": 24}, ENDING | RENEWAL, ENDING | RENEWAL | {"e_exit_fee": 70}],
    ids=["now", "with an exit fee", "at the end", "at the end, with a fee"],
)
def test_its_amounts_are_the_answers_to_the_euro(site, market, situation):
    query = situation | {"e1_price": 0.25, "e1_fee": 100}
    tree, answer = meeting(site, **query), page(site, **BUILDING | query)
    totals = {name: round(total) for name, total in shown(answer).items()}
    offers = [*BEST, "quote-1"]
    assert list(amounts(tree, "cost-of").items()) == [(name, totals[name]) for name in ("mine", *offers)]
    assert amounts(tree, "saving-of") == {"mine": None} | {
        name: totals["mine"] - totals[name] for name in offers
    }
    assert advised(tree) == BEST[:1]
    assert tree.find_class("proposal")[0].findtext("h2") == answer.find_class("verdict")[0].findtext("h2")


def test_the_exit_fee_comes_off_the_saving_and_each_flat_has_its_share(site, market):
    free, tied = (meeting(site, **MINE, e_exit_fee=fee) for fee in (0, 100))
    saving = round(4000 * (0.3 - 0.18 + 0.000572) * 1.1 + 80 * 1.1)
    assert amounts(free, "saving-of")[BEST[0]] == pytest.approx(saving, abs=1)
    assert amounts(tied, "saving-of")[BEST[0]] == pytest.approx(saving - 100, abs=1)
    (each,) = tied.xpath("//tr[@class='advised']/*[contains(@class, 'saving-of')]/small/text()")
    assert each.startswith(f"{amounts(tied, 'saving-of')[BEST[0]] / 8:.2f}")


def test_three_listed_offers_are_there_however_many_quotes_beat_them(site, market):
    quotes = {
        f"e{n}_{name}": value for n in range(1, 6) for name, value in (("price", 0.15), ("fee", 90 + n))
    }
    tree = meeting(site, **MINE, **quotes, e_pick=f"{VAT}/6")
    assert list(amounts(tree, "cost-of")) == ["mine", *(f"quote-{n}" for n in range(1, 6)), *BEST, f"{VAT}/6"]
    assert advised(tree) == ["quote-1"]


def test_a_good_contract_is_the_option_advised(site, market):
    tree = meeting(site, e0_price=0.16, e0_fee=90)
    assert advised(tree) == ["mine"] and amounts(tree, "saving-of")[BEST[0]] < 0


def test_a_price_that_ends_gives_the_day_to_sign_by(site, market):
    assert "27 April 2027" in text(meeting(site, **ENDING | RENEWAL), "vote")


def test_with_no_renewal_known_today_costs_a_range_and_the_saving_is_the_least(site, market):
    query = MINE | {"e0_terms_end": "2027-05"}
    tree, totals = meeting(site, **query), shown(page(site, **BUILDING | query))
    assert amounts(tree, "cost-of")["mine"] is None and "at least" in text(tree, "options")
    assert amounts(tree, "saving-of")[BEST[0]] == round(totals["mine"]) - round(totals[BEST[0]])


def test_a_quote_whose_price_soon_ends_claims_no_saving(site, market):
    tree = meeting(site, **MINE, e1_price=0.15, e1_fee=90, e1_terms_months=3)
    assert amounts(tree, "saving-of")["quote-1"] is None and advised(tree) == BEST[:1]


@pytest.mark.parametrize("current", [{}, MINE | {"e0_terms_end": "2026-01"}], ids=["none", "ended"])
def test_without_a_known_present_price_no_saving_is_claimed(site, market, current):
    tree = meeting(site, **current)
    assert set(BEST) <= amounts(tree, "cost-of").keys() and not any(amounts(tree, "saving-of").values())
    assert tree.find_class("no-current")


def test_with_no_market_the_quotes_are_voted_on_and_with_none_there_is_no_vote(site):
    tree = meeting(site, **MINE, e1_price=0.2, e1_fee=180)
    assert amounts(tree, "saving-of")["quote-1"] == pytest.approx(440, abs=1) and tree.find_class("vote")
    assert not meeting(site, **MINE).find_class("vote")


def test_each_of_a_condominiums_supplies_has_a_page_and_a_home_keeps_its_report(site, market):
    both = {
        "commodity": "both",
        "smc": 9000,
        "place": "Ancona",
        "g0_price": 1.2,
        "g0_fee": 100,
        "dwellings": 6,
    }

    def sheets(**query):
        return [one.get("id") for one in meeting(site, **both | query).find_class("sheet")]

    assert sheets(customer="condominium") == ["meeting-electricity", "meeting-gas"]
    assert sheets() == ["meeting-electricity", None]
    assert (
        "6 flats"
        in meeting(site, **both, customer="condominium").get_element_by_id("meeting-gas").text_content()
    )


def test_the_name_and_the_flats_can_be_given_on_the_page_and_stay_text(site, market):
    (form,) = meeting(site, **MINE, name="", e_shared_by="").find_class("particulars")
    tree = submit(site, form, name="<script>=1", e_shared_by=5)
    assert tree.findtext(".//header/h1") == "<script>=1" and "5 flats" in text(tree, "meeting")
    assert amounts(tree, "cost-of") == amounts(meeting(site, **MINE), "cost-of")


def test_a_contract_whose_next_price_is_unknown_is_a_proposal_with_its_range(site, market):
    tree, answer = meeting(site, **ENDING), page(site, **BUILDING | ENDING)
    (staying,) = answer.xpath("//li[@data-course='stay']/data/text()")
    assert tree.xpath("//tr[@data-offer='mine']/*[contains(@class, 'cost-of')]/b/text()") == [staying]
    assert not tree.find_class("no-current")
