"""Many supplies at once: in the API, on the page and in the command."""

import json
import threading
from base64 import b64decode
from datetime import date, datetime, timedelta
from io import BytesIO

import pytest
from django.core.cache import cache
from django.core.management import CommandError, call_command
from icalendar import Calendar
from lxml import html
from openpyxl import load_workbook

from comparator import traffic
from tests.comparator.pages import page, text
from tests.helpers import ask, totals, uploads
from tests.made_up.bills import Electricity, Gas
from tests.made_up.market import component, non_domestic, offer_file, record, row
from tests.made_up.sheets import sheet as offer_sheet
from tests.made_up.supplies import HEADER, ROWS, SHEET, many, mine


@pytest.fixture
def market(load):
    steady = [record(f"F{n}", component(row(0.15 + n / 100))) for n in range(4)]
    load(offer_file(*steady, non_domestic(record("B", component(row(0.16))))))
    gas = [record(f"G{n}", component(row(0.6 + n / 10, "04")), gas=True) for n in range(3)]
    load(offer_file(*gas), name="PO_Offerte_G_MLIBERO_20261220.xml")


def post(site, content=SHEET, path="/api/v1/supplies", **more):
    files = content if isinstance(content, dict) else {"list.csv": content}
    return site.post(path, {"file": uploads(files), **more})


def tree_of(response):
    return html.fromstring(response.getvalue().decode())


def on_the_page(site, content=SHEET):
    return tree_of(post(site, content, "/supplies/"))


def cells(tree):
    return [[" ".join(cell.text_content().split()) for cell in line] for line in tree.xpath("//tbody/tr")]


def file_behind(tree, name):
    return b64decode(tree.get_element_by_id(name).get("href").partition(",")[2])


def test_each_row_gets_the_answer_that_it_would_get_alone(site, market):
    found = post(site).json()
    alone = [ask(site, **request) for request in ROWS.values()]
    assert [one["verdict"] for one in found["supplies"]] == [one["verdict"] for one in alone]
    assert [one["current"] for one in found["supplies"]] == [totals(one).get("mine") for one in alone]
    plans = [one["verdict"]["plan"] for one in alone[:4]]
    assert [plan["advice"] for plan in plans] == ["switch_now", "switch_at_end", "stay", "switch_now"]
    assert found["saving"] == pytest.approx(sum(plan["saving_at_least"] for plan in plans), abs=0.005)
    assert [(one["row"], one["name"]) for one in found["supplies"][:3]] == [
        (2, "Scala A"),
        (3, "Casa"),
        (4, "=Mare"),
    ]


def test_a_bad_row_is_named_with_its_column_and_the_others_are_answered(site, market):
    bad = {
        "A;acqua;100;;;;;;;;;;;;": {"commodity"},
        "B;luce;;;;;;;;;;;;;": {"annual"},
        "C;luce;tanti;Rmoa;;;;;;;;;;;": {"annual", "place"},
        "D;gas;900;;;;;;;;;;;;": {"place"},
        "E;luce;2700;;;;;140;;;;;;;": {"price", "fee"},
        "F;luce;2700;;;;;0,1;;96;;0,2;120;;": {"terms_end"},
        "G;luce;2700;;;;;0,1;;96;03/2027;0,2;;;": {"renewal_fee"},
        "H;luce;2700;;;;;0,1;PSV;96;;;;;": {"index"},
        "I;luce;2700;;;;;;;;;;;50;": {"price", "fee"},
    }
    content = "\n".join([HEADER, *bad, next(iter(ROWS)), ""])
    *faulty, good = post(site, content).json()["supplies"]
    assert [(one["verdict"], set(one["errors"])) for one in faulty] == [
        (None, names) for names in bad.values()
    ]
    assert good["errors"] is None and good["verdict"]["plan"]
    tree = on_the_page(site, content)
    assert len(cells(tree)) == 1 and "Row 4 · C – Annual use (kWh or Smc): Enter a number" in text(
        tree, "warning"
    )


def test_no_condominium_is_taken_for_a_home_and_no_total_for_a_supply(site, market):
    rows = {
        "Aurora;luce;4000;condominio;6": None,
        ";luce;900;;3": ["customer"],
        "Cond. Tigli;luce;900;;3": ["customer"],
        "Condominio Tigli, interno 5;luce;900;casa;3": None,
        ";luce;950;;3": None,
        "Totale luce;luce;6750;;": ["row"],
    }
    found = post(site, "\n".join(["nome;fornitura;consumo annuo;tipo;potenza", *rows, ""])).json()["supplies"]
    assert [one["errors"] and list(one["errors"]) for one in found] == list(rows.values())
    (headed,) = post(site, "Condominio;fornitura;consumo annuo;potenza\nAurora;luce;4000;6\n").json()[
        "supplies"
    ]
    assert headed["verdict"] == found[0]["verdict"] and headed["verdict"]["offer"].endswith("/B")


