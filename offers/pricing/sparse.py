"""A sparse matrix that is multiplied by many vectors."""

import numpy as np
from numpy.typing import NDArray

from offers.arrays import Floats

Positions = NDArray[np.intp]

_MANY_ROWS = 200
_COMMON_SHARE = 0.2  # of the rows


class SparseMatrix:
    """Most of a catalogue's charges fall on a score of bases. Those columns are held dense, which is quicker.

    A NaN in the vector reaches only the rows that have an entry in its column.
    """

    def __init__(self, rows: Positions, columns: Positions, values: Floats, height: int) -> None:
        self._entries, self._height = (rows, columns, values), height
        self._common: Positions | None = None
        if height >= _MANY_ROWS and len(columns):
            self._common = np.flatnonzero(np.bincount(columns) >= _COMMON_SHARE * height)
            is_common = np.isin(columns, self._common)
            self._dense = np.zeros((len(self._common), height))
            at = (np.searchsorted(self._common, columns[is_common]), rows[is_common])
            np.add.at(self._dense, at, values[is_common])
            self._rare = (rows[~is_common], columns[~is_common], values[~is_common])

    def times(self, vector: Floats) -> Floats:
        if self._common is None or np.isnan(common := vector[self._common]).any():
            return self._sum(*self._entries, vector)
        # Not `@`, whose BLAS would start threads that compete with the server's own.
        return np.asarray(np.einsum("c,cr->r", common, self._dense) + self._sum(*self._rare, vector))

    def _sum(self, rows: Positions, columns: Positions, values: Floats, vector: Floats) -> Floats:
        return np.asarray(np.bincount(rows, values * vector[columns], minlength=self._height), dtype=float)
