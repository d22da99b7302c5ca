"""Which non-domestic offers a condominium cannot sign, by what their suppliers say only in words.

"Business" or "impresa" in a name is how most suppliers call every supply that is not a home's, so it bars nobody.
The patterns are for Italian in lower case and without accents.
"""

import re
from collections.abc import Iterable

from offers.readers.portal import prose

_CONDOMINIUM = r"\bcondomin\w*"
_VAT_NUMBER = r"\b(?:partit[ae] iva|p\.? ?iva)\b"
_BUSINESSES = re.compile(
    rf"{_VAT_NUMBER}|\b(?:(?:micro ?)?impres[ae]|aziend[ae]|pmi|ditt[ae]|professionisti|attivita commerciali)\b"
)
_TRADES = re.compile(
    r"\b(?:agricol\w+|agrituris\w+|agri|artigian\w+|ristora(?:nt[ei]|zione|tori)|horeca|bar|alberg\w+|hotel|farmaci[ae]"
    r"|negozi|commercianti|tabacc\w+|panifici|parrocchi[ae]|enti (?:pubblici|religiosi)|terzo settore|studi medici"
    r"|pubblic(?:a|he) amministrazion[ei]|illuminazione pubblica|colonnin[ae]|btve"
    r"|ricarica (?:\w+ )?veicoli|cantier[ei])\b"
)
_EXCLUDES_CONDOMINIUMS = re.compile(
    rf"\b(?:esclus[ieao]|esclusione|tranne|eccetto|eccezione|salvo)\b[^.;:]{{0,80}}{_CONDOMINIUM}"
    rf"|\bnon (?:\w+ ){{0,3}}(?:valid|sottoscri|disponibil|attivabil|applica|destinat|rivolt|ammess)"
    rf"[^.;:]{{0,80}}{_CONDOMINIUM}"
    rf"|{_CONDOMINIUM} (?:(?:sono )?esclus[ie]|non (?:possono|sono ammess))|\b(?:no|non) {_CONDOMINIUM}"
)
_MEDIUM_VOLTAGE = re.compile(r"\bmedia tensione\b|\bmt\b")
_LOW_VOLTAGE = re.compile(r"\bbassa\b|\bbta?\d?\b")
_SUPPLIED_AT_MEDIUM_VOLTAGE = re.compile(
    r"\b(?:client|fornitur|utenz|punt|pod|sit)\w* (?:\w+ ){0,4}in (?:media tensione|mt)\b"
)
_FOR_HOMES = re.compile(r"(?<!non )(?<!non)\bdomestic[aio]\b")
_THE_CLASS = re.compile(
    rf"\bnon domestic\w+|\bdivers[io] da(?:l|ll')? ?(?:abitazione|domestico)|\busi diversi\b|\bbusiness\b|\bbt\b"
    rf"|{_CONDOMINIUM}|\b(?:alimentat|conness|allacciat)[aeio]\b|\btitolari\b|\bpunti di prelievo\b|\butenze\b"
)


class Wording:
    """An offer's name, with its description and its conditions for joining."""

    def __init__(self, name: str, passages: Iterable[str]) -> None:
        self._name = prose._plain(name).replace("-", " ")
        self._passages = [prose._plain(passage) for passage in passages if passage]
        self._whole = ". ".join((self._name, *self._passages))
        self.excludes_condominiums = "condomin" in self._whole and bool(
            _EXCLUDES_CONDOMINIUMS.search(self._whole)
        )
        self._welcomes_condominiums = "condomin" in self._whole and not self.excludes_condominiums

    @property
    def is_for_medium_voltage(self) -> bool:
        is_named = _MEDIUM_VOLTAGE.search(self._name) or self._is_kept_for(_MEDIUM_VOLTAGE)
        is_said = is_named or any(_affirms(_SUPPLIED_AT_MEDIUM_VOLTAGE, one) for one in self._passages)
        return bool(is_said) and not _LOW_VOLTAGE.search(self._whole)

    @property
    def is_for_a_trade(self) -> bool:
        if self._welcomes_condominiums:
            return False
        return bool(_TRADES.search(self._name)) or (self._is_kept_for(_TRADES) and not self.is_for_businesses)

    @property
    def is_for_businesses(self) -> bool:
        return not self._welcomes_condominiums and self._is_kept_for(_BUSINESSES)

    @property
    def name_has_a_vat_number(self) -> bool:
        return not self._welcomes_condominiums and bool(re.search(_VAT_NUMBER, self._name))

    @property
    def name_is_for_homes(self) -> bool:
        return bool(_FOR_HOMES.search(self._name))

    def _is_kept_for(self, who: re.Pattern[str]) -> bool:
        # The full stop of "p.iva" would end the clause.
        passages = (re.sub(_VAT_NUMBER, "partita iva", passage) for passage in self._passages)
        return any(prose._is_kept_for(who, passage) for passage in passages)


def _affirms(pattern: re.Pattern[str], words: str) -> bool:
    return any(not prose._DENIED.search(words[: found.start()][-60:]) for found in pattern.finditer(words))


def only_names_the_class(condition: str) -> bool:
    """Whether a limiting condition says only that the offer is for non-domestic supplies at low voltage."""
    rest, count = _THE_CLASS.subn("", prose._plain(condition))
    return bool(count) and prose.is_formality(rest)
