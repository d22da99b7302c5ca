"""A whole file's records as offers, with every record accounted for."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date

from offers.pricing.catalogue import Catalogue
from offers.pricing.imported import CREDIT, ImportedOffer, Unpriced
from offers.readers.portal import fields, free_market, placet
from offers.readers.portal.common import Identity, NotForHouseholds
from offers.readers.portal.fields import NotPriced
from offers.readers.portal.records import Record, safe_link
from offers.supply.commodity import Commodity
from offers.text import Text

_NOT_FOR_HOUSEHOLDS = Text("It is not for households.", "Non è per clienti domestici.")
_NOT_FOR_COMMON_PARTS = Text(
    "It is not for a condominium's common parts.", "Non è per le parti comuni di un condominio."
)
_REPEATED = Text("It repeats an earlier record of the file.", "Ripete un record precedente del file.")
_CONTRADICTED = Text(
    "The file has two different records with this code.", "Il file ha due record diversi con questo codice."
)


@dataclass
class Listing:
    published_on: date
    offers: list[ImportedOffer] = field(default_factory=list)
    unpriced: list[Unpriced] = field(default_factory=list)
    supplier_names: dict[str, str] = field(default_factory=dict)  # by VAT number

    @property
    def counts(self) -> dict[str, int]:
        others = sum(not record.for_households for record in self.unpriced)
        return {
            "priced": len(self.offers),
            "not_for_households": others,
            "not_priced": len(self.unpriced) - others,
        }


def translate(kind: str, records: Iterable[Record], published_on: date) -> Listing:
    """All but the electricity offers for other uses than homes, which it only counts."""
    return _listing(kind, records, published_on, for_common_parts=False)


def _listing(kind: str, records: Iterable[Record], published_on: date, *, for_common_parts: bool) -> Listing:
    listing, source = Listing(published_on), CREDIT.format(day=published_on)
    offers: dict[str, ImportedOffer] = {}
    contradicted = set()
    for position, record in enumerate(records, start=1):
        found = _translate(kind, record, position, source, listing, for_common_parts)
        if isinstance(found, Unpriced):
            listing.unpriced.append(found)
        elif (first := offers.setdefault(found.id, found)) is not found:
            listing.unpriced.append(_left_out(found, _REPEATED if first == found else _CONTRADICTED))
            contradicted |= set() if first == found else {found.id}
    listing.unpriced += [_left_out(offers.pop(offer_id), _CONTRADICTED) for offer_id in sorted(contradicted)]
    listing.offers = list(offers.values())
    return listing


def _left_out(offer: ImportedOffer, reason: Text) -> Unpriced:
    return Unpriced(offer.id, offer.name, reason, offer.commodity, offer.closes_on)


def _translate(
    kind: str, record: Record, position: int, source: Text, listing: Listing, for_common_parts: bool
) -> ImportedOffer | Unpriced:
    family, _, supply = kind.partition("-")
    reader = placet if family == "placet" else free_market
    try:
        who = placet.identify(record, Commodity(supply)) if reader is placet else free_market.identify(record)
    except NotPriced as error:
        return Unpriced(f"#{position}", Text.verbatim(f"#{position}"), error.reason)
    offer_id, name = _line(f"{who.vat_number}/{who.code}", 80), fields.words(who.name or who.code)
    if who.supplier:
        listing.supplier_names.setdefault(who.vat_number, _line(who.supplier, 80))
    describe = reader._describe_for_common_parts if for_common_parts else reader.describe
    try:
        if reader._is_for_common_parts(record, who) != for_common_parts:
            raise NotForHouseholds
        described = describe(record, who) | reader.dates(record)
    except NotForHouseholds:
        reason = _NOT_FOR_COMMON_PARTS if for_common_parts else _NOT_FOR_HOUSEHOLDS
        return Unpriced(offer_id, name, reason, who.commodity, for_households=False)
    except NotPriced as error:
        closes_on = None
        with suppress(NotPriced):
            closes_on = reader.dates(record)["closes_on"]
        joins = _joined_by(record, who.vat_number) if who.commodity is None else ()
        return Unpriced(offer_id, name, error.reason, who.commodity, closes_on, _joins=joins)
    assert who.commodity is not None
    link = safe_link(who.page) or safe_link(who.site)
    return ImportedOffer(
        id=offer_id,
        name=name,
        supplier=_web_name(who),
        commodity=who.commodity,
        source=source,
        link=link,
        listed_on=listing.published_on,
        **described,
    )


def _joined_by(dual: Record, vat_number: str) -> tuple[tuple[str, str], ...]:
    """The pairs of ids that a dual offer links; none if it does not say."""
    with suppress(NotPriced):
        links = fields.part(dual, "OffertaDual")
        electricity, gas = (fields.texts(links, f"OFFERTE_CONGIUNTE_{supply}") for supply in ("EE", "GAS"))
        return tuple((f"{vat_number}/{one}", f"{vat_number}/{other}") for one in electricity for other in gas)
    return ()


def _line(written: str, longest: int) -> str:
    return fields.words(written, longest).render("it")


# Some link to the regulator, or to a file that they keep with a host.
_NO_SUPPLIERS_HOST = re.compile(r"(^|\.)(arera\.it|ilportaleofferte\.it|(google|dropbox|sharepoint)\.com)$")


def _web_name(who: Identity) -> str:
    hosts = (re.search(r"//(?:www\.)?([\w.-]+)", safe_link(link).lower()) for link in (who.site, who.page))
    own = (host[1] for host in hosts if host and not _NO_SUPPLIERS_HOST.search(host[1]))
    return next(own, f"P.IVA {_line(who.vat_number, 20)}")


def catalogue_of(
    commodity: Commodity, listings: Sequence[Listing], corrected_names: Mapping[str, str]
) -> Catalogue | None:
    """One commodity's catalogue.

    Suppliers are named by an administrator, else by a PLACET file, else by their web address.
    """
    names = {vat: name for listing in listings for vat, name in listing.supplier_names.items()} | dict(
        corrected_names
    )
    offers, dates = {}, []
    for listing in sorted(listings, key=lambda listing: listing.published_on):
        if own := {offer.id: offer for offer in listing.offers if offer.commodity is commodity}:
            offers.update(own)
            dates.append(listing.published_on)
    namesakes = Counter((offer.vat_number, offer.name, offer.customer) for offer in offers.values())
    for offer_id, offer in offers.items():
        name = names.setdefault(offer.vat_number, offer.supplier)
        has_namesake = namesakes[offer.vat_number, offer.name, offer.customer] > 1
        if name != offer.supplier or has_namesake:
            offers[offer_id] = replace(offer, supplier=name, has_namesake=has_namesake)
    unpriced = [
        record for listing in listings for record in listing.unpriced if record.commodity in (commodity, None)
    ]
    return Catalogue(list(offers.values()), unpriced, dates) if offers else None
