"""The fixed price at which a new quote would tie with the household's own offer."""

import math
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from offers.advice.contest import Contest
from offers.months import add_months
from offers.pricing.engine import ChargeTable, Costs
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin, PriceKind
from offers.pricing.plain import PlainOffer
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.text import Text

MONTHLY_FEE = 10  # euros: a round figure, since a price cannot be judged without its fee

_NOW, _FROM = Text("With", "Con"), Text("From {start:month}, with", "Da {start:month}, con")
_BEATS = Text(
    "{opening} a fee of {fee} € a month, a fixed price under {price:3} €/{unit} before taxes beats {what}{best}.",
    "{opening} una quota fissa di {fee} € al mese, un prezzo fisso sotto {price:3} €/{unit}, imposte escluse, "
    "batte {what}{best}.",
)
_AND_THE_BEST = Text(
    "; only under {price:3} does it beat the best", "; solo sotto {price:3} batte la migliore"
)


@dataclass(frozen=True, eq=False)
class PriceToBeat:
    against: Estimate
    price: float  # a unit, before taxes, with losses
    monthly_fee: float = MONTHLY_FEE
    until: date | None = None  # the last month, if the current price ends early
    _best: float | None = None  # the lower price that also beats the best offer
    _start: date | None = None  # of the new supply, if later than the period's

    @property
    def text(self) -> Text:
        opening = _FROM.format(start=self._start) if self._start else _NOW
        best = (
            Text.verbatim("") if self._best is None else _AND_THE_BEST.format(price=_rounded_down(self._best))
        )
        return _BEATS.format(
            opening=opening,
            fee=self.monthly_fee,
            price=_rounded_down(self.price),
            unit=self.against.offer.commodity.unit,
            what=self._what,
            best=best,
        )

    @property
    def _what(self) -> Text:
        if not self.against.is_current:
            return Text("the cheapest here", "l'offerta più economica")
        if self._start:
            return Text("your renewal", "il tuo rinnovo")
        if self.until and not self.against.contract._knows_later_terms(self.against.costs.setting.household):
            carried_on = Text(
                "yours, even if it carried on after {until:month}",
                "la tua offerta, anche se prorogata oltre {until:month}",
            )
            return carried_on.format(until=self.until)
        return Text("yours", "la tua offerta")


def _rounded_down(price: float) -> float:
    """To the three decimals that a seller quotes, and never above the price that ties."""
    return math.floor(round(price * 1000, 6)) / 1000


def price_to_beat(contest: Contest) -> PriceToBeat | None:
    """The price that ties with the current offer, on the verdict's terms; without one, with the cheapest to sign."""
    held, months, household = contest.comparison.held, contest.known_months, contest.setting.household
    against = held if held and months != 0 else next(iter(contest.leaders(1)), None)
    if against is None:
        return None
    fee = contest.exit_fee if against is held else 0
    quotes = Costs(
        contest.comparison._joined(_quotes(household.commodity, household.customer)), contest.setting
    )
    if months and against is held and (ahead := _at_the_renewal(contest, against, quotes, months)):
        return ahead
    # A quote outlasts a price that ends early, so a tie over a few dear months alone would be a trap.
    overall = _tie(against, fee, quotes, household.months)
    while_known = _tie(against, fee, quotes, months) if months else overall
    if overall is None or while_known is None:
        return None
    price, best = min(overall, while_known), next(iter(contest.leaders(1)), None)
    to_beat_the_best = _tie(best, 0, quotes, household.months) if best and best is not against else None
    return PriceToBeat(
        against,
        price,
        until=against.last_month if months else None,
        _best=to_beat_the_best if to_beat_the_best and to_beat_the_best < _rounded_down(price) else None,
        _start=contest.comparison._later_start,
    )


def _at_the_renewal(contest: Contest, held: Estimate, quotes: Costs, months: int) -> PriceToBeat | None:
    """With no offer to plan for, the price that beats a typed renewal, if that is dearer than the present terms."""
    household = contest.setting.household
    later = held.contract._later_terms(household)
    if later is None or later.origin is not Origin.OWN or contest.leaders(1):
        return None
    now, then = _tie(held, 0, quotes, months), _tie(held, 0, quotes, household.months, after=months)
    if then is None or then <= (now or 0):
        return None
    return PriceToBeat(held, then, _start=add_months(household.start, months))


def _tie(against: Estimate, exit_fee: float, quotes: Costs, months: int, after: int = 0) -> float | None:
    target = against.costs.monthly(against.row)[after:months].sum() - exit_fee
    free, at_one = (quotes.monthly(row)[after:months].sum() for row in (0, 1))
    if not at_one - free > 1 or target <= free:
        return None
    decimals = math.ceil(math.log10((at_one - free) * 100 / 2))  # enough to tie within a cent
    return round(float((target - free) / (at_one - free)), decimals)


@lru_cache
def _quotes(commodity: Commodity, customer: Customer) -> ChargeTable:
    """A quote as the household would type it, at a price of 0 and of 1."""
    anyone, blank = (
        Household(commodity=commodity, customer=customer, as_of=date.min, annual=0),
        Text.verbatim(""),
    )
    quotes = (
        PlainOffer(
            id="",
            name=blank,
            supplier="",
            source=blank,
            commodity=commodity,
            kind=PriceKind.FIXED,
            fee=12 * MONTHLY_FEE,
            prices=((None, price),),
        )
        for price in (0, 1)
    )
    return ChargeTable([list(quote.charges(anyone, {})) for quote in quotes])
