"""One record of the free-market XML as an offer."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from offers.pricing.audience import NOT_FOR_SWITCHING, ONLY_AS_A_PAIR, Bounds, Residence, Rule
from offers.pricing.charges import Group, Measure
from offers.pricing.conditions import DIRECT_DEBIT, E_BILL
from offers.pricing.offer import SAME_BUT_FOR_TIMED_ITEMS, SAME_TERMS_ASSUMED, PriceKind
from offers.readers.portal import codes, fields, prose
from offers.readers.portal._new_sections import notes_on_new_sections
from offers.readers.portal._non_domestic import for_common_parts
from offers.readers.portal.common import Identity, NotForHouseholds, zones_of
from offers.readers.portal.discounts import is_off_the_protected_price, read_discounts
from offers.readers.portal.fields import NotPriced
from offers.readers.portal.prices import (
    Piece,
    Terms,
    has_price_per_unit,
    index_codes,
    is_green,
    price_pieces,
    writes_losses_as_coefficient,
)
from offers.readers.portal.records import Record
from offers.readers.portal.small_print import _conditions, _on_joining, read_small_print
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Note, Text

_SECTIONS = frozenset(
    {
        "IdentificativiOfferta",
        "DettaglioOfferta",
        "RiferimentiPrezzoEnergia",
        "ValiditaOfferta",
        "CaratteristicheOfferta",
        "OffertaDual",
        "MetodoPagamento",
        "ComponentiRegolate",
        "TipoPrezzo",
        "FasceOrarieSettimanale",
        "Dispacciamento",
        "ComponenteImpresa",
        "CondizioniContrattuali",
        "ZoneOfferta",
        "Sconto",
        "ProdottiServiziAggiuntivi",
    }
)
_COMMODITIES = {"01": Commodity.ELECTRICITY, "02": Commodity.GAS, "03": None}
_CUSTOMERS = {"01": Customer.HOUSEHOLD, "02": None, "03": Customer.CONDOMINIUM}
_NOT_HOMES = ("02", "03")
_KINDS = {codes.FIXED: PriceKind.FIXED, codes.VARIABLE: PriceKind.INDEXED, codes.MIXED: PriceKind.MIXED}
_ONE_TO_FIVE = ("01", "02", "03", "04", "05", "99")
_SWITCH, _ANY, _SUBSCRIPTION = "01", "99", "02"
_NO_LENGTH = 99  # as well as -1
_LONGEST_TERMS = 600  # months; more is a way of writing "no end"

_DUAL = Text(
    "A dual offer holds no prices: it only links an electricity offer and a gas offer.",
    "Un'offerta dual non contiene prezzi: collega soltanto un'offerta luce e un'offerta gas.",
)
_FLAT = Text(
    "There is no published rule for pricing flat offers.",
    "Non c'è una regola pubblicata per calcolare le offerte flat.",
)
_OWN_HOURS = Text(
    "Its time bands are not the standard ones, and we do not know their hours.",
    "Le sue fasce orarie non sono quelle standard, e non ne conosciamo gli orari.",
)
_OVERLAP = Text(
    "Several of its timed discounts overlap, so we may be counting them too generously.",
    "Più sconti a tempo si sovrappongono: potremmo sovrastimarli.",
)
_CARRIED_ON = Text(
    "The record gives “{what}” only for a limited time, and nothing after it. We assume that it stays the same.",
    "Il record indica «{what}» solo per un periodo limitato, e nulla dopo. Ipotizziamo che resti uguale.",
)
_LOSSES_ONCE = Text(
    "It multiplies the PUN by 1.1. We take that for the network losses, and do not add them again.",
    "Moltiplica il PUN per 1,1. Lo consideriamo come le perdite di rete, e non le aggiungiamo di nuovo.",
)
_SUBSCRIBED = Text(
    "The subscription covers {allowance} {unit} a year.", "Il canone copre {allowance} {unit} l'anno."
)
_PEAK = Text(
    "Peak hours are 8 to 20, Monday to Friday. It needs a meter that records every hour.",
    "Le ore di picco vanno dalle 8 alle 20, da lunedì a venerdì. Serve un contatore che registri ogni ora.",
)
_APPROXIMATED = Text(
    "Its index is not exactly the monthly one that we use in its place.",
    "Il suo indice non è esattamente quello mensile che usiamo al suo posto.",
)
_REGULATED_PRICE = Text(
    "It follows the regulated price, which we move with the PUN after the published quarter.",
    "Segue il prezzo regolato, che oltre il trimestre pubblicato stimiamo in base al PUN.",
)
_NO_DISPATCHING = Text(
    "It declares no dispatching charge. Ask whether the price includes it.",
    "Non dichiara il dispacciamento. Chiedi se è compreso nel prezzo.",
)
_ALL_INCLUSIVE = Text(
    "Its price includes network and system charges.", "Il prezzo comprende rete e oneri di sistema."
)


def identify(record: Record) -> Identity:
    ids, details = fields.part(record, "IdentificativiOfferta"), fields.part(record, "DettaglioOfferta")
    contacts = fields.part(details, "Contatti") or fields.part(record, "Contatti")
    return Identity(
        vat_number=fields.text(ids, "PIVA_UTENTE"),
        code=fields.text(ids, "COD_OFFERTA"),
        name=fields.text(details, "NOME_OFFERTA", ""),
        commodity=_COMMODITIES.get(fields.any_code(details, "TIPO_MERCATO", "")),
        site=fields.text(contacts, "URL_SITO_VENDITORE", ""),
        page=fields.text(contacts, "URL_OFFERTA", ""),
    )


def dates(record: Record) -> dict[str, Any]:
    window = fields.part(record, "ValiditaOfferta")
    return {"opens_on": fields.day(window, "DATA_INIZIO"), "closes_on": fields.day(window, "DATA_FINE")}


def _is_for_common_parts(record: Record, identity: Identity) -> bool:
    """Whether it is an electricity offer, or a dual one, for other uses than homes."""
    customer = fields.any_code(fields.part(record, "DettaglioOfferta"), "TIPO_CLIENTE", "")
    return identity.commodity is not Commodity.GAS and customer in _NOT_HOMES


def describe(record: Record, identity: Identity) -> dict[str, Any]:
    """The fields of its ImportedOffer."""
    customer = _CUSTOMERS[fields.code(fields.part(record, "DettaglioOfferta"), "TIPO_CLIENTE", _CUSTOMERS)]
    if customer is None:
        raise NotForHouseholds
    return _described(record, identity, customer)


def _describe_for_common_parts(record: Record, identity: Identity) -> dict[str, Any]:
    described = _described(record, identity, Customer.CONDOMINIUM)
    passages = (described["description"], *_on_joining(_conditions(record)))
    return for_common_parts(described, identity.name, passages)


def _described(record: Record, identity: Identity, customer: Customer) -> dict[str, Any]:
    details = fields.part(record, "DettaglioOfferta")
    commodity = _COMMODITIES[fields.code(details, "TIPO_MERCATO", _COMMODITIES)]
    if commodity is None:
        raise NotPriced(_DUAL)
    on_new_sections = notes_on_new_sections(record, _SECTIONS)
    all_inclusive = fields.code(details, "OFFERTA_ONNICOMPRENSIVA", ("01", _SUBSCRIPTION), "")
    terms = _terms(record, details, commodity, is_subscription=all_inclusive == _SUBSCRIPTION)
    prices = price_pieces(record, terms)
    discounts = read_discounts(record, terms, prices)
    sales = (charge for piece in prices for charge in piece.charges(Group.SALES, peak=terms.peak))
    charges = (*sales, *discounts.charges)
    indices = [] if terms.offer_type == codes.FIXED else index_codes(record)
    description = fields.text(details, "DESCRIZIONE", "")
    small_print = read_small_print(record, identity.name, description)
    has_timed_items = any(
        c.basis.until or c.basis.ends_on or c.basis.measure is Measure.ONCE for c in charges
    )
    needed = {key for needs, _ in discounts.conditional for key in needs or ()}
    classes = (c.basis.tier for c in charges if c.basis.tier and c.basis.measure is not Measure.ENERGY)
    return {
        "kind": PriceKind.REGULATED if indices == ["05"] else _KINDS[terms.offer_type],
        "customer": customer,
        "terms_months": _length(record, terms, identity.name, description),
        "priced_as": charges,
        "all_inclusive": bool(all_inclusive),
        "rules": tuple(_rules(record, details, terms)),
        "green": is_green(record),
        "description": description,
        "reserved_for": small_print.reserved_for,
        "has_exit_fee": small_print.has_exit_fee,
        "_exit_terms": small_print._exit_terms,
        "restrictions": tuple(small_print.restrictions),
        "remarks": (
            *small_print.remarks,
            *on_new_sections,
            *_pricing_remarks(record, terms, prices),
            *_remarks(record, details, commodity, indices, bool(all_inclusive)),
        ),
        "renewal": SAME_BUT_FOR_TIMED_ITEMS if has_timed_items else SAME_TERMS_ASSUMED,
        "undated_discounts": tuple(discounts.undated),
        "conditional_discounts": tuple(discounts.conditional),
        "rewards": tuple(condition for condition in (E_BILL, DIRECT_DEBIT) if condition.key in needed),
        "use_steps": tuple(sorted({tier.up_to for tier in classes if tier.up_to})),
        "doubt": _OVERLAP if discounts.overlap else None,
    }


def _length(record: Record, terms: Terms, name: str, description: str) -> int | None:
    """The months that the terms hold. Many long fixed prices state theirs only in the offer's name."""
    if terms.months != math.inf:
        return int(terms.months)
    if terms.offer_type != codes.FIXED:
        return None
    discounts = (fields.text(one, "NOME", "") for one in fields.parts(record, "Sconto"))
    return prose._months_named(name, chain([description], discounts))


