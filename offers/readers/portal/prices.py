"""A free-market record's prices, indices, dispatching and regulated components."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from offers.pricing import labels
from offers.pricing.charges import Charge, Group, Index, Measure
from offers.readers.portal import codes, fields
from offers.readers.portal.fields import NotPriced
from offers.readers.portal.periods import held_beyond_their_end, is_timed, lasts
from offers.readers.portal.records import Record
from offers.readers.portal.scopes import (
    ALL_BANDS,
    EVERYWHERE,
    Row,
    Scope,
    bases_of,
    gaps,
    hours_of,
    period_of,
    settle,
    use_between,
)
from offers.supply.calendar import Band
from offers.supply.commodity import Commodity
from offers.text import Text

_MAIN_SHARE = 0.5  # of the largest charge on use; one that large is the price, and not a fee beside it
_HIGHEST_COEFFICIENT = 2  # times the index; a larger one is in some other unit

_COMPONENT_FIELDS = frozenset({"NOME", "TIPOLOGIA", "MACROAREA", "IntervalloPrezzi"})
_ROW_FIELDS = frozenset(
    {
        "FASCIA_COMPONENTE",
        "CONSUMO_DA",
        "CONSUMO_A",
        "PREZZO",
        "UNITA_MISURA",
        "TIPO_PREZZO",
        "PeriodoValidita",
    }
)
_INDEX_FIELDS = frozenset({"IDX_PREZZO_ENERGIA", "COEFFICIENTE", "FASCIA_PREZZO", "ALTRO"})
_QUALIFIED = Text("{what}, {where}", "{what}, {where}")
_COVERED = Text("{what}: the use that the subscription covers", "{what}: consumo compreso nel canone")
_FIXED_FEE = "01"  # a macro-area; a sum that is paid only once has its own

_NO_PRICE = Text(
    "The record gives no energy price for part of the use or of the period.",
    "Il record non indica il prezzo dell'energia per una parte dei consumi o del periodo.",
)
_UNCLEAR_INDEX = Text(
    "The record does not say which index applies when.",
    "Il record non dice quale indice si applica e quando.",
)
_UNCLEAR_SUM = Text(
    "The record does not say how often a sum in euros applies.",
    "Il record non dice quante volte si applica un importo.",
)


class Piece(NamedTuple):
    """A charge still in terms of its scope, so that a percent discount can take a part of it."""

    label: Text
    scope: Scope
    measure: Measure
    rate: float
    more: dict[str, Any]  # other fields of its basis
    role: str = ""  # ENERGY_PRICE, or the code of a regulated component
    carried_on: bool = False  # past the end that the record gives it

    def charges(self, group: Group, *, peak: bool = False) -> Iterator[Charge]:
        if self.measure is Measure.ONCE and self.scope.season != EVERYWHERE.season:
            raise NotPriced(_UNCLEAR_SUM)
        for basis, where in bases_of(self.scope, self.measure, peak, **self.more):
            yield Charge(
                _QUALIFIED.format(what=self.label, where=where) if where else self.label,
                group,
                self.rate,
                basis,
            )


@dataclass(frozen=True)
class Terms:
    """What the rest of a record is read against."""

    commodity: Commodity
    offer_type: str
    months: float  # that the terms hold; infinite if open-ended
    most_use: float
    bands: dict[str, frozenset[Band]]  # by the code of a price row
    fee_covers_energy: bool = False
    allowance: float = 0  # the yearly use that a subscription covers
    peak: bool = False
    on_protected_price: bool = False  # gas sold as a discount off PSV + CCR

    def measure(self, unit: str) -> Measure:
        if unit not in (known := codes.MEASURES[self.commodity]):
            raise NotPriced(fields.unknown("UNITA_MISURA", unit))
        return known[unit]

    def bands_in(self, record: Record, name: str) -> frozenset[Band]:
        if self.commodity is Commodity.GAS or name not in record:
            return ALL_BANDS
        return self.bands[fields.code(record, name, self.bands)]


def is_green(record: Record) -> bool:
    return any(
        fields.any_code(one, "MACROAREA") == codes.GREEN and not _is_optional_green(one)
        for one in fields.parts(record, "ComponenteImpresa")
    )


def _is_optional_green(component: Record) -> bool:
    optional = fields.code(component, "TIPOLOGIA", ("01", "02")) == "02"
    return fields.code(component, "MACROAREA", codes.MACRO_AREAS) == codes.GREEN and optional


class _Component(NamedTuple):
    """One component's rows in one unit."""

    name: Text
    area: str
    measure: Measure
    rows: list[Row]

    @property
    def size(self) -> float:
        return max(1 if row.indexed else row.price for row in self.rows)


