import json
from pathlib import Path

import pytest

from tests.helpers import ask

CASES = [
    pytest.param(case, id=f"{file.stem}-{number}")
    for file in sorted((Path(__file__).parent.parent / "cases").glob("*.json"))
    for number, case in enumerate(json.loads(file.read_text())["cases"])
]


@pytest.mark.parametrize("case", CASES)
def test_known_amounts_come_out(site, case):
    offers = {offer["id"]: offer for offer in ask(site, **{"annual": ...} | case["request"])["offers"]}
    for offer_id, expected in case["expect"].items():
        found = {name: offers[offer_id][name] for name in expected}
        assert found == pytest.approx(expected, abs=case.get("tolerance", 0.02) + 1e-9)
