"""Placet Fine Tutela Condominio Gas: the PSV plus a spread, for condominiums."""

from collections.abc import Iterator
from dataclasses import dataclass

from offers.pricing import labels
from offers.pricing.charges import Charge, Group, Index, per_unit, per_year
from offers.pricing.conditions import DIRECT_DEBIT, E_BILL, Condition, all_of
from offers.pricing.offer import Offer, PriceKind, term
from offers.pricing.options import Choice
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.text import Note, Text

FORMER_CUSTOMER = Condition(
    "hera_marche_customer",
    Text(
        "We come from Hera Comm Marche's protected service",
        "Proveniamo dal servizio di tutela di Hera Comm Marche",
    ),
)
_DISCOUNT = Text("Discount for e-bill with direct debit", "Sconto bolletta elettronica con addebito diretto")


@dataclass(frozen=True, kw_only=True)
class PlacetCondominio(Offer):
    spread: float = term(0.05254, labels.SPREAD, "EUR/Smc")
    fee: float = term(113.20, labels.FEE, "EUR/year")
    discount: float = term(12.0, _DISCOUNT, "EUR/year")

    def charges(self, household: Household, choice: Choice) -> Iterator[Charge]:
        yield per_unit(labels.PSV, index=Index("PSV"), calorific=True)
        yield per_unit(labels.SPREAD, self.spread, calorific=True)
        yield per_year(labels.FEE, self.fee)
        yield per_year(_DISCOUNT, -self.discount, Group.DISCOUNTS, conditions=all_of(E_BILL, DIRECT_DEBIT))

    def notes(self, household: Household, choice: Choice) -> Iterator[Note]:
        if self.closes_on is None:
            undated = Text(
                "The sheet has no date. We treat the offer as open: ask the supplier whether it still is.",
                "La scheda non ha data. Consideriamo l'offerta aperta: chiedi al venditore se lo è ancora.",
            )
            yield Note(undated, warning=True)


OFFERS = [
    PlacetCondominio(
        id="hera-placet-condominio",
        name=Text.verbatim("Placet Fine Tutela Condominio Gas"),
        supplier="Hera Comm Marche",
        commodity=Commodity.GAS,
        kind=PriceKind.INDEXED,
        source=Text("Hera Comm Marche's sheet, undated", "Scheda Hera Comm Marche, senza data"),
        customer=Customer.CONDOMINIUM,
        terms_months=12,
        requires=(FORMER_CUSTOMER,),
        rewards=(E_BILL, DIRECT_DEBIT),
    )
]
