"""A bill of twelve pages through the API, guard included, against a bare process that extracts its text."""

import subprocess
import sys

import httpx

from benchmarks.common import installation_with_market, report_ratio, side_by_side
from tests.made_up.bills import Electricity
from tests.made_up.printing import Layout, Row

BARE = """
import sys, pypdfium2
for page in pypdfium2.PdfDocument(sys.stdin.buffer.read()):
    page.get_textpage().get_text_range()
"""
SMALL_PRINT = (
    "Le comunicazioni di questa pagina non cambiano gli importi, e riempiono la riga come fa un vero avviso."
)


def twelve_pages() -> bytes:
    layout = Layout(size=7)
    detail = [
        Row(f"Componente {line} dal 01/08/2026 al 31/08/2026", ("243 kWh", "0,001638 €/kWh", "0,40 €"))
        for line in range(45)
    ]
    return layout.pdf([*Electricity().pages(layout), *[detail] * 3, *[[SMALL_PRINT] * 45] * 4])


def run() -> None:
    pdf = twelve_pages()
    with installation_with_market() as (installation, _), httpx.Client(trust_env=False) as client:
        address = f"{installation.serve()}/api/v1/read"

        def read() -> None:
            (document,) = client.post(address, files={"files": ("a.pdf", pdf)}).json()["documents"]
            assert document["supplies"][0]["check"]["outcome"] == "agrees"

        def extract() -> None:
            subprocess.run([sys.executable, "-c", BARE], input=pdf, check=True)

        ours, bare = side_by_side(read, extract, rounds=11)
    report_ratio("A bill of twelve pages", ours, "a bare pypdfium2 process", bare, 10)
