"""The shape of a request. It validates each field alone, and is also the OpenAPI description."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import Annotated, Any, Literal

from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, Field, PlainValidator, ValidationInfo, WithJsonSchema

from comparator.compare import quantities, readers
from comparator.compare.errors import inside
from offers.changes.car import KWH_PER_100KM, Charging
from offers.changes.heat_pump import Emitter
from offers.changes.sun import USUAL_TILT, Facing
from offers.market.indices import PUN_SERIES
from offers.market.limits import index_quantity
from offers.numbers import Quantity, split_numbers
from offers.pricing.offer import PriceKind
from offers.pricing.plain import Prices
from offers.readers.bills import Months, read_months
from offers.supply.calendar import Band
from offers.supply.commodity import Commodity
from offers.supply.guess import APPLIANCES, Heating
from offers.supply.household import STANDARD_PCS, Customer, GasUse, Meter, MeterClass, Profile
from offers.supply.measured import Measured
from offers.supply.places import Place

MINE = "mine"  # the id of the current offer, where the household gave its figures
MOST_OWN_OFFERS = 6
MOST_PICKS = 6
MOST_LISTED = 100
CLIMATE_ZONES = tuple("ABCDEF")
INDEX_KEYS = {Commodity.ELECTRICITY: (*PUN_SERIES, "PUN_F23"), Commodity.GAS: ("PSV",)}
_NUMBER = {"type": ["number", "string"]}


class _Reader:
    """Marks a field with the function that reads it and with how OpenAPI describes it."""

    def __init__(self, read: Callable[..., Any], **described: Any) -> None:
        self.__get_pydantic_core_schema__ = PlainValidator(read).__get_pydantic_core_schema__
        self.__get_pydantic_json_schema__ = WithJsonSchema(described).__get_pydantic_json_schema__


def _number(quantity: Quantity, about: str = "") -> _Reader:
    def read(typed: Any) -> float:
        return int(quantity.read(typed)) if quantity.whole else quantity.read(typed)

    return _Reader(
        read, **_NUMBER, minimum=quantity.low, maximum=quantity.high, description=about or quantity.unit
    )


def _one_of(choices: Iterable[Any]) -> _Reader:
    return _Reader(readers.one_of(choices), enum=list(choices))


def _numbers(count: int) -> dict[str, Any]:
    return {"type": "array", "items": _NUMBER, "minItems": count, "maxItems": count}


def _commodity(info: ValidationInfo) -> Commodity:
    return Commodity(info.context["commodity"]) if info.context else Commodity.ELECTRICITY


def _annual(typed: Any, info: ValidationInfo) -> float:
    return quantities.use(_commodity(info)).read(typed)


def _monthly(typed: Any, info: ValidationInfo) -> Months:
    return read_months(typed, quantities.use(_commodity(info)))


def _bands(typed: Any) -> tuple[float, ...]:
    def bare(value: Any) -> Any:
        return value.casefold().replace("%", " ").replace("kwh", " ") if isinstance(value, str) else value

    values = [bare(value) for value in typed] if isinstance(typed, list) else bare(typed)
    weights = readers.numbers(values, quantities.BAND_WEIGHT, 3)
    if sum(weights) < 1e-6:
        raise ValueError(_("At least one band must be above zero."))
    return weights


def _index(typed: Any, info: ValidationInfo) -> dict[str, tuple[float, ...]]:
    if not isinstance(typed, dict):
        raise ValueError(_("Give an object of names and values."))
    commodity_of = {key: commodity for commodity, keys in INDEX_KEYS.items() for key in keys}
    given = {}
    for name, values in typed.items():
        key = readers.one_of(commodity_of)(name)
        level = index_quantity(key)
        several = isinstance(values, list) or (isinstance(values, str) and len(split_numbers(values)) > 3)
        with inside(key):
            given[key] = readers.numbers(values, level, 12) if several else (level.read(values),) * 12
    return {key: values for key, values in given.items() if commodity_of[key] is _commodity(info)}


def _own_index(typed: Any, info: ValidationInfo) -> str:
    return readers.one_of([_commodity(info).index_name])(typed)


def _prices(typed: Any, info: ValidationInfo) -> Prices:
    # A refused index is absent from `info.data`; the price is then given the benefit of the doubt.
    quantity = quantities.price(_commodity(info), is_spread=info.data.get("index", True) is not None)
    if not isinstance(typed, dict):
        return ((None, quantity.read(typed)),)
    if _commodity(info) is Commodity.GAS:
        raise ValueError(_("Gas has no time bands: give one price."))
    by_band = {str(band).upper(): price for band, price in typed.items()}
    if set(by_band) not in ({"F1", "F2", "F3"}, {"F1", "F23"}):
        raise ValueError(_("Give one price, or prices for F1, F2 and F3, or for F1 and F23."))
    prices = []
    for band in sorted(by_band):
        with inside(band):
            prices.append((Band(band), quantity.read(by_band[band])))
    return tuple(prices)


Flag = Annotated[bool, _Reader(readers.yes_or_no, type="boolean")]
Name = Annotated[str, _Reader(readers.words(80), type="string", minLength=1, maxLength=80)]
Day = Annotated[date, _Reader(readers.day, type="string", format="date")]
Month = Annotated[date, _Reader(readers.month, type="string", examples=["2027-06"])]
_WHOLE_OR_BY_BAND = {"items": {"anyOf": [_NUMBER, _numbers(3)]}}
_BY_BAND = {"type": "object", "additionalProperties": _NUMBER}
_INDEX = {"type": "object", "additionalProperties": {"anyOf": [_NUMBER, _numbers(12)]}}


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class OwnOffer(Strict):
    id: Name
    name: Name | None = None
    fee: Annotated[float, _number(quantities.FEE)]
    fee_per: Annotated[str, _one_of(("year", "month"))] = "year"
    index: Annotated[str, _Reader(_own_index, enum=["PUN", "PSV"])] | None = None
    price: Annotated[
        Prices, _Reader(_prices, anyOf=[_NUMBER, _BY_BAND], description="With `index`, the spread")
    ]
    bonus: Annotated[float, _number(quantities.SUM, "Once, before VAT")] = 0
    losses_included: Flag = True
    terms_end: Month | None = None
    terms_months: Annotated[int, _number(quantities.TERMS_MONTHS)] | None = None


class CurrentOffer(Strict):
    id: Name
    months_run: Annotated[int, _number(quantities.CONTRACT_MONTHS)] | None = None
    exit_fee: Annotated[float, _number(quantities.SUM)] = 0


class HomeToGuess(Strict):
    people: Annotated[int, _number(quantities.PEOPLE)]
    floor_area: Annotated[float, _number(quantities.FLOOR_AREA)] = 90
    heating: Annotated[Heating, _one_of(Heating)] = Heating.GAS
    appliances: list[Annotated[str, _one_of(APPLIANCES)]] = Field([], max_length=MOST_LISTED)


class MarketFilters(Strict):
    search: Name | None = None
    kind: Annotated[PriceKind, _one_of((PriceKind.FIXED, PriceKind.INDEXED))] | None = None
    min_months: Annotated[int, _number(quantities.TERMS_MONTHS)] | None = None
    green: Flag = False
    no_exit_fee: Flag = False
    no_conditions: Flag = False
    supplier: Name | None = None


class Supply(Strict):
    """Every field of a request but `commodity`."""

    annual: Annotated[float, _Reader(_annual, **_NUMBER, description="kWh or Smc a year")] | None = None
    monthly: Annotated[Months, _Reader(_monthly, **_numbers(12) | _WHOLE_OR_BY_BAND)] | None = None
    meter_profile: Annotated[Measured, _Reader(Measured.from_text, type="string")] | None = None
    guess: HomeToGuess | None = None
    use_is_estimated: Flag = Field(False, description="The verdict is then tried at other uses")
    place: Annotated[Place, _Reader(readers.place, type="string", examples=["Firenze"])] | None = None
    as_of: Day | None = None
    months: Annotated[int, _one_of((12, 24, 36))] = 12
    meter: Annotated[Meter, _one_of(Meter)] = Meter.HOURLY
    power_kw: Annotated[float, _number(quantities.POWER)] = 3
    resident: Flag = True
    profile: Annotated[Profile, _one_of(Profile)] = Profile.TYPICAL
    bands: Annotated[tuple[float, ...], _Reader(_bands, **_numbers(3))] | None = None
    customer: Annotated[Customer, _one_of(Customer)] = Customer.HOUSEHOLD
    dwellings: Annotated[int, _number(quantities.DWELLINGS, "It changes no total")] = 1
    shared_by: Annotated[int, _number(quantities.SHARED_BY, "Dwellings that share the bill")] | None = None
    wholly_residential: Flag = Field(True, description="Decides the VAT on a condominium's electricity")
    use: Annotated[GasUse, _one_of(GasUse)] = GasUse.HEATING
    climate_zone: Annotated[str, _one_of(CLIMATE_ZONES)] | None = None
    meter_class: Annotated[MeterClass, _one_of(MeterClass)] = MeterClass.SMALL
    pcs: Annotated[float, _number(quantities.PCS)] = STANDARD_PCS
    c: Annotated[float, _number(quantities.COEFFICIENT_C)] = 1
    conditions: list[Name] = Field([], max_length=MOST_LISTED)
    qualifies_for: list[Name] = Field([], max_length=MOST_LISTED, description="Ids of reserved offers")
    options: dict[str, dict[str, Any]] = Field({}, max_length=MOST_LISTED)
    index: Annotated[dict[str, tuple[float, ...]], _Reader(_index, **_INDEX)] = {}
    own_offers: list[OwnOffer] = Field([], max_length=MOST_OWN_OFFERS)
    current: CurrentOffer | None = None
    offers: list[Name] | None = Field(None, max_length=MOST_LISTED)
    picks: list[Name] = Field(
        [], max_length=MOST_PICKS, description="Imported offers to study beside the rest"
    )
    filters: MarketFilters = MarketFilters()
    limit: Annotated[int, _number(quantities.LIMIT)] = 20
    offset: Annotated[int, _number(quantities.OFFSET)] = 0


class SolarChange(Strict):
    kwp: Annotated[float, _number(quantities.PANELS)]
    facing: Annotated[Facing, _one_of(Facing)] = Facing.SOUTH
    tilt: Annotated[float, _number(quantities.TILT)] = USUAL_TILT


class BatteryChange(Strict):
    kwh: Annotated[float, _number(quantities.BATTERY, "Usable kWh")]


class CarChange(Strict):
    km: Annotated[float, _number(quantities.DISTANCE, "km a year")]
    home_share: Annotated[float, _number(quantities.SHARE, "The share charged at home")] = 0.8
    hours: Annotated[Charging, _one_of(Charging)] = Charging.NIGHT
    kwh_per_100km: Annotated[float, _number(quantities.CAR_USE)] = KWH_PER_100KM


class HeatPumpChange(Strict):
    emitter: Annotated[Emitter, _one_of(Emitter)] = Emitter.RADIATORS
    cop: Annotated[float, _number(quantities.COP, "Over the heating season")] | None = None
    hot_water: Flag = True


class HomeChanges(Strict):
    """With these, the rest of the answer describes the changed home."""

    solar: SolarChange | None = None
    battery: BatteryChange | None = None
    car: CarChange | None = None
    heat_pump: HeatPumpChange | None = None
    induction: Flag = False
    power_kw: Annotated[float, _number(quantities.POWER, "Left out: what is likely to be needed")] | None = (
        None
    )
    cost: Annotated[float, _number(quantities.QUOTE, "Your quote for it all, net of incentives")] | None = (
        None
    )


class OneSupply(Supply):
    commodity: Commodity
    changes: HomeChanges | None = None


class BothSupplies(Supply):
    """Fields at the top level hold for both supplies, unless a supply gives its own."""

    commodity: Literal["both"]
    electricity: Supply
    gas: Supply
    changes: HomeChanges | None = None