def price_pieces(record: Record, terms: Terms) -> list[Piece]:
    components = list(_components(record, terms))
    energy_price = _energy_price(components, terms)
    own, priced, indexed = [], [], set()
    for component in components:
        name, _area, measure, stated = component
        is_price = any(component is one for one in energy_price)
        more = {"calorific": True} if is_price and terms.commodity is Commodity.GAS else {}
        rows = _rows_over_time(component, components, terms, is_price=is_price)
        settled, role = settle(rows), codes.ENERGY_PRICE if is_price else ""
        carried_on = rows != stated and any(
            row.scope.term[1] != terms.months for row in set(stated) - set(rows)
        )
        own += [Piece(name, row.scope, measure, row.price, more, role, carried_on) for row in settled]
        if measure is Measure.ENERGY:
            priced.append(settled)
            if follows := tuple(row.scope for row in settled if row.indexed):
                indexed.add(follows)
    if terms.offer_type == codes.VARIABLE:
        where: tuple[Scope, ...] = (EVERYWHERE,)
    elif (priced or not terms.fee_covers_energy) and any(
        gap.use[0] < terms.most_use and gap.use[1] > terms.allowance for gap in _gaps_in_the_price(priced)
    ):
        raise NotPriced(_NO_PRICE)
    elif len(indexed) > 1 or (terms.offer_type == codes.MIXED and not _says_what_is_indexed(record)):
        raise NotPriced(_UNCLEAR_INDEX)
    else:
        where = indexed.pop() if indexed else ()  # a fixed offer's stray index counts for nothing
    if not own and not terms.on_protected_price:
        raise NotPriced(_NO_PRICE)
    pieces = [
        *(_index_pieces(record, terms, where) if where else ()),
        *own,
        *_regulated_pieces(record, terms),
    ]
    return list(_against_the_allowance(pieces, terms)) if terms.allowance else pieces


def has_price_per_unit(record: Record, terms: Terms) -> bool:
    return any(one.measure is Measure.ENERGY and one.size > 0 for one in _components(record, terms))


def _components(record: Record, terms: Terms) -> Iterator[_Component]:
    for component in fields.parts(record, "ComponenteImpresa", _COMPONENT_FIELDS):
        if not _is_optional_green(component):
            name, area = (
                fields.words(fields.text(component, "NOME", "–")),
                fields.any_code(component, "MACROAREA"),
            )
            for measure, rows in _rows_by_measure(component, terms).items():
                yield _Component(name, area, measure, rows)


def _energy_price(components: list[_Component], terms: Terms) -> list[_Component]:
    """The components that are the energy price.

    Macro-area 04, and any other in which the supplier has put the price or the mark-up instead.
    """
    per_unit = [one for one in components if one.measure is Measure.ENERGY]
    proper = [one for one in per_unit if one.area == codes.ENERGY_PRICE]
    if len(proper) == len(per_unit) or (proper and terms.offer_type == codes.VARIABLE):
        return proper
    largest = max(one.size for one in per_unit)
    return [one for one in per_unit if one.area == codes.ENERGY_PRICE or one.size >= _MAIN_SHARE * largest]


