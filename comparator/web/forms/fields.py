"""The fields that describe a household: their names in a link, their words, and where each goes in a request."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from comparator.compare.errors import Path
from comparator.compare.schema import CLIMATE_ZONES
from comparator.language import number, say
from offers.supply.commodity import Commodity
from offers.supply.guess import APPLIANCES
from offers.supply.household import STANDARD_PCS

ELECTRICITY, GAS = Commodity.ELECTRICITY, Commodity.GAS
lazy_say, lazy_number = lazy(say, str), lazy(number, str)


@dataclass(frozen=True, eq=False)
class Field:
    """With `choices`, the first is the default. `supply` None means both."""

    name: str
    label: Any
    path: Path = ()
    supply: Commodity | None = None
    help: Any = ""
    unit: Any = ""
    placeholder: Any = ""
    widget: str = "number"  # or text, lines, select, chips, radios, checkboxes
    choices: Mapping[str, Any] = field(default_factory=dict)
    part_of: Any = ""  # the own offer that it belongs to

    @cached_property
    def default(self) -> str:
        return next(iter(self.choices)) if self.widget in ("select", "chips", "radios") else ""


COMMODITY = Field(
    "commodity",
    _("What do you want to compare?"),
    ("commodity",),
    widget="chips",
    choices={"electricity": _("Electricity"), "gas": _("Gas"), "both": _("Both")},
)
# With both supplies, the one whose offers are on the page.
SHOWN = Field("show", _("Supply"), widget="chips", choices={"electricity": _("Electricity"), "gas": _("Gas")})
_YEARLY = _("On the bill: “consumo annuo”.")
KWH = Field("kwh", _("Electricity used in a year"), ("annual",), ELECTRICITY, _YEARLY, "kWh")
SMC = Field("smc", _("Gas used in a year"), ("annual",), GAS, _YEARLY, "Smc")
METER = Field(
    "meter",
    _("Electricity meter"),
    ("meter",),
    ELECTRICITY,
    _("Most meters fitted since 2017 are 2G."),
    widget="chips",
    choices={"2G": "2G", "1G": "1G", "2G-not-hourly": _("2G, no hourly data")},
)
PLACE = Field(
    "place",
    _("Municipality or region"),
    ("place",),
    widget="text",
)
MAIN = (KWH, SMC, PLACE, METER)

GUESS = (
    Field("people", _("People in the home"), ("guess", "people")),
    Field("floor_area", _("Floor area"), ("guess", "floor_area"), unit="m²", placeholder="90"),
    Field(
        "heating",
        _("Heating"),
        ("guess", "heating"),
        widget="select",
        choices={
            "gas": _("My own gas boiler"),
            "heat_pump": _("Heat pump"),
            "other": _("Shared, wood or other"),
        },
    ),
    Field(
        "appliances",
        _("You also have"),
        ("guess", "appliances"),
        widget="checkboxes",
        choices={name: lazy_say(label) for name, (label, _kwh) in APPLIANCES.items()},
    ),
)

_MONTH_BY_MONTH = _(
    "Twelve figures from your bills, January first, or one line a month starting with its name. "
    "Leave the year empty."
)
_OR_BY_BAND = format_lazy("{} {}", _MONTH_BY_MONTH, _("For bands, give three figures a month: F1, F2, F3."))
_ONE_OR_TWELVE = _("In place of our forecast: one value, or twelve from January with spaces between.")
PUN = Field("pun", _("My own PUN"), ("index", "PUN"), ELECTRICITY, _ONE_OR_TWELVE, "€/kWh", widget="text")
PSV = Field("psv", _("My own PSV"), ("index", "PSV"), GAS, _ONE_OR_TWELVE, "€/Smc", widget="text")
AS_OF = Field(
    "as_of",
    _("Date of the comparison"),
    ("as_of",),
    help=_("Such as 31/12/2026; today, if empty. Supply starts the month after."),
    widget="text",
)
PERIOD = (
    Field(
        "months",
        _("Period to compare"),
        ("months",),
        widget="select",
        choices={"12": _("12 months"), "24": _("24 months"), "36": _("36 months")},
    ),
    AS_OF,
)
SUPPLY = (
    Field(
        "power_kw",
        _("Contracted power"),
        ("power_kw",),
        ELECTRICITY,
        _("On the bill: “potenza impegnata”."),
        "kW",
        "3",
    ),
    Field(
        "resident",
        _("Is it your registered home?"),
        ("resident",),
        ELECTRICITY,
        _("On the bill: “domestico residente” or “non residente”."),
        widget="select",
        choices={"true": _("Yes"), "false": _("No, a second home")},
    ),
    Field(
        "use",
        _("What you use gas for"),
        ("use",),
        GAS,
        _("On the bill: “categoria d'uso”."),
        widget="select",
        choices={"heating": _("Heating too"), "cooking": _("Only cooking and hot water")},
    ),
    *(
        Field(
            f"{supply[0]}_estimated",
            label,
            ("use_is_estimated",),
            supply,
            widget="select",
            choices={"false": _("No, it is a whole year's"), "true": _("Yes")},
        )
        for supply, label in (
            (ELECTRICITY, _("Is the yearly electricity an estimate?")),
            (GAS, _("Is the yearly gas an estimate?")),
        )
    ),
)
HABITS = (
    Field(
        "bands",
        _("Use in bands F1, F2 and F3"),
        ("bands",),
        ELECTRICITY,
        _("Three figures, in kWh or percent, with spaces between. On the bill: “consumi per fascia”."),
        widget="text",
    ),
    Field(
        "kwh_monthly",
        _("Electricity month by month"),
        ("monthly",),
        ELECTRICITY,
        _OR_BY_BAND,
        "kWh",
        widget="lines",
    ),
    Field(
        "profile",
        _("When you use electricity"),
        ("profile",),
        ELECTRICITY,
        widget="select",
        choices={"typical": _("Like the average home"), "flat": _("Evenly, as the regulator assumes")},
    ),
    Field("smc_monthly", _("Gas month by month"), ("monthly",), GAS, _MONTH_BY_MONTH, "Smc", widget="lines"),
)
_FOR_EACH = _("To show what each of them pays.")
CONDOMINIUM = (
    Field(
        "e_customer",
        _("Who the electricity is for"),
        ("customer",),
        ELECTRICITY,
        widget="select",
        choices={"household": _("A home"), "condominium": _("A condominium's common parts")},
    ),
    Field(
        "wholly_residential",
        _("Does the building hold only homes?"),
        ("wholly_residential",),
        ELECTRICITY,
        _("This decides the rate of VAT."),
        widget="select",
        choices={"true": _("Yes"), "false": _("No, shops or offices too")},
    ),
    Field(
        "e_shared_by", _("Dwellings that share the electricity bill"), ("shared_by",), ELECTRICITY, _FOR_EACH
    ),
    Field(
        "customer",
        _("Who the gas is for"),
        ("customer",),
        GAS,
        widget="select",
        choices={"household": _("A home"), "condominium": _("A condominium")},
    ),
    Field(
        "dwellings",
        _("Dwellings with no gas supply of their own"),
        ("dwellings",),
        GAS,
        _FOR_EACH,
        placeholder="1",
    ),
    Field(
        "shared_by",
        _("Dwellings that share the gas bill"),
        ("shared_by",),
        GAS,
        _("Only if it differs from the number above."),
    ),
)
GAS_MEASURE = (
    Field(
        "climate_zone",
        _("Climate zone"),
        ("climate_zone",),
        GAS,
        widget="select",
        choices={"": _("That of the municipality"), **{zone: zone for zone in CLIMATE_ZONES}},
    ),
    Field(
        "meter_class",
        _("Gas meter size"),
        ("meter_class",),
        GAS,
        _("On the bill: “classe del misuratore”."),
        widget="select",
        choices={"G6": _("Up to G6 (homes)"), "G10-G40": "G10–G40", "G65+": _("G65 or larger")},
    ),
    Field(
        "pcs",
        _("Calorific value"),
        ("pcs",),
        GAS,
        _("On the bill: “potere calorifico superiore” or “PCS”."),
        "GJ/Smc",
        lazy_number(STANDARD_PCS),
    ),
    Field(
        "c",
        _("Coefficient C"),
        ("c",),
        GAS,
        _("Only if you entered cubic metres read from the meter, not Smc. On the bill: “coefficiente C”."),
        placeholder="1",
    ),
)
OWN_INDEX = (
    PUN,
    *(
        Field(
            f"pun_{band.lower()}",
            f"PUN {band}",
            ("index", f"PUN_{band}"),
            ELECTRICITY,
            unit="€/kWh",
            widget="text",
        )
        for band in ("F1", "F2", "F3", "F23")
    ),
    PSV,
)
DETAILS = (*SUPPLY, *HABITS, *CONDOMINIUM, *GAS_MEASURE, *OWN_INDEX, *PERIOD)
