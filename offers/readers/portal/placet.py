"""One row of a PLACET file as an offer."""

import re
from collections.abc import Iterator
from typing import Any

from offers.pricing import labels
from offers.pricing.charges import Charge, per_unit, per_year
from offers.pricing.imported import DEBIT_ONLY
from offers.pricing.offer import PriceKind
from offers.pricing.plain import plain_charges
from offers.readers.portal import fields, small_print
from offers.readers.portal._non_domestic import for_common_parts
from offers.readers.portal.common import Identity, NotForHouseholds, zones_of
from offers.readers.portal.fields import NotPriced
from offers.readers.portal.records import BAD_ROW, Record
from offers.supply.calendar import BANDS, Band
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

TERMS_MONTHS = 12  # set by the regulator for every PLACET offer
_CUSTOMERS = {"domestico": Customer.HOUSEHOLD, "condominio": Customer.CONDOMINIUM, "non domestico": None}
_KINDS = {"prezzo fisso": PriceKind.FIXED, "prezzo variabile": PriceKind.INDEXED}
_HOME_BANDS: dict[Band | None, str] = {Band.F1: "p_vol_bf1", Band.F23: "p_vol_bf23"}
_OTHER_BANDS: dict[Band | None, str] = {band: f"p_vol_{band.lower()}" for band in BANDS}
_BAD_ROW = Text(
    "Row {row} has the wrong number of columns.", "La riga {row} ha un numero sbagliato di colonne."
)
_NOT_A_PRICE = Text("{value} cannot be a price per unit.", "{value} non può essere un prezzo unitario.")
_NOT_A_FEE = Text(
    "Its yearly fee of {fee:eur} looks like a price per kWh put in the wrong column.",
    "La quota fissa annua di {fee:eur} sembra un prezzo al kWh finito nella colonna sbagliata.",
)
_LOWEST_FEE = 1  # euros a year, unless there is none
_HIGHEST_PRICE = 20  # euros a kWh or Smc; more is a misread decimal mark


def identify(record: Record, commodity: Commodity) -> Identity:
    return Identity(
        vat_number=fields.text(record, "p_iva").zfill(11),
        code=fields.text(record, "cod_offerta"),
        name=record.get("nome_offerta", ""),
        commodity=commodity,
        site=record.get("url_sito_venditore", ""),
        page=record.get("url_offerta", ""),
        supplier=record.get("denominazione", ""),
    )


def dates(record: Record) -> dict[str, Any]:
    return {"opens_on": fields.day(record, "data_inizio"), "closes_on": fields.day(record, "data_fine")}


def _one_of(record: Record, name: str, known: dict[str, Any]) -> Any:
    return known[fields.code({name: fields.text(record, name).casefold()}, name, known)]


def _is_for_common_parts(record: Record, identity: Identity) -> bool:
    """Whether it is an electricity offer for other uses than homes."""
    is_for_homes = (
        _CUSTOMERS.get(record.get("tipo_cliente", "").casefold(), Customer.HOUSEHOLD) is Customer.HOUSEHOLD
    )
    return identity.commodity is Commodity.ELECTRICITY and not is_for_homes and BAD_ROW not in record


def describe(record: Record, identity: Identity) -> dict[str, Any]:
    """The fields of its ImportedOffer."""
    if BAD_ROW in record:
        raise NotPriced(_BAD_ROW.format(row=record[BAD_ROW]))
    if (customer := _one_of(record, "tipo_cliente", _CUSTOMERS)) is None:
        raise NotForHouseholds
    return _described(record, identity, customer)


def _describe_for_common_parts(record: Record, identity: Identity) -> dict[str, Any]:
    described = _described(record, identity, Customer.CONDOMINIUM)
    if 0 < (fee := _fee(record, indexed=described["kind"] is PriceKind.INDEXED)) < _LOWEST_FEE:
        described["doubt"] = _NOT_A_FEE.format(fee=fee)
    return for_common_parts(described, identity.name, ())


def _fee(record: Record, *, indexed: bool) -> float:
    return fields.number(record, "p_fix_v" if indexed else "p_fix_f")


def _described(record: Record, identity: Identity, customer: Customer) -> dict[str, Any]:
    """Rows often fill the other kind's columns too, so the kind decides."""
    assert identity.commodity is not None
    kind = _one_of(record, "tipo_offerta", _KINDS)
    zones = [re.findall(r"[^;\s]+", record.get(name, "")) for name in ("regione", "provincia", "comune")]
    payments = record.get("modalita_pagamento", "").casefold().split(";")
    named = small_print.of_name(identity.name, [])
    if all(way.startswith("domiciliazione") for way in payments):
        named.restrictions.append(DEBIT_ONLY)
    return {
        "kind": kind,
        "customer": customer,
        "terms_months": TERMS_MONTHS,
        "priced_as": tuple(_charges(record, identity.commodity, customer, indexed=kind is PriceKind.INDEXED)),
        "rules": (zones_of(*zones),) if any(zones) else (),
        "restrictions": tuple(named.restrictions),
        "reserved_for": named.reserved_for,
    }


def _price_columns(
    record: Record, commodity: Commodity, customer: Customer, *, indexed: bool
) -> dict[Band | None, str]:
    """The column that prices each band: two bands for a home's electricity, three for any other's."""
    if commodity is Commodity.GAS:
        return {None: "alpha" if indexed else "p_vol"}
    by_band = _HOME_BANDS if customer is Customer.HOUSEHOLD else _OTHER_BANDS
    if indexed:
        return dict.fromkeys(by_band, "alpha")
    return (
        by_band if all(fields.number(record, name, 0) for name in by_band.values()) else {None: "p_vol_mono"}
    )


def _charges(record: Record, commodity: Commodity, customer: Customer, *, indexed: bool) -> Iterator[Charge]:
    columns = _price_columns(record, commodity, customer, indexed=indexed)
    prices = tuple((band, fields.number(record, name)) for band, name in columns.items())
    for _, price in prices:
        if abs(price) > _HIGHEST_PRICE:  # as when Italian Excel reads 0.125 as 125
            raise NotPriced(_NOT_A_PRICE.format(value=price))
    fee = _fee(record, indexed=indexed)
    yield from plain_charges(commodity, prices, fee, indexed=indexed, losses_included=not indexed)
    if commodity is Commodity.ELECTRICITY and customer is Customer.HOUSEHOLD:
        yield per_year(labels.DISPBT, regulated="dispbt_d")
    elif commodity is Commodity.ELECTRICITY:
        # The portal lists dispatching's parts here. `cdispd` is their sum, but for this one.
        yield per_unit(labels.DISPATCHING, regulated="rst")
