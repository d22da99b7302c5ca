"""Bounded and seeded. For a longer search, multiply the effort: SOPPESA_TEST_FUZZ=50."""

import faulthandler
import os
import random
import re
import subprocess
import sys
from contextlib import suppress
from datetime import date
from io import BytesIO
from zipfile import ZipFile

import pytest

from comparator.compare.many.answering import Run
from comparator.compare.many.listing import Listing, listed_in_rows
from comparator.output.supplies import SuppliesTable
from comparator.output.supplies_files import supplies_workbook
from comparator.store.snapshot import current_snapshot
from offers.pricing.catalogue import Filters
from offers.pricing.compare import Search
from offers.readers._supplies.table import read_supply_table
from offers.readers.errors import Unreadable
from offers.readers.figures.found import Context
from offers.readers.files import File
from offers.readers.meter.understand import read_meter_files
from offers.readers.portal.listing import catalogue_of, translate
from offers.readers.recognise import read_files
from offers.supply._measured import Measured
from tests.helpers import TODAY, compared, gas_home, home, plain, xlsx, zipped
from tests.made_up import meters
from tests.made_up.bills import Electricity, Gas
from tests.made_up.indices import DAILY_XML, HOURLY, PLAIN
from tests.made_up.market import PLACET, catalogue, component, discount, offer_file, record, row
from tests.made_up.portal import parameter_file
from tests.made_up.sheets import sheet
from tests.made_up.supplies import SHEET
from tests.offers.documents.reading import supplies

pytestmark = pytest.mark.slow
EFFORT = int(os.environ.get("SOPPESA_TEST_FUZZ", "1"))
ODD = [
    b"",
    b"0",
    b"-1",
    b"99",
    b"1e99",
    b"9" * 25,
    b"nan",
    b"inf",
    b"\0",
    b'"',
    b";",
    b",",
    b"\n",
    b"<",
    b"\xff",
    b"01",
    b"02",
    b"06",
    b"2026-13-45",
    b"0.5",
    b"True",
    "²".encode(),
]
PERIOD = {"DURATA": 3, "MESE_VALIDITA": "07", "VALIDO_FINO": "06/2027"}
INTRICATE = record(
    "X",
    component(row(0.2), row(0.1, CONSUMO_DA=1, CONSUMO_A=99, PeriodoValidita=PERIOD)),
    index="12",
    Sconto=discount(5, "06", PeriodoValidita=PERIOD),
)
FIGURE_FILES = {
    "plain": PLAIN.encode(),
    "parameters": parameter_file().encode(),
    "history": b"AnnoMese;PUN;CMEM\n202401;0,1;0,4\n202402;0,1;0,4\n",
    "daily xml": DAILY_XML["2026-03-29.xml"].encode(),
    "workbook": xlsx(HOURLY[:30]),
    "offers": offer_file(INTRICATE, *catalogue(1), *catalogue(1, gas=True)),
    "placet": PLACET.encode(),
}
METER_FILES = {
    write.__name__: next(iter(write(meters.curve(date(2025, 10, 25), 2)).values())).encode()
    for write in meters.FORMATS
} | {
    "gas": b"PDR;DATA LETTURA;LETTURA\n1;2025-01-01;10\n1;2025-02-01;200\n1;2025-03-01;350\n",
    "months": b"mese;F1;F2;F3\n2025-01;1;2;3\n2025-02;3;2;1\n",
    "hours": b"data;ora;kWh\n" + b"".join(b"2025-01-02;%d;0,3\n" % hour for hour in range(1, 25)),
    "workbook": xlsx([["data", "kWh"], [date(2025, 1, 2), 5], [date(2025, 1, 3), 4.5]]),
}


