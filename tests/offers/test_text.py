from datetime import date

import pytest

from offers.text import Text


@pytest.mark.parametrize(
    ("day", "written"),
    [
        (1, "il 1º, dal 1º, del 1º, al 1º"),
        (8, "l'8, dall'8, dell'8, all'8"),
        (11, "l'11, dall'11, dell'11, all'11"),
        (18, "il 18, dal 18, del 18, al 18"),
    ],
)
def test_a_day_takes_its_italian_article(day, written):
    text = Text("{day}", "{day:the}, {day:from}, {day:of}, {day:to}").format(day=date(2027, 3, day))
    assert text.render("it").replace(" marzo 2027", "") == written


def test_a_percentage_takes_its_italian_article():
    text = Text("{percent:of}%", "{percent:of}%")
    written = [text.format(percent=percent).render("it") for percent in (0.5, 1, 8.5, 10, 11, 18, 80, 100)]
    assert (
        ", ".join(written) == "dello 0,5%, dell'1%, dell'8,5%, del 10%, dell'11%, del 18%, dell'80%, del 100%"
    )
    assert text.format(percent=80).render("en") == "80%"
