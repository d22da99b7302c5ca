"""A bill's regulated lines beside what they should be. One is called wrong only if nothing about it is assumed."""

import math
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from offers.documents import check_words as words
from offers.documents.regulated import Due, Standing, due_in, vat_standing
from offers.market.snapshot import Market
from offers.pricing.charges import Group, Measure
from offers.pricing.rounding import to_euros
from offers.pricing.thresholds import FREE_UP_TO_KW, SMALL_SUPPLY_KW
from offers.readers.pdf.said import Billed, Quota
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.text import Text

ROUNDING_A_MONTH = 0.0201  # EUR: suppliers merge or round their components in several ways
MUNICIPAL_FEE_A_MONTH = 0.5  # EUR at most; some towns add one to the gas network's fixed part
_SHARED = (Group.NETWORK, Group.SYSTEM)
_UNCONFIRMED_FOR_CONDOMINIUMS = Text(
    "we get another amount, but no published one confirms our rules for condominiums.",
    "a noi risulta un altro importo, ma nessun dato pubblicato conferma le nostre regole per i condomini.",
)


class CheckOutcome(StrEnum):
    AGREES = "agrees"
    DIFFERS = "differs"
    NOT_CHECKED = "not_checked"


class LineKey(StrEnum):
    """Which regulated line of a bill this is. The values go in links, so they never change."""

    ON_USE = "use"
    FIXED = "fixed"
    POWER = "power"
    SHARED = "network"  # the three above together
    EXCISE = "excise"
    GAS_TAXES = "gas-taxes"
    VAT = "vat"
    TAXES = "taxes"  # excise and VAT together


LABELS = {
    LineKey.ON_USE: words.ON_USE,
    LineKey.FIXED: words.FIXED,
    LineKey.POWER: words.POWER,
    LineKey.SHARED: words.SHARED,
    LineKey.EXCISE: words.EXCISE,
    LineKey.GAS_TAXES: words.GAS_TAXES,
    LineKey.VAT: words.VAT,
    LineKey.TAXES: words.TAXES,
}


class CheckedLine(NamedTuple):
    key: LineKey
    billed: float
    right: float | None  # None: we lack its rates
    outcome: CheckOutcome
    reason: Text | None = None  # why it is not checked

    @property
    def label(self) -> Text:
        return LABELS[self.key]

    @property
    def difference(self) -> float:
        return to_euros(self.billed - self.right) if self.right is not None else 0


