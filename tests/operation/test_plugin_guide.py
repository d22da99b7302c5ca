import os
import re
import subprocess
import sys
from zipfile import ZipFile

import pytest

from tests.helpers import totals
from tests.processes import ROOT, get, post_request


@pytest.mark.slow
def test_the_guides_own_package_adds_an_offer(installation, tmp_path):
    (package := tmp_path / "night-owl").mkdir()
    for name, content in re.findall(
        r"`([\w.]+)`:\n\n```\w+\n(.*?)```", (ROOT / "docs/plugins.md").read_text("utf-8"), re.DOTALL
    ):
        (package / name).write_text(content)
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel"],
        cwd=package,
        check=True,
        capture_output=True,
    )
    ZipFile(next(package.glob("dist/*.whl"))).extractall(tmp_path / "site")
    installation.env["PYTHONPATH"] = str(tmp_path / "site")

    server = installation.serve()
    request = {"commodity": "electricity", "annual": 2700, "as_of": "2026-12-21", "conditions": ["e_bill"]}
    answer = post_request(server, request | {"own_offers": [{"id": "plain", "fee": 90, "price": 0.2}]}).json()
    owl = next(offer for offer in answer["offers"] if offer["id"] == "night-owl")
    assert owl["options"] == {"hour": 22}
    assert totals(answer)["plain"] - owl["total"] == pytest.approx(-1.1 * (owl["discounts"] + 10), abs=0.02)
    assert 'name="night-owl.hour"' in get(f"{server}/offer/?kwh=2700&offer=night-owl").text

    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "tests/offers/plugins/test_contract.py",
        "-k",
        "night-owl",
    ]
    contract = subprocess.run(
        command,
        cwd=ROOT,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        capture_output=True,
        text=True,
    )
    assert "1 passed" in contract.stdout, contract.stdout
