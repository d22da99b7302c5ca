"""The empty sheet to fill with supplies, and what goes in each of its columns."""

from collections.abc import Sequence
from io import BytesIO
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy
from xlsxwriter import Workbook

from comparator.compare.schema.marks import Words
from offers.readers._supplies.headings import Column
from offers.readers._supplies.table import MOST_SUPPLIES


class Described(NamedTuple):
    column: Column
    name: Words
    hint: Words
    unit: Words = ""
    choices: Sequence[Words] = ()

    @property
    def heading(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else str(self.name)


_A_YEAR, _A_UNIT = gettext_lazy("€ a year"), gettext_lazy("€/kWh or €/Smc")
_YES_OR_NO = (pgettext_lazy("cell", "yes"), pgettext_lazy("cell", "no"))
_INDICES = ("PUN", "PSV")
COLUMNS = (
    Described(
        Column.NAME, pgettext_lazy("column", "Name"), gettext_lazy("What you call the supply or building.")
    ),
    Described(
        Column.COMMODITY,
        pgettext_lazy("column", "Commodity"),
        gettext_lazy("Needed: electricity or gas, one in each row."),
        choices=(pgettext_lazy("cell", "electricity"), "gas"),
    ),
    Described(
        Column.ANNUAL,
        pgettext_lazy("column", "Annual use"),
        gettext_lazy("Needed. On the bill: “consumo annuo”."),
        gettext_lazy("kWh or Smc"),
    ),
    Described(
        Column.PLACE,
        pgettext_lazy("column", "Place"),
        gettext_lazy("The municipality or the postcode. Needed for gas."),
    ),
    Described(
        Column.CUSTOMER,
        pgettext_lazy("column", "Customer"),
        gettext_lazy("Home or condominium. Empty means a home."),
        choices=(pgettext_lazy("cell", "home"), pgettext_lazy("cell", "condominium")),
    ),
    Described(
        Column.POWER,
        pgettext_lazy("column", "Power"),
        gettext_lazy("For electricity: “potenza impegnata”. Empty means 3 kW."),
        "kW",
    ),
    Described(
        Column.RESIDENT,
        pgettext_lazy("column", "Resident"),
        gettext_lazy("For a home's electricity. Empty means yes."),
        choices=_YES_OR_NO,
    ),
    Described(
        Column.PRICE,
        pgettext_lazy("column", "Price"),
        gettext_lazy(
            "The price before taxes, or the mark-up if it is variable. Not the bill's “prezzo medio”."
        ),
        _A_UNIT,
    ),
    Described(
        Column.INDEX,
        pgettext_lazy("column", "Index"),
        gettext_lazy("PUN or PSV if the price is variable. Empty means fixed."),
        choices=_INDICES,
    ),
    Described(
        Column.FEE,
        pgettext_lazy("column", "Fee"),
        gettext_lazy("The seller's fixed fee for a year, or as “12 €/month”. Write 0 if there is none."),
        _A_YEAR,
    ),
    Described(
        Column.TERMS_END,
        pgettext_lazy("column", "Terms end"),
        gettext_lazy("The last month of that price, such as 03/2027."),
    ),
    Described(
        Column.RENEWAL_PRICE,
        pgettext_lazy("column", "Renewal price"),
        gettext_lazy("The price after that, if the seller has written to you."),
        _A_UNIT,
    ),
    Described(
        Column.RENEWAL_INDEX,
        pgettext_lazy("column", "Renewal index"),
        gettext_lazy("PUN or PSV if the price is variable. Empty means fixed."),
        choices=_INDICES,
    ),
    Described(
        Column.RENEWAL_FEE,
        pgettext_lazy("column", "Renewal fee"),
        gettext_lazy("The fixed fee that goes with the renewal price."),
        _A_YEAR,
    ),
    Described(
        Column.EXIT_FEE,
        pgettext_lazy("column", "Exit fee"),
        gettext_lazy("What leaving now would cost."),
        "€",
    ),
    Described(Column.SHARED_BY, pgettext_lazy("column", "Flats"), gettext_lazy("How many share the bill.")),
    Described(
        Column.WHOLLY_RESIDENTIAL,
        pgettext_lazy("column", "Only homes"),
        gettext_lazy("No, if a condominium's electricity also serves shops or offices. Empty means yes."),
        choices=_YES_OR_NO,
    ),
)


def template_workbook() -> bytes:
    """The headings alone. A cell says what goes in it when it is chosen."""
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet(_("Supplies"))
        bold = workbook.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
        as_typed = workbook.add_format({"num_format": "@"})  # so that a postcode keeps its zeros
        for at, one in enumerate(COLUMNS):
            is_text = one.column in (Column.NAME, Column.PLACE)
            sheet.set_column(at, at, 28 if is_text else 16, as_typed if is_text else None)
            sheet.write_string(0, at, one.heading, bold)
            menu = {
                "validate": "list",
                "source": [str(choice) for choice in one.choices],
                "show_error": False,
            }
            allowed = menu if one.choices else {"validate": "any"}
            sheet.data_validation(1, at, MOST_SUPPLIES, at, allowed | {"input_message": str(one.hint)})
        sheet.set_row(0, 32)
        sheet.freeze_panes(1, 1)
    return file.getvalue()
