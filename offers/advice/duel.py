"""One offer beside another: the difference between them over time, at other uses, and at other prices."""

import math
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from offers.advice.contest import Contest, cost_of_joining, cost_of_staying, fee_for_taking, known_months
from offers.advice.outlook import HORIZONS, Outlook, outlook_of
from offers.advice.risk import BreakEven, Risk, break_evens, risk_of
from offers.advice.usage import Usage, usage_of
from offers.market.scenarios import SWING
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin
from offers.pricing.rounding import in_euros, to_euros
from offers.text import Text

LOWEST_CHANGE, HIGHEST_CHANGE = -50, 100  # of wholesale prices, in percent
_CHEAPER, _DEARER = Text("cheaper", "meno cara"), Text("dearer", "più cara")
_GAP = Text("{amount:about} {word}", "{word} di {amount:about}")
_SAME_COST = Text("no different", "alla pari")


@dataclass(frozen=True)
class Difference:
    """What the offer saves against the other at each point; zero is the break-even."""

    sentence: Text
    points: tuple[float, ...] = ()  # none, where a chart would be a level line
    savings: tuple[float, ...] = ()
    here: float | None = None  # the point that the comparison is made at


@dataclass(frozen=True, eq=False)
class Duel:
    offer: Estimate
    other: Estimate
    exit_fee: float = 0  # of whichever is the current offer

    @property
    def pair(self) -> tuple[Estimate, Estimate]:
        return self.offer, self.other

    @property
    def fee_to_pay(self) -> float:
        return fee_for_taking(self.offer, self.other, self.exit_fee)

    @cached_property
    def current_price_ends(self) -> date | None:
        """The last month of the current offer's price, if the period goes on into terms that are not known."""
        held = next((estimate for estimate in self.pair if estimate.is_current), None)
        if held is None or held.contract._knows_later_terms(household := held.costs.setting.household):
            return None
        return None if known_months(held.contract, household) is None else held.last_month

    @cached_property
    def while_known(self) -> Text | None:
        """If the current price ends early, the difference up to then: the one that the verdict gives."""
        held, rival = sorted(self.pair, key=lambda estimate: not estimate.is_current)
        if not self.current_price_ends:
            return None
        months = known_months(held.contract, held.costs.setting.household)
        if not months:
            return Text(
                "Your price has ended, so all your figures here are only assumed.",
                "Il tuo prezzo è scaduto, quindi qui tutti i tuoi importi sono solo un'ipotesi.",
            )
        staying, joining = (
            cost_of_staying(held.costs, held.row, months),
            cost_of_joining(rival.costs, rival.row, months),
        )
        gain = to_euros(staying - joining - self.exit_fee)
        return Text(
            "Up to {last:month}, when your price ends, it is {gap}. All that follows supposes that your price "
            "carries on.",
            "Fino a {last:month}, quando scade il tuo prezzo, è {gap}. Il resto vale solo se il tuo prezzo viene "
            "prorogato.",
        ).format(last=self.current_price_ends, gap=_gap(gain if rival is self.offer else -gain))

    @cached_property
    def outlook(self) -> Outlook:
        return outlook_of(self.pair, self.offer.costs.setting)

    @cached_property
    def over_time(self) -> Difference | None:
        """The points are months from now."""
        courses = self.outlook.courses
        if len(courses) < 2:
            return None
        gaps = np.array(courses[1].cumulative) - courses[0].cumulative - self.fee_to_pay
        savings = (-self.fee_to_pay + 0.0, *in_euros(gaps))
        sentence = Text(
            "It is {first} after a year, and {last} after three.",
            "È {first} dopo un anno e {last} dopo tre.",
        ).format(first=_gap(savings[HORIZONS[0]]), last=_gap(savings[HORIZONS[-1]]))
        if self.sure_months < HORIZONS[-1]:
            assumed = Text(
                "Prices past month {count} are assumed.",
                "Dopo {count} {count:mese|mesi} i prezzi sono un'ipotesi.",
            )
            if not self.sure_months:
                assumed = Text("Your new price is only assumed.", "Il tuo nuovo prezzo è solo un'ipotesi.")
            sentence = Text.joined([sentence, assumed.format(count=self.sure_months)])
        return Difference(sentence, tuple(range(len(savings))), savings)

    @property
    def sure_months(self) -> int:
        """For how long the terms of both hold, within the three years."""
        household = self.offer.costs.setting.household
        ends = (
            e.months_left for e in self.pair if e.months_left or not e.contract._knows_later_terms(household)
        )
        return min([HORIZONS[-1], *(months for months in ends if months is not None)])

    @cached_property
    def usage(self) -> Usage:
        return usage_of(self.pair, self.offer.costs.setting, abs(self.fee_to_pay))

    @cached_property
    def by_use(self) -> Difference | None:
        """The points are yearly uses, within the limits that both offers are sold for."""
        usage, household = self.usage, self.offer.costs.setting.household
        if len(usage.totals) < 2:
            return None
        uses = np.array(usage.annual)
        sold = np.ones(len(uses), dtype=bool)
        for low, high in usage.limits.values():
            sold &= (low <= uses) & (uses <= high)
        if sold.sum() < 2 or not sold[usage.annual.index(household.annual)]:
            return None
        ours, theirs = (np.array(usage.totals[estimate.offer.id]) for estimate in self.pair)
        points, savings = uses[sold].tolist(), in_euros((theirs - ours - self.fee_to_pay)[sold])
        sentence = self._use_sentence(savings, household.annual).format(
            word=_CHEAPER if _is_ahead(points, savings, household.annual) else _DEARER,
            low=max((c.annual for c in usage.crossovers if c.annual < household.annual), default=points[0]),
            high=min(
                (c.annual for c in usage.crossovers if c.annual >= household.annual), default=points[-1]
            ),
            unit=household.commodity.unit,
        )
        return Difference(sentence, tuple(points), tuple(savings), household.annual)

    def _use_sentence(self, savings: list[float], annual: float) -> Text:
        if not any(savings):
            return Text("They cost the same at any use.", "Stesso costo con ogni consumo.")
        turns = [crossover.annual for crossover in self.usage.crossovers]
        below, above = any(turn < annual for turn in turns), any(turn >= annual for turn in turns)
        if below and above:
            return Text(
                "It is {word} between about {low:0} and {high:0} {unit} a year.",
                "È {word} tra circa {low:0} e {high:0} {unit} l'anno.",
            )
        if below:
            return Text(
                "It is {word} above about {low:0} {unit} a year.",
                "È {word} oltre circa {low:0} {unit} l'anno.",
            )
        if above:
            return Text(
                "It is {word} below about {high:0} {unit} a year.",
                "È {word} fino a circa {high:0} {unit} l'anno.",
            )
        return Text(
            "It is {word} at any use from {low:0} to {high:0} {unit} a year.",
            "È {word} per ogni consumo tra {low:0} e {high:0} {unit} l'anno.",
        )

    @cached_property
    def risk(self) -> Risk:
        return risk_of(self.pair, self.offer.costs.setting)

    @cached_property
    def break_evens(self) -> list[BreakEven]:
        return break_evens(self.pair, self.offer.costs.setting, abs(self.fee_to_pay))

    @cached_property
    def by_wholesale_price(self) -> Difference:
        """The points are changes, in percent, to the wholesale prices that the comparison assumes."""
        keys = [scenario.key for scenario in self.risk.scenarios]
        ours, theirs = (self.risk.totals[estimate.offer.id] for estimate in self.pair)
        saving, when_up = (theirs[at] - ours[at] - self.fee_to_pay for at in (0, keys.index("up")))
        slope = (when_up - saving) / (100 * SWING)  # every total is a straight line in the index
        if len({*ours}) == len({*theirs}) == 1:
            return Difference(
                Text(
                    "Both prices are fixed, so the difference holds.",
                    "Sono due prezzi fissi: la differenza non cambia.",
                )
            )
        points = (LOWEST_CHANGE, 0, HIGHEST_CHANGE)
        savings = tuple(round(saving + slope * change, 2) for change in points)
        if abs(slope * HIGHEST_CHANGE) < 1:
            return Difference(
                Text(
                    "Both follow wholesale prices alike, so the difference holds.",
                    "Seguono allo stesso modo i prezzi all'ingrosso: la differenza non cambia.",
                )
            )
        turn = -saving / slope
        sentence = _wholesale_sentence(turn).format(
            word=_CHEAPER if saving > 0 else _DEARER, percent=max(1, math.floor(abs(turn)))
        )
        return Difference(sentence, points, savings, here=0)


