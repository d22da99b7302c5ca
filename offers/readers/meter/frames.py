"""A meter file's columns as arrays. Years of quarter hours are too many rows for a Python loop."""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO
from typing import Any

import numpy as np
import pandas as pd

from offers.arrays import Floats
from offers.numbers import BadValue
from offers.readers import cells
from offers.readers.decoding import as_utf8, decode
from offers.readers.files import DAMAGED, File
from offers.readers.sheets import (
    HEADER_DEPTH,
    LONG_ROW,
    MOST_CELLS,
    MOST_ROWS,
    NO_ROWS,
    TOO_MANY_ROWS,
    Sheet,
    csv_rows,
    is_blank,
    separator_of,
    sheets_of,
)

MOST_COLUMNS = 50_000
_NO_VALUE = ("", "-", "nan", "null", "none", "n/a", "n.d.", "nd", "unknown", "unavailable")
IsHeader = Callable[[list[str]], bool]


@dataclass(frozen=True, eq=False)
class Frame:
    """`data` has a numbered column for each heading, and each row's number in the file as its index."""

    file: File
    header: list[str]
    written_header: list[Any]
    data: pd.DataFrame

    def column(self, *names: str) -> int | None:
        return next((self.header.index(name) for name in names if name in self.header), None)

    def only(self, rows: Any) -> "Frame":
        return Frame(self.file, self.header, self.written_header, self.data[rows])

    def distinct(self, at: int) -> tuple[Any, list[Any]]:
        """Each row's position among the column's distinct cells, and those cells."""
        positions, found = pd.factorize(self.data[at].to_numpy(), use_na_sentinel=False)
        return positions, ["" if cell is None or cell != cell else cell for cell in found.tolist()]

    def mapped(self, at: int, read: Callable[[Any], Any]) -> Any:
        """`read` of each cell, worked out once for each distinct one."""
        return self.read_distinct(*self.distinct(at), read)

    def read_distinct(self, positions: Any, found: list[Any], read: Callable[[Any], Any]) -> Any:
        values = []
        for position, cell in enumerate(found):
            try:
                values.append(read(cell))
            except BadValue as error:
                raise self.file.fault(error.reason, self.row_of(positions == position)) from None
        return np.array(values)[positions]

    def numbers(self, at: int) -> Floats:
        """NaN where the cell is empty."""
        column = self.data[at]
        if column.dtype.kind in "iuf" and not np.isinf(values := column.to_numpy(dtype=float)).any():
            return values
        return np.asarray(self.mapped(at, _number), dtype=float)

    def row_of(self, flags: Any) -> int:
        return int(self.data.index[int(np.argmax(flags))])


def _number(cell: Any) -> float:
    return np.nan if cells.text(cell).casefold() in _NO_VALUE else cells.number(cell)


class Source:
    """A file whose top has been read, so that each reader can look for its own header."""

    def __init__(self, file: File) -> None:
        self.file = file
        if file.is_zip:
            self._sheets = sheets_of(file)
            return
        self._data = as_utf8(file.data)
        if b"\n" not in self._data:
            self._data = self._data.replace(b"\r", b"\n")
        self._data = self._data.rstrip(b"\x1a")
        top = re.match(rb"(?:[^\n]*\n?){0,%d}" % (HEADER_DEPTH + 5), self._data)
        self._top = decode(top[0] if top else b"")
        self._separator = separator_of(self._top)
        if self._data.count(b"\n") > MOST_ROWS or self._data.count(self._separator.encode()) > MOST_CELLS:
            raise file.fault(TOO_MANY_ROWS)
        self._sheets = [Sheet(file, csv_rows(file, self._top))]

    def frame(self, is_header: IsHeader) -> Frame | None:
        for sheet in self._sheets:
            if found := sheet.header_at(is_header):
                position, header = found
                if len(header) > MOST_COLUMNS:
                    raise self.file.fault(TOO_MANY_ROWS)
                written = list(sheet.rows[position][: len(header)])
                below = sheet.rows[position + 1 :]
                if all(map(is_blank, below)) and (self.file.is_zip or len(sheet.rows) <= HEADER_DEPTH):
                    raise self.file.fault(NO_ROWS)
                data = (
                    pd.DataFrame(below, dtype=object)
                    if self.file.is_zip
                    else self._csv(sheet, position, len(header))
                )
                data.index = pd.RangeIndex(position + 2, position + 2 + len(data))
                return self._tidied(Frame(self.file, header, written, data))
        return None

    def as_written(self, frame: Frame, at: int) -> list[str]:
        """A column's text before it was read as numbers. A workbook's own numbers give an empty list."""
        if self.file.is_zip:
            column = frame.data[at].fillna("").tolist()
            return [cell.strip() for cell in column] if all(isinstance(cell, str) for cell in column) else []
        rows = csv_rows(self.file, decode(self._data))
        return ["".join(rows[n - 1][at : at + 1]).strip() if n <= len(rows) else "" for n in frame.data.index]

    def _csv(self, sheet: Sheet, position: int, width: int) -> pd.DataFrame:
        sample = (cell for row in sheet.rows[position + 1 : position + 6] for cell in row[:200])
        has_decimal_comma = any(re.fullmatch(r"-?\d+,\d+", cell.strip()) for cell in sample)
        widest = max(width, *map(len, sheet.rows[position:]))
        try:
            with warnings.catch_warnings(action="ignore"):
                data = pd.read_csv(
                    BytesIO(self._data),
                    sep=self._separator,
                    header=None,
                    names=range(min(widest, width + 20) + 1),
                    skiprows=position + 1,
                    skip_blank_lines=False,
                    skipinitialspace=True,
                    decimal="," if has_decimal_comma and self._separator != "," else ".",
                    low_memory=False,
                    encoding_errors="replace",
                )
        except ValueError as error:
            line = re.search(r"fields in line (\d+)", str(error))
            raise (self.file.fault(LONG_ROW, int(line[1])) if line else self.file.fault(DAMAGED)) from None
        # A last line with no line break and cells missing was cut off, perhaps inside a number.
        last = self._data.rpartition(b"\n")[2]
        if last.strip(b' \t\r;,"') and last.count(self._separator.encode()) < width - 1:
            raise self.file.fault(DAMAGED, position + 1 + len(data))
        return data

    def _tidied(self, frame: Frame) -> Frame:
        data, width = frame.data, len(frame.header)
        if self.file.is_zip:
            data = data.where(data != "")
        elif (extra := data.iloc[:, width:].notna().to_numpy().any(axis=1)).any():
            raise self.file.fault(LONG_ROW, frame.row_of(extra))
        first = next(at for at, name in enumerate(frame.header) if name)
        leading = data[first].to_numpy()
        unwanted = pd.isna(leading)
        if unwanted.any():
            unwanted[unwanted] = data[unwanted].isna().all(axis=1).to_numpy()
        if leading.dtype == object:  # files joined end to end repeat their header
            unwanted |= leading == frame.written_header[first]
        if not unwanted.all():
            last = np.flatnonzero(~unwanted)[-1]
            unwanted[last] = cells.is_total(leading[last])
        if unwanted.all():
            raise self.file.fault(NO_ROWS)
        return Frame(
            self.file, frame.header, frame.written_header, data[~unwanted] if unwanted.any() else data
        )
