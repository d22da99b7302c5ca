"""Fills a supply's record from one bill or one sheet."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from offers.documents._supply.common_parts import customer_on, is_for_common_parts, is_wholly_residential
from offers.documents._supply.record import HomeRead, OfferRead, SupplyRead, Terms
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
from offers.readers._pictures.mending import look_alike
from offers.readers._pictures.said import Pictured
from offers.readers.pdf.naming import CODE_LENGTH
from offers.readers.pdf.said import Billed, OfferBox, Quoted, Service
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.supply.places import find_place
from offers.text import Refused, Text

SAME_OFFER = 0.03  # of the yearly total, between a listed record and the bill's own figures
_SHORTEST_CODE = 24  # characters: one supplier's bills cut the code there
_MOST_MONTHS_RUN = 600  # as many as a request takes
_REGULATED = {
    (Service.PROTECTED, Commodity.ELECTRICITY): "regulated-electricity",
    (Service.PROTECTED, Commodity.GAS): "regulated-gas",
    (Service.TRANSITIONAL, Commodity.ELECTRICITY): "transitional-electricity",
}
_USUAL_YEAR = {Commodity.ELECTRICITY: 2700, Commodity.GAS: 1100}  # kWh and Smc

_EXIT_FEE_UNSTATED = Text(
    "The bill says that leaving early has a fee, but not how much. It is in your contract.",
    "La bolletta indica una penale di recesso, ma non l'importo. Lo trovi nel contratto.",
)
_SERVICE_UNKNOWN = Text(
    "It is in a regulated service, whose prices we have only for homes.",
    "È in un servizio regolato, di cui abbiamo i prezzi solo per le abitazioni.",
)


def household_on(bill: Billed, today: date) -> Household:
    """A household with the bill's facts and a usual year's use."""
    known: dict[str, Any] = {name: found.value for name, found in bill.facts.items()}
    known.pop("c", None)  # the receipt's quantity is in Smc already
    if "place" in known:
        known["place"] = find_place(known["place"])
    if is_for_common_parts(bill):
        known["wholly_residential"] = is_wholly_residential(bill).value is not False
    return Household(commodity=bill.commodity, as_of=today, annual=_USUAL_YEAR[bill.commodity], **known)


def seasons_on(bill: Billed, today: date) -> list[float]:
    """Each month's share of a usual year for the bill's supply, January first."""
    household = household_on(bill, today)
    # With no place, the climate zone in which most Italians live.
    return seasons(household if household.place else replace(household, climate_zone="E"))


def supply_on_bill(bill: Billed, market: Market, catalogue: Catalogue | None, today: date) -> SupplyRead:
    facts: dict[str, Taken[Any]] = {name: as_printed(found) for name, found in bill.facts.items()}
    if bill.yearly_bands:
        facts["bands"] = Taken(list(bill.yearly_bands.value), bill.yearly_bands)
    if is_for_common_parts(bill):
        facts["wholly_residential"] = is_wholly_residential(bill)
    return SupplyRead(
        commodity=bill.commodity,
        home=HomeRead(annual=yearly_use(bill, seasons_on(bill, today)), **facts),
        current=_offer_charged(bill, market, catalogue, today),
        bills=(bill,),
    )


def supply_on_sheet(sheet: Quoted, market: Market, catalogue: Catalogue | None, today: date) -> SupplyRead:
    quote, listed = quote_of(sheet, market, today), _record_of(sheet.codes, catalogue)
    offer = OfferRead(
        terms=Terms(
            name=as_printed(sheet.name),
            index=Taken(sheet.commodity.index_name if sheet.is_indexed else None),
            price=quote.prices,
            fee=as_printed(sheet.fee),
            losses_included=Taken(sheet.losses_included),
            terms_months=as_printed(sheet.months),
        ),
        code=listed.code if listed else next(iter(sheet.codes), None),
        listed=listed,
        chosen=Taken(listed.id if listed else None),
        warnings=() if listed else quote.warnings,
    )
    return SupplyRead(commodity=sheet.commodity, quotes=(offer,))


def _offer_charged(bill: Billed, market: Market, catalogue: Catalogue | None, today: date) -> OfferRead:
    box = bill.box
    is_indexed, end = box.is_indexed, box.terms_end
    code = box.code.value if box.code else None
    listed = _record_of([code] if code else [], catalogue)
    if isinstance(bill, Pictured) and code and (listed or len(code) != CODE_LENGTH):
        code = listed.code if listed else None
    terms_end = Taken(f"{end.value:%Y-%m}" if end else None, end)
    offer = OfferRead(
        terms=Terms(
            name=as_printed(box.name),
            index=Taken(bill.commodity.index_name if is_indexed and is_indexed.value else None, is_indexed),
            price=contract_price(bill, market),
            fee=contract_fee(bill),
            terms_end=terms_end,
        ),
        code=code,
        listed=listed,
        months_run=_months_run(box, today),
        known_terms_end=terms_end if listed else Taken(None),
        exit_fee=_exit_fee(box),
    )
    if box.service and (regulated := _REGULATED.get((box.service.value, bill.commodity))):
        # Its price is set again each quarter or month, so this bill's says nothing of the next.
        if customer_on(bill) is Customer.CONDOMINIUM:
            return OfferRead(terms=Terms(price=Taken(None, box.service, _SERVICE_UNKNOWN)))
        offer = replace(offer, terms=Terms(), chosen=Taken(regulated, box.service), months_run=None)
        # The protected service has no end: a date on its bill is that of the present price.
        has_an_end = box.service.value is Service.TRANSITIONAL
        return replace(offer, known_terms_end=terms_end if has_an_end else Taken(None))
    # On a picture, one misread sign may make another offer's code, so the figures must bear the record out.
    may_be_another = isinstance(bill, Pictured) and not offer.terms.can_be_priced
    if (
        offer.listed
        and not may_be_another
        and _fits_the_record(offer, offer.listed, household_on(bill, today), market)
    ):
        return replace(offer, chosen=Taken(offer.listed.id, box.code))
    return offer


def _months_run(box: OfferBox, today: date) -> int | None:
    if box.terms_start is None:
        return None
    return min(_MOST_MONTHS_RUN, max(0, months_between(box.terms_start, add_months(today, 1))))


def _exit_fee(box: OfferBox) -> Taken[float]:
    if box.has_exit_fee and box.has_exit_fee.value and not box.exit_fee:
        return Taken(None, box.has_exit_fee, _EXIT_FEE_UNSTATED)
    return as_printed(box.exit_fee)


def _record_of(codes: Sequence[str], catalogue: Catalogue | None) -> ImportedOffer | None:
    """The listed offer with one of these codes. One cut short, or with O for 0, will do if only one record fits."""
    if catalogue is None:
        return None
    for code in codes:
        found = [offer for offer in catalogue.offers if offer.code == code]
        if not found and len(code) == CODE_LENGTH:
            found = [offer for offer in catalogue.offers if look_alike(offer.code or "") == look_alike(code)]
        if not found and _SHORTEST_CODE <= len(code) < CODE_LENGTH:
            found = [offer for offer in catalogue.offers if offer.code.startswith(code)]
        if len(found) == 1:
            return found[0]
    return None


def _fits_the_record(offer: OfferRead, record: ImportedOffer, household: Household, market: Market) -> bool:
    """Whether the listed record costs what the bill's figures do. A contract keeps its code when it is renewed."""
    price, fee, is_indexed = offer.terms.price.value, offer.terms.fee.value, bool(offer.terms.index.value)
    if price is None or fee is None:
        return True
    read = plain_offer("read", household.commodity, price=price, fee=fee, is_indexed=is_indexed)
    try:
        priced = compare(
            household, market, [read, record], current=Current(record.id, offer.months_run)
        ).named
    except Refused:
        return False
    totals = [estimate.total for estimate in priced]
    return len(totals) == 2 and abs(totals[0] - totals[1]) <= SAME_OFFER * max(totals)
