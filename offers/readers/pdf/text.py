"""A PDF's characters, put back into rows and cells. The order in which a file draws them says nothing."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterator
from ctypes import c_double
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from offers.readers.files import DAMAGED, File
from offers.readers.pdf.page import SAME_ROW, Cell, Page
from offers.text import Text

MOST_PAGES = 40
MOST_CHARACTERS = 25_000  # on a page; small print comes to half of that
_SPACE = 0.12  # of the letters' height

_PROTECTED = Text(
    "it is protected by a password. Open it, save or print it as a new PDF, and send that.",
    "è protetto da una password. Aprilo, salvalo o stampalo come nuovo PDF, e invia quello.",
)
_TOO_LONG = Text(
    "it has more than {pages} pages. Send only the bill or the offer's sheet.",
    "ha più di {pages} pagine. Invia solo la bolletta o la scheda dell'offerta.",
)
_TOO_DENSE = Text(
    "a page holds more than {count} characters, which no bill does.",
    "una pagina contiene più di {count} caratteri, troppi per una bolletta.",
)


class _Letter(NamedTuple):
    y: float
    left: float
    right: float
    height: float
    text: str


def pages_of(file: File) -> list[Page]:
    try:
        with pypdfium2.PdfDocument(file.data) as document:
            if len(document) > MOST_PAGES:
                raise file.fault(_TOO_LONG.format(pages=MOST_PAGES))
            return [_page(number, page.get_textpage(), file) for number, page in enumerate(document, 1)]
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise file.fault(_PROTECTED if is_locked else DAMAGED) from None


def _page(number: int, text: pypdfium2.PdfTextPage, file: File) -> Page:
    if text.count_chars() > MOST_CHARACTERS:
        raise file.fault(_TOO_DENSE.format(count=MOST_CHARACTERS))
    rows: list[list[_Letter]] = []
    for letter in sorted(_letters(text)):
        if rows and letter.y - rows[-1][0].y <= SAME_ROW:
            rows[-1].append(letter)
        else:
            rows.append([letter])
    return Page(number, tuple(tuple(_cells(row)) for row in rows))


def _letters(text: pypdfium2.PdfTextPage) -> Iterator[_Letter]:
    """Those that run the way most do, turned upright. That leaves out what is printed up a margin."""
    handle, x, y, box = text.raw, c_double(), c_double(), raw.FS_RECTF()
    signs = {at: _sign(raw.FPDFText_GetUnicode(handle, at)) for at in range(text.count_chars())}
    turns = {at: _quarter_turns(raw.FPDFText_GetCharAngle(handle, at)) for at in signs if signs[at]}
    usual = max(Counter(turns.values()).items(), key=lambda count: count[1], default=(0, 0))[0]
    for at, turn in turns.items():
        if turn != usual or not raw.FPDFText_GetLooseCharBox(handle, at, box):
            continue
        raw.FPDFText_GetCharOrigin(handle, at, x, y)
        width, height = box.right - box.left, box.top - box.bottom
        along, down = ((x.value, -y.value), (-y.value, -x.value), (-x.value, y.value), (y.value, x.value))[
            turn
        ]
        if turn % 2:
            width, height = height, width
        if math.isfinite(along + down + width + height) and height > 0:
            yield _Letter(round(down, 1), along, along + width, height, signs[at])


def _quarter_turns(angle: float) -> int:
    return round(angle / (math.pi / 2)) % 4 if math.isfinite(angle) else 0


def _sign(code: int) -> str:
    if code in (0x02, 0xAD):  # a hyphen at the end of a line
        return "-"
    letter = chr(code) if code <= 0x10FFFF else ""
    return unicodedata.normalize("NFKC", letter).strip() if letter.isprintable() else ""


def _cells(row: list[_Letter]) -> Iterator[Cell]:
    row.sort(key=lambda letter: letter.left)
    run, words = [row[0]], row[0].text
    for letter in row[1:]:
        last = run[-1]
        if letter.text == last.text and letter.left - last.left < 0.3 * (last.right - last.left):
            continue  # drawn twice, to look bold
        gap, height = letter.left - last.right, min(letter.height, last.height)
        if gap > 0.9 * height:
            yield _cell(words, run)
            run, words = [], ""
        elif gap > _SPACE * height:
            words += " "
        run.append(letter)
        words += letter.text
    yield _cell(words, run)


def _cell(words: str, run: list[_Letter]) -> Cell:
    return Cell(words, run[0].left, run[-1].right, run[0].y, run[len(run) // 2].height)
