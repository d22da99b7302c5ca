"""Doubts that come from holding the contest again: at other wholesale prices, over two years, at other uses."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from offers.advice._doubts.doubt import Doubt
from offers.advice.contest import Contest
from offers.advice.unstated import WORTH_SAYING
from offers.advice.verdict import Outcome, Verdict
from offers.advice.wording import name_of
from offers.market.scenarios import CRISIS_YEAR, Scenario
from offers.pricing.charges import Group
from offers.pricing.estimate import Estimate
from offers.text import Text

USE_SWING = 0.4  # how far a guessed use may be off, as a share
# A discount will surely end, whereas a scenario may not come true, and a replay of 2022 least of all.
SCENARIO_WEIGHT, CRISIS_WEIGHT = 0.5, 0.2
PROMOTION_HORIZON = 24  # months: long enough for a first-year discount to have ended
_OVER = {24: Text("two years", "due anni"), 36: Text("three years", "tre anni")}


class _Upset(NamedTuple):
    by: Estimate
    amount: float


def _upset(verdict: Verdict, contest: Contest, *, may_stay: bool = True) -> _Upset | None:
    """The offer that beats the verdict's pick in this contest. Turning a switch into a loss matters most."""
    assert verdict.pick is not None
    held, winner = contest.comparison.held, contest.winner
    if winner is None:
        return None
    if verdict.outcome is Outcome.STAY:
        upsets = [_Upset(winner, contest.gain(winner))]
    else:
        upsets = [_Upset(winner, round(contest.total(verdict.pick) - contest.total(winner), 2))]
        if verdict.outcome is Outcome.SWITCH and held and may_stay:
            upsets.insert(0, _Upset(held, -contest.gain(verdict.pick)))
    return next((upset for upset in upsets if upset.amount >= WORTH_SAYING), None)


def _would_cost_less(upset: _Upset, verdict: Verdict) -> Text:
    assert verdict.pick is not None
    who = (
        Text("your own offer", "la tua offerta")
        if upset.by.is_current
        else name_of(upset.by.offer, verdict.pick.offer)
    )
    text = Text(
        "{who} would cost {amount:about} less than that one",
        "{who} costerebbe {amount:about} in meno di quella consigliata",
    )
    if verdict.pick.is_current:
        text = Text(
            "{who} would cost {amount:about} less than yours",
            "{who} costerebbe {amount:about} in meno della tua",
        )
    return text.format(who=who, amount=upset.amount)


def wholesale_prices(verdict: Verdict, scenarios: Sequence[tuple[Scenario, Contest]]) -> Iterator[Doubt]:
    def is_crisis(scenario: Scenario) -> bool:
        return scenario.key == str(CRISIS_YEAR)

    def upsets_in(*, crisis: bool) -> list[tuple[Scenario, _Upset]]:
        tried = ((one, _upset(verdict, contest)) for one, contest in scenarios if is_crisis(one) == crisis)
        return [(one, upset) for one, upset in tried if upset]

    if not (upsets := upsets_in(crisis=False) or upsets_in(crisis=True)):
        return
    scenario, upset = max(upsets, key=lambda one: (one[1].by.is_current, one[1].amount))
    text = Text("{supposing}, {then}.", "{supposing}, {then}.")
    text = text.format(supposing=scenario.supposing, then=_would_cost_less(upset, verdict))
    weight = upset.amount * (CRISIS_WEIGHT if is_crisis(scenario) else SCENARIO_WEIGHT)
    yield Doubt("wholesale_prices", text, weight, upset.amount, upset.by, scenario=scenario.key)


def short_promotion(
    verdict: Verdict, contest: Contest, horizon: int = PROMOTION_HORIZON, *, may_stay: bool = True
) -> Iterator[Doubt]:
    """Whether another offer wins over `horizon` months. Without `may_stay`, the current one is not among them."""
    household = contest.setting.household
    # Someone told to stay until their price ends will choose afresh then.
    if household.months >= horizon or (verdict.outcome is Outcome.STAY and verdict.known_months):
        return
    longer = contest._in(contest.setting.for_household(replace(household, months=horizon)))
    if verdict.outcome is Outcome.STAY and longer.known_months is not None:
        return
    upset = _upset(verdict, longer, may_stay=may_stay and longer.known_months is None)
    # A gain too small to switch for is no larger for being counted twice.
    least = WORTH_SAYING * (horizon / 12 if verdict.outcome is Outcome.STAY else 1)
    if upset and upset.amount >= least:
        assert verdict.pick is not None
        text = Text("Over {years}, {then}.", "Su {years}, {then}.")
        if _has_short_discount(verdict.pick):
            text = Text(
                "Its discount does not last: over {years}, {then}.",
                "Lo sconto è temporaneo: su {years}, {then}.",
            )
        text = text.format(years=_OVER[horizon], then=_would_cost_less(upset, verdict))
        yield Doubt("short_promotion", text, upset.amount, upset.amount, upset.by)


def _has_short_discount(estimate: Estimate) -> bool:
    return any(
        charge.group is Group.DISCOUNTS and (charge.basis.stops_after or math.inf) < PROMOTION_HORIZON
        for charge, _sums in estimate.items
    )


def uses_to_try(annual: float) -> tuple[float, float]:
    return round(annual * (1 - USE_SWING)), round(annual * (1 + USE_SWING))


def estimated_use(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    comparison, household = contest.comparison, contest.setting.household
    if not household.use_is_estimated:
        return
    upsets = [
        (annual, upset)
        for annual in uses_to_try(household.annual)
        if (upset := _upset_at_use(verdict, contest, annual))
    ]
    if not upsets:
        text = Text(
            "Your use is only an estimate, and so are these amounts. A bill gives the real figure.",
            "Consumo e importi sono solo stime. Il consumo reale è in bolletta.",
        )
        saving = verdict.saving if comparison.held else 0
        yield Doubt("estimated_use", text, USE_SWING * (saving or 0))
        return
    annual, upset = max(upsets, key=lambda one: one[1].amount)
    text = Text(
        "Your use is only an estimate. At {annual} {unit} a year, {then}.",
        "Il tuo consumo è solo una stima. Con {annual} {unit} l'anno, {then}.",
    ).format(annual=annual, unit=household.commodity.unit, then=_would_cost_less(upset, verdict))
    yield Doubt("estimated_use", text, upset.amount, upset.amount, upset.by, annual=annual)


def _upset_at_use(verdict: Verdict, contest: Contest, annual: float) -> _Upset | None:
    assert verdict.pick is not None
    other = contest.comparison.at_use(annual)
    pick = other.estimate_of(verdict.pick.offer.id)
    upset = _upset(replace(verdict, pick=pick), Contest(other)) if pick else None
    by = contest.comparison.estimate_of(upset.by.offer.id) if upset else None
    return _Upset(by, upset.amount) if upset and by else None
