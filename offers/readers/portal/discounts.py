"""A free-market record's discounts."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from offers.pricing.charges import Charge, Group, Measure
from offers.pricing.conditions import DIRECT_DEBIT, E_BILL, all_of
from offers.readers.portal import codes, fields
from offers.readers.portal.fields import NotPriced
from offers.readers.portal.prices import Piece, Terms
from offers.readers.portal.records import Record
from offers.readers.portal.scopes import ALL_BANDS, EVERYWHERE, Row, Scope, period_of, settle, use_between
from offers.supply.calendar import Band
from offers.supply.commodity import Commodity
from offers.text import Text

_MOST_COMPARED = 50  # timed discounts of one offer; every pair of them is tried

_FIELDS = frozenset(
    {
        "NOME",
        "DESCRIZIONE",
        "CODICE_COMPONENTE_FASCIA",
        "VALIDITA",
        "IVA_SCONTO",
        "PeriodoValidita",
        "Condizione",
        "PrezziSconto",
    }
)
_ROW_FIELDS = frozenset({"TIPOLOGIA", "VALIDO_DA", "VALIDO_FINO", "UNITA_MISURA", "PREZZO"})
# None: only the supplier can tell whether a household meets it.
_NEEDS = {"00": frozenset(), "01": all_of(E_BILL), "02": None, "03": all_of(E_BILL, DIRECT_DEBIT), "99": None}
_AFTER_THE_FIRST_YEAR = "03"
_ON = Text("{name}, on “{what}”", "{name}, su «{what}»")
_UNCLEAR = Text(
    "The record does not say what a discount is taken from, or its size makes no sense.",
    "Il record non dice su cosa si applica uno sconto, o il suo valore non ha senso.",
)


@dataclass
class Discounts:
    charges: list[Charge] = field(default_factory=list)
    conditional: list[tuple[frozenset[str] | None, Text]] = field(default_factory=list)
    timed_on_energy: list[Scope] = field(default_factory=list)
    undated: list[Charge] = field(default_factory=list)  # as they would be in the first year

    @property
    def overlap(self) -> bool:
        """Whether timed discounts on energy overlap.

        Suppliers write successive monthly discounts as if all began in the first month.
        """
        return any(
            first.meet(second) for first, second in combinations(self.timed_on_energy[:_MOST_COMPARED], 2)
        )


def read_discounts(record: Record, terms: Terms, prices: list[Piece]) -> Discounts:
    found = Discounts()
    discounts = fields.parts(record, "Sconto", _FIELDS)
    # The portal's rule: beside a percent off the protected price, no other percent counts.
    stands_alone = any(is_off_the_protected_price(one) and _is_a_percent(one) for one in discounts)
    for discount in discounts:
        condition, name = fields.part(discount, "Condizione"), fields.text(discount, "NOME", "–")
        needs = _NEEDS[fields.code(condition, "CONDIZIONE_APPLICAZIONE", _NEEDS)]
        if stands_alone and _is_a_percent(discount) and not is_off_the_protected_price(discount):
            needs = None
        if needs != frozenset():
            detail = fields.text(condition, "DESCRIZIONE_CONDIZIONE", "") or fields.text(
                discount, "DESCRIZIONE", ""
            )
            found.conditional.append((needs, fields.words(f"{name} – {detail}" if detail else name, 300)))
        scope = _scope(discount, terms)
        pieces = list(_pieces(discount, scope, terms, prices, counted=needs is not None))
        if needs is None:
            continue
        more = {"conditions": needs, "after_vat": fields.code(discount, "IVA_SCONTO", ("01", "02")) == "02"}
        found.charges += _charges(pieces, more, terms)
        if fields.any_code(discount, "VALIDITA", "") == _AFTER_THE_FIRST_YEAR:
            first_year = scope._replace(term=(0, min(12, period_of(discount).term[1])))
            found.undated += _charges(_pieces(discount, first_year, terms, prices, counted=True), more, terms)
        on_energy = any(piece.measure is Measure.ENERGY for piece in pieces)
        if on_energy and not needs and "PeriodoValidita" in discount:
            found.timed_on_energy.append(scope)
    return found


def is_off_the_protected_price(discount: Record) -> bool:
    rows = fields.parts(discount, "PrezziSconto")
    return any(fields.any_code(row, "TIPOLOGIA", "") == codes.OFF_THE_PROTECTED_PRICE for row in rows)


def _is_a_percent(discount: Record) -> bool:
    rows = fields.parts(discount, "PrezziSconto")
    return any(fields.any_code(row, "UNITA_MISURA", "") == codes.PERCENT for row in rows)


def _charges(pieces: Iterable[Piece], more: dict[str, Any], terms: Terms) -> Iterator[Charge]:
    for piece in pieces:
        yield from piece._replace(more=piece.more | more).charges(Group.DISCOUNTS, peak=terms.peak)


def _band_codes(terms: Terms) -> dict[str, frozenset[Band]]:
    return codes.PEAK_DISCOUNT_BANDS if terms.peak else codes.DISCOUNT_BANDS


def _named(discount: Record, terms: Terms) -> list[str]:
    known = (*codes.REGULATED[terms.commodity], *_band_codes(terms))
    return fields.codes(discount, "CODICE_COMPONENTE_FASCIA", known)


def _scope(discount: Record, terms: Terms) -> Scope:
    period = period_of(discount)
    validity = fields.code(discount, "VALIDITA", ("01", "02", "03"), None if period == EVERYWHERE else "")
    months = period.term[1]
    if validity == _AFTER_THE_FIRST_YEAR and months < math.inf:
        term = (12, months if months > 12 else 12 + months)
    elif validity == _AFTER_THE_FIRST_YEAR:
        term = (12, terms.months if terms.months < math.inf else 24)
    else:
        term = (0, months if months < math.inf else 12 if validity else terms.months)
    bands = _band_codes(terms)
    named = [bands[code] for code in _named(discount, terms) if code in bands]
    # As with prices, the first band of a single-rate offer is all of its hours.
    whole = not named or terms.commodity is Commodity.GAS or (named == [codes.F1] and len(terms.bands) == 1)
    return period._replace(term=term, bands=ALL_BANDS if whole else frozenset().union(*named))


def _pieces(
    discount: Record, scope: Scope, terms: Terms, prices: list[Piece], *, counted: bool
) -> Iterator[Piece]:
    """A discount's charges.

    A discount that is not counted is still read, so that an unknown code in it is not passed over.
    """
    name = fields.words(fields.text(discount, "NOME", "–"))
    by_unit: dict[str, list[Row]] = {}
    for row in fields.parts(discount, "PrezziSconto", _ROW_FIELDS) or [{}]:
        fields.code(row, "TIPOLOGIA", ("01", "02", "03", "04"))
        unit = fields.code(row, "UNITA_MISURA", ("01", "02", "03", "04", "05", codes.PERCENT))
        size = fields.number(row, "PREZZO")
        if counted and (size < 0 or (unit == codes.PERCENT and size > 100)):
            raise NotPriced(_UNCLEAR)
        by_unit.setdefault(unit, []).append(
            Row(Scope(use=use_between(row, "VALIDO_DA", "VALIDO_FINO")), size)
        )
    for unit, rows in by_unit.items() if counted else ():
        for settled in settle(rows):
            if not (where := scope.meet(settled.scope)):
                continue
            if unit == codes.PERCENT:
                yield from _share_of(_targets(discount, terms, prices), name, where, settled.price / 100)
            else:
                measure = terms.measure(unit)
                yield Piece(
                    name,
                    where if measure is Measure.ENERGY else where._replace(bands=ALL_BANDS),
                    measure,
                    -settled.price,
                    {},
                )


def _targets(discount: Record, terms: Terms, prices: list[Piece]) -> list[Piece]:
    components = {f"R{code}" for code in _named(discount, terms) if code not in _band_codes(terms)}
    price = {codes.ENERGY_PRICE}
    if terms.on_protected_price and is_off_the_protected_price(discount):
        price.add(f"R{codes.CCR}")
    targets = [piece for piece in prices if piece.role in (components or price)]
    if not targets:
        raise NotPriced(_UNCLEAR)
    return targets


def _share_of(targets: list[Piece], name: Text, where: Scope, share: float) -> Iterator[Piece]:
    for target in targets:
        if scope := target.scope.meet(where):
            yield target._replace(
                label=_ON.format(name=name, what=target.label), scope=scope, rate=-share * target.rate
            )
