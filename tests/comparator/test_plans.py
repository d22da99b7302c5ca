"""Courses over time, as a client receives them."""

import pytest

from comparator.compare.errors import BadRequest
from tests.comparator.answers import answer, snapshot_of
from tests.comparator.planning import (
    DEAR,
    GAS,
    HOME,
    NO_MARKET,
    QUOTE,
    STG,
    costs,
    holding,
    in_a_market,
    on,
    verdict,
)
from tests.helpers import HYBRID, totals
from tests.made_up.market import VAT, component, discount, record, row


@pytest.mark.parametrize(
    ("request_", "advice", "stay", "now", "at_end"),
    [
        (on(0.095, "2027-03", DEAR), "switch_at_end", 1061.44, 915.86, 860.3),
        (on(0.095, "2027-03"), "switch_at_end", None, 915.86, 860.3),
        (on(0.22, "2027-03", DEAR), "switch_now", 1161.92, 915.86, 960.78),
        (on(0.22, "2027-08"), "switch_now", None, 915.86, 1028.09),
        (on(0.095, "2027-11", {"price": 0.19, "fee": 120}), "switch_at_end", 738.52, 915.86, 728.98),
        (on(0.095, "2027-03", {"price": 0.13, "fee": 96}), "stay", 785.43, 915.86, 860.3),
        (on(0.19, "2027-05", DEAR, exit_fee=130), "switch_at_end", 1106.48, 1045.86, 948.06),
        (on(0.25, "2027-07", DEAR, exit_fee=30), "switch_now", 1178.52, 945.86, 1065.46),
        (
            on(0.095, "2027-03", {"price": 0.09, "fee": 144, "index": "PUN"}),
            "switch_at_end",
            1024.31,
            915.86,
            860.3,
        ),
        (on(0.095, "2027-03", DEAR, quotes=[QUOTE | {"bonus": 48}]), "switch_at_end", 1061.44, 863.06, 820.7),
        (on(0.095, "2028-03", DEAR) | {"months": 24}, "switch_at_end", 1770.55, 1831.79, 1569.72),
        (on(0.095, "2026-10", DEAR, exit_fee=100), "switch_now", 1189.76, 915.86, ...),
        (on(0.095, "2026-12"), "switch_now", None, 915.86, ...),
        (on(0.164), "stay", 914.54, 915.86, ...),
        (holding(STG), "switch_at_end", None, 915.86, 846.18),
        (holding(STG, then=DEAR), "switch_at_end", 1047.32, 915.86, 846.18),
        (
            GAS | on(0.38, "2027-03", {"price": 0.85, "fee": 150}, quotes=[QUOTE | {"price": 0.55}]),
            "switch_at_end",
            1657.05,
            1535.45,
            1423.84,
        ),
    ],
)
def test_each_course_has_its_total_and_the_cheapest_is_advised(request_, advice, stay, now, at_end):
    plan = verdict(request_)["plan"]
    expected = {"stay": stay, "switch_now": now} | ({} if at_end is ... else {"switch_at_end": at_end})
    assert (plan["advice"], costs(plan)) == (advice, pytest.approx(expected, abs=0.02))


def test_there_is_no_plan_without_a_current_offer_or_one_to_sign():
    assert verdict({"own_offers": [QUOTE]})["plan"] is verdict(on(0.2, quotes=()))["plan"] is None


def test_with_no_letter_doing_nothing_runs_from_the_best_offer_to_the_dearer_quartile():
    market = snapshot_of(*(record(f"F{fee}", fee=fee) for fee in (60, 100, 140, 180, 400)))
    asked = in_a_market(on(0.3, "2027-06"))
    for request_, best in ((asked, 60), (asked | {"filters": {"search": "F100"}}, 100)):
        plan = verdict(request_, market)["plan"]
        stay, now, at_end = plan["courses"]
        assert (stay["low"], stay["high"]) == (
            at_end["total"],
            pytest.approx(stay["low"] + (180 - best) / 2 * 1.1),
        )
        assert (plan["saving"], plan["saving_at_least"]) == (None, pytest.approx(stay["low"] - now["total"]))


def test_the_best_offer_for_the_months_left_may_not_be_the_best_for_the_year():
    low_price, low_fee = (
        record(name, component(row(price, "04")), fee=fee, gas=True)
        for name, price, fee in (("PRICE", 0.5, 180), ("FEE", 0.65, 48))
    )
    asked = in_a_market(GAS | on(0.3, "2027-04")) | {"as_of": "2026-10-05"}
    found = verdict(asked, snapshot_of(low_price, low_fee))
    assert [course.get("offer") for course in found["plan"]["courses"]] == [
        None,
        f"{VAT}/PRICE",
        f"{VAT}/FEE",
    ]


