"""The plan on the pages: one basis everywhere, the form for later terms, and the reminder."""

import re
from datetime import date
from io import BytesIO
from urllib.parse import parse_qsl, urlsplit

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

from tests.comparator.pages import follow, page, shown, submit, text
from tests.helpers import ask
from tests.made_up.market import VAT, component, discount, offer_file, record, row

HOME = {"kwh": 2700, "place": "Torino", "pun": "0,12"}
ENDING = {"e0_price": "0,095", "e0_fee": 96, "e0_terms_end": "03/2027"}
LETTER = {"e0_then_price": "0,23", "e0_then_fee": 14, "e0_then_fee_per": "month"}
STG = {"e_current": "transitional-electricity"}
SITUATIONS = {
    "waiting, with a letter": ENDING | LETTER,
    "waiting, with no letter": ENDING,
    "leaving now, with no letter": ENDING | {"e0_price": "0,3", "e0_terms_end": "08/2027", "e_exit_fee": 40},
    "staying for the exit fee": {"e0_price": "0,2", "e0_fee": 96, "e_exit_fee": 200},
    "staying at a good renewal, over two years": ENDING
    | {"e0_then_price": "0,11", "e0_then_fee": 96, "months": 24},
    "a price that has ended": ENDING | {"e0_terms_end": "10/2026", "e_exit_fee": 40},
    "the transitional service": STG,
    "a short quote": {
        "e0_price": "0,25",
        "e0_fee": 96,
        "e1_price": "0,09",
        "e1_fee": 90,
        "e1_terms_months": 3,
    },
}
each_situation = pytest.mark.parametrize("typed", SITUATIONS.values(), ids=SITUATIONS)


@pytest.fixture
def market(load):
    steady = [record(f"F{n}", component(row(0.15 + n / 100))) for n in range(7)]
    bonus = record("BONUS", component(row(0.17)), Sconto=discount(70, "05"))
    short = record("SHORT", component(row(0.08)), details={"DURATA": 3})
    load(offer_file(*steady, bonus, short, record("VARIABLE", component(row(0.04)), index="12")))


def courses(tree):
    return {
        item.get("data-course"): item.find("data").get("value") for item in tree.xpath("//li[@data-course]")
    }


def ranking(tree):
    return shown_in(tree.get_element_by_id("ranking"))


def shown_in(section):
    rows = section.xpath(".//li[@data-offer]")
    return {one.get("data-offer"): float(one.find_class("yearly")[0].get("value")) for one in rows}


def euros(written):
    return float(written.replace("−", "-").replace(",", "").replace("€", "").strip() or 0)


@each_situation
def test_rows_are_sorted_by_what_they_show_and_differ_by_what_they_show(site, market, typed):
    tree = page(site, **HOME | typed)
    totals = ranking(tree)
    assert list(totals.values()) == sorted(totals.values())
    (mine,) = [totals[one.get("data-offer")] for one in tree.find_class("mine")] or [None]
    for one in tree.xpath("//li[@data-offer]"):
        difference = 0 if mine is None else round(shown(tree)[one.get("data-offer")]) - round(mine)
        assert euros(text(one, "difference")) == difference


@each_situation
def test_every_page_and_file_gives_the_first_row_the_plans_total(site, market, typed):
    query = HOME | typed
    tree = page(site, **query)
    best, total = next((name, total) for name, total in ranking(tree).items() if name.startswith(VAT))
    if bars := courses(tree):
        assert total == min(float(bars[name]) for name in bars if name != "stay")

    detail = page(site, "/offer/", **query, offer=best)
    for table in detail.find_class("bill"):
        assert euros(table.xpath("tbody/tr[last()]/td")[0].text) == total
    assert ranking_of_report(site, query).items() >= ranking(tree).items()
    columns = page(site, "/side-by-side/", **query).find_class("yearly")
    assert total in [float(column.get("value")) for column in columns]
    months = page(site, "/months/", **query).get_element_by_id("breakdown-table")
    assert total in [euros(line[-1].text) for line in months.xpath(".//tbody/tr")]
    summary = load_workbook(BytesIO(site.get("/spreadsheet/", query).content)).worksheets[0]
    name = f"Offerta {best.partition('/')[2]}"
    assert [line[1] for line in summary.values if str(line[0]).startswith(name) and line[2]] == [total]


def ranking_of_report(site, query):
    return shown(page(site, "/report/", **query))


@each_situation
def test_my_own_offer_and_the_other_pages_open(site, market, typed):
    mine = typed.get("e_current", "mine")
    detail, is_known = (
        page(site, "/offer/", **HOME | typed, offer=mine),
        "e0_then_price" in typed or "e0_terms_end" not in typed,
    )
    assert bool(detail.find_class("bill")) == (is_known and typed is not STG)
    assert page(site, "/report/", **HOME | typed, appendix=1).find_class("appendix")
    assert list(shown(page(site, "/left-out/", **HOME | typed))) == [f"{VAT}/SHORT"]


def test_the_bars_are_the_apis_courses_with_the_advised_one_first(site, market):
    mine = {
        "id": "mine",
        "price": 0.095,
        "fee": 96,
        "terms_end": "2027-03",
        "then": {"price": 0.23, "fee": 168},
    }
    plan = ask(site, place="Torino", index={"PUN": 0.12}, own_offers=[mine], current={"id": "mine"})[
        "verdict"
    ]["plan"]
    tree = page(site, **HOME | ENDING | LETTER)
    assert courses(tree) == {course["id"]: f"{course['total']:.2f}" for course in plan["courses"]}
    assert next(iter(courses(tree))) == plan["advice"] == "switch_at_end"
    assert f"{plan['waiting_margin']} €/kWh" in text(follow(site, tree, "What we assumed"), "assumed")


