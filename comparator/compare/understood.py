"""What was understood of meter files, as the answer gives it."""

import math
from collections.abc import Container, Iterator

from django.utils.translation import gettext as _
from typing_extensions import TypedDict

from comparator.compare.use import meter_notes
from comparator.language import number, say
from offers.readers.meter.result import Reading, Understood
from offers.readers.pdf.personal import IDENTIFIER


class UnderstoodJson(TypedDict):
    commodity: str
    sources: list[str]
    first_day: str
    last_day: str
    days_covered: float
    total: float
    bands: list[float] | None
    gaps: list[list[str]]
    duplicates: int
    annual: float
    estimated: float
    heat_map: list[list[float | None]] | None
    notes: list[str]
    meter_profile: str


class QuestionJson(TypedDict):
    name: str
    text: str
    choices: dict[str, str]


class ReadingJson(TypedDict):
    understood: list[UnderstoodJson]
    left_out: list[str]
    questions: list[QuestionJson]


def masked(words: str, but_last: int = 0) -> str:
    """File names and cells may hold a supply's code or a tax code. The last digits tell two choices apart."""
    return IDENTIFIER.sub(lambda code: "•••" + code[0][len(code[0]) - but_last :], words)


def reading_json(reading: Reading, passing_over: Container[str] = ()) -> ReadingJson:
    first_of_each = {question.question: question for question in reversed(reading.questions)}
    return {
        "understood": [_understood_json(understood) for understood in reading.understood],
        "left_out": [
            masked(say(problem.message)) for problem in reading.problems if problem.file not in passing_over
        ],
        "questions": [
            {
                "name": name,
                "text": masked(say(question.message)),
                "choices": {
                    value: masked(say(label), but_last=3) for value, label in question.choices.items()
                },
            }
            for name, question in first_of_each.items()
        ],
    }


def _understood_json(understood: Understood) -> UnderstoodJson:
    measured, heat_map = understood.measured, understood.heat_map
    return {
        "commodity": measured.commodity,
        "sources": [say(source) for source in understood.sources],
        "first_day": measured.first_day.isoformat(),
        "last_day": measured.last_day.isoformat(),
        "days_covered": understood.days_covered,
        "total": understood.total,
        "bands": list(understood.by_band) if understood.by_band else None,
        "gaps": [[first.isoformat(), last.isoformat()] for first, last in understood.gaps],
        "duplicates": understood.duplicates,
        "annual": measured.annual,
        "estimated": round(measured.estimated_use, 3),
        "heat_map": None
        if heat_map is None
        else [[None if math.isnan(kwh) else kwh for kwh in row] for row in heat_map.round(3).tolist()],
        "notes": list(_notes(understood)),
        "meter_profile": measured.as_text(),
    }


def _notes(understood: Understood) -> Iterator[str]:
    measured = understood.measured
    yield from (say(note.text) for note in meter_notes(measured, measured.annual, typed=False))
    if measured.hourly is not None and understood.hours_known < 0.99:
        message = _(
            "Only %(percent)s%% of the measured time has hourly detail. The rest follows the average home's hours."
        )
        yield message % {"percent": number(100 * understood.hours_known, 0)}
    if understood.older_left_out:
        yield _("There is more than a year of data: we use the latest twelve months.")
    if understood.resets:
        yield _("Times that the counter started again from zero: %(count)s.") % {"count": understood.resets}
    yield from (masked(say(remark)) for remark in understood.remarks)