@pytest.mark.parametrize(
    ("commodity", "as_of", "end", "sign_by"),
    [
        ("electricity", "2026-12-21", "2027-03", "2027-02-25"),
        ("electricity", "2027-02-25", "2027-03", "2027-02-25"),
        ("electricity", "2027-02-26", "2027-03", "2027-03-11"),
        ("electricity", "2027-03-12", "2027-03", None),
        ("gas", "2026-12-21", "2027-02", "2027-01-20"),
        ("gas", "2026-12-20", "2027-01", "2026-12-20"),
        ("gas", "2026-12-21", "2027-01", None),
    ],
)
def test_the_day_to_sign_by_is_never_in_the_past(commodity, as_of, end, sign_by):
    scale = 4 if commodity == "gas" else 1
    quotes = [QUOTE | {"price": 0.16 * scale}]
    asked = on(0.1 * scale, end, {"price": 0.3 * scale, "fee": 96}, quotes=quotes)
    found = verdict(asked | {"commodity": commodity, "as_of": as_of, "annual": 1500})
    assert (found["plan"]["sign_by"], "switch_at_end" in costs(found["plan"])) == (sign_by, bool(sign_by))
    assert ("cannot be avoided" in found["sentence"]) == (sign_by is None)


@pytest.mark.parametrize(("end", "is_due"), [("2027-03", True), ("2027-02", False), ("2026-12", False)])
def test_the_exit_fee_is_due_only_if_a_switch_could_start_before_the_end(end, is_due):
    free, with_a_fee = (
        costs(verdict(GAS | on(0.9, end, exit_fee=fee, quotes=[QUOTE | {"price": 0.55}]))["plan"])
        for fee in (0, 50)
    )
    assert with_a_fee["switch_now"] - free["switch_now"] == pytest.approx(50 * is_due)


@pytest.mark.parametrize("supply", [{}, GAS | {"pcs": 0.04}], ids=["electricity", "gas"])
def test_at_the_waiting_margin_the_two_switches_tie(supply):
    scale = 4 if supply else 1
    quote = QUOTE | {"price": 0.16 * scale}
    plan = verdict(supply | on(0.095 * scale, "2027-03", quotes=[quote]))["plan"]
    risen = quote | {"price": quote["price"] + plan["waiting_margin"]}
    later = verdict(supply | on(0.095 * scale, "2027-03", quotes=[risen]))["plan"]
    assert costs(later)["switch_at_end"] == pytest.approx(costs(plan)["switch_now"], abs=0.15)


def test_a_vulnerable_member_who_does_nothing_goes_to_the_protected_service():
    found = answer(NO_MARKET, **HOME | holding(STG) | {"conditions": ["vulnerable"], "offers": None})
    months = {offer["id"]: [month["amount"] for month in offer["months"]] for offer in found["offers"]}
    assert months[STG][3:] == pytest.approx(months["regulated-electricity"][3:], abs=0.011)
    assert (found["verdict"]["plan"]["advice"], costs(found["verdict"]["plan"])["stay"]) == (
        "stay",
        totals(found)[STG],
    )


def test_a_member_who_had_better_leave_now_is_still_told_the_last_day():
    found = verdict(holding(STG) | {"own_offers": [QUOTE | {"price": 0.09, "fee": 30}]})
    assert found["plan"]["advice"] == "switch_now" and "25 February 2027" in found["sentence"]


def test_a_sheets_own_renewal_is_known_and_its_end_gives_the_contracts_age():
    by_age, by_end = (
        verdict(holding(HYBRID, **told))["plan"] for told in ({"months_run": 20}, {"terms_end": "2027-04"})
    )
    assert by_age == by_end and costs(by_end)["stay"] and by_end["courses"][2]["starts"] == "2027-05"
    renewed = verdict(holding(HYBRID, months_run=30, terms_end="2027-04"))["plan"]
    assert costs(renewed)["stay"] is None


def test_a_listed_offer_takes_an_end_and_a_letter_like_its_typed_twin():
    market = snapshot_of(record("HELD", component(row(0.1))), record("NEW"))
    listed = verdict({"current": {"id": f"{VAT}/HELD", "terms_end": "2027-05", "then": DEAR}}, market)["plan"]
    mine = {"id": "mine", "price": 0.1, "fee": 100, "terms_end": "2027-05", "then": DEAR}
    typed = verdict({"own_offers": [mine], "current": {"id": "mine"}, "offers": [f"{VAT}/NEW"]}, market)[
        "plan"
    ]
    assert costs(listed) == pytest.approx(
        costs(typed), abs=1.2
    )  # the listed one has a fixed part of dispatching


