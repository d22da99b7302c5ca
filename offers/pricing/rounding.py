"""Rounding to cents such that what is shown always adds up."""

import math
from collections.abc import Sequence

import numpy as np

from offers.arrays import Floats


def _exact_cents(euros: float) -> float:
    # Float noise must not decide on which side of a half cent an amount falls.
    return round(float(euros) * 100 * 1e5) / 1e5


def to_cents(euros: float) -> int:
    return math.floor(_exact_cents(euros) + 0.5)


def to_euros(euros: float) -> float:
    return to_cents(euros) / 100


def in_euros(amounts: Floats) -> list[float]:
    """`to_euros` of each."""
    return list((np.floor((amounts * 100).round(5) + 0.5) / 100).tolist())


def share_cents(total: int, euros: Sequence[float]) -> list[int]:
    """Whole cents for each part that sum to `total`, by largest remainder."""
    exact = [_exact_cents(part) for part in euros]
    shares = [math.floor(part) for part in exact]
    by_remainder = sorted(range(len(exact)), key=lambda part: shares[part] - exact[part])
    spare = total - sum(shares)
    for part in by_remainder[: max(0, spare)]:
        shares[part] += 1
    if spare < 0:  # the total was itself rounded down
        shares[next((part for part in reversed(by_remainder) if exact[part]), 0)] += spare
    return shares
