import pytest
from hypothesis import given

from offers.advice.decision import Decision, combine
from offers.advice.verdict import verdict_of
from offers.pricing.compare import Current
from offers.supply.commodity import Commodity
from tests.helpers import HYBRID, compared, gas_home, home, plain
from tests.strategies import households

MINE, BETTER = plain("mine", 0.2), plain("better", 0.19, fee=80)  # 51.70 apart, VAT included


@pytest.mark.parametrize(
    ("exit_fee", "outcome", "saving"),
    [(0, "switch", 51.7), (51.69, "switch", 0.01), (51.7, "stay", 0), (60, "stay", 8.3)],
)
def test_the_exit_fee_counts_against_the_saving(exit_fee, outcome, saving):
    verdict = verdict_of(compared(home(), MINE, BETTER, current=Current("mine", exit_fee=exit_fee)))
    assert (verdict.outcome, verdict.saving) == (outcome, saving)
    assert ("exit fee" in verdict.sentence.render("en")) == bool(exit_fee)


def test_the_reasons_are_the_largest_differences():
    verdict = verdict_of(compared(home(), MINE, BETTER, current=Current("mine")))
    assert [(reason.key, reason.saving) for reason in verdict.reasons] == [
        ("energy", 27),
        ("fees", 20),
        ("vat", 4.7),
    ]


def test_without_a_current_offer_the_baseline_is_the_next_that_can_be_signed():
    verdict = verdict_of(compared(home(2700, "hera_clima"), MINE, BETTER, HYBRID))
    assert (verdict.pick.offer.id, verdict.against.offer.id) == ("better", "mine")
    assert "about 50\N{NO-BREAK SPACE}€ less than the next one, “mine”" in verdict.sentence.render("en")


def test_a_requirement_is_named():
    assert verdict_of(compared(home())).outcome == "nothing_to_sign"
    assert [condition.key for condition in verdict_of(compared(home(2700, "vulnerable"))).rests_on] == [
        "vulnerable"
    ]


@given(households())
def test_what_cannot_be_signed_is_never_picked(household):
    comparison = compared(household)
    signable = [e for e in comparison.estimates if e.open and e.eligible]
    assert verdict_of(comparison).pick is min(signable, key=lambda e: e.total, default=None)


def test_both_supplies_add_up():
    light = Decision(compared(home(), MINE, BETTER, current=Current("mine", exit_fee=10)))
    gas = Decision(compared(gas_home(), plain("gas", 0.8, commodity=Commodity.GAS), current=Current("gas")))
    combined = combine([light, gas])
    assert combined.total == pytest.approx(light.verdict.pick.total + gas.verdict.pick.total)
    assert (combined.saving, combined.attainable) == (41.7, True)
    assert not combine([light, Decision(compared(gas_home()))]).attainable


def test_the_reasons_and_the_rest_add_up():
    verdict = verdict_of(
        compared(home(), plain("mine", 0.15, bonus=10), BETTER, current=Current("mine", exit_fee=30))
    )
    assert (
        sum(reason.saving for reason in verdict.reasons) + verdict.rest
        == pytest.approx(verdict.saving)
        != verdict.rest
    )


@pytest.mark.parametrize("slip", [{"fee": 1440}, {"price": 1.3}, {"price": 0.13, "indexed": True}])
def test_a_likely_slip_in_a_quote_is_warned_of(slip):
    assert [note.warning for note in compared(home(), plain(**slip)).estimates[0].notes].count(True) == 1
