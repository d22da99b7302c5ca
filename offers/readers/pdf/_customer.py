"""Whose bill it is. A condominium's electricity is billed like a shop's, so only the holder's name tells them apart."""

import re
from collections.abc import Iterator, Sequence

from offers.readers.pdf import _vocabulary as wording
from offers.readers.pdf._cited import Cited
from offers.readers.pdf.labels import Label, labels, look_up, one_of, search
from offers.readers.pdf.page import Cell, Page
from offers.readers.pdf.supply import BUSINESS, _residence, read_customer
from offers.supply.commodity import Commodity

CONDOMINIUM = "condominium"
_OF_THE_SELLER = r"energ(ia|y|ie)|luce|gas|trattamento"
_ADDRESS_HEIGHT = 6  # heights of the type under a name, within which its street stands
_LINE_SPACING = 2.5  # the same, between two lines of an address


def customer_of(
    commodity: Commodity, own: Sequence[Page], shared: Sequence[Page], whole: Sequence[Page]
) -> Cited[str] | None:
    """As `read_customer`, with the holder's name taken into account."""
    stated, is_electricity = read_customer(own) or read_customer(shared), commodity is Commodity.ELECTRICITY
    if stated is None:
        return None if _residence(whole) else _condominium_as_holder(whole)
    # A public body's marks quote nothing.
    if is_electricity and stated.value == BUSINESS and stated.quote:
        return _condominium_as_holder(whole) or stated
    return stated


def is_on_a_homes_tariff(pages: Sequence[Page]) -> bool:
    tariffs = {wording.NOT_A_HOME: False, wording.HOME: True}
    found = look_up(pages, wording.CUSTOMER_TYPE, one_of(tariffs))
    return bool(found and found.value)


def _condominium_as_holder(pages: Sequence[Page]) -> Cited[str] | None:
    """Only the word "condominio" is quoted: the rest of the name is often the address."""
    named = list(_named_holders(pages))
    if any(search(wording.LEGAL_FORM, _before_care_of(cell)) for _, cell in named):
        return None
    for page, cell in (*named, *_addressees(pages[:1])):
        found = search(wording.A_CONDOMINIUMS_NAME, cell.plain)
        if found and not search(wording.LEGAL_FORM, _before_care_of(cell)):
            return Cited(CONDOMINIUM, page.number, cell.text[slice(*found.span())].strip(" :."))
    return None


def _before_care_of(cell: Cell) -> str:
    """A name without the administrator's that may follow it."""
    return re.split(r"\bc/o\b|\bpresso\b|\bamm", cell.plain)[0]


def _named_holders(pages: Sequence[Page]) -> Iterator[tuple[Page, Cell]]:
    """What follows a word for the holder, or a greeting. The seller gives its own name under such words too."""
    for label in (*labels(pages, wording.HOLDER), *labels(pages, wording.GREETING)):
        cell = None if label.sentence or label.cell.is_a_sentence else _what_follows(label)
        if cell and not search(_OF_THE_SELLER, cell.plain):
            yield label.page, cell


def _what_follows(label: Label) -> Cell | None:
    return label.rest if re.search("[a-z]", label.rest.plain) else next(iter(label.beside), label.below)


def _addressees(pages: Sequence[Page]) -> Iterator[tuple[Page, Cell]]:
    """A condominium's name that heads a postal address. Under another name or a label, it only says where that is."""
    for label in labels(pages, wording.A_CONDOMINIUMS_NAME):
        page, cell = label.page, label.cell
        lines = (cell, *page.under(cell, _ADDRESS_HEIGHT * cell.height))
        above = next(page.over(cell, _LINE_SPACING * cell.height), None)
        is_first = above is None or not re.search("[a-z]{3}", above.plain)
        is_labelled = any(
            search(wording.SUPPLY_ADDRESS, one.plain) or search(wording.ADDRESS, one.plain)
            for one in page.left_of(cell)[:1]
        )
        has_a_street = any(search(wording.STREET, line.plain) for line in lines)
        if is_first and has_a_street and not (is_labelled or cell.is_a_sentence):
            yield page, cell
