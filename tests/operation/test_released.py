"""What a released version stored, shared or offered must work in this one. `record_release.py` adds a release."""

import gzip
import json
from collections import Counter

import pytest

from tests.operation.clients import administrator
from tests.operation.interface import NEEDED, interface
from tests.operation.links import yearly_totals
from tests.processes import ROOT, Installation

RELEASES = sorted((ROOT / "tests/released").iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("stored", ["soppesa.sqlite3", "backup"])
@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_released_database_backup_and_link_open_whole(release, stored, tmp_path):
    expected = json.loads((release / "expected.json").read_text())
    with Installation(tmp_path / "data", sqlite=stored != "backup") as installation:
        installation.folder.mkdir()
        (file := installation.folder / stored).write_bytes(
            gzip.decompress((release / f"{stored}.gz").read_bytes())
        )
        if stored == "backup":
            installation.run("restore", file)
        server = installation.serve()
        links = {expected["link"]: expected["yearly"], **expected.get("more_links", {})}
        for link, yearly in yearly_totals(installation, server, links).items():
            assert yearly.items() >= links[link].items(), link
        rows = json.loads(installation.run("dumpdata", "comparator").stdout)
        assert Counter(row["model"] for row in rows) >= Counter(expected["rows"])
        assert [row for row in expected.get("typed", []) if row not in rows] == []
        with administrator(server, "made-up password", "editor") as client:
            assert "Corrected name" in client.get("/admin/market/").text


@pytest.mark.slow
def test_the_first_releases_list_has_its_offers_for_common_parts_with_no_new_import(tmp_path):
    with Installation(tmp_path / "data", sqlite=True) as installation:
        installation.folder.mkdir()
        stored = gzip.decompress((ROOT / "tests/released/0.1.0/soppesa.sqlite3.gz").read_bytes())
        (installation.folder / "soppesa.sqlite3").write_bytes(stored)
        flags = ("--kwh", "4000", "--condominium", "--as-of", "2026-12-21", "--json")
        answer = json.loads(installation.run("compare", *flags).stdout)
    assert [offer["id"] for offer in answer["offers"]] == ["00000000001/PI"]


@pytest.mark.parametrize(
    "file", sorted(ROOT.glob("tests/released/*/interface.txt")), ids=lambda file: file.parent.name
)
def test_every_released_route_command_setting_and_field_is_still_there(file):
    released, now = set(file.read_text().splitlines()), interface()
    assert sorted(line for line in released - now if not line.startswith(NEEDED)) == []

    def is_in_a_released_object(field):
        parent = field.rpartition(".")[0]
        return any(line.startswith(f"{parent}.") for line in released)

    newly_needed = [line.removeprefix(f"{NEEDED} ") for line in now - released if line.startswith(NEEDED)]
    assert sorted(filter(is_in_a_released_object, newly_needed)) == []
