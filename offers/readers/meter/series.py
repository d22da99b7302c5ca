"""What every reader returns, and how running totals and repeated rows become plain intervals."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from offers.arrays import Floats
from offers.readers.errors import Unclear
from offers.readers.files import File
from offers.readers.meter import clock
from offers.readers.meter.clock import DAY, HOUR, Seconds
from offers.supply.calendar import Band
from offers.supply.commodity import Commodity
from offers.text import Text

Answers = Mapping[str, str]
_RESET = 0.5  # a running total that falls below this share of itself has started again


@dataclass(frozen=True, eq=False)
class Series:
    """Energy in the interval that starts at each time, or a running total at that time."""

    source: Text
    times: Seconds
    values: Floats  # kWh, or cubic metres
    is_utc: bool = False
    running: bool = False
    is_power: bool = False  # kW, to be multiplied by each interval's length
    step: int | None = None  # seconds, where the format fixes it
    commodity: Commodity = Commodity.ELECTRICITY
    channel: str = ""  # different channels add up; within one, later files replace earlier ones
    band: Band | None = None
    meter: str = ""  # its POD or PDR, only to notice files of different homes
    repeats: int = 0  # rows that the reader already dropped
    remarks: tuple[Text, ...] = ()


@dataclass(frozen=True, eq=False)
class Intervals:
    """In UTC, in order, never overlapping."""

    series: Series
    starts: Seconds
    ends: Seconds
    energy: Floats
    repeats: int
    resets: int = 0


def answer(file: File, answers: Answers, question: str, text: Text, choices: dict[str, Text]) -> str:
    given = {choice.casefold(): choice for choice in choices}.get(answers.get(question, "").casefold())
    if given is None:
        raise Unclear(file.name, text, question, choices)
    return given


def in_utc(series: Series) -> Series:
    """In order, with each time once: the last row for it wins."""
    known = ~np.isnan(series.values)
    times, values = series.times[known], series.values[known]
    if not series.is_utc:
        local, times = times, clock.to_utc(times)
        repeated = np.flatnonzero(clock.is_repeated(local))
        seen: dict[int, int] = {}
        for row in repeated:  # a few rows a year
            seen[local[row]] = seen.get(local[row], -1) + 1
            times[row] += HOUR * (seen[local[row]] % 2)
        # Rows for the hour that spring skips are padding, unless they hold energy.
        skipped = clock.to_local(times) != local
        if skipped.any() and not series.running:
            values = values.copy()
            for row in np.flatnonzero(skipped & (values != 0)):
                same = np.flatnonzero((times == times[row]) & ~skipped)
                values[same] += values[row]
                skipped[row] = same.size > 0
        times, values = times[~skipped], values[~skipped]
    if (np.diff(times) <= 0).any():
        order = np.argsort(times, kind="stable")
        times, values = times[order], values[order]
    last = np.append(times[1:] != times[:-1], True)[: len(times)]
    repeats = series.repeats + int((~last).sum())
    return replace(series, times=times[last], values=values[last], is_utc=True, repeats=repeats)


def intervals_of(series: Series) -> Intervals:
    series = in_utc(series)
    if series.running:
        return _between_readings(series)
    starts = series.times
    ends = np.minimum(_ends(series), np.append(starts[1:], np.iinfo(np.int64).max)) if len(starts) else starts
    energy = series.values * (ends - starts) / HOUR if series.is_power else series.values
    return Intervals(series, starts, ends, energy, series.repeats)


def _ends(series: Series) -> Seconds:
    """A row lasts until the next, unless that is much further off than its neighbours are: then there is a gap."""
    starts = series.times
    if series.step:
        return starts + series.step
    local = clock.to_local(starts)
    if not (local % DAY).any():
        days = (local // DAY).astype("datetime64[D]")
        months = days.astype("datetime64[M]")
        if (months == days).all():
            length = np.diff(months).min().astype(int) if len(months) > 1 else 1
            return clock.to_utc((months + length).astype("datetime64[s]").astype(np.int64))
        if len(days) == 1 or np.diff(local).min() == DAY:
            return clock.to_utc(local + DAY)
    if len(starts) == 1:
        return starts + 60
    gaps = np.diff(starts)
    gaps = np.append(gaps, gaps[-1])
    odd = np.flatnonzero(gaps != np.roll(gaps, 1))
    around = np.clip(odd[:, None] + np.arange(-2, 3), 0, len(gaps) - 1)
    usual = np.sort(gaps[around], axis=1)[:, 2]
    gaps[odd] = np.where(gaps[odd] > 1.5 * usual, usual, gaps[odd])
    longest = np.sort(gaps)[-min(len(gaps), 8)] * 3 // 2  # runs of gaps, which the neighbours do not reveal
    return np.asarray(starts + np.minimum(gaps, longest))


def _between_readings(series: Series) -> Intervals:
    times, totals = series.times, series.values
    if len(totals) > 2:
        # One reading out of line with both its neighbours is a slip, or a sensor that was briefly off.
        before, middle, after = totals[:-2], totals[1:-1], totals[2:]
        dips = (middle < before * _RESET) & (after >= before)
        spikes = (
            (middle > after) & (after >= before) & ~np.append(False, dips[:-1]) & ~np.append(dips[1:], False)
        )
        sound = np.concatenate(([True], ~(dips | spikes), [True]))
        times, totals = times[sound], totals[sound]
    if len(totals) < 2:
        return Intervals(series, times[:0], times[:0], totals[:0], series.repeats)
    steps = np.diff(totals)
    resets = (steps < 0) & (totals[1:] < totals[:-1] * _RESET)
    climbed = np.concatenate(([0], np.where(resets, totals[1:], steps).cumsum()))
    # A small fall corrects the readings before it, which were too high.
    energy = np.diff(np.minimum.accumulate(climbed[::-1])[::-1])
    # Across a change of meter, the old one's last stretch is unknown.
    known = ~resets | (np.diff(times) <= DAY)
    return Intervals(
        series, times[:-1][known], times[1:][known], energy[known], series.repeats, int(resets.sum())
    )
