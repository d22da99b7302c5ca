"""The columns of a sheet of supplies, and the headings that people give them."""

import re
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
    Column.NAME: "name, nome, denominazione, building, edificio, stabile, condominio, nome condominio, nome fornitura",
    Column.COMMODITY: "commodity, fornitura, supply, tipo fornitura, servizio",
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
    "scadenza offerta, scadenza condizioni economiche",
    Column.RENEWAL_PRICE: "renewal price, prezzo rinnovo",
    Column.RENEWAL_INDEX: "renewal index, indice rinnovo",
    Column.RENEWAL_FEE: "renewal fee, renewal fixed fee, quota fissa rinnovo",
    Column.EXIT_FEE: "exit fee, penale, penale recesso",
    Column.SHARED_BY: "shared by, flats, dwellings, appartamenti, unita immobiliari",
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


class Heading(NamedTuple):
    column: Column
    is_monthly: bool  # of a fee


def heading_of(spelt: str) -> Heading | None:
    """The column that a heading names; None if it is none of ours. `spelt` is as `cells.heading` gives it."""
    words = _IDLE_WORDS.sub("", spelt).split()
    if words == ["annual"]:
        return Heading(Column.ANNUAL, False)
    for column, headings in _HEADINGS.items():
        own = " ".join(word for word in words if word not in _MAY_ADD.get(column, ()))
        if own in headings.split(", "):
            return Heading(column, column in FEES and not _A_MONTH.isdisjoint(words))
    return None
