"""How a track was sampled: a counter, each period's use, or a power. From that, its series."""

from dataclasses import replace
from itertools import product

import numpy as np

from offers.arrays import Floats
from offers.market.indices import MWH_PER_SMC
from offers.readers.meter import clock, questions, repeats
from offers.readers.meter.choosing import Pick
from offers.readers.meter.clock import DAY, HOUR, Seconds
from offers.readers.meter.frames import Frame
from offers.readers.meter.questions import Unit
from offers.readers.meter.series import Answers, Series
from offers.readers.meter.tracks import Track
from offers.readers.meter.when import When
from offers.supply.commodity import Commodity
from offers.text import Text

_SURELY_RUNNING = 24  # rows that only rise
_REGULAR = 0.8  # the share of steps that are the usual one, in a power logged by the clock
_LONGEST_HOLD = DAY
GAS_IN_KWH = Text(
    "Gas given in kWh is counted at 10.7 kWh for each Smc.",
    "Il gas indicato in kWh è contato a 10,7 kWh per Smc.",
)


def series_of(
    pick: Pick, source: Text, frame: Frame, when: When, answers: Answers, *, logs_changes: bool = False
) -> Series:
    """`logs_changes` says that the format writes a row only when the value changes."""
    track, file = pick.track, frame.file
    unit, remarks = _unit(pick, frame, answers)
    values = track.values * unit.factor
    in_order = track.values[np.argsort(track.times, kind="stable")]
    running = not unit.is_power and _is_running(
        frame, answers, in_order, track.meaning.is_reading or logs_changes
    )
    ends = None if when.ends is None else when.ends[track.rows]
    series = Series(
        source,
        track.times,
        values,
        when.is_utc,
        running,
        unit.is_power,
        commodity=unit.commodity,
        channel=pick.channel,
        band=pick.band,
        remarks=remarks if running else (*when.remarks, *remarks),
        ends=None if running else ends,
        counter=track.name,
    )
    if running and ends is not None:
        series = replace(series, times=ends)
    if not logs_changes:
        series = repeats.settled(series, file, answers, frame.only_rows(track.rows))
    if running or series.ends is not None:
        return series
    if when.are_months:
        return _by_whole_months(series, frame, answers)
    if when.are_ends:
        return _from_ends(series)
    if unit.is_power and (logs_changes or _is_irregular(series.times)):
        return _held_until_the_next_row(series)
    return replace(series, times=_as_month_starts(series.times))


def is_dated_by_its_reading(picks: list[Pick], tracks: list[Track], when: When) -> bool:
    """Beside a reading, a use is often the step up to it, and so belongs to the time before its date."""
    uses = [pick.track for pick in picks if not pick.track.meaning.is_reading]
    readings = [track for track in tracks if track.meaning.is_reading and track.meaning.may_be_energy]
    if when.are_months or when.ends is not None or _as_month_starts(when.starts) is not when.starts:
        return False
    for use, reading in product(uses, readings):
        if len(use.times) > 1 and np.array_equal(use.times, reading.times):
            order = np.argsort(use.times)
            if np.allclose(np.diff(reading.values[order]), use.values[order][1:], atol=1):
                return True
    return False


def _by_whole_months(series: Series, frame: Frame, answers: Answers) -> Series:
    """A month that has no row is a gap, unless every row stands for several."""
    months = series.times.astype("datetime64[s]").astype("datetime64[M]")
    steps = set(np.diff(np.unique(months)).astype(int).tolist())
    length = steps.pop() if len(steps) == 1 else 1
    if length > 1 and not questions.covers_several_months(frame.file, answers, length):
        length = 1
    return replace(series, ends=(months + length).astype("datetime64[s]").astype(np.int64))


def _unit(pick: Pick, frame: Frame, answers: Answers) -> tuple[Unit, tuple[Text, ...]]:
    meaning = pick.track.meaning
    unit = meaning.unit or (questions.UNITS["kWh"] if pick.band and not meaning.is_power else None)
    unit = unit or questions.unit(frame.file, answers, pick.track.name)
    if meaning.names_gas and unit.commodity is not Commodity.GAS and not unit.is_power:
        return gas_in_smc(unit), (GAS_IN_KWH,)
    return unit, ()


def gas_in_smc(of_energy: Unit) -> Unit:
    return Unit(of_energy.factor / (1000 * MWH_PER_SMC), commodity=Commodity.GAS)


def _is_running(frame: Frame, answers: Answers, in_order: Floats, is_said_to_be: bool) -> bool:
    steps = np.diff(in_order[np.nan_to_num(in_order) != 0])  # a counter that is off shows zero
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    if is_said_to_be:
        return falls < 3 or falls * 3 <= rises or questions.is_running_despite_falls(frame.file, answers)
    if rises >= _SURELY_RUNNING and falls * 20 <= rises:
        return True
    mostly_rises = (rises > 0 and not falls) or (rises >= 6 and falls * 5 <= rises)
    return mostly_rises and questions.is_running_total(frame.file, answers)


def _from_ends(series: Series) -> Series:
    """Each row began where the one before it ended, unless there is a gap between them."""
    ends = np.unique(series.times)
    steps = np.diff(ends)
    usual = int(np.median(steps)) if len(steps) else DAY
    if usual <= 2 * HOUR and not series.is_utc:
        return replace(series, times=series.times - usual, step=usual)
    first = usual
    if usual >= 28 * DAY and not (ends % DAY).any():  # as many whole months as the others
        month = ends[:1].astype("datetime64[s]").astype("datetime64[M]")
        first = int((month.astype("datetime64[s]") - (month - round(usual / DAY / 30.4))).astype(np.int64)[0])
    lengths = np.concatenate(
        ([first], np.where(steps > 1.5 * usual, usual, steps) if usual < 7 * DAY else steps)
    )
    return replace(
        series, times=series.times - lengths[np.searchsorted(ends, series.times)], ends=series.times
    )


def _is_irregular(times: Seconds) -> bool:
    steps = np.diff(np.unique(times))
    return len(steps) > 2 and bool((np.abs(steps / np.median(steps) - 1) < 0.1).mean() < _REGULAR)


def _held_until_the_next_row(series: Series) -> Series:
    """A row with no value ends the hold too: the sensor was off."""
    times = np.unique(series.times)
    steps = np.diff(times)
    usual = int(np.median(steps)) if len(steps) else 60
    lengths = np.append(np.where(steps > _LONGEST_HOLD, usual, steps), usual)
    return replace(series, ends=series.times + lengths[np.searchsorted(times, series.times)])


def _as_month_starts(times: Seconds) -> Seconds:
    """Monthly use is often dated by the month's last day."""
    days = (times // clock.DAY).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    are_ends = (
        len(times) > 1
        and not (times % clock.DAY).any()
        and ((days + 1).astype("datetime64[M]") > months).all()
    )
    if not are_ends:
        return times
    length = (
        max(1, int(np.diff(np.unique(months)).astype(int).min(initial=12)))
        if len(np.unique(months)) > 1
        else 1
    )
    return np.asarray((months - (length - 1)).astype("datetime64[s]").astype(np.int64))
