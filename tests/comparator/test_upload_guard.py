import psutil
import pytest

from comparator.uploads import figures, guard, meter_files
from comparator.uploads.guard import Limits, guarded
from tests.helpers import uploads, xlsx
from tests.made_up.readers import with_cell

DAYS = {"days.csv": "data;kWh\n2025-01-01;9\n2025-01-02;7"}
WORKBOOK = xlsx([["mese", "kWh"], ["2025-01", 200]])


def send(site, files=DAYS):
    return site.post("/api/v1/meter", {"files": uploads(files)})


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
    site, monkeypatch, caplog, reader, limits, words
):
    others = set(psutil.Process().children())
    with monkeypatch.context() as patch:
        patch.setattr(meter_files, "READER", f"tests.made_up.readers:{reader}")
        patch.setattr(meter_files, "LIMITS", limits)
        response = send(site)
    assert response.status_code == 422 and words in response.json()["errors"]["files"][0]
    assert set(psutil.Process().children()) <= others and "days.csv" not in caplog.text
    assert send(site).json()["understood"][0]["total"] == 16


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
    monkeypatch.setattr(figures, "LIMITS", Limits(0, 300))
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


def test_the_child_is_given_none_of_the_sites_secrets(monkeypatch):
    monkeypatch.setenv("SOPPESA_SECRET_KEY", "secret")
    assert "SOPPESA_SECRET_KEY" not in guarded("tests.made_up.readers:environment", (), Limits(30, 300))