def _rows_over_time(
    component: _Component, components: list[_Component], terms: Terms, *, is_price: bool
) -> list[Row]:
    if not any(is_timed(row.scope) for row in component.rows) or component.measure is Measure.ONCE:
        return component.rows
    is_extra = component.area == codes.ONE_OFF or any(
        other[1:3] == component[1:3] and lasts(other.rows) for other in components if other is not component
    )
    # A fixed price that stops short of the stated terms is a gap in the record, not ours to fill.
    stops_short = is_price and terms.offer_type != codes.VARIABLE and terms.months < math.inf
    by_date = any(row.scope.dates != EVERYWHERE.dates for row in component.rows)
    return held_beyond_their_end(
        component.rows, terms.months, is_extra=is_extra or (stops_short and not by_date)
    )


def _says_what_is_indexed(record: Record) -> bool:
    return any("TIPO_PREZZO" in row for one in record["ComponenteImpresa"] for row in one["IntervalloPrezzi"])


def _against_the_allowance(pieces: list[Piece], terms: Terms) -> Iterator[Piece]:
    """A subscription's prices. The portal's rule charges use above the allowance, and refunds use below it.

    Indexed gas gets no refund: the rule weights the index by the household's months, which a yearly credit cannot.
    """
    is_refunded = terms.commodity is Commodity.ELECTRICITY or not any("index" in one.more for one in pieces)
    for piece in pieces:
        if piece.measure is not Measure.ENERGY:
            yield piece
        elif piece.scope == EVERYWHERE and is_refunded:
            yield piece
            label, credit = _COVERED.format(what=piece.label), -piece.rate * terms.allowance
            yield piece._replace(label=label, measure=Measure.TIME, rate=credit)
        elif scope := piece.scope.meet(Scope(use=(terms.allowance, math.inf))):
            yield piece._replace(scope=scope)


def _gaps_in_the_price(components: list[Sequence[Row]]) -> list[Scope]:
    """Where the energy has no price.

    A small fee on every unit must not hide that the price itself is missing somewhere.
    """
    sizes = [max((1 if row.indexed else row.price for row in rows), default=0) for rows in components]
    main = [rows for rows, size in zip(components, sizes, strict=True) if size >= _MAIN_SHARE * max(sizes)]
    return gaps([row.scope for rows in main for row in rows])


def _rows_by_measure(component: Record, terms: Terms) -> dict[Measure, list[Row]]:
    rows: dict[Measure, list[Row]] = {}
    for row in fields.parts(component, "IntervalloPrezzi", _ROW_FIELDS) or [{}]:
        price, measure = fields.number(row, "PREZZO"), terms.measure(fields.any_code(row, "UNITA_MISURA"))
        scope = period_of(row)
        is_fee = fields.any_code(component, "MACROAREA") == _FIXED_FEE
        if measure is Measure.ONCE and is_fee and scope == EVERYWHERE and price > 0:
            measure = Measure.TIME
        if measure is Measure.ENERGY and "FASCIA_COMPONENTE" in row:
            scope = scope._replace(bands=terms.bands_in(row, "FASCIA_COMPONENTE"))
        if "CONSUMO_DA" in row or "CONSUMO_A" in row:
            scope = scope._replace(use=use_between(row, "CONSUMO_DA", "CONSUMO_A"))
        indexed = fields.code(row, "TIPO_PREZZO", ("02",), "01") == "02" and terms.offer_type == codes.MIXED
        rows.setdefault(measure, []).append(Row(scope, price, indexed))
    return rows


def index_codes(record: Record) -> list[str]:
    return [
        fields.any_code(one, "IDX_PREZZO_ENERGIA") for one in fields.parts(record, "RiferimentiPrezzoEnergia")
    ]


