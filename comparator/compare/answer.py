"""The answer as JSON. These types are also its OpenAPI description."""

from collections.abc import Sequence
from typing import Any, NotRequired

from django.utils.translation import gettext as _
from typing_extensions import TypedDict

from comparator.compare.advice import AdviceJson, LeverJson, advice_json, lever_json
from comparator.compare.run import Answer, SupplyAnswer
from comparator.compare.what_if import ChangesJson, changes_json
from comparator.language import in_one_language, say
from offers.pricing.charges import Group
from offers.pricing.estimate import Estimate
from offers.pricing.imported import ImportedOffer
from offers.text import Note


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


class ListingJson(TypedDict):
    code: str
    link: str
    exit_fee: bool
    restrictions: list[str]
    reserved_for: str | None
    description: str
    listed_on: str | None


class OfferJson(TypedDict):
    id: str
    name: str
    supplier: str
    origin: str
    kind: str
    source: str
    closes_on: str | None
    terms_months: int | None
    green: bool
    listing: ListingJson | None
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
    one_off: float
    per_year: float
    per_month: float
    lines: list[LineJson]
    months: list[MonthJson]
    options: dict[str, Any]
    alternatives: list[AlternativeJson]
    levers: list[LeverJson]
    notes: list[str]
    warnings: list[str]


class NotPricedJson(TypedDict):
    id: str
    reason: str


class SetApartJson(OfferJson):
    reason: str


class MarketJson(TypedDict):
    dates: list[str]
    signable: int
    matching: int
    reserved: int
    set_apart: int
    not_priced: int
    median: float | None
    cheaper_than_current: int | None


class SupplyJson(AdviceJson):
    commodity: str
    as_of: str
    annual: float
    offers: list[OfferJson]
    not_priced: list[NotPricedJson]
    set_apart: list[SetApartJson]
    market: MarketJson | None
    notes: list[str]
    warnings: list[str]
    rates_out_of_date_from: str | None
    changes: NotRequired[ChangesJson]  # only at the top level


class OneSupplierJson(TypedDict):
    offers: list[str]
    total: float
    confirmed: bool


class CombinedPlanJson(TypedDict):
    offers: list[str]
    total: float
    saving_at_least: float


class CombinedJson(TypedDict):
    offers: list[str]
    total: float
    attainable: bool
    current_total: float | None
    saving: float | None
    plan: CombinedPlanJson
    one_supplier: OneSupplierJson | None


class BothJson(TypedDict):
    electricity: SupplyJson
    gas: SupplyJson | None  # None: the changes close it, or the place has no gas tariffs
    combined: CombinedJson | None
    changes: NotRequired[ChangesJson]


class ErrorsJson(TypedDict):
    errors: dict[str, list[str]]


@in_one_language()
def answer_json(answer: Answer) -> SupplyJson | BothJson:
    body = _both(answer) if answer.is_for_both else _supply(answer.supplies[0])
    if answer.what_if:
        body["changes"] = changes_json(answer, answer.what_if)
    return body


def _both(answer: Answer) -> BothJson:
    electricity, *gas = map(_supply, answer.supplies)
    both: BothJson = {"electricity": electricity, "gas": gas[0] if gas else None, "combined": None}
    if combined := answer.combined:
        both["combined"] = {
            "offers": [part.offer.id for part in combined.parts],
            "total": combined.total,
            "attainable": combined.attainable,
            "current_total": combined.current_total,
            "saving": combined.saving,
            "plan": _combined_plan(answer),
            "one_supplier": _one_supplier(answer),
        }
    return both


def _combined_plan(answer: Answer) -> CombinedPlanJson:
    """The two advised courses together, where `combined` itself has the two verdicts."""
    advised = answer.on_one_basis().combined
    assert advised is not None
    plans = filter(None, (supply.decision.plan for supply in answer.supplies))
    return {
        "offers": [part.offer.id for part in advised.parts],
        "total": advised.total,
        "saving_at_least": round(sum(plan.saving_at_least for plan in plans), 2),
    }


def _one_supplier(answer: Answer) -> OneSupplierJson | None:
    if (pair := answer.from_one_supplier) is None:
        return None
    ids = [pair.electricity.offer.id, pair.gas.offer.id]
    return {"offers": ids, "total": pair.total, "confirmed": pair.is_confirmed}


def _supply(supply: SupplyAnswer) -> SupplyJson:
    comparison, household = supply.comparison, supply.household
    notes, warnings = _said(supply.notes)
    no_catalogue = [_("No market offers are loaded.")] if supply.catalogue_is_missing else []
    out_of_date = comparison.provenance.out_of_date_from
    return {
        "commodity": household.commodity,
        "as_of": household.as_of.isoformat(),
        "annual": household.annual,
        "offers": [_offer(estimate, supply) for estimate in comparison.estimates],
        "not_priced": [{"id": record.id, "reason": say(record.reason)} for record in supply.not_priced],
        "set_apart": [{**_offer(e, supply), "reason": say(e.doubt)} for e in comparison.set_apart if e.doubt],
        "market": _market(supply),
        "notes": [*notes, *no_catalogue],
        "warnings": [*warnings, *no_catalogue],
        "rates_out_of_date_from": out_of_date.isoformat() if out_of_date else None,
        **advice_json(supply.decision),  # type: ignore[typeddict-item]  # mypy looks there for "changes"
    }


def _offer(estimate: Estimate, supply: SupplyAnswer) -> OfferJson:
    offer, bill = estimate.offer, estimate.bill
    notes, warnings = _said(estimate.notes)
    return {
        "id": offer.id,
        "name": say(offer.name),
        "supplier": offer.supplier,
        "origin": offer.origin,
        "kind": offer.kind,
        "source": say(offer.source),
        "closes_on": offer.closes_on.isoformat() if offer.closes_on else None,
        "terms_months": offer.terms_months,
        "green": offer.green,
        "listing": _listing(offer) if isinstance(offer, ImportedOffer) else None,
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
        "one_off": round(float(estimate.costs.one_offs(estimate.row).sum()), 2),
        "per_year": round(estimate.per_year, 2),
        "per_month": round(estimate.per_month, 2),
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
        "notes": notes,
        "warnings": warnings,
    }


def _said(notes: Sequence[Note]) -> tuple[list[str], list[str]]:
    """All of them, and the warnings among them."""
    written = [say(note.text) for note in notes]
    return written, [words for words, note in zip(written, notes, strict=True) if note.warning]


def _listing(offer: ImportedOffer) -> ListingJson:
    restrictions = [say(text) for text in offer.restrictions]
    return {
        "code": offer.code,
        "link": offer.link,
        "exit_fee": offer.has_exit_fee,
        "restrictions": restrictions,
        "reserved_for": offer.reserved_for,
        "description": offer.description,
        "listed_on": offer.listed_on.isoformat() if offer.listed_on else None,
    }


def _market(supply: SupplyAnswer) -> MarketJson | None:
    ranking = supply.comparison.ranking
    if ranking is None:
        return None
    return {
        "dates": [day.isoformat() for day in ranking.catalogue.dates],
        "signable": ranking.signable,
        "matching": len(ranking.rows),
        "reserved": len(ranking.reserved),
        "set_apart": len(ranking.set_apart),
        "not_priced": len(ranking.lacking) + len(ranking.catalogue.unpriced_on(supply.household)),
        "median": ranking.median,
        "cheaper_than_current": supply.comparison.cheaper_than_held,
    }
