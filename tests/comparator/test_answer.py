"""What the answer and an offer's detail say, read as a household would follow them."""

import re
from datetime import date
from urllib.parse import parse_qsl, urlsplit

import pytest
from icalendar import Calendar

from tests.comparator.pages import follow, page, shown, submit, text
from tests.helpers import HYBRID, SM4RT, ask
from tests.made_up.market import VAT, component, discount, offer_file, record, row

# Each costs 11 EUR more than the one before. MINE falls between E20 and E21.
OFFERS = [record(f"E{number:02}", fee=50 + 10 * number) for number in range(45)]
MINE = {"kwh": 2700, "e0_price": "0,2", "e0_fee": 255}


@pytest.fixture
def market(load):
    load(offer_file(*OFFERS))


def ranked(tree):
    ids = tree.xpath("//section[@id='ranking']//li/@data-offer")
    return [offer_id.removeprefix(f"{VAT}/") for offer_id in ids]


def row_of(tree, offer_id):
    return tree.xpath("//li[@data-offer=$id]", id=offer_id)[0]


def test_the_best_five_then_mine_at_its_rank(site, market):
    tree = page(site, **MINE)
    assert ranked(tree) == ["E00", "E01", "E02", "E03", "E04", "mine"]
    assert text(tree, "verdict").startswith("You could save about 230 € in a year with “Offerta E00”")
    best = row_of(tree, f"{VAT}/E00")
    assert (text(best, "price"), text(best, "difference")) == ("0.2 €/kWh + 4.17 €/month", "−225 €")
    assert "No. 22 of 46" in text(row_of(tree, "mine"), "dotted")
    assert "21 of 45 offers cost less than yours" in " ".join(
        tree.get_element_by_id("spread").text_content().split()
    )
    assert list(shown(tree))[6:] == ["regulated-electricity", HYBRID, SM4RT]


def test_no_standing_is_drawn_from_a_price_that_ends_early(site, market):
    assert not page(site, **MINE, e0_terms_end="03/2027").xpath("//*[@id='spread']")


def test_paging_reaches_every_offer_once_and_mine_stays_in_sight(site, market):
    first = follow(site, page(site, **MINE), "Show more")
    second = follow(site, first, "Dearer")
    third = follow(site, second, "Dearer")
    assert [ranked(tree).index("mine") for tree in (first, second, third)] == [20, 1, 0]
    listed = [code for tree in (first, second, third) for code in ranked(tree) if code != "mine"]
    assert listed == [f"E{number:02}" for number in range(45)]
    assert not third.xpath("//a[@id='page-on']")


def test_quotes_and_picks_join_the_one_ranking(site, market):
    tree = page(site, **MINE, e1_price="0,2", e1_fee=65, e2_price="0,3", e2_fee=999, e_pick=f"{VAT}/E10")
    assert ranked(tree) == ["E00", "E01", "quote-1", "E02", "E03", "E10", "mine", "quote-2"]
    columns = follow(site, tree, "Side by side").xpath("//th/@data-offer")
    assert columns == ["mine", f"{VAT}/E00", "quote-1", f"{VAT}/E10", "quote-2"]


def test_two_fields_give_the_saving_and_the_price_to_beat_ties(site, market):
    tree = submit(site, page(site, kwh=2700).get_element_by_id("invite"), e0_price="0,15", e0_fee="150")
    assert text(tree, "verdict").startswith("Keep your offer")
    price = re.search(r"under ([\d.]+)", text(tree, "to-beat"))[1]
    quotes = follow(site, tree, "Add a quote").get_element_by_id("compare")
    totals = shown(submit(site, quotes, e1_price=price, e1_fee="10", e1_fee_per="month"))
    assert 0 <= totals["mine"] - totals["quote-1"] < 0.001 * 2700 * 1.1


def test_only_the_weightiest_doubt_is_in_the_verdict(site, load):
    terms = {"TIPOLOGIA_CONDIZIONE": "05", "DESCRIZIONE": "50 euro", "LIMITANTE": "02"}
    load(
        offer_file(
            record("A", fee=190, Sconto=discount(100, "05"), CondizioniContrattuali=terms), record("B")
        )
    )
    first, second = (" ".join(doubt["text"].split()) for doubt in ask(site)["verdict"]["doubts"])
    tree = page(site, kwh=2700)
    assert [text(tree, "doubt")] == [first] and len(tree.find_class("doubt")) == 1
    rest = text(follow(site, tree, "What we assumed"), "assumed")
    assert second in rest and first not in rest


def test_a_variable_offers_range_is_its_total_in_the_two_scenarios(site, load):
    load(offer_file(record("V", component(row(0.01)), index="12")))
    totals = {scenario["key"]: scenario["totals"][f"{VAT}/V"] for scenario in ask(site)["scenarios"]}
    assert f"variable: {totals['down']:,.0f}–{totals['up']:,.0f} €" in text(page(site, kwh=2700), "rows")


def test_the_verdict_asks_for_the_option_that_decides_it(site):
    tree = page(site, kwh=2700, e_current=HYBRID, e_months_run=0, e1_price="0,17", e1_fee=110)
    assert text(tree, "verdict").startswith("It depends")
    (form,) = tree.find_class("verdict")[0].xpath("form")
    verdicts = [text(submit(site, form, **{f"{HYBRID}.profile": profile}), "verdict") for profile in "ML"]
    assert verdicts[0].startswith("You could save") and verdicts[1].startswith("Keep your offer")


