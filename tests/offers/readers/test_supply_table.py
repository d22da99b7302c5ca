"""A sheet of supplies, however it was typed and saved."""

from datetime import date
from io import BytesIO

import pytest
from openpyxl import Workbook

from offers.readers._supplies.table import read_supply_table
from offers.readers.errors import Unreadable
from offers.readers.files import File
from tests.helpers import xlsx
from tests.made_up.supplies import SHEET, many


def table(content):
    return read_supply_table(File("list.csv", content.encode() if isinstance(content, str) else content))


def values(content):
    rows = table(content).rows
    assert [row.faults for row in rows] == [{}] * len(rows)
    return [row.values for row in rows]


def with_column(heading, *cells):
    return "\n".join([f"fornitura;consumo annuo;{heading}", *(f"luce;2700;{cell}" for cell in cells), ""])


def test_a_row_is_read_in_the_words_of_a_request():
    assert values(SHEET)[1] == {
        "name": "Casa",
        "commodity": "electricity",
        "annual": "2700",
        "place": "Torino",
        "customer": "household",
        "power_kw": "3",
        "resident": True,
        "price": "0,095",
        "fee": {"fee": "96", "fee_per": "year"},
        "terms_end": "2027-03",
        "renewal_price": "0,33",
        "renewal_fee": {"fee": "168", "fee_per": "year"},
    }


