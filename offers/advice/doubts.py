"""What could overturn a verdict. Each doubt is the verdict tried again under one other assumption."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from offers.advice.contest import Contest
from offers.advice.unstated import WORTH_SAYING
from offers.advice.verdict import Outcome, Verdict, old_list_date
from offers.advice.wording import name_of, span_of
from offers.market.scenarios import CRISIS_YEAR, Scenario
from offers.pricing.charges import Group
from offers.pricing.conditions import DIRECT_DEBIT
from offers.pricing.estimate import Estimate
from offers.pricing.imported import DEBIT_ONLY
from offers.pricing.offer import Offer, Origin
from offers.pricing.rounding import to_euros
from offers.text import Text

USE_SWING = 0.4
# A discount will surely end, whereas a scenario may not come true, and a replay of 2022 least of all.
SCENARIO_WEIGHT, CRISIS_WEIGHT = 0.5, 0.2
PROMOTION_HORIZON = 24
_FIRST = math.inf  # for what limits the verdict itself


@dataclass(frozen=True, eq=False)
class Doubt:
    key: str
    text: Text
    weight: float
    amount: float | None = None  # the euros at stake
    offer: Estimate | None = None  # the one that would be better
    scenario: str | None = None
    day: date | None = None
    annual: float | None = None


class _Upset(NamedTuple):
    by: Estimate
    amount: float


def doubts_of(
    verdict: Verdict, contest: Contest, scenarios: Sequence[tuple[Scenario, Contest]]
) -> list[Doubt]:
    """Weightiest first."""
    found = [
        *_old_offers(verdict),
        *_unusual_price(verdict, contest),
        *_current_option(verdict),
    ]
    # With no current price left, nothing else explains why a cheaper-looking offer of one's own was passed over.
    terms_end = list(_terms_end(verdict, contest))
    found = terms_end + found if contest.known_months == 0 else found + terms_end
    if verdict.best:
        found += [
            *_wholesale_prices(verdict, scenarios),
            *_short_promotion(verdict, contest),
            *_estimated_use(verdict, contest),
            *_restriction(verdict, contest),
            *_exit_fee(verdict, contest),
        ]
    return sorted(found, key=lambda doubt: -doubt.weight)


def doubts_about_the_offer(verdict: Verdict, contest: Contest) -> list[Doubt]:
    """Only those that ask whether the pick can be had, and at that price. They need no other pricing."""
    restrictions = _restriction(verdict, contest) if verdict.best else ()
    found = (*_old_offers(verdict), *_unusual_price(verdict, contest), *restrictions)
    return [doubt for doubt in found if doubt.weight == _FIRST]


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
        "{who} would cost {amount:about} less than that one", "{who} costerebbe {amount:about} meno di quella"
    )
    if verdict.pick.is_current:
        text = Text(
            "{who} would cost {amount:about} less than yours",
            "{who} costerebbe {amount:about} meno della tua",
        )
    return text.format(who=who, amount=upset.amount)


def _old_offers(verdict: Verdict) -> Iterator[Doubt]:
    if verdict.best and (listed_on := old_list_date(verdict.best)):
        text = Text(
            "Our list dates from {day}. That offer may be gone, and newer ones are missing: check the Portale Offerte.",
            "Il nostro elenco è del {day}. L'offerta può non esserci più, e mancano le nuove: controlla sul Portale "
            "Offerte.",
        )
        yield Doubt("old_offers", text.format(day=listed_on), _FIRST, day=listed_on)


def _unusual_price(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    # Without a current offer, the runner-up's price cannot change the pick.
    decisive = (
        (verdict.pick,) if verdict.outcome is Outcome.CHEAPEST else (contest.comparison.held, verdict.best)
    )
    for estimate in filter(None, decisive):
        if warnings := contest.price_warnings(estimate):
            is_in_the_headline = estimate.offer.origin is Origin.OWN
            text = (
                Text("{warning}", "{warning}")
                if is_in_the_headline
                else Text("{name}: {warning}", "{name}: {warning}")
            )
            yield Doubt("unusual_price", text.format(name=estimate.offer.name, warning=warnings[0]), _FIRST)
            return


def _current_option(verdict: Verdict) -> Iterator[Doubt]:
    if (reading := verdict.depends_on) is None:
        return
    text = Text(
        "With {other}, switching would instead save {amount:about}. Which is yours?",
        "Con {other}, invece, cambiando risparmieresti {amount:about}. Qual è il tuo caso?",
    )
    if reading.gain <= 0:
        text = Text(
            "With {other}, switching would instead cost {amount:about} more. Which is yours?",
            "Con {other}, invece, cambiando spenderesti {amount:about} in più. Qual è il tuo caso?",
        )
    amount = abs(reading.gain)
    text = text.format(other=reading.describe(reading.contract), amount=amount)
    yield Doubt("current_option", text, _FIRST, amount, verdict.against)


def _terms_end(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    held, months = contest.comparison.held, contest.known_months
    if held is None or months is None:
        return
    if months == 0:
        ended = Text(
            "Your price ends before these months begin, so we claim no saving. Ask your supplier for the new price, "
            "and enter that.",
            "Il tuo prezzo scade prima di questi mesi, quindi non indichiamo un risparmio. Chiedi al venditore il "
            "nuovo prezzo e inseriscilo.",
        )
        yield Doubt("current_terms_end", ended, _FIRST)
        return
    text = Text(
        "Your price ends in {last:month}. Later months are only assumed, so we count no saving for them.",
        "Il tuo prezzo scade a fine {last:month}. I mesi dopo sono solo un'ipotesi: non ne contiamo il risparmio.",
    )
    loss = to_euros(verdict.best.total + contest.exit_fee - held.total) if verdict.best else 0
    if verdict.outcome is Outcome.SWITCH and loss >= WORTH_SAYING:
        text = Text(
            "Your price ends in {last:month}. If it carried on, yours would cost {amount:about} less {span}.",
            "Il tuo prezzo scade a fine {last:month}. Se proseguisse, la tua costerebbe {amount:about} in meno {span}.",
        ).format(last=held.last_month, amount=loss, span=span_of(contest.setting.household.months))
        yield Doubt("current_terms_end", text, _FIRST, loss, held, day=held.last_month)
    else:
        yield Doubt("current_terms_end", text.format(last=held.last_month), _FIRST, day=held.last_month)


def _wholesale_prices(verdict: Verdict, scenarios: Sequence[tuple[Scenario, Contest]]) -> Iterator[Doubt]:
    upsets = [(scenario, upset) for scenario, contest in scenarios if (upset := _upset(verdict, contest))]
    if not upsets:
        return

    def is_crisis(scenario: Scenario) -> bool:
        return scenario.key == str(CRISIS_YEAR)

    scenario, upset = max(
        upsets, key=lambda one: (not is_crisis(one[0]), one[1].by.is_current, one[1].amount)
    )
    text = Text("{supposing}, {then}.", "{supposing}, {then}.")
    text = text.format(supposing=scenario.supposing, then=_would_cost_less(upset, verdict))
    weight = upset.amount * (CRISIS_WEIGHT if is_crisis(scenario) else SCENARIO_WEIGHT)
    yield Doubt("wholesale_prices", text, weight, upset.amount, upset.by, scenario=scenario.key)


def _short_promotion(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    household = contest.setting.household
    # Someone told to stay until their price ends will choose afresh then.
    if household.months >= PROMOTION_HORIZON or (verdict.outcome is Outcome.STAY and verdict.known_months):
        return
    longer = Contest(
        contest.comparison, contest.setting.for_household(replace(household, months=PROMOTION_HORIZON))
    )
    if verdict.outcome is Outcome.STAY and longer.known_months is not None:
        return
    if upset := _upset(verdict, longer, may_stay=longer.known_months is None):
        assert verdict.pick is not None
        text = Text("Over two years, {then}.", "Su due anni, {then}.")
        if _has_short_discount(verdict.pick):
            text = Text(
                "Its discount does not last: over two years, {then}.",
                "Il suo sconto non dura: su due anni, {then}.",
            )
        yield Doubt(
            "short_promotion",
            text.format(then=_would_cost_less(upset, verdict)),
            upset.amount,
            upset.amount,
            upset.by,
        )


def _has_short_discount(estimate: Estimate) -> bool:
    return any(
        charge.group is Group.DISCOUNTS and (charge.basis.stops_after or math.inf) < PROMOTION_HORIZON
        for charge, _sums in estimate.items
    )


def uses_to_try(annual: float) -> tuple[float, float]:
    return round(annual * (1 - USE_SWING)), round(annual * (1 + USE_SWING))


def _estimated_use(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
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
            "Il tuo consumo è solo una stima, e così questi importi. Il dato vero è in bolletta.",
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


def _restriction(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    pick, comparison = verdict.pick, contest.comparison
    if pick is None or pick.is_current:
        return

    def unmet(offer: Offer) -> list[Text]:
        pays_by_debit = DIRECT_DEBIT.key in comparison.household.conditions
        found = [what for what in offer.restrictions if not (what == DEBIT_ONLY and pays_by_debit)]
        if comparison.filters.min_months and offer.terms_months is None:
            found.append(
                Text("it does not state how long its terms hold.", "non indica la durata delle condizioni.")
            )
        return found

    if restrictions := unmet(pick.offer):
        text = Text("Check before you sign – {what}", "Da verificare prima di firmare – {what}")
        # A restriction can rule the offer out, unless it is only about how one pays.
        weight = None if restrictions == [DEBIT_ONLY] else _FIRST
        other = contest.cheapest_that(lambda offer: not unmet(offer))
        yield _with_way_out("restriction", text.format(what=restrictions[0]), pick, other, weight)


def _exit_fee(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    pick, held, saving = verdict.pick, contest.comparison.held, verdict.saving or 0
    assert pick is not None
    if verdict.outcome is Outcome.STAY:
        if contest.exit_fee and (amount := to_euros(contest.exit_fee - saving)) >= WORTH_SAYING:
            text = Text(
                "Only your exit fee tips it: without that, switching would save {amount:about}. Ask when it lapses.",
                "Decide il costo di recesso: senza, cambiando risparmieresti {amount:about}. Chiedi quando decade.",
            )
            yield Doubt("exit_fee", text.format(amount=amount), amount, amount, verdict.against)
    elif verdict.outcome is Outcome.SWITCH and held and held.offer.has_exit_fee and not contest.exit_fee:
        text = Text(
            "Your offer charges for leaving early, and we do not know how much. Above {amount:about}, stay.",
            "La tua offerta prevede un costo di recesso, e non sappiamo quanto. Se supera {amount:about}, resta.",
        )
        yield Doubt("exit_fee", text.format(amount=saving), _FIRST, saving, held)
    elif pick.offer.has_exit_fee:
        text = Text("It charges for leaving early.", "Prevede un costo per il recesso anticipato.")
        yield _with_way_out(
            "exit_fee", text, pick, contest.cheapest_that(lambda offer: not offer.has_exit_fee)
        )


def _with_way_out(
    key: str, text: Text, pick: Estimate, other: Estimate | None, weight: float | None = None
) -> Doubt:
    """Adds the cheapest offer that is free of the catch."""
    if other is None:
        return Doubt(key, text, weight or WORTH_SAYING)
    amount = to_euros(other.total - pick.total)
    way_out = Text(
        "To avoid that catch, {name} costs {amount:about} more.",
        "Per evitare questo limite, {name} costa {amount:about} in più.",
    )
    if not amount:
        way_out = Text(
            "To avoid that catch, {name} costs the same.", "Per evitare questo limite, {name} costa uguale."
        )
    # A supplier's words may lack their full stop.
    stop = " " if text.render("en").endswith((".", "!", "?", "…")) else ". "
    text = Text.joined([text, way_out.format(name=name_of(other.offer, pick.offer), amount=amount)], stop)
    return Doubt(key, text, weight or amount, amount, other)
