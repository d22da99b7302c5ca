from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given

from offers.advice.decision import Decision
from offers.pricing.compare import Current
from offers.supply.household import Customer, Meter, Profile
from tests.helpers import HYBRID, PLACET, SM4RT, compared, gas_home, home, plain, priced
from tests.strategies import households


def findings(household, offer, **more):
    levers = Decision(compared(household, offer, **more)).levers[offer]
    return {finding.key: finding.amount for lever in levers for finding in lever.findings}


def test_scenarios_move_an_indexed_offer_and_leave_a_fixed_one():
    decision = Decision(
        compared(home(1000), plain("fixed"), plain("indexed", 0.07, indexed=True), index={"PUN": 0.1})
    )
    totals = decision.risk.totals
    assert set(totals["fixed"]) == {priced(home(1000), plain()).total}
    base, down, up, *_ = totals["indexed"]
    assert (down - base, up - base) == pytest.approx((-36.3, 36.3), abs=0.011)
    assert "depends on wholesale prices" in decision.risk.sureness(decision.verdict).render("en")


@given(households())
def test_a_break_even_fed_back_makes_the_totals_agree(household):
    household, kind = household.using(max(household.annual, 1000)), {"commodity": household.commodity}
    offers = (
        plain("fixed", 0.3, **kind),
        plain("indexed", 0.02, indexed=True, fee=70, **kind),
        HYBRID,
        SM4RT,
    )
    found = Decision(compared(household, *offers)).break_evens
    assert found
    for even in found:
        at, above = (
            {
                e.offer.id: e.total
                for e in compared(household, *offers, index={household.commodity.index_name: level}).estimates
            }
            for level in (even.level, even.level + 0.002)
        )
        low, high = even.cheaper_below.offer.id, even.cheaper_above.offer.id
        assert at[low] == pytest.approx(at[high], abs=0.05)
        assert above[high] <= above[low]


def test_the_outlook_agrees_with_longer_comparisons_and_marks_the_overtake():
    teaser, steady = plain("teaser", fee=160, bonus=102, terms_months=12), plain("steady")
    outlook = Decision(compared(home(), teaser, steady)).outlook
    assert outlook.courses[0].at_horizons == tuple(priced(home(months=n), teaser).total for n in (12, 24, 36))
    assert [course.terms_end_after for course in outlook.courses] == [12, None]
    assert [(o.month, o.cheaper.offer.id) for o in outlook.overtakes] == [(date(2028, 9, 1), "steady")]


def test_two_offers_cross_where_the_fee_equals_the_price_gap():
    usage = Decision(compared(home(), plain("low fee", 0.22, fee=43), plain("low price", 0.2))).usage
    assert [(c.annual, c.cheaper_below.offer.id) for c in usage.crossovers] == [(2850, "low fee")]


def test_hybrids_class_steps_show():
    usage = Decision(compared(home(), HYBRID)).usage
    by_use = dict(zip(usage.annual, usage.totals[HYBRID], strict=True))
    assert all(by_use[edge + 1] < by_use[edge] - 10 for edge in (1000, 2000, 3000, 4000, 6000))
    assert by_use[2700] == priced(home(), HYBRID).total


def test_sm4rts_levers():
    household = home(profile=Profile.TYPICAL)
    found = findings(household, SM4RT, options={SM4RT: {"window_start": 2}})
    night, old_meter = (
        priced(household, SM4RT, {"window_start": 2}),
        replace(household, meter=Meter.FIRST_GENERATION),
    )
    assert found["best_window"] == priced(household, SM4RT).total
    assert found["preset_window"] == priced(household, SM4RT, {"window_start": 18}).total
    assert found["meter_2g"] == pytest.approx(priced(old_meter, SM4RT).total - night.total)
    outside = 2700 + night.bill.groups["discounts"] / 0.09845
    assert found["shift"] == pytest.approx(0.1 * outside * 0.09845 * 1.1, abs=0.02)
    assert found["hera_product"] == 22
    assert findings(old_meter, SM4RT)["meter_2g"] == pytest.approx(
        priced(old_meter, SM4RT).total - found["best_window"]
    )
    assert findings(household, SM4RT, current=Current(SM4RT, 20)) == {}


def test_hybrids_profiles():
    found = findings(home(), HYBRID)
    assert [found[f"profile_{p}"] for p in "ML"] == [
        priced(home(), HYBRID, {"profile": p}).total for p in "ML"
    ]


def test_a_condominiums_levers():
    block = gas_home(5000, customer=Customer.CONDOMINIUM, dwellings=2, shared_by=8)
    assert findings(block, PLACET) == pytest.approx(
        {"direct_debit+e_bill": 14.64, "per_dwelling": priced(block, PLACET).total / 8}, abs=0.011
    )
