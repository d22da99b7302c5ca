"""The fields of a what-if. A link may carry them anywhere, but only that page reads them."""

from django.utils.translation import gettext_lazy as _

from comparator.compare.changes import FIELD
from comparator.output.what_if import CHARGING_LABELS
from comparator.web.forms.fields import Field

KWP = Field(
    "solar_kwp",
    _("Size of the panels"),
    (FIELD, "solar", "kwp"),
    help=_("On the quote: “potenza di picco”."),
    unit="kWp",
)
BATTERY = Field("battery_kwh", _("Battery, usable capacity"), (FIELD, "battery", "kwh"), unit="kWh")
PANELS = (
    KWP,
    Field(
        "solar_facing",
        _("The roof faces"),
        (FIELD, "solar", "facing"),
        widget="select",
        choices={
            "S": _("South"),
            "SE": _("South-east"),
            "SW": _("South-west"),
            "E": _("East"),
            "W": _("West"),
        },
    ),
    Field("solar_tilt", _("Tilt"), (FIELD, "solar", "tilt"), unit="°", placeholder="30"),
)
CAR = (
    Field("car_km", _("Distance in a year"), (FIELD, "car", "km"), unit="km"),
    Field(
        "car_share",
        _("Share charged at home"),
        (FIELD, "car", "home_share"),
        widget="select",
        choices={"0.8": "80%", "1": "100%", "0.6": "60%", "0.4": "40%", "0.2": "20%"},
    ),
    Field(
        "car_hours",
        _("When you charge"),
        (FIELD, "car", "hours"),
        widget="select",
        choices={hours.value: label for hours, label in CHARGING_LABELS.items()},
    ),
    Field(
        "car_use", _("The car's use"), (FIELD, "car", "kwh_per_100km"), unit="kWh/100 km", placeholder="21"
    ),
)
EMITTER = Field(
    "heat_pump",
    _("Heat pump"),
    (FIELD, "heat_pump", "emitter"),
    widget="select",
    choices={"": _("No"), "radiators": _("Yes, with radiators"), "floor": _("Yes, with floor heating")},
)
HEAT_PUMP = (
    EMITTER,
    Field(
        "pump_water",
        _("Does it heat the water too?"),
        (FIELD, "heat_pump", "hot_water"),
        widget="select",
        choices={"true": _("Yes"), "false": _("No")},
    ),
    Field(
        "pump_cop",
        _("Its seasonal efficiency"),
        (FIELD, "heat_pump", "cop"),
        help=_("If empty, we work it out from your climate."),
        unit="COP",
    ),
)
INDUCTION = Field(
    "induction",
    _("Induction hob"),
    (FIELD, "induction"),
    help=_("With a heat pump that heats the water too, you can close the gas."),
    widget="select",
    choices={"": _("No"), "true": _("Yes")},
)
NEW_POWER = Field(
    "new_power_kw",
    _("New contracted power"),
    (FIELD, "power_kw"),
    help=_("If empty, we count what you are likely to need."),
    unit="kW",
)
COST = Field(
    "cost",
    _("Your quote for it all"),
    (FIELD, "cost"),
    help=_("Net of incentives. With it, we work out the payback."),
    unit="€",
)

# Each change's fields. The others count only if the first is filled in.
CHANGES = (PANELS, (BATTERY,), CAR, HEAT_PUMP, (INDUCTION,), (NEW_POWER,))
ALL = (*(field for change in CHANGES for field in change), COST)