TEASER = {"id": "teaser", "price": 0.09, "fee": 100, "terms_months": 3}


def test_a_short_price_is_an_alternative_with_the_gain_of_its_months():
    found = answer(NO_MARKET, **HOME | on(0.22, quotes=[QUOTE, TEASER]))
    first_three = {one["id"]: sum(month["amount"] for month in one["months"][:3]) for one in found["offers"]}
    (doubt,) = found["verdict"]["doubts"]
    assert (found["verdict"]["offer"], found["verdict"]["plan"]["offer"], doubt["offer"]) == (
        "quote",
        "quote",
        "teaser",
    )
    assert doubt["amount"] == pytest.approx(first_three["mine"] - first_three["teaser"], abs=0.03)


@pytest.mark.parametrize("is_listed", [False, True])
def test_if_no_price_lasts_only_its_months_are_claimed(is_listed):
    market = snapshot_of(record("T", component(row(0.09)), details={"DURATA": 3})) if is_listed else NO_MARKET
    asked = on(0.22, quotes=[TEASER])
    found = verdict(in_a_market(asked) if is_listed else asked, market)
    assert (found["months"], found["saving"]) == (3, pytest.approx(103.4, abs=0.5))
    assert found["plan"]["saving"] == pytest.approx(found["saving"], abs=0.02)


def test_a_short_price_with_its_later_terms_is_judged_on_both():
    found = answer(NO_MARKET, **HOME | on(0.22, quotes=[QUOTE, TEASER | {"then": DEAR}]))
    assert totals(found)["teaser"] == 1058.52
    cheap_later = TEASER | {"then": {"price": 0.16, "fee": 108}}
    assert verdict(on(0.22, quotes=[QUOTE, cheap_later]))["plan"]["offer"] == "teaser"


def test_past_the_last_day_a_dear_renewal_is_left_as_soon_as_can_be():
    quote = QUOTE | {"price": 0.6}
    asked = GAS | on(0.35, "2027-01", {"price": 0.65, "fee": 96}, quotes=[quote]) | {"annual": 1400}
    found = answer(NO_MARKET, **HOME | asked)
    mine, new = (
        [month["amount"] for month in one["months"]] for one in sorted(found["offers"], key=lambda o: o["id"])
    )
    plan = found["verdict"]["plan"]
    assert (plan["advice"], plan["starts"]) == ("switch_now", "2027-03")
    assert costs(plan)["switch_now"] == pytest.approx(sum(mine[:2] + new[2:]), abs=0.05)


def test_an_offer_that_wins_only_on_its_first_months_has_that_as_its_first_catch():
    stepped = {
        "id": "stepped",
        "price": 0.11,
        "fee": 96,
        "terms_months": 3,
        "then": {"price": 0.35, "fee": 96},
    }
    found = answer(NO_MARKET, **HOME | on(0.095, "2027-09", DEAR, quotes=[QUOTE, stepped]))
    first = found["verdict"]["doubts"][0]
    assert (first["offer"], first["amount"]) == (
        "quote",
        pytest.approx(totals(found)["stepped"] - totals(found)["quote"]),
    )


def test_a_quotes_end_month_does_not_slide_with_its_start():
    dated = {"id": "dated", "price": 0.1, "fee": 96, "terms_end": "2027-06", "then": DEAR | {"price": 0.3}}
    plan, as_later = (
        verdict(on(0.095, "2027-09", DEAR, quotes=[quote]))["plan"]
        for quote in (dated, dated["then"] | {"id": "q"})
    )
    assert costs(plan)["switch_at_end"] == costs(as_later)["switch_at_end"] and plan["advice"] == "stay"


def test_a_few_euros_do_not_pay_for_an_exit_fee_of_unknown_size():
    clause = {"TIPOLOGIA_CONDIZIONE": "05", "DESCRIZIONE": "da definire", "LIMITANTE": "02"}
    advice = [
        verdict({"current": {"id": f"{VAT}/HELD", "terms_end": "2027-06"}}, market)["plan"]["advice"]
        for more in ({"CondizioniContrattuali": clause}, {})
        for market in [snapshot_of(record("HELD", **more), record("NEW", fee=85))]
    ]
    assert advice == ["switch_at_end", "switch_now"]


@pytest.mark.parametrize(
    ("supply", "scale", "is_doubted"), [(GAS, 4, True), ({}, 1, False)], ids=["gas", "fixed"]
)
def test_an_exit_fee_that_the_rules_do_not_allow_is_questioned(supply, scale, is_doubted):
    found = verdict(supply | on(0.19 * scale, exit_fee=200, quotes=[QUOTE | {"price": 0.16 * scale}]))
    assert (found["doubts"][0]["amount"] == 200) == is_doubted


