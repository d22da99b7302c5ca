"""The fields of a request for one supply, in the order in which the form asks for them."""

from datetime import date
from typing import Annotated, Any

from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from comparator.compare import quantities, readers
from comparator.compare.schema import values
from comparator.compare.schema.marks import DAY, NAME, Asked, Reader, Strict, Topic, flag, number, one_of
from comparator.compare.schema.offers import MOST_OWN_OFFERS, PERIODS, CurrentOffer, MarketFilters, OwnOffer
from comparator.language import say
from offers.readers.bills import Months
from offers.supply._measured import Measured
from offers.supply.commodity import Commodity
from offers.supply.guess import APPLIANCES, Heating
from offers.supply.household import STANDARD_PCS, Customer, GasUse, Meter, MeterClass, Profile
from offers.supply.places import Place

MOST_PICKS = 6
MOST_LISTED = 100
ELECTRICITY, GAS = Commodity.ELECTRICITY, Commodity.GAS

_Names = list[Annotated[str, NAME]]
_YEARLY = _("On the bill: “consumo annuo”.")
_MONTH_BY_MONTH = _(
    "Twelve figures from your bills, January first, or one line a month starting with its name. "
    "Leave the year empty."
)
_OR_BY_BAND = format_lazy("{} {}", _MONTH_BY_MONTH, _("For bands, give three figures a month: F1, F2, F3."))
_ONE_OR_TWELVE = _("In place of our forecast: one value, or twelve from January with spaces between.")
_FOR_EACH = _("To show what each of them pays.")
_APPLIANCES = {name: lazy(say, str)(label) for name, (label, _kwh) in APPLIANCES.items()}
_HEATINGS = {
    Heating.GAS: _("My own gas boiler"),
    Heating.HEAT_PUMP: _("Heat pump"),
    Heating.OTHER: _("Shared, wood or other"),
}
_PUN_BY_BAND = [
    Asked(f"PUN {band}", "", Topic.OWN_INDEX, ELECTRICITY, link=f"pun_{band.lower()}", key=f"PUN_{band}")
    for band in ("F1", "F2", "F3", "F23")
]


class HomeToGuess(Strict):
    people: Annotated[int, number(quantities.PEOPLE), Asked(_("People in the home"), topic=Topic.GUESS)]
    floor_area: Annotated[float, number(quantities.FLOOR_AREA), Asked(_("Floor area"), topic=Topic.GUESS)] = (
        90
    )
    heating: Annotated[Heating, one_of(_HEATINGS), Asked(_("Heating"), topic=Topic.GUESS)] = Heating.GAS
    appliances: Annotated[
        list[Annotated[str, one_of(_APPLIANCES)]],
        Asked(_("You also have"), topic=Topic.GUESS, widget="checkboxes", menu=_APPLIANCES),
    ] = Field([], max_length=MOST_LISTED)


