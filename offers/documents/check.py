"""Checks the part of a bill that no supplier sets."""

from collections.abc import Sequence
from dataclasses import dataclass

from offers.documents import check_words as words
from offers.documents.lines import Checking, Line, Outcome
from offers.market.snapshot import Market
from offers.pricing.rounding import to_euros
from offers.pricing.thresholds import GAS_BRACKETS
from offers.readers.pdf.said import Billed
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.text import Refused, Text


@dataclass(frozen=True)
class Check:
    lines: tuple[Line, ...] = ()
    obstacle: Text | None = None  # to checking any of it

    @property
    def outcome(self) -> Outcome:
        outcomes = {line.outcome for line in self.lines}
        if Outcome.DIFFERS in outcomes:
            return Outcome.DIFFERS
        return Outcome.AGREES if outcomes == {Outcome.AGREES} else Outcome.NOT_CHECKED

    @property
    def wrong_lines(self) -> list[Line]:
        return [line for line in self.lines if line.outcome is Outcome.DIFFERS]

    @property
    def difference(self) -> float | None:
        """Billed less right, before VAT; the VAT's own, if only that is wrong."""
        if self.outcome is Outcome.NOT_CHECKED:
            return None
        before_vat = [line for line in self.wrong_lines if line.label != words.VAT]
        return to_euros(sum(line.difference for line in before_vat or self.wrong_lines))

    @property
    def sentence(self) -> Text:
        if self.outcome is Outcome.AGREES:
            return words.TO_THE_ROUNDING if any(line.difference for line in self.lines) else words.TO_THE_CENT
        if self.outcome is Outcome.DIFFERS:
            return Text.joined([words.difference(line.label, line.difference) for line in self.wrong_lines])
        reason = self.obstacle or next(line.reason for line in self.lines if line.reason)
        some_agree = any(line.outcome is Outcome.AGREES for line in self.lines)
        return (words.IN_PART if some_agree else words.NOT_CHECKED).format(reason=reason)


def check_bill(bill: Billed, household: Household, market: Market) -> Check:
    """`household` holds the supply's facts as the bill gives them."""
    if obstacle := _obstacle(bill):
        return Check(obstacle=obstacle)
    try:
        checks = [Check(tuple(Checking(bill, household, market, start).lines())) for start in _starts(bill)]
    except Refused:
        return Check(obstacle=words.NO_RATES_FOR_THE_PLACE)
    return _likeliest(checks) if bill.commodity is Commodity.GAS else checks[0]


def _obstacle(bill: Billed) -> Text | None:
    receipt, is_gas = bill.receipt, bill.commodity is Commodity.GAS
    if receipt.recalculates:
        return words.RECALCULATION
    if bill.is_estimated:
        return words.ESTIMATED
    has_every_block = receipt.summary or (receipt.on_use and receipt.fixed and (receipt.power or is_gas))
    if not has_every_block or bill.use is None or bill.period is None or receipt.taxes is None:
        return words.UNREAD
    needed = ("place",) if is_gas else ("power_kw", "resident")
    return None if all(name in bill.facts for name in needed) else words.FACTS_UNREAD


def _starts(bill: Billed) -> list[float]:
    """The gas that may have been used earlier in the year. Only its place among the brackets matters."""
    assert bill.period is not None and bill.use is not None
    if bill.commodity is Commodity.ELECTRICITY or (bill.period.first.month, bill.period.first.day) == (1, 1):
        return [0]
    edges = [edge for edge in GAS_BRACKETS[:-2] if edge is not None]
    taxed = bill.taxes.taxed_quantities
    # The excise rows show how much fell before an edge; over several months, with the months before it.
    by_month = [sum(split.values()) for split in bill.use_by_month.values()]
    earlier = [sum(by_month[:count]) for count in range(len(by_month))] or [0]
    crossing = [
        edge - part - months for edge in edges for part in taxed for months in earlier if part < bill.use
    ]
    crossing += [edge - (bill.use - above) for edge in edges for above in taxed if above < bill.use]
    return list(dict.fromkeys(start for start in (*edges, *crossing) if start >= 0))[:80]


def _likeliest(checks: Sequence[Check]) -> Check:
    """The bill gets the benefit of the doubt; and to be called wrong, it must show its place in the brackets."""

    def agreeing(check: Check) -> int:
        return sum(line.outcome is Outcome.AGREES for line in check.lines)

    most = max(map(agreeing, checks))
    best = [check for check in checks if agreeing(check) == most]
    chosen = min(best, key=lambda check: sum(abs(line.difference) for line in check.lines))
    is_placed = len(checks) == 1 or any(
        line.outcome is Outcome.AGREES and line.label in (words.ON_USE, words.SHARED, words.GAS_TAXES)
        for line in chosen.lines
    )

    def is_sure(line: Line) -> bool:
        is_the_same = all(line in check.lines for check in best)
        return is_the_same and (is_placed or line.label == words.FIXED)

    return Check(
        tuple(
            line._replace(outcome=Outcome.NOT_CHECKED, reason=words.BRACKETS_UNKNOWN)
            if line.outcome is Outcome.DIFFERS and not is_sure(line)
            else line
            for line in chosen.lines
        )
    )
