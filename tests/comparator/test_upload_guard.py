import os
import sys
from types import SimpleNamespace

import psutil
import pytest

from comparator.uploads import admin_files, documents, guard, meter_files, starting
from comparator.uploads.guard import Limits, guarded
from tests.helpers import uploads, xlsx, zipped
from tests.made_up.bills import Electricity
from tests.made_up.readers import with_cell

DAYS = {"days.csv": "data;kWh\n2025-01-01;9\n2025-01-02;7"}
WORKBOOK = xlsx([["mese", "kWh"], ["2025-01", 200]])


def send(site, files=DAYS):
    return site.post("/api/v1/meter", {"files": uploads(files)})


@pytest.fixture(autouse=True)
def forked_readers():
    """Here each test says how its reader starts."""


@pytest.fixture
def standby(monkeypatch):
    if not hasattr(os, "fork"):
        pytest.skip("this system cannot fork")
    ready = starting.Standby(documents.WARM_UP)
    monkeypatch.setattr(starting, "_standby", ready)
    guarded("os:getpid", (), Limits(30, 300))  # waits until it is up
    yield psutil.Process(guarded("os:getppid", (), Limits(30, 300)))
    ready.stop()


@pytest.fixture(params=[pytest.param("a new interpreter", marks=pytest.mark.slow), "forked"])
def either_child(request):
    if request.param == "forked":
        request.getfixturevalue("standby")


@pytest.mark.parametrize(
    ("reader", "limits", "words"),
    [
        ("crash", Limits(30, 300), "made our reader fail"),
        ("fail", Limits(30, 300), "made our reader fail"),
        ("hang", Limits(1, 300), "more than 1 seconds"),
        ("swell", Limits(30, 300), "more than 300 MB"),
    ],
)
def test_a_reader_that_goes_wrong_gets_a_message_and_leaves_nothing_behind(
    site, either_child, monkeypatch, caplog, reader, limits, words
):
    others = set(psutil.Process().children())
    with monkeypatch.context() as patch:
        patch.setattr(meter_files, "READER", f"tests.made_up.readers:{reader}")
        patch.setattr(meter_files, "LIMITS", limits)
        response = send(site)
    assert response.status_code == 422 and words in response.json()["errors"]["files"][0]
    assert not psutil.wait_procs(set(psutil.Process().children(recursive=True)) - others, timeout=10)[1]
    assert "days.csv" not in caplog.text
    assert guarded("math:sqrt", (16,), Limits(30, 300)) == 4


@pytest.mark.parametrize(
    "cell",
    [
        '<c s="1" r="XFD5501"><v>1</v></c>',
        "<c\nr = 'XFD5501'><v>1</v></c>",
        '<c r="&#88;FD5501"><v>1</v></c>',
        '<x:c xmlns:x="x" t="n" r="A2000000"><x:v>1</x:v></x:c>',
    ],
    ids=["r second", "spaces", "a character reference", "a prefix"],
)
def test_a_far_cell_is_refused_before_room_is_made_for_it(panel, cell):
    files = {"far.xlsx": with_cell(WORKBOOK, cell)}
    assert "more than 1,000,000 rows" in send(panel, files).json()["errors"]["files"][0]
    assert "more than 1,000,000 rows" in panel.post("/admin/upload/", {"uploads": uploads(files)}).text


def test_an_administrators_workbook_is_read_behind_the_guard_too(panel, monkeypatch):
    monkeypatch.setattr(admin_files, "LIMITS", Limits(0, 300))
    assert "so we stopped" in panel.post("/admin/upload/", {"uploads": uploads({"a.xlsx": WORKBOOK})}).text


def test_beyond_a_few_at_once_the_answer_is_busy(site):
    for _ in range(guard.AT_ONCE):
        guard._slots.acquire()
    try:
        response, page = send(site), site.post("/meter/", {"files": uploads(DAYS)})
    finally:
        guard._slots.release(guard.AT_ONCE)
    assert (response.status_code, response["Retry-After"]) == (503, "5")
    assert "We are busy" in response.text and "We are busy" in page.text


@pytest.fixture
def secret(monkeypatch):
    monkeypatch.setenv("SOPPESA_SECRET_KEY", "secret")


def test_the_child_is_given_none_of_the_sites_secrets(secret, either_child):
    assert "SOPPESA_SECRET_KEY" not in guarded("tests.made_up.readers:environment", (), Limits(30, 300))


def test_what_a_library_prints_does_not_spoil_the_answer(either_child):
    assert guarded("tests.made_up.readers:noisy", (), Limits(30, 300)) == "the answer"


def test_each_forked_child_is_fresh_and_has_its_own_limits(standby):
    first, second = (
        guarded("tests.made_up.readers:remember", (size,), Limits(30, size)) for size in (300, 400)
    )
    assert (first[0], first[2], second[0], second[2]) == ([300], 600 * 10**6, [400], 800 * 10**6)
    assert len({first[1], second[1], standby.pid, os.getpid()}) == 4


def test_a_standby_that_dies_costs_no_upload_and_is_replaced(standby):
    standby.kill()
    parents = [guarded("os:getppid", (), Limits(30, 300)) for _ in range(2)]
    assert parents[0] == os.getpid() and parents[1] not in (os.getpid(), standby.pid)


def test_bills_read_before_the_time_ran_out_are_given_and_the_rest_are_named(site, standby, monkeypatch):
    monkeypatch.setattr(documents, "READER", "tests.made_up.readers:stuck_at_a_bill")
    monkeypatch.setattr(documents, "LIMITS", Limits(3, 600))
    bill = Electricity().pdf()
    files = {"a.pdf": bill, "z.zip": zipped({"b.pdf": bill, "stuck.pdf": bill, "c.pdf": bill}), "d.pdf": bill}
    answer = site.post("/api/v1/read", {"files": uploads(files)}).json()
    assert [document["file"] for document in answer["documents"]] == ["a.pdf", "z.zip/b.pdf"]
    assert [message.partition(":")[0] for message in answer["left_out"]] == [
        "z.zip/stuck.pdf",
        "z.zip/c.pdf",
        "d.pdf",
    ]


def test_on_windows_the_reader_is_started_without_its_launcher(monkeypatch, tmp_path):
    (launcher := tmp_path / "python").write_text(f'#!/bin/sh\n"{sys.executable}" "$@"\nexit\n')
    launcher.chmod(0o700)
    monkeypatch.setattr(sys, "executable", str(launcher))
    monkeypatch.setattr(starting, "psutil", SimpleNamespace(**vars(psutil) | {"WINDOWS": True}))
    assert guarded("os:getppid", (), Limits(30, 300)) == os.getpid()


@pytest.mark.skipif(not hasattr(os, "getsid"), reason="this system has no such priorities")
def test_a_reader_that_gives_way_has_a_low_priority_in_the_servers_own_session(either_child):
    limits = Limits(30, 300, gives_way=True)
    assert guarded("os:nice", (0,), limits) >= 10
    assert guarded("os:getsid", (0,), limits) == os.getsid(0)  # in another, Linux may ignore its priority