ENGLISH = (
    "Name;COMMODITY;annual;place;customer;power_kw;resident;price;index;fee;terms_end;"
    "renewal price;Renewal_Fee;exit_fee;shared_by"
)
SAVED = {
    "Windows": SHEET.replace("\n", "\r\n").encode("cp1252"),
    "UTF-16 with tabs": SHEET.replace(";", "\t").encode("utf-16"),
    "a title, empty rows and a total": f"Studio Rossi, 2026\n\n{SHEET}\n;;;\nTotale;;9500\n",
    "English headings": "\n".join([ENGLISH, *SHEET.splitlines()[1:]]),
    "an empty first column": "".join(f";{line}\n" for line in SHEET.splitlines()),
    "the columns backwards": "".join(";".join(line.split(";")[::-1]) + "\n" for line in SHEET.splitlines()),
    "no separators after the last cell": "".join(line.rstrip(";") + "\n" for line in SHEET.splitlines()),
    "dashes in empty cells": SHEET.replace(";;", ";-;"),
    "a workbook": xlsx([line.split(";") for line in SHEET.splitlines()]),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_it_reads_the_same_however_it_was_saved(content):
    assert values(content) == values(SHEET)


def test_a_number_may_have_an_exponent():
    assert values(with_column("prezzo", "5,5E-03"))[0]["price"] == 0.0055


def test_a_row_has_its_number_in_the_file():
    assert [row.number for row in table(f"Titolo\n\n{SHEET}").rows] == [4, 5, 6, 7, 8]


@pytest.mark.parametrize(
    ("heading", "cell", "fee", "period"),
    [
        ("quota fissa", "96", "96", "year"),
        ("Quota fissa (€/mese)", "8", "8", "month"),
        ("quota fissa mensile", "8", "8", "month"),
        ("fee a month", "8", "8", "month"),
        ("Quota fissa annua", "8 €/mese", "8 €", "month"),
        ("Monthly fee", "96 € l'anno", "96 €", "year"),
    ],
)
def test_a_fee_is_yearly_unless_its_heading_or_its_cell_says_month(heading, cell, fee, period):
    assert values(with_column(heading, cell))[0]["fee"] == {"fee": fee, "fee_per": period}


@pytest.mark.parametrize(
    "heading",
    ["prezzo medio", "Prezzo (c€/kWh)", "prezzo IVA inclusa", "prezzo F1", "quota fissa bimestrale"],
)
def test_a_heading_that_means_something_else_is_named_and_not_read(heading):
    found = table(with_column(heading, "1,2"))
    assert found.rows[0].values.keys() == {"commodity", "annual"} and found.unread_columns == [heading]


@pytest.mark.parametrize(
    "end", ["03/2027", "2027-03", "mar-27", "Marzo 2027", "31/03/2027", "3/31/2027", "46477"]
)
def test_an_end_is_a_month(end):
    assert values(with_column("scadenza", end))[0]["terms_end"] == "2027-03"


def test_an_american_first_of_the_month_needs_another_date_to_tell_it():
    assert table(with_column("scadenza", "3/1/2027")).rows[0].faults.keys() == {"terms_end"}
    assert [row["terms_end"] for row in values(with_column("scadenza", "3/1/2027", "6/30/2027"))] == [
        "2027-03",
        "2027-06",
    ]


def test_a_workbooks_numbers_dates_and_postcodes_keep_their_meaning():
    header = ["nome", "fornitura", "consumo annuo", "CAP", "scadenza", "residente"]
    (found,) = values(xlsx([header, [12, "Gas", 1100.5, 184, date(2027, 3, 31), False]]))
    assert list(found.values()) == ["12", "gas", 1100.5, "00184", "2027-03", False]


def test_a_formula_with_no_result_is_never_taken_for_an_empty_cell():
    header = ["nome", "fornitura", "consumo annuo", "potenza", "penale"]
    (found,) = table(xlsx([header, ["=Mare", "luce", 900, "#N/A", "=40*2"]])).rows
    assert (found.values["name"], list(found.faults)) == ("=Mare", ["power_kw", "exit_fee"])


def test_every_sheet_with_our_headings_is_read():
    header = ["fornitura", "consumo annuo"]
    found = table(xlsx([header, ["luce", 1]], [["Appunti"]], [header, ["gas", 2]]))
    assert [(row.sheet, row.values["annual"]) for row in found.rows] == [("Sheet1", 1), ("Sheet3", 2)]
    assert found.unread_sheets == ["Sheet2"]


def test_a_merged_cell_holds_for_each_row_and_a_hidden_sheet_is_not_read():
    book = Workbook()
    for sheet in (book.active, book.create_sheet("Vecchi")):
        for row in (
            ["nome", "penale", "fornitura", "consumo"],
            ["A", 500, "luce", 1],
            [None, None, "luce", 2],
        ):
            sheet.append(row)
    book.active.merge_cells("B2:B3")
    book["Vecchi"].sheet_state = "hidden"
    book.save(file := BytesIO())
    found = table(file.getvalue())
    assert ([row.values["exit_fee"] for row in found.rows], found.unread_sheets) == ([500, 500], ["Vecchi"])


def test_a_sheets_name_or_a_loose_heading_may_give_the_supply():
    book = Workbook()
    book.active.title = "Gas"
    book.active.append(["nome", "Smc annui"])
    book.active.append(["A", 900])
    book.save(file := BytesIO())
    assert values(file.getvalue())[0]["commodity"] == "gas"
    assert values("Utenza;consumo\ngas;900\n")[0]["commodity"] == "gas"
    assert table("Utenza;fornitura;consumo\nScala A;gas;900\n").unread_columns == ["Utenza"]


def test_a_use_may_have_a_column_for_each_supply_but_not_two_values():
    rows = table("fornitura;consumo kWh;consumo Smc\nluce;2700;\ngas;;900\nluce;2700;900\n").rows
    assert [(row.values["annual"], list(row.faults)) for row in rows] == [
        ("2700", []),
        ("900", []),
        ("2700", ["annual"]),
    ]


@pytest.mark.parametrize(
    "row", ["luce,2700,0,14,96\n", "luce,2700,0.1"], ids=["a decimal comma", "cut short"]
)
def test_a_row_of_the_wrong_shape_is_at_fault(row):
    (found,) = table(f"fornitura,consumo annuo,prezzo,quota fissa\n{row}").rows
    assert list(found.faults) == ["row"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (many(0), "no data"),
        ("nome;consumo mensile;fornitura\nA;200;luce\n", "no row of headings"),
        (many(501), "more than 500"),
        (b"x" * 5_000_001, "5 MB"),
    ],
    ids=["empty", "no rows", "a month's use", "too many", "too large"],
)
def test_a_file_that_cannot_be_used_says_why(content, cause):
    with pytest.raises(Unreadable) as refusal:
        table(content)
    assert cause in refusal.value.message.render("en")


def test_five_hundred_rows_are_not_too_many():
    assert len(table(many(500)).rows) == 500