def _index_pieces(record: Record, terms: Terms, where: tuple[Scope, ...]) -> Iterator[Piece]:
    references = fields.parts(record, "RiferimentiPrezzoEnergia", _INDEX_FIELDS)
    if terms.on_protected_price and not references:
        references = [{"IDX_PREZZO_ENERGIA": codes.CMEM}]
    told_apart = all("COEFFICIENTE" in one or "FASCIA_PREZZO" in one for one in references)
    covered = {band for one in references for band in terms.bands_in(one, "FASCIA_PREZZO")}
    if covered != ALL_BANDS or (len(references) > 1 and not told_apart):
        raise NotPriced(_UNCLEAR_INDEX)
    for reference in references:
        code = fields.code(reference, "IDX_PREZZO_ENERGIA", codes.INDICES)
        name, weight = codes.INDICES[code], fields.number(reference, "COEFFICIENTE", 1)
        if name not in codes.USABLE_INDICES[terms.commodity]:
            raise NotPriced(codes.NO_VALUES.format(index=name))
        if not 0 < weight <= _HIGHEST_COEFFICIENT:
            raise NotPriced(_UNCLEAR_INDEX)
        if name == "PE" and terms.peak:
            raise NotPriced(_UNCLEAR_INDEX)
        if _is_the_losses(reference):
            weight = 1
        applies = terms.bands_in(reference, "FASCIA_PREZZO")
        yield from _on_index(name, weight, applies, tuple(terms.bands.values()), where, terms.peak)


def writes_losses_as_coefficient(record: Record) -> bool:
    return any(map(_is_the_losses, fields.parts(record, "RiferimentiPrezzoEnergia")))


def _is_the_losses(reference: Record) -> bool:
    on_pun = codes.INDICES.get(fields.any_code(reference, "IDX_PREZZO_ENERGIA", "")) == "PUN"
    return on_pun and fields.number(reference, "COEFFICIENTE", 1) == codes.LOSSES_AS_COEFFICIENT


@lru_cache(maxsize=256)
def _on_index(
    name: str,
    weight: float,
    applies: frozenset[Band],
    scheme: tuple[frozenset[Band], ...],
    where: tuple[Scope, ...],
    peak: bool,
) -> list[Piece]:
    pieces = []
    for scope, hours in product(where, [hours for bands in scheme for hours in hours_of(bands)]):
        if part := scope.meet(Scope(codes.BANDS_OF[hours] & applies)):
            label, more = _index_basis(name, hours, peak)
            pieces.append(Piece(label, part, Measure.ENERGY, weight, more, codes.ENERGY_PRICE))
            if name == "PE":
                move = {"index": Index("PUN", moved_since=more["regulated"]), "losses": True}
                pieces.append(Piece(labels.PUN_MOVE, part, Measure.ENERGY, weight, move, codes.ENERGY_PRICE))
    return pieces


def _index_basis(name: str, hours: Band | None, peak: bool) -> tuple[Text, dict[str, Any]]:
    if name == "PSV":
        return labels.PSV, {"index": Index("PSV"), "calorific": True}
    if name == "PE":
        return codes.PE, {
            "regulated": "pe_mono" if hours is None else "pe_f1" if hours is Band.F1 else "pe_f23"
        }
    if peak:
        return labels.PUN, {"index": Index("PUN", hourly=True, averaged=True), "losses": True}
    return labels.PUN, {"index": Index(f"PUN_{hours}" if hours else "PUN"), "losses": True}


def _regulated_pieces(record: Record, terms: Terms) -> Iterator[Piece]:
    known = codes.REGULATED[terms.commodity]
    named = fields.codes(fields.part(record, "ComponentiRegolate"), "CODICE", known)
    for code in dict.fromkeys([*named, codes.CCR] if terms.on_protected_price else named):
        for label, measure, name, rate in known[code]:
            yield Piece(
                label, EVERYWHERE, measure, rate, {"regulated": name, "calorific": name == "ccr"}, f"R{code}"
            )
    declared = set()
    for one in () if terms.fee_covers_energy else fields.parts(record, "Dispacciamento"):
        code = fields.code(
            one, "TIPO_DISPACCIAMENTO", codes.DISPATCHING if terms.commodity is Commodity.ELECTRICITY else ()
        )
        if code == codes.OWN_DISPATCHING:
            yield Piece(labels.DISPATCHING, EVERYWHERE, Measure.ENERGY, fields.number(one, "VALORE_DISP"), {})
        for label, measure, name, rate in codes.DISPATCHING[code]:
            if name not in declared:  # 01 already holds 03 to 08
                declared.add(name)
                yield Piece(label, EVERYWHERE, measure, rate, {"regulated": name})
