"""From a household's files to what was understood of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import reduce

import numpy as np

from offers.arrays import Floats, ratio
from offers.readers.errors import Unclear, Unreadable
from offers.readers.files import MB, TOO_LARGE, File, check, unpack
from offers.readers.meter import clock, devices, distributors, plain, questions, year
from offers.readers.meter.frames import Source
from offers.readers.meter.series import Answers, Intervals, Series, in_utc, intervals_of
from offers.supply.commodity import Commodity
from offers.supply.household import MAX_YEARLY_USE, GasUse, Household
from offers.supply.measured import Measured
from offers.text import Text

MOST_BYTES, MOST_FILES = 60 * MB, 200  # in all, once unzipped
_READERS = (
    distributors.e_distribuzione,
    distributors.portale_consumi_electricity,
    distributors.portale_consumi_gas,
    distributors.unareti,
    devices.home_assistant_history,
    devices.home_assistant_energy,
    devices.shelly,
    plain.plain_table,
)
_HIGHEST_KW = 60  # twice the largest household supply
_LEAST_HEATING_SEASON = 0.1

_TOO_MANY = Text("there are more than {count} files.", "ci sono più di {count} file.")
_UNKNOWN = Text(
    "this is not a meter file that we know. A plain table needs a column of dates and one of use, such as "
    "“date” and “kWh”.",
    "non è un file di consumi che conosciamo. Una semplice tabella deve avere una colonna di date e una di "
    "consumi, come «data» e «kWh».",
)
_NO_USE = Text("it holds no use at all.", "non contiene alcun consumo.")
_LEFT_OUT = Text("left out, as you asked.", "escluso, come hai chiesto.")
_NEGATIVE = Text("it has a negative use on {day}.", "ha un consumo negativo il {day}.")
_FUTURE = Text("it has use on {day}, which is in the future.", "ha un consumo il {day}, che è nel futuro.")
_TOO_HIGH = Text(
    "on {day} it comes to {kw:0} kW, more than any home can draw. Is the unit right?",
    "il {day} arriva a {kw:0} kW, più di quanto una casa possa prelevare. L'unità è giusta?",
)
_TOO_SHORT = Text("there is less than a day of data.", "c'è meno di un giorno di dati.")
_TOO_MUCH = Text(
    "the year comes to more than 200,000. Is the unit right?", "l'anno supera 200.000. L'unità è giusta?"
)
_NO_WINTER = Text(
    "too little of the heating season is covered to estimate a year. Enter the yearly use from a bill.",
    "copre troppo poco della stagione di riscaldamento per stimare un anno. Inserisci il consumo annuo dalla bolletta.",
)
_NEEDS_PLACE = Text(
    "give the municipality first, since gas use follows the climate.",
    "indica prima il comune, perché i consumi di gas seguono il clima.",
)
_OTHER_METERS = Text("the files are from more than one meter.", "i file sono di più di un contatore.")


@dataclass(frozen=True, eq=False)
class Understood:
    """One supply's data, within the latest twelve months."""

    measured: Measured
    sources: tuple[Text, ...]
    days_covered: float
    total: float  # as measured, with nothing estimated
    by_band: tuple[float, ...] | None
    gaps: tuple[tuple[date, date], ...]
    duplicates: int
    resets: int
    older_left_out: bool
    hours_known: float  # the share of the measured time
    heat_map: Floats | None  # month x hour, mean kWh; NaN where not measured
    remarks: tuple[Text, ...]


@dataclass
class Reading:
    understood: list[Understood] = field(default_factory=list)
    problems: list[Unreadable] = field(default_factory=list)  # each of a file that was left out
    questions: list[Unclear] = field(default_factory=list)


def read_meter_files(files: Iterable[File], answers: Answers, household: Household) -> Reading:
    """`household` gives today's date and chooses the seasonal profile; its supply and use play no part."""
    reading, by_supply = Reading(), defaultdict(list)
    for file in _unpacked(files, reading):
        try:
            for intervals in _read(file, answers, household.as_of):
                by_supply[intervals.series.commodity].append((file, intervals))
        except Unclear as question:
            reading.questions.append(question)
        except Unreadable as problem:
            reading.problems.append(problem)
    for commodity, found in by_supply.items() if not reading.questions else ():
        try:
            supply = replace(household, commodity=commodity)
            reading.understood.append(_understand([intervals for _, intervals in found], supply, found[0][0]))
        except Unreadable as problem:
            reading.problems.append(problem)
    return reading


