"""One row of the engine's costs, written out as an itemised bill."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from offers.pricing.charges import Group, Measure
from offers.pricing.engine import Costs, Item
from offers.pricing.rounding import share_cents, to_cents
from offers.pricing.setting import Setting
from offers.pricing.vat import vat_rule
from offers.text import Text

_UNITS = {Measure.TIME: "year", Measure.POWER: "kW-year", Measure.ONCE: "once"}
_NOTHING = 1e-9


@dataclass(frozen=True)
class Line:
    """Quantity x rate = amount, to the cent. A rate that varies is its weighted mean."""

    group: Group
    label: Text
    quantity: float
    unit: str
    rate: float
    amount: float


@dataclass(frozen=True)
class Bill:
    total: float
    groups: dict[Group, float]
    lines: tuple[Line, ...]
    months: dict[date, float]


class _Exact(NamedTuple):
    """A line before its amount is rounded."""

    group: Group
    label: Text
    quantity: float
    unit: str
    rate: float
    amount: float


def itemise(costs: Costs, row: int) -> Bill:
    items = [*costs.own_items(row), *costs.regulated_items(row)]
    exact = [*_charge_lines(items, costs.setting), *_vat_lines(items, costs.setting)]
    by_group = {group: [line for line in exact if line.group is group] for group in Group}
    total = to_cents(costs.totals[row])
    group_cents = _group_cents(items, costs.totals[row])
    rounded = [
        Line(line.group, line.label, line.quantity, line.unit, line.rate, cents / 100)
        for lines, share in zip(by_group.values(), group_cents, strict=True)
        for line, cents in zip(lines, share_cents(share, [line.amount for line in lines]), strict=True)
    ]
    month_cents = share_cents(total, costs.monthly(row).tolist())
    return Bill(
        total=total / 100,
        groups={group: cents / 100 for group, cents in zip(Group, group_cents, strict=True)},
        lines=tuple(rounded),
        months={month: cents / 100 for month, cents in zip(costs.setting.period, month_cents, strict=True)},
    )


def group_totals(costs: Costs, row: int) -> dict[Group, float]:
    shares = _group_cents([*costs.own_items(row), *costs.regulated_items(row)], costs.totals[row])
    return {group: cents / 100 for group, cents in zip(Group, shares, strict=True)}


def _group_cents(items: list[Item], total: float) -> list[int]:
    amounts = dict.fromkeys(Group, 0.0)
    for charge, sums in items:
        amounts[charge.group] += charge.rate * sums.net
    amounts[Group.VAT] = total - sum(amounts.values())
    # Rounded by themselves, the parts that no supplier sets come to the same cent in every bill.
    regulated = [amounts[group] for group in (Group.NETWORK, Group.SYSTEM, Group.TAXES)]
    network, system, taxes = share_cents(to_cents(sum(regulated)), regulated)
    rest = to_cents(total) - network - system - taxes
    sales, discounts, vat = share_cents(
        rest, [amounts[Group.SALES], amounts[Group.DISCOUNTS], amounts[Group.VAT]]
    )
    return [sales, discounts, network, system, taxes, vat]


def _charge_lines(items: list[Item], setting: Setting) -> list[_Exact]:
    """Charges with one label and one quantity make a single line."""
    amounts: dict[tuple[Group, Text, float, str], float] = {}
    for charge, sums in items:
        unit = _UNITS.get(charge.basis.measure, setting.household.commodity.unit)
        key = (charge.group, charge.label, round(sums.quantity, 9), unit)
        amounts[key] = amounts.get(key, 0) + charge.rate * sums.net
    return [
        _Exact(group, label, quantity, unit, amount / quantity, amount)
        for (group, label, quantity, unit), amount in amounts.items()
        if quantity and abs(amount) > _NOTHING
    ]


def _vat_lines(items: list[Item], setting: Setting) -> list[_Exact]:
    rule = vat_rule(setting)
    taxable = (
        (rule.reduced, sum(charge.rate * sums.at_reduced_vat for charge, sums in items)),
        (rule.standard, sum(charge.rate * sums.at_standard_vat for charge, sums in items)),
    )
    label = Text("VAT at {percent}%", "IVA {percent:to}%")
    return [
        _Exact(Group.VAT, label.format(percent=rate * 100), base, "EUR", rate, base * rate)
        for rate, base in taxable
        if abs(base) > _NOTHING
    ]