class LineChecker:
    """Works out a bill's regulated lines, given the gas used earlier in the year (`start`, in Smc)."""

    def __init__(self, bill: Billed, household: Household, market: Market, start: float) -> None:
        assert bill.period is not None and bill.use is not None
        self.bill, self.period, self.household, self.rates = bill, bill.period, household, market.rates
        self.is_gas, self.slack = bill.commodity is Commodity.GAS, ROUNDING_A_MONTH * len(bill.period.months)
        parts = {month: bill.period.share_of(month) for month in bill.period.months}
        self.due: list[Due] = []
        self.rates_per_unit: set[float] = set()
        before = start
        for month, part in parts.items():
            known = bill.use_by_month.get(month)
            use = sum(known.values()) if known else bill.use * part / sum(parts.values())
            before = before if self.is_gas and (month.month > 1 or month == min(parts)) else 0
            due = list(due_in(household, market, month, use, before, part))
            on_use = sum(one.net for one in due if one.group in _SHARED and one.measure is Measure.ENERGY)
            self.rates_per_unit.add(round(on_use / use, 9) if use else 0)
            self.due += due
            before += use

    def checked_lines(self) -> Iterator[CheckedLine]:
        yield from self._shared_lines()
        receipt, taxes = self.bill.receipt, self.bill.taxes
        assert receipt.taxes is not None
        due = self._due((Group.TAXES,))
        key = LineKey.GAS_TAXES if self.is_gas else LineKey.EXCISE
        if taxes.excise is not None and taxes.vat is not None:
            yield self._line(key, taxes.excise, due, self._doubt_about_excise())
            yield self._vat_line(taxes.vat, taxes.excise)
            return
        # With no tax table read, the receipt's one figure can still agree.
        excise = to_euros(sum(one.net for one in due)) if self._standing(due) < Standing.LACKING else math.nan
        vat = self._vat_line(receipt.taxes - excise, excise)
        right = None if vat.right is None else to_euros(excise + vat.right)
        agrees = right is not None and abs(receipt.taxes - right) <= 2 * self.slack
        reason = None if agrees else words.NO_RATES if right is None else words.TAXES_UNREAD
        yield CheckedLine(
            LineKey.TAXES,
            receipt.taxes,
            right,
            CheckOutcome.AGREES if agrees else CheckOutcome.NOT_CHECKED,
            reason,
        )

    def _due(self, groups: Sequence[Group], measures: Sequence[Measure] = tuple(Measure)) -> list[Due]:
        return [one for one in self.due if one.group in groups and one.measure in measures]

    def _blocks(self) -> Iterator[tuple[LineKey, Quota, tuple[Measure, ...]]]:
        receipt = self.bill.receipt
        blocks = (
            (LineKey.ON_USE, receipt.on_use, (Measure.ENERGY,)),
            (LineKey.FIXED, receipt.fixed, (Measure.TIME,)),
            (LineKey.POWER, receipt.power, (Measure.POWER,)),
            (LineKey.SHARED, receipt.summary, tuple(Measure)),
        )
        return ((key, quota, measures) for key, quota, measures in blocks if quota)

    def _shared_lines(self) -> list[CheckedLine]:
        lines = []
        for key, quota, measures in self._blocks():
            due = self._due(_SHARED, measures)
            excess = quota.regulated - sum(one.net for one in due)
            doubt = self._doubt_about_months() if Measure.ENERGY in measures else None
            if Measure.ENERGY in measures and self.is_gas and "pcs" not in self.bill.facts:
                doubt = words.FACTS_UNREAD  # transport is charged by the calorific value
            if Measure.TIME in measures or Measure.POWER in measures:
                doubt = doubt or self._doubt_about_fixed_parts(excess)
            lines.append(self._line(key, quota.regulated, due, doubt))
        # A supplier may file a charge under another row, which costs the household nothing.
        if all(line.right is not None for line in lines):
            whole = self._line(LineKey.SHARED, sum(line.billed for line in lines), self._due(_SHARED), None)
            if whole.outcome is CheckOutcome.AGREES and any(
                line.outcome is CheckOutcome.DIFFERS for line in lines
            ):
                return [whole]
        return lines

    def _doubt_about_months(self) -> Text | None:
        """Why the line on use may be off. Each month's use matters if rates change, or depend on the amount."""
        if self.bill.use_by_month:
            return None
        return words.MONTHS_UNKNOWN if self.is_gas or len(self.rates_per_unit) > 1 else None

    def _doubt_about_fixed_parts(self, excess: float) -> Text | None:
        fixed = self.bill.receipt.fixed
        months = len(self.period.months)
        if not self.period.is_whole_months or (fixed and fixed.quantity not in (None, months)):
            return words.PART_OF_A_MONTH
        if self.is_gas and "meter_class" not in self.bill.facts:
            return words.FACTS_UNREAD
        return words.MUNICIPAL_FEE if self.is_gas and 0 < excess <= MUNICIPAL_FEE_A_MONTH * months else None

    def _doubt_about_excise(self) -> Text | None:
        household, place = self.household, self.household.place
        if self.is_gas:
            assert place is not None
            if place.reduced_excise is None or place.climate_zone_assumed:
                return words.ASSUMED_RATES
            return None if self.bill.use_by_month else words.MONTHS_UNKNOWN
        if not household.resident or household.power_kw > FREE_UP_TO_KW:
            return None
        if not self.period.is_whole_months:
            return words.PART_OF_A_MONTH
        if household.power_kw <= SMALL_SUPPLY_KW:
            return words.ASSUMED_RATES
        return None if self.bill.use_by_month else words.MONTHS_UNKNOWN

    @staticmethod
    def _standing(due: Sequence[Due]) -> Standing:
        return max(one.standing for one in due)

    def _line(self, key: LineKey, billed: float, due: Sequence[Due], doubt: Text | None) -> CheckedLine:
        standing = self._standing(due)
        if standing is Standing.LACKING:
            return CheckedLine(key, billed, None, CheckOutcome.NOT_CHECKED, words.NO_RATES)
        # Rounded component by component, as most bills are, or as a whole.
        ways = ([one.net for one in due], [one.unadjusted for one in due])
        readings = [total for amounts in ways for total in (sum(map(to_euros, amounts)), sum(amounts))]
        right = min(map(to_euros, readings), key=lambda amount: abs(amount - billed))
        return self._judged(key, billed, right, words.ASSUMED_RATES if standing else doubt)

    def _judged(self, key: LineKey, billed: float, right: float, doubt: Text | None) -> CheckedLine:
        billed = to_euros(billed)
        if abs(billed - right) <= self.slack:
            return CheckedLine(key, billed, right, CheckOutcome.AGREES)
        if self.household.customer is Customer.CONDOMINIUM:
            doubt = doubt or _UNCONFIRMED_FOR_CONDOMINIUMS
        return CheckedLine(
            key, billed, right, CheckOutcome.NOT_CHECKED if doubt else CheckOutcome.DIFFERS, doubt
        )

    def _vat_rate(self, groups: Sequence[Group], measures: Sequence[Measure]) -> float:
        due = self._due(groups, measures)
        net = sum(one.net for one in due)
        if abs(net) < 1e-9:
            return 0 if Group.SALES in groups else self._vat_rate((Group.SALES,), measures)
        return sum(one.vat for one in due) / net

    def _vat_line(self, billed: float, excise: float) -> CheckedLine:
        """The VAT on the amounts as billed, so that another line's fault is not counted twice."""
        receipt = self.bill.receipt
        standing = max(vat_standing(self.household, self.rates, month) for month in self.period.months)
        if standing is Standing.LACKING or math.isnan(excise):
            return CheckedLine(LineKey.VAT, billed, None, CheckOutcome.NOT_CHECKED, words.NO_RATES)
        standard = self._vat_rate((Group.SALES,), (Measure.TIME,))
        vat = excise * self._vat_rate((Group.TAXES,), (Measure.ENERGY,)) - receipt.relief * standard
        for _, quota, measures in self._blocks():
            vat += quota.regulated * self._vat_rate(_SHARED, measures)
            vat += quota.sales.value * self._vat_rate((Group.SALES,), measures) if quota.sales else 0
        if math.isnan(vat):
            return CheckedLine(LineKey.VAT, billed, None, CheckOutcome.NOT_CHECKED, words.NO_RATES)
        # Other items may bear VAT or not.
        readings = (vat, vat + (receipt.other or 0) * standard)
        right = min(map(to_euros, readings), key=lambda amount: abs(amount - billed))
        doubt = words.ASSUMED_RATES if standing else None
        if receipt.other != 0 or (self.is_gas and (receipt.summary or len(self.period.months) > 1)):
            doubt = words.VAT_BASE_UNKNOWN
        return self._judged(LineKey.VAT, billed, right, doubt)