def damaged(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.7:
        with ZipFile(BytesIO(data)) as archive:
            return zipped(
                {
                    name: damaged(archive.read(name), chance) if "sheet2" in name else archive.read(name)
                    for name in archive.namelist()
                }
            )
    for _ in range(chance.randrange(1, 4)):
        cells = list(
            re.finditer(
                rb"(?<=>)[^<\s]+" if data.startswith(b"<") and chance.random() < 0.8 else rb"[^;,<>\n]+", data
            )
        )
        start, end = chance.choice(cells).span() if cells else (0, 0)
        lines = data.splitlines(keepends=True) or [b""]
        line = chance.randrange(len(lines))
        data = chance.choice(
            [
                *[data[:start] + chance.choice(ODD) + data[end:]] * 4,
                data[:start] + chance.choice(ODD) + data[start + 1 :],
                data[:start],
                b"".join(lines[:line] + lines[line + chance.randrange(1, 5) :]),
                b"".join([*lines, lines[line]]),
            ]
        )
    return data


def damaged_pdf(data, chance):
    """Mostly its figures, dates and positions, which the reader's own code meets; sometimes its structure."""
    if chance.random() < 0.2:
        return damaged(data, chance)
    for _ in range(chance.randrange(1, 12)):
        line = chance.choice(list(re.finditer(rb"BT 1 0 0 1 .*", data)))
        number = chance.choice(list(re.finditer(rb"\d[\d.,]*", line[0])))
        odd = chance.choice([b"0", b"0,00", b"1", b"-1", b"31", b"999999999", b"2999", b"0,000001", b""])
        data = data[: line.start() + number.start()] + odd + data[line.start() + number.end() :]
    return data


def survives(original, read, damage=damaged):
    chance = random.Random(0)
    for _ in range(60 * EFFORT):
        data = damage(original, chance)
        faulthandler.dump_traceback_later(60, exit=True, file=sys.__stderr__)  # a hang
        try:
            read(File("file_20260101", data))
        except BaseException as error:
            error.add_note(repr(data[:1500]))
            raise
        finally:
            faulthandler.cancel_dump_traceback_later()


@pytest.mark.parametrize("kind", FIGURE_FILES)
def test_a_damaged_file_of_figures_or_offers_is_read_or_refused(kind):
    def read(file):
        with suppress(Unreadable):
            reading = read_files([file], Context(TODAY))
            assert all(
                abs(value.value) <= 5000
                for found in reading.figures
                for value in found.index_values + found.rates
            )
            for offers in reading.offers:
                listing = translate(offers.kind, offers.records, TODAY)
                assert sum(listing.counts.values()) == len(offers.records)
                for household in (home(), gas_home()):
                    if market := catalogue_of(household.commodity, [listing], {}):
                        found = compared(household, plain("x"), search=Search(market, Filters()))
                        assert all(
                            e.bill.total == e.total and e.notes for e in (*found.page, *found.set_apart)
                        )

    survives(FIGURE_FILES[kind], read)


@pytest.mark.parametrize("kind", METER_FILES)
def test_a_damaged_meter_file_is_read_or_refused(kind):
    def read(file):
        reading = read_meter_files([file], {"unit": "kWh", "direction": "use", "entity": "all"}, gas_home())
        assert reading.understood or reading.problems or reading.questions
        assert all(
            0 < Measured.from_text(found.measured.as_text()).annual <= 200_001 for found in reading.understood
        )

    survives(METER_FILES[kind], read)


@pytest.mark.parametrize(
    "content", [SHEET.encode(), xlsx([line.split(";") for line in SHEET.splitlines()])], ids=["csv", "xlsx"]
)
def test_a_damaged_sheet_of_supplies_is_answered_or_refused(site, content):
    def read(file):
        with suppress(Unreadable):
            listing = Listing(list(listed_in_rows(read_supply_table(file).rows)))
            table = SuppliesTable()
            for answered in Run(listing, current_snapshot(), TODAY):
                table.add(answered)
            assert len(table.lines) + len(table.faulty) == len(listing.supplies)
            assert supplies_workbook(table, [], TODAY)

    survives(content, read)


@pytest.mark.parametrize(
    "pdf", [Electricity().pdf, Gas(is_indexed=True).pdf, sheet], ids=["kwh", "smc", "sheet"]
)
def test_a_damaged_pdf_is_read_or_refused(pdf):
    def read(file):
        with suppress(Unreadable):
            for supplied in supplies(file.data):
                assert supplied.check is None or supplied.check.sentence.render("it")

    survives(pdf(), read, damaged_pdf)


def test_schemathesis_finds_no_500_and_no_answer_outside_the_description(installation, tmp_path):
    (file := tmp_path / "E_20260101.xml").write_bytes(offer_file(*catalogue(50)))
    installation.run("import", file)
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    command = [
        sys.executable,
        "-m",
        "schemathesis.cli",
        "run",
        f"{installation.serve()}/api/v1/openapi.json",
        "--checks",
        checks,
    ]
    command += [
        "--phases",
        "fuzzing" if EFFORT == 1 else "coverage,fuzzing",
        "--max-examples",
        str(40 * EFFORT),
        "--seed",
        "1",
    ]
    command += ["--request-timeout", "30", "--suppress-health-check", "all"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=200 + 30 * EFFORT)
    assert done.returncode == 0 and "Test cases" in done.stdout, (
        done.stdout[-6000:] + installation.log_file.read_text()
    )
