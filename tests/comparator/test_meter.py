import json
import logging
from collections import Counter, defaultdict
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from comparator.management.meter_flag import with_meter_data
from tests.comparator.answers import profile_of
from tests.comparator.pages import page, shown
from tests.helpers import SM4RT, ask, totals, uploads
from tests.made_up import meters
from tests.made_up.meters import POD, curve

HOLIDAYS = {(1, 1), (1, 6), (4, 21), (4, 25), (5, 1), (6, 2), (8, 15), (11, 1), (12, 8), (12, 25), (12, 26)}
PRICES = {"F1": 0.3, "F2": 0.2, "F3": 0.1}
JULY = meters.portale_consumi(curve(date(2025, 7, 1), 31))


def band(at):
    if at.weekday() == 6 or (at.month, at.day) in HOLIDAYS or not 7 <= at.hour < 23:
        return "F3"
    return "F1" if at.weekday() < 5 and 8 <= at.hour < 19 else "F2"


def bill_hour_by_hour(price_at, fixed):
    """The rates of December 2026, applied with none of the product's code."""
    total, by_month = fixed + 23.04 + 3 * (23.52 + 0.1988), Counter()
    for at, wh in meters.by_hour(curve()):
        by_month[at.month] += wh / 1000
        total += wh / 1000 * (price_at(at) + 0.016776 + 0.0119 + 0.00276 + 0.00007 + 0.031515 + 0.001638)
    free = {month: max(0, 150 - max(0, use - 220)) for month, use in by_month.items()}
    return 1.1 * (total + sum(0.0227 * max(0, use - free[month]) for month, use in by_month.items()))


@pytest.mark.parametrize("write", meters.FORMATS)
def test_a_year_gives_the_hour_by_hour_bill_in_every_format(site, write):
    quote = {"id": "q", "fee": 100, "price": PRICES}
    answer = ask(site, annual=..., meter_profile=profile_of(site, write(curve())), own_offers=[quote])
    sm4rt = bill_hour_by_hour(lambda at: 0.005 + 0.1969 * (0.5 if 1 <= at.hour < 5 else 1), 144 + 1.107)
    by_band = bill_hour_by_hour(lambda at: PRICES[band(at)], 100)
    assert (totals(answer)[SM4RT], totals(answer)["q"]) == (round(sm4rt, 2), round(by_band, 2))
    assert not any("not measured" in note for note in answer["notes"])


def test_hindsight_is_each_days_best_window(site):
    days = defaultdict(lambda: [0] * 24)
    for at, wh in curve():
        days[at.date()][at.hour] += wh / 1000
    gained = sum(max(sum(day[at : at + 4]) for at in range(21)) - sum(day[1:5]) for day in days.values())
    answer = ask(
        site, annual=..., meter_profile=profile_of(site, meters.shelly(curve())), offers=[SM4RT], months=24
    )
    finding = answer["offers"][0]["levers"][0]["findings"][-1]
    assert finding["amount"] == pytest.approx(gained * 0.09845 * 1.1, abs=0.02)
    assert finding["text"].startswith("In hindsight")


def test_part_of_a_year_says_how_much_is_estimated_and_a_yearly_figure_sizes_the_rest(site):
    profile = profile_of(site, JULY)
    assert "% of your yearly use was not measured" in ask(site, annual=..., meter_profile=profile)["notes"][1]
    assert ask(site, annual=1500, meter_profile=profile)["annual"] == 1500
    assert "alone comes to" in ask(site, annual=100, meter_profile=profile)["errors"]["annual"][0]
    assert "meter_profile" in ask(site, commodity="gas", place="Roma", meter_profile=profile)["errors"]


def test_daily_data_says_that_it_has_no_hours(site):
    profile = profile_of(site, {"days.csv": "data;kWh\n2025-01-01;9\n2025-01-02;7"})
    assert any("at what hours" in note for note in ask(site, annual=..., meter_profile=profile)["notes"])


def test_months_by_band_from_bills(site):
    answer = ask(
        site,
        annual=...,
        monthly=[[100, 0, 0]] * 6 + [[0, 0, 100]] * 6,
        own_offers=[{"id": "q", "fee": 0, "price": PRICES}],
        offers=["q"],
    )
    months = [month["amount"] for month in answer["offers"][0]["months"]]
    assert months[0] - months[11] == pytest.approx(22, abs=0.011)


def test_nothing_is_stored_or_logged_and_the_pod_goes_nowhere(site, caplog, settings):
    caplog.set_level(logging.DEBUG)
    before = set(settings.DATA_DIR.rglob("*"))
    files = JULY | {f"{POD}-2.csv": f"data;kWh\n2025-01-01;{POD}"}
    with CaptureQueriesContext(connection) as queries:
        response = site.post("/meter/", {"files": uploads(files), "power_kw": "4,5"})
    assert (
        'value="4,5"' in response.text
        and "is not a number" in response.text
        and "What we understood" in response.text
    )
    assert POD not in response.text and not caplog.text and not response.cookies
    assert all(query["sql"].startswith("SELECT") for query in queries)
    assert set(settings.DATA_DIR.rglob("*")) == before


def test_the_report_and_its_link_need_no_second_upload_and_say_what_they_reveal(site):
    profile = profile_of(site, JULY)
    results, report = (
        page(site, path, e_meter=profile, **{"is.hera_clima": 0}) for path in ("/", "/report/")
    )
    assert shown(results) == shown(report) == totals(ask(site, annual=..., meter_profile=profile))
    assert results.find_class("reveals") and report.find_class("reveals")


@pytest.mark.parametrize(("unit", "c"), [("mc", 1.04), ("Smc", 1)])
def test_the_command_line_applies_c_only_to_cubic_metres(site, unit, c):
    months = "\n".join(f"{month:02}/2025;{100 + month % 2 * 20}" for month in range(1, 13))
    sent = {"files": uploads({"gas.csv": f"Mese;Gas ({unit})\n{months}"}), "place": "Bologna"}
    asked = {"commodity": "gas", "place": "Bologna", "c": 1.04, "as_of": "2026-12-21"}
    answer = ask(site, **with_meter_data(asked, site.post("/api/v1/meter", sent).json()), annual=None)
    assert answer["offers"][0]["lines"][0]["quantity"] == pytest.approx(1320 * c)


@pytest.mark.slow
def test_the_command_line_reads_meter_files_and_asks_too(installation, tmp_path):
    (file := tmp_path / "use.csv").write_text("data;consumo\n2025-01-01;9\n2025-01-02;7")
    assert "--answer unit=kWh|Wh" in installation.run("compare", "--meter", file, check=False).stderr
    request = json.dumps({"commodity": "electricity", "as_of": "2026-12-21"})
    answer = json.loads(
        installation.run(
            "compare", "--json", "--answer", "unit=kWh", "--meter", file, "-", stdin=request
        ).stdout
    )
    assert answer["meter"]["understood"][0]["total"] == 16 and answer["offers"]
