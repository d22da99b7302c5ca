"""What the real delays of a switch, and the end of the new price, do to the advice."""

from datetime import date

import pytest

from comparator.compare.run import answer_request
from offers.advice.reminder import reminder_of
from tests.comparator.answers import answer
from tests.comparator.planning import DEAR, GAS, HOME, NO_MARKET, QUOTE, STG, costs, holding, on, verdict
from tests.helpers import TODAY

GAS_QUOTE = [QUOTE | {"price": 0.55}]


def doubt(found, key):
    return next((one for one in found["doubts"] if one["key"] == key), None)


def months_of(request, offer_id):
    offers = answer(NO_MARKET, **HOME | request)["offers"]
    return [month["amount"] for one in offers if one["id"] == offer_id for month in one["months"]]


def test_a_switch_that_gains_only_in_months_out_of_its_reach_is_not_advised():
    request = GAS | on(1.2, "2027-02", {"price": 0.45, "fee": 96}, quotes=GAS_QUOTE)
    mine, quote = months_of(request, "mine"), months_of(request, "quote")
    assert sum(quote) < sum(mine) - 100
    plan = verdict(request)["plan"]
    assert plan["advice"] == "stay"
    assert costs(plan)["switch_now"] == pytest.approx(sum(mine[:2] + quote[2:]), abs=0.05)


@pytest.mark.parametrize(("as_of", "missed"), [("2026-12-20", 1), ("2026-12-21", 2)])
def test_at_least_counts_no_month_before_gas_could_start(as_of, missed):
    request = GAS | on(1.2, "2027-03", quotes=GAS_QUOTE) | {"as_of": as_of}
    gains = [a - b for a, b in zip(months_of(request, "mine"), months_of(request, "quote"), strict=True)]
    found = verdict(request)
    claimed = int(found["sentence"].partition("at least ")[2].split()[0])
    assert sum(gains[missed:3]) - 10 <= claimed <= sum(gains[missed:3])
    assert doubt(found, "late_start")["amount"] == pytest.approx(sum(gains[:missed]), abs=0.05)


@pytest.mark.parametrize(("exit_fee", "needs_haste"), [(100, True), (20, False)])
def test_an_exit_fee_that_pays_only_with_a_quick_start_says_so(exit_fee, needs_haste):
    found = verdict(on(0.31, "2027-03", DEAR, exit_fee=exit_fee))
    assert found["plan"]["advice"] == "switch_now"
    assert bool(doubt(found, "late_start")) == needs_haste


def test_a_switch_for_now_still_has_its_last_day():
    found = verdict(on(0.22, "2027-03", DEAR))
    assert found["plan"]["advice"] == "switch_now" and "25 February 2027" in found["sentence"]
    good_renewal = verdict(on(0.3, "2027-06", {"price": 0.15, "fee": 96}))
    assert good_renewal["plan"]["advice"] == "switch_now" and "sign by" not in good_renewal["sentence"]


@pytest.mark.parametrize("request_", [holding(STG), on(0.095, "2027-03", DEAR)], ids=["service", "letter"])
def test_the_last_day_to_sign_holds_in_the_last_month(request_):
    in_time, late = (verdict(request_ | {"as_of": day})["sentence"] for day in ("2027-03-11", "2027-03-12"))
    assert "11 March 2027" in in_time and "cannot be avoided" not in in_time
    assert "11 March 2027" not in late and "cannot be avoided" in late
    decision = (
        answer_request(
            HOME | request_ | {"commodity": "electricity", "annual": 2700, "as_of": "2027-03-02"},
            NO_MARKET,
            TODAY,
        )
        .supplies[0]
        .decision
    )
    assert reminder_of(decision.ruling, decision.comparison, date(2027, 3, 2)).day == date(2027, 3, 3)


def test_a_saving_after_the_new_price_has_ended_is_the_catch():
    request = on(0.25, quotes=[QUOTE | {"terms_months": 12}]) | {"months": 24}
    later = sum(months_of(request, "mine")[12:]) - sum(months_of(request, "quote")[12:])
    assert verdict(request)["doubts"][0]["amount"] == pytest.approx(later, abs=0.1)
    assert not doubt(
        verdict(on(0.25, quotes=[QUOTE | {"terms_months": 24}]) | {"months": 24}), "price_assumed"
    )


def test_with_nothing_to_sign_the_price_to_beat_is_the_renewals():
    found = answer(NO_MARKET, **HOME | on(0.095, "2027-03", {"price": 0.21, "fee": 120}, quotes=()))
    assert found["price_to_beat"]["price"] == pytest.approx(0.21, abs=0.0001)
    assert "25 February 2027" in doubt(found["verdict"], "current_terms_end")["text"]


def test_a_price_that_still_runs_is_never_said_to_have_ended():
    found = verdict(GAS | on(0.575, "2027-04", {"price": 0.7, "fee": 0}, quotes=GAS_QUOTE))
    totals = costs(found["plan"])
    assert totals["switch_now"] < totals["stay"] < totals["switch_at_end"]
    assert found["sentence"].startswith("Switch now, or by 20 March 2027")
