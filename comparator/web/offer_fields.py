"""The fields for a household's current offer and for the quotes that it received."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from comparator.compare.schema import MOST_OWN_OFFERS
from comparator.web.fields import Field
from offers.supply.commodity import Commodity

MINE = "mine"
PRICE_BANDS = ("F1", "F2", "F3", "F23")


def prefix(supply: Commodity) -> str:
    return supply[0]


@dataclass(frozen=True, eq=False)
class Slot:
    """Room for one own offer. Number 0 is the current one. Paths start inside the offer."""

    number: int
    fields: tuple[Field, ...]
    band_fields: tuple[Field, ...]

    @property
    def id(self) -> str:
        return f"quote-{self.number}" if self.number else MINE

    @property
    def title(self) -> str:
        return _title(self.number)


def _title(number: int) -> str:
    return _("Quote %(number)s") % {"number": number} if number else str(_("My offer"))


_lazy_title = lazy(_title, str)


@cache
def slots(supply: Commodity) -> tuple[Slot, ...]:
    return tuple(
        Slot(number, tuple(_slot_fields(supply, number)), tuple(_band_fields(supply, number)))
        for number in range(MOST_OWN_OFFERS)
    )


def _slot_fields(supply: Commodity, number: int) -> Iterator[Field]:
    def field(key: str, label: Any, hint: Any = "", **more: Any) -> Field:
        return Field(
            f"{prefix(supply)}{number}_{key}",
            label,
            (key,),
            supply,
            hint,
            part_of=_lazy_title(number),
            **more,
        )

    yield field("name", _("Name of the offer"), _("On the bill: “nome offerta”."), widget="text")
    yield field(
        "index",
        _("Kind of price"),
        _("On the bill: “tipologia di offerta”, in the “box dell'offerta”."),
        widget="select",
        choices={
            "": _("Fixed"),
            supply.index_name: format_lazy(_("Variable: {index} plus a mark-up"), index=supply.index_name),
        },
    )
    yield field(
        "price",
        _("Price, or mark-up if variable"),
        _("In the “box dell'offerta”: “prezzo” or “spread”, before taxes. Not the bill's “prezzo medio”."),
        unit=f"€/{supply.unit}",
    )
    yield field(
        "fee",
        _("Fixed fee"),
        _("In the “box dell'offerta”: “commercializzazione” or “quota fissa”. Write 0 if there is none."),
        unit="€",
    )
    yield field(
        "fee_per",
        _("That fee is for"),
        _("Beside the fee: “€/anno” or “€/mese”."),
        widget="select",
        choices={"year": _("A year"), "month": _("A month")},
    )
    if supply is Commodity.ELECTRICITY:
        yield field(
            "losses_included",
            _("Does the price include network losses?"),
            _("Beside the price: “perdite incluse” or “al netto delle perdite”."),
            widget="select",
            choices={"true": _("Yes, or it does not say"), "false": _("No, they are added")},
        )
    yield field(
        "bonus", _("Bonus still to come"), _("In the “box dell'offerta”: “sconti” or “bonus”."), unit="€"
    )
    if number:
        yield field("terms_months", _("Months that the price holds"), _("On the quote: “durata condizioni”."))
    else:
        yield field(
            "terms_end",
            _("When its terms end"),
            _("Month and year, such as 06/2027. On the bill: “scadenza condizioni economiche”."),
            widget="text",
        )


def _band_fields(supply: Commodity, number: int) -> Iterator[Field]:
    for band in PRICE_BANDS if supply is Commodity.ELECTRICITY else ():
        yield Field(
            f"{prefix(supply)}{number}_{band.lower()}",
            band,
            ("price", band),
            supply,
            unit="€/kWh",
            part_of=_lazy_title(number),
        )


def current_fields(supply: Commodity, listed: Mapping[str, str]) -> tuple[Field, Field, Field]:
    start = prefix(supply)
    return (
        Field(
            f"{start}_current",
            _("Which offer are you on?"),
            ("current",),
            supply,
            _("On the bill: “nome offerta”."),
            widget="select",
            choices={"": _("One that I enter below"), **listed},
        ),
        Field(
            f"{start}_months_run",
            _("Months that it has run"),
            ("current", "months_run"),
            supply,
            _("From “data di attivazione” on the bill to the end of this month."),
        ),
        Field(
            f"{start}_exit_fee",
            _("Exit fee, if you left now"),
            ("current", "exit_fee"),
            supply,
            _("On the bill or contract: “oneri di recesso anticipato”. Most offers have none."),
            "€",
        ),
    )


def only_field(supply: Commodity, listed: Mapping[str, str]) -> Field:
    label = _("Only these gas offers") if supply is Commodity.GAS else _("Only these electricity offers")
    hint = _("With none ticked, all are compared.")
    return Field(
        f"{prefix(supply)}_only", label, ("offers",), supply, hint, widget="checkboxes", choices=listed
    )


def meter_field(supply: Commodity) -> Field:
    return Field(f"{prefix(supply)}_meter", _("Meter data"), ("meter_profile",), supply, widget="text")
