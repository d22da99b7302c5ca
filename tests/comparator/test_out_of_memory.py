import re
import sys

import psutil
import pytest
from django.core.management import CommandError
from lxml import etree

from comparator import out_of_memory
from comparator.models import ActiveFile, DataVersion
from comparator.uploads import admin_files, starting
from offers.readers.files import MB, MOST_BYTES, MOST_UNPACKED
from tests.comparator.syncing import sync
from tests.helpers import uploads, zipped
from tests.made_up.market import catalogue, offer_file
from tests.processes import ROOT

LARGEST_AT_REST = 360 * MB  # a server, as measured in docs/operating.md
OFFERS = offer_file(*catalogue(20))


@pytest.fixture
def cap(tmp_path, monkeypatch):
    """Describes a cgroup as Linux does, with a million bytes in use."""
    (group := tmp_path / "soppesa.service").mkdir()
    (own := tmp_path / "own").write_text("0::/soppesa.service\n")
    (group / "memory.stat").write_text("anon 1000000\nfile 900000000\n")
    monkeypatch.setattr(out_of_memory, "OWN_GROUP", own)
    monkeypatch.setattr(out_of_memory, "GROUPS", tmp_path)
    return lambda most: (group / "memory.max").write_text(f"{most}\n")


def test_an_import_that_would_pass_the_cap_is_refused_before_it_is_killed(panel, load, cap):
    cap(10**6 + len(OFFERS))
    with pytest.raises(CommandError, match="not enough memory"):
        load(OFFERS)
    refused = panel.post("/admin/upload/", {"uploads": uploads({"a.zip": zipped({"a.xml": OFFERS})})})
    assert refused.status_code == 503 and "not enough memory" in refused.text
    for most in (10**6 + 10 * len(OFFERS), "max"):
        cap(most)
        load(OFFERS)
    assert ActiveFile.objects.get().records == 20


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")
def test_a_ulimit_is_foreseen_too():
    process = psutil.Process()
    usual = process.rlimit(psutil.RLIMIT_AS)
    process.rlimit(psutil.RLIMIT_AS, (process.memory_info().vms + 200 * MB, usual[1]))
    try:
        out_of_memory.require_memory(MB)
        with pytest.raises(MemoryError):
            out_of_memory.require_memory(300 * MB)
    finally:
        process.rlimit(psutil.RLIMIT_AS, usual)


def run_out(*arguments, **more):
    raise MemoryError


def test_memory_that_runs_out_midway_changes_nothing(load, monkeypatch):
    version = DataVersion.current()
    monkeypatch.setattr(ActiveFile, "save", run_out)
    with pytest.raises(CommandError, match="not enough memory"):
        load(OFFERS)
    assert DataVersion.current() == version and not ActiveFile.objects.exists()


def test_a_parser_out_of_memory_does_not_call_the_file_damaged(load, monkeypatch):
    def parse(*arguments, **more):
        yield from ()
        raise etree.XMLSyntaxError("unknown error", etree.ErrorTypes.ERR_NO_MEMORY, 0, 0)

    monkeypatch.setattr(etree, "iterparse", parse)
    with pytest.raises(CommandError, match="not enough memory"):
        load(OFFERS)


def test_a_download_goes_on_to_the_files_that_fit(portal, monkeypatch):
    monkeypatch.setattr("offers.readers.portal.records._record", run_out)
    printed = sync()
    assert "not enough memory" in printed and "FAILED" in printed
    assert {file.kind for file in ActiveFile.objects.all()} == {"placet-electricity", "placet-gas"}


def test_the_limit_on_size_is_for_a_whole_import(panel, monkeypatch):
    monkeypatch.setattr(admin_files, "MOST_UNPACKED", len(OFFERS) + 1)
    files = {"a.xml": OFFERS, "b.zip": zipped({"b.xml": OFFERS})}
    assert "Import fewer at a time" in panel.post("/admin/upload/", {"uploads": uploads(files)}).text


def test_a_large_csv_is_read_within_the_guards_limits(load, monkeypatch):
    table = b"series,month,value\nPUN,2021-02,0.1"
    monkeypatch.setattr(starting, "_standby", None)  # a forked reader could end before it is first looked at
    monkeypatch.setattr(admin_files, "LIMITS", admin_files.LIMITS._replace(seconds=0))
    load(table)
    monkeypatch.setattr(admin_files, "LARGE_CSV", len(table) - 1)
    with pytest.raises(CommandError, match="took more than"):
        load(table)


def test_the_manual_and_the_unit_state_the_limits_that_hold():
    manual = " ".join(
        (ROOT / f"docs/{page}.md").read_text("utf-8") for page in ("operating", "administering")
    )
    limits = (
        MOST_BYTES // MB,
        MOST_UNPACKED // MB,
        admin_files.LARGE_CSV // MB,
        admin_files.LIMITS.megabytes,
    )
    assert [limit for limit in limits if f"{limit:,} MB" not in manual] == []
    gigabytes = re.search(r"MemoryMax=(\d+)G", (ROOT / "deploy/soppesa@.service").read_text())[1]
    largest = max(admin_files.LIMITS.megabytes * MB, (admin_files.MEMORY_PER_BYTE + 1) * MOST_UNPACKED)
    assert f"{gigabytes} GB" in manual and largest + LARGEST_AT_REST <= int(gigabytes) * 2**30
