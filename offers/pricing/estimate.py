"""One offer priced for one household. The bill and the notes are written only if someone reads them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from offers.months import add_months
from offers.pricing.bill import Bill, itemise
from offers.pricing.contracts import Contract, Lineup, Variants
from offers.pricing.engine import Costs, Item
from offers.pricing.offer import Offer
from offers.pricing.options import Choice
from offers.pricing.rounding import to_euros
from offers.pricing.setting import Setting
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Note, Text

_TOO_CHEAP = Text(
    "Its energy costs less than half the wholesale price, so part of the price may be missing.",
    "L'energia costa meno di metà del prezzo all'ingrosso: potrebbe mancare una parte del prezzo.",
)
_MONTHS_ASSUMED = Text(
    "Months that we assume your contract has run: {months}. Enter the real number for a surer result.",
    "Mesi di contratto già trascorsi, per nostra ipotesi: {months}. Indica il numero vero per un risultato più sicuro.",
)
_TERMS_HOLD = Text(
    "Its terms hold to the end of {last:month}.", "Le condizioni valgono fino a tutto {last:month}."
)
_TERMS_ENDED = Text("Its first terms have already ended.", "Le condizioni iniziali sono già scadute.")
_VAT_PER_DWELLING = Text(
    "We apply reduced VAT to 480 Smc a year for the whole contract. Older rulings grant them to each "
    "dwelling, which would save {saving:eur}: ask the supplier which it applies.",
    "Applichiamo l'IVA ridotta a 480 Smc l'anno per l'intero contratto. Vecchie risoluzioni li concedono a ogni "
    "abitazione, con un risparmio di {saving:eur}: chiedi al venditore quale regola applica.",
)
_UNKNOWN_GO = Text(
    "Its price also follows the cost of green certificates ({series}). Where we have no value we count zero.",
    "Il prezzo segue anche il costo dei certificati verdi ({series}). Dove manca il valore contiamo zero.",
)


@dataclass(frozen=True, eq=False)
class Estimate:
    asked: Contract  # with the options still open
    contract: Contract  # with the options as priced
    variants: Variants
    costs: Costs
    row: int
    is_current: bool = False
    months_run_assumed: bool = False
    alternatives: tuple[tuple[Choice, float], ...] = ()

    @property
    def offer(self) -> Offer:
        return self.contract.offer

    @property
    def as_priced(self) -> Variants:
        return self.variants.only(self.contract)

    @cached_property
    def total(self) -> float:
        return to_euros(self.costs.totals[self.row])

    @property
    def per_month(self) -> float:
        return self.total / self.costs.setting.household.months

    @property
    def per_year(self) -> float:
        return self.per_month * 12

    @cached_property
    def items(self) -> list[Item]:
        return self.costs.own_items(self.row)

    @cached_property
    def bill(self) -> Bill:
        return itemise(self.costs, self.row)

    @cached_property
    def closed_because(self) -> Text | None:
        return self.offer.closed_because(self.costs.setting.household.as_of)

    @cached_property
    def barred_because(self) -> tuple[Text, ...]:
        return self.offer.barred_because(self.costs.setting.household)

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

    @property
    def doubt(self) -> Text | None:
        return self.offer.doubt or (_TOO_CHEAP if self.costs.too_cheap[self.row] else None)

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        setting = self.costs.setting
        return (
            *([Note(self.doubt, warning=True)] if self.doubt else []),
            *self._term_notes(),
            *self._vat_notes(),
            *self.offer.notes(setting.household, self.contract.choice),
            *(() if self.offer.unverified else unknown_index_notes(self.items, setting)),
        )

    def _term_notes(self) -> Iterator[Note]:
        household, left = self.costs.setting.household, self.contract.months_left
        if self.months_run_assumed:
            yield Note(_MONTHS_ASSUMED.format(months=self.contract.months_run), warning=True)
        if left is not None:
            ending = _TERMS_HOLD.format(last=add_months(household.start, left - 1)) if left else _TERMS_ENDED
            yield (
                Note(Text.joined([ending, self.offer.renewal]), True)
                if left < household.months
                else Note(ending)
            )

    def _vat_notes(self) -> Iterator[Note]:
        setting, household = self.costs.setting, self.costs.setting.household
        is_block = household.commodity is Commodity.GAS and household.customer is Customer.CONDOMINIUM
        if is_block and household.dwellings > 1:
            other_reading = replace(setting, vat_allowances=household.dwellings)
            saving = self.total - to_euros(Lineup([self.as_priced]).totals(other_reading)[0])
            yield Note(_VAT_PER_DWELLING.format(saving=saving))


def unknown_index_notes(items: list[Item], setting: Setting) -> Iterator[Note]:
    for charge, sums in items:
        index = charge.basis.index
        if (
            index
            and index.zero_if_unknown
            and np.isnan(setting.series(index.series, index.lag)[sums.months]).any()
        ):
            yield Note(_UNKNOWN_GO.format(series=index.series), warning=True)
