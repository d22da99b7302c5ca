"""The columns of a sheet of supplies, and the headings that people give them."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple


class Column(StrEnum):
    NAME = "name"
    COMMODITY = "commodity"
    ANNUAL = "annual"
    PLACE = "place"
    POSTCODE = "postcode"
    CUSTOMER = "customer"
    POWER = "power_kw"
    RESIDENT = "resident"
    PRICE = "price"
    INDEX = "index"
    FEE = "fee"
    TERMS_END = "terms_end"
    RENEWAL_PRICE = "renewal_price"
    RENEWAL_INDEX = "renewal_index"
    RENEWAL_FEE = "renewal_fee"
    EXIT_FEE = "exit_fee"
    SHARED_BY = "shared_by"
    WHOLLY_RESIDENTIAL = "wholly_residential"


FEES = (Column.FEE, Column.RENEWAL_FEE)

# Each as `cells.heading` spells it. Units and the words of `_MAY_ADD` may stand anywhere among these.
_HEADINGS = {
    Column.NAME: "name, nome, denominazione, building, edificio, stabile, nome fornitura, "
    "condominio, nome condominio, condominium",
    Column.COMMODITY: "commodity, fornitura, supply, tipo fornitura, servizio, utenza, tipo utenza",
    Column.ANNUAL: "consumo, consumi, use, consumption",
    Column.PLACE: "place, comune, municipality, town, city, citta, localita",
    Column.POSTCODE: "postcode, cap",
    Column.CUSTOMER: "customer, tipo, type, tipo cliente, customer type",
    Column.POWER: "power, potenza, potenza impegnata, contracted power",
    Column.RESIDENT: "resident, residente",
    Column.PRICE: "price, prezzo, spread, mark up, prezzo spread, price mark up, prezzo attuale, current price",
    Column.INDEX: "index, indice",
    Column.FEE: "fee, fixed fee, quota fissa",
    Column.TERMS_END: "terms end, end terms, scadenza, data scadenza, scadenza prezzo, scadenza condizioni, "
    "scadenza offerta, scadenza contratto, scadenza condizioni economiche",
    Column.RENEWAL_PRICE: "renewal price, prezzo rinnovo",
    Column.RENEWAL_INDEX: "renewal index, indice rinnovo",
    Column.RENEWAL_FEE: "renewal fee, renewal fixed fee, quota fissa rinnovo",
    Column.EXIT_FEE: "exit fee, penale, penale recesso",
    Column.SHARED_BY: "shared by, flats, dwellings, appartamenti, unita, unita immobiliari",
    Column.WHOLLY_RESIDENTIAL: "wholly residential, only homes, solo abitazioni",
}
_A_MONTH = frozenset(("month", "monthly", "mese", "mensile", "mensili"))
_A_YEAR = frozenset(("year", "yearly", "annual", "anno", "annuo", "annua", "annui", "annuale", "annuali"))
_MAY_ADD = {
    Column.COMMODITY: {"luce", "gas", "electricity"},
    Column.ANNUAL: _A_YEAR,
    Column.PLACE: {"cap", "postcode"},
    Column.CUSTOMER: {"casa", "condominio", "home", "household", "condominium"},
    Column.TERMS_END: {"mm", "aaaa", "yyyy", "mese", "anno", "month", "year"},
    **dict.fromkeys((Column.INDEX, Column.RENEWAL_INDEX), frozenset(("pun", "psv"))),
    **dict.fromkeys(FEES, _A_MONTH | _A_YEAR),
}
# Any other unit or qualifier, such as MWh or "with VAT", would change a figure's meaning, so it matches nothing.
_IDLE_WORDS = re.compile(
    r"\b(iva esclusa|imposte escluse|before taxes|si no|yes no|euros?|eur|kwh|smc|mc|kw|pod|pdr|"
    r"number|numero|nr|no|n|a|al|all|l|per|in|of|di|del|della|o|or)\b"
)


# These name their column only in a sheet that has no plainer heading for it.
_LOOSE = ("utenza", "tipo utenza", "servizio")
VARIABLE = "variable"  # an index that is the supply's own
_IMPLIED = {
    **dict.fromkeys(("spread", "mark up"), (Column.INDEX, VARIABLE)),
    **dict.fromkeys(("condominio", "nome condominio", "condominium"), (Column.CUSTOMER, "condominium")),
}


class Heading(NamedTuple):
    column: Column
    is_monthly: bool = False  # of a fee
    implies: tuple[Column, str] | None = None  # another column's value, where the row gives none
    is_loose: bool = False


def headings_in(header: Sequence[str]) -> dict[int, Heading]:
    """Our headings, by their place in a header whose cells are as `cells.heading` spells them."""
    found = {at: heading for at, spelt in enumerate(header) if (heading := _heading_of(spelt))}
    plain = {heading.column for heading in found.values() if not heading.is_loose}
    return {at: one for at, one in found.items() if not (one.is_loose and one.column in plain)}


def _heading_of(spelt: str) -> Heading | None:
    words = _IDLE_WORDS.sub("", spelt).split()
    if spelt == "kw":
        return Heading(Column.POWER)
    names_only_a_unit = re.match(r"kwh|smc", spelt) and "eur" not in spelt and set(words) <= _A_YEAR
    if words == ["annual"] or (words and names_only_a_unit):  # as "kWh annui"
        return Heading(Column.ANNUAL)
    for column, headings in _HEADINGS.items():
        own = " ".join(word for word in words if word not in _MAY_ADD.get(column, ()))
        if own in headings.split(", "):
            is_monthly = column in FEES and not _A_MONTH.isdisjoint(words)
            return Heading(column, is_monthly, _IMPLIED.get(own), own in _LOOSE)
    return None
