"""The "consumo annuo", with the dates that say whether it is a year's."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import takewhile

from offers.months import add_months
from offers.readers.pdf import _vocabulary as wording
from offers.readers.pdf._cited import Cited
from offers.readers.pdf.amounts import Amount, has_words, plain_unit
from offers.readers.pdf.bands import BAND, BAND_SETS, band_of, band_splits, figures_in
from offers.readers.pdf.dates import DAY, Span, dates_in, period_of
from offers.readers.pdf.labels import PROSE, Label, agreed, labels, look_up, search, span_in, surest_values
from offers.readers.pdf.page import Cell, Page, joined
from offers.readers.pdf.said import Yearly

# Words that may stand between the label and its figure.
_BETWEEN = re.compile(
    r"\b(periodo|di|riferimento|considerato|calcolato|aggiornato|rilevato|reale|effettivo|fatturato|consum[oi]|annuo"
    r"|nel|sul?|soli|il|in|e|pari|stato|fino|"
    r"non|distinto|fasc[ei]a?|orarie|n|ultimi|inizio|fine|fornitura|energia|attiva|luce|gas)\b"
)
_OF_OTHER_DATES = r"spesa|scad\w+|fattur\w+|valid\w+|bonus|offerta|condizioni|letture?"
_DEPTH = 60  # points from the label down to its figure
_TABLE_DEPTH = 110  # points, where a row for each band comes first
_HEADING_HEIGHT = 40  # points from a figure up to the heading that is its unit
_ROUNDING = 1.5  # kWh by which three rounded bands may miss their total
_MOST_DAYS_BEHIND = 95  # the period billed; a seller may update the figure once a quarter
_LONGEST_YEAR = 400  # days, as it may run from reading to reading
_DAYS_IN_A_YEAR = 365


def read_yearly(
    pages: Sequence[Page], units: Sequence[str], period: Span | None, use: float | None
) -> Cited[Yearly] | None:
    """The figure that most of its labels have. `period` and `use` are this bill's own."""
    partial = list(labels(pages, wording.USE_SINCE_THE_START))
    whole = [
        label for label in labels(pages, wording.YEARLY_USE) if all(label.cell != one.cell for one in partial)
    ]
    found = [label for label in (*partial, *whole) if label.start < PROSE and not _is_of_another_year(label)]
    figures = surest_values(found, lambda label: _figure(label, units))
    if not figures and "kwh" in units:
        figures = surest_values(found, _sum_of_bands)
    amount = agreed(Cited(figure.value.value, figure.page, figure.quote) for _, figure in figures)
    if amount is None:
        return None
    backing = [(label, figure) for label, figure in figures if figure.value.value == amount.value]
    spans = [_span(label, period, covers_only_it=amount.value == use) for label, _ in backing]
    if not any(spans):
        spans = [_span(label, period, covers_only_it=False) for label in found]
    says_partial = any(label in partial for label, _ in backing)
    # Where its dates disagree, the shortest is safest: it is then never taken for a year.
    span = min(filter(None, spans), key=lambda span: span.days, default=None)
    last_day = next(filter(None, (_only_last_day(label) for label, _ in backing)), period and period.last)
    if span is None and last_day:
        span = _by_the_supplys_age(pages, last_day, says_partial)
    unit = "smc" if any(figure.value.unit == "smc" for _, figure in backing) else backing[0][1].value.unit
    return Cited(Yearly(amount.value, unit, span, says_partial), amount.page, amount.quote)


def _is_of_another_year(label: Label) -> bool:
    return bool(search(wording.NOT_THIS_YEAR, label.rest.plain[:20]))


def _belongs(cell: Cell) -> bool:
    """Whether a cell has no words but those that go with a yearly figure, or only says from when to when."""
    head, colon, _ = cell.plain.partition(":")
    if colon and search(wording.USE_BILLED, head) and not search(wording.YEARLY_USE, head):
        return False  # this bill's own use, under its own label
    is_a_remark = ":" not in cell.text and not search(_OF_OTHER_DATES, cell.plain)
    if is_a_remark and len(list(dates_in(cell.plain))) == 2 and not figures_in(cell):
        return True
    plain = wording.ALL_BANDS.regex.sub(" ", BAND.sub(" ", cell.plain))
    return not has_words(replace(cell, text=_BETWEEN.sub(" ", plain)))


