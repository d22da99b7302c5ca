"""The answer for many supplies as JSON. These types are also its OpenAPI description."""

from typing_extensions import TypedDict

from comparator.compare.advice import VerdictJson, verdict_json
from comparator.compare.many.answering import Answered, Run
from comparator.language import say


class ListedJson(TypedDict):
    row: int | None
    sheet: str | None
    name: str
    current: float | None
    verdict: VerdictJson | None
    errors: dict[str, list[str]] | None
    notes: list[str]


class SuppliesJson(TypedDict):
    supplies: list[ListedJson]
    saving: float
    notes: list[str]


def listed_json(answered: Answered) -> ListedJson:
    listed, answer, errors = answered
    held = answer.comparison.held if answer else None
    return {
        "row": listed.row,
        "sheet": listed.sheet or None,
        "name": listed.name,
        "current": held.total if held else None,
        "verdict": verdict_json(answer.decision) if answer else None,
        "errors": errors or None,
        "notes": [say(remark) for remark in answered.remarks],
    }


def supplies_json(supplies: list[ListedJson], finished: Run) -> SuppliesJson:
    return {"supplies": supplies, "saving": finished.saving, "notes": finished.notes}
