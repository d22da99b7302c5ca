"""A list of supplies to compare, and a sheet's row as a request."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from comparator.compare.errors import Path
from comparator.compare.many.slips import faults_in, remarks_on
from comparator.compare.schema import MINE
from offers.readers._supplies.headings import VARIABLE, Column
from offers.readers._supplies.table import SupplyRow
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


def listed_in_rows(rows: Sequence[SupplyRow], file: str = "") -> Iterator[Listed]:
    """`file` names where they are, if the list has several."""
    has_one_sheet = len({row.sheet for row in rows}) == 1
    for at, row in enumerate(rows):
        where = ", ".join(filter(None, (file, "" if has_one_sheet else row.sheet)))
        name, above = row.values.get(Column.NAME, ""), rows[:at]
        faults, remarks = dict(faults_in(row, above)) | row.faults, list(remarks_on(row, above))
        yield Listed(row.number, name, _request(_as_meant(row.values)), where, faults, remarks)


def _request(values: dict[Column, Any]) -> dict[str, Any]:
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
    return request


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
