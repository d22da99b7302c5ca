"""A list of supplies to compare, and a sheet's row as a request."""

from dataclasses import dataclass, field
from typing import Any

from comparator.compare.errors import Path
from comparator.compare.schema import MINE
from offers.readers._supplies.headings import Column
from offers.readers._supplies.table import SupplyRow
from offers.readers._supplies.values import VARIABLE
from offers.supply.commodity import Commodity
from offers.text import Text

_OFFER, _RENEWAL = ("own_offers", 0), ("own_offers", 0, "then")
_IN_A_REQUEST: dict[Column, Path] = {
    Column.NAME: ("name",),
    Column.COMMODITY: ("commodity",),
    Column.ANNUAL: ("annual",),
    Column.PLACE: ("place",),
    Column.CUSTOMER: ("customer",),
    Column.POWER: ("power_kw",),
    Column.RESIDENT: ("resident",),
    Column.SHARED_BY: ("shared_by",),
    Column.WHOLLY_RESIDENTIAL: ("wholly_residential",),
    Column.PRICE: (*_OFFER, "price"),
    Column.INDEX: (*_OFFER, "index"),
    Column.FEE: (*_OFFER, "fee"),
    Column.TERMS_END: (*_OFFER, "terms_end"),
    Column.RENEWAL_PRICE: (*_RENEWAL, "price"),
    Column.RENEWAL_INDEX: (*_RENEWAL, "index"),
    Column.RENEWAL_FEE: (*_RENEWAL, "fee"),
    Column.EXIT_FEE: ("current", "exit_fee"),
}
_COLUMN_AT = {path: column for column, path in _IN_A_REQUEST.items()}
_NOT_FOR_GAS = (Column.POWER, Column.RESIDENT, Column.WHOLLY_RESIDENTIAL)

_NEEDED = Text("This is needed.", "Questo dato è necessario.")
_TAKEN_FOR_A_HOME = Text(
    "It is priced as a home. If it is a condominium's, say so under “customer”.",
    "È calcolata come una casa. Se è di un condominio, indicalo nella colonna «tipo».",
)


@dataclass(frozen=True)
class Listed:
    """One supply, from a sheet's row or from its bills."""

    row: int | None  # None for a bill
    name: str
    request: dict[str, Any]
    sheet: str = ""  # which, if the list has several
    faults: dict[str, Text] = field(default_factory=dict)  # by column; with any, it is not answered
    remarks: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class Listing:
    supplies: list[Listed] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)  # what was not read


def listed_in_row(row: SupplyRow, sheet: str = "") -> Listed:
    values = _as_meant(row.values)
    request: dict[Any, Any] = {}
    for column, value in values.items():
        *steps, name = _IN_A_REQUEST[column]
        part = request
        for step in steps:
            part = part.setdefault(step, {})
        part |= value if isinstance(value, dict) else {name: value}  # a fee comes with its period
    if request.keys() & {"own_offers", "current"}:
        request["own_offers"] = [{"id": MINE, **request.get("own_offers", {}).get(0, {})}]
        request["current"] = {"id": MINE, **request.get("current", {})}
    lacking = {column.value: _NEEDED for column in (Column.COMMODITY, Column.ANNUAL) if column not in values}
    is_unsure = Column.CUSTOMER not in values and values.get(Column.SHARED_BY, 1) not in (1, "1")
    remarks = [_TAKEN_FOR_A_HOME] if is_unsure else []
    return Listed(row.number, values.get(Column.NAME, ""), request, sheet, lacking | row.faults, remarks)


def _as_meant(cells: dict[Column, Any]) -> dict[Column, Any]:
    values, is_gas = dict(cells), cells.get(Column.COMMODITY) == Commodity.GAS
    if postcode := values.pop(Column.POSTCODE, None):
        values.setdefault(Column.PLACE, postcode)
    for column in (Column.INDEX, Column.RENEWAL_INDEX):
        if values.get(column) == VARIABLE:
            values[column] = (Commodity.GAS if is_gas else Commodity.ELECTRICITY).index_name
    return {column: value for column, value in values.items() if not (is_gas and column in _NOT_FOR_GAS)}


def column_of(path: Path) -> str:
    """The column that a fault in a row's request is in; or its field, if no column gives that."""
    return str(_COLUMN_AT.get(path, path[0]))
