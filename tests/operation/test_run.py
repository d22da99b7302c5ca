"""`run.py`, with an imitation of uv that records what it is asked."""

import os
import subprocess
import sys

import pytest

from tests.processes import ROOT

UV_WITHOUT_THE_EXTRA = """#!/bin/sh
case "$*" in *--all-extras* | *"--extra ocr"*) echo "no wheel for this platform" >&2; exit 2 ;; esac
echo "$@"
"""


@pytest.mark.skipif(os.name == "nt", reason="the imitation is a shell script")
def test_a_command_runs_where_the_reader_of_pictures_cannot_be_installed(tmp_path):
    (tmp_path / "uv").write_text(UV_WITHOUT_THE_EXTRA)
    (tmp_path / "uv").chmod(0o700)
    done = subprocess.run(
        [sys.executable, ROOT / "run.py", "read", "a.pdf"],
        env=os.environ | {"PATH": str(tmp_path)},
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout.endswith(" soppesa read a.pdf\n") and "without the reader of photos" in done.stderr
