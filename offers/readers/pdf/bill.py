"""Puts a bill together: which supplies it charges, and all that it says of each."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace

from offers.readers.files import File
from offers.readers.pdf import _vocabulary as wording
from offers.readers.pdf import use as billed_use
from offers.readers.pdf._blocks import sums_on_row
from offers.readers.pdf._cited import Cited
from offers.readers.pdf._customer import CONDOMINIUM, customer_of, is_on_a_homes_tariff
from offers.readers.pdf._sections import about
from offers.readers.pdf.address import read_place
from offers.readers.pdf.bands import band_splits, split_of
from offers.readers.pdf.box import read_box
from offers.readers.pdf.labels import amount_in, labels, look_up, search, span_in
from offers.readers.pdf.page import Page
from offers.readers.pdf.personal import PDR, POD
from offers.readers.pdf.receipt import read_receipt, receipt_page
from offers.readers.pdf.said import Billed, OfferBox
from offers.readers.pdf.supply import BUSINESS, read_facts
from offers.readers.pdf.taxes import read_taxes
from offers.readers.pdf.yearly import read_yearly
from offers.supply.commodity import Commodity
from offers.text import Text

_POINTS = {Commodity.ELECTRICITY: POD, Commodity.GAS: rf"PDR\D{{0,200}}?({PDR})"}
_POINT_LENGTH = 14  # a POD may have a check character after it
_FEWEST_DIGITS = 5  # of its eleven; with fewer, ".it 365 e ..." would pass for a POD
_EXPLAINS = r"esempio|es\.|forma(to)?|compost[oa]"
_MOST_IN_AN_ADVERTISEMENT = 3  # quantities in kWh or Smc

_FOR_A_BUSINESS = Text(
    "it is the bill of a business or another supply that is not a home's. We compare only offers for homes and "
    "condominiums: if it is a condominium's, type its figures.",
    "è la bolletta di un'attività o di un'altra utenza non domestica. Confrontiamo solo offerte per case e "
    "condomini: se è di un condominio, inserisci i dati a mano.",
)
_UNCLEAR_TARIFF = Text(
    "it speaks both of a condominium and of a home's tariff, and we cannot tell which applies. Type its figures.",
    "parla sia di un condominio sia di una tariffa domestica, e non capiamo quale valga. Inserisci i dati a mano.",
)
_SEVERAL_POINTS = Text(
    "it bills several supplies of one kind together, and we cannot tell their figures apart. Type those of one.",
    "fattura insieme più forniture dello stesso tipo, e non riusciamo a distinguerle. Inserisci a mano i dati di una.",
)


def read_bill(file: File, whole: Sequence[Page]) -> tuple[Billed, ...]:
    """Each supply that the bill charges, even one of which nothing more could be read."""
    commodities = [one for one in Commodity if _is_charged(one, whole)]
    commodities = commodities or [one for one in Commodity if _has_quantities(one, whole)]
    if len(commodities) == 1:
        return (_billed(file, commodities[0], whole, [], whole),)
    return tuple(_billed(file, one, *about(one, whole), whole) for one in commodities)


def _is_charged(commodity: Commodity, pages: Sequence[Page]) -> bool:
    """Whether the bill has this supply's code, its use, or a row that sells it. An advertisement has none."""
    if _points(commodity, pages):
        return True
    name = wording.GAS if commodity is Commodity.GAS else wording.ELECTRICITY
    other = wording.ELECTRICITY if commodity is Commodity.GAS else wording.GAS
    for label in (label for one in (wording.SALES, wording.OLDER_SALES) for label in labels(pages, one)):
        if search(name, label.cell.plain) and not search(other, label.cell.plain) and sums_on_row(label):
            return True
    return look_up(pages, wording.USE_BILLED, amount_in(*billed_use.use_units(commodity))) is not None


def _has_quantities(commodity: Commodity, pages: Sequence[Page]) -> bool:
    words = " ".join(page.plain for page in pages)
    point, unit = ("pdr", "s?mc") if commodity is Commodity.GAS else ("pod", "kwh")
    quantities = re.findall(rf"\d\s*{unit}\b|\({unit}\)|\b{unit}\s+\d", words)
    return len(quantities) > (0 if search(point, words) else _MOST_IN_AN_ADVERTISEMENT)


def _points(commodity: Commodity, pages: Sequence[Page]) -> set[str]:
    """The supply's POD or PDR codes. One in a sentence that explains them is only an example."""
    cells = (cell for page in pages for cell in page.cells)
    text = " ".join(cell.text for cell in cells if not (cell.is_a_sentence and search(_EXPLAINS, cell.plain)))
    codes = (
        code.replace(" ", "").upper()[:_POINT_LENGTH] for code in re.findall(_POINTS[commodity], text, re.I)
    )
    return {code for code in codes if sum(map(str.isdigit, code)) >= _FEWEST_DIGITS}


def _billed(
    file: File, commodity: Commodity, own: Sequence[Page], shared: Sequence[Page], whole: Sequence[Page]
) -> Billed:
    """One supply, from the parts of the bill that are its own and those that it shares with the other."""
    pages = sorted([*own, *shared], key=lambda page: page.number)
    customer = customer_of(commodity, own, shared, whole)
    if customer and customer.value == BUSINESS:
        raise file.fault(_FOR_A_BUSINESS)
    is_a_condominiums = customer is not None and customer.value == CONDOMINIUM
    if is_a_condominiums and commodity is Commodity.ELECTRICITY and is_on_a_homes_tariff(pages):
        raise file.fault(_UNCLEAR_TARIFF)
    points = _points(commodity, pages)
    if len(points) > 1:
        raise file.fault(_SEVERAL_POINTS)

    receipt = read_receipt(own)
    facts = read_facts(pages, commodity, receipt.power)
    if place := _place(own, shared, whole):
        facts["place"] = place
    if customer and is_a_condominiums:
        facts["customer"] = customer
        facts.pop("resident", None)

    period = billed_use.read_period(pages, receipt.fixed)
    if period is None and own is not whole:
        period = billed_use.read_period(whole, receipt.fixed) if _has_one_period(whole) else None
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
        box=_offer(own, shared, whole, commodity),
    )


def _has_one_period(whole: Sequence[Page]) -> bool:
    """Whether the bill names just one period, which is then both supplies', wherever it stands."""
    spans = (label.value(span_in) for label in labels(whole, wording.PERIOD))
    return len({found.value for found in spans if found}) == 1


def _place(own: Sequence[Page], shared: Sequence[Page], whole: Sequence[Page]) -> Cited[str] | None:
    place = read_place(own, receipt_page(own))
    if place or own is whole:
        return place
    has_no_address = not any(labels(own, wording.SUPPLY_ADDRESS)) and not any(labels(own, wording.ADDRESS))
    return read_place(shared, None) or (read_place(whole, None) if has_no_address else None)


def _offer(
    own: Sequence[Page], shared: Sequence[Page], whole: Sequence[Page], commodity: Commodity
) -> OfferBox:
    """The supply's offer. What its own parts do not say, the bill may say once for both supplies."""
    box = read_box(own, whole, commodity)
    if not shared:
        return box
    for_both = read_box(shared, whole, commodity)
    has_its_own_end = any(labels(own, wording.TERMS_END)) or any(labels(own, wording.TERMS_VALIDITY))
    return replace(
        box,
        name=box.name or for_both.name,
        code=box.code or for_both.code,
        terms_start=box.terms_start or for_both.terms_start,
        terms_end=box.terms_end if has_its_own_end else for_both.terms_end,
    )
