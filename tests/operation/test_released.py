"""What a released version stored or shared must open in this one. Add a folder for each release; edit none."""

import gzip
import json
from collections import Counter

import pytest
from lxml import html

from tests.comparator.test_page import shown
from tests.operation.test_faults import administrator
from tests.processes import ROOT, Installation, get


@pytest.mark.parametrize("stored", ["soppesa.sqlite3", "backup"])
@pytest.mark.parametrize(
    "release", sorted((ROOT / "tests/released").iterdir()), ids=lambda folder: folder.name
)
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
        assert shown(html.fromstring(get(f"{server}{expected['link']}&lang=en").text)) == expected["yearly"]
        rows = Counter(row["model"] for row in json.loads(installation.run("dumpdata", "comparator").stdout))
        assert rows >= Counter(expected["rows"])
        with administrator(server, "made-up password", "editor") as client:
            assert "Corrected name" in client.get("/admin/market/").text
