"""The table of many supplies as a workbook, and its days to sign by as a calendar file."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from typing import Any

from django.utils.translation import gettext as _

from comparator.language import language
from comparator.output.calendar import Event, calendar_file
from comparator.output.supplies import Line, SuppliesTable
from comparator.output.workbook import MONEY, Heading, Link, Whole, write_workbook
from offers.text import format_day

LinkOf = Callable[[Line], str]
_NOTICE = timedelta(weeks=2)


def supplies_workbook(
    table: SuppliesTable, notes: Sequence[str], as_of: date, link_of: LinkOf | None = None
) -> bytes:
    sheets: list[tuple[str, Any, str]] = [(_("Supplies"), _rows(table, link_of), MONEY)]
    if table.faulty:
        sheets.append((_("Not compared"), [Heading([_("Supply"), _("What is wrong")]), *table.faulty], MONEY))
    basis = _("Prices of %(day)s, over the next twelve months, taxes included.")
    said = [basis % {"day": format_day(as_of, language())}, *table.caveats, *notes]
    return write_workbook([*sheets, (_("Notes"), [[note] for note in said], MONEY)])


def _rows(table: SuppliesTable, link_of: LinkOf | None) -> Iterator[Sequence[Any]]:
    yield Heading(
        [
            _("Name"),
            _("Row"),
            _("Supply"),
            _("Doing nothing (€)"),
            _("…or at most (€)"),
            _("What to do"),
            _("Offer"),
            _("Sign by, at the latest"),
            _("Saving (€)"),
            _("For each flat (€)"),
            _("To note"),
            *([_("Answer")] if link_of else []),
        ]
    )
    for line in table.lines:
        yield [
            line.name,
            Whole(line.listed.row) if line.listed.row else None,
            " · ".join(line.about),
            line.pays,
            line.pays_at_most,
            line.action,
            line.offer,
            line.sign_by,
            line.saving,
            round(line.saving / line.shared_by, 2) if line.saving and line.shared_by else None,
            " ".join(line.catches),
            *([Link(link_of(line), _("Open"))] if link_of else []),
        ]
    yield [_("Total"), *[None] * 7, table.saving]


def days_to_sign_by(table: SuppliesTable, link_of: LinkOf) -> bytes | None:
    """An event on each such day, with an alarm two weeks before. None if there is no such day."""
    events = [
        Event(
            line.sign_by,
            _("%(name)s, %(supply)s: day to sign by") % {"name": line.name, "supply": line.supply},
            _("%(action)s. At the last comparison the best was %(offer)s: compare again before you sign.")
            % {"action": line.action, "offer": line.offer},
            link_of(line),
            _NOTICE,
        )
        for line in table.answered
        if line.sign_by
    ]
    return calendar_file(events) if events else None