def _terms(record: Record, details: Record, commodity: Commodity, *, is_subscription: bool) -> Terms:
    offer_type = fields.code(details, "TIPO_OFFERTA", (*_KINDS, codes.FLAT))
    if offer_type == codes.FLAT:
        raise NotPriced(_FLAT)
    scheme = "01"
    if commodity is Commodity.ELECTRICITY:
        scheme = fields.code(
            fields.part(record, "TipoPrezzo"), "TIPOLOGIA_FASCE", (*codes.BAND_SCHEMES, *codes.OWN_CALENDARS)
        )
    if scheme in codes.OWN_CALENDARS or "FasceOrarieSettimanale" in record:
        raise NotPriced(_OWN_HOURS)
    months = fields.number(details, "DURATA")
    most_use = fields.upper_bound(fields.part(record, "CaratteristicheOfferta"), "CONSUMO_MAX")
    held = months if 1 <= months <= _LONGEST_TERMS and months != _NO_LENGTH else math.inf
    terms = Terms(
        commodity, offer_type, held, most_use, codes.BAND_SCHEMES[scheme], peak=scheme == codes.PEAK_SCHEME
    )
    if is_subscription:
        allowance = fields.number(details, "CONSUMO_CANONE")
        if not has_price_per_unit(record, terms):  # the record does not say what further use costs
            most_use = min(most_use, allowance)
        return replace(terms, fee_covers_energy=True, allowance=allowance, most_use=most_use)
    off_protected = commodity is Commodity.GAS and any(
        map(is_off_the_protected_price, fields.parts(record, "Sconto"))
    )
    if off_protected and (offer_type == codes.VARIABLE or not has_price_per_unit(record, terms)):
        return replace(terms, offer_type=codes.VARIABLE, on_protected_price=True)
    return terms


