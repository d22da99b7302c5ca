"""The fields about offers: the current one, the quotes received, and the options of the built-in ones."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple

from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from comparator.compare.schema import MINE, MOST_OWN_OFFERS
from comparator.web.forms.fields import Field, lazy_number, lazy_say
from offers.pricing.offer import Offer
from offers.pricing.options import Option
from offers.supply.commodity import Commodity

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

    @property
    def all(self) -> tuple[Field, ...]:
        return (*self.fields, *self.band_fields)

    @cached_property
    def typed(self) -> tuple[Field, ...]:
        """Those that make it an offer. An older bill names the current one and its end, but has no price."""
        only_describe = () if self.number else (("name",), ("terms_end",))
        return tuple(field for field in self.all if not field.choices and field.path not in only_describe)

    def field(self, key: str) -> Field:
        return next(field for field in self.fields if field.path == (key,))


def _title(number: int) -> str:
    return _("Quote %(number)s") % {"number": number} if number else str(_("Your offer"))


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
        choices={"year": _("a year"), "month": _("a month")},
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


class CurrentFields(NamedTuple):
    which: Field
    months_run: Field
    exit_fee: Field


@cache
def current_fields(supply: Commodity) -> CurrentFields:
    start = prefix(supply)
    return CurrentFields(
        Field(
            f"{start}_current",
            _("Which offer are you on?"),
            ("current",),
            supply,
            widget="radios",
            choices={"": _("I will type it from my bill")},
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


def only_field(supply: Commodity, offers: Iterable[Offer]) -> Field:
    label = _("Only these gas offers") if supply is Commodity.GAS else _("Only these electricity offers")
    hint = _("With none ticked, all are compared.")
    choices = {offer.id: lazy_say(offer.name) for offer in offers if not offer.holders_only}
    return Field(
        f"{prefix(supply)}_only", label, ("offers",), supply, hint, widget="checkboxes", choices=choices
    )


def option_field(offer: Offer, option: Option) -> Field:
    choices = {str(value): lazy_say(label) for value, label in option.values.items()}
    return Field(
        f"{offer.id}.{option.name}",
        lazy_say(option.label),
        ("options", offer.id, option.name),
        offer.commodity,
        unit=option.unit,
        placeholder="" if option.default is None else lazy_number(option.default),
        widget="select" if choices else "number",
        choices={"": _("The cheapest for me"), **choices} if choices else {},
        part_of=lazy_say(offer.name),
    )


@cache
def meter_field(supply: Commodity) -> Field:
    return Field(f"{prefix(supply)}_meter", _("Meter data"), ("meter_profile",), supply, widget="text")
