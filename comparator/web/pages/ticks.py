"""Boxes for what a household says is true of it."""

from collections.abc import Iterable
from typing import NamedTuple

from comparator.language import say
from comparator.web.forms.binding import Form
from comparator.web.forms.state import State
from offers.pricing.conditions import Condition


class Tick(NamedTuple):
    key: str
    label: str
    is_ticked: bool


class Ticks(NamedTuple):
    form: Form
    boxes: list[Tick]

    @property
    def ticked(self) -> int:
        return sum(box.is_ticked for box in self.boxes)


def ticks_of(conditions: Iterable[Condition], state: State) -> Ticks:
    boxes = [Tick(one.key, say(one.label), one.key in state.conditions) for one in dict.fromkeys(conditions)]
    return Ticks(Form(state, ()), boxes)
