"""Names the columns and rows of a file that were not used, each with its reason."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from offers.readers import cells
from offers.readers.meter.frames import Frame
from offers.readers.meter.meaning import Flow, meaning_of
from offers.text import Text

NOT_DRAWN = Text(
    "a bill charges only what is drawn from the grid", "in bolletta va solo ciò che è prelevato dalla rete"
)
NOT_CHOSEN = Text("you chose another", "ne hai scelta un'altra")
SAID_TWICE = Text("the figures that we used say the same", "i dati che abbiamo usato dicono la stessa cosa")
ONLY_POWER = Text("we use the energy instead of the power", "usiamo l'energia invece della potenza")
ONLY_ZEROS = Text("only zeros", "solo zeri")
NOT_NEEDED = Text("not the energy used", "non è l'energia consumata")
_BY_FLOW = {
    Flow.SENT: NOT_DRAWN,
    Flow.PRODUCED: NOT_DRAWN,
    Flow.REACTIVE: Text("a home pays only for active energy", "una casa paga solo l'energia attiva"),
}
_NOT_USED = Text("Not used: {names} ({reason}).", "Non usato: {names} ({reason}).")
_QUOTED = Text("“{name}”", "«{name}»")
_MOST_NAMED = 60


def reason_for(flow: Flow | None, otherwise: Text = NOT_NEEDED) -> Text:
    return _BY_FLOW.get(flow, otherwise) if flow else otherwise


def not_used(reasons: Iterable[tuple[str, Text]]) -> tuple[Text, ...]:
    """One remark for each reason, from pairs of a name and its reason."""
    names: dict[Text, list[str]] = defaultdict(list)
    for name, reason in reasons:
        names[reason].append(cells.shown(name, 80))
    return tuple(
        _NOT_USED.format(names=tuple(_QUOTED.format(name=name) for name in _shortened(some)), reason=reason)
        for reason, some in names.items()
    )


def other_columns(frame: Frame, used: Iterable[int]) -> tuple[Text, ...]:
    """For a format whose own columns are known."""
    rest = sorted(set(range(len(frame.header))) - set(used))
    named = (frame.name_of(at) for at in rest if frame.holds_numbers(at))
    return not_used((name, reason_for(meaning_of(name).flow)) for name in named)


def _shortened(names: list[str]) -> list[str]:
    short = list(_runs_joined(list(dict.fromkeys(names))))
    return short if len(short) <= _MOST_NAMED else [*short[:_MOST_NAMED], "…"]


def _runs_joined(names: list[str]) -> Iterator[str]:
    """er1, er2 … er96 as one."""
    for _stem, run in groupby(names, key=lambda name: re.sub(r"\d+$", "#", name)):
        numbered = list(run)
        yield from [f"{numbered[0]}–{numbered[-1]}"] if len(numbered) > 3 else numbered
