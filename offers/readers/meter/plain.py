"""Any other table of time and energy, or of meter readings."""

import re

import numpy as np

from offers.arrays import Floats
from offers.readers import cells
from offers.readers.meter import clock, questions
from offers.readers.meter.clock import HOUR, Seconds
from offers.readers.meter.frames import Frame, Source
from offers.readers.meter.series import Answers, Series
from offers.supply.calendar import BANDS
from offers.text import Text

PLAIN = Text("A plain table", "Una semplice tabella")
_WHEN = re.compile(
    r"\b(timestamp|datetime|date|data|dataora|giorno|day|time|tempo|mese|month|start|inizio|dal|ora|orario|hour)\b"
)
_TIME_OF_DAY = ("ora", "orario", "time", "hour")
_WHAT = re.compile(
    r"\b(k?wh?|mwh|smc|mc|s?m3|consum\w*|energ\w+|value|valore|use|usage|prelie\w+|prelevat\w+|power|potenza|f[123]|"
    r"lettur\w+|readings?|contatore|total\w*|cumula\w+|gas)\b"
)
_READING = re.compile(r"\b(lettur\w+|readings?|contatore|cumula\w+)\b")
_MONEY = re.compile(r"\b(eur|euro|cost\w*|prezzo|price|importo)\b")
_MAYBE_GROUPED = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_SURELY_RUNNING = 24  # rows that only rise
_LOCAL = Text(
    "Times without a zone are read as Italian time, each the start of its period.",
    "Gli orari senza fuso sono letti come ora italiana, ciascuno come inizio del suo periodo.",
)


def _when(header: list[str]) -> list[int]:
    return [
        at
        for at, name in enumerate(header)
        if _WHEN.search(name) and not questions.unit_in(name) and not _is_sentence(name)
    ]


def _what(header: list[str]) -> list[int]:
    return [
        at
        for at, name in enumerate(header)
        if _WHAT.search(name) and not _MONEY.search(name) and at not in _when(header)
    ]


def _is_sentence(name: str) -> bool:
    return len(name.split()) > 4


def plain_table(source: Source, answers: Answers) -> list[Series] | None:
    frame = source.frame(lambda header: bool(_when(header) and _what(header)))
    if frame is None:
        return None
    times, is_utc = _times(frame)
    columns = {cells.text(frame.written_header[at]): at for at in _what(frame.header)}
    band_of = {
        name: band
        for name, at in columns.items()
        for band in BANDS
        if band.lower() in frame.header[at].split()
    }
    by_band = sorted(band_of.values()) == list(BANDS)
    series = []
    for name in band_of if by_band else questions.which(frame.file, answers, "column", list(columns)):
        if not questions.is_use(frame.file, answers, name):
            continue
        unit = questions.unit_in(name) or (
            questions.UNITS["kWh"] if by_band else questions.unit(frame.file, answers, name)
        )
        values = _values(source, frame, columns[name], times, answers)
        running = not unit.is_power and _is_running(
            frame, answers, name, values[np.argsort(times, kind="stable")]
        )
        series.append(
            Series(
                PLAIN,
                times if running else _as_month_starts(times),
                values * unit.factor,
                is_utc,
                running,
                unit.is_power,
                commodity=unit.commodity,
                channel=band_of[name] if by_band else name if answers.get("column") == questions.ALL else "",
                band=band_of[name] if by_band else None,
                remarks=() if is_utc or running else (_LOCAL,),
            )
        )
    return series


def _times(frame: Frame) -> tuple[Seconds, bool]:
    columns = _when(frame.header)
    hours = [at for at in columns if frame.header[at].partition(" ")[0] in _TIME_OF_DAY]
    days = [at for at in columns if at not in hours]
    says_utc = any("utc" in frame.header[at].split() for at in columns)
    if not (days and hours):
        times, is_utc = clock.stamps_in(frame, columns[0])
        return times, is_utc or says_utc
    midnights = clock.days_in(frame, days[0])
    if all(
        cells.text(cell).isdecimal() and len(cells.text(cell)) < 3 for cell in frame.distinct(hours[0])[1]
    ):
        numbers = frame.numbers(hours[0]).astype(np.int64)
        if numbers.min() == 0:
            return midnights + numbers * HOUR, says_utc
        # Counted from 1, as on the power exchange, where a day has 23 to 25 of them.
        return (midnights if says_utc else clock.to_utc(midnights)) + (numbers - 1) * HOUR, True
    starts = frame.mapped(hours[0], lambda cell: clock.time_of_day(cells.text(cell).partition("-")[0])[0])
    return midnights + starts, says_utc


def _values(source: Source, frame: Frame, at: int, times: Seconds, answers: Answers) -> Floats:
    """In readings or monthly figures 1.250 may be thousands, though in a day's use it never is."""
    is_sparse = len(times) < 2 or np.ptp(times) / (len(times) - 1) > 5 * clock.DAY
    if is_sparse or (_READING.search(frame.header[at]) and len(times) < 2000):
        written = source.as_written(frame, at)
        unclear = [cell for cell in written if _MAYBE_GROUPED.fullmatch(cell)]
        only_those = all(cell in unclear or cell.isdecimal() or not cell for cell in written)
        if unclear and only_those and questions.has_thousands(frame.file, answers, unclear[0]):
            return np.array([float(re.sub("[.,]", "", cell) or "nan") for cell in written])
    return frame.numbers(at)


def _as_month_starts(times: Seconds) -> Seconds:
    """Monthly use is often dated by the month's last day."""
    days = (times // clock.DAY).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    are_ends = (
        len(times) > 1
        and not (times % clock.DAY).any()
        and ((days + 1).astype("datetime64[M]") > months).all()
    )
    return months.astype("datetime64[s]").astype(np.int64) if are_ends else times


def _is_running(frame: Frame, answers: Answers, name: str, in_order: Floats) -> bool:
    if _READING.search(cells.heading(name)):
        return True
    steps = np.diff(in_order[~np.isnan(in_order)])
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    if rises >= _SURELY_RUNNING and falls * 20 <= rises:
        return True
    return rises > 0 and not falls and questions.is_running_total(frame.file, answers)
