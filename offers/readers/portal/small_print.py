"""A free-market record's conditions: exit fees, restrictions, and who it is reserved for."""

from dataclasses import dataclass, field

from offers.pricing.audience import Reservation
from offers.pricing.imported import DEBIT_ONLY
from offers.readers.portal import fields, prose
from offers.readers.portal.records import Record
from offers.text import Note, Text

_ACTIVATION, _EARLY_EXIT, _OTHER = "01", "05", "99"
_KINDS = (_ACTIVATION, "02", "03", "04", _EARLY_EXIT, _OTHER)
_DEBITS = {"01", "02", "03"}

_EXIT_FEE = Text("Leaving early has a cost. {what}", "Prevede una penale di recesso. {what}")
_CONDITION = Text("Condition – {what}", "Condizione – {what}")
_ASK = Text("ask the supplier.", "chiedi al venditore.")
_PERHAPS_RESERVED = Text(
    "its name suggests that it is meant for a particular group.",
    "il nome fa pensare che sia destinata a un gruppo particolare.",
)


@dataclass
class SmallPrint:
    restrictions: list[Text] = field(default_factory=list)
    remarks: list[Note] = field(default_factory=list)
    has_exit_fee: bool = False
    reserved_for: Reservation | None = None
    _exit_terms: str = ""


def of_name(name: str, passages: list[str]) -> SmallPrint:
    found = SmallPrint(reserved_for=prose.reserved_for(name, passages))
    if not found.reserved_for and prose.hints_at_a_group(name):
        found.restrictions.append(_PERHAPS_RESERVED)
    return found


def _conditions(record: Record) -> list[tuple[str, bool, str]]:
    """Each condition's kind, whether it is marked as limiting, and its words."""
    return [
        (
            fields.code(condition, "TIPOLOGIA_CONDIZIONE", _KINDS),
            fields.code(condition, "LIMITANTE", ("01", "02")) == "01",
            " – ".join(filter(None, (fields.text(condition, part, "") for part in ("ALTRO", "DESCRIZIONE")))),
        )
        for condition in fields.parts(record, "CondizioniContrattuali")
    ]


def _on_joining(conditions: list[tuple[str, bool, str]]) -> list[str]:
    return [written for kind, _limits, written in conditions if kind in (_ACTIVATION, _OTHER)]


def read_small_print(record: Record, name: str, description: str) -> SmallPrint:
    conditions = _conditions(record)
    found = of_name(name, [description, *_on_joining(conditions)])
    for kind, limits, written in conditions:
        if not limits and kind != _EARLY_EXIT:
            continue
        what = fields.words(written, 400) if written else _ASK
        if kind == _EARLY_EXIT and not prose.denies_a_fee(written):
            found.has_exit_fee, found._exit_terms = True, written
            found.remarks.append(Note(_EXIT_FEE.format(what=what), warning=True))
        elif kind in (_ACTIVATION, _OTHER) and not (written and prose.is_formality(written)):
            found.restrictions.append(what)
        else:
            found.remarks.append(Note(_CONDITION.format(what=what)))
    ways_to_pay = fields.parts(record, "MetodoPagamento")
    if ways_to_pay and {fields.any_code(way, "MODALITA_PAGAMENTO", "") for way in ways_to_pay} <= _DEBITS:
        found.restrictions.append(DEBIT_ONLY)
    return found