def test_a_price_that_ends_with_the_period_still_has_its_day():
    assert "27 November 2027" in verdict(on(0.12, "2027-12", DEAR))["sentence"]


def test_the_two_plans_are_added_up():
    gas = {"annual": 1100} | on(
        0.38, "2027-03", {"price": 0.85, "fee": 150}, quotes=[QUOTE | {"price": 0.55}]
    )
    both = answer(
        NO_MARKET, **HOME | {"commodity": "both", "electricity": on(0.095, "2027-03", DEAR), "gas": gas}
    )
    assert both["combined"]["plan"] == {
        "offers": ["quote", "quote"],
        "total": pytest.approx(860.3 + 1423.84, abs=0.03),
        "saving_at_least": pytest.approx(201.14 + 233.21, abs=0.03),
    }


def test_staying_for_the_summer_is_not_called_a_good_renewal():
    asked = GAS | on(0.4, "2027-06", {"price": 0.95, "fee": 24}, quotes=[QUOTE | {"price": 0.55}])
    found = verdict(asked | {"as_of": "2026-08-10"})
    assert found["plan"]["advice"] == "stay" and "compare again before July 2027" in found["sentence"]


@pytest.mark.parametrize(
    ("request_", "path"),
    [
        (on(0.1, None, DEAR), "own_offers[0].terms_end"),
        (on(0.1, quotes=[QUOTE | {"then": DEAR}]), "own_offers[1].terms_months"),
        (on(0.1, "spring", DEAR), "own_offers[0].terms_end"),
        (on(0.1, "2027-03", DEAR | {"price": 230}), "own_offers[0].then.price"),
        (on(0.1, "2027-03", {"price": 0.2}), "own_offers[0].then.fee"),
        (holding("regulated-electricity", then=DEAR), "current.terms_end"),
        (holding(HYBRID, then=DEAR), "current.terms_end"),
        (on(0.1, "2027-03") | {"current": {"id": "mine", "then": DEAR}}, "current.then"),
    ],
)
def test_bad_later_terms_are_refused_at_their_field(request_, path):
    with pytest.raises(BadRequest) as refused:
        verdict(request_)
    assert [fault.where for fault in refused.value.faults] == [path]


def test_a_slip_in_the_letters_figures_makes_no_confident_headline():
    assert verdict(on(0.095, "2027-03", {"price": 0.23, "fee": 14}))["sentence"].startswith(
        "Check the figures"
    )


def test_a_what_if_prices_my_offer_with_its_later_terms():
    asked = HOME | on(0.095, "2027-03", {"price": 0.1, "fee": 96})
    changes = answer(NO_MARKET, **asked | {"changes": {"car": {"km": 10000}}})["changes"]
    assert changes["before"]["amount"] == pytest.approx(totals(answer(NO_MARKET, **asked))["mine"], abs=0.01)


ALL_IN = {"OFFERTA_ONNICOMPRENSIVA": "01"}


@pytest.mark.parametrize(("held", "new"), [({}, ALL_IN), (ALL_IN, {}), (ALL_IN, ALL_IN)])
def test_network_charges_are_paid_in_the_months_whose_offer_does_not_cover_them(held, new):
    market = snapshot_of(record("HELD", details=held), record("NEW", component(row(0.25)), details=new))
    current = {"id": f"{VAT}/HELD", "terms_end": "2027-04"}
    found = answer(market, **HOME | {"current": current})
    old, joined = (
        [m["amount"] for m in one["months"]] for one in sorted(found["offers"], key=lambda o: o["id"])[:2]
    )
    assert costs(found["verdict"]["plan"])["switch_at_end"] == pytest.approx(
        sum(old[:4] + joined[4:]), abs=0.05
    )
    with_a_letter, typed = (
        answer(market, **HOME | asked)
        for asked in ({"current": current | {"then": DEAR}}, {"own_offers": [DEAR | {"id": "later"}]})
    )
    later = next([m["amount"] for m in one["months"]] for one in typed["offers"] if one["id"] == "later")
    assert totals(with_a_letter)[current["id"]] == pytest.approx(sum(old[:4] + later[4:]), abs=0.05)


def test_a_timed_discount_runs_from_the_new_offers_own_first_month():
    plain, timed = (
        verdict(in_a_market(on(0.1, "2027-06")) | {"months": 24}, snapshot_of(record("A", **more)))["plan"]
        for more in ({}, {"Sconto": discount(120)})
    )
    assert costs(plain)["switch_at_end"] - costs(timed)["switch_at_end"] == pytest.approx(132)
