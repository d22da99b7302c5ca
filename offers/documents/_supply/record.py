"""The record of one supply as documents give it, each value with its source."""

from dataclasses import dataclass, fields
from typing import Any

from offers.documents.taken import Taken
from offers.pricing.imported import ImportedOffer
from offers.readers.pdf.said import Billed, ByBand
from offers.supply.commodity import Commodity
from offers.text import Text

UNSTATED: Taken[Any] = Taken(None)


@dataclass(frozen=True, kw_only=True)
class HomeRead:
    """The home's use and its connection. Each field is named as in a request."""

    annual: Taken[float] = UNSTATED
    monthly: Taken[list[float]] = UNSTATED
    meter_profile: Taken[str] = UNSTATED
    bands: Taken[list[float]] = UNSTATED
    power_kw: Taken[float] = UNSTATED
    resident: Taken[bool] = UNSTATED
    meter: Taken[str] = UNSTATED
    place: Taken[str] = UNSTATED
    customer: Taken[str] = UNSTATED
    wholly_residential: Taken[bool] = UNSTATED
    use: Taken[str] = UNSTATED
    pcs: Taken[float] = UNSTATED
    c: Taken[float] = UNSTATED
    meter_class: Taken[str] = UNSTATED

    @property
    def has_use(self) -> bool:
        return any(taken.value is not None for taken in (self.annual, self.monthly, self.meter_profile))

    @property
    def use_is_estimated(self) -> bool:
        return self.annual.is_estimate or self.monthly.is_estimate


@dataclass(frozen=True, kw_only=True)
class Terms:
    """An offer's figures. Each field is named as in a request's own offer."""

    name: Taken[str] = UNSTATED
    index: Taken[str] = UNSTATED
    price: Taken[ByBand] = UNSTATED
    fee: Taken[float] = UNSTATED  # a year
    losses_included: Taken[bool] = UNSTATED
    terms_end: Taken[str] = UNSTATED  # as 2027-06
    terms_months: Taken[int] = UNSTATED

    @property
    def can_be_priced(self) -> bool:
        return self.price.value is not None and self.fee.value is not None


@dataclass(frozen=True, kw_only=True, eq=False)
class OfferRead:
    """The offer that a bill charges or a sheet describes."""

    terms: Terms
    code: str | None = None
    listed: ImportedOffer | None = None  # the catalogue's record of that code
    chosen: Taken[str] = UNSTATED  # the id of a known offer, to use in place of the terms read
    months_run: int | None = None
    known_terms_end: Taken[str] = UNSTATED  # as 2027-06; of the listed or chosen offer
    exit_fee: Taken[float] = UNSTATED
    warnings: tuple[Text, ...] = ()

    @property
    def can_be_priced(self) -> bool:
        return self.terms.can_be_priced or self.chosen.value is not None


@dataclass(frozen=True, kw_only=True, eq=False)
class SupplyRead:
    """What one document, or several merged, say of one supply."""

    commodity: Commodity
    home: HomeRead = HomeRead()
    current: OfferRead | None = None
    quotes: tuple[OfferRead, ...] = ()
    bills: tuple[Billed, ...] = ()  # oldest first


def stated(part: HomeRead | Terms) -> dict[str, Taken[Any]]:
    """The fields that have a value, or a source or remark that tells why they have none, by name."""
    every = {field.name: getattr(part, field.name) for field in fields(part)}
    return {name: taken for name, taken in every.items() if taken != UNSTATED}


def known_values(part: HomeRead | Terms) -> dict[str, Any]:
    return {name: taken.value for name, taken in stated(part).items() if taken.value is not None}
