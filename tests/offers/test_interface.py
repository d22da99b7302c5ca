import re
import subprocess
import sys
from dataclasses import fields

import pytest

import offers
from offers.pricing.charges import Basis, Where
from offers.text import Text
from tests.helpers import TODAY, compared, gas_home
from tests.processes import ROOT

MANUAL = (ROOT / "docs/library.md").read_text("utf-8")


def test_the_manuals_example_prints_what_it_says_in_ten_lines_without_django():
    example, printed = re.findall(r"```\w+\n(.*?)```", MANUAL, re.DOTALL)
    without_django = f"import sys; sys.modules['django'] = None\n{example}"
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", without_django], capture_output=True, cwd=ROOT)
    assert (done.stderr, done.stdout.decode().splitlines()) == (b"", printed.splitlines())
    assert len(example.splitlines()) <= 10


def test_the_manual_lists_the_interface_and_each_name_is_there():
    listed = re.findall(r"`(\w+)`", " ".join(re.findall(r"^\| (`.*?) \|", MANUAL, re.MULTILINE)))
    assert sorted(listed) == offers.__all__ == [getattr(offers, name).__name__ for name in offers.__all__]


def test_a_choice_given_as_text_is_priced_as_that_choice_or_refused():
    place, offer = offers.find_place("Milano"), offers.plain_offer("a", "gas", price=0.8, fee=100)
    as_text = offers.Household(commodity="gas", use="cooking", annual=1400, place=place, as_of=TODAY)
    cooking = gas_home(use=type(gas_home().use).COOKING)
    assert compared(as_text, offer).named[0].bill.months == compared(cooking, offer).named[0].bill.months
    with pytest.raises(ValueError, match="water"):
        offers.Household(commodity="water", annual=1, as_of=TODAY)


def test_a_price_for_only_some_bands_is_refused():
    with pytest.raises(offers.Refused, match="F23"):
        offers.plain_offer("a", offers.Commodity.ELECTRICITY, price={"F1": 0.2, "F2": 0.1}, fee=0)


def test_a_charges_typed_keywords_are_its_basiss_fields():
    assert Where.__annotations__ == {one.name: one.type for one in fields(Basis) if one.name != "measure"}


@pytest.mark.parametrize(
    ("count", "english", "italian"),
    [(0, "0 rows", "0 righe"), (1, "1 row", "1 riga"), (1200, "1,200 rows", "1.200 righe")],
)
def test_a_word_agrees_with_its_number(count, english, italian):
    text = Text("{n} {n:row|rows}", "{n} {n:riga|righe}").format(n=count)
    assert (text.render("en"), text.render("it")) == (english, italian)