def _unpacked(files: Iterable[File], reading: Reading) -> Iterator[File]:
    size = count = 0
    for given in files:
        try:
            members = unpack(given, MOST_BYTES)
        except Unreadable as problem:
            reading.problems.append(problem)
            continue
        size, count = size + sum(len(member.data) for member in members), count + len(members)
        if size > MOST_BYTES or count > MOST_FILES:
            cause = (
                TOO_LARGE.format(mb=MOST_BYTES // MB)
                if size > MOST_BYTES
                else _TOO_MANY.format(count=MOST_FILES)
            )
            reading.problems.append(given.fault(cause))
            return
        yield from members


def _read(file: File, answers: Answers, today: date) -> list[Intervals]:
    check(file)
    source = Source(file)
    series = next((some for read in _READERS if (some := read(source, answers)) is not None), None)
    if not series:
        raise file.fault(_UNKNOWN if series is None else _LEFT_OUT)
    found = [intervals for intervals in map(intervals_of, series) if len(intervals.starts)]
    for intervals in found:
        _check_plausible(file, intervals, today)
    if not any(intervals.energy.any() for intervals in found):
        raise file.fault(_NO_USE)
    if all(map(_is_daylight_only, found)) and not questions.is_use_despite_daylight(file, answers):
        raise file.fault(_LEFT_OUT)
    return found


def _check_plausible(file: File, intervals: Intervals, today: date) -> None:
    starts, energy = intervals.starts, intervals.energy

    def day(row: np.intp | int) -> date:
        return clock.day_of(clock.to_local(starts)[row])

    if energy.min() < 0:
        raise file.fault(_NEGATIVE.format(day=day(energy.argmin())))
    if starts[-1] > clock.seconds_of(today + timedelta(1)):
        raise file.fault(_FUTURE.format(day=day(-1)))
    # A counter that was offline reports in one burst, so it is judged over a day.
    power = energy / np.maximum(24 if intervals.series.running else 1, (intervals.ends - starts) / clock.HOUR)
    if not power.max() <= (
        _HIGHEST_KW if intervals.series.commodity is Commodity.ELECTRICITY else MAX_YEARLY_USE
    ):
        raise file.fault(_TOO_HIGH.format(day=day(power.argmax()), kw=float(power.max())))


def _is_daylight_only(intervals: Intervals) -> bool:
    fine = intervals.ends - intervals.starts <= year.FINE
    hour = intervals.starts % clock.DAY // clock.HOUR  # in UTC, which follows the sun better
    is_electricity = intervals.series.commodity is Commodity.ELECTRICITY
    at_night, timed = intervals.energy[fine & ((hour < 3) | (hour > 19))].sum(), intervals.energy[fine].sum()
    return bool(is_electricity and timed > intervals.energy.sum() / 2 and at_night < 0.01 * timed)


def _joined_readings(found: list[Intervals]) -> list[Intervals]:
    """One counter's readings from several files, so that the time between two files is measured too."""
    counters: dict[tuple[Text, str], list[Series]] = defaultdict(list)
    for series in (intervals.series for intervals in found if intervals.series.running):
        counters[series.source, series.channel].append(in_utc(series))
    joined = [
        replace(
            parts[0],
            times=np.concatenate([part.times for part in parts]),
            values=np.concatenate([part.values for part in parts]),
            repeats=sum(part.repeats for part in parts),
        )
        for parts in counters.values()
    ]
    if len(joined) == sum(map(len, counters.values())):
        return found
    return [*map(intervals_of, joined), *(intervals for intervals in found if not intervals.series.running)]


def _understand(found: list[Intervals], household: Household, file: File) -> Understood:
    if len({intervals.series.meter for intervals in found} - {""}) > 1:
        raise file.fault(_OTHER_METERS)
    heats = household.commodity is Commodity.GAS and household.use is GasUse.HEATING
    if heats and household.zone is None:
        raise file.fault(_NEEDS_PLACE)
    found = _joined_readings(found)
    grid = year.grid_ending(
        clock.day_of(clock.to_local(np.array([max(one.ends[-1] for one in found) - 1]))[0])
    )
    weights = grid.weights(household)
    hours, overlapping = _merged(found, grid, weights)
    if hours.covered.sum() < 23:
        raise file.fault(_TOO_SHORT)
    if not hours.energy.sum() > 0.001:
        raise file.fault(_NO_USE)
    if heats and weights @ hours.covered < _LEAST_HEATING_SEASON * weights.sum():
        raise file.fault(_NO_WINTER)
    estimated = year.estimate_of_gaps(hours, grid, weights)
    if not hours.energy.sum() + estimated.sum() <= MAX_YEARLY_USE:
        raise file.fault(_TOO_MUCH)
    has_bands = all(intervals.series.band for intervals in found)
    measured = year.reduced(hours, estimated, grid, household.commodity, has_bands=has_bands)
    cube, timed = grid.cube(hours.energy), grid.cube(hours.covered * hours.fine).sum(axis=1)
    mean_hour = ratio(grid.cube(hours.energy * hours.fine).sum(axis=1), timed)
    return Understood(
        measured=measured,
        sources=tuple(dict.fromkeys(intervals.series.source for intervals in found)),
        days_covered=round(float((np.bincount(grid.day, hours.covered) / np.bincount(grid.day)).sum()), 1),
        total=round(float(hours.energy.sum()), 3),
        by_band=tuple(year.by_band(cube).sum(axis=0).round(3).tolist()) if measured.has_bands else None,
        gaps=tuple(_gaps(hours, grid)),
        duplicates=overlapping + sum(intervals.repeats for intervals in found),
        resets=sum(intervals.resets for intervals in found),
        older_left_out=bool(min(intervals.starts[0] for intervals in found) < grid.edges[0]),
        hours_known=float(timed.sum() / hours.covered.sum()),
        heat_map=None if measured.hourly is None else np.where(timed > 0, mean_hour, np.nan),
        remarks=tuple(dict.fromkeys(remark for intervals in found for remark in intervals.series.remarks)),
    )


def _merged(found: list[Intervals], grid: year.Grid, weights: Floats) -> tuple[year.Hours, int]:
    """With the number of rows that two files share. Two sources measure one home, so they never add up."""
    sources: dict[Text, dict[str, year.Hours]] = defaultdict(dict)
    overlapping = 0
    starts: dict[tuple[Text, str], list[clock.Seconds]] = defaultdict(list)
    for intervals in found:
        source, channel = intervals.series.source, intervals.series.channel
        hours, earlier = year.on_grid(intervals, grid, weights), sources[source].get(channel)
        sources[source][channel] = year.overlaid(earlier, hours) if earlier else hours
        starts[source, channel].append(intervals.starts)
    for parts in (parts for parts in starts.values() if len(parts) > 1):
        overlapping += sum(map(len, parts)) - len(np.unique(np.concatenate(parts)))
    return reduce(year.overlaid, (_whole(channels) for channels in sources.values())), overlapping


def _whole(channels: dict[str, year.Hours]) -> year.Hours:
    """A file of the whole use is not one more channel beside files of its parts."""
    parts = [hours for name, hours in channels.items() if name]
    return reduce(
        year.overlaid, [*([year.added(parts)] if parts else []), *([channels[""]] if "" in channels else [])]
    )


def _gaps(hours: year.Hours, grid: year.Grid) -> Iterator[tuple[date, date]]:
    """Stretches with no data, between the first that has some and the last."""
    present = np.flatnonzero(hours.covered > 0)
    for before in np.flatnonzero(np.diff(present) > 1):
        first, last = present[before] + 1, present[before + 1] - 1
        yield clock.day_of(grid.local[first]), clock.day_of(grid.local[last])
