"""A site runs for five quarters against an imitation of the portal, and its administrator's work is counted."""

import re
from collections import Counter
from datetime import UTC, date, datetime, timedelta

import pytest
import time_machine

from comparator.admin.tasks import Kind
from comparator.models import SiteSettings
from comparator.store.daily import update_if_due
from offers.market._lasting import is_lasting
from offers.market.snapshot import shipped_market, shipped_rates
from offers.months import add_months, months_between, months_from, quarter_name, quarter_of
from offers.readers.recognise import read_files
from tests.comparator.pages import page
from tests.helpers import ask
from tests.made_up.portal import HISTORY, files_of, parameter_file

FIRST = date(2027, 1, 1)
QUARTERS = [add_months(FIRST, 3 * step) for step in range(5)]
VISITS = [start + timedelta(days) for start in QUARTERS for days in (-3, 1, 9, 50, 65, 80)] + [
    date(2028, 3, 29)
]
MOST_TASKS, MOST_TYPED = 3, 15
PUN, PSV = 0.17, 0.72
GAS = {"commodity": "gas", "annual": 1400, "place": "Milano"}
HOUSEHOLDS = [{"conditions": ["vulnerable"], "power_kw": 4.5}, GAS, GAS | {"customer": "condominium"}]


def growth(day):
    """Made-up prices rise by 2 % a quarter."""
    return 1.02 ** (months_between(FIRST, quarter_of(day)) // 3 + 1)


def publish(portal, today, rise=0):
    """Yesterday's files. Every rate but the taxes changes each quarter, and capacity has its July peak."""
    day = today - timedelta(1)
    files = files_of(day)
    for commodity, letter in (("electricity", "E"), ("gas", "G")):
        moving = (r for r in shipped_rates(commodity) if r.unit != "fraction" and not is_lasting(r.name))
        rates = {r.name: shipped_market().rates.value_on(r.name, FIRST) * growth(day) for r in moving}
        if commodity == "electricity" and quarter_of(day).month == 7:
            rates |= {"cpty_mrkt_1": 0.0269, "cdispd": 0.026}
        (path,) = (path for path in files if f"Libero_{letter}_" in path)
        files[path] = parameter_file(commodity, **rates).encode()
    months = months_from(date(2026, 11, 1), months_between(date(2026, 11, 1), today - timedelta(10)))
    # No forecast is exact: prices are 8 % above it, and any further rise.
    levels = {month: growth(month) * (1.08 + rise * (month >= FIRST)) for month in months}
    rows = "".join(f"{month:%Y%m};{PUN * level:.6f};{PSV * level:.6f}\n" for month, level in levels.items())
    portal.files |= files | {HISTORY: f"AnnoMese;PUN (€/kWh);CMEM (€/Smc)\n{rows}".encode("cp1252")}


def do(panel, task, today):
    """Does what a task asks, on the page that it links to. Returns how many values were typed."""
    quarter, typed = quarter_of(today + timedelta(4)), {}
    (form,) = page(panel, task.link).xpath("//div[@class='panel']//form[@method='post']")
    shown = dict(form.form_values())
    if task.kind is Kind.FORECAST:
        for name in (quarter_name(add_months(quarter, 3 * step)) for step in range(4)):
            for series, level in (("PUN", PUN), ("PSV", PSV)):
                typed[f"{series}-{name}"] = f"{level * growth(quarter):.4f}"
    elif task.kind is Kind.TYPE_RATES:
        names = [name.removeprefix("was-") for name in shown if name.startswith("was-")]
        # Everything that is asked for has changed, except that CCR is set for April and for October.
        changed = [name for name in names if name != "ccr" or quarter.month in (4, 10)]
        typed = {name: f"{float(shown[name]) * 1.02:.6f}" for name in changed}
    else:
        assert task.kind is Kind.CHECK_TAXES, task.text
    response = panel.post(task.link, shown | typed | {"source": "Made up", "checked": "on"})
    if "/batch/" in response["Location"]:
        panel.post(response["Location"], {"action": "confirm"})
    return len(typed)


def visit(panel, user, portal, today, **news):
    """The day's download, and then the administrator's tasks."""
    panel.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    publish(portal, today, **news)
    update_if_due(read_files)
    return panel.get("/admin/").context["tasks"]


def on(day):
    return time_machine.travel(datetime(day.year, day.month, day.day, 10, tzinfo=UTC))


def staleness_told(site):
    """The warnings about our own figures that some household gets."""
    answers = [ask(site, **request) for request in HOUSEHOLDS]
    assert all(answer["offers"] for answer in answers) and answers[0]["market"]["signable"]
    told = {warning for answer in answers for warning in answer["warnings"]}
    told |= {page(site, "/?kwh=2700").text_content()}
    return [words for words in told if re.search("out of date|dates from|assumed from another", words)]


@pytest.mark.slow
def test_five_quarters_take_few_tasks_and_few_typed_values(panel, portal, admin_user, monkeypatch):
    assert panel.get("/admin/").context["tasks"][0].kind is Kind.SWITCH_ON
    with monkeypatch.context() as patch:  # the switch also starts a download, in a thread
        patch.setattr("comparator.store.sync.begin", lambda: None)
        panel.post("/admin/sync/", {"daily": "on"})
    typed, done = Counter(), Counter()
    for today in VISITS:
        with on(today):
            tasks = visit(panel, admin_user, portal, today)
            assert len(tasks) <= MOST_TASKS
            for task in tasks:
                typed[quarter_of(today)] += do(panel, task, today)
                done[quarter_of(today), task.kind] += 1
            front = panel.get("/admin/").context
            assert (front["tasks"], front["faults"]) == ([], []), today
            assert not staleness_told(panel), today
    assert set(done.values()) == {1}
    assert [start for start, kind in done if kind is Kind.CHECK_TAXES] == [FIRST, QUARTERS[4]]
    assert list(typed.values()) == [15, 13, 13, 14, 15, 14] and max(typed.values()) <= MOST_TYPED


@pytest.mark.slow
def test_a_forecast_that_prices_belie_is_a_task_before_households_are_warned(panel, portal, admin_user):
    SiteSettings.store(daily_updates=True)
    for today in (date(2026, 12, 29), date(2027, 1, 2)):
        with on(today):
            for task in visit(panel, admin_user, portal, today):
                do(panel, task, today)
    for today, is_warned in ((date(2027, 2, 26), False), (date(2027, 3, 2), True)):
        with on(today):
            (task,) = visit(panel, admin_user, portal, today, rise=0.15)
            assert task.kind is Kind.FORECAST
            assert bool(staleness_told(panel)) == bool(panel.get("/admin/").context["faults"]) == is_warned
    with on(today):
        do(panel, task, today)
        assert not visit(panel, admin_user, portal, today, rise=0.15) and not staleness_told(panel)
