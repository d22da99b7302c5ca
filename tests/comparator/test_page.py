import json
from io import BytesIO

import plotly.graph_objects as go
import pytest
from lxml import html
from openpyxl import load_workbook

from comparator.store.snapshot import current_snapshot
from comparator.web.form import Form
from tests.helpers import HYBRID, SM4RT, ask, totals

QUOTE = {"e1_name": "<b>=1+1", "e1_price": "0,15", "e1_fee": "90"}


def page(site, path="/", **query):
    response = site.get(path, query)
    assert response.status_code == 200
    return html.fromstring(response.text)


def shown(tree):
    yearly = tree.xpath("//li[@data-offer]//b[contains(@class, 'yearly')]/text()")
    return dict(
        zip(tree.xpath("//li/@data-offer"), (float(y[:-2].replace(",", "")) for y in yearly), strict=True)
    )


def test_the_page_gives_the_apis_totals_with_only_the_air_conditioner_ticked(site):
    tree = page(site, kwh="2.700")
    assert shown(tree) == totals(ask(site, conditions=["hera_clima"]))
    assert tree.xpath("//input[@name='tick'][@checked]/@value") == ["hera_clima"]


@pytest.mark.parametrize(
    ("query", "true"),
    [
        ({"ticked": "hera_clima"}, []),
        ({"is.hera_clima": "0"}, []),
        ({"is.hera_clima": "0", "tick": "hera_clima"}, ["hera_clima"]),
        (
            {"is.hera_clima": "0", "is.vulnerable": "1", "ticked": ["vulnerable"] * 2, "tick": "vulnerable"},
            [],
        ),
    ],
)
def test_a_changed_box_wins_even_when_it_stands_on_two_offers(site, rf, query, true):
    assert Form(rf.get("/", query).GET, current_snapshot()).state.conditions == true


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"kwh": "tanti"}, "kwh"),
        ({"kwh": ""}, "kwh"),
        ({"commodity": "both", "kwh": "1", "place": "Roma", "smc": "-1"}, "smc"),
        ({"commodity": "gas", "smc": "1", "place": "Atlantide"}, "place"),
        ({"kwh": "1", "pun_f2": "130"}, "pun_f2"),
        ({"kwh": "1", "e3_fee": "1", "e3_f1": "0,1", "e3_f23": "x"}, "e3_f23"),
        ({"kwh": "1", "e2_price": "0,1", "e2_fee": ""}, "e2_fee"),
        ({"kwh": "1", "e0_fee": "1", "e0_f1": "0,1", "e0_price": "0,1"}, "e0_price"),
        ({"kwh": "1", "e_current": SM4RT, "e_months_run": "1,5"}, "e_months_run"),
        ({"kwh": "1", f"{HYBRID}.threshold": "0"}, f"{HYBRID}.threshold"),
        ({"people": "40"}, "people"),
    ],
)
def test_bad_input_is_kept_with_a_message_beside_it(site, query, field):
    tree = page(site, **query)
    assert tree.xpath("//p[@class='error'][text()]/@id") == [f"error-{field}"]
    assert tree.get_element_by_id(f"id-{field}").get("value") == query[field]
    assert not shown(tree)


def test_junk_in_any_field_gives_a_page(site, rf):
    for name in Form(rf.get("/").GET, current_snapshot()).fields:
        query = {"commodity": "both", "kwh": 1, "smc": 1, "place": "Roma", name: "\0<'nan"}
        if not name.startswith(("e2", "e3", "e4", "g2", "g3", "g4")):
            assert site.get("/", query, headers={"HX-Request": "true"}).status_code == 200


def test_an_update_is_a_fragment_with_a_short_link(site):
    response = site.get(
        "/?kwh=2700&smc=&meter=2G&months=24&ticked=hera_clima", headers={"HX-Request": "true"}
    )
    assert "<html" not in response.text
    assert response["HX-Push-Url"] == "/?commodity=electricity&kwh=2700&months=24&is.hera_clima=0"


@pytest.mark.parametrize(("asked", "language"), [("en-GB,en", "en"), ("it", "it"), ("de", "it"), ("", "it")])
def test_the_browsers_language_else_italian(site, asked, language):
    site.defaults["HTTP_ACCEPT_LANGUAGE"] = asked
    assert page(site).get("lang") == language


def test_the_switch_is_remembered_and_changes_the_number_format(site):
    page(site, lang="it")
    assert "1.011,81\N{NO-BREAK SPACE}€" in page(site, kwh=2700).text_content()


def test_a_visit_sets_no_cookie(site):
    assert not site.get("/?kwh=2700").cookies


def test_suggestions_name_the_tariff_area(site):
    text = site.get("/places/?place=toscana").text
    assert 'value="Toscana"' in text and "gas tariff area centre" in text


def test_every_chart_is_a_valid_figure_with_a_table_and_one_colour_an_offer(site):
    tree = page(site, "/report/", kwh=2700, **QUOTE)
    figures = [go.Figure(json.loads(text)) for text in tree.xpath("//figure/script/text()")]
    assert len(figures) == len(tree.xpath("//table[@class='grid']")) == 7
    swatches = tree.xpath("//li[@data-offer]//svg/path[1]/@stroke")
    assert len(set(swatches)) == 4
    assert list(figures[0].data[0].marker.color) == swatches
    assert all([trace.line.color for trace in figure.data[:4]] == swatches for figure in figures[1:5])


def test_the_reports_link_reproduces_it(site):
    report = page(site, "/report/", kwh=3100, months=24, **QUOTE)
    link = report.xpath("//section[contains(@class, 'link')]//a/@href")[0]
    assert "as_of=2026-12-21" in link
    assert shown(page(site, link)) == shown(report)


def test_the_spreadsheet_holds_numbers_as_numbers_and_names_as_text(site):
    content = site.get(
        "/spreadsheet/", {"kwh": 2700, "lang": "it", **QUOTE, "e2_name": "=1+1", "e2_fee": 1, "e2_price": 1}
    ).content
    workbook = load_workbook(BytesIO(content))
    cells = [cell for sheet in workbook for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value in ("=1+1", "<b>=1+1")} == {"s"}
    amounts = [row[6] for row in workbook["Luce, bollette"].values if row[1] == "Hera Sm4rt Casa Luce"]
    assert sum(amounts) == pytest.approx(totals(ask(site))[SM4RT])


@pytest.mark.parametrize("path", ["/report/", "/spreadsheet/"])
def test_a_bad_link_to_a_report_leads_back_to_the_form(site, path):
    assert site.get(path, {"kwh": "x"})["Location"] == "/?kwh=x"
