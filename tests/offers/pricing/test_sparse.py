import numpy as np
import pytest

from offers.pricing.sparse import SparseMatrix


@pytest.mark.parametrize("height", [3, 500])
@pytest.mark.parametrize("unknown", [None, 0, 39], ids=["all known", "a common column", "a rare column"])
def test_the_product_is_the_plain_one_and_an_unknown_value_stays_in_its_rows(height, unknown):
    chance = np.random.default_rng(0)
    rows = np.repeat(np.arange(height), 4)
    columns = np.where(
        chance.random(len(rows)) < 0.8, chance.integers(0, 5, len(rows)), chance.integers(5, 40, len(rows))
    )
    values, vector = chance.normal(size=len(rows)), chance.normal(size=40)
    if unknown is not None:
        vector[unknown] = np.nan
    expected = (values * vector[columns]).reshape(height, 4).sum(axis=1)
    assert SparseMatrix(rows, columns, values, height).times(vector) == pytest.approx(expected, nan_ok=True)
