"""Puts a bill together: which pages are about which supply, and all that they say of it."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from offers.readers.files import File
from offers.readers.pdf import use as billed_use
from offers.readers.pdf.address import read_place
from offers.readers.pdf.bands import band_splits, split_of
from offers.readers.pdf.box import read_box
from offers.readers.pdf.labels import labels
from offers.readers.pdf.page import Page
from offers.readers.pdf.personal import PDR, POD
from offers.readers.pdf.receipt import read_receipt, receipt_page
from offers.readers.pdf.said import Billed
from offers.readers.pdf.supply import BUSINESS, read_customer, read_facts
from offers.readers.pdf.taxes import read_taxes
from offers.readers.pdf.yearly import read_yearly
from offers.supply.commodity import Commodity
from offers.text import Text

_MARKS = {
    Commodity.ELECTRICITY: re.compile(r"(?<![a-z])(kwh?|pod|energia elettrica)\b"),
    Commodity.GAS: re.compile(r"(?<![a-z])(smc|mc|pdr|gas naturale)\b"),
}
_POINTS = {Commodity.ELECTRICITY: POD, Commodity.GAS: rf"PDR\D{{0,200}}?({PDR})"}
_RECEIPT = r"^\W*scontrino"

_FOR_A_BUSINESS = Text(
    "it is the bill of a business or another supply that is not a home's. We compare only offers for homes.",
    "è la bolletta di un'attività o di un'altra utenza non domestica. Confrontiamo solo offerte per la casa.",
)
_SEVERAL_POINTS = Text(
    "it bills several supplies of one kind together, and we cannot tell their figures apart. Type those of one.",
    "fattura insieme più forniture dello stesso tipo, e non riusciamo a distinguerle. Inserisci a mano i dati di una.",
)


def read_bill(file: File, whole: Sequence[Page]) -> tuple[Billed, ...]:
    parts = [part for page in whole for part in _cut_at_receipts(page)]
    commodities = [commodity for commodity in Commodity if _is_billed(commodity, parts)]
    if len(commodities) == 1:
        return (_billed(file, commodities[0], parts, [], whole),)
    owners = list(_owners(parts))
    shared = [part for part, owner in zip(parts, owners, strict=True) if owner is None]
    return tuple(
        _billed(file, commodity, own, shared, whole)
        for commodity in commodities
        if (own := [part for part, owner in zip(parts, owners, strict=True) if owner is commodity])
    )


def _cut_at_receipts(page: Page) -> list[Page]:
    """Both supplies' receipts may share a page."""
    later = [label.top - 1 for label in labels([page], _RECEIPT)][1:]
    edges = [-float("inf"), *later, float("inf")]
    return [page.part(top, bottom) for top, bottom in pairwise(edges)] if later else [page]


def _is_billed(commodity: Commodity, pages: Sequence[Page]) -> bool:
    """An advertisement for the other supply names it, but has no supply point and no quantities."""
    words = " ".join(page.plain for page in pages)
    point, unit = ("pdr", "s?mc") if commodity is Commodity.GAS else ("pod", "kwh")
    has_point = _points(commodity, pages) or re.search(rf"\b{point}\b", words)
    quantities = re.findall(rf"\d\s*{unit}\b|\({unit}\)|\b{unit}\s+\d", words)
    stated = billed_use.read_stated_use(pages, commodity)
    return bool(quantities) and bool(has_point or len(quantities) > 3 or (stated and stated.unit))


def _points(commodity: Commodity, pages: Sequence[Page]) -> set[str]:
    text = " ".join(line.text for page in pages for line in page.lines)
    return {
        code.replace(" ", "").upper()[:14] for code in re.findall(_POINTS[commodity], text, re.IGNORECASE)
    }


def _owners(pages: Sequence[Page]) -> Iterator[Commodity | None]:
    """The supply that each page is about; None for both. A page that names neither goes on from the last."""
    owner = None
    for page in pages:
        counts = {commodity: len(marks.findall(page.plain)) for commodity, marks in _MARKS.items()}
        if total := sum(counts.values()):
            owner = next((commodity for commodity, count in counts.items() if count >= 0.75 * total), None)
        yield owner


def _billed(
    file: File, commodity: Commodity, own: Sequence[Page], shared: Sequence[Page], whole: Sequence[Page]
) -> Billed:
    """Of pages shared with the other supply, only what a unit or a name ties to this one is taken."""
    pages = sorted([*shared, *own], key=lambda page: page.number)
    customer = read_customer(own) or read_customer(shared)
    is_common_parts = customer and customer.value == "condominium" and commodity is Commodity.ELECTRICITY
    if is_common_parts or (customer and customer.value == BUSINESS):
        raise file.fault(_FOR_A_BUSINESS)
    points = _points(commodity, pages)
    if len(points) > 1:
        raise file.fault(_SEVERAL_POINTS)

    receipt = read_receipt(own)
    facts = read_facts(pages, commodity, receipt.power)
    if place := read_place(own, receipt_page(own)) or read_place(shared, None):
        facts["place"] = place
    if customer and customer.value == "condominium":
        facts["customer"] = customer

    period = billed_use.read_period([*shared, *own], receipt.fixed)
    stated = billed_use.read_stated_use(pages, commodity)
    use = billed_use.metered_use(pages, commodity, stated, receipt.on_use)
    yearly = read_yearly(pages, billed_use.use_units(commodity), period, use)
    splits = (
        [split for page in pages for split in band_splits(page)] if commodity is Commodity.ELECTRICITY else []
    )
    split = split_of(use or 0, splits)
    c = facts["c"].value if "c" in facts else 1.0
    assert isinstance(c, float)
    by_month = billed_use.use_by_month(own, period, use, split.value if split else {}, c)
    return Billed(
        commodity=commodity,
        point=hashlib.sha256(points.pop().encode()).hexdigest()[:4] if points else "",
        period=period,
        use=use,
        use_by_month=by_month,
        use_by_band=split.value if split else {},
        is_estimated=billed_use.is_estimated(pages, period),
        yearly=yearly,
        yearly_bands=billed_use.as_weights(split_of(yearly.value.amount, splits)) if yearly else None,
        counts_cubic_metres=bool(
            stated and use and stated.unit == "mc" and abs(use - stated.value) > 0.001 * use
        ),
        facts=facts,
        receipt=receipt,
        taxes=read_taxes(own, receipt.taxes),
        box=read_box(own, whole, commodity),
    )
