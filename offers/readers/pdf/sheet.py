"""An offer's sheet in the layout of April 2026, by its table "Corrispettivi definiti dal venditore"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

from offers.readers.pdf.amounts import amounts_in
from offers.readers.pdf.labels import Label, agreed, labels, look_up, search, span_in
from offers.readers.pdf.naming import clean_name, codes_in, read_name
from offers.readers.pdf.page import Page
from offers.readers.pdf.price_table import PriceTable, read_price_table
from offers.readers.pdf.said import Found, Quoted
from offers.supply.commodity import Commodity

_TABLE = r"corrispettivi definiti da(l|lla)?( venditore| fornitore)?"
_SUMMARY = r"^\W*scheda sintetica"
_FULL_TERMS = r"^.{0,20}condizioni tecnico\W*economiche"
_LENGTHS = (
    r"(?:fiss[oi]|bloccat[oi]|variabile) per (\d+) mesi|(?:nei|per i) primi (\d+) mesi",
    r"durata condizioni(?: e rinnovo)?\W*(\d+) mesi",
    r"(?:valid[ei]|validita|durata|invariabil[ei]|uguali) (?:per |di |per una durata di )?(\d+) mesi",
)
_ISSUED = r"valid[ae] (a partire )?dal|sottoscri(vibili|tte) dal"
_NO_DISCOUNTS = r"non (sono|e'?) previst[io]|nessuno?|non previst[io]|no\b"
_TABLE_USES = {Commodity.ELECTRICITY: (1500, 2200, 2700, 3200), Commodity.GAS: (480, 700, 1400, 2000)}


def read_sheet(pages: Sequence[Page]) -> tuple[Quoted, ...]:
    tables = [(label, table) for label in labels(pages, _TABLE) if (table := read_price_table(label))]
    # The full terms come first: the summary's price may hold dispatching.
    tables.sort(key=lambda pair: _is_in_summary(pair[0], pages))
    first_of_each = {table.commodity: (label, table) for label, table in reversed(tables)}
    is_dual = len(first_of_each) > 1
    return tuple(
        _quoted(pages, *first_of_each[commodity], is_dual)
        for commodity in Commodity
        if commodity in first_of_each
    )


def _is_in_summary(table: Label, pages: Sequence[Page]) -> bool:
    def last_before(pattern: str) -> tuple[int, float]:
        places = ((label.page.number, label.top) for label in labels(pages, pattern))
        return max((place for place in places if place <= (table.page.number, table.top)), default=(0, 0))

    return last_before(_SUMMARY) > last_before(_FULL_TERMS)


def _quoted(pages: Sequence[Page], label: Label, table: PriceTable, is_dual: bool) -> Quoted:
    issued: Found[date] | None = None
    if span := look_up(pages, _ISSUED, span_in):
        issued = Found(span.value.first, span.page, span.quote)
    return Quoted(
        commodity=table.commodity,
        name=_name(pages),
        codes=tuple(dict.fromkeys(code.value for code in codes_in(pages, table.commodity))),
        is_indexed=table.is_indexed,
        prices=table.prices,
        losses_included=table.losses_included,
        fee=table.fee,
        months=_months([table.part]) or _months([label.page] if is_dual else pages) or _months(pages),
        issued_on=issued.value if issued else None,
        is_from_summary=_is_in_summary(label, pages),
        has_extras=_has_extras(pages),
        yearly_table=_yearly_table(pages, table.commodity),
    )


def _name(pages: Sequence[Page]) -> Found[str] | None:
    for label in labels(pages, _SUMMARY):
        named = [label.rest, *(cell for cell in label.page.cells if cell.text[:1] in '"“«')]
        for cell in named:
            words = re.split(r'(?i)["”»]?\s+(?:e\s+|-\s+)?codice', cell.text)[0]
            is_a_heading = search("offerta a prezzo|clienti|domestico", cell.plain)
            if not is_a_heading and (name := clean_name(replace(cell, text=words), [])):
                return Found(name, label.page.number, name)
    return read_name(pages, pages)


def _months(pages: Sequence[Page]) -> Found[int] | None:
    for pattern in _LENGTHS:
        if found := agreed(_lengths(pages, pattern)):
            return found
    return None


def _lengths(pages: Sequence[Page], pattern: str) -> Iterator[Found[int]]:
    for page in pages:
        for match in re.finditer(pattern, page.plain):
            months = int(next(filter(None, match.groups()))[:4])
            is_about_an_extra = search(
                "scont[oi]|bonus|servizio", page.plain[: match.start()].rpartition(". ")[2][-60:]
            )
            if 1 <= months <= 120 and (not is_about_an_extra or match[0].startswith("durata cond")):
                yield Found(months, page.number, match[0])


def _has_extras(pages: Sequence[Page]) -> bool:
    words = " ".join(page.plain for page in pages)
    discounts = re.findall(r"sconti e/?o? bonus\W*(.{0,40})", words)
    has_discounts = any(not re.match(_NO_DISCOUNTS, said) for said in discounts)
    return has_discounts or bool(search(r"(include|comprende) .{0,250}servizio ha un costo", words))


def _yearly_table(pages: Sequence[Page], commodity: Commodity) -> dict[float, float]:
    table: dict[float, float] = {}
    for row in (row for page in pages for row in page.rows):
        figures = [amount for cell in row for amount in amounts_in(cell)]
        if len(figures) > 1 and figures[0].value in _TABLE_USES[commodity] and figures[1].decimals == 2:
            table.setdefault(figures[0].value, figures[1].value)
    costs = [cost for _, cost in sorted(table.items())]
    return table if all(0 < low < high for low, high in pairwise(costs)) else {}
