"""Things a household can say are true of it."""

from dataclasses import dataclass

from offers.text import Text


@dataclass(frozen=True)
class Condition:
    key: str
    label: Text  # in the first person: it stands beside a checkbox
    starts_ticked: bool = False  # on the page only; the API assumes nothing


DIRECT_DEBIT = Condition("direct_debit", Text("I pay by direct debit", "Pago con addebito diretto"))
E_BILL = Condition("e_bill", Text("I take my bills by e-mail", "Ricevo la bolletta via e-mail"))
VULNERABLE = Condition(
    "vulnerable",
    Text(
        "I count as a vulnerable customer (for example over 75, disabled, or on the social bonus)",
        "Sono un cliente vulnerabile (per esempio oltre 75 anni, con disabilità o con bonus sociale)",
    ),
)
COMMON_CONDITIONS = (DIRECT_DEBIT, E_BILL, VULNERABLE)


def all_of(*conditions: Condition) -> frozenset[str]:
    return frozenset(condition.key for condition in conditions)