def test_with_no_end_date_there_is_no_time_line(site, market):
    assert not courses(page(site, **HOME | SITUATIONS["staying for the exit fee"]))


def test_no_row_shows_a_gain_when_the_exit_fee_says_stay(site, market):
    tree = page(site, **HOME | SITUATIONS["staying for the exit fee"])
    assert text(tree, "verdict").startswith("Keep your offer") and not tree.find_class("less")


def test_the_two_prices_to_beat_just_beat_the_renewal_and_the_best_offer(site, market):
    tree = page(site, **HOME | ENDING | LETTER)
    prices = re.findall(r"under (\d\.\d{1,3})\b", text(tree, "to-beat"))
    best, mine = min(ranking(tree).values()), ranking(tree)["mine"]
    for price, beaten in zip(prices, (mine, best), strict=True):
        quote = shown(page(site, **HOME | ENDING | LETTER, e1_price=price, e1_fee=120))["quote-1"]
        assert 0 <= beaten - quote < 0.001 * 2700 * 1.1


def test_a_vulnerable_member_sees_the_protected_service_among_the_choices(site, load):
    load(offer_file(*(record(f"F{n}", component(row(0.08 + n / 1000))) for n in range(9))))
    tree = follow(site, page(site, **HOME | STG), "I am over 75, disabled or on the social bonus")
    assert ranking(tree)["regulated-electricity"] == float(courses(tree)["stay"])


def test_both_supplies_have_a_plan_each_and_one_calendar_file(site, market):
    gas = {
        "smc": 1100,
        "g0_price": "0,4",
        "g0_fee": 96,
        "g0_terms_end": "05/2027",
        "g1_price": "0,6",
        "g1_fee": 90,
    }
    query = HOME | ENDING | LETTER | gas | {"commodity": "both", "e_exit_fee": 50}
    tree = page(site, **query)
    advised = [float(one.find("data").get("value")) for one in tree.find_class("advised")]
    assert len(advised) == 2 and float(tree.find_class("combined")[0].get("data-total")) == pytest.approx(
        sum(advised)
    )

    events = Calendar.from_ical(site.get("/reminder/", query).content).events
    assert [event.start for event in events] == [date(2027, 2, 11), date(2027, 4, 6)]
    assert "25 February 2027" in events[0]["summary"] and "20 April 2027" in events[1]["summary"]
    kept = dict(parse_qsl(urlsplit(events[0]["url"]).query))
    assert (kept["e0_then_price"], kept["e_exit_fee"], kept["g0_terms_end"]) == ("0,23", "50", "05/2027")


def test_the_reminder_names_no_end_for_terms_that_have_ended(site):
    (event,) = Calendar.from_ical(
        site.get("/reminder/", HOME | ENDING | {"e0_terms_end": "10/2026"}).content
    ).events
    assert event.start == date(2027, 11, 6) and "2026" not in event["description"].split("http")[0]


def test_the_letter_is_added_from_the_time_line(site, market):
    form = follow(site, page(site, **HOME | ENDING), "Have they written to you with new prices?")
    tree = submit(site, form.get_element_by_id("compare"), **LETTER)
    assert courses(tree)["stay"] == "1061.44"


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        (ENDING | LETTER | {"e0_terms_end": ""}, "e0_terms_end"),
        (ENDING | LETTER | {"e0_terms_end": "13/2027"}, "e0_terms_end"),
        (ENDING | LETTER | {"e0_then_price": "230"}, "e0_then_price"),
        (ENDING | LETTER | {"e0_then_fee": ""}, "e0_then_fee"),
        (ENDING | LETTER | {"e0_then_f1": "0,2"}, "e0_then_price"),
        (ENDING | {"e0_then_fee": "9", "e0_then_f1": "0,2", "e0_then_f23": "x"}, "e0_then_f23"),
        ({"e1_price": "0,1", "e1_fee": "90", "e1_then_price": "0,2", "e1_then_fee": "90"}, "e1_terms_months"),
        ({"e_current": "hera-sm4rt", "e_then_price": "0,2", "e_then_fee": "90"}, "e_terms_end"),
        (STG | {"e_then_price": "230", "e_then_fee": "90"}, "e_then_price"),
    ],
)
def test_bad_later_terms_get_an_error_on_their_field_and_the_rest_is_kept(site, typed, field):
    tree = page(site, **HOME | typed)
    assert tree.xpath("//p[@class='error']/@id") == [f"error-{field}"]
    kept = dict(tree.get_element_by_id("compare").form_values())
    assert {name: kept[name] for name in typed} == {name: str(value) for name, value in typed.items()}


def test_a_menu_alone_makes_no_later_terms(site, market):
    assert courses(page(site, **HOME | ENDING, e0_then_fee_per="month"))["stay"] == ""


def test_an_end_that_is_only_assumed_is_asked_for(site, market):
    tree = page(site, **HOME, months=24, e_current=f"{VAT}/F6")
    (form,) = tree.find_class("verdict")[0].xpath("form")
    assert not submit(site, form, e_terms_end="06/2027").find_class("verdict")[0].xpath("form")
