"""The fields that search, filter and page the catalogue."""

from dataclasses import dataclass
from functools import cache

from django.utils.translation import gettext_lazy as _

from comparator.web.forms.fields import Field
from comparator.web.forms.offer_fields import prefix
from offers.supply.commodity import Commodity


@dataclass(frozen=True)
class CatalogueFields:
    search: Field
    kind: Field
    held: Field
    supplier: Field
    wants: Field  # each choice is a flag of the request
    picks: Field
    qualifies: Field
    page: Field  # without it, only the best few are shown

    @property
    def filters(self) -> tuple[Field, ...]:
        return self.search, self.kind, self.held, self.supplier, self.wants

    @property
    def all(self) -> tuple[Field, ...]:
        return (*self.filters, self.picks, self.qualifies, self.page)


@cache
def catalogue_fields(supply: Commodity) -> CatalogueFields:
    start = prefix(supply)
    kinds = {"": _("Any"), "fixed": _("Fixed"), "indexed": _("Variable")}
    lengths = {"": _("Any"), "12": _("12 months"), "24": _("24 months"), "36": _("36 months")}
    wants = {
        "green": _("Declares green energy"),
        "no_exit_fee": _("No exit fee"),
        "no_conditions": _("No conditions"),
    }
    return CatalogueFields(
        search=Field(
            f"{start}_search", _("Name, supplier or code"), ("filters", "search"), supply, widget="text"
        ),
        kind=Field(
            f"{start}_kind", _("Kind of price"), ("filters", "kind"), supply, widget="select", choices=kinds
        ),
        held=Field(
            f"{start}_held",
            _("Terms hold at least"),
            ("filters", "min_months"),
            supply,
            widget="select",
            choices=lengths,
        ),
        supplier=Field(f"{start}_supplier", _("Supplier"), ("filters", "supplier"), supply, widget="text"),
        wants=Field(
            f"{start}_wants", _("Only offers with"), ("filters",), supply, widget="checkboxes", choices=wants
        ),
        picks=Field(f"{start}_pick", _("Offers picked to compare"), ("picks",), supply, widget="checkboxes"),
        qualifies=Field(
            f"{start}_qualifies",
            _("Reserved offers that you qualify for"),
            ("qualifies_for",),
            supply,
            widget="checkboxes",
        ),
        page=Field(f"{start}_page", _("Page"), ("offset",), supply),
    )
