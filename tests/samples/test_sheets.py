from textwrap import wrap

import pytest

from offers.readers.errors import Unreadable
from tests.made_up.printing import Layout, Row
from tests.offers.documents.reading import supplies, values


def rows_of(line):
    """The extracts are retyped, with three spaces between columns."""
    label, *figures = line.split("   ")
    return [Row(label, tuple(figures))] if 0 < len(figures) < 3 and len(label) < 60 else wrap(line, 190)


def as_pdf(text):
    rows = [row for line in text.replace("λ", "L").replace("[...]", "").splitlines() for row in rows_of(line)]
    return Layout(size=6, margin=10).pdf([rows[start : start + 55] for start in range(0, len(rows), 55)])


@pytest.mark.parametrize(
    ("name", "quotes"),
    [
        ("illumia-energia-lunga-luce-2026-10", [(None, 0.135, 84, 36)]),
        ("met-fixweb-leggera-luce-2026-10", [(None, 0.1691, 132, 24)]),
        ("plenitude-trend-casa-dual-2026-09", [("PUN", 0.022, 144, 24), ("PSV", 0.15, 144, 24)]),
        ("poste-energia-gas-2026-10", [(None, 0.83, 89, 24)]),
    ],
)
def test_sheets_of_autumn_2026(samples, name, quotes):
    found = map(values, supplies(as_pdf((samples / "offer-sheets" / f"{name}.txt").read_text("utf-8"))))
    assert [tuple(map(quote.get, ("index", "price", "fee", "terms_months"))) for quote in found] == quotes


def test_older_sheets_are_declined(samples):
    files = list((samples / "offer-sheets").glob("*.pdf"))
    assert len(files) == 2
    for file in files:
        with pytest.raises(Unreadable, match="Add a quote"):
            supplies(file.read_bytes())
