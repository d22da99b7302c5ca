"""What a comparison assumes about the household, in words."""

import math
from collections.abc import Iterator
from datetime import timedelta

from offers.pricing.catalogue import Ranking
from offers.pricing.setting import Setting
from offers.pricing.social_bonus import social_bonus_notes
from offers.pricing.thresholds import REDUCED_SMC
from offers.pricing.vat import vat_rule
from offers.supply.calendar import BANDS
from offers.supply.commodity import Commodity
from offers.supply.household import STANDARD_PCS, Customer, GasUse, Household, Profile
from offers.supply.places import GAS_AREAS, Place
from offers.text import Note, Text

LEAST_LIKELY_USE = {Commodity.ELECTRICITY: 100, Commodity.GAS: 20}
MARKET_SHELF_LIFE = timedelta(days=7)

_PARTLY_OLD = Text(
    "Part of our list of offers dates from {day}. Each offer shows the date of its own data.",
    "Una parte del nostro elenco risale {day:to}. Ogni offerta riporta la data dei suoi dati.",
)
_PERIOD = Text(
    "Supply runs from {first:month} to {last:month}. Totals include taxes and VAT.",
    "La fornitura va da {first:month} a {last:month}. I totali comprendono imposte e IVA.",
)
_LEFT_OUT = Text(
    "Not counted: the social bonus, deposits and municipal concession fees.",
    "Non sono conteggiati: bonus sociale, depositi cauzionali e canoni comunali di concessione.",
)
_TV_LICENCE = Text(
    "The TV licence ({amount:eur} a year) may be on your bill. It is no energy cost, so we leave it out.",
    "In bolletta può esserci il canone TV ({amount:eur} l'anno). Non è un costo dell'energia e non lo contiamo.",
)
_TYPICAL = Text(
    "Where you did not say, your use follows the hours and seasons of the average home with your power.",
    "Se non li hai indicati, orari e stagionalità dei consumi sono quelli medi per la tua potenza.",
)
_FLAT = Text(
    "Your use is spread evenly within each band and, unless you gave them, over the months.",
    "I consumi sono uniformi in ogni fascia e, se non li hai indicati, tra i mesi.",
)
_BAND_SPLIT = Text(
    "Use by band: F1 {F1:0}%, F2 {F2:0}%, F3 {F3:0}%.",
    "Consumi per fascia: F1 {F1:0}%, F2 {F2:0}%, F3 {F3:0}%.",
)
_COMMON_PARTS = Text(
    "A condominium's common parts pay the rates of a non-domestic supply, with VAT at {vat:0}%. Offers for homes "
    "do not apply to them, and those for other uses may not all be open to a condominium: ask the supplier.",
    "Le parti comuni di un condominio pagano le tariffe per altri usi, con IVA {vat:to}%. Le offerte per "
    "abitazioni non valgono, e non tutte quelle per altri usi sono aperte ai condomini: chiedi al venditore.",
)
_VAT_YEAR = Text(
    "As the Portale Offerte does, we give reduced VAT to the first {smc} Smc from the start of supply. The tax rule "
    "counts them by calendar year, which moves the saving to other months.",
    "Come il Portale Offerte, applichiamo l'IVA ridotta ai primi {smc} Smc dall'inizio della fornitura. La norma "
    "fiscale li conta per anno solare, e il risparmio cade in altri mesi.",
)
_LATER_LIST = Text(
    "Our list of offers dates from {listed}, after this comparison's date. Offers that closed in between are "
    "missing, so it ranks only part of the market of {day}.",
    "Il nostro elenco di offerte è {listed:of}, successivo alla data del confronto. Mancano le offerte chiuse nel "
    "frattempo, quindi la classifica copre solo una parte del mercato {day:of}.",
)
_UNCONFIRMED = Text(
    "We could not check our rule for {what} against any amount published by the regulator.",
    "Non abbiamo potuto verificare la regola per {what} su importi pubblicati dall'Autorità.",
)
_AREA = Text(
    "{place}: gas tariff area {area}, climate zone {zone}.",
    "{place}: ambito tariffario gas {area}, zona climatica {zone}.",
)
_CAPITAL = Text(
    "For {region} we use its capital, {name}. Your municipality may have another climate and other taxes.",
    "Per la regione {region} usiamo il capoluogo, {name}. Nel tuo comune clima e imposte possono variare.",
)
_ZONE_ASSUMED = Text(
    "We do not know this municipality's climate zone, so we use the commonest in its province.",
    "Non conosciamo la zona climatica di questo comune: usiamo la più diffusa nella provincia.",
)
_ZONE_A = Text(
    "Climate zone A uses the seasons of zone B.", "La zona climatica A usa le stagioni della zona B."
)
_EXCISE_UNKNOWN = Text(
    "We do not know whether this municipality has reduced excise, so we charge the ordinary one.",
    "Non sappiamo se questo comune ha l'accisa ridotta: applichiamo quella ordinaria.",
)
_CALABRIA = Text(
    "Sources disagree on Calabria's surcharge: we follow the Portale Offerte, others give up to 0.031 €/Smc.",
    "Le fonti discordano sull'addizionale della Calabria: seguiamo il Portale Offerte, altre danno fino a "
    "0,031 €/Smc.",
)
_SEASONS = {
    GasUse.HEATING: Text(
        "Your gas is spread over the months as the regulator does for heating.",
        "Il gas è ripartito tra i mesi come fa l'Autorità per il riscaldamento.",
    ),
    GasUse.COOKING: Text(
        "Your gas is spread over the months as the regulator does for cooking and hot water.",
        "Il gas è ripartito tra i mesi come fa l'Autorità per cottura e acqua calda.",
    ),
}
_NO_USE = Text(
    "With no use at all, only fixed charges remain.", "Con consumo zero restano solo le quote fisse."
)
_VERY_LITTLE = Text(
    "{annual:1} {unit} a year is very little. Check the figure and its unit.",
    "{annual:1} {unit} l'anno sono pochissimi. Controlla il valore e la sua unità.",
)


