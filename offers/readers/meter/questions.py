"""What a file may not say about itself. Each is asked, never guessed."""

import re
from typing import NamedTuple

from offers.readers import cells
from offers.readers.files import File
from offers.readers.meter.series import Answers, answer
from offers.supply.commodity import Commodity
from offers.text import Text

ALL = "all"
_MOST_CHOICES = 40
_EXPORT = re.compile(r"feed ?in|export|immess|return|produ|solar|fotovolt|\bpv\b")


class Unit(NamedTuple):
    factor: float
    is_power: bool = False
    commodity: Commodity = Commodity.ELECTRICITY


_GAS = Unit(1, commodity=Commodity.GAS)
UNITS = {
    "kWh": Unit(1),
    "Wh": Unit(0.001),
    "MWh": Unit(1000),
    "kW": Unit(1, True),
    "W": Unit(0.001, True),
    "m3": _GAS,
}
_SPELLINGS = {name.lower(): unit for name, unit in UNITS.items()} | dict.fromkeys(("smc", "mc", "sm3"), _GAS)
_UNIT_CHOICES = {
    "kWh": Text("kWh (electricity)", "kWh (luce)"),
    "Wh": Text("Wh (electricity)", "Wh (luce)"),
    "kW": Text("kW (average power)", "kW (potenza media)"),
    "W": Text("W (average power)", "W (potenza media)"),
    "m3": Text("Cubic metres or Smc (gas)", "Metri cubi o Smc (gas)"),
}
_DIRECTIONS = {
    "use": Text("It is energy that I used", "È energia che ho consumato"),
    "skip": Text("It is not: leave it out", "No: escludila"),
}


def unit_in(name: str) -> Unit | None:
    words = re.sub(r"\b([km]) (wh?)\b", r"\1\2", cells.heading(name)).replace("kw h", "kwh").split()
    return next((_SPELLINGS[word] for word in words if word in _SPELLINGS), None)


def unit(file: File, answers: Answers, name: str) -> Unit:
    text = Text("in what unit is “{name}”?", "in che unità è «{name}»?").format(name=cells.shown(name, 80))
    return unit_in(name) or UNITS[answer(file, answers, "unit", text, _UNIT_CHOICES)]


def which(file: File, answers: Answers, question: str, names: list[str]) -> list[str]:
    if len(names) == 1:
        return names
    choices = {name: Text.verbatim(cells.shown(name, 80)) for name in names[:_MOST_CHOICES]}
    choices[ALL] = Text("All of them, added up", "Tutte, sommate")
    text = Text("which of these is your home's use?", "quale di queste voci è il consumo della tua casa?")
    chosen = answer(file, answers, question, text, choices)
    return names[:_MOST_CHOICES] if chosen == ALL else [chosen]


def is_use(file: File, answers: Answers, name: str) -> bool:
    if not _EXPORT.search(cells.heading(name)):
        return True
    text = Text(
        "“{name}” sounds like energy produced or sent to the grid. Is it energy that you used?",
        "«{name}» sembra energia prodotta o immessa in rete. È energia che hai consumato?",
    )
    return answer(file, answers, "direction", text.format(name=cells.shown(name, 80)), _DIRECTIONS) == "use"


def is_use_despite_daylight(file: File, answers: Answers) -> bool:
    text = Text(
        "nearly all of this energy falls in daylight, like that of solar panels. Is it energy that you used?",
        "quasi tutta questa energia cade di giorno, come quella dei pannelli solari. È energia che hai consumato?",
    )
    return answer(file, answers, "direction", text, _DIRECTIONS) == "use"


def is_running_total(file: File, answers: Answers) -> bool:
    choices = {
        "readings": Text("Readings of the meter's counter", "Letture del contatore"),
        "use": Text("The use in each period", "Il consumo di ogni periodo"),
    }
    text = Text("the figures only ever rise. What are they?", "i valori crescono sempre. Che cosa sono?")
    return answer(file, answers, "values", text, choices) == "readings"


def has_thousands(file: File, answers: Answers, written: str) -> bool:
    choices = {
        "decimals": Text("About {value:0}", "Circa {value:0}").format(value=cells.number(written)),
        "thousands": Text.verbatim(re.sub("[.,]", "", written)),
    }
    text = Text("how much is “{written}”?", "quanto vale «{written}»?").format(written=written)
    return answer(file, answers, "separator", text, choices) == "thousands"
