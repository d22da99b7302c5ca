"""A working copy of the figures. It says what would change, and what deserves a second look."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from datetime import date

from django.utils.translation import gettext as _

from comparator.language import number
from comparator.models import Batch, IndexValue, Rate
from comparator.store.batches import Change, change_of
from comparator.store.discarding import was_kept_against
from comparator.store.origins import Figure, Origin, stated_origin, stored_origin
from offers.market import indices, limits, rates
from offers.market._lasting import UNTIL_CHANGED, is_lasting
from offers.market._slips import differ_by_rounding, needs_a_second_look
from offers.market.indices import PUN_SERIES, Status
from offers.market.rate_names import rate_names
from offers.market.snapshot import commodity_of_rate
from offers.months import add_months

IndexKey = tuple[str, date, Status]
# GME gives the PUN to five decimals, the portal to six.
_SAME_PUN = 5.1e-6


class Draft:
    def __init__(self) -> None:
        plain = (value.plain() for value in IndexValue.objects.all())
        self._stored_values = {(value.series, value.month, value.status): value for value in plain}
        self._stored_rates = {(rate.name, rate.valid_from): rate.plain() for rate in Rate.objects.all()}
        self._values = dict(self._stored_values)
        self._rates: dict[str, dict[date, rates.Rate]] = defaultdict(dict)  # by name and first day
        for (name, start), rate in self._stored_rates.items():
            self._rates[name][start] = rate
        self._typed: set[IndexKey] = set()
        self._doubts: list[str] = []
        self.remarks: list[str] = []
        self.other_changes: list[Change] = []

    def doubt(self, message: str) -> None:
        self._doubts.append(message)

    def set_index(self, new: indices.IndexValue, *, typed: bool) -> None:
        key = (new.series, new.month, new.status)
        old, tolerance = self._values.get(key), _SAME_PUN if new.series in PUN_SERIES else 1e-9
        if old and abs(old.value - new.value) <= tolerance and old.forecast_on == new.forecast_on:
            return
        if old and not typed and old.status is Status.PUBLISHED:
            if self._keeps(_name(key), [old], new.value):
                return
            self._protect_correction(_name(key), old, new.value)
        if old and old.forecast_on and new.forecast_on and new.forecast_on < old.forecast_on:
            self.doubt(_("%(what)s: this forecast is older than the one in use.") % {"what": _name(key)})
        self._values[key] = new
        if typed:
            self._typed.add(key)

    def remove_index(self, key: IndexKey) -> None:
        if self._values.pop(key, None):
            self.doubt(_("%(what)s would be deleted.") % {"what": _name(key)})

    def _keeps(self, what: str, stored: Sequence[Figure], value: float) -> bool:
        """Whether an administrator has already seen this value, and chose to keep a typed one."""
        kept = next((old for old in stored if was_kept_against(old, value)), None)
        if kept:
            message = _("%(what)s stays at %(kept)s, which was preferred to this file's %(value)s.")
            self.remarks.append(message % {"what": what, "kept": number(kept.value), "value": number(value)})
        return kept is not None

    def _protect_correction(self, what: str, old: Figure, value: float) -> None:
        """Asks for confirmation if an administrator typed `old`: a daily download must not quietly undo that."""
        if not differ_by_rounding(old.value, value) and stored_origin(old) is Origin.TYPED:
            self.doubt(
                _("%(what)s would replace %(value)s, which was entered by hand.")
                % {"what": what, "value": number(old.value)}
            )

    def set_quarters_rate(self, new: rates.Rate, today: date, *, typed: bool = True) -> None:
        """As `set_rate`. A tax goes on past its quarter, unless that is over or a later change is stored."""
        periods = self._periods(new.name)
        is_latest = today < new.valid_until and all(one.valid_from < new.valid_until for one in periods)
        if is_lasting(new.name) and is_latest and not _already_says(_overlapping(periods, new), new):
            new = replace(new, valid_until=UNTIL_CHANGED)
        self.set_rate(new, typed=typed)

    def set_listed_rate(self, new: rates.Rate, file_names: str) -> None:
        """As `set_rate`, for a row of an export. A changed value that still names the old source was typed."""
        if new.name not in rate_names() and not self._rates[new.name]:
            self.doubt(
                f"{new.name}: " + _("No rate has this name yet: only a plugin that names it would use it.")
            )
        old = self._stored_rates.get((new.name, new.valid_from))
        if old and old.value != new.value and old.source == new.source:
            self.set_rate(replace(new, source=file_names[:300], confidence="one-source"))
        else:
            self.set_rate(new, typed=stated_origin(new) is Origin.TYPED)

    def set_rate(self, new: rates.Rate, *, typed: bool = True) -> None:
        """Puts a rate in the draft, and cuts back the periods that it overlaps."""
        periods = self._periods(new.name)
        overlapping = _overlapping(periods, new)
        if _already_says(overlapping, new) or (not typed and self._keeps(new.name, overlapping, new.value)):
            return
        before = next((rate for rate in reversed(periods) if rate.valid_from <= new.valid_from), None)
        if before and needs_a_second_look(new, before.value, typed=typed):
            self.doubt(describe_jump(new.name, new.value, before.value))
        for old in overlapping:
            if not typed:
                self._protect_correction(new.name, old, new.value)
            del self._rates[old.name][old.valid_from]
            for part in (replace(old, valid_until=new.valid_from), replace(old, valid_from=new.valid_until)):
                if part.valid_from < part.valid_until:
                    self._rates[part.name][part.valid_from] = part
        self._rates[new.name][new.valid_from] = new

    def _periods(self, name: str) -> list[rates.Rate]:
        return sorted(self._rates[name].values(), key=lambda rate: rate.valid_from)

    def batch(self, title: str) -> Batch:
        changed = [
            key
            for key in sorted({*self._stored_values, *self._values})
            if self._stored_values.get(key) != self._values.get(key)
        ]
        changes = [
            change_of(_index_row(self._stored_values.get(k)), _index_row(self._values.get(k)))
            for k in changed
        ]
        drafted = {(name, start): rate for name, own in self._rates.items() for start, rate in own.items()}
        for key in sorted({*self._stored_rates, *drafted}):
            if (before := self._stored_rates.get(key)) != (after := drafted.get(key)):
                changes.append(change_of(_rate_row(before), _rate_row(after)))
        doubts = [
            *self._doubts,
            *(doubt for key in changed if key in self._values for doubt in self._index_doubts(key)),
        ]
        return Batch(
            title=title[:300],
            changes=changes + self.other_changes,
            remarks=list(dict.fromkeys(self.remarks)),
            doubts=list(dict.fromkeys(doubts)),
        )

    def _index_doubts(self, key: IndexKey) -> Iterator[str]:
        (series, month, status), value = key, self._values[key].value
        if limits.is_unusual(series, value):
            message = _("%(what)s: %(value)s %(unit)s is far from any price seen since 2020.")
            yield message % {"what": _name(key), "value": number(value), "unit": indices.unit_of(series)}
        old = self._stored_values.get(key)
        share = limits.CORRECTION if status is Status.PUBLISHED else limits.JUMP
        if old and limits.is_jump(series, value, old.value, share):
            yield describe_jump(_name(key), value, old.value)
        if key not in self._typed:
            return  # official prices did jump, as in 2022
        last = add_months(month, -1)
        previous = self._values.get((series, last, Status.PUBLISHED)) or self._values.get(
            (series, last, Status.FORECAST)
        )
        if not old and previous and limits.is_jump(series, value, previous.value):
            yield describe_jump(_name(key), value, previous.value)
        if series in PUN_SERIES:
            single, *bands = (self._values.get((name, month, status)) for name in PUN_SERIES)
            # A band that is older than the single rate is not used: it is estimated instead.
            known = [
                band.value for band in bands if band and single and band.forecast_on == single.forecast_on
            ]
            if single and len(known) == len(bands) and not min(known) <= single.value <= max(known):
                message = _("%(month)s: the single-rate PUN is outside the range of its three bands.")
                yield message % {"month": f"{month:%Y-%m}"}


def _overlapping(periods: list[rates.Rate], new: rates.Rate) -> list[rates.Rate]:
    return [one for one in periods if one.valid_from < new.valid_until and one.valid_until > new.valid_from]


def _already_says(periods: list[rates.Rate], new: rates.Rate) -> bool:
    reached = new.valid_from
    for period in periods:
        confirms = period.confidence == rates.ASSUMED != new.confidence
        if period.valid_from > reached or period.value != new.value or confirms:
            return False
        reached = period.valid_until
    return reached >= new.valid_until


def _name(key: IndexKey) -> str:
    return f"{key[0]} {key[1]:%Y-%m}"


def describe_jump(what: str, value: float, before: float) -> str:
    message = _("%(what)s jumps from %(before)s to %(value)s.")
    return message % {"what": what, "before": number(before), "value": number(value)}


def _index_row(value: indices.IndexValue | None) -> IndexValue | None:
    return IndexValue(**asdict(value)) if value else None


def _rate_row(rate: rates.Rate | None) -> Rate | None:
    return Rate(commodity=commodity_of_rate(rate.name), **asdict(rate)) if rate else None
