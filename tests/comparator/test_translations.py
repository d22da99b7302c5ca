import ast
import gettext
import re
import shutil
import subprocess
import sys

import polib
import pytest

from tests.helpers import placeholders
from tests.processes import ROOT

CATALOGUE = "comparator/locale/it/LC_MESSAGES/django.po"
# It would give "del 8 marzo" or "il 80%": the day or the number must bring its own.
ARTICLE_BY_HAND = re.compile(r"\b(il|del|dal|al) (%\((day|today)\)s|\{day\}|\{[\w:]+\}%)", re.IGNORECASE)


def test_the_catalogue_is_complete_and_compiled():
    with (ROOT / CATALOGUE).with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    for entry in polib.pofile(ROOT / CATALOGUE):
        assert entry.translated(), entry.msgid
        if entry.msgid_plural:
            written, read = entry.msgstr_plural[1], compiled.ngettext(entry.msgid, entry.msgid_plural, 2)
        elif entry.msgctxt:
            written, read = entry.msgstr, compiled.pgettext(entry.msgctxt, entry.msgid)
        else:
            written, read = entry.msgstr, compiled.gettext(entry.msgid)
        assert not ARTICLE_BY_HAND.search(written), written
        assert read == written, "run `python manage.py compilemessages -i .venv`"


def test_the_catalogue_has_every_phrase_in_the_source(tmp_path, needs):
    needs(shutil.which("xgettext"), "GNU gettext")
    for folder in ("comparator", "templates"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "manage.py", tmp_path)
    command = [sys.executable, "manage.py", "makemessages", "-l", "it", "--settings", "comparator.settings"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert {e.msgid for e in polib.pofile(tmp_path / CATALOGUE)} == {
        e.msgid for e in polib.pofile(ROOT / CATALOGUE)
    }


@pytest.mark.parametrize("package", ["offers", "comparator"])
def test_both_languages_of_a_text_use_the_same_values(package):
    pairs = [
        [argument.value for argument in node.args]
        for file in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text"
        if all(isinstance(argument, ast.Constant) for argument in node.args)
    ]
    assert pairs
    assert [italian for _, italian in pairs if ARTICLE_BY_HAND.search(italian)] == []
    assert [pair for pair in pairs if not all(pair) or placeholders(pair[0]) != placeholders(pair[1])] == []
