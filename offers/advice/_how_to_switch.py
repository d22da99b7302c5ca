"""How to switch, and how to take it back, in the few facts that change what a household does."""

from typing import NamedTuple

from offers._rights import RIGHTS
from offers.pricing.offer import Offer, Origin
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.text import Text

_ASK_THE_OPERATOR = Text(
    "Ask the protected service's operator for your area. ARERA's site names it.",
    "Fai richiesta all'esercente della maggior tutela della tua zona: lo trovi sul sito di ARERA.",
)
_SELF_DECLARATION = Text(
    "Every gas seller must offer these terms. Send yours ARERA's self-declaration that you are vulnerable.",
    "Ogni venditore di gas deve offrire queste condizioni. Invia al tuo l'autocertificazione predisposta da ARERA.",
)
_HOW_LONG = {
    Commodity.ELECTRICITY: Text(
        "The switch takes at most {electricity_switch} days from the seller's request.",
        "Il cambio richiede al massimo {electricity_switch} giorni dalla richiesta del venditore.",
    ),
    Commodity.GAS: Text(
        "Gas switches on the 1st of a month. Sign by the {gas_signing_day}th, two months before.",
        "Il gas cambia il 1º del mese. Firma entro il {gas_signing_day} di due mesi prima.",
    ),
}
_FREE = Text(
    "Switching is free, though a deposit or stamp duty may be asked. You keep the social bonus.",
    "Cambiare è gratis, ma possono chiederti un deposito cauzionale o il bollo. Il bonus sociale non si perde.",
)
_COOLING_OFF = Text(
    "If you agreed online, by phone or away from a shop, you have {cooling_off} days to withdraw; "
    "{cooling_off_after_a_visit} after a visit that you did not ask for.",
    "Se hai accettato online, al telefono o fuori da un negozio, hai {cooling_off} giorni per ripensarci; "
    "{cooling_off_after_a_visit} dopo una visita a casa non richiesta.",
).format(**RIGHTS)
_UNASKED_CALL = Text(
    "Since {sales_calls_banned_from}, a sales call that you neither asked for nor consented to is banned, and the "
    "contract is void.",
    "Dal {sales_calls_banned_from} le telefonate commerciali non richieste e senza il tuo consenso sono vietate, e il "
    "contratto è nullo.",
).format(**RIGHTS)
_NOT_TOLD = Text(
    "If you were not told of this right, you have twelve months more. There is none for a contract signed in a shop.",
    "Se non ti hanno informato di questo diritto, hai dodici mesi in più. Non vale per i contratti firmati in negozio.",
)
READ_THE_CONTRACT = Text(
    "Check the present contract for a notice period or an exit fee: the limits that protect households may not cover "
    "a condominium.",
    "Controlla se il contratto attuale prevede un preavviso o una penale di recesso: le tutele dei clienti domestici "
    "possono non valere per un condominio.",
)
_COOLING_OFF_UNSURE = Text(
    "Consumers have {cooling_off} days to withdraw from a contract made at a distance. We could not confirm that a "
    "condominium has: do not count on it, and if you have already agreed, write to the seller at once.",
    "Un consumatore ha {cooling_off} giorni per ripensarci, se ha firmato a distanza. Non abbiamo conferma che valga "
    "per un condominio: non contarci e, se hai già accettato, scrivi subito al venditore.",
).format(**RIGHTS)
RENEWAL_NOTICE = Text(
    "A rise that the contract does not already set needs {renewal_notice} months' notice, apart from the bill.",
    "Un aumento non già previsto dal contratto richiede {renewal_notice} mesi di preavviso, separato dalla bolletta.",
).format(**RIGHTS)


def steps_for(offer: Offer) -> tuple[Text, ...]:
    """How one asks for the protected service, which is not signed like an offer. Nothing for any other."""
    if offer.origin is not Origin.REGULATED:
        return ()
    return (_SELF_DECLARATION if offer.commodity is Commodity.GAS else _ASK_THE_OPERATOR,)


def good_to_know(household: Household) -> tuple[Text, ...]:
    costs = _FREE if household.customer is Customer.HOUSEHOLD else READ_THE_CONTRACT
    return _HOW_LONG[household.commodity].format(**RIGHTS), costs, rights_to_withdraw(household)[0]


def rights_to_withdraw(household: Household) -> tuple[Text, ...]:
    """The main one first. Our sources cover only households."""
    if household.customer is Customer.CONDOMINIUM:
        return (_COOLING_OFF_UNSURE,)
    return _COOLING_OFF, _NOT_TOLD, _UNASKED_CALL


class WithdrawalLetter(NamedTuple):
    """In Italian, since that is what the seller reads. The personal details are left blank."""

    blanks: tuple[str, ...]
    subject: str
    paragraphs: tuple[str, ...]
    closing_blanks: tuple[str, ...] = ("Luogo e data", "Firma")


def withdrawal_letter(commodity: Commodity) -> WithdrawalLetter:
    service, point = ("gas naturale", "PDR") if commodity is Commodity.GAS else ("energia elettrica", "POD")
    return WithdrawalLetter(
        blanks=(
            "Al venditore",
            "Nome e cognome",
            "Codice fiscale",
            "Indirizzo della fornitura",
            f"Codice {point}",
            "Offerta",
            "Data di conclusione del contratto",
        ),
        subject=f"Oggetto: diritto di ripensamento sul contratto di fornitura di {service}",
        paragraphs=(
            "Con la presente recedo dal contratto sopra indicato, ai sensi dell'articolo 52 del Codice del consumo.",
            "Chiedo di non avviare, o di annullare, il cambio di venditore, e di darmene conferma per iscritto.",
        ),
    )