class Supply(Strict):
    """Every field of a request but `commodity`."""

    annual: Annotated[
        float | None,
        values.ANNUAL,
        Asked(_("Electricity used in a year"), _YEARLY, Topic.MAIN, ELECTRICITY, link="kwh"),
        Asked(_("Gas used in a year"), _YEARLY, Topic.MAIN, GAS, link="smc"),
    ] = None
    place: Annotated[
        Place | None,
        Reader(readers.place, {"type": "string", "examples": ["Firenze"]}),
        Asked(_("Municipality or postcode"), topic=Topic.MAIN),
    ] = None
    meter: Annotated[
        Meter,
        one_of({Meter.HOURLY: "2G", Meter.FIRST_GENERATION: "1G", Meter.NOT_HOURLY: _("2G, no hourly data")}),
        Asked(
            _("Electricity meter"),
            _("Most meters fitted since 2017 are 2G."),
            Topic.MAIN,
            ELECTRICITY,
            widget="chips",
        ),
    ] = Meter.HOURLY
    guess: HomeToGuess | None = None

    power_kw: Annotated[
        float,
        number(quantities.POWER),
        Asked(_("Contracted power"), _("On the bill: “potenza impegnata”."), Topic.SUPPLY, ELECTRICITY),
    ] = 3
    resident: Annotated[
        bool,
        flag(no=_("No, a second home")),
        Asked(
            _("Is it your registered home?"),
            _("On the bill: “domestico residente” or “non residente”."),
            Topic.SUPPLY,
            ELECTRICITY,
        ),
    ] = True
    use: Annotated[
        GasUse,
        one_of({GasUse.HEATING: _("Heating too"), GasUse.COOKING: _("Only cooking and hot water")}),
        Asked(_("What you use gas for"), _("On the bill: “categoria d'uso”."), Topic.SUPPLY, GAS),
    ] = GasUse.HEATING
    use_is_estimated: Annotated[
        bool,
        flag(no=_("No, it is a whole year's")),
        Asked(_("Is the yearly electricity an estimate?"), "", Topic.SUPPLY, ELECTRICITY, link="e_estimated"),
        Asked(_("Is the yearly gas an estimate?"), "", Topic.SUPPLY, GAS, link="g_estimated"),
    ] = Field(False, description="The verdict is then tried at other uses")

    bands: Annotated[
        tuple[float, ...] | None,
        values.BANDS,
        Asked(
            _("Use in bands F1, F2 and F3"),
            _("Three figures, in kWh or percent, with spaces between. On the bill: “consumi per fascia”."),
            Topic.HABITS,
            ELECTRICITY,
        ),
    ] = None
    monthly: Annotated[
        Months | None,
        values.MONTHLY,
        Asked(_("Electricity month by month"), _OR_BY_BAND, Topic.HABITS, ELECTRICITY, link="kwh_monthly"),
        Asked(_("Gas month by month"), _MONTH_BY_MONTH, Topic.HABITS, GAS, link="smc_monthly"),
    ] = None
    profile: Annotated[
        Profile,
        one_of(
            {Profile.TYPICAL: _("Like the average home"), Profile.FLAT: _("Evenly, as the regulator assumes")}
        ),
        Asked(_("When you use electricity"), "", Topic.HABITS, ELECTRICITY),
    ] = Profile.TYPICAL

    name: Annotated[
        str | None,
        NAME,
        Asked(_("Name of the building"), _("It heads the page for the owners' meeting."), Topic.CONDOMINIUM),
    ] = Field(None, description="Of the supply or the building. It changes no total")
    customer: Annotated[
        Customer,
        one_of({Customer.HOUSEHOLD: _("A home"), Customer.CONDOMINIUM: _("A condominium")}),
        Asked(
            _("Who the electricity is for"),
            topic=Topic.CONDOMINIUM,
            supply=ELECTRICITY,
            link="e_customer",
            menu={Customer.CONDOMINIUM: _("A condominium's common parts")},
        ),
        Asked(_("Who the gas is for"), "", Topic.CONDOMINIUM, GAS),
    ] = Customer.HOUSEHOLD
    wholly_residential: Annotated[
        bool,
        flag(no=_("No, shops or offices too")),
        Asked(
            _("Does the building hold only homes?"),
            _("This decides the rate of VAT."),
            Topic.CONDOMINIUM,
            ELECTRICITY,
        ),
    ] = Field(True, description="Decides the VAT on a condominium's electricity")
    dwellings: Annotated[
        int,
        number(quantities.DWELLINGS, "It changes no total"),
        Asked(_("Dwellings with no gas supply of their own"), _FOR_EACH, Topic.CONDOMINIUM, GAS),
    ] = 1
    shared_by: Annotated[
        int | None,
        number(quantities.SHARED_BY, "Dwellings that share the bill"),
        Asked(
            _("Dwellings that share the electricity bill"),
            _FOR_EACH,
            Topic.CONDOMINIUM,
            ELECTRICITY,
            link="e_shared_by",
        ),
        Asked(
            _("Dwellings that share the gas bill"),
            _("Only if it differs from the number above."),
            Topic.CONDOMINIUM,
            GAS,
        ),
    ] = None

    climate_zone: Annotated[
        str | None,
        one_of("ABCDEF"),
        Asked(_("Climate zone"), "", Topic.GAS_MEASURE, GAS, unset=_("That of the municipality")),
    ] = None
    meter_class: Annotated[
        MeterClass,
        one_of(
            {
                MeterClass.SMALL: _("Up to G6 (homes)"),
                MeterClass.MEDIUM: "G10–G40",
                MeterClass.LARGE: _("G65 or larger"),
            }
        ),
        Asked(_("Gas meter size"), _("On the bill: “classe del misuratore”."), Topic.GAS_MEASURE, GAS),
    ] = MeterClass.SMALL
    pcs: Annotated[
        float,
        number(quantities.PCS),
        Asked(
            _("Calorific value"),
            _("On the bill: “potere calorifico superiore” or “PCS”."),
            Topic.GAS_MEASURE,
            GAS,
        ),
    ] = STANDARD_PCS
    c: Annotated[
        float,
        number(quantities.COEFFICIENT_C),
        Asked(
            _("Coefficient C"),
            _(
                "Only if you entered cubic metres read from the meter, not Smc. On the bill: “coefficiente C”."
            ),
            Topic.GAS_MEASURE,
            GAS,
        ),
    ] = 1

    index: Annotated[
        dict[str, tuple[float, ...]],
        values.INDEX_VALUES,
        Asked(_("My own PUN"), _ONE_OR_TWELVE, Topic.OWN_INDEX, ELECTRICITY, link="pun", key="PUN"),
        *_PUN_BY_BAND,
        Asked(_("My own PSV"), _ONE_OR_TWELVE, Topic.OWN_INDEX, GAS, link="psv", key="PSV"),
    ] = {}

    months: Annotated[int, one_of(PERIODS), Asked(_("Period to compare"), topic=Topic.PERIOD)] = 12
    as_of: Annotated[
        date | None,
        DAY,
        Asked(
            _("Date of the comparison"),
            _("Such as 31/12/2026; today, if empty. Supply starts the month after."),
            Topic.PERIOD,
        ),
    ] = None

    # The household's form has no place for the rest: other forms and the pages set them.
    meter_profile: Annotated[
        Measured | None,
        Reader(Measured.from_text, {"type": "string"}),
        Asked(_("Meter data"), link="{s}_meter"),
    ] = None
    picks: Annotated[_Names, Asked(_("Offers picked to compare"), link="{s}_pick", widget="checkboxes")] = (
        Field([], max_length=MOST_PICKS, description="Imported offers to study beside the rest")
    )
    qualifies_for: Annotated[
        _Names, Asked(_("Reserved offers that you qualify for"), link="{s}_qualifies", widget="checkboxes")
    ] = Field([], max_length=MOST_LISTED, description="Ids of reserved offers")
    own_offers: list[OwnOffer] = Field([], max_length=MOST_OWN_OFFERS)
    current: CurrentOffer | None = None
    filters: MarketFilters = MarketFilters()

    # What these may hold depends on the built-in offers, so the forms take their words from those.
    conditions: _Names = Field([], max_length=MOST_LISTED)
    options: dict[str, dict[str, Any]] = Field({}, max_length=MOST_LISTED)
    offers: _Names | None = Field(None, max_length=MOST_LISTED)

    # How much of the answer to write out. A page has its own paging.
    limit: Annotated[int, number(quantities.LIMIT)] = 20
    offset: Annotated[int, number(quantities.OFFSET)] = 0
