"""Filters that write finished values in the reader's language, and the fold that hides detail."""

import json
from datetime import date
from typing import Any

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from comparator import language
from comparator.output.chart_parts import Figure
from comparator.output.tables import Table
from comparator.store.snapshot import held_site
from comparator.uploads.pictures import can_read_pictures
from comparator.web.pages.bills import BillRow
from comparator.web.pages.findings import OverchargeNotice, overcharge_notices
from comparator.web.pages.visit import Visit
from offers.readers._pictures.limits import MOST_PICTURES
from offers.text import format_month

register = template.Library()
register.filter("say", language.say)
register.filter("day", language.day)
register.filter("euros", language.euros)
register.filter("number", language.number)
register.simple_tag(held_site, name="this_site")


@register.simple_tag
def pictures_read() -> int:
    """How many pictures this site reads at once: none, without the `ocr` extra."""
    return MOST_PICTURES if can_read_pictures() else 0


@register.filter
def month(value: date) -> str:
    return format_month(value, language.language())


@register.filter
def as_json(figure: Figure) -> SafeString:
    """For a script element. Django's `json_script` escapes a figure several times more slowly."""
    return SafeString(json.dumps(figure, separators=(",", ":")).replace("<", "\\u003c"))


@register.filter
def body(table: Table) -> SafeString:
    """A table's rows. Its figures are hundreds of cells, which a template loop writes slowly."""
    rows = (
        f'<tr><th scope="row">{escape(name)}</th><td>{"</td><td>".join(figures)}</td></tr>'
        for name, figures in table.written_rows
    )
    return SafeString("".join(rows))


@register.filter
def bill_rows(rows: list[BillRow]) -> SafeString:
    """As `body`, for a bill."""
    return SafeString("".join(map(_bill_row, rows)))


def _bill_row(row: BillRow) -> str:
    sums = "".join(f"<small>{escape(words)}</small>" for words in row.sums)
    cells = "".join(f"<td>{amount}</td>" for amount in row.amounts)
    if len(row.amounts) == 2:
        cells += f'<td class="{"less" if row.is_cheaper else "more"}">{row.difference}</td>'
    return f'<tr class="{row.kind}"><th scope="row">{escape(row.label)}{sums}</th>{cells}</tr>'


@register.simple_tag
def overcharges(visit: Visit, commodity: str) -> list[OverchargeNotice]:
    """The overcharges that the link remembers: of one supply, or with none given, of all that are compared."""
    compared = (supply.household.commodity for supply in visit.answer.supplies)
    return overcharge_notices(visit.state, [one for one in compared if commodity in (one, "")])


@register.simple_block_tag(takes_context=True)
def fold(
    context: Any, content: SafeString, title: str, *id_parts: Any, kind: str = "", open: Any = False
) -> SafeString:
    """Detail on demand: closed on the page, and plainly there in the report."""
    if context.get("in_report"):
        return content
    return format_html(
        '<details class="fold {}" id="{}"{}><summary>{}</summary><div class="fold-body">{}</div></details>',
        kind,
        "-".join(map(str, id_parts)),
        " open" if open else "",
        title,
        content,
    )
