"""Tells what is personal, so that the one piece of free text that we keep, an offer's name, holds none."""

import re
from collections.abc import Iterator, Sequence

from offers.readers.pdf.labels import labels, search
from offers.readers.pdf.page import Cell, Page

POD = r"IT\s?\d{3}\s?E\s?\w{8,9}"
PDR = r"(?<!\d)\d{14}(?!\d)"
TAX_CODE = r"[A-Z]{6}[\dL-V]{2}[A-Z][\dL-V]{2}[A-Z][\dL-V]{3}[A-Z]"
IDENTIFIER = re.compile(f"{POD}|{PDR}|{TAX_CODE}", re.IGNORECASE)
_STREET = (
    r"(via(le)?|v\.le|piazza(le)?|p\.zz?a|corso|c\.so|largo|vicolo|strada|localita|loc\.|contrada|frazione)"
)
_HOLDER = r"intestat(ari[oa]( (del )?contratto)?|[oa] a)|titolare|gentile( cliente)?|ciao|sig(\.ra|nora?|\.)|^cliente"


def is_personal(words: Cell, pages: Sequence[Page]) -> bool:
    if IDENTIFIER.search(words.text) or re.search(r"@|\d{5}", words.text):
        return True
    if search(_STREET, words.plain) or search("bonus sociale", words.plain):
        return True
    own = _words(words)
    return any(len(own & name) >= min(2, len(name)) for name in map(_words, _names(pages)) if name)


def _words(cell: Cell) -> set[str]:
    return set(re.findall("[a-z]{3,}", cell.plain))


def _names(pages: Sequence[Page]) -> Iterator[Cell]:
    """What stands over a street or a tax code, or goes with a word for the holder."""
    for label in labels(pages, _HOLDER):
        has_its_own = re.search("[a-z]", label.rest.plain)
        yield from [label.rest] if has_its_own else filter(None, [*label.beside[:1], label.below])
    for page in pages:
        for cell in page.cells:
            if search(rf"^\W*{_STREET}", cell.plain) or re.search(TAX_CODE, cell.text):
                above = next(page.over(cell, 3 * cell.height), None)
                if above and not any(
                    search("offerta", one.plain) for one in (above, *page.left_of(above)[:1])
                ):
                    yield above
