"""Files from e-distribuzione, the Portale Consumi, and Unareti or Duereti."""

import re
from dataclasses import replace

import numpy as np

from offers.arrays import Floats
from offers.readers import cells
from offers.readers.meter import clock
from offers.readers.meter.clock import Seconds
from offers.readers.meter.frames import Frame, Source
from offers.readers.meter.series import Answers, Series
from offers.supply.calendar import BANDS
from offers.supply.commodity import Commodity
from offers.text import Text

QUARTER, QUARTERS = 900, 96
E_DISTRIBUZIONE, PORTALE_CONSUMI = Text.verbatim("e-distribuzione"), Text.verbatim("Portale Consumi")
SEVERAL_METERS = Text("it holds data of more than one meter.", "contiene i dati di più di un contatore.")
_SAME_AS_SOLAR = Text(
    "e-distribuzione's file of energy sent to the grid looks just the same. Check that you chose “prelevata”.",
    "Il file di e-distribuzione con l'energia immessa in rete è identico. Controlla di aver scelto «prelevata».",
)
_NOT_96 = Text("a day should have 96 quarter hours.", "un giorno dovrebbe avere 96 quarti d'ora.")


def _meter(frame: Frame, name: str) -> str:
    at = frame.column(name)
    codes = (
        set()
        if at is None
        else {cells.text(code).upper().lstrip("0") for code in frame.distinct(at)[1]} - {""}
    )
    if len(codes) > 1:
        raise frame.file.fault(SEVERAL_METERS)
    return codes.pop() if codes else ""


def _corrections_last(frame: Frame) -> Frame:
    """The last row for a time wins, so those that replace another go to the end."""
    if (at := frame.column("motivazione")) is None:
        return frame
    replaces = frame.mapped(at, lambda cell: "sost" in cells.text(cell).casefold())
    return Frame(
        frame.file, frame.header, frame.written_header, frame.data.iloc[np.argsort(replaces, kind="stable")]
    )


def _block(frame: Frame, columns: list[int]) -> Floats:
    block = frame.data[columns]
    if all(dtype.kind in "iuf" for dtype in block.dtypes):
        return np.asarray(block.to_numpy(dtype=float))
    return np.column_stack([frame.numbers(at) for at in columns])


def _by_quarter(source: Text, days: Seconds, block: Floats, *, add_up: bool) -> Series:
    """One row a day. With `add_up`, the two rows of a clock change, each padded with zeros, make one day."""
    rows: dict[int, list[int]] = {}
    changes, repeats = clock.is_change_day(days) & add_up, 0
    for row in np.flatnonzero(~np.isnan(block).all(axis=1)).tolist():
        earlier = rows.get(days[row], [])
        is_other_half = changes[row] and not any(
            np.array_equal(block[row], block[e], equal_nan=True) for e in earlier
        )
        repeats += bool(earlier) and not is_other_half
        rows[days[row]] = [*earlier[-1:], row] if is_other_half else earlier if changes[row] else [row]
    values = block[[parts[0] for parts in rows.values()]]
    for position, parts in enumerate(rows.values()):
        if len(parts) > 1:
            values[position] = np.nansum(block[parts], axis=0)
    times = np.array(list(rows), dtype=np.int64)[:, None] + np.arange(QUARTERS) * QUARTER
    return Series(source, times.ravel(), values.ravel(), step=QUARTER, repeats=repeats * QUARTERS)


def e_distribuzione(source: Source, answers: Answers) -> list[Series] | None:
    frame = source.frame(lambda header: "giorno" in header and "00 00 00 15" in header)
    if frame is None:
        return None
    names = [f"{quarter // 4:02} {quarter % 4 * 15:02}" for quarter in range(QUARTERS)]
    starts = {name[:5]: at for at, name in enumerate(frame.header)}
    if not starts.keys() >= set(names):
        raise frame.file.fault(_NOT_96)
    days = clock.days_in(frame, frame.header.index("giorno"))
    series = _by_quarter(E_DISTRIBUZIONE, days, _block(frame, [starts[name] for name in names]), add_up=True)
    return [replace(series, remarks=(_SAME_AS_SOLAR,))]


def portale_consumi_electricity(source: Source, answers: Answers) -> list[Series] | None:
    frame = source.frame(
        lambda header: "data lettura" in header and ("ea1" in header or "lettura f1" in header)
    )
    if frame is None:
        return None
    frame, meter = _corrections_last(frame), _meter(frame, "pod")
    days = clock.days_in(frame, frame.header.index("data lettura"))
    columns = [at for number in range(1, QUARTERS + 1) if (at := frame.column(f"ea{number}")) is not None]
    if 0 < len(columns) < QUARTERS:
        raise frame.file.fault(_NOT_96)
    if columns and np.nansum(block := _block(frame, columns)):
        return [replace(_by_quarter(PORTALE_CONSUMI, days, block, add_up=False), meter=meter)]
    # A meter without quarter hours still has a running total for each band, read as the day ends.
    registers = ((band, frame.column(f"lettura {band.lower()}")) for band in BANDS)
    return [
        Series(
            PORTALE_CONSUMI,
            days + clock.DAY,
            frame.numbers(at),
            running=True,
            channel=band,
            band=band,
            meter=meter,
        )
        for band, at in registers
        if at is not None
    ]


def portale_consumi_gas(source: Source, answers: Answers) -> list[Series] | None:
    frame = source.frame(lambda header: {"pdr", "data lettura", "lettura"} <= set(header))
    if frame is None:
        return None
    frame = _corrections_last(frame)
    days, totals = (
        clock.days_in(frame, frame.header.index("data lettura")),
        frame.numbers(frame.header.index("lettura")),
    )
    return [
        Series(
            PORTALE_CONSUMI, days, totals, running=True, commodity=Commodity.GAS, meter=_meter(frame, "pdr")
        )
    ]


def _hhmmss(cell: object) -> int:
    written = cells.text(cell)
    if re.fullmatch(r"[0-9]{1,6}", written):
        digits = written.zfill(6)
        written = f"{digits[:2]}:{digits[2:4]}:{digits[4:]}"
    return clock.time_of_day(written or "?")[0]


def unareti(source: Source, answers: Answers) -> list[Series] | None:
    names = ("attiva prelevata", "consumo attiva prelevata")
    frame = source.frame(
        lambda header: {"data", "ora"} <= set(header) and any(name in header for name in names)
    )
    if frame is None:
        return None
    times = clock.days_in(frame, frame.header.index("data")) + frame.mapped(
        frame.header.index("ora"), _hhmmss
    )
    values = frame.numbers(frame.column(*names) or 0).copy()
    on_change = np.flatnonzero(clock.is_change_day(times))
    filled = set(times[on_change[values[on_change] > 0]].tolist())
    for row in on_change[values[on_change] == 0]:  # such days may come twice over, padded with zeros
        values[row] = np.nan if times[row] in filled else 0
        filled.add(times[row])
    return [Series(Text.verbatim("Unareti/Duereti"), times, values, step=QUARTER, meter=_meter(frame, "pod"))]
