"""What suppliers say only in words: who an offer is for, and whether a condition or an exit fee is real.

The patterns are for Italian in lower case and without accents.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from offers.pricing.audience import Reservation
from offers.text import searchable

_AGE = r"(?:over|under) ?[1-9]\d(?!\d)"
_IN_A_NAME = {
    Reservation.STAFF: r"(?<!in)dipendent|\bstaff\b|\bemployees?\b|\bcollaborator[ei]\b|\bcolleghi\b",
    Reservation.MEMBERS: r"soci[oa]?\b|convenzion(?!al)|\bcral\b|\bassociati\b|\biscritti\b|\btesserati\b",
    Reservation.AGE_GROUP: rf"(?<![a-z]){_AGE}|\bgiovani\b|\bpensionati\b|\bsenior\b|\bstudenti\b",
    Reservation.VULNERABLE: r"(?<!non )vulnerabil",
    Reservation.PAST_CUSTOMERS: (
        r"come ?back|win ?back|welcome ?back|\b(?:ben|ri)?torna(?:t[oi])?\b|\brientr[ao]\b|retention"
        r"|client[ei] storic|\b(?:ex|gia) client|premio fedelta"
    ),
}
_IN_A_SENTENCE = {
    Reservation.STAFF: r"\b(?:dipendent[ei](?! da(?:l|ll[aeo']|i|gli)?\b)|collaboratori|al personale)\b",
    Reservation.MEMBERS: r"\b(?:soci[oa]?|associat[ei](?! a)|iscritti|tesserati|convenzion(?!al)\w+|membri)\b",
    Reservation.AGE_GROUP: (
        rf"\b{_AGE}|\beta\b|\b[1-9]\d anni (?:compiuti|di eta)|\b(?:compiuto|piu di|meno di|almeno|sotto|sopra|oltre)"
        r"(?: i)? [1-9]\d anni|\bultra ?\w+enni|\b(?:giovani|pensionati|studenti)\b"
    ),
    Reservation.VULNERABLE: r"\bvulnerabil",
    Reservation.PAST_CUSTOMERS: r"\b(?:ex[ -]?|gia (?:stati )?(?:nostri )?)client|\bche (?:ri)?(?:tornano|rientrano)\b",
}
_NAME_PATTERNS = {who: re.compile(pattern) for who, pattern in _IN_A_NAME.items()}
_SENTENCE_PATTERNS = {who: re.compile(pattern) for who, pattern in _IN_A_SENTENCE.items()}
_KEPT_FOR_STEMS = ("riservat", "dedicat", "destinat", "rivolt", "esclusiv", "sol", "unicamente", " per ")
_KEPT_FOR = re.compile(
    r"\b(?:riservat[ao]|dedicat[ao]|destinat[ao]|rivolt[ao]|esclusiv[ao]|esclusivamente|unicamente|soltanto"
    r"|solo(?= (?:per|a|ai|agli|da|dai|dagli|se|i|gli)\b)|(?:offerta|pensata|valida) per)\b([^.;:]{0,160})"
)
_ABOUT_A_DISCOUNT = re.compile(r"\b(?:scont[oi]|bonus|omaggio|buono|numero|servizio clienti)\b[^.;]*$")
_DENIED = re.compile(
    r"\b(?:non|esclus(?:[aeio]|ione)|tranne|eccetto|anche|sia|compres[ie]|inclus[ie])\b(?: \w+){0,3} $"
)
_HINTS_AT_A_GROUP = re.compile(
    r"\b(?:friends|partner|partnership|dealer|club|conv|amic[io] di|fidelity|fedele)\b"
)

_SENTENCE_END = re.compile(r"[.;](?:\s|$)")
_FORMALITY = re.compile(
    r"affidabilita|credit|solvibilita|morosita|protest[ai]|insolven|cmor|sistema indennitario|deposito cauzionale"
    r"|data di attivazione|lettera di benvenuto|ripensamento|preavviso|condizioni generali|servizi di trasporto"
)
_HARMLESS_WORDS = frozenset(
    re.findall(
        r"\w+",
        "l la il i e a ai al di da per in o ed con presente offerta valida valido riservata dedicata destinata solo "
        "anche nuovi nuovo clienti cliente finali finale domestici domestico domestica uso usi provenienti altro "
        "altri fornitore fornitori somministrazione fornitura forniture energia elettrica luce gas naturale bassa "
        "tensione switch cambio contratti attivazione nessuna nessun condizione condizioni vincolo limitazione no",
    )
)

_NO_FEE = re.compile(
    r"\bnessun[ao]?\b|\balcun[ao]?\b|\bsenza (?:\w+ )?(?:oner|penal|cost|spes|vincol)|gratuit|\bgratis\b|\bassent[ei]\b"
    r"|\bnon (?:\w+ ){0,3}(?:previst|preved|applica|dovut|present|richie|chied|comport|addebit|pag|oner|penal|cost)"
    r"|^(?:no|n/?a|zero)\W*$|(?<![\d.,])0(?:[.,]0+)? ?(?:€|eur)|\bzero (?:euro|penal|oner|cost)"
)
_FEE_AFTER_ALL = re.compile(
    r"[1-9][\d.,]* ?(?:€|eur)|(?:€|euro?) ?0?[.,]?0?[1-9]|\b(?:dopo|oltre|trascors[io]|decors[io]|salvo|tranne"
    r"|eccetto|altrimenti|successivamente|a partire|dal \d+|dal (?:second|terz|tredicesim)o|solo se|ripensamento)\b"
)

_LENGTH = re.compile(r"(?<![\d.,])(\d{1,3}) ?(mesi|anni)\b")
_WHOLE_YEARS = re.compile(r"(?<![\w.,/])(24|36|48|60)(?![\w.,/%])(?! ?(?:h|ore)\b)")
_NOT_OF_THE_PRICE = re.compile(r"scont|bonus|gratis|omaggio|\bover|\bunder")
_MONTHS_OF_TERMS = range(12, 121)


def _plain(written: str) -> str:
    return " ".join(searchable(written).replace("_", " ").replace("’", "'").split())


def reserved_for(name: str, passages: Iterable[str]) -> Reservation | None:
    """Who an offer is kept for, by its name or by a sentence that says so."""
    words = _plain(name).replace("-", " ")
    by_name = next((who for who, pattern in _NAME_PATTERNS.items() if pattern.search(words)), None)
    return by_name or next(filter(None, map(_kept_for, passages)), None)


@lru_cache(maxsize=2048)
def _kept_for(passage: str) -> Reservation | None:
    lowered = passage.lower()
    if not any(stem in lowered for stem in _KEPT_FOR_STEMS):  # much quicker than the pattern
        return None
    words = _plain(passage)
    for clause in _reserving_clauses(words):
        for who, pattern in _SENTENCE_PATTERNS.items():
            if _names(pattern, clause):
                return who
    return None


def _is_kept_for(who: re.Pattern[str], words: str) -> bool:
    return any(_names(who, clause) for clause in _reserving_clauses(words))


def _reserving_clauses(words: str) -> Iterator[re.Match[str]]:
    """The clauses that say who the offer, and not one of its discounts, is for."""
    for clause in _KEPT_FOR.finditer(words):
        if not _ABOUT_A_DISCOUNT.search(words[max(0, clause.start() - 60) : clause.start()]):
            yield clause


def _names(who: re.Pattern[str], clause: re.Match[str]) -> bool:
    found = who.search(clause[1])
    return found is not None and not _DENIED.search(clause.string[: clause.start(1) + found.start()][-60:])


def _months_in(words: str) -> set[int]:
    return {int(count) * (12 if unit == "anni" else 1) for count, unit in _LENGTH.findall(words)}


def _months_named(name: str, passages: Iterable[str]) -> int | None:
    """The length that an offer's name gives. A bare number counts only if a passage gives it as a length too."""
    words = _plain(name)
    named = _months_in(words)
    if not named and (bare := set(map(int, _WHOLE_YEARS.findall(words)))):
        named = bare & _months_in(_plain(" ".join(passages)))
    is_clear = len(named) == 1 and not _NOT_OF_THE_PRICE.search(words)
    return min(named) if is_clear and min(named) in _MONTHS_OF_TERMS else None


def hints_at_a_group(name: str) -> bool:
    return bool(_HINTS_AT_A_GROUP.search(_plain(name)))


@lru_cache(maxsize=2048)
def is_formality(condition: str) -> bool:
    """Whether a condition marked as limiting says only what holds for every contract."""
    sentences = filter(None, _SENTENCE_END.split(_plain(condition)))
    return all(
        _FORMALITY.search(sentence.replace("carta di credito", ""))
        or _HARMLESS_WORDS.issuperset(re.findall(r"\w+", sentence))
        for sentence in sentences
    )


@lru_cache(maxsize=2048)
def denies_a_fee(condition: str) -> bool:
    """Whether an early-exit condition says that leaving is free, with no exception."""
    words = _plain(condition)
    return bool(_NO_FEE.search(words)) and not _FEE_AFTER_ALL.search(words)