def test_a_reserved_offer_is_ranked_only_for_those_who_say_that_they_qualify(site, load):
    load(offer_file(record("STAFF", fee=0, details={"NOME_OFFERTA": "Luce Dipendenti"}), *OFFERS))
    tree = page(site, **MINE)
    assert "STAFF" not in ranked(tree)
    detail = follow(site, follow(site, tree, "1 reserved offer costs less"), "Luce Dipendenti")
    assert not detail.xpath("//*[@id='signing']")
    claimed = follow(site, detail, "I qualify for it")
    assert "No. 1 of" in claimed.get_element_by_id("claimed").text
    assert ranked(follow(site, claimed, "Back to the answer"))[0] == "STAFF"


def amounts(tree, table=0):
    rows = tree.find_class("bill")[table].xpath("tbody/tr")
    cells = {row[0].text: [cell.text or "0" for cell in row[1:]] for row in rows}
    return {
        label: [float(x.replace(",", "").replace("−", "-").replace("–", "0")) for x in row]
        for label, row in cells.items()
    }


def test_the_detail_explains_the_verdicts_saving_to_the_cent(site, load):
    load(offer_file(record("A", component(row(0.19)), Sconto=discount(60, "05"))))
    detail = follow(site, page(site, **MINE, e_exit_fee=20), "See it beside mine")
    request = {"own_offers": [{"id": "m", "price": 0.2, "fee": 255}], "current": {"id": "m", "exit_fee": 20}}
    parts = amounts(detail)
    total = parts.pop("Total")
    assert total[2] == -ask(site, **request)["verdict"]["saving"]
    assert [sum(column) for column in zip(*parts.values(), strict=True)] == pytest.approx(total)
    assert [parts[name][2] for name in ("Energy", "Discounts", "Network, system, excise")] == [-27, -60, 0]
    assert amounts(detail, table=1)["Total"] == total


def test_the_break_even_link_makes_the_two_tie(site):
    detail = page(site, "/offer/", **MINE, e1_index="PUN", e1_price="0,01", e1_fee=96, offer="quote-1")
    assert amounts(follow(site, detail, "Try this value"))["Total"][2] == pytest.approx(0, abs=0.02)


def test_a_listed_offer_becomes_mine_by_search_or_from_its_detail(site, market):
    form = page(site, "/change/current/", **MINE, find="offerta e30").get_element_by_id("compare")
    choices = ["", f"{VAT}/E30", "regulated-electricity", "transitional-electricity", HYBRID, SM4RT]
    assert form.xpath(".//input[@name='e_current']/@value") == choices
    by_search = submit(site, form, e_current=f"{VAT}/E30")
    by_detail = follow(site, page(site, "/offer/", **MINE, offer=f"{VAT}/E30"), "This is my current offer")
    assert ranked(by_search)[5:] == ranked(by_detail)[5:] == ["E30"]


def test_a_withdrawn_offer_has_no_detail(site, market):
    assert site.get("/offer/", {"kwh": 2700, "offer": f"{VAT}/GONE"}).status_code == 404


def test_both_supplies_have_a_verdict_each_and_one_ranking_at_a_time(site, market):
    tree = page(site, commodity="both", smc=900, place="Roma", g1_price="0,6", g1_fee=90, **MINE)
    gas = follow(site, tree, "Gas")
    assert len(tree.find_class("verdict")) == len(gas.find_class("verdict")) == 2
    assert ranked(gas) == ["quote-1"]
    together = float(gas.find_class("combined")[0].get("data-total"))
    assert together == pytest.approx(shown(tree)[f"{VAT}/E00"] + shown(gas)["quote-1"])
    assert "€/Smc" in text(follow(site, tree, "See the offer"), "price")


def test_with_no_market_the_verdict_compares_what_is_there(site):
    tree = page(site, kwh=2700)
    gap = shown(tree)[SM4RT] - shown(tree)[HYBRID]
    assert f"Hybrid Clima Casa Luce costs about {5 * round(gap / 5)} € less than Hera Sm4rt" in text(
        tree, "verdict"
    )


@pytest.mark.parametrize(
    ("more", "day", "keeps_my_offer"),
    [({"e0_terms_end": "06/2027"}, date(2027, 5, 13), True), ({}, date(2027, 11, 13), False)],
    ids=["before my terms end", "before the pick's end"],
)
def test_remind_me_gives_an_event_whose_link_compares_afresh(site, market, more, day, keeps_my_offer):
    response = site.get(
        "/reminder/", {**MINE, "as_of": "2026-12-21", "pun": "0,1", "e0_name": "a\r\nEND:VEVENT", **more}
    )
    (event,) = Calendar.from_ical(response.content).events
    query = dict(parse_qsl(urlsplit(event["url"]).query))
    assert (event.start, "e0_price" in query, query["kwh"]) == (day, keeps_my_offer, "2700")
    assert not {"as_of", "pun"} & query.keys()
    assert response["Content-Disposition"].endswith('.ics"') and not response.cookies


@pytest.mark.parametrize(
    "typed", [{"e0_price": "0,016"}, {"e0_fee": 12}, {"e0_fee": 144, "e0_fee_per": "month"}], ids=str
)
def test_a_likely_slip_makes_no_confident_headline(site, market, typed):
    assert text(page(site, **MINE | typed), "verdict").startswith("Check the figures of “Your offer”")
