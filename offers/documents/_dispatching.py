"""What a bill may have charged for dispatching, which its amount for energy holds and its price must not."""

from datetime import date

from offers.documents._supply.common_parts import is_for_common_parts
from offers.documents.weights import Weights
from offers.market._dispatching import dispatching_in
from offers.market.snapshot import Market
from offers.readers.pdf.said import Billed, ByBand, Role
from offers.supply.commodity import Commodity

# All in EUR/kWh, with capacity and losses.
_LEAST_WHOLE = 0.0135  # no month's since 2025 was lower, and none without capacity was as high
_MOST = 0.06  # a figure above this is a price that holds dispatching
_MOST_A_SELLERS_OWN = 0.027  # as seen on bills, in months when the regulated one was no higher
_LEAST_FLAT = 0.018  # a figure that holds all year is near the year's mean, of about 0.02
_SAME = 0.0005  # one seller's figures were this far from the regulated ones
_VARIES = 0.002  # from a month to the next, or with the hours of use
_COUNTED_TWICE = 1.7  # times the month's figure: several that add up to more repeat one another


def _regulated(bill: Billed, month: date, market: Market) -> float:
    """A month's dispatching, with the parts that we add to this supply's price."""
    if bill.commodity is Commodity.GAS:
        return 0
    for_other_uses = market.rates.value_on("rst", month) if is_for_common_parts(bill) else 0
    return dispatching_in(month, market.rates).total + for_other_uses


class BilledDispatching:
    """In EUR for a metered kWh, over the bill's months. Gas has none."""

    def __init__(self, bill: Billed, market: Market, weights: Weights, losses: float) -> None:
        """`losses` is what a net figure is multiplied by."""
        self.is_gas, self.losses = bill.commodity is Commodity.GAS, losses
        terms = [term for term in bill.box.terms if term.role is Role.DISPATCHING and term.source.value]
        means = [weights.mean(term.values) for term in terms]
        self.in_the_box, self.slack = sum(mean for mean, _ in means), sum(slack for _, slack in means)
        self.lacks_months = any(len(term.values) < len(weights.months) for term in terms)
        monthly: dict[date | None, ByBand] = {
            month: {"": _regulated(bill, month, market)} for month in weights.months
        }
        self.usual, self.usual_slack = weights.mean(monthly)
        # The box gives the regulated figure of just one of the months.
        self.is_one_months = self.lacks_months and any(
            abs(self.in_the_box * times - one[""]) <= _SAME
            for one in monthly.values()
            for times in (1, losses)
        )
        # As where the box gives a total and its parts, or each month under a label of its own.
        self.is_repeated = len(terms) > 1 and self.in_the_box * losses > max(
            _COUNTED_TWICE * self.usual, _MOST_A_SELLERS_OWN
        )
        on_use = bill.receipt.on_use
        # A quantity that holds the losses is charged at net prices.
        self.is_net = bool(on_use and on_use.quantity and bill.use and on_use.quantity > bill.use + 1)

    @property
    def is_stated(self) -> bool:
        """Whether the box's figure can be the whole of it."""
        return not self.is_repeated and _LEAST_WHOLE <= self.in_the_box * self.losses <= _MOST

    @property
    def is_complete(self) -> bool:
        """Whether `likeliest` is the month's regulated figure, so that no part of it can be missing."""
        return self.is_gas or abs(self.likeliest - self.usual) <= _SAME

    @property
    def likeliest(self) -> float:
        """The bill's own figure, or else that of its months."""
        if not self.is_stated or self.is_one_months:
            return self.usual
        gross = self.in_the_box * self.losses
        is_net = self.is_net or self.in_the_box < _LEAST_WHOLE or abs(gross - self.usual) <= _SAME
        return gross if is_net else self.in_the_box

    def stated(self) -> list[tuple[float, float]]:
        """The box's figure, as it stands and with losses added, each with how far off it may be."""
        if self.is_gas:
            return [(0, 0)]
        slack = self.slack + (_VARIES if self.lacks_months else 0)
        return [(self.in_the_box * times, slack) for times in (1, self.losses)] if self.in_the_box else []

    def is_exactly_the_months(self, rest: float, slack: float) -> bool:
        return abs(rest - self.usual) <= _SAME + slack

    def is_the_months(self, rest: float, slack: float) -> bool:
        """Whether `rest` is the regulated figure, and the box gives none of its own that is as high."""
        gives_less = (
            not self.is_stated or self.is_one_months or self.in_the_box * self.losses < self.usual - _VARIES
        )
        return not self.is_gas and gives_less and abs(rest - self.usual) <= _VARIES + slack + self.usual_slack

    def could_be(self, rest: float) -> bool:
        """Whether `rest` may be a seller's own figure that the box leaves out. Less would be a hidden discount."""
        is_a_peak = self.usual > _MOST_A_SELLERS_OWN  # as July is, which a seller's flat figure stays below
        low = _LEAST_FLAT if is_a_peak else self.usual - _VARIES
        high = max(self.usual + _VARIES, _MOST_A_SELLERS_OWN)
        return not (self.is_gas or self.is_stated) and low <= rest <= high
