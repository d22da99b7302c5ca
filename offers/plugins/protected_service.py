"""ARERA's protected service for vulnerable customers: the two yardsticks."""

from collections.abc import Iterator
from dataclasses import dataclass

from offers.pricing import labels
from offers.pricing.charges import Charge, Index, per_unit, per_year
from offers.pricing.conditions import VULNERABLE, Condition
from offers.pricing.offer import Offer, PriceKind
from offers.pricing.options import Choice
from offers.supply.calendar import Band
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.text import Note, Text


@dataclass(frozen=True, kw_only=True)
class ProtectedService(Offer):
    supplier: str = "ARERA"
    source: Text = Text("ARERA's regulated rates", "Tariffe regolate ARERA")
    requires: tuple[Condition, ...] = (VULNERABLE,)
    yardstick: bool = True


class ProtectedElectricity(ProtectedService):
    def charges(self, household: Household, choice: Choice) -> Iterator[Charge]:
        for band in (Band.F1, Band.F23):
            label = labels.IN_BAND.format(what=labels.ENERGY, band=band)
            yield per_unit(label, regulated=f"pe_{band.lower()}", hours=band)
        yield per_unit(labels.DISPATCHING, regulated="pd")
        yield per_unit(labels.PPE, regulated="ppe")
        yield per_year(labels.FEE, regulated="pcv_c")
        yield per_year(labels.DISPBT, regulated="dispbt_d")

    def notes(self, household: Household, choice: Choice) -> Iterator[Note]:
        held = Text(
            "This is one quarter's price held for the whole period. ARERA resets it every three months.",
            "È il prezzo di un trimestre tenuto fermo per tutto il periodo. ARERA lo rivede ogni tre mesi.",
        )
        yield Note(held, warning=True)


class ProtectedGas(ProtectedService):
    def charges(self, household: Household, choice: Choice) -> Iterator[Charge]:
        yield per_unit(labels.PSV, index=Index("PSV"), calorific=True)
        yield per_unit(labels.CCR, regulated="ccr", calorific=True)
        yield per_unit(labels.QVD, regulated="qvd_v_d")
        yield per_year(labels.FEE, regulated="qvd_f_d")


OFFERS = [
    ProtectedElectricity(
        id="regulated-electricity",
        name=Text("Protected service, electricity", "Maggior tutela luce"),
        commodity=Commodity.ELECTRICITY,
        kind=PriceKind.REGULATED,
    ),
    ProtectedGas(
        id="regulated-gas",
        name=Text("Protected service, gas", "Tutela della vulnerabilità gas"),
        commodity=Commodity.GAS,
        kind=PriceKind.INDEXED,
    ),
]
