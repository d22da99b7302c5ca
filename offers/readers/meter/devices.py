"""Files from Home Assistant and from Shelly meters."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from offers.readers import cells
from offers.readers.meter import clock, questions
from offers.readers.meter.frames import Frame, Source
from offers.readers.meter.series import Answers, Series
from offers.supply.commodity import Commodity
from offers.text import Text

HOME_ASSISTANT, SHELLY = Text.verbatim("Home Assistant"), Text.verbatim("Shelly")
_NO_GRID_ROW = Text("it has no “grid_consumption” row.", "non ha righe «grid_consumption».")
_UNKNOWN_UNIT = Text("we do not know the unit “{unit}”.", "non conosciamo l'unità «{unit}».")
_PHASES = Text(
    "Shelly writes one file for each phase. If your supply has three, add all three files.",
    "Shelly scrive un file per ogni fase. Se la tua fornitura ne ha tre, aggiungi tutti e tre i file.",
)


def home_assistant_history(source: Source, answers: Answers) -> list[Series] | None:
    frame = source.frame(lambda header: {"entity id", "state", "last changed"} <= set(header))
    if frame is None:
        return None
    positions, found = frame.distinct(frame.header.index("entity id"))
    names = [cells.text(name) for name in found]
    series = []
    for name in questions.which(frame.file, answers, "entity", list(dict.fromkeys(names))):
        if not questions.is_use(frame.file, answers, name):
            continue
        rows = (
            frame if len(names) == 1 else frame.only(np.array([other == name for other in names])[positions])
        )
        unit = questions.unit(frame.file, answers, name)
        times, _ = clock.stamps_in(rows, frame.header.index("last changed"))
        values = rows.numbers(frame.header.index("state")) * unit.factor
        one = Series(HOME_ASSISTANT, times, values, True, not unit.is_power, unit.is_power, channel=name)
        series.append(replace(one, commodity=unit.commodity))
    return series


def home_assistant_energy(source: Source, answers: Answers) -> list[Series] | None:
    frame = source.frame(lambda header: header[:3] == ["entity id", "type", "unit"] and len(header) > 3)
    if frame is None:
        return None
    stamps = pd.DataFrame(
        {0: frame.written_header[3:]}, index=[frame.data.index[0] - 1] * (len(frame.header) - 3)
    )
    times, _ = clock.stamps_in(Frame(frame.file, ["time"], ["time"], stamps), 0)
    series = []
    for number, row in zip(frame.data.index, frame.data.to_numpy(dtype=object), strict=True):
        if cells.heading(row[1]) != "grid consumption":
            continue
        unit = questions.unit_in(cells.text(row[2]))
        if unit is None or unit.is_power or unit.commodity is Commodity.GAS:
            raise frame.file.fault(_UNKNOWN_UNIT.format(unit=cells.shown(row[2])), number)
        as_column = pd.DataFrame({0: row[3 : len(frame.header)]}, index=[number] * len(times)).infer_objects()
        # Empty cells are dropped, so a daily total followed by 23 of them reads as a day.
        values = Frame(frame.file, ["value"], ["value"], as_column).numbers(0) * unit.factor
        series.append(Series(HOME_ASSISTANT, times, values, is_utc=True, channel=cells.text(row[0])))
    if not series:
        raise frame.file.fault(_NO_GRID_ROW)
    return series


def shelly(source: Source, answers: Answers) -> list[Series] | None:
    def energy_columns(header: list[str]) -> list[int]:
        return [at for at, name in enumerate(header) if re.fullmatch(r"active energy wh( \w+)?", name)]

    frame = source.frame(lambda header: "date time utc" in header and bool(energy_columns(header)))
    if frame is None:
        return None
    times, _ = clock.stamps_in(frame, frame.header.index("date time utc"))
    return [
        Series(
            SHELLY, times, frame.numbers(at) / 1000, is_utc=True, channel=frame.header[at], remarks=(_PHASES,)
        )
        for at in energy_columns(frame.header)
    ]
