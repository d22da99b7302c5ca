"""Filters that write finished values in the reader's language, and the fold that hides detail."""

from datetime import date
from functools import lru_cache
from typing import Any

from django import template
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from comparator import language
from comparator.web.tables import Table
from comparator.web.units import sum_of
from offers.text import format_day, format_month

register = template.Library()
register.filter("say", language.say)
register.filter("euros", language.euros)
register.filter("number", language.number)
register.filter("sum_of", sum_of)


@register.filter
def size(amount: float) -> float:
    return abs(amount)


@register.filter
def day(value: date) -> str:
    return format_day(value, language.language())


@register.filter
def month(value: date) -> str:
    return format_month(value, language.language())


@register.filter
def body(table: Table) -> SafeString:
    """A table's rows. Its figures are hundreds of cells, which a template loop writes slowly."""
    rows = (
        f'<tr><th scope="row">{escape(name)}</th><td>{"</td><td>".join(figures)}</td></tr>'
        for name, figures in table.written_rows
    )
    return SafeString("".join(rows))


@register.filter
def options(choices: dict[str, str], chosen: str) -> SafeString:
    return _options(
        tuple((choices if chosen in (*choices, "") else choices | {chosen: chosen}).items()), chosen
    )


@lru_cache(maxsize=8)
def _options(choices: tuple[tuple[str, str], ...], chosen: str) -> SafeString:
    rows = ((value, " selected" * (value == chosen), label) for value, label in choices)
    return format_html_join("", '<option value="{}"{}>{}</option>', rows)


@register.simple_block_tag(takes_context=True)
def fold(
    context: Any, content: SafeString, title: str, *id_parts: Any, level: int = 3, **more: Any
) -> SafeString:
    """Detail on demand: closed on the page, a plain section in the report."""
    name, kind = "-".join(map(str, id_parts)), more.get("kind", "")
    heading = (
        format_html("<h{0}>{1}</h{0}>", level, title) if level else format_html("<span>{}</span>", title)
    )
    if context.get("in_report"):
        return format_html('<section class="part {}">{}{}</section>', kind, heading if level else "", content)
    return format_html(
        '<details class="fold {}" id="{}"{}><summary>{}</summary><div class="fold-body">{}</div></details>',
        kind,
        name,
        " open" if more.get("open") else "",
        heading,
        content,
    )
