"""All the series of one supply, from all its files, as one year of hours."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from offers.arrays import Floats
from offers.readers.files import File
from offers.readers.meter import clock, year
from offers.readers.meter.overlap import Account, reconciled
from offers.readers.meter.series import Answers, Intervals, intervals_of
from offers.supply.household import Household
from offers.text import Text

_WORTH_SAYING = 0.005  # of the use
_A_PART_IS_MISSING = Text(
    "{amount:0} {unit} are not used: for those days a band, a phase or a sensor is missing, so the whole is not known.",
    "{amount:0} {unit} non sono usati: in quei giorni manca una fascia, una fase o un sensore, quindi il totale non è "
    "noto.",
)
_SOME_WITHOUT_BANDS = Text(
    "Part of the time has no bands, so there we use those of the average home.",
    "Una parte del periodo non ha le fasce, quindi lì usiamo quelle della casa media.",
)


class Found(NamedTuple):
    file: File
    intervals: Intervals


@dataclass(frozen=True, eq=False)
class Merged:
    grid: year.Grid
    weights: Floats
    hours: year.Hours
    used: list[Intervals]
    copies: int  # rows that two files share
    remarks: list[Text]


def merged(parts: list[Found], household: Household, answers: Answers) -> Merged | None:
    """Two files measure one home, so they add up only if they name different bands or phases, or if asked to."""
    parts = [part for part in _with_counters_joined(parts) if len(part.intervals.starts)]
    if not parts:
        return None
    last = max(part.intervals.ends[-1] for part in parts) - 1
    grid = year.grid_ending(clock.day_of(clock.to_local(np.array([last]))[0]))
    weights = grid.weights(household)

    by_channel: dict[tuple[Text, str], dict[File, year.Hours]] = defaultdict(dict)
    for file, intervals in parts:
        files, hours = (
            by_channel[intervals.series.source, intervals.series.channel],
            year.on_grid(intervals, grid, weights),
        )
        files[file] = year.overlaid(files[file], hours) if file in files else hours

    accounts, lost = [], 0.0
    for source in dict.fromkeys(source for source, _channel in by_channel):
        channels = {channel: files for (its, channel), files in by_channel.items() if its == source}
        wholes = channels.pop("", {})
        for group in _groups_of_parts(channels):
            first = next(iter(group[0]))
            pieces = [reduce(year.overlaid, files.values()) for files in group]
            added = year.added(pieces)
            lost += sum(piece.energy.sum() for piece in pieces) - added.energy.sum()
            # Within one file the parts come last, since they know the bands.
            accounts.append(
                Account(first, year.overlaid(wholes.pop(first), added) if first in wholes else added)
            )
        accounts += [Account(file, hours) for file, hours in wholes.items()]

    order = {part.file: position for position, part in enumerate(parts)}
    kept, remarks = reconciled(sorted(accounts, key=lambda account: order[account.file]), grid, answers)
    hours = reduce(year.overlaid, (account.hours for account in kept))
    if lost > _WORTH_SAYING * hours.energy.sum():
        remarks.append(_A_PART_IS_MISSING.format(amount=float(lost), unit=household.commodity.unit))
    used = [part.intervals for part in parts]
    is_coarse = [not one.series.band and np.median(one.ends - one.starts) > year.FINE for one in used]
    if any(is_coarse) and any(one.series.band for one in used):
        remarks.append(_SOME_WITHOUT_BANDS)
    return Merged(grid, weights, hours, used, _copies(used), remarks)


def _groups_of_parts(channels: dict[str, dict[File, year.Hours]]) -> Iterator[list[dict[File, year.Hours]]]:
    """A file with several parts has them all. Files with one each, such as a phase, make up a whole together."""
    by_file: dict[File, dict[str, year.Hours]] = defaultdict(dict)
    for channel, files in channels.items():
        for file, hours in files.items():
            by_file[file][channel] = hours
    lone: dict[str, dict[File, year.Hours]] = defaultdict(dict)
    for file, own in by_file.items():
        if len(own) > 1:
            yield [{file: hours} for hours in own.values()]
        else:
            ((channel, hours),) = own.items()
            lone[channel][file] = hours
    if len(lone) > 1:
        yield list(lone.values())
    else:
        yield from ([{file: hours}] for files in lone.values() for file, hours in files.items())


def _with_counters_joined(parts: list[Found]) -> list[Found]:
    """One counter's readings from several files, so that the time between two files is measured too."""
    counters: dict[tuple[Text, str, str], list[Found]] = defaultdict(list)
    for part in (part for part in parts if part.intervals.series.running):
        series = part.intervals.series
        counters[series.source, series.channel, series.counter].append(part)
    for pieces in counters.values():
        if len(pieces) > 1 and _carry_on(pieces):
            each = [piece.intervals.series for piece in pieces]
            joined = replace(
                each[0],
                times=np.concatenate([series.times for series in each]),
                values=np.concatenate([series.values for series in each]),
                repeats=sum(series.repeats for series in each),
                remarks=tuple(remark for series in each for remark in series.remarks),
            )
            together = {id(piece) for piece in pieces}
            parts = [
                Found(pieces[0].file, intervals_of(joined)),
                *(p for p in parts if id(p) not in together),
            ]
    return parts


def _carry_on(pieces: list[Found]) -> bool:
    """Whether, where the files overlap, they show the same counter."""
    each = [piece.intervals.series for piece in pieces if len(piece.intervals.series.times)]
    for first, second in combinations(each, 2):
        inside = (second.times >= first.times[0]) & (second.times <= first.times[-1]) & (second.values > 0)
        expected = np.interp(second.times[inside], first.times, first.values)
        if inside.any() and np.median(np.abs(expected - second.values[inside])) > 0.1 * max(
            1, np.ptp(first.values)
        ):
            return False
    return True


def _copies(used: list[Intervals]) -> int:
    rows: dict[tuple[Text, str], list[Floats]] = defaultdict(list)
    for intervals in used:
        rows[intervals.series.source, intervals.series.channel].append(
            intervals.starts + 1j * intervals.energy
        )
    return sum(
        sum(map(len, each)) - len(np.unique(np.concatenate(each))) for each in rows.values() if len(each) > 1
    )
