"""Checks the part of a bill that no supplier sets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from offers.documents import check_words as words
from offers.documents._checking.lines import CheckedLine, CheckOutcome, LineChecker, LineKey
from offers.market.snapshot import Market
from offers.pricing.rounding import to_euros
from offers.pricing.thresholds import GAS_BRACKETS
from offers.readers._pictures.said import Pictured, Unconfirmed
from offers.readers.pdf.said import Billed
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.text import Refused, Text

_MOST_STARTS = 80  # each takes a pass of the engine for every month billed
_RESTING_ON = {
    "power_kw": tuple(LineKey),
    "pcs": (LineKey.ON_USE, LineKey.SHARED),
    "meter_class": (LineKey.FIXED, LineKey.SHARED),
}
_MAY_BE_MISREAD = Text(
    "a picture does not let us be sure of every figure. The bill's PDF would.",
    "da una foto non possiamo essere certi di ogni cifra. Serve il PDF della bolletta.",
)


@dataclass(frozen=True)
class BillCheck:
    lines: tuple[CheckedLine, ...] = ()
    obstacle: Text | None = None  # to checking any of it

    @property
    def outcome(self) -> CheckOutcome:
        outcomes = {line.outcome for line in self.lines}
        if CheckOutcome.DIFFERS in outcomes:
            return CheckOutcome.DIFFERS
        return CheckOutcome.AGREES if outcomes == {CheckOutcome.AGREES} else CheckOutcome.NOT_CHECKED

    @property
    def wrong_lines(self) -> list[CheckedLine]:
        return [line for line in self.lines if line.outcome is CheckOutcome.DIFFERS]

    @property
    def difference(self) -> float | None:
        """The euros billed less those due, before VAT; the VAT's own, if only that is wrong."""
        if self.outcome is CheckOutcome.NOT_CHECKED:
            return None
        before_vat = [line for line in self.wrong_lines if line.key is not LineKey.VAT]
        return to_euros(sum(line.difference for line in before_vat or self.wrong_lines))

    @property
    def sentence(self) -> Text:
        if self.outcome is CheckOutcome.AGREES:
            return words.TO_THE_ROUNDING if any(line.difference for line in self.lines) else words.TO_THE_CENT
        if self.outcome is CheckOutcome.DIFFERS:
            return Text.joined([words.difference(line.label, line.difference) for line in self.wrong_lines])
        reason = self.obstacle or next(line.reason for line in self.lines if line.reason)
        some_agree = any(line.outcome is CheckOutcome.AGREES for line in self.lines)
        return (words.IN_PART if some_agree else words.NOT_CHECKED).format(reason=reason)


def check_regulated(bill: Billed, household: Household, market: Market) -> BillCheck:
    """The bill's network and system charges, excise and VAT, checked. `household` holds the bill's facts."""
    check = _checked(bill, household, market)
    if not (isinstance(bill, Pictured) and check.wrong_lines):
        return check
    misread = set(_may_be_misread(bill, check, household, market))
    return BillCheck(
        tuple(
            line._replace(outcome=CheckOutcome.NOT_CHECKED, reason=_MAY_BE_MISREAD)
            if line.outcome is CheckOutcome.DIFFERS and line.key in misread
            else line
            for line in check.lines
        )
    )


def _may_be_misread(
    bill: Pictured, check: BillCheck, household: Household, market: Market
) -> Iterator[LineKey]:
    """The lines that rest on something of a picture that nothing bears out."""
    if not bill.is_borne_out:
        yield from LineKey
    for name, keys in _RESTING_ON.items():
        if isinstance(bill.facts.get(name), Unconfirmed):
            yield from keys
    if bill.commodity is Commodity.ELECTRICITY:  # a lost "non" makes a resident of anyone
        otherwise = _checked(bill, replace(household, resident=not household.resident), market)
        yield from {line.key for line in check.wrong_lines} - {line.key for line in otherwise.wrong_lines}


def _checked(bill: Billed, household: Household, market: Market) -> BillCheck:
    if obstacle := _obstacle(bill):
        return BillCheck(obstacle=obstacle)
    try:
        checks = [
            BillCheck(tuple(LineChecker(bill, household, market, start).checked_lines()))
            for start in _starts(bill)
        ]
    except Refused:
        return BillCheck(obstacle=words.NO_RATES_FOR_THE_PLACE)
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
    needed = ("place",) if is_gas else ("power_kw", "customer" if "customer" in bill.facts else "resident")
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
    return list(dict.fromkeys(start for start in (*edges, *crossing) if start >= 0))[:_MOST_STARTS]


def _likeliest(checks: Sequence[BillCheck]) -> BillCheck:
    """The check that agrees most. A line stays wrong only if the bill shows its place in the brackets."""

    def agreeing(check: BillCheck) -> int:
        return sum(line.outcome is CheckOutcome.AGREES for line in check.lines)

    most = max(map(agreeing, checks))
    best = [check for check in checks if agreeing(check) == most]
    chosen = min(best, key=lambda check: sum(abs(line.difference) for line in check.lines))
    is_placed = len(checks) == 1 or any(
        line.outcome is CheckOutcome.AGREES
        and line.key in (LineKey.ON_USE, LineKey.SHARED, LineKey.GAS_TAXES)
        for line in chosen.lines
    )

    def is_sure(line: CheckedLine) -> bool:
        is_the_same = all(line in check.lines for check in best)
        return is_the_same and (is_placed or line.key is LineKey.FIXED)

    return BillCheck(
        tuple(
            line._replace(outcome=CheckOutcome.NOT_CHECKED, reason=words.BRACKETS_UNKNOWN)
            if line.outcome is CheckOutcome.DIFFERS and not is_sure(line)
            else line
            for line in chosen.lines
        )
    )
