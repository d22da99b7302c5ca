"""Tests on other people's real files, which cannot be committed. They skip where those are absent."""

import os
from pathlib import Path

import pytest

from tests.processes import ROOT


@pytest.fixture(scope="session")
def samples():
    folder = Path(os.environ.get("SOPPESA_TEST_SAMPLES", ROOT.parent / "shared" / "samples"))
    if not folder.is_dir():
        pytest.skip("the sample files are absent; SOPPESA_TEST_SAMPLES names their folder")
    return folder
