"""What holds of every plan."""

import re
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comparator.compare.run import answer_request
from offers.pricing.contracts import Lineup
from offers.text import rounded
from tests.comparator.answers import answer, generated
from tests.comparator.planning import (
    NO_MARKET,
)
from tests.helpers import TODAY


@st.composite
def households(draw):
    commodity, months = draw(st.sampled_from(["electricity", "gas"])), draw(st.sampled_from([12, 12, 24, 36]))
    scale, index = (4, "PSV") if commodity == "gas" else (1, "PUN")
    fee = st.integers(30, 200)
    fixed = st.fixed_dictionaries({"price": st.floats(0.09 * scale, 0.26 * scale), "fee": fee})
    indexed = st.fixed_dictionaries(
        {"price": st.floats(0, 0.05 * scale), "fee": fee, "index": st.just(index)}
    )
    terms = fixed | indexed
    mine = draw(terms) | {"id": "mine", "terms_months": draw(st.integers(1, months + 2))}
    request = {
        "commodity": commodity,
        "months": months,
        "as_of": draw(st.dates(date(2026, 10, 1), date(2026, 12, 31))).isoformat(),
        "place": draw(st.sampled_from(["Roma", "Milano"])),
        "annual": draw(st.integers(100, 5000)),
        "own_offers": [
            mine | {"then": draw(terms)},
            draw(terms) | {"id": "quote", "bonus": draw(st.integers(0, 90))},
        ],
        "current": {"id": "mine", "exit_fee": draw(st.sampled_from([0, 0, 40, 150]))},
        "limit": 0,
    }
    return (
        generated(draw(st.integers(0, 3)), commodity, False) if draw(st.booleans()) else NO_MARKET
    ), request


def plan_for(snapshot, request):
    return answer_request(request, snapshot, TODAY).supplies[0].decision.plan


def with_mine(request, **changes):
    mine, quote = request["own_offers"]
    return request | {"own_offers": [mine | changes, quote]}


@given(households())
def test_a_courses_total_is_the_sum_of_the_months_of_its_terms_priced_alone(situation):
    _market, request = situation
    mine, quote = request["own_offers"]
    alone = [
        mine | {"terms_months": None, "then": None},
        mine["then"] | {"id": "later"},
        quote | {"bonus": 0},
    ]
    priced = answer_request(request | {"own_offers": alone}, NO_MARKET, TODAY).supplies[0].comparison
    first, later, new = (
        list(priced.estimate_of(name).bill.months.values()) for name in ("mine", "later", "quote")
    )
    kept, vat = mine["terms_months"], 1.22 if request["commodity"] == "gas" else 1.1
    found = {course.id: course.total for course in plan_for(NO_MARKET, request).courses}
    assert found["stay"] == pytest.approx(sum(first[:kept] + later[kept:]), abs=0.2)
    if "switch_at_end" in found:
        bonus = quote["bonus"] * vat * min(1, len(new[kept:]) / 12)
        assert found["switch_at_end"] == pytest.approx(sum(first[:kept] + new[kept:]) - bonus, abs=0.2)


@settings(max_examples=25)
@given(households())
def test_the_whole_market_priced_at_once_agrees_with_each_course_written_out(situation):
    contest = plan_for(*situation).contest
    courses = contest.leaders(5)
    written_out = Lineup([course.as_priced for course in courses]).totals(contest.setting)
    assert [course.total for course in courses] == pytest.approx(written_out, abs=0.006)
    assert [round(sum(line.amount for line in course.bill.lines), 2) for course in courses] == [
        round(sum(course.bill.months.values()), 2) for course in courses
    ]


@settings(max_examples=60)
@given(households(), st.booleans())
def test_the_advice_is_never_dearer_than_another_known_course(situation, has_a_letter):
    market, request = situation
    plan = plan_for(market, request if has_a_letter else with_mine(request, then=None))
    cheapest = min(course.total for course in plan.courses if course.total is not None)
    assert plan.advised.total - cheapest < (20 if plan.advice == "stay" else 0.001)


@given(households(), st.floats(0, 0.1), st.integers(0, 100))
def test_dearer_later_terms_never_make_staying_better(situation, per_unit, per_year):
    market, request = situation
    then = request["own_offers"][0]["then"]
    dearer = with_mine(
        request, then=then | {"price": then["price"] + per_unit, "fee": then["fee"] + per_year}
    )
    before, after = plan_for(market, request), plan_for(market, dearer)
    assert after.stay.total >= before.stay.total and after.saving >= before.saving
    assert after.advice != "stay" or before.advice == "stay"


@given(households())
def test_with_no_end_date_the_plan_agrees_with_the_verdict_from_twenty_euros(situation):
    market, request = situation
    decision = (
        answer_request(with_mine(request, terms_months=None, then=None), market, TODAY).supplies[0].decision
    )
    ruling, plan = decision.ruling, decision.plan
    if ruling.outcome == "switch" and ruling.saving >= 20:
        assert (plan.advice, plan.offer, plan.saving) == ("switch_now", ruling.pick, ruling.saving)
    else:
        assert (plan.advice, plan.saving) == ("stay", 0)


@settings(max_examples=25)
@given(households(), st.booleans())
def test_the_sentence_claims_no_more_than_the_plan(situation, has_a_letter):
    market, request = situation
    found = answer(market, **request if has_a_letter else with_mine(request, then=None))["verdict"]
    claimed = re.search(r"(?<!that )saves? (about|at least) ([\d,]+)", found["sentence"])
    if claimed and "whole year" not in found["sentence"]:
        amount, at_least = int(claimed[2].replace(",", "")), found["plan"]["saving_at_least"]
        assert at_least >= 20 and (
            amount == rounded(at_least) if claimed[1] == "about" else amount <= at_least
        )
    assert all(doubt["amount"] is None or doubt["amount"] >= 20 for doubt in found["doubts"])