def test_a_repeated_row_and_a_condominium_with_no_power_are_pointed_out(site):
    rows = [
        "nome;fornitura;consumo annuo;tipo;potenza",
        *["A;luce;4000;condominio;6"] * 2,
        "B;luce;4000;condominio;",
    ]
    assert [len(one["notes"]) for one in post(site, "\n".join(rows)).json()["supplies"]] == [0, 1, 1]


@pytest.mark.parametrize(("heading", "cell"), [("Spread", "0,09"), ("prezzo", "PUN + 0,09")])
def test_a_mark_up_is_never_taken_for_a_fixed_price(site, heading, cell):
    (found,) = post(site, f"fornitura;consumo annuo;{heading};quota fissa\nluce;2700;{cell};96\n").json()[
        "supplies"
    ]
    assert found["current"] == totals(ask(site, **mine(price=0.09, index="PUN", fee=96)))["mine"]


def test_the_table_has_the_largest_saving_first_and_each_row_opens_the_same_answer(site, market):
    plans = {one["name"]: one["verdict"]["plan"] for one in post(site).json()["supplies"][:4]}
    tree = on_the_page(site)
    links = {link.text: link.get("href") for link in tree.xpath("//tbody/tr/th/a")}
    assert list(links) == [*sorted(plans, key=lambda name: -plans[name]["saving_at_least"]), "Senza prezzo"]
    stay, _now, later = plans["Casa"]["courses"]
    assert cells(tree)[list(links).index("Casa")][1:] == [
        f"{stay['total']:,.0f} €",
        "Switch from April 2027 Offerta F0 (venditore1.example)",
        "25 February 2027",
        f"{stay['total'] - later['total']:,.2f} €",
    ]
    for name in ("Casa", "Caldaia"):
        shown = page(site, links[name]).xpath("//li[@data-course]/data/@value")
        assert {float(total) for total in shown if total} == {
            one["total"] for one in plans[name]["courses"]
        } - {None}
    assert f"{sum(plan['saving_at_least'] for plan in plans.values()):,.0f} €" in text(tree, "verdict")


def test_the_workbook_has_figures_as_figures_and_names_as_text(site, market):
    found = post(site).json()
    book = load_workbook(BytesIO(file_behind(on_the_page(site, SHEET + "Rotta;luce;\n"), "workbook")))
    header, *lines, total = book["Supplies"].iter_rows()
    by_name = {line[0].value: dict(zip((cell.value for cell in header), line, strict=True)) for line in lines}
    stairs, home = (one["verdict"]["plan"] for one in found["supplies"][:2])
    assert by_name["=Mare"]["Name"].data_type == "s"
    assert by_name["Casa"]["Sign by, at the latest"].value == datetime(2027, 2, 25)
    assert by_name["Casa"]["Saving (€)"].value == home["saving"]
    assert by_name["Scala A"]["For each flat (€)"].value == round(stairs["saving"] / 18, 2)
    assert "as_of=2026-12-21" in by_name["Casa"]["Answer"].hyperlink.target
    assert [cell.value for cell in total if cell.value] == ["Total", found["saving"]]
    assert book["Not compared"]["A2"].value == "Row 7 · Rotta"


def test_the_calendar_has_every_day_to_sign_by(site, market):
    content = SHEET + "Gas;gas;1100;Roma;;;;0,4;;96;06/2027;1,5;96;;\n"
    events = Calendar.from_ical(file_behind(on_the_page(site, content), "calendar")).walk("VEVENT")
    assert [event.decoded("dtstart") for event in events] == [
        date(2027, 2, 25),
        date(2027, 4, 20),
        date(2027, 5, 20),
    ]
    assert [str(event["summary"]).partition(":")[0] for event in events] == [
        "Casa, Electricity",
        "Caldaia, Gas",
        "Gas, Gas",
    ]
    assert events[0].walk("VALARM")[0].decoded("trigger").days == timedelta(weeks=-2).days


def test_a_price_that_looks_mistyped_is_not_advised_on(site, market):
    (line,) = cells(on_the_page(site, f"{HEADER}\nA;luce;2700;;;;;0,015;;96;;;;;\n"))
    assert line[2].startswith("Check the figures")


@pytest.mark.parametrize("language", ["it", "en"])
def test_the_template_is_read_back_in_every_column(site, market, language):
    book = load_workbook(BytesIO(site.get("/supplies/template/", {"lang": language}).content))
    typed = ["A", "luce", 4000, "Milano", "condominio", 6, "sì", 0.09, "PUN", 96, "03/2027", 0.1, "PUN", 200]
    for column, value in enumerate([*typed, 30, 12, "no"], start=1):
        book.active.cell(2, column, value)
    book.save(file := BytesIO())
    found = post(site, {"a.xlsx": file.getvalue()}, "/api/v1/supplies?lang=en").json()
    later = {"price": 0.1, "index": "PUN", "fee": 200}
    offer = {"id": "mine", "price": 0.09, "index": "PUN", "fee": 96, "terms_end": "2027-03", "then": later}
    building = {"place": "Milano", "customer": "condominium", "power_kw": 6, "wholly_residential": False}
    alone = ask(site, annual=4000, own_offers=[offer], current={"id": "mine", "exit_fee": 30}, **building)
    assert found["notes"] == [] and found["supplies"][0]["verdict"]["plan"] == alone["verdict"]["plan"]


