import json
import re
import shlex
import tomllib

import pytest
from django.core.management import CommandError, call_command, get_commands, load_command_class

from comparator import cli
from tests.comparator.answers import answer, snapshot_of
from tests.helpers import ask
from tests.made_up.market import catalogue, offer_file
from tests.processes import ROOT

MINE = {
    "own_offers": [{"id": "mine", "name": "Your offer", "price": 0.21, "fee": 120}],
    "current": {"id": "mine"},
}


@pytest.fixture
def compare(site, capsys):
    def run(flags, *more):
        capsys.readouterr()
        call_command("compare", "--lang", "en", *flags.split(), *more)
        return capsys.readouterr().out

    return run


@pytest.fixture
def soppesa(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["soppesa", *arguments])
        cli.main()
        return capsys.readouterr().out

    return run


def test_the_version_is_soppesas_own(soppesa):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert soppesa("--version") == f"Soppesa {project['version']}\n"


@pytest.mark.parametrize("name", re.findall(r"soppesa (\w+)  ", cli.HELP))
def test_a_command_shows_only_its_own_flags_and_our_version(name):
    command = load_command_class("comparator", name)
    assert "--pythonpath" not in command.create_parser("soppesa", name).format_help()
    assert command.get_version().startswith("Soppesa ")


def test_the_help_lists_our_commands_alone_and_its_example_runs(soppesa, compare):
    words = soppesa("--help")
    ours = {name for name, app in get_commands().items() if app == "comparator"}
    assert set(re.findall(r"soppesa (\w+)  ", words)) == ours - {"makemessages", "runserver"}
    assert max(map(len, words.splitlines())) <= 80 and soppesa() == words
    assert "Your offer" in compare("", *shlex.split(re.search("soppesa compare (--.*)", words)[1]))
    assert "migrate" in soppesa("help", "--commands").split()


@pytest.mark.parametrize(
    ("flags", "request_"),
    [
        ("--kwh 2.700 --place Roma --price 0,21 --fee 120", {"place": "Roma", **MINE}),
        ("--kwh 2700 --name Aurora --condominium", {"customer": "condominium"}),
        (
            "--kwh 2700 --second-home --power-kw 4.5 --months 24",
            {"resident": False, "power_kw": 4.5, "months": 24},
        ),
        (
            "--smc 900 --place Roma --mark-up 0.21 --fee 120",
            {"commodity": "gas", "annual": 900, "place": "Roma", **MINE}
            | {"own_offers": [MINE["own_offers"][0] | {"index": "PSV"}]},
        ),
        (
            "--kwh 2700 --smc 900 --place Roma",
            {"commodity": "both", "annual": ..., "place": "Roma"}
            | {"electricity": {"annual": 2700}, "gas": {"annual": 900}},
        ),
    ],
)
def test_flags_give_the_answer_to_the_request_that_they_stand_for(site, compare, flags, request_):
    answer = json.loads(compare(flags, "--json"))
    assert answer == ask(site, **request_) and "errors" not in answer


def test_flags_win_over_a_file(site, compare, tmp_path):
    (file := tmp_path / "request.json").write_text('{"commodity": "electricity", "annual": 1, "meter": "1G"}')
    assert json.loads(compare("--kwh 2700 --json", str(file))) == ask(site, meter="1G")


@pytest.mark.parametrize(
    "flags", ["", "--kwh 1 --price 0.2", "--kwh 1 --fee 9", "--kwh 1 --smc 1 --price 1 --fee 1"]
)
def test_flags_that_describe_no_one_request_are_refused(compare, flags):
    with pytest.raises(CommandError, match="--"):
        compare(flags)


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("--kwh lots", "--kwh"),
        ("--kwh 2700 --smc lots --place Roma", "--smc"),
        ("--kwh 2700 --price 21 --fee 120", "--price"),
        ("--kwh 2700 --mark-up 0.02 --fee lots", "--fee"),
    ],
)
def test_an_error_names_the_flag(compare, capsys, flags, named):
    with pytest.raises(SystemExit, match="2"):
        compare(flags)
    error = capsys.readouterr().err
    assert error.startswith(f"{named}: ") and "own_offers" not in error


@pytest.mark.parametrize("more", ["", "--months 36 --lang it"])
def test_the_table_fits_eighty_columns_with_the_doubts_and_no_wall_of_notes(site, load, compare, more):
    load(offer_file(*catalogue(200)), "--force")
    flags = f"--kwh 2700 --place Roma --price 0.21 --fee 120 {more}"
    printed, answer = compare(flags), json.loads(compare(flags, "--json"))
    said = " ".join(printed.split())
    assert max(map(len, printed.splitlines())) <= 80 and len(printed.splitlines()) < 45
    doubts = [" ".join(doubt["text"].split()) for doubt in answer["verdict"]["doubts"]]
    assert doubts and all(doubt in said for doubt in doubts)
    in_full = " ".join(compare(flags, "--notes").split())
    notes = [" ".join(note.split()) for note in answer["notes"]]
    assert all(note in in_full for note in notes) and sum(note in said for note in notes) <= 1 < len(notes)


ENDING = "--kwh 2700 --place Torino --price 0.095 --fee 96 --terms-end 2027-03"
QUOTED = "--quote-price 0.16 --quote-fee 108"


def test_the_flags_give_later_terms_for_my_offer_and_a_quote(compare):
    flags = f"{ENDING} --then-price 0.23 --then-fee 168 --exit-fee 50 {QUOTED} --quote-months 6"
    flags += " --quote-then-mark-up 0.02 --quote-then-fee 108"
    mine = {
        "id": "mine",
        "price": 0.095,
        "fee": 96,
        "terms_end": "2027-03",
        "then": {"price": 0.23, "fee": 168},
    }
    later = {"price": 0.02, "index": "PUN", "fee": 108}
    quote = {"id": "quote", "price": 0.16, "fee": 108, "terms_months": 6, "then": later}
    asked = {
        "annual": 2700,
        "place": "Torino",
        "own_offers": [mine, quote],
        "current": {"id": "mine", "exit_fee": 50},
    }
    courses = answer(snapshot_of(), **asked)["verdict"]["plan"]["courses"]
    printed = compare(flags)
    assert len(courses) == 3 and all(f"{course['total']:,.2f}" in printed for course in courses)


def test_the_flags_name_a_listed_offer_as_mine(compare):
    printed = json.loads(
        compare(f"--kwh 2700 --current transitional-electricity --vulnerable {QUOTED} --json")
    )
    assert printed["verdict"]["plan"]["advice"] == "stay"


@pytest.mark.parametrize(
    ("flags", "flag"),
    [
        ("--kwh 1 --price 0.1 --fee 96 --then-price 0.2 --then-fee 90", "--terms-end"),
        (f"{ENDING} --then-mark-up 90 --then-fee 90", "--then-mark-up"),
        (f"{ENDING} {QUOTED} --quote-then-price 0.2 --quote-then-fee 90", "--quote-months"),
    ],
)
def test_a_fault_in_later_terms_names_its_flag(compare, capsys, flags, flag):
    with pytest.raises(SystemExit):
        compare(flags)
    assert capsys.readouterr().err.startswith(f"{flag}: ")
