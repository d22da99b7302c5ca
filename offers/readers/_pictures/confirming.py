"""Sets each figure read from pictures against the document's sums and its other pages, and marks those left alone."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from offers.readers._pictures.said import Pictured, unconfirmed
from offers.readers._pictures.transcript import STRUCK
from offers.readers.pdf import _vocabulary as wording
from offers.readers.pdf._cited import Cited
from offers.readers.pdf._parts import Part, parts_lacking
from offers.readers.pdf.amounts import amounts_in
from offers.readers.pdf.dates import Span, dates_in
from offers.readers.pdf.formula import box_parts
from offers.readers.pdf.labels import labels
from offers.readers.pdf.naming import CODE_LENGTH
from offers.readers.pdf.page import Page
from offers.readers.pdf.said import Billed, Document, Quoted

_HEADINGS = {
    Part.YEARLY_USE: wording.YEARLY_USE,
    Part.RECEIPT: wording.RECEIPT,
    Part.OFFER_BOX: wording.OFFER_BOX,
}
_DAYS_A_MONTH = 30.4
_FEWEST_DIGITS = 3  # a shorter figure is found twice by chance, unless it has its unit both times
_A_STRUCK_PRICE = re.compile(f"{STRUCK}{{5}}|{STRUCK} ?€")


class _Mentions:
    """How often the pages state each figure and each date."""

    def __init__(self, pages: Sequence[Page]) -> None:
        cells = [cell for page in pages for cell in page.cells]
        self.amounts = [amount for cell in cells for amount in amounts_in(cell)]
        self.text = "".join(cell.text.lower().replace(" ", "") for cell in cells)
        spans = [dated.span for cell in cells for dated in dates_in(cell.plain)]
        self.days = Counter(day for span in spans for day in {span.first, span.last})

    def repeat(self, value: float, unit: str) -> bool:
        is_telling = len(re.sub(r"\D", "", f"{value:g}").strip("0")) >= _FEWEST_DIGITS
        units = (unit, "") if is_telling else (unit,)
        return sum(one.value == value and one.unit in units for one in self.amounts) > 1

    def repeat_words(self, words: str) -> bool:
        return self.text.count(words.lower().replace(" ", "")) > 1

    def repeat_period(self, period: Span) -> bool:
        return self.days[period.last] > 1


def confirmed(document: Document, pages: Sequence[Page]) -> Document:
    mentions = _Mentions(pages)
    return replace(
        document,
        billed=tuple(_bill(bill, pages, mentions) for bill in document.billed),
        quoted=tuple(_sheet(sheet, mentions) for sheet in document.quoted),
    )


def _unless(is_borne_out: object, found: Cited[Any] | None) -> Any:
    return found if is_borne_out or found is None else unconfirmed(found)


def _bill(bill: Billed, pages: Sequence[Page], mentions: _Mentions) -> Pictured:
    """The receipt's blocks need nothing more: the reader keeps only those whose parts add up."""
    box, receipt, yearly = bill.box, bill.receipt, bill.yearly
    end, exit_fee = box.terms_end, box.exit_fee
    offer_name = box.name if box.name and STRUCK not in box.name.value else None
    changes: dict[str, Any] = {
        "yearly": _unless(
            yearly and (bill.yearly_bands or mentions.repeat(yearly.value.amount, yearly.value.unit)), yearly
        ),
        "facts": {name: _unless(_is_sure(name, bill, mentions), found) for name, found in bill.facts.items()},
        "box": replace(
            box,
            name=_unless(offer_name and mentions.repeat_words(offer_name.value), offer_name),
            terms_end=_unless(end and mentions.days[end.value] > 1, end),
            exit_fee=_unless(exit_fee and mentions.repeat(exit_fee.value, "eur"), exit_fee),
        ),
    }
    adds_up = receipt.other == 0 and receipt.on_use is not None and receipt.on_use.quantity is not None
    box_cells = (cell for part in box_parts(pages) for cell in part.cells)
    lacking = {part: next(labels(pages, _HEADINGS[part]), None) for part in parts_lacking(bill)}
    seen = {part: label.page.number for part, label in lacking.items() if label and not label.is_in_prose}
    return Pictured(
        **(vars(bill) | changes),
        is_borne_out=adds_up and bill.period is not None and mentions.repeat_period(bill.period),
        is_box_legible=not any(_A_STRUCK_PRICE.search(cell.text) for cell in box_cells),
        unseen=tuple(part for part in lacking if part not in seen),
        illegible=tuple(seen.items()),
    )


def _is_sure(name: str, bill: Billed, mentions: _Mentions) -> bool:
    value, charged = bill.facts[name].value, bill.receipt.power
    if name == "power_kw" and charged and charged.quantity:
        months = round(bill.period.days / _DAYS_A_MONTH) if bill.period else 1
        return any(value == charged.quantity / times for times in {1, max(months, 1)})  # some bills multiply
    if isinstance(value, float):
        return mentions.repeat(value, "kw" if name == "power_kw" else "")
    return name != "meter_class"  # the others are words


def _sheet(sheet: Quoted, mentions: _Mentions) -> Quoted:
    unit = f"eur/{sheet.commodity.unit.lower()}"
    return replace(
        sheet,
        codes=tuple(code for code in sheet.codes if len(code) == CODE_LENGTH),
        prices=_unless(
            all(mentions.repeat(price, unit) for price in sheet.prices.value.values()), sheet.prices
        ),
        fee=_unless(sheet.fee and mentions.repeat(sheet.fee.value, "eur/year"), sheet.fee),
        months=_unless(sheet.months and mentions.repeat(sheet.months.value, "month"), sheet.months),
    )
