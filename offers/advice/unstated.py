"""What the household did not say about its current contract, and whether that decides the advice."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from offers._keyed import Key, key_of
from offers.advice.contest import Contest, cost_of_joining, cost_of_staying, known_months
from offers.pricing.contracts import Contract, Lineup, Variants
from offers.pricing.engine import Costs
from offers.pricing.estimate import Estimate
from offers.pricing.options import Option
from offers.pricing.rounding import to_euros
from offers.text import Text

WORTH_SAYING = 20.0  # euros: a smaller catch changes nobody's mind
_MONTHS_RUN = Text(
    "a contract {count} {count:month|months} old", "un contratto in corso da {count} {count:mese|mesi}"
)
_ONE_MONTH_RUN = Text("a contract one month old", "un contratto in corso da un mese")
_JUST_SIGNED = Text("a contract just signed", "un contratto appena firmato")
_SAME_WORDS = Text("{label} {value}", "{label} {value}")


@dataclass(frozen=True, eq=False)
class OtherReading:
    """A contract that the household may really hold, and with which the advice turns round."""

    assumed: Contract
    contract: Contract
    gain: float  # of switching, with that contract

    @property
    def options(self) -> list[Option]:
        """The options in which the two contracts differ."""
        ours, theirs = self.assumed.choice, self.contract.choice
        return [
            option for option in self.contract.offer.options() if ours[option.name] != theirs[option.name]
        ]

    @property
    def differs_in_age(self) -> bool:
        return self.contract.months_run != self.assumed.months_run

    def describe(self, contract: Contract) -> Text:
        parts = [_value_of(option, contract) for option in self.options]
        if self.differs_in_age:
            count = contract.months_run
            parts.append({0: _JUST_SIGNED, 1: _ONE_MONTH_RUN}.get(count) or _MONTHS_RUN.format(count=count))
        return Text.joined(parts, ", ")


def _value_of(option: Option, contract: Contract) -> Text:
    value = option.values[contract.choice[option.name]]
    if key_of(value) is Key.NAMES_ITS_OPTION:
        return value
    return _SAME_WORDS.format(label=option.label, value=value)


def _has_other_readings(held: Estimate) -> bool:
    return bool(held.alternatives) or held.months_run_assumed


def other_reading(contest: Contest, best: Estimate) -> OtherReading | None:
    """The contract, if any, with which the advice turns round.

    Of several, it is the one that differs least from what we assumed; then the one with most at stake.
    """
    held = contest.comparison.held
    if held is None or not _has_other_readings(held):
        return None
    switching_pays = contest.gain(best) >= WORTH_SAYING
    turning = [
        reading
        for reading in _readings(contest, held, best)
        if (reading.gain > 0) != switching_pays and abs(reading.gain) >= WORTH_SAYING
    ]
    return min(turning, key=lambda r: (r.differs_in_age, len(r.options), -abs(r.gain)), default=None)


def _readings(contest: Contest, held: Estimate, best: Estimate) -> Iterator[OtherReading]:
    household, assumed = contest.setting.household, held.contract.months_run
    entries = [held.variants]
    if held.months_run_assumed:
        # One month ends a joining bonus, twelve the first-year discounts, and the terms' length the price.
        older = sorted(age for age in {1, 12, held.offer.terms_months or 0} if age > assumed)
        entries += [Variants.of(replace(held.asked, months_run=age), household) for age in older]
    lineup = Lineup(entries)
    costs = Costs(lineup.table, contest.setting)
    for row, contract in enumerate(lineup.variants):
        if not math.isnan(costs.totals[row]):
            months = known_months(contract, household)
            gap = cost_of_staying(costs, row, months) - cost_of_joining(best.costs, best.row, months)
            yield OtherReading(held.contract, contract, to_euros(gap - contest.exit_fee))
