"""Hera Sm4rt Casa Luce: a fixed price, halved for four hours of every day."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from offers.arrays import ratio
from offers.plugins._hera import RENEWAL_GO, RENEWAL_PRICE, RENEWAL_PUN, HeraElectricity, sends_hourly_data
from offers.pricing.charges import Charge, Group, once, per_unit, per_year
from offers.pricing.conditions import Condition, all_of
from offers.pricing.offer import PriceKind, term
from offers.pricing.options import Choice, Diagram, Finding, Lever, Option, Trial
from offers.supply._measured import WINDOW_HOURS
from offers.supply.calendar import Band, Window, calendar_positions, hour_counts
from offers.supply.household import Household, Meter
from offers.text import Note, Text

HERA_PRODUCT = Condition(
    "hera_product",
    Text(
        "I buy a listed Hera product with it (LED kit, e-bike, car charger…)",
        "Acquisto anche un prodotto Hera in elenco (kit LED, e-bike, ricarica…)",
    ),
)
PRESET_START = 18
# The sheet does not allow for a window across midnight.
WINDOWS = {start: Window(start, start + WINDOW_HOURS) for start in range(24 - WINDOW_HOURS + 1)}

_WINDOW_NAMES = {start: Text.verbatim(str(window)) for start, window in WINDOWS.items()}
_ENERGY = Text("Energy, with losses", "Energia, con perdite")
_HALF_PRICE = Text("Half price, {window}", "Metà prezzo, {window}")
_NO_WINDOW = Text("Discount for meters without hourly data", "Sconto per contatori senza dati orari")
_BONUS = Text("Bonus for a Hera product, part {part} of 2", "Bonus per un prodotto Hera, quota {part} di 2")


@dataclass(frozen=True, kw_only=True)
class Sm4rt(HeraElectricity):
    price: float = term(0.1790, Text("Price, net of losses", "Prezzo, al netto delle perdite"), "EUR/kWh")
    monthly_discount: float = term(2.92, _NO_WINDOW, "EUR/month")
    bonus: float = term(20.0, Text("Bonus for a Hera product", "Bonus per un prodotto Hera"), "EUR")
    renewal_price: float = term(0.1969, RENEWAL_PRICE, "EUR/kWh")
    renewal_pun: float = term(0.1590, RENEWAL_PUN, "EUR/kWh")
    renewal_go: float = term(0.00611, RENEWAL_GO, "EUR/kWh")

    def charges(self, household: Household, choice: Choice) -> Iterator[Charge]:
        until = self.terms_months
        yield per_unit(_ENERGY, self.price, losses=True, until=until)
        if sends_hourly_data(household):
            yield self._half_prices[choice["window_start"]]
        else:
            yield per_year(_NO_WINDOW, -self.monthly_discount * 12, Group.DISCOUNTS, until=until)
        yield from self._bonus_charges
        # The sheet's prose says the previous month's PUN; its formula's legend says the same month's.
        yield from self.renewal_charges(household, (Band.F1, Band.F23), lag=1, go_series="GO_GSE")
        yield from self.standing_charges()

    @cached_property
    def _half_prices(self) -> dict[int, Charge]:
        half, until = -self.price / 2, self.terms_months
        return {
            start: per_unit(
                _HALF_PRICE.format(window=window),
                half,
                Group.DISCOUNTS,
                hours=window,
                losses=True,
                until=until,
            )
            for start, window in WINDOWS.items()
        }

    @cached_property
    def _bonus_charges(self) -> list[Charge]:
        half, needs = -self.bonus / 2, all_of(HERA_PRODUCT)
        return [
            once(_BONUS.format(part=part), half, Group.DISCOUNTS, after=after, conditions=needs)
            for part, after in ((1, 1), (2, 3))  # as each of the first two two-month periods ends
        ]

    def options(self) -> tuple[Option, ...]:
        return (
            Option(
                "window_start",
                Text("Half-price hours", "Ore a metà prezzo"),
                _WINDOW_NAMES,
                applies=sends_hourly_data,
                explain=_explain_window,
            ),
            Option(
                "shift_percent",
                Text("Use you could move into those hours", "Consumi che potresti spostare in quelle ore"),
                limits=(0, 100),
                unit="%",
                default=10,
                applies=sends_hourly_data,
            ),
        )

    def notes(self, household: Household, choice: Choice) -> Iterator[Note]:
        if sends_hourly_data(household):
            one_window = Text(
                "You may move the half-price hours every day; we keep {window} throughout. The preset is {preset}.",
                "Puoi spostare ogni giorno le ore a metà prezzo; noi teniamo sempre {window}. Preimpostate: {preset}.",
            )
            yield Note(
                one_window.format(window=WINDOWS[choice["window_start"]], preset=WINDOWS[PRESET_START])
            )
        yield Note(Text("Bills come monthly, by e-mail only.", "Bolletta mensile, solo via e-mail."))


def _explain_window(trial: Trial) -> Lever:
    title = Text("What the half-price hours are worth", "Quanto valgono le ore a metà prezzo")
    if not sends_hourly_data(trial.household):
        return Lever("window", title, (_meter_worth(trial),))
    totals = {start: trial.total_if(window_start=start) for start in WINDOWS}
    best = min(totals, key=totals.__getitem__)
    best_text = Text(
        "Best hours for you, {window}: {total:eur}.", "Ore migliori per te, {window}: {total:eur}."
    )
    preset_text = Text("Preset hours, {window}: {total:eur}.", "Ore preimpostate, {window}: {total:eur}.")
    findings = (
        Finding("best_window", best_text.format(window=WINDOWS[best], total=totals[best]), totals[best]),
        Finding(
            "preset_window",
            preset_text.format(window=WINDOWS[PRESET_START], total=totals[PRESET_START]),
            totals[PRESET_START],
        ),
        _meter_worth(trial),
        _shift_worth(trial),
        *_hindsight(trial),
    )
    return Lever("window", title, findings, _daily_load(trial, best))


def _meter_worth(trial: Trial) -> Finding:
    hourly = trial.total_if(household=replace(trial.household, meter=Meter.HOURLY))
    worth = trial.total_if(household=replace(trial.household, meter=Meter.FIRST_GENERATION)) - hourly
    saves = Text(
        "On this offer a 2G meter that sends hourly data saves {amount:eur} against one that does not.",
        "Con questa offerta un contatore 2G che invia i dati orari fa risparmiare {amount:eur} rispetto agli altri.",
    )
    costs = Text(
        "On this offer a 2G meter that sends hourly data costs {amount:eur} more than one that does not.",
        "Con questa offerta un contatore 2G che invia i dati orari fa spendere {amount:eur} più degli altri.",
    )
    return Finding("meter_2g", (saves if worth >= 0 else costs).format(amount=abs(worth)), worth)


def _shift_worth(trial: Trial) -> Finding:
    window, percent = WINDOWS[trial.choice["window_start"]], trial.choice["shift_percent"]
    worth = trial.total - trial.total_if(consumption=trial.consumption.moved_into(window, percent / 100))
    saves = Text(
        "Moving {percent}% of your other use into {window} would save {amount:eur}.",
        "Spostando {percent:the}% degli altri consumi nelle ore {window} risparmieresti {amount:eur}.",
    )
    costs = Text(
        "Moving {percent}% of your other use into {window} would cost {amount:eur} more.",
        "Spostando {percent:the}% degli altri consumi nelle ore {window} spenderesti {amount:eur} in più.",
    )
    text = (saves if worth >= 0 else costs).format(percent=percent, window=window, amount=abs(worth))
    return Finding("shift", text, worth)


def _hindsight(trial: Trial) -> Iterator[Finding]:
    measured = trial.household.measured
    if measured is None or measured.best_window is None:
        return
    # Priced as if the use of each day's best hours had fallen in the chosen ones.
    window, use = WINDOWS[trial.choice["window_start"]], trial.consumption
    best = use.monthly * measured.best_window[calendar_positions(trial.household.period)]
    share = ratio(best - use.within(window), use.monthly - use.within(window)).clip(0, 1)
    share[trial.months_left :] = 0
    worth = trial.total - trial.total_if(consumption=use.moved_into(window, share))
    text = Text(
        "In hindsight, choosing the best hours afresh every day would have saved at most {amount:eur} more. "
        "Nobody can foresee each day that well.",
        "Col senno di poi, scegliendo ogni giorno le ore migliori avresti risparmiato al massimo altri {amount:eur}. "
        "Nessuno può prevedere così bene ogni giornata.",
    )
    yield Finding("hindsight", text.format(amount=worth), worth)


def _daily_load(trial: Trial, best: int) -> Diagram:
    assert trial.consumption.hourly is not None
    days = hour_counts(trial.household.period).sum(axis=(0, 1))
    return Diagram(
        axis=Text("Hour", "Ora"),
        labels=tuple(Text.verbatim(f"{hour:02}") for hour in range(24)),
        measure=Text("Your use on an average day (kWh)", "Il tuo consumo in un giorno medio (kWh)"),
        values=tuple((trial.consumption.hourly.sum(axis=(0, 1)) / days).tolist()),
        stretches=(
            (Text("Best hours", "Ore migliori"), range(best, best + WINDOW_HOURS)),
            (Text("Preset hours", "Ore preimpostate"), range(PRESET_START, PRESET_START + WINDOW_HOURS)),
        ),
    )


OFFERS = [
    Sm4rt(
        id="hera-sm4rt",
        name=Text.verbatim("Hera Sm4rt Casa Luce"),
        supplier="Hera Comm",
        kind=PriceKind.FIXED,
        source=Text(
            "Hera Comm's sheet V5, for sign-up to 30 January 2024",
            "Scheda Hera Comm V5, per sottoscrizioni fino al 30 gennaio 2024",
        ),
        closes_on=date(2024, 1, 30),
        terms_months=12,
        rewards=(HERA_PRODUCT,),
    )
]
