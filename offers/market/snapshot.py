"""All the figures that a comparison reads, and the ones that ship with the package."""

from dataclasses import dataclass
from datetime import date
from functools import cache

from offers.data import read_rows
from offers.market.indices import IndexValue, Indices, Status
from offers.market.rates import Rate, Rates

# Rates that only some comparisons need.
SPECIAL_RATE_FILES = {
    "condominium": "condominium_rates.csv",
    "transitional": "transitional_rates.csv",
    "social_bonus": "social_bonus.csv",
    "changes": "change_rates.csv",
}
RATE_FILES = {
    "electricity": ("electricity_rates.csv", *SPECIAL_RATE_FILES.values()),
    "gas": ("gas_rates.csv", "gas_taxes.csv"),
}


@dataclass(frozen=True, eq=False)
class Market:
    rates: Rates
    indices: Indices


def shipped_rates(commodity: str) -> list[Rate]:
    return [
        Rate(
            name=row["name"],
            valid_from=date.fromisoformat(row["valid_from"]),
            valid_until=date.fromisoformat(row["valid_until"]),
            value=float(row["value"]),
            unit=row["unit"],
            source=row["source"],
            confidence=row["confidence"],
        )
        for file in RATE_FILES[commodity]
        for row in read_rows(file)
    ]


def shipped_index_values() -> list[IndexValue]:
    return [
        IndexValue(
            series=row["series"],
            month=date.fromisoformat(f"{row['month']}-01"),
            status=Status(row["status"]),
            value=float(row["value"]),
            source=row["source"],
            forecast_on=date.fromisoformat(row["forecast_on"]) if row["forecast_on"] else None,
        )
        for row in read_rows("indices.csv")
    ]


@cache
def shipped_market() -> Market:
    rates = Rates(rate for commodity in RATE_FILES for rate in shipped_rates(commodity))
    return Market(rates, Indices(shipped_index_values()))


@cache
def _gas_rate_names() -> frozenset[str]:
    return frozenset(rate.name for rate in shipped_rates("gas"))


@cache
def special_rates() -> dict[str, str]:
    """By a rate's name, its key in SPECIAL_RATE_FILES."""
    return {row["name"]: key for key, file in SPECIAL_RATE_FILES.items() for row in read_rows(file)}


def commodity_of_rate(name: str) -> str:
    return "gas" if "/" in name or name in _gas_rate_names() else "electricity"
