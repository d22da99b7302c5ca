"""What is amiss in a sheet's row though each of its cells may be valid."""

import re
from collections.abc import Iterator, Sequence

from offers.readers._supplies.headings import Column
from offers.readers._supplies.table import WHOLE_ROW, SupplyRow
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

_NAMES_A_TOTAL = re.compile(r"(sub ?)?total[ei]?\b", re.IGNORECASE)
_NAMES_A_CONDOMINIUM = re.compile(r"(super ?)?(condomini(o|um)\b|cond\.)", re.IGNORECASE)

_NEEDED = Text("This is needed.", "Campo obbligatorio.")
_A_TOTAL = Text("By its name it is a total, not a supply.", "Dal nome è un totale, non una fornitura.")
_WHOSE = Text(
    "It may be a condominium's, which has other rates and offers. Write home or condominium.",
    "Potrebbe essere di un condominio, che ha altre tariffe e offerte. Scrivi casa o condominio.",
)
_TAKEN_FOR_A_HOME = Text(
    "It is priced as a home. If it is a condominium's, say so under “customer”.",
    "È calcolata come una casa. Se è di un condominio, indicalo nella colonna «tipo».",
)
_POWER_ASSUMED = Text(
    "We assumed 3 kW. Give the power: it changes the costs, and which offers are open.",
    "Abbiamo ipotizzato 3 kW. Indica la potenza: cambia la spesa e le offerte disponibili.",
)
_REPEATED = Text(
    "It is the same as row {row}, and both are counted.", "È uguale alla riga {row}, e le contiamo entrambe."
)


def faults_in(row: SupplyRow, above: Sequence[SupplyRow]) -> Iterator[tuple[str, Text]]:
    """Each with its column."""
    values, name = row.values, row.values.get(Column.NAME, "")
    if _NAMES_A_TOTAL.match(name):
        yield WHOLE_ROW, _A_TOTAL
        return
    yield from ((column, _NEEDED) for column in (Column.COMMODITY, Column.ANNUAL) if column not in values)
    if Column.CUSTOMER not in values and (
        _NAMES_A_CONDOMINIUM.match(name) or _continues_a_condominium(row, above)
    ):
        yield Column.CUSTOMER, _WHOSE


def _continues_a_condominium(row: SupplyRow, above: Sequence[SupplyRow]) -> bool:
    """Whether it has no name of its own, as a building's second meter often has not."""
    named = (one for one in reversed([*above, row]) if Column.NAME in one.values and one.sheet == row.sheet)
    return next(named, row).values.get(Column.CUSTOMER) == Customer.CONDOMINIUM


def remarks_on(row: SupplyRow, above: Sequence[SupplyRow]) -> Iterator[Text]:
    values = row.values
    if Column.CUSTOMER not in values and values.get(Column.SHARED_BY, 1) not in (1, "1"):
        yield _TAKEN_FOR_A_HOME
    kind = values.get(Column.CUSTOMER), values.get(Column.COMMODITY)
    if kind == (Customer.CONDOMINIUM, Commodity.ELECTRICITY) and Column.POWER not in values:
        yield _POWER_ASSUMED
    if twin := next((one for one in above if one.values == values), None):
        yield _REPEATED.format(row=twin.number)