def household_notes(setting: Setting) -> Iterator[Note]:
    household = setting.household
    yield Note(_PERIOD.format(first=setting.period[0], last=setting.period[-1]))
    yield from unlikely_use_notes(household)
    yield from _gas_notes(household) if household.commodity is Commodity.GAS else _electricity_notes(setting)
    if unconfirmed := tuple(_unconfirmed_rules(household)):
        yield Note(_UNCONFIRMED.format(what=unconfirmed))
    yield from social_bonus_notes(setting)
    yield Note(_LEFT_OUT)


def unlikely_use_notes(household: Household) -> Iterator[Note]:
    if not household.annual:
        yield Note(_NO_USE, warning=True, pressing=True)
    elif household.annual < LEAST_LIKELY_USE[household.commodity]:
        little = _VERY_LITTLE.format(annual=household.annual, unit=household.commodity.unit)
        yield Note(little, warning=True, pressing=True)


def describe_place(place: Place, zone: str | None = None) -> Text:
    if place.gas_area is None:
        return Text("{place}: no gas tariffs known.", "{place}: tariffe gas non note.").format(
            place=place.label
        )
    return _AREA.format(place=place.label, area=GAS_AREAS[place.gas_area], zone=zone or place.climate_zone)


def _electricity_notes(setting: Setting) -> Iterator[Note]:
    household, use = setting.household, setting.consumption
    if household.is_common_parts:
        yield Note(_COMMON_PARTS.format(vat=100 * vat_rule(setting).standard))
    if household.measured is None:
        yield Note(_FLAT if household.profile is Profile.FLAT or household.is_common_parts else _TYPICAL)
    if whole := use.monthly.sum():
        yield Note(
            _BAND_SPLIT.format(**{band: float(100 * use.within(band).sum() / whole) for band in BANDS})
        )
    is_own_home = household.resident and not household.is_common_parts
    if is_own_home and not math.isnan(licence := setting.rate("tv_licence")):
        yield Note(_TV_LICENCE.format(amount=licence))


def _gas_notes(household: Household) -> Iterator[Note]:
    place = household.place
    assert place is not None
    yield Note(describe_place(place, household.zone))
    if place.stands_for_region:
        yield Note(_CAPITAL.format(region=place.region, name=place.name), warning=True)
    if place.climate_zone_assumed and not household.climate_zone:
        yield Note(_ZONE_ASSUMED, warning=True)
    if household.zone == "A":
        yield Note(_ZONE_A)
    if place.reduced_excise is None:
        yield Note(_EXCISE_UNKNOWN, warning=True)
    if place.region == "Calabria":
        yield Note(_CALABRIA, warning=True)
    if not household.monthly:
        yield Note(_SEASONS[household.use])
    if household.start.month != 1:
        yield Note(_VAT_YEAR.format(smc=REDUCED_SMC))


def _unconfirmed_rules(household: Household) -> Iterator[Text]:
    if household.customer is Customer.CONDOMINIUM:
        yield Text("condominiums", "i condomini")
    if household.commodity is Commodity.GAS and household.pcs != STANDARD_PCS:
        yield Text("the calorific value", "il potere calorifico")


def market_notes(ranking: Ranking, household: Household) -> Iterator[Note]:
    dates = ranking.catalogue.dates
    if ranking.catalogue._lacks:
        yield Note(ranking.catalogue._lacks, warning=True, pressing=True)
    if dates and household.as_of < dates[-1]:
        yield Note(_LATER_LIST.format(listed=dates[-1], day=household.as_of), warning=True, pressing=True)
    if dates and household.as_of - dates[0] > MARKET_SHELF_LIFE:
        old = Text(
            "Our list of offers dates from {day}. Newer ones are missing, and some may have been withdrawn.",
            "Il nostro elenco di offerte risale {day:to}. Mancano le più recenti e alcune potrebbero non esserci più.",
        )
        yield Note((old if len(dates) == 1 else _PARTLY_OLD).format(day=dates[0]), warning=True)
    if household.place is None or household.place.stands_for_region:
        local = Text(
            "Give your municipality to see offers that are sold only in some areas.",
            "Indica il tuo comune per vedere anche le offerte vendute solo in alcune zone.",
        )
        yield Note(local)
