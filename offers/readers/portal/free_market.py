"""One record of the free-market XML as an offer."""

import math
from collections.abc import Iterator
from typing import Any

from offers.pricing.audience import NOT_FOR_SWITCHING, ONLY_AS_A_PAIR, Bounds, Residence, Rule
from offers.pricing.charges import Group, Measure
from offers.pricing.conditions import DIRECT_DEBIT, E_BILL
from offers.pricing.offer import PriceKind
from offers.readers.portal import codes, fields
from offers.readers.portal.common import DEBIT_ONLY, Identity, NotForHouseholds, zones_of
from offers.readers.portal.discounts import read_discounts
from offers.readers.portal.fields import NotPriced
from offers.readers.portal.prices import Terms, index_codes, is_green, price_pieces
from offers.readers.portal.records import Record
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
_KINDS = {codes.FIXED: PriceKind.FIXED, codes.VARIABLE: PriceKind.INDEXED, codes.MIXED: PriceKind.MIXED}
_ONE_TO_FIVE = ("01", "02", "03", "04", "05", "99")
_SWITCH, _ANY, _WITHDRAWAL, _EARLY_EXIT, _SUBSCRIPTION, _DEBITS = (
    "01",
    "99",
    "03",
    "05",
    "02",
    {"01", "02", "03"},
)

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
    "Più sconti a tempo si sovrappongono: potremmo conteggiarli in modo troppo generoso.",
)
_EXIT_FEE = Text("Leaving early has a cost. {what}", "Il recesso anticipato ha un costo. {what}")
_ASK = Text("ask the supplier.", "chiedi al venditore.")
_APPROXIMATED = Text(
    "Its index is not exactly the monthly one that we use in its place.",
    "Il suo indice non è esattamente quello mensile che usiamo al suo posto.",
)
_REGULATED_PRICE = Text(
    "It follows the regulated price, which we move with the PUN after the published quarter.",
    "Segue il prezzo regolato, che dopo il trimestre pubblicato facciamo muovere con il PUN.",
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
        commodity=_COMMODITIES.get(fields.text(details, "TIPO_MERCATO", "")),
        site=fields.text(contacts, "URL_SITO_VENDITORE", ""),
        page=fields.text(contacts, "URL_OFFERTA", ""),
    )


def dates(record: Record) -> dict[str, Any]:
    window = fields.part(record, "ValiditaOfferta")
    return {"opens_on": fields.day(window, "DATA_INIZIO"), "closes_on": fields.day(window, "DATA_FINE")}


def describe(record: Record, identity: Identity) -> dict[str, Any]:
    """The fields of its ImportedOffer."""
    details = fields.part(record, "DettaglioOfferta")
    customer = _CUSTOMERS[fields.code(details, "TIPO_CLIENTE", _CUSTOMERS)]
    if customer is None:
        raise NotForHouseholds
    commodity = _COMMODITIES[fields.code(details, "TIPO_MERCATO", _COMMODITIES)]
    if commodity is None:
        raise NotPriced(_DUAL)
    fields.part({"offerta": [record]}, "offerta", _SECTIONS)
    all_inclusive = fields.code(details, "OFFERTA_ONNICOMPRENSIVA", ("01", _SUBSCRIPTION), "")
    terms = _terms(record, details, commodity, is_subscription=all_inclusive == _SUBSCRIPTION)
    prices = price_pieces(record, terms)
    discounts = read_discounts(record, terms, prices)
    charges = (*(charge for piece in prices for charge in piece.charges(Group.SALES)), *discounts.charges)
    indices = [] if terms.offer_type == codes.FIXED else index_codes(record)
    restrictions, exit_terms = _conditions(record)
    needed = {key for needs, _ in discounts.conditional for key in needs or ()}
    classes = (c.basis.tier for c in charges if c.basis.tier and c.basis.measure is not Measure.ENERGY)
    return {
        "kind": PriceKind.REGULATED if indices == ["05"] else _KINDS[terms.offer_type],
        "customer": customer,
        "terms_months": None if terms.months == math.inf else int(terms.months),
        "priced_as": charges,
        "all_inclusive": bool(all_inclusive),
        "rules": tuple(_rules(record, details, terms)),
        "green": is_green(record),
        "has_exit_fee": bool(exit_terms),
        "restrictions": restrictions,
        "remarks": (*exit_terms, *_remarks(record, details, commodity, indices, bool(all_inclusive))),
        "conditional_discounts": tuple(discounts.conditional),
        "rewards": tuple(condition for condition in (E_BILL, DIRECT_DEBIT) if condition.key in needed),
        "use_steps": tuple(sorted({tier.up_to for tier in classes if tier.up_to})),
        "doubt": _OVERLAP if discounts.overlap else None,
    }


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
    if is_subscription:  # the record does not say what use beyond the subscription costs
        most_use = min(most_use, fields.number(details, "CONSUMO_CANONE"))
    held = months if 1 <= months <= 600 else math.inf
    return Terms(commodity, offer_type, held, most_use, codes.BAND_SCHEMES[scheme], is_subscription)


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


def _conditions(record: Record) -> tuple[tuple[Text, ...], list[Note]]:
    restrictions, exit_terms = [], []
    for condition in fields.parts(record, "CondizioniContrattuali"):
        kind = fields.code(condition, "TIPOLOGIA_CONDIZIONE", _ONE_TO_FIVE)
        restricts = fields.code(condition, "LIMITANTE", ("01", "02")) == "01"
        if restricts or kind == _EARLY_EXIT:
            written = " – ".join(
                filter(None, (fields.text(condition, name, "") for name in ("ALTRO", "DESCRIZIONE")))
            )
            what = fields.words(written, 400) if written else _ASK
            if kind in (_EARLY_EXIT, _WITHDRAWAL):
                exit_terms.append(Note(_EXIT_FEE.format(what=what), warning=True))
            else:
                restrictions.append(what)
    payments = {fields.text(one, "MODALITA_PAGAMENTO", "") for one in fields.parts(record, "MetodoPagamento")}
    return (*restrictions, *([DEBIT_ONLY] if payments and payments <= _DEBITS else [])), exit_terms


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
        found = (code for one in fields.parts(holder, section) for code in fields.texts(one, name))
        yield from (Note(fields.unknown(name, code), warning=True) for code in found if code not in known)
