import pytest

from offers.market.limits import index_quantity
from offers.numbers import BadValue, Quantity

KWH, PRICE = Quantity("kWh", 0, 200_000, grouped=True), Quantity("EUR/Smc", -1, 6)


@pytest.mark.parametrize(
    "typed",
    [2700, "2700", "2.700", "2,700", "2 700", "2'700", " 2700 kWh", "2.700,0", "2,700.00", "2700 KWH/anno"],
)
def test_a_yearly_use_reads_the_same_however_it_is_grouped(typed):
    assert KWH.read(typed) == 2700


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("0.125", 0.125),
        ("0,125", 0.125),
        ("1.250", 1.25),
        (",5", 0.5),
        ("0,5 €/Smc", 0.5),
        ("€ 0,5", 0.5),
        ("−0,02", -0.02),
    ],
)
def test_a_price_has_decimals_not_thousands(typed, value):
    assert PRICE.read(typed) == value


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "nan",
        "inf",
        float("nan"),
        float("inf"),
        True,
        None,
        [],
        "1e3",
        "2.7.0",
        "27,00,0",
        "250.000",
        -5,
        10**400,
        "2,7 MWh",
        "2700 Smc",
        "100 200 3",
    ],
)
def test_anything_else_is_refused(typed):
    with pytest.raises(BadValue):
        KWH.read(typed)


@pytest.mark.parametrize(
    ("series", "typed", "mend"),
    [("PUN", 132.66, "write 0.13266"), ("PUN", 12.5, "write 0.125"), ("PSV", 45, "write 0.4815")],
)
def test_a_value_in_another_unit_is_refused_with_the_likely_mend(series, typed, mend):
    with pytest.raises(BadValue, match=mend):
        index_quantity(series).read(typed)