def _rules(record: Record, details: Record, terms: Terms) -> Iterator[Rule]:
    if fields.code(details, "OFFERTA_SINGOLA", ("SI", "NO")) == "NO":
        yield ONLY_AS_A_PAIR
    if not {_SWITCH, _ANY} & set(
        fields.codes(details, "TIPOLOGIA_ATT_CONTR", ("01", "02", "03", "04", _ANY)) or [_ANY]
    ):
        yield NOT_FOR_SWITCHING
    residence = fields.code(details, "DOMESTICO_RESIDENTE", ("01", "02"), "03")
    if residence != "03":
        yield Residence(residence == "01")
    limits = fields.part(record, "CaratteristicheOfferta")
    bounds = [Bounds(terms.commodity.unit, fields.number(limits, "CONSUMO_MIN", 0), terms.most_use)]
    if terms.commodity is Commodity.ELECTRICITY:
        bounds.append(
            Bounds("kW", fields.number(limits, "POTENZA_MIN", 0), fields.upper_bound(limits, "POTENZA_MAX"))
        )
    yield from (one for one in bounds if one.low > 0 or one.high < math.inf)
    zones = fields.part(record, "ZoneOfferta", frozenset({"REGIONE", "PROVINCIA", "COMUNE"}))
    if zones:
        yield zones_of(*(fields.texts(zones, name) for name in ("REGIONE", "PROVINCIA", "COMUNE")))


def _pricing_remarks(record: Record, terms: Terms, prices: list[Piece]) -> Iterator[Note]:
    for label in dict.fromkeys(piece.label for piece in prices if piece.carried_on):
        yield Note(_CARRIED_ON.format(what=label), warning=True)
    if terms.offer_type != codes.FIXED and writes_losses_as_coefficient(record):
        yield Note(_LOSSES_ONCE)
    if terms.allowance:
        yield Note(_SUBSCRIBED.format(allowance=terms.allowance, unit=terms.commodity.unit))
    if terms.peak:
        yield Note(_PEAK)


def _remarks(
    record: Record, details: Record, commodity: Commodity, indices: list[str], all_inclusive: bool
) -> Iterator[Note]:
    if all_inclusive:
        yield Note(_ALL_INCLUSIVE)
    elif commodity is Commodity.ELECTRICITY and "Dispacciamento" not in record:
        yield Note(_NO_DISPATCHING, warning=True)
    if "05" in indices:
        yield Note(_REGULATED_PRICE, warning=True)
    if any(code in codes.APPROXIMATED_INDICES for code in indices):
        yield Note(_APPROXIMATED)
    # These codes cannot change the price, so an unknown one is shown and the offer stays.
    for holder, section, name, known in (
        (details, "ModalitaAttivazione", "MODALITA", _ONE_TO_FIVE),
        (record, "MetodoPagamento", "MODALITA_PAGAMENTO", ("01", "02", "03", "04", "99")),
        (record, "ProdottiServiziAggiuntivi", "MACROAREA", (*_ONE_TO_FIVE, "06")),
    ):
        found = (
            fields.padded(code) for one in fields.parts(holder, section) for code in fields.texts(one, name)
        )
        yield from (Note(fields.unknown(name, code), warning=True) for code in found if code not in known)
