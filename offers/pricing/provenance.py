"""Which rates and index values a comparison used, and how far they can be trusted."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import compress, groupby, product
from typing import Any

from offers.market._bands import EstimatedBand
from offers.market._lasting import end_of
from offers.market._shelf_life import is_outdated
from offers.market.indices import IndexValue, Status, forecast_is_old
from offers.market.limits import kind_of
from offers.market.rates import ASSUMED, Rate
from offers.months import add_months, months_between, months_from
from offers.pricing.engine import Costs, Item
from offers.pricing.setting import Setting
from offers.pricing.vat import vat_rate_names
from offers.supply.calendar import BANDS
from offers.text import Note, Text

_NAMES_SHOWN = 4


@dataclass(frozen=True)
class Provenance:
    as_of: date
    rates: tuple[Rate, ...]
    index_values: tuple[tuple[date, IndexValue], ...]  # the month priced, and the value used for it
    _still_current: frozenset[date] = frozenset()  # days of forecasts that their age alone does not outdate

    @property
    def out_of_date_from(self) -> date | None:
        return min((rate.valid_until for rate in self.rates if rate.valid_until <= self.as_of), default=None)

    @property
    def forecasts(self) -> list[tuple[date | None, Text]]:
        """The date and source of each forecast used."""
        used = (value for _, value in self.index_values if value.status is Status.FORECAST)
        return list(dict.fromkeys((value.forecast_on, describe_source(value.source)) for value in used))

    def notes(self) -> Iterator[Note]:
        yield from self._rate_notes()
        yield from self._index_notes()

    def _rate_notes(self) -> Iterator[Note]:
        expired = defaultdict(list)
        for rate in self.rates:
            if rate.valid_until <= self.as_of:
                expired[rate.valid_until].append(rate.name)
        for since, names in sorted(expired.items()):
            text = Text(
                "Regulated rates are out of date since {since} ({names}). We use their last values, "
                "so real bills may differ.",
                "Tariffe regolate non aggiornate {since:from} ({names}). Usiamo gli ultimi valori noti: le bollette "
                "reali possono differire.",
            )
            count = Text("{count} rates", "{count} voci").format(count=len(names))
            yield Note(
                text.format(since=since, names=count if len(names) > _NAMES_SHOWN else tuple(names)), True
            )
        if any(rate.confidence == ASSUMED for rate in self.rates):
            assumed = Text(
                "Some rates or taxes for this date are assumed from another period, not confirmed.",
                "Alcune tariffe o imposte per questa data sono riprese da un altro periodo, non confermate.",
            )
            yield Note(assumed, warning=True)
        if ends := [end for end in map(end_of, self.rates) if end and end > self.as_of]:
            held = Text(
                "Regulated rates and taxes are those of {day}, held for the whole period. "
                "They can change from {end}.",
                "Tariffe regolate e imposte sono quelle {day:of}, invariate per tutto il periodo. Possono cambiare "
                "{end:from}.",
            )
            yield Note(held.format(day=self.as_of, end=min(ends)))

    def _index_notes(self) -> Iterator[Note]:
        months: dict[tuple[str, str], set[date]] = defaultdict(set)
        for month, value in self.index_values:
            family = kind_of(value.series)
            months[family, value.status if value.month == month else "borrowed"].add(month)
            if isinstance(value, EstimatedBand):
                months[family, "estimated"].add(month)
        for (family, kind), used in months.items():
            if family != (single := family.partition(" ")[0]) and months.get((single, kind)) == used:
                continue  # the single rate's note says the same
            yield Note(_INDEX_NOTES[kind].format(series=family, months=month_ranges(used)))
        for made_on, source in self.forecasts:
            text = Text("Source of the forecast – {source}.", "Fonte della previsione – {source}.")
            yield Note(text.format(source=source))
            if made_on and made_on not in self._still_current and forecast_is_old(made_on, self.as_of):
                old = Text(
                    "The price forecast dates from {day} and is out of date.",
                    "La previsione dei prezzi risale {day:to} e non è aggiornata.",
                )
                yield Note(old.format(day=made_on), warning=True)


_INDEX_NOTES = {
    "published": Text("{series}, {months}: published values.", "{series}, {months}: valori pubblicati."),
    "forecast": Text(
        "{series}, {months}: a forecast, which can be far off.",
        "{series}, {months}: una previsione, con ampio margine di errore.",
    ),
    "estimated": Text(
        "{series}, {months}: estimated from the single-rate PUN, by each band's recent ratio to it.",
        "{series}, {months}: stimati dal PUN monorario, in base ai rapporti recenti tra le fasce.",
    ),
    "given": Text(
        "{series}, {months}: the values that you gave.", "{series}, {months}: i valori indicati da te."
    ),
    "borrowed": Text(
        "{series}, {months}: no forecast, so we carry the last known value forward.",
        "{series}, {months}: manca una previsione, quindi teniamo fermo l'ultimo valore noto.",
    ),
}
# The shipped files name their sources in English; what an administrator types is shown as typed.
_SOURCES_IN_ITALIAN = {
    "unofficial: inferred from Portale Offerte results of 2026-10-28 by the la-mia-bolletta project": (
        "non ufficiale, ricavata dai risultati del Portale Offerte del 28/10/2026 dal progetto la-mia-bolletta"
    ),
    "Portale Offerte index history": "indici storici del Portale Offerte",
    "Copied from the period before": "copiate dal periodo precedente",
    "GME monthly mean": "media mensile GME",
    "ARERA tables and Portale Offerte parameter files": "tabelle ARERA e parametri del Portale Offerte",
    "ARERA tables, read second hand": "tabelle ARERA, lette da fonti indirette",
    "ARERA's typical-customer price less the index": "prezzo ARERA del cliente tipo meno l'indice",
    "Fitted to ARERA's typical customer": "ricavate dalla spesa del cliente tipo ARERA",
    "Portale Offerte parameter file": "parametri del Portale Offerte",
    "mean of the quarter's three monthly values": "media dei tre valori mensili del trimestre",
    "Portale Offerte, as applied in October 2026": "Portale Offerte, come applicate a ottobre 2026",
    "The rate of October 2026, assumed for earlier dates": "valore di ottobre 2026, esteso alle date precedenti",
}


def describe_source(source: str) -> Text:
    """A source in both languages. A shipped one loses the details after its " | ", which are for administrators."""
    brief = source.partition(" | ")[0]
    return Text(brief, _SOURCES_IN_ITALIAN[brief]) if brief in _SOURCES_IN_ITALIAN else Text(source, source)


def month_ranges(months: Iterable[date]) -> tuple[Text, ...]:
    ordered = sorted(months)
    runs = groupby(enumerate(ordered), key=lambda pair: months_between(ordered[0], pair[1]) - pair[0])
    one, many = "{first:month}", "{first:month} – {last:month}"
    spans = [[month for _, month in run] for _, run in runs]
    return tuple(
        (Text(many, many) if len(span) > 1 else Text(one, one)).format(first=span[0], last=span[-1])
        for span in spans
    )


def _rate_names(items: Iterable[Item]) -> set[str]:
    bases = [item.charge.basis for item in items]
    return {basis.regulated for basis in bases if basis.regulated} | {
        "lambda" for basis in bases if basis.losses
    }


def _index_months(items: Iterable[Item], setting: Setting) -> set[tuple[str, date]]:
    wanted = set()
    for index, active in {(c.basis.index, tuple(sums.months)) for c, sums in items if c.basis.index}:
        series = [f"PUN_{band}" for band in BANDS] if index.hourly else [index.series]
        months = months_from(add_months(setting.period[0], -index.lag), len(active))
        wanted |= set(product(series, compress(months, active)))
    return wanted


def provenance_of(items: list[Item], setting: Setting) -> Provenance:
    as_of = setting.household.as_of
    names = _rate_names(items) | set(vat_rate_names(setting.household))
    values = {
        (month, value): None
        for series, month in sorted(_index_months(items, setting))
        for _, value in setting.curves.sources(series, month)
        if value
    }
    rates = tuple(rate for name in sorted(names) if (rate := setting.rates.on(name, as_of)))
    days = {value.forecast_on for _, value in values if value.forecast_on}
    current = frozenset(day for day in days if not _is_outdated(day, setting))
    return Provenance(as_of, rates, tuple(values), current)


def _is_outdated(made_on: date, setting: Setting) -> bool:
    household = setting.household
    return is_outdated(setting.curves.stored, household.commodity.index_name, made_on, household.as_of)


class LazyProvenance(Provenance):
    """Worked out when first read, which a page that shows only the answer never does."""

    def __init__(self, items: Callable[[], list[Item]], setting: Setting) -> None:
        vars(self).update(as_of=setting.household.as_of, _items=items, _setting=setting)

    def __getattr__(self, name: str) -> Any:
        if name not in ("rates", "index_values"):
            raise AttributeError(name)
        vars(self).update(vars(provenance_of(self._items(), self._setting)))
        return vars(self)[name]


def missing_values(items: list[Item], setting: Setting) -> Text:
    """Why an offer could not be priced."""
    needed = [
        item for item in items if not (item.charge.basis.index and item.charge.basis.index.zero_if_unknown)
    ]
    names = {name for name in _rate_names(items) if not setting.rates.on(name, setting.household.as_of)}
    for series, month in _index_months(needed, setting):
        if not all(value for _, value in setting.curves.sources(series, month)):
            names.add(series)
    reason = Text(
        "We have no value for {names} at that date.", "Non abbiamo un valore di {names} per quella data."
    )
    return reason.format(names=tuple(sorted(names)))


def staleness(costs: Costs, *, with_forecast: bool) -> Iterator[Text]:
    """In brief, and without the work of a whole provenance: what is out of date in every total."""
    setting, as_of = costs.setting, costs.setting.household.as_of
    rates = (setting.rates.on(name, as_of) for name in _rate_names(costs.regulated_items()))
    if ended := [rate.valid_until for rate in rates if rate and rate.valid_until <= as_of]:
        text = Text(
            "Our regulated rates are out of date since {day}.", "Tariffe regolate non aggiornate {day:from}."
        )
        yield text.format(day=min(ended))
    if with_forecast:
        _weight, last = setting.curves.sources(setting.household.commodity.index_name, setting.period[-1])[0]
        if last and last.forecast_on and _is_outdated(last.forecast_on, setting):
            text = Text("Our price forecast dates from {day}.", "La previsione dei prezzi è {day:of}.")
            yield text.format(day=last.forecast_on)
