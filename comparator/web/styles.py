"""One look per offer in every chart: a colour safe for colour-blind readers, a dash and a marker."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import cycle

from offers.pricing.offer import Offer

# From the Okabe-Ito and Paul Tol palettes. The dash and marker carry the same fact without colour.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#882255", "#a87900", "#332288", "#cc79a7", "#555555", "#56b4e9")
_DASHES = ("", "8,4", "2,3", "10,3,2,3")
_MARKERS = {
    "circle": "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
    "square": "M-4.5-4.5h9v9h-9z",
    "diamond": "M0-6L6 0 0 6-6 0z",
    "triangle-up": "M0-6L6 4H-6z",
    "triangle-down": "M0 6L6-4H-6z",
    "cross": "M-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
    "hourglass": "M-5-5h10L-5 5h10z",
}


@dataclass(frozen=True)
class Style:
    colour: str
    dash: str
    marker: str

    @property
    def marker_path(self) -> str:
        return _MARKERS[self.marker]

    @property
    def plotly_dash(self) -> str:
        return ",".join(f"{length}px" for length in self.dash.split(",")) if self.dash else "solid"


def styles_of(offers: Iterable[Offer]) -> dict[str, Style]:
    """By order of listing, not of price, so that an offer keeps its look when the ranking changes."""
    looks = zip(offers, cycle(_COLOURS), cycle(_DASHES), cycle(_MARKERS))
    return {offer.id: Style(colour, dash, marker) for offer, colour, dash, marker in looks}
