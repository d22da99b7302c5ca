"""What a bill for a condominium's common parts says of the building."""

from offers.documents.taken import Taken
from offers.readers.pdf.said import Billed
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

_REDUCED_VAT, _STANDARD_VAT = 0.10, 0.22  # only to tell which of the two a bill charges
_NEAR = 0.03  # as other items on the bill may bear VAT too

_REDUCED = Text(
    "The bill charges the reduced VAT, which is for buildings that hold only homes.",
    "La bolletta applica l'IVA ridotta, prevista per gli edifici con sole abitazioni.",
)
_STANDARD = Text(
    "The bill charges the standard VAT. If the building holds only homes, ask the seller for the reduced one.",
    "La bolletta applica l'IVA ordinaria. Se nell'edificio ci sono solo abitazioni, chiedi al venditore quella "
    "ridotta.",
)
_UNREAD = Text(
    "We could not read which VAT the bill charges.",
    "Non siamo riusciti a leggere quale IVA applica la bolletta.",
)


def customer_on(bill: Billed) -> Customer:
    found = bill.facts.get("customer")
    return Customer(str(found.value)) if found else Customer.HOUSEHOLD


def is_for_common_parts(bill: Billed) -> bool:
    return bill.commodity is Commodity.ELECTRICITY and customer_on(bill) is Customer.CONDOMINIUM


def is_wholly_residential(bill: Billed) -> Taken[bool]:
    """By the VAT that the bill charges."""
    excise, vat = bill.taxes.excise, bill.taxes.vat
    charged = sum(
        quota.regulated + (quota.sales.value if quota.sales else 0) for quota in bill.receipt.quotas
    )
    if excise is not None and vat is not None and charged > 0:
        rate = vat / (charged + excise)
        if abs(rate - _REDUCED_VAT) < _NEAR:
            return Taken(True, remark=_REDUCED)
        if abs(rate - _STANDARD_VAT) < _NEAR:
            return Taken(False, remark=_STANDARD)
    return Taken(None, remark=_UNREAD)
