"""The use case: what each offer would cost one household, cheapest first."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from offers.market.snapshot import Market
from offers.months import add_months, months_between
from offers.pricing.assumptions import household_notes
from offers.pricing.bill import Bill, itemise
from offers.pricing.charges import Group, Measure
from offers.pricing.contracts import Contract, Lineup
from offers.pricing.engine import Costs, Item
from offers.pricing.offer import Offer
from offers.pricing.options import Choice
from offers.pricing.provenance import Provenance, missing_values, provenance_of
from offers.pricing.regulated import gas_area
from offers.pricing.rounding import to_euros
from offers.pricing.setting import Setting
from offers.supply.household import Commodity, Household
from offers.text import Note, Text

DOUBTFUL_SHARE_OF_INDEX = 0.5
_DOUBTFUL = Text(
    "Its energy costs less than half the wholesale price. Check the figure: is it only the mark-up on an index?",
    "L'energia costa meno di metà del prezzo all'ingrosso. Controlla: è solo la maggiorazione su un indice?",
)


@dataclass(frozen=True)
class Current:
    """The offer that the household is on now."""

    offer_id: str
    months_run: int | None = None  # by the start of the period; None: not known
    exit_fee: float = 0


@dataclass(frozen=True, eq=False)
class Estimate:
    asked: Contract  # with the options still open
    contract: Contract  # with the options as priced
    bill: Bill
    closed_because: Text | None
    barred_because: tuple[Text, ...]
    is_current: bool
    doubt: Text | None
    alternatives: tuple[tuple[Choice, float], ...]
    notes: tuple[Note, ...]

    @property
    def offer(self) -> Offer:
        return self.contract.offer

    @property
    def total(self) -> float:
        return self.bill.total

    @property
    def open(self) -> bool:
        return self.closed_because is None

    @property
    def eligible(self) -> bool:
        return not self.barred_because

    @property
    def obstacles(self) -> tuple[Text, ...]:
        return (self.closed_because, *self.barred_because) if self.closed_because else self.barred_because

    @property
    def can_be_signed(self) -> bool:
        return self.open and self.eligible and not self.is_current


@dataclass(frozen=True, eq=False)
class Comparison:
    setting: Setting
    offers: tuple[Offer, ...]  # in the order given
    estimates: tuple[Estimate, ...]
    not_priced: tuple[tuple[Offer, Text], ...]
    current: Current | None
    provenance: Provenance
    notes: tuple[Note, ...]

    @property
    def household(self) -> Household:
        return self.setting.household


def compare(
    household: Household,
    market: Market,
    offers: Sequence[Offer],
    *,
    options: Mapping[str, Choice] | None = None,
    index: Mapping[str, Sequence[float]] | None = None,
    current: Current | None = None,
) -> Comparison:
    """Offers for the other commodity are passed over. `index` gives twelve values a series, January first."""
    if household.commodity is Commodity.GAS:
        gas_area(household)  # refuses a missing place before its climate is needed
    setting = Setting.of(household, market, index)
    contracts = [
        Contract(offer, (options or {}).get(offer.id, {}), _months_run(offer, current, household))
        for offer in offers
        if offer.commodity is household.commodity
    ]
    lineup = Lineup(contracts, household)
    costs = Costs(lineup.table, setting)
    estimates, not_priced, used = [], [], []
    for asked, rows, row in zip(contracts, lineup.rows, lineup.cheapest_rows(costs), strict=True):
        offer, contract, items = asked.offer, lineup.variants[row], costs.items(row)
        if np.isnan(costs.totals[row]):
            not_priced.append((offer, missing_values(items, setting)))
            continue
        used += items
        is_current = current is not None and current.offer_id == offer.id
        doubt = _DOUBTFUL if _is_too_cheap(items, setting) else None
        others = [other for other in rows if other != row and not np.isnan(costs.totals[other])]
        estimates.append(
            Estimate(
                asked=asked,
                contract=contract,
                bill=itemise(costs, row),
                closed_because=offer.closed_because(household.as_of),
                barred_because=offer.barred_because(household),
                is_current=is_current,
                doubt=doubt,
                alternatives=tuple((lineup.variants[r].choice, to_euros(costs.totals[r])) for r in others),
                notes=(
                    *([Note(doubt, warning=True)] if doubt else []),
                    *_term_notes(contract, household, current if is_current else None),
                    *offer.notes(household, contract.choice),
                    *_unknown_index_notes(items, setting),
                ),
            )
        )
    estimates.sort(key=lambda estimate: (estimate.total, estimate.offer.id))
    provenance = provenance_of(used, setting)
    notes = (*provenance.notes(), *household_notes(setting))
    listed = tuple(contract.offer for contract in contracts)
    return Comparison(setting, listed, tuple(estimates), tuple(not_priced), current, provenance, notes)


def _months_run(offer: Offer, current: Current | None, household: Household) -> int:
    if current is None or current.offer_id != offer.id:
        return 0
    if current.months_run is not None:
        return current.months_run
    # Whoever holds a closed offer has had it at least since it closed.
    return max(0, months_between(offer.closes_on, household.start) - 1) if offer.closes_on else 0


def _term_notes(contract: Contract, household: Household, current: Current | None) -> Iterator[Note]:
    if current and current.months_run is None and contract.offer.closes_on:
        assumed = Text(
            "We assume that your contract has run {months} months, as if signed on the last possible day.",
            "Ipotizziamo che il tuo contratto duri da {months} mesi, come se firmato l'ultimo giorno utile.",
        )
        yield Note(assumed.format(months=contract.months_run), warning=True)
    left = contract.months_left
    if left is None:
        return
    if left:
        ending = Text(
            "Its terms hold to the end of {last:month}.", "Le condizioni valgono fino a tutto {last:month}."
        )
    else:
        ending = Text("Its first terms have already ended.", "Le condizioni iniziali sono già scadute.")
    ending = ending.format(last=add_months(household.start, left - 1))
    both = Text.joined([ending, contract.offer.renewal])
    yield Note(both, warning=True) if left < household.months else Note(ending)


def _unknown_index_notes(items: list[Item], setting: Setting) -> Iterator[Note]:
    unknown = Text(
        "Its price also follows the cost of green certificates ({series}). Where we have no value we count zero.",
        "Il prezzo segue anche il costo dei certificati verdi ({series}). Dove manca il valore contiamo zero.",
    )
    for item in items:
        index, months = item.charge.basis.index, item.evaluated.active[item.basis]
        if (
            index
            and index.zero_if_unknown
            and np.isnan(setting.series(index.series, index.lag)[months]).any()
        ):
            yield Note(unknown.format(series=index.series), warning=True)


def _is_too_cheap(items: list[Item], setting: Setting) -> bool:
    """Whether the supplier's own price per unit is far below what the energy costs it."""
    own = [item for item in items if item.charge.group is Group.SALES]
    on_use = [item for item in own if item.charge.basis.measure is Measure.ENERGY]
    if any(item.charge.basis.index for item in on_use):
        return False
    wholesale = setting.series(setting.household.commodity.index_name) @ setting.consumption.monthly
    paid = sum(item.amount(item.evaluated.net) for item in on_use)
    return bool(paid < DOUBTFUL_SHARE_OF_INDEX * wholesale)
