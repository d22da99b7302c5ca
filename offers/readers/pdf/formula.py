"""The values that the offer box gives for the elements of its price formula."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from offers.readers.pdf.amounts import UNIT, Amount, has_words
from offers.readers.pdf.bands import BAND, band_of, bands_named, figures_in
from offers.readers.pdf.dates import Span, dates_in, without_dates
from offers.readers.pdf.labels import labels, search
from offers.readers.pdf.page import Cell, Page
from offers.readers.pdf.said import Found, Role, Term

_BOX = r"box (dell')?offerta"
_FORMULA = r"formula"
_AFTER_THE_BOX = (
    r"^\W*(imposte|accise|elementi (informativi|di dettaglio)|caratteristiche tecniche|letture|informazioni storiche"
    r"|dati relativi|oneri generali di sistema$|riepilogo iva|scontrino)"
)
_OF_THE_RECEIPT = r"di cui|prezzo medio|totale|rete e|^\W*quota (per )?(consumi|fissa|potenza)|energia attiva"
# By the word that comes first in a label. Losses are no term: they are a tenth of the others.
_ROLES = {
    r"perdit[ae]|lambda|λ|coefficiente|pcs|potere|disp ?bt": None,
    r"dispacc\w*|c?disp ?d|capacit[ay]|uplift": Role.DISPATCHING,
    r"spread|fee|alfa|alpha|omega|p ?0|delta|contributo|margine|maggiorazione|scont[oi]|sbilanciamento": Role.OWN,
    r"pun|psv|ttf|indice|index|c_?mem|p_?ing\w*": Role.INDEX,
}
_PRICE_WORD = (
    r"prezzo( fisso| energia| luce| gas)?|corrispettivo|componente( energia)?|materia( prima)?|vendita"
)
_HEADING_HEIGHT = 120


def box_parts(pages: Sequence[Page]) -> list[Page]:
    """From the box's heading to the next one, which may be on the following page."""
    headings = (
        label for label in labels(pages, _BOX) if not label.is_in_prose and label.cell.text[-1] != "."
    )
    start = next(headings, None) or next(labels(pages, _FORMULA), None)
    if start is None:
        return []
    # A box on the right of the receipt shares its rows.
    is_on_the_right = any(search("scontrino|quota|di cui", c.plain) for c in start.page.left_of(start.cell))
    first = start.page.part(start.top - 1, left=start.cell.left if is_on_the_right else -float("inf"))
    at = list(pages).index(start.page)
    parts = []
    for page in (first, *pages[at + 1 : at + 2]):
        end = next(labels([page], _AFTER_THE_BOX), None)
        parts.append(page.part(-float("inf"), end.top - 1) if end else page)
        if end:
            break
    return parts


def says_net_of_losses(parts: Sequence[Page]) -> bool | None:
    words = " ".join(part.plain for part in parts)
    if search(
        r"(lordo|comprensiv[oa]|inclus[oa]) (delle |di |le )?perdite|perdite (di rete )?(incluse|comprese)",
        words,
    ):
        return False
    if search(r"netto (delle )?perdite|perdite (di rete )?escluse", words) or re.search(
        r"\+[^()]+\)\s*[x*]\s*\(?1", words
    ):
        return True
    return None


def read_terms(parts: Sequence[Page]) -> Iterator[Term]:
    terms: dict[tuple[Role, str], Term] = {}
    for page in parts:
        for cell in page.cells:
            position = 0
            for amount in figures_in(cell):
                if amount.is_unit_price:
                    _add(terms, page, cell, amount, position)
                    position = amount.end
    return iter(terms.values())


def _add(terms: dict[tuple[Role, str], Term], page: Page, cell: Cell, amount: Amount, position: int) -> None:
    context = list(_context(page, cell, amount, position))
    label = next((words for words in context if _name(words)), "")
    if search(_OF_THE_RECEIPT, label):
        return
    named = sorted(
        (match.start(), at, match[0]) for at, p in enumerate(_ROLES) if (match := search(p, label))
    )
    price_word = search(_PRICE_WORD, label)
    role, word = Role.OWN, price_word[0] if price_word else ""
    # In "prezzo con perdite", the losses only describe the price.
    if named and not (named[0][1] == 0 and price_word and price_word.start() < named[0][0]):
        meaning, word = list(_ROLES.values())[named[0][1]], named[0][2]
        if meaning is None:
            return
        role = meaning
    # "cent" is sometimes written for euros.
    value = (
        amount.value / 100 if amount.in_cents and abs(amount.value) > _most_in_euros(amount) else amount.value
    )
    value = -abs(value) if word.startswith("scont") else value
    source = Found(value, page.number, f"{word.capitalize()} {cell.text[amount.start : amount.end]}".strip())
    term = terms.setdefault((role, _name(label)), Term(role, {}, source))
    band = next((names[-1] for words in context[:1] if (names := bands_named(words))), "")
    term.values.setdefault(_month(context), {})[band or band_of(page, cell, amount)] = value


def _most_in_euros(amount: Amount) -> float:
    return 0.6 if amount.unit == "eur/kwh" else 3


def _context(page: Page, cell: Cell, amount: Amount, position: int) -> Iterator[str]:
    """The words that may say what a figure is, nearest first."""
    yield cell.plain[position : amount.start]
    if position:
        yield cell.plain[: amount.start]
    on_the_left = page.left_of(cell)
    above = list(page.over(cell, _HEADING_HEIGHT))
    stands_under_its_label = above and above[0].plain.endswith(":") and abs(above[0].left - cell.left) < 2
    for neighbours in (
        (above[:1], on_the_left) if stands_under_its_label and not on_the_left else (on_the_left,)
    ):
        for other in neighbours:
            if not (has_words(other) and figures_in(other)):
                yield other.plain
    yield from (other.plain for other in above)


def _name(words: str) -> str:
    """A label without its dates, band and unit."""
    rest = re.sub(
        rf"{UNIT}|\b(dal?|al?|mono\w*|f0|fascia|valore)\b|\d+[.,]\d+",
        " ",
        BAND.sub(" ", without_dates(words)),
    )
    return " ".join(re.findall(r"[^\W\d]\w*", rest))


def _month(context: Sequence[str]) -> date | None:
    for words in context:
        if spans := [dated.span for dated in dates_in(words)]:
            months = Span(spans[0].first, spans[-1].last).months
            return months[0] if len(months) == 1 else None
    return None
