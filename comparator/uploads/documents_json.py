"""What was read, as the API and the command give it."""

from datetime import date
from typing import Any

from typing_extensions import TypedDict

from comparator.compare.schema import MINE
from comparator.compare.understood import ReadingJson, reading_json
from comparator.language import say
from comparator.uploads.documents import Dropped, Paper
from comparator.uploads.findings_json import (
    BetweenJson,
    CheckJson,
    StandsOutJson,
    between_json,
    check_json,
    stands_out_json,
)
from comparator.uploads.gathered import gather
from comparator.uploads.request import own_offer, request_for
from offers.documents._findings import Findings
from offers.documents._pictured import is_to_confirm
from offers.documents._supply.record import OfferRead, SupplyRead, known_values, stated
from offers.documents.taken import Taken

# The keys that an offer always has, null where unknown.
_BILLS_OFFER = ("id", "name", "index", "price", "fee", "terms_end")
_SHEETS_OFFER = ("id", "name", "index", "price", "fee", "losses_included", "terms_months")


class SourceJson(TypedDict):
    page: int | None
    quote: str | None
    remark: str | None
    to_confirm: bool


class SupplyReadJson(TypedDict):
    commodity: str
    annual: float | None
    use_is_estimated: bool
    bands: list[float] | None
    power_kw: float | None
    resident: bool | None
    meter: str | None
    place: str | None
    customer: str | None
    wholly_residential: bool | None
    use: str | None
    pcs: float | None
    c: float | None
    meter_class: str | None
    offer: dict[str, Any] | None
    code: str | None
    listed: str | None
    exit_fee: float | None
    check: CheckJson | None
    stands_out: list[StandsOutJson]
    warnings: list[str]
    sources: dict[str, SourceJson]


class DocumentJson(TypedDict):
    file: str
    type: str
    supplies: list[SupplyReadJson]


class DocumentsJson(TypedDict):
    documents: list[DocumentJson]
    between: list[BetweenJson]
    left_out: list[str]
    notes: list[str]
    meter: ReadingJson | None
    request: dict[str, Any] | None


def documents_json(dropped: Dropped, today: date) -> DocumentsJson:
    gathered = gather(dropped, today)
    years = {supply.commodity: supply.home.annual.value for supply in gathered.supplies}
    return {
        "documents": list(map(_document_json, dropped.papers)),
        "between": between_json(dropped.papers),
        "left_out": [one.message for one in gathered.left_out],
        "notes": list(map(say, [*dropped.pictures_wanted, *gathered.notes])),
        "meter": reading_json(dropped.meter, years) if dropped.meter else None,
        "request": request_for(gathered.supplies),
    }


def _document_json(paper: Paper) -> DocumentJson:
    supplies = [_supply_json(supply, paper.findings.get(supply.commodity)) for supply in paper.supplies]
    return {"file": paper.file, "type": paper.type, "supplies": supplies}


def _supply_json(supply: SupplyRead, findings: Findings | None) -> SupplyReadJson:
    home, offer = supply.home, supply.current or supply.quotes[0]
    taken = stated(home) | stated(offer.terms) | {"exit_fee": offer.exit_fee}
    return {
        "commodity": supply.commodity,
        "annual": home.annual.value,
        "use_is_estimated": home.use_is_estimated,
        "bands": home.bands.value,
        "power_kw": home.power_kw.value,
        "resident": home.resident.value,
        "meter": home.meter.value,
        "place": home.place.value,
        "customer": home.customer.value,
        "wholly_residential": home.wholly_residential.value,
        "use": home.use.value,
        "pcs": home.pcs.value,
        "c": home.c.value,
        "meter_class": home.meter_class.value,
        "offer": _offer_json(offer, is_current=offer is supply.current),
        "code": offer.code,
        "listed": offer.listed.id if offer.listed else offer.chosen.value,
        "exit_fee": offer.exit_fee.value,
        "check": check_json(findings) if findings else None,
        "stands_out": stands_out_json(findings) if findings else [],
        "warnings": list(map(say, offer.warnings)),
        "sources": {name: _source_json(one) for name, one in taken.items() if one.source or one.remark},
    }


def _offer_json(offer: OfferRead, *, is_current: bool) -> dict[str, Any] | None:
    if not known_values(offer.terms):
        return None
    keys, offer_id = (_BILLS_OFFER, MINE) if is_current else (_SHEETS_OFFER, "quote-1")
    return dict.fromkeys(keys) | own_offer(offer.terms, offer_id)


def _source_json(taken: Taken[Any]) -> SourceJson:
    source = taken.source
    return {
        "page": source.page if source else None,
        "quote": source.quote if source else None,
        "remark": say(taken.remark) if taken.remark else None,
        "to_confirm": is_to_confirm(taken),
    }