def duel_of(estimate: Estimate, contest: Contest) -> Duel | None:
    """An offer beside the current one; else beside the cheapest that can be signed; else beside any other."""
    comparison = contest.comparison
    rest = sorted(comparison.named, key=lambda named: named.offer.origin is Origin.REGULATED)
    for other in (comparison.held, *contest.leaders(2), *rest):
        if other and other is not estimate:
            return Duel(estimate, other, contest.exit_fee)
    return None


def _gap(saving: float) -> Text:
    return _GAP.format(amount=abs(saving), word=_CHEAPER if saving > 0 else _DEARER) if saving else _SAME_COST


def _is_ahead(points: list[float], savings: list[float], annual: float) -> bool:
    """At that use or, if the two tie there, at the nearest one below it where they do not."""
    by_distance = sorted(
        zip(points, savings, strict=True), key=lambda one: (one[0] > annual, abs(one[0] - annual))
    )
    return next((saving > 0 for _use, saving in by_distance if saving), False)


def _wholesale_sentence(turn: float) -> Text:
    if not LOWEST_CHANGE < turn < HIGHEST_CHANGE:
        return Text(
            "It is {word} whether wholesale prices halve or double.",
            "È {word} anche se i prezzi all'ingrosso si dimezzano o raddoppiano.",
        )
    if turn > 0:
        return Text(
            "It is {word} unless wholesale prices turn out over {percent}% higher than we assume.",
            "È {word}, a meno che i prezzi all'ingrosso non superino la nostra ipotesi di oltre {percent:the}%.",
        )
    return Text(
        "It is {word} unless wholesale prices turn out over {percent}% lower than we assume.",
        "È {word}, a meno che i prezzi all'ingrosso non scendano di oltre {percent:the}% sotto la nostra ipotesi.",
    )
