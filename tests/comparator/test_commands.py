import json
import re
import subprocess
import sys

import pytest

from tests.helpers import HYBRID, totals
from tests.processes import ROOT, Installation, get, post_request

REQUEST = {"commodity": "electricity", "annual": "2.700", "as_of": "2026-12-21"}
FORECAST = "month;PUN;status\n2027-01;0,205;forecast\n2027-02;0,205;forecast\n"


def dump(installation):
    return installation.run("dumpdata", "auth", "comparator", "--exclude", "comparator.DataVersion").stdout


@pytest.mark.slow
def test_compare_works_on_an_empty_folder_and_prints_only_the_answer(empty_installation):
    good, bad = empty_installation.compare([REQUEST, REQUEST | {"annual": -1}])
    assert len(good["offers"]) == 3 and list(bad["errors"]) == ["annual"]
    table = empty_installation.run("compare", "-", "--lang", "it", stdin=json.dumps(REQUEST)).stdout
    assert "1.011,81" in table and "Non più sottoscrivibile" in table
    refused = empty_installation.run("compare", "--json", "-", stdin="{", check=False)
    assert refused.returncode == 2 and "line 1" in json.loads(refused.stdout)["errors"]["request"][0]


@pytest.mark.slow
def test_serve_prepares_everything_once_and_a_change_reaches_every_process(empty_installation, tmp_path):
    first = empty_installation.serve()
    assert len(empty_installation.password) == 20
    second = empty_installation.serve()
    assert "Password" not in empty_installation.printed
    style = get(first + re.search(r'href="(/static/css/base\.\w+\.css)"', get(first).text)[1])
    assert style.headers["Content-Encoding"] == "gzip" and "immutable" in style.headers["Cache-Control"]
    assert "DEBUG" not in get(f"{first}/nowhere/").text

    before = [totals(post_request(server, REQUEST).json()) for server in (first, second)]
    (tmp_path / "pun.csv").write_text(FORECAST)
    empty_installation.run("import", tmp_path / "pun.csv")
    after = [totals(post_request(server, REQUEST).json()) for server in (first, second)]
    assert before[0] == before[1] != after[0] == after[1]
    empty_installation.stop()
    assert totals(post_request(empty_installation.serve(), REQUEST).json()) == after[0]


@pytest.mark.slow
def test_import_explains_itself(installation, tmp_path):
    file = tmp_path / "pun.csv"
    file.write_text("month;value\n2026-09;0,02\n")
    assert "--series" in installation.run("import", file, check=False).stderr
    assert "--force" in installation.run("import", file, "--series", "PUN", check=False).stderr
    assert (
        "Nothing was stored"
        in installation.run("import", file, "--series", "PUN", "--force", "--dry-run").stdout
    )
    assert "Changes stored: 1" in installation.run("import", file, "--series", "PUN", "--force").stdout


KILLED_AT_THE_LAST_WRITE = """
import os, signal, sys, django
os.environ["DJANGO_SETTINGS_MODULE"] = "comparator.settings"
django.setup()
from django.core.management import call_command
from django.db.models.signals import post_save
from comparator.models import Batch, IndexValue

def die(instance, **signal_arguments):
    if instance.month.month == 2 and Batch.objects.exists():
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

post_save.connect(die, sender=IndexValue)
call_command("import", sys.argv[1])
"""


@pytest.mark.slow
def test_an_import_that_is_killed_half_way_leaves_nothing(installation, tmp_path):
    (tmp_path / "pun.csv").write_text(FORECAST)
    installation.compare(REQUEST)
    before = dump(installation)
    command = [sys.executable, "-c", KILLED_AT_THE_LAST_WRITE, tmp_path / "pun.csv"]
    killed = subprocess.run(command, env=installation.env, cwd=ROOT, capture_output=True)
    assert killed.returncode and not killed.stderr
    assert dump(installation) == before
    assert "Changes stored: 2" in installation.run("import", tmp_path / "pun.csv").stdout


@pytest.mark.slow
def test_backup_and_restore_round_trip_everything(installation, tmp_path):
    (tmp_path / "pun.csv").write_text(FORECAST)
    installation.serve()
    installation.run("import", tmp_path / "pun.csv")
    installation.run("backup", backup := tmp_path / "backup")
    assert "exists already" in installation.run("backup", backup, check=False).stderr
    with Installation(tmp_path / "other") as other:
        shipped = totals(other.compare(REQUEST))[HYBRID]
        for content in (b"", b"hello", backup.read_bytes()[:-100]):
            (tmp_path / "bad").write_bytes(content)
            assert "Nothing was changed" in other.run("restore", tmp_path / "bad", check=False).stderr
        other.run("restore", backup)
        assert dump(other) == dump(installation)
        assert totals(other.compare(REQUEST))[HYBRID] > shipped
        (tmp_path / "pun.csv").write_text(FORECAST.replace("205", "206"))
        assert "Changes stored: 2" in other.run("import", tmp_path / "pun.csv").stdout


def test_the_migrations_match_the_models(installation):
    assert "No changes" in installation.run("makemigrations", "--check", "--dry-run").stdout
