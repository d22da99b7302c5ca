"""The rates that no download brings: which are due, and who publishes each."""

from datetime import date, timedelta
from typing import Any

from django.utils.translation import gettext_lazy as _

from comparator.models import Rate, SiteSettings
from offers.market._lasting import is_lasting
from offers.market._protected_price import EXPECTED_PUN
from offers.market.rate_names import rate_names, rate_set_of
from offers.market.rates import ASSUMED, Rates
from offers.market.snapshot import shipped_rates
from offers.months import add_months, quarter_of

NOTICE = timedelta(days=4)  # ARERA publishes a quarter's rates in the last days of the one before
_QUARTERS_SEARCHED = 3  # from the present one, as far as the Rates page goes
_SET_YEARLY = ("bonus_", "power_rise_")

# By the start of a rate's name.
_PUBLISHERS: dict[tuple[str, ...], Any] = {
    ("pe_", "pd", "ppe"): _("arera.it, “Prezzi e tariffe”: the year's workbook, such as E2026-smt.xlsx"),
    ("ccr",): "arera.it/consumatori/valori-vulnerabilita-gas",
    ("excise/",): "adm.gov.it/portale/aliquote-accisa-nazionali",
    ("regional_surcharge/",): _(
        "The region's tax pages: “addizionale regionale all'accisa sul gas naturale”"
    ),
    ("tv_licence",): _("agenziaentrate.gov.it: “canone TV”"),
    ("bonus_",): _("arera.it: the year's “bonus sociali”"),
    ("power_",): _("arera.it: the tables of connection charges (TIC)"),
    ("export_fee_",): _("gse.it: the fees of the “ritiro dedicato”"),
}


def is_downloaded(name: str) -> bool:
    return name in rate_names() and rate_names()[name].on_portal


def publisher_of(name: str) -> str:
    """Where a rate is published; nothing for one that an administrator added."""
    if is_downloaded(name):
        return str(_("The Portale Offerte's parameter file"))
    return next((str(where) for starts, where in _PUBLISHERS.items() if name.startswith(starts)), "")


def is_typed(name: str) -> bool:
    """Whether totals need an administrator to keep this rate. The social bonus is in no total."""
    return not (is_downloaded(name) or name == EXPECTED_PUN or rate_set_of(name) == "social_bonus")


def end_of_period(name: str, quarter: date) -> date:
    """When a rate typed for this quarter runs out: with the quarter or, for one that is set yearly, with the year."""
    return date(quarter.year + 1, 1, 1) if name.startswith(_SET_YEARLY) else add_months(quarter, 3)


def stored_rates() -> tuple[Rates, list[str]]:
    """The stored rates, and every name that is stored or known."""
    rows = [row.plain() for row in Rate.objects.order_by("name")]
    names = dict.fromkeys((*rate_names(), *(rate.name for rate in rows)))
    return Rates(rows), [name for name in names if name != EXPECTED_PUN]


def unsettled(rates: Rates, names: list[str], day: date) -> list[str]:
    """Those of `names` that have no value on `day`, or only a copied one."""
    return [
        name
        for name in names
        if not (rate := rates.on(name, day)) or rate.valid_until <= day or rate.confidence == ASSUMED
    ]


def day_to_settle(quarter: date, today: date) -> date:
    """The day on which a quarter's rates are looked at: its first, or today once it has begun."""
    return today if quarter == quarter_of(today) else quarter


def first_missing_quarter(rates: Rates, names: list[str], today: date) -> date | None:
    quarters = (add_months(quarter_of(today), 3 * step) for step in range(_QUARTERS_SEARCHED))
    return next((start for start in quarters if unsettled(rates, names, day_to_settle(start, today))), None)


def taxes_need_checking(site: SiteSettings, today: date) -> bool:
    """Whether nobody has checked the taxes this year, here or for the release. Most change on 1 January."""
    shipped = max(rate.valid_from for rate in shipped_rates("gas") if is_lasting(rate.name))
    return max(site.taxes_checked_on or shipped, shipped).year < today.year