def _surroundings(label: Label) -> Iterator[list[Cell]]:
    """The cells that go with the label, in each direction, up to the next label."""
    yield [label.rest]
    if len(label.cell.text) > 2 * PROSE:
        return
    page = label.page
    rows = list(takewhile(_belongs, page.under(label.cell, _TABLE_DEPTH)))
    below = [cell for cell in rows if cell.y - label.cell.y <= _DEPTH]
    beside = list(takewhile(_belongs, label.beside))
    if label.above and _belongs(label.above):
        yield [label.above]
    yield from (
        (below, beside) if below and below[0].y - label.cell.y < 2 * label.cell.height else (beside, below)
    )
    for cell in rows:  # a table's row for all bands, whose figure may be level with its second line
        if (total := search(wording.ALL_BANDS, page.with_next_line(cell).plain)) and total.start() < len(
            cell.text
        ):
            yield [
                cell,
                *takewhile(_belongs, page.right_of(cell) or page.right_of(page.with_next_line(cell), cell.y)),
            ]
    for cell in (*beside[:1], *below[:2], *beside[1:]):
        yield list(takewhile(_belongs, page.under(cell, 2.5 * cell.height)))
        yield list(takewhile(_belongs, page.right_of(cell)))


def _units_in(cells: Iterable[Cell]) -> set[str]:
    around = " ".join(cell.plain for cell in cells)
    return {plain_unit(unit) for unit in re.findall(r"(?<![a-z/])(?:kwh|sm[c3]|m[c3])\b", around)}


def _figure(label: Label, units: Sequence[str]) -> Cited[Amount] | None:
    """The figure for all bands that goes with a label. One with no unit anywhere must be the sum of its bands."""
    page, rest = label.page, label.rest.plain
    if BAND.match(rest.strip(" :")) or search("per fasc[ei]a?|stimato", rest[:12]):
        return None
    units_below = [label.below] if label.below and not has_words(label.below) else []
    for cells in _surroundings(label):
        named = _units_in((label.cell, *cells))
        if named and not named & set(units):
            continue  # the other supply's
        figures = [(cell, amount) for cell in cells for amount in figures_in(cell)]
        # One figure after the label's colon is its own, whatever table stands above.
        is_its_own = cells == [label.rest] and len(figures) == 1 and rest[:1] == ":" and not BAND.search(rest)
        totals = [one for one in figures if (is_its_own and one[1].unit) or not _is_a_part(page, *one)]
        with_unit = [(cell, amount) for cell, amount in totals if amount.unit in units]
        bare = [(cell, amount) for cell, amount in totals if not amount.unit and amount.value >= 0]
        if len(bare) > 1:
            bare = [(cell, amount) for cell, amount in bare if _is_sum_of_bands(amount, page)]
        for cell, amount in with_unit or bare:
            headings = takewhile(_belongs, page.over(cell, _HEADING_HEIGHT))
            in_headings = _units_in(
                one for one in (*headings, *label.beside[:1], *units_below) if not figures_in(one)
            )
            said = (named or in_headings) & set(units)
            if amount.unit or said or _is_sum_of_bands(amount, page):
                unit = amount.unit or min(said, default=units[0])
                return label.found(amount._replace(unit=unit), cell.text[amount.start : amount.end])
    return None


def _is_a_part(page: Page, cell: Cell, amount: Amount) -> bool:
    """Whether a figure is one month's or one band's: by its label, or by its share, as in "1.234(25%)"."""
    row_start = page.left_of(cell)[-1:]
    spans = [dated.span for first in row_start if not has_words(first) for dated in dates_in(first.plain)]
    if len(spans) == 1 and spans[0].is_whole_months and len(spans[0].months) == 1:
        return True
    return bool(
        band_of(page, cell, amount) or re.match(r"\s*\(\d\d?([.,]\d+)?\s*%", cell.plain[amount.end :])
    )


