"""What differs in an electricity offer for other uses than homes, as a condominium's common parts would sign it."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from offers.pricing.audience import Never, Reservation, Residence
from offers.pricing.charges import Charge
from offers.readers.portal import _business_prose as business_prose
from offers.readers.portal.fields import NotPriced
from offers.text import Text

_COUNTERPARTS = {"dispbt_d": "dispbt_nd", "pcv_c": "pcv_a"}
_OF_THE_PROTECTED_SERVICE = re.compile(r"pd|ppe|pe_\w+")

_ONLY_HOMES_HAVE_IT = Text(
    "It uses a rate of the protected service, which we have only for homes.",
    "Usa una componente della maggior tutela, che abbiamo solo per le abitazioni.",
)
_NO_CONDOMINIUMS = Never(Text("Not sold to condominiums.", "Non è offerta ai condomini."))
_MEDIUM_VOLTAGE = Never(Text("For medium voltage only.", "Solo per forniture in media tensione."))
_PERHAPS_A_VAT_NUMBER = Text(
    "its name speaks of a VAT number, which a condominium may not have.",
    "il nome parla di partita IVA, che un condominio può non avere.",
)
_PERHAPS_FOR_HOMES = Text(
    "its name says that it is for homes, though it is listed for other uses.",
    "il nome la indica per clienti domestici, ma è in elenco per altri usi.",
)


def for_common_parts(described: dict[str, Any], name: str, passages: Iterable[str]) -> dict[str, Any]:
    """The fields of an offer that was read as a household's would be, put right. `passages` say who may sign it."""
    words = business_prose.Wording(name, passages)
    rules = [rule for rule in described["rules"] if not isinstance(rule, Residence)]
    if words.excludes_condominiums:
        rules.append(_NO_CONDOMINIUMS)
    if words.is_for_medium_voltage:
        rules.append(_MEDIUM_VOLTAGE)

    reserved_for = described["reserved_for"]
    if words.is_for_a_trade:
        reserved_for = Reservation._TRADE
    elif words.is_for_businesses:
        reserved_for = Reservation._BUSINESSES

    restrictions = [
        one for one in described["restrictions"] if not business_prose.only_names_the_class(one.it)
    ]
    if words.name_has_a_vat_number and not reserved_for:
        restrictions.append(_PERHAPS_A_VAT_NUMBER)
    if words.name_is_for_homes:
        restrictions.append(_PERHAPS_FOR_HOMES)

    return described | {
        "priced_as": tuple(map(_at_its_own_rate, described["priced_as"])),
        "undated_discounts": tuple(map(_at_its_own_rate, described.get("undated_discounts", ()))),
        "rules": tuple(rules),
        "reserved_for": reserved_for,
        "restrictions": tuple(restrictions),
    }


def _at_its_own_rate(charge: Charge) -> Charge:
    """The charge on the non-domestic counterpart of a household's regulated rate."""
    name = charge.basis.regulated or ""
    if _OF_THE_PROTECTED_SERVICE.fullmatch(name):
        raise NotPriced(_ONLY_HOMES_HAVE_IT)
    if name in _COUNTERPARTS:
        return charge._replace(basis=replace(charge.basis, regulated=_COUNTERPARTS[name]))
    return charge
