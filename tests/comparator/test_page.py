import json
import re
from io import BytesIO
from urllib.parse import urlencode

import plotly.graph_objects as go
import pytest
from openpyxl import load_workbook

from comparator.store.snapshot import current_snapshot
from comparator.web.forms.registry import registry_of
from comparator.web.forms.state import State
from tests.comparator.pages import page, shown, submit, values_of
from tests.helpers import HYBRID, SM4RT, ask, totals

QUOTE = {"e1_name": "<b>=1+1", "e1_price": "0,15", "e1_fee": "90"}
ANSWERING = (
    "/",
    "/offer/",
    "/months/",
    "/side-by-side/",
    "/left-out/",
    "/assumed/",
    "/report/",
    "/spreadsheet/",
    "/reminder/",
)
ASKING = ("/change/", "/change/current/", "/change/quotes/", "/change/filters/")


def test_the_page_gives_the_apis_totals_with_only_the_air_conditioner_ticked(site):
    tree = page(site, kwh="2.700")
    assert shown(tree) == totals(ask(site, conditions=["hera_clima"]))
    assert page(site, "/offer/", kwh=1, offer=HYBRID).xpath("//input[@name='tick'][@checked]/@value") == [
        "hera_clima"
    ]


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
    assert State(rf.get("/", query).GET, registry_of(current_snapshot())).conditions == true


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
        ({"kwh": "1", "e_search": "x" * 81}, "e_search"),
        ({"kwh": "1", "e_meter": "x"}, "e_meter"),
        (
            {"commodity": "both", "kwh": "1", "smc": "1", "place": "Roma", "g0_price": "x", "g0_fee": "1"},
            "g0_price",
        ),
    ],
)
def test_bad_input_is_kept_with_a_message_beside_it(site, query, field):
    tree = page(site, **query)
    assert tree.xpath("//p[@class='error']/@id") == [f"error-{field}"]
    assert tree.get_element_by_id(f"id-{field}").get("value") == query[field]
    assert not shown(tree)


@pytest.mark.slow
def test_junk_in_any_field_gives_a_page(site):
    for name in registry_of(current_snapshot()).fields:
        query = {"commodity": "both", "kwh": 1, "smc": 1, "place": "Roma", name: "\0<'nan"}
        if not name.startswith(("e2", "e3", "e4", "g2", "g3", "g4")):
            for path in ("/", *ASKING[1:]):
                assert site.get(path, query, headers={"HX-Request": "true"}).status_code == 200


@pytest.mark.parametrize("path", [*ANSWERING, *ASKING])
@pytest.mark.parametrize(
    "query",
    [
        {"kwh": 0},
        {"kwh": 2700, "e_only": SM4RT, "e_current": SM4RT, "e_page": 9999},
        {"kwh": 2700, "e_current": "gone/1", "e_pick": "gone/2", "e_search": "nothing"},
        {"kwh": 9000, "e_customer": "condominium", "months": 36, **QUOTE},
        {"kwh": 50, "e0_price": "0,1", "e0_fee": 0, "e0_bonus": 900, "e0_terms_end": "01/2020"},
        {
            "commodity": "both",
            "people": 2,
            "place": "Bari",
            "show": "gas",
            "e_current": "transitional-electricity",
        },
    ],
    ids=["no use", "one offer", "withdrawn", "condominium", "negative total", "both, guessed"],
)
def test_every_page_copes_with_an_odd_comparison(site, path, query):
    offer = "regulated-gas" if "show" in query else "quote-1" if "e_customer" in query else SM4RT
    assert site.get(path, {**query, "offer": offer, "appendix": 1}).status_code == 200


@pytest.mark.parametrize("path", ASKING)
def test_sending_a_form_untouched_loses_nothing(site, path):
    query = {"commodity": "both", "kwh": 2700, "smc": 900, "place": "Roma", "months": 24, "is.vulnerable": 1}
    query |= {
        "e0_f1": "0,2",
        "e0_f23": "0,1",
        "e0_fee": 5,
        "e_kind": "fixed",
        "e_wants": "green",
        "e4_price": "0,1",
    }
    query |= {"e4_fee": 1, "g_current": "regulated-gas", f"{SM4RT}.window_start": 0, "g_pick": "a/b", **QUOTE}
    values = values_of(page(site, path, **query).get_element_by_id("compare"))

    def address(sent):
        return site.get("/?" + urlencode(sent), headers={"HX-Request": "true"})["HX-Push-Url"]

    assert address(values) == address(query)


def test_faults_of_several_forms_can_be_mended_at_once(site):
    tree = page(site, kwh="x", e1_price="y", e1_fee="1")
    assert shown(submit(site, tree.get_element_by_id("compare"), kwh="2700", e1_price="0,1"))["quote-1"]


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
    assert "1.012\N{NO-BREAK SPACE}€" in page(site, kwh=2700).text_content()


def test_a_visit_sets_no_cookie(site):
    assert not site.get("/?kwh=2700").cookies


def test_suggestions_name_the_tariff_area(site):
    text = site.get("/places/?place=toscana").text
    assert 'value="Toscana"' in text and "gas tariff area centre" in text


def figures(tree):
    return [go.Figure(json.loads(text)) for text in tree.xpath("//figure/script/text()")]


def test_the_appendix_has_every_chart_and_every_bill(site):
    tree = page(site, "/report/", kwh=2700, appendix=1, **QUOTE)
    assert len(figures(tree)) == 7 and len(figures(page(site, "/report/", kwh=2700, **QUOTE))) == 1
    bills = tree.xpath("//table[contains(@class, 'itemised')]//tr[@class='total']/td/text()")
    assert [float(total.replace(",", "")) for total in bills] == list(shown(tree).values())


@pytest.mark.parametrize(
    "query",
    [
        {"kwh": 2700, "months": 24, **QUOTE, "e1_bonus": 200},
        {"kwh": 300, **QUOTE, "e1_bonus": 200},
        {"commodity": "gas", "smc": 60, "place": "Roma"},
    ],
    ids=["a bonus", "a bonus above the supplier's charges", "negative system charges"],
)
def test_every_bar_ends_at_its_total(site, query):
    tree = page(site, **query)
    (figure,), yearly = figures(tree), shown(tree)
    lengths = list(zip(*(trace.x for trace in figure.data), strict=True))
    assert list(map(sum, lengths)) == pytest.approx(sorted(yearly.values()), abs=0.03)
    assert min(map(min, lengths)) >= 0
    widths = [sum(map(float, re.findall(r"([\d.]+)%", bar.get("style")))) for bar in tree.find_class("bar")]
    assert widths == pytest.approx(
        [100 * total / max(yearly.values()) for total in yearly.values()], abs=0.11
    )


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


@pytest.mark.parametrize("path", ANSWERING[1:])
def test_a_bad_link_to_any_page_of_the_answer_leads_back_to_the_form(site, path):
    assert site.get(path, {"kwh": "x"})["Location"] == "/?kwh=x"
