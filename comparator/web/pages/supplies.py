"""The page for many supplies: each row's link, the files to keep, and the list that its form carries."""

from base64 import b64encode
from dataclasses import asdict, replace
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from django.core import signing

from comparator.compare.many.listing import Listed, Listing
from comparator.output.calendar import ICS
from comparator.output.supplies import Line, SuppliesTable
from comparator.output.supplies_files import days_to_sign_by, supplies_workbook
from comparator.output.workbook import XLSX
from comparator.web.forms.fields import AS_OF
from comparator.web.forms.link import state_of
from comparator.web.forms.registry import Registry
from comparator.web.pages.visit import path_of
from offers.text import Text

_SALT = "supplies"


class LinkedLine(NamedTuple):
    line: Line
    link: str
    meeting_link: str  # a condominium's


class SuppliesPage:
    def __init__(
        self, table: SuppliesTable, notes: list[str], registry: Registry, site: str, as_of: date, today: date
    ) -> None:
        self.table, self.notes, self.as_of = table, notes, as_of
        self._site, self._dated = site, f"&{AS_OF.name}={as_of}"
        self._day_if_not_today = "" if as_of == today else self._dated
        self._queries = {id(line): state_of(line.listed.request, registry).query() for line in table.answered}

    @cached_property
    def rows(self) -> list[LinkedLine]:
        return [
            LinkedLine(
                line,
                self._link("page", line) + self._day_if_not_today,
                self._link("report", line) + self._dated if line.is_condominium else "",
            )
            for line in self.table.lines
        ]

    def _link(self, route: str, line: Line) -> str:
        return f"{path_of(route)}?{self._queries[id(line)]}"

    @property
    def workbook(self) -> str:
        def dated_link(line: Line) -> str:
            return self._site + self._link("page", line) + self._dated

        return _as_address(supplies_workbook(self.table, self.notes, self.as_of, dated_link), XLSX)

    @cached_property
    def calendar(self) -> str:
        """Empty if there is no day to sign by. Its links compare afresh, so they hold no date."""
        file = days_to_sign_by(self.table, lambda line: self._site + self._link("page", line))
        return _as_address(file, ICS) if file else ""


def _as_address(content: bytes, content_type: str) -> str:
    """The file within its link, since the server keeps nothing to make it from later."""
    return f"data:{content_type.replace(' ', '')};base64,{b64encode(content).decode()}"


def packed(listing: Listing) -> str:
    """The list as a form's value, so that it can be answered again without its files."""
    supplies = [
        asdict(replace(one, faults={}, remarks=[]))
        | {
            "faults": {column: _in_both(fault) for column, fault in one.faults.items()},
            "remarks": [_in_both(remark) for remark in one.remarks],
        }
        for one in listing.supplies
    ]
    return signing.dumps([supplies, [_in_both(note) for note in listing.notes]], salt=_SALT, compress=True)


def unpacked(value: str) -> Listing | None:
    """None unless this site packed it."""
    try:
        supplies, notes = signing.loads(value, salt=_SALT)
    except signing.BadSignature:
        return None
    return Listing([_listed(one) for one in supplies], [Text(*note) for note in notes])


def _in_both(text: Text) -> list[str]:
    return [text.render("en"), text.render("it")]


def _listed(fields: dict[str, Any]) -> Listed:
    faults = {column: Text(*fault) for column, fault in fields["faults"].items()}
    return replace(Listed(**fields), faults=faults, remarks=[Text(*remark) for remark in fields["remarks"]])
