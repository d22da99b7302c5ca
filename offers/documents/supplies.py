"""One supply on one document, as values under a request's names."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from offers.documents.check import Check, check_bill
from offers.documents.fee import contract_fee
from offers.documents.price import contract_price
from offers.documents.quote import quote_of
from offers.documents.taken import Taken, as_printed
from offers.documents.year import seasons, yearly_use
from offers.market.snapshot import Market
from offers.months import add_months, months_between
from offers.pricing.catalogue import Catalogue
from offers.pricing.compare import Current, compare
from offers.pricing.imported import ImportedOffer
from offers.pricing.plain import plain_offer
from offers.readers.pdf.naming import CODE_LENGTH
from offers.readers.pdf.said import Billed, Quoted, Service
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.supply.places import find_place
from offers.text import Refused, Text

SAME_OFFER = 0.03  # of the yearly total, between a listed record and the bill's own figures
_REGULATED = {
    (Service.PROTECTED, Commodity.ELECTRICITY): "regulated-electricity",
    (Service.PROTECTED, Commodity.GAS): "regulated-gas",
    (Service.TRANSITIONAL, Commodity.ELECTRICITY): "transitional-electricity",
}
_USUAL_YEAR = {Commodity.ELECTRICITY: 2700, Commodity.GAS: 1100}

_EXIT_FEE_UNSTATED = Text(
    "The bill says that leaving early has a fee, but not how much. It is in your contract.",
    "La bolletta indica una penale di recesso, ma non l'importo. Lo trovi nel contratto.",
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Supplied:
    commodity: Commodity
    home: dict[str, Taken[Any]] = field(default_factory=dict)  # fields of a request
    offer: dict[str, Taken[Any]]  # fields of an own offer; `price` is by band
    code: str | None = None
    listed: ImportedOffer | None = None  # the catalogue's record of that code
    chosen: Taken[str] | None = None  # the id of the offer to use in place of the figures read
    months_run: int | None = None
    exit_fee: Taken[float] | None = None
    check: Check | None = None
    warnings: tuple[Text, ...] = ()
    bill: Billed | None = None

    @property
    def has_a_price(self) -> bool:
        return self.offer["price"].value is not None and self.offer["fee"].value is not None


def household_on(bill: Billed, today: date) -> Household:
    known: dict[str, Any] = {name: found.value for name, found in bill.facts.items()}
    known.pop("c", None)  # the receipt's quantity is in Smc already
    if "place" in known:
        known["place"] = find_place(known["place"])
    return Household(commodity=bill.commodity, as_of=today, annual=_USUAL_YEAR[bill.commodity], **known)


def seasons_on(bill: Billed, today: date) -> list[float]:
    household = household_on(bill, today)
    # With no place, the climate zone in which most Italians live.
    return seasons(household if household.place else replace(household, climate_zone="E"))


def from_bill(bill: Billed, market: Market, catalogue: Catalogue | None, today: date) -> Supplied:
    box, household = bill.box, household_on(bill, today)
    home: dict[str, Taken[Any]] = {"annual": yearly_use(bill, seasons_on(bill, today))}
    home |= {name: as_printed(found) for name, found in bill.facts.items()}
    if bill.yearly_bands:
        home["bands"] = Taken(list(bill.yearly_bands.value), bill.yearly_bands)
    is_indexed, end = box.is_indexed, box.terms_end
    code = box.code.value if box.code else None
    exit_fee = as_printed(box.exit_fee)
    if box.has_exit_fee and box.has_exit_fee.value and not box.exit_fee:
        exit_fee = Taken(None, box.has_exit_fee, _EXIT_FEE_UNSTATED)
    supplied = Supplied(
        commodity=bill.commodity,
        home=home,
        offer={
            "name": as_printed(box.name),
            "index": Taken(
                bill.commodity.index_name if is_indexed and is_indexed.value else None, is_indexed
            ),
            "price": contract_price(bill, market),
            "fee": contract_fee(bill),
            "terms_end": Taken(f"{end.value:%Y-%m}" if end else None, end),
        },
        code=code,
        listed=_record_of([code] if code else [], catalogue),
        months_run=min(600, max(0, months_between(box.terms_start, add_months(today, 1))))
        if box.terms_start
        else None,
        exit_fee=exit_fee,
        check=check_bill(bill, household, market),
        bill=bill,
    )
    if box.service and (regulated := _REGULATED.get((box.service.value, bill.commodity))):
        # Its price is set again each quarter or month, so this bill's says nothing of the next.
        unpriced = {name: Taken[Any](None) for name in supplied.offer}
        return replace(supplied, offer=unpriced, chosen=Taken(regulated, box.service), months_run=None)
    if supplied.listed and _fits_the_record(supplied, supplied.listed, household, market):
        return replace(supplied, chosen=Taken(supplied.listed.id, box.code))
    return supplied


def from_sheet(sheet: Quoted, market: Market, catalogue: Catalogue | None, today: date) -> Supplied:
    quote, listed = quote_of(sheet, market, today), _record_of(sheet.codes, catalogue)
    return Supplied(
        commodity=sheet.commodity,
        offer={
            "name": as_printed(sheet.name),
            "index": Taken(sheet.commodity.index_name if sheet.is_indexed else None),
            "price": quote.prices,
            "fee": as_printed(sheet.fee),
            "losses_included": Taken(sheet.losses_included),
            "terms_months": as_printed(sheet.months),
        },
        code=listed.code if listed else next(iter(sheet.codes), None),
        listed=listed,
        chosen=Taken(listed.id) if listed else None,
        warnings=() if listed else quote.warnings,
    )


def _record_of(codes: Sequence[str], catalogue: Catalogue | None) -> ImportedOffer | None:
    """Some bills cut the code short, so its start will do if only one record has it."""
    for code in codes if catalogue else ():
        assert catalogue is not None
        found = [offer for offer in catalogue.offers if offer.code == code]
        if not found and 24 <= len(code) < CODE_LENGTH:
            found = [offer for offer in catalogue.offers if offer.code.startswith(code)]
        if len(found) == 1:
            return found[0]
    return None


def _fits_the_record(supplied: Supplied, record: ImportedOffer, household: Household, market: Market) -> bool:
    """A contract keeps its code through a renewal at other prices. What was charged then wins over the record."""
    values = {name: taken.value for name, taken in supplied.offer.items()}
    if values["price"] is None or values["fee"] is None:
        return True
    read = plain_offer(
        "read", supplied.commodity, price=values["price"], fee=values["fee"], is_indexed=bool(values["index"])
    )
    try:
        priced = compare(
            household, market, [read, record], current=Current(record.id, supplied.months_run)
        ).named
    except Refused:
        return False
    totals = [estimate.total for estimate in priced]
    return len(totals) == 2 and abs(totals[0] - totals[1]) <= SAME_OFFER * max(totals)
