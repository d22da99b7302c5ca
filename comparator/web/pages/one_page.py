"""The largest type at which some text fits one A4 page, reckoned without a browser and for a wide font."""

import math
from collections.abc import Sequence
from typing import NamedTuple

_WIDTH, _HEIGHT = 676, 1000  # pixels within the margins of static/css/print.css, less a little to spare
_SIZES = [half / 2 for half in range(27, 14, -1)]  # pixels, from 13.5 to 7.5
_LINE = 1.3  # em
_LETTER, _CAPITAL, _BOLD = 0.55, 0.68, 1.14  # widths in em, and what bold multiplies them by
_LOST_IN_WRAPPING = 3  # em at the end of a line


class Paragraph(NamedTuple):
    text: str
    scale: float = 1  # of the page's type
    is_bold: bool = False
    indent: float = 0  # em of the page's width that it cannot use

    def height(self, size: float) -> float:
        """In em of the page's type."""
        letters = sum(_CAPITAL if letter.isupper() or letter.isdigit() else _LETTER for letter in self.text)
        room = (_WIDTH / size - self.indent) / self.scale - _LOST_IN_WRAPPING
        return math.ceil(letters * (_BOLD if self.is_bold else 1) / room) * _LINE * self.scale


def largest_type(paragraphs: Sequence[Paragraph], spacing: float) -> float:
    """In pixels. `spacing` is the height, in em, of all that does not depend on the words."""
    fitting = (
        size for size in _SIZES if size * (spacing + sum(one.height(size) for one in paragraphs)) <= _HEIGHT
    )
    return next(fitting, _SIZES[-1])
