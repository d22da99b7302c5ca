"""A page as cells of text, and which cells lie beside, under and over one another."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

from offers.text import searchable

SAME_ROW = 3  # points between baselines
_WORDS_IN_A_SENTENCE = 9
_SAME_SIGN = {"’": "'", "‘": "'", "`": "'", "´": "'", "−": "-", "–": "-", "—": "-", "⁄": "/", "×": "x"}


@cache
def _plain_letter(letter: str) -> str:
    return _SAME_SIGN.get(letter) or searchable(letter)[:1] or " "


@dataclass(frozen=True)
class Cell:
    """A run of text with no wide gap. `y` is its baseline, and grows down the page."""

    text: str
    left: float
    right: float
    y: float
    height: float

    @cached_property
    def plain(self) -> str:
        """Lower case and no accents, letter for letter, so that a match in it can be quoted from `text`."""
        return "".join(map(_plain_letter, self.text))

    @property
    def is_a_sentence(self) -> bool:
        return len(re.findall("[a-z]{2,}", self.plain)) >= _WORDS_IN_A_SENTENCE

    def overlaps(self, other: "Cell") -> bool:
        return self.left < other.right and other.left < self.right

    def after(self, position: int) -> "Cell":
        return replace(self, text=self.text[position:])


def joined(cells: Iterable[Cell]) -> Cell:
    """One cell that holds them all, on the last one's baseline."""
    parts = list(cells)
    text = " ".join(part.text for part in parts)
    left, right = min(part.left for part in parts), max(part.right for part in parts)
    return Cell(text, left, right, parts[-1].y, parts[0].height)


@dataclass(frozen=True, eq=False)
class Page:
    number: int
    rows: tuple[tuple[Cell, ...], ...]  # from the top, each from the left

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row]

    @cached_property
    def lines(self) -> list[Cell]:
        """Each row as one cell."""
        return [joined(row) for row in self.rows]

    @cached_property
    def plain(self) -> str:
        return " ".join(line.plain for line in self.lines)

    def part(self, top: float, bottom: float = float("inf"), left: float = float("-inf")) -> "Page":
        rows = (tuple(c for c in row if top <= c.y < bottom and c.right > left) for row in self.rows)
        return Page(self.number, tuple(row for row in rows if row))

    def right_of(self, cell: Cell, top: float | None = None) -> list[Cell]:
        """Nearest first. `top` is the first baseline of a cell that has several lines."""
        slack = max(SAME_ROW, 0.6 * cell.height)
        low, high = (cell.y if top is None else top) - slack, cell.y + slack
        found = (other for other in self.cells if low <= other.y <= high and other.left >= cell.right - 1)
        return sorted(found, key=lambda other: other.left)

    def left_of(self, cell: Cell) -> list[Cell]:
        slack = max(SAME_ROW, 0.6 * cell.height)
        found = (c for c in self.cells if abs(c.y - cell.y) <= slack and c.right <= cell.left + 1)
        return sorted(found, key=lambda other: -other.right)

    def under(self, cell: Cell, within: float) -> Iterator[Cell]:
        return (c for c in self.cells if SAME_ROW < c.y - cell.y <= within and c.overlaps(cell))

    def over(self, cell: Cell, within: float) -> Iterator[Cell]:
        return (c for c in reversed(self.cells) if SAME_ROW < cell.y - c.y <= within and c.overlaps(cell))

    def next_line(self, cell: Cell) -> Cell | None:
        """The cell on which this one's words may go on."""
        return next(self.under(cell, 1.8 * cell.height), None)

    @cached_property
    def wrapped(self) -> dict[Cell, Cell]:
        return {cell: self.with_next_line(cell) for cell in self.cells}

    def with_next_line(self, cell: Cell) -> Cell:
        following = self.next_line(cell)
        return joined([cell, following]) if following else cell