def test_the_other_language_needs_no_file(site, market):
    english = on_the_page(site, SHEET + "Rotta;acqua;1\n")
    italian = tree_of(site.post("/supplies/?lang=it", dict(english.get_element_by_id("again").form_values())))
    assert [line[0].split()[0] for line in cells(italian)] == [line[0].split()[0] for line in cells(english)]
    assert "«acqua» non è riconosciuto" in text(italian, "warning")


def test_bills_make_one_row_for_each_supply(site, market):
    other = Electricity(pod="IT001E00000078", yearly=5000, price=0.3)
    bills = {
        "luglio.pdf": Electricity(use={7: 250}).pdf(),
        "agosto.pdf": Electricity().pdf(),
        "vicino.pdf": other.pdf(),
        "gas.pdf": Gas().pdf(),
        "scheda.pdf": offer_sheet(),
    }
    found = post(site, bills).json()
    by_name = {one["name"]: one for one in found["supplies"]}
    assert by_name.keys() == {"agosto", "vicino", "gas"} and "scheda.pdf" in found["notes"][0]
    request = site.post("/api/v1/read", {"files": uploads({"a.pdf": bills["vicino.pdf"]})}).json()["request"]
    assert by_name["vicino"]["verdict"] == ask(site, **request)["verdict"]
    links = on_the_page(site, bills).xpath("//tbody/tr/th/a/@href")
    assert len(links) == 3 and "vicino" not in "".join(links)
    assert f"{by_name['vicino']['current']:.2f}" in page(site, links[0]).xpath("//data/@value")


def test_too_many_rows_or_no_file_is_refused(site):
    response = post(site, many(501))
    assert response.status_code == 422 and "more than 500" in response.json()["errors"]["file"][0]
    assert "more than 500" in post(site, {"a.csv": many(300), "b.csv": many(201)}).json()["errors"]["file"][0]
    assert "more than 500" in text(on_the_page(site, many(501)), "error")
    assert list(site.post("/api/v1/supplies").json()["errors"]) == ["file"]
    assert list(post(site, as_of="soon").json()["errors"]) == ["as_of"]


def test_every_25_rows_count_as_one_call(site, settings):
    cache.clear()
    settings.REQUESTS_A_MINUTE = settings.REQUESTS_A_MINUTE | {"api": 5}
    assert post(site, many(51)).status_code == 200
    assert "Try again" in on_the_page(site, many(51)).text_content()
    assert len(cells(on_the_page(site, many(25)))) == 25
    assert ["errors" in ask(site) for _ in range(2)] == [False, True]
    cache.clear()
    assert "at most 125" in post(site, many(126)).json()["errors"]["request"][0]


def test_progress_is_sent_before_the_answer(site):
    parts = [part.decode() for part in post(site, many(51), "/supplies/").streaming_content]
    progress = [html.fromstring(part).find("progress").get("value") for part in parts[1:-2]]
    assert progress == ["0", "25", "50"] and "<table" in parts[-2]


def test_a_list_waits_for_a_households_page_and_for_its_turn(site, monkeypatch):
    monkeypatch.setattr(traffic, "_LONGEST_WAIT", 60)
    waiting = threading.Thread(target=traffic.give_way)
    with traffic.quick_request():
        waiting.start()
        waiting.join(0.05)
        assert waiting.is_alive()
    waiting.join(10)
    assert not waiting.is_alive()
    with traffic.turn_for_a_list(), traffic.turn_for_a_list():
        assert post(site).status_code == 503
    assert post(site).status_code == 200


def test_the_command_gives_the_apis_answer_and_a_workbook(site, market, tmp_path, capsys):
    (table := tmp_path / "list.csv").write_text(SHEET, "utf-8")
    capsys.readouterr()
    call_command(
        "compare", table, "--as-of", "2027-01-10", "--json", "--output", tmp_path / "a.xlsx", "--lang", "en"
    )
    found = json.loads(capsys.readouterr().out)
    assert found == post(site, as_of="2027-01-10").json() != post(site).json()
    assert list(load_workbook(tmp_path / "a.xlsx")["Supplies"].values)[-1][8] == found["saving"]
    call_command("compare", table, "--as-of", "2027-01-10", "--lang", "en")
    assert f"You can save {found['saving']:,.0f}" in capsys.readouterr().out


def test_the_command_never_writes_over_the_sheet(site, tmp_path):
    (table := tmp_path / "list.xlsx").write_bytes(before := site.get("/supplies/template/").content)
    with pytest.raises(CommandError, match="overwrite"):
        call_command("compare", table, "--output", table)
    assert table.read_bytes() == before
