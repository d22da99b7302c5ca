"""The answer as JSON. These types are also its OpenAPI description."""

from typing import Any

from typing_extensions import TypedDict

from comparator.language import say
from comparator.request.advice import AdviceJson, LeverJson, advice_json, lever_json
from comparator.request.run import Answer, SupplyAnswer
from offers.pricing.charges import Group
from offers.pricing.compare import Estimate


class LineJson(TypedDict):
    group: str
    label: str
    quantity: float
    unit: str
    rate: float
    amount: float


class MonthJson(TypedDict):
    month: str
    amount: float


class AlternativeJson(TypedDict):
    options: dict[str, Any]
    total: float


class OfferJson(TypedDict):
    id: str
    name: str
    supplier: str
    kind: str
    eligible: bool
    open: bool
    current: bool
    obstacles: list[str]
    total: float
    sales: float
    discounts: float
    network: float
    system: float
    taxes: float
    vat: float
    per_year: float
    per_month: float
    lines: list[LineJson]
    months: list[MonthJson]
    options: dict[str, Any]
    alternatives: list[AlternativeJson]
    levers: list[LeverJson]
    notes: list[str]


class NotPricedJson(TypedDict):
    id: str
    reason: str


class SetApartJson(OfferJson):
    reason: str


class SupplyJson(AdviceJson):
    commodity: str
    as_of: str
    annual: float
    offers: list[OfferJson]
    not_priced: list[NotPricedJson]
    set_apart: list[SetApartJson]
    notes: list[str]
    rates_out_of_date_from: str | None


class CombinedJson(TypedDict):
    offers: list[str]
    total: float
    attainable: bool
    current_total: float | None
    saving: float | None


class BothJson(TypedDict):
    electricity: SupplyJson
    gas: SupplyJson
    combined: CombinedJson | None


class ErrorsJson(TypedDict):
    errors: dict[str, list[str]]


def answer_json(answer: Answer) -> SupplyJson | BothJson:
    if len(answer.supplies) == 1:
        return _supply(answer.supplies[0])
    electricity, gas = map(_supply, answer.supplies)
    both: BothJson = {"electricity": electricity, "gas": gas, "combined": None}
    if combined := answer.combined:
        both["combined"] = {
            "offers": [part.offer.id for part in combined.parts],
            "total": combined.total,
            "attainable": combined.attainable,
            "current_total": combined.current_total,
            "saving": combined.saving,
        }
    return both


def _supply(supply: SupplyAnswer) -> SupplyJson:
    comparison, household = supply.comparison, supply.household
    out_of_date = comparison.provenance.out_of_date_from
    return {
        "commodity": household.commodity,
        "as_of": household.as_of.isoformat(),
        "annual": household.annual,
        "offers": [_offer(estimate, supply) for estimate in comparison.estimates],
        "not_priced": [{"id": name, "reason": say(reason)} for name, _, reason in supply.not_priced],
        "set_apart": [],
        "notes": [say(note.text) for note in supply.notes],
        "rates_out_of_date_from": out_of_date.isoformat() if out_of_date else None,
        **advice_json(supply.decision),
    }


def _offer(estimate: Estimate, supply: SupplyAnswer) -> OfferJson:
    offer, bill = estimate.offer, estimate.bill
    return {
        "id": offer.id,
        "name": say(offer.name),
        "supplier": offer.supplier,
        "kind": offer.kind,
        "eligible": estimate.eligible,
        "open": estimate.open,
        "current": estimate.is_current,
        "obstacles": [say(reason) for reason in estimate.obstacles],
        "total": bill.total,
        "sales": bill.groups[Group.SALES],
        "discounts": bill.groups[Group.DISCOUNTS],
        "network": bill.groups[Group.NETWORK],
        "system": bill.groups[Group.SYSTEM],
        "taxes": bill.groups[Group.TAXES],
        "vat": bill.groups[Group.VAT],
        "per_year": round(bill.per_year, 2),
        "per_month": round(bill.per_month, 2),
        "lines": [
            {
                "group": line.group,
                "label": say(line.label),
                "quantity": round(line.quantity, 6),
                "unit": line.unit,
                "rate": round(line.rate, 9),
                "amount": line.amount,
            }
            for line in bill.lines
        ],
        "months": [{"month": f"{month:%Y-%m}", "amount": amount} for month, amount in bill.months.items()],
        "options": dict(estimate.contract.choice),
        "alternatives": [
            {"options": dict(choice), "total": total} for choice, total in estimate.alternatives
        ],
        "levers": [lever_json(lever) for lever in supply.decision.levers.get(offer.id, ())],
        "notes": [say(note.text) for note in estimate.notes],
    }