def _sum_of_bands(label: Label) -> Cited[Amount] | None:
    """The sum of the bands that go with a label, if each has just one figure."""
    page = label.page
    rows = takewhile(_belongs, page.under(label.cell, _TABLE_DEPTH))
    cells = {cell for cells in _surroundings(label) for cell in cells}
    cells |= {cell for row in rows for cell in takewhile(_belongs, page.right_of(row))}
    by_band = sorted(
        (band, amount.value, cell.text[amount.start : amount.end])
        for cell in cells
        for amount in figures_in(cell)
        if amount.unit in ("kwh", "") and (band := band_of(page, cell, amount))
    )
    if tuple(band for band, _, _ in by_band) not in BAND_SETS:
        return None
    total = Amount(sum(value for _, value, _ in by_band), "kwh", 0, 0, 0)
    return label.found(total, " + ".join(words for _, _, words in by_band))


def _is_sum_of_bands(amount: Amount, page: Page) -> bool:
    return any(abs(sum(split.value.values()) - amount.value) <= _ROUNDING for split in band_splits(page))


def _span(label: Label, period: Span | None, *, covers_only_it: bool) -> Span | None:
    """The dates that go with a label. Those of the period billed are not its own, unless its figure is that use."""
    near = " ".join(cell.plain for cell in (label.rest, *label.beside[:1], label.below) if cell)
    if period and (months := search(r"(su|per|ultimi|di) (soli )?(?P<count>[1-9]|1[01]) mesi", near)):
        return Span(add_months(period.last, 1 - int(months["count"])), period.last)
    if _only_last_day(label):
        return None
    so_far: list[Cell] = []
    for cells in (*_surroundings(label), _footnote(label)):
        so_far += cells
        for span in (*_spans_in(cells), *_spans_in(so_far)):
            is_the_bills_own = span == period and not covers_only_it
            is_recent = period is None or abs((span.last - period.last).days) <= _MOST_DAYS_BEHIND
            if is_recent and not is_the_bills_own and span.days <= _LONGEST_YEAR:
                return span
    return None


def _footnote(label: Label) -> list[Cell]:
    """The note on its page that a label's asterisks point to."""
    mark = re.match(r"\s*(\*+)", label.rest.text)
    return [cell for cell in label.page.cells if mark and re.match(rf"{re.escape(mark[1])}[^*]", cell.text)][
        :1
    ]


def _spans_in(cells: Iterable[Cell]) -> Iterator[Span]:
    written = list(dict.fromkeys(dated.span for cell in cells for dated in dates_in(cell.plain)))
    if len(written) == 1 and len(written[0].months) > 1:
        yield written[0]
    if len(written) >= 2 and (span := period_of(*sorted(written[:2]))):
        yield span


def _only_last_day(label: Label) -> date | None:
    """The day up to which the figure runs, where the first date near its label is a "fino al" with no start."""
    for cells in _surroundings(label):
        around = joined([label.cell, *cells]).plain if cells else ""
        if dates := list(dates_in(around)):
            first = dates[0]
            is_an_end = (
                re.search(r"\b(fino|aggiornat[oi]) al?\W*$", around[: first.start]) and first.span.days <= 31
            )
            return first.span.last if is_an_end else None
    return None


def _by_the_supplys_age(pages: Sequence[Page], last_day: date, says_partial: bool) -> Span | None:
    """What an undated figure covers: a year if the supply is older than that, and otherwise its whole life."""
    start = look_up(pages, wording.SUPPLY_START, span_in)
    if start is None or start.value.first > last_day:
        return None
    life = Span(start.value.first, last_day)
    if says_partial or life.days < _DAYS_IN_A_YEAR:
        return life
    return Span(last_day - (_DAYS_IN_A_YEAR - 1) * DAY, last_day)
