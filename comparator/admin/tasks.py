"""What an administrator has to do now: at most one task each for downloads, the forecast and rates."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum, auto

from django.conf import settings
from django.urls import reverse
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from comparator.admin import to_type
from comparator.admin.freshness import SeriesState, months_in_words
from comparator.admin.quarter import TAXES, TO_TYPE
from comparator.models import ActiveFile, Batch, SiteSettings, SyncRun
from comparator.store.batches import PREVIEW_LIFE, still_applies
from comparator.store.daily import EVERY
from offers.market._shelf_life import quarter_served
from offers.market.rate_names import missing_required, rate_set_of
from offers.market.rates import Rates
from offers.months import add_months, quarter_name, quarter_of
from offers.pricing.assumptions import MARKET_SHELF_LIFE

_PORTAL_DELAY = timedelta(days=7)  # allowed for a new quarter's rates to reach the portal's files
_INDEX_DELAY_MONTHS = 2  # the portal's history may lack the last two months
_MOST_UNCOVERED_MONTHS = 3  # four quarters, entered as the first begins, leave three by its end


class Kind(Enum):
    SWITCH_ON = auto()
    CONFIRM = auto()
    DOWNLOAD = auto()
    INDEX = auto()
    CONTACT = auto()
    FORECAST = auto()
    MISSING_RATES = auto()
    TYPE_RATES = auto()
    CHECK_TAXES = auto()


@dataclass(frozen=True)
class Task:
    kind: Kind
    text: str
    link: str


class Upkeep:
    """The state of the figures on one day, as tasks and as a verdict."""

    def __init__(self, today: date, series: list[SeriesState], files: list[ActiveFile]) -> None:
        self.today, self.site = today, SiteSettings.current()
        self._indices = [state for state in series if state.series in ("PUN", "PSV")]
        self._offers_are_old = not files or any(
            today - file.published_on > MARKET_SHELF_LIFE for file in files
        )
        self._rates: Rates
        self._rates, names = to_type.stored_rates()
        self._missing = missing_required(self._rates, today)
        self._downloaded = list(filter(to_type.is_downloaded, names))
        self._typed = list(filter(to_type.is_typed, names))

    def tasks(self) -> list[Task]:
        # The forecast comes before the rates, since it is stored with each new protected price.
        firsts = (next(tasks, None) for tasks in (self._downloads(), self._forecast(), self._rate_tasks()))
        return sorted(filter(None, firsts), key=lambda task: task.kind is not Kind.MISSING_RATES)

    def faults(self) -> list[str]:
        """Why households' answers may be wrong today; empty if they are right."""
        causes = {
            _("some comparisons fail for want of a rate"): self._missing,
            _("the market's offers are missing or old"): self._offers_are_old,
            _("some rates are out of date or unchecked"): to_type.unsettled(
                self._rates, [*self._downloaded, *self._typed], self.today
            ),
            _("the price forecast is old"): any(
                state.forecast_is_old or _falls_short(state) for state in self._indices
            ),
        }
        return [cause for cause, found in causes.items() if found]

    def _downloads(self) -> Iterator[Task]:
        page = reverse("admin:sync")
        recent = Batch.objects.filter(
            state=Batch.State.PREVIEW, made_at__gt=timezone.now() - 2 * PREVIEW_LIFE
        )
        for batch in filter(still_applies, recent):
            link = reverse("admin:comparator_batch_change", args=[batch.pk])
            yield Task(
                Kind.CONFIRM, _("%(what)s: confirm or discard this import.") % {"what": batch.title}, link
            )
        late = to_type.unsettled(self._rates, self._downloaded, self.today)
        # `serve --sync` or a scheduled `soppesa sync` does as well as the switch.
        is_kept = SyncRun.objects.filter(succeeded=True, started_at__gt=timezone.now() - 2 * EVERY).exists()
        if not (self.site.daily_updates or is_kept) and (self._offers_are_old or late):
            yield Task(
                Kind.SWITCH_ON, _("Switch on daily updates: they bring the offers and most figures."), page
            )
        if self._offers_are_old:
            yield Task(
                Kind.DOWNLOAD, _("The market's offers are missing or over a week old. Download them."), page
            )
        if late and self.today - quarter_of(self.today) > _PORTAL_DELAY:
            message = _(
                "This quarter's rates have not come from the portal: %(names)s. Download or import them."
            )
            yield Task(Kind.DOWNLOAD, message % {"names": _some(late)}, page)
        for state in self._indices:
            if overdue := [m for m in state.missing if m < add_months(self.today, -_INDEX_DELAY_MONTHS)]:
                message = _("%(what)s: import or type the published values for %(months)s.")
                words = {"what": state.series, "months": months_in_words(overdue)}
                yield Task(Kind.INDEX, message % words, f"{reverse('admin:grid')}?series={state.series}")
        if settings.PUBLIC_HOSTS and not self.site.contact:
            link = reverse("admin:comparator_sitesettings_changelist")
            yield Task(Kind.CONTACT, _("This site is public: give its contact and privacy notice."), link)

    def _forecast(self) -> Iterator[Task]:
        quarter = quarter_of(self.today + to_type.NOTICE)
        if any(
            _falls_short(state)
            or state.forecast_will_be_old
            or quarter_served(state.forecast_on or date.min) < quarter
            for state in self._indices
        ):
            message = _("Enter a forecast of the PUN and the PSV for four quarters, from %(quarter)s.")
            yield Task(
                Kind.FORECAST,
                message % {"quarter": quarter_name(quarter_served(self.today))},
                reverse("admin:forecast"),
            )

    def _rate_tasks(self) -> Iterator[Task]:
        if self._missing:
            message = _(
                "Comparisons fail without %(names)s. Enter what is missing, or undo its deletion under "
                "“Imports and edits”."
            )
            link = _rates_page(rate_set_of(self._missing[0]), self.today)
            yield Task(Kind.MISSING_RATES, message % {"names": _some(self._missing)}, link)
        for day in (self.today, self.today + to_type.NOTICE):
            if due := to_type.unsettled(self._rates, self._typed, day):
                message = _("Enter the rates for %(quarter)s that no download brings: %(names)s.")
                words = {"quarter": quarter_name(quarter_of(day)), "names": _some(due)}
                yield Task(Kind.TYPE_RATES, message % words, _rates_page(TO_TYPE, day))
        if to_type.taxes_need_checking(self.site, self.today):
            yield Task(
                Kind.CHECK_TAXES, _("Once a year: do the taxes still hold?"), _rates_page(TAXES, self.today)
            )


def _falls_short(state: SeriesState) -> bool:
    return state.forecast_on is None or len(state.uncovered) > _MOST_UNCOVERED_MONTHS


def _some(names: list[str]) -> str:
    return Truncator(", ".join(names)).chars(120)


def _rates_page(which: str, day: date) -> str:
    return f"{reverse('admin:quarter')}?rates={which}&quarter={quarter_name(quarter_of(day))}"
