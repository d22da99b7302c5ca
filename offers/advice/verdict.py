"""Should this household switch, to what, and why."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from offers.pricing.charges import Group
from offers.pricing.compare import Comparison, cheapest_first
from offers.pricing.conditions import Condition
from offers.pricing.estimate import Estimate
from offers.pricing.offer import SAME_TERMS_ASSUMED
from offers.pricing.rounding import to_euros
from offers.supply.commodity import Commodity
from offers.text import Text

MOST_REASONS = 3


class Outcome(StrEnum):
    SWITCH = "switch"
    STAY = "stay"
    CHEAPEST = "cheapest"  # the current offer is not known
    NOTHING = "nothing_to_sign"


@dataclass(frozen=True)
class Reason:
    key: str
    text: Text
    saving: float  # in favour of the verdict's pick


@dataclass(frozen=True, eq=False)
class Verdict:
    """`saving` is what `pick` saves against `against`, after any exit fee."""

    outcome: Outcome
    sentence: Text
    pick: Estimate | None = None
    against: Estimate | None = None
    saving: float | None = None
    exit_fee: float = 0  # negative when it is the other offer that would incur it
    rests_on: tuple[Condition, ...] = ()
    reasons: tuple[Reason, ...] = ()
    steps: tuple[Text, ...] = ()

    @property
    def rest(self) -> float:
        """The part of the saving that the reasons leave out."""
        return to_euros((self.saving or 0) - sum(reason.saving for reason in self.reasons))


_NOTHING = Text(
    "None of the offers listed can be signed by you today.",
    "Oggi non puoi sottoscrivere nessuna delle offerte in elenco.",
)
_NOTHING_ELSE = Text(
    "None of the other offers listed can be signed by you today; staying on {pick} costs about {total:eur} "
    "over {months} months.",
    "Oggi non puoi sottoscrivere nessun'altra offerta in elenco; tenere «{pick}» costa circa {total:eur} "
    "in {months} mesi.",
)
_SWITCH = Text(
    "Switching to {pick} would save about {saving:eur} over {months} months against your current offer{fee}.",
    "Passando a «{pick}» risparmieresti circa {saving:eur} in {months} mesi "
    "rispetto alla tua offerta attuale{fee}.",
)
_STAY = Text(
    "Stay on {pick}: the cheapest offer that you can sign, {against}, would cost about {saving:eur} more over "
    "{months} months{fee}.",
    "Tieni «{pick}»: l'offerta sottoscrivibile più economica, {against}, costerebbe circa {saving:eur} in più "
    "in {months} mesi{fee}.",
)
_TIE = Text(
    "Stay on {pick}: the cheapest offer that you can sign, {against}, would cost the same{fee}.",
    "Tieni «{pick}»: l'offerta sottoscrivibile più economica, {against}, costerebbe uguale{fee}.",
)
_CHEAPEST = Text(
    "The cheapest offer that you can sign is {pick}: about {total:eur} over {months} months, {saving:eur} less "
    "than the next one, {against}.",
    "L'offerta più economica che puoi sottoscrivere è {pick}: circa {total:eur} in {months} mesi, {saving:eur} "
    "in meno della successiva, {against}.",
)
_ONLY = Text(
    "The only offer listed that you can sign is {pick}: about {total:eur} over {months} months.",
    "L'unica offerta in elenco che puoi sottoscrivere è {pick}: circa {total:eur} in {months} mesi.",
)
_EXIT_FEE = Text(", counting the exit fee of {fee:eur}", ", contando {fee:eur} di costo di recesso")

_IF_PRICE_HOLDS = Text(
    ", provided that your price holds after its terms end",
    ", sempre che il tuo prezzo resti uguale dopo la scadenza",
)
_FILTERED = Text("With your filters on – {sentence}", "Con i filtri attivi – {sentence}")

_ADD_CURRENT = Text(
    "Enter your current offer to see whether switching pays.",
    "Inserisci la tua offerta attuale per sapere se cambiare conviene.",
)
_GET_QUOTES = Text(
    "Ask a few suppliers for a quote, or look on the regulator's Portale Offerte, and add the quotes here.",
    "Chiedi qualche preventivo, o cerca sul Portale Offerte dell'Autorità, e aggiungi qui i preventivi.",
)
_COME_BACK = Text(
    "Compare again when your supplier writes to you about new terms.",
    "Rifai il confronto quando il venditore ti comunica nuove condizioni.",
)
_CHECK_SHEET = Text(
    "Ask the supplier for the summary sheet (“scheda sintetica”) and check that its prices match these.",
    "Chiedi al venditore la scheda sintetica e controlla che i prezzi coincidano con questi.",
)
_HAVE_READY = Text(
    "Have a recent bill at hand, for your {code} code, with your tax code and an identity document.",
    "Tieni a portata una bolletta recente, per il codice {code}, con codice fiscale e documento.",
)
_SIGN = Text(
    "Sign with the new supplier, who ends the old contract for you. The meter stays and supply never stops.",
    "Firma con il nuovo venditore, che chiude per te il vecchio contratto. Il contatore resta e la fornitura "
    "non si interrompe.",
)


def verdict_of(comparison: Comparison) -> Verdict:
    verdict = _verdict(comparison)
    if comparison.ranking and comparison.ranking.filters:
        return replace(verdict, sentence=_FILTERED.format(sentence=verdict.sentence))
    return verdict


def _verdict(comparison: Comparison) -> Verdict:
    household = comparison.household
    signable = [e for e in cheapest_first((*comparison.named, *comparison.leaders)) if e.can_be_signed]
    current = comparison.held
    if not signable:
        if current is None:
            return Verdict(Outcome.NOTHING, _NOTHING, steps=(_ADD_CURRENT, _GET_QUOTES))
        sentence = _NOTHING_ELSE.format(
            pick=current.offer.title, total=current.total, months=household.months
        )
        return Verdict(Outcome.NOTHING, sentence, current, steps=(_GET_QUOTES, _COME_BACK))

    best, fee = signable[0], comparison.current.exit_fee if current and comparison.current else 0
    code = "PDR" if household.commodity is Commodity.GAS else "POD"
    steps: tuple[Text, ...] = (_CHECK_SHEET, _HAVE_READY.format(code=code), _SIGN)
    if current is None:
        outcome, pick, against = Outcome.CHEAPEST, best, signable[1] if len(signable) > 1 else None
        template, steps = _CHEAPEST if against else _ONLY, (_ADD_CURRENT, *steps)
    elif (gain := to_euros(current.total - best.total - fee)) > 0:
        outcome, pick, against, template = Outcome.SWITCH, best, current, _SWITCH
    else:
        outcome, pick, against, template = Outcome.STAY, current, best, _STAY if gain else _TIE
        fee, steps = -fee, (_COME_BACK,)
    saving = to_euros(against.total - pick.total - fee) if against else None
    sentence = template.format(
        pick=pick.offer.title,
        against=against.offer.title if against else "",
        total=pick.total,
        saving=saving,
        months=household.months,
        fee=Text.joined(
            [_EXIT_FEE.format(fee=abs(fee))] * bool(fee) + [_IF_PRICE_HOLDS] * _is_unsure(pick), ""
        ),
    )
    reasons = sorted(_reasons(pick, against, fee), key=lambda reason: -abs(reason.saving)) if against else []
    rests_on = (
        () if pick.is_current else tuple(c for c in pick.offer.conditions if c.key in household.conditions)
    )
    return Verdict(
        outcome, sentence, pick, against, saving, fee, rests_on, tuple(reasons[:MOST_REASONS]), steps
    )


def _is_unsure(pick: Estimate) -> bool:
    """Whether staying rests on a price that nobody has promised."""
    left = pick.contract.months_left
    ends = left is not None and left < len(pick.costs.setting.period)
    return pick.is_current and ends and pick.offer.renewal == SAME_TERMS_ASSUMED


_PARTS = {
    "energy": Text("Price of the energy used", "Prezzo dell'energia consumata"),
    "fees": Text("Fixed fees", "Quote fisse"),
    "discounts": Text("Discounts and bonuses", "Sconti e bonus"),
    "regulated": Text("Network, system charges and excise", "Rete, oneri e accise"),
    "vat": Group.VAT.label,
}


def _parts(estimate: Estimate) -> dict[str, float]:
    """Offers name their lines differently, so lines are compared by kind."""
    parts = dict.fromkeys(_PARTS, 0.0)
    for line in estimate.bill.lines:
        if line.group is Group.SALES:
            parts["energy" if line.unit == estimate.offer.commodity.unit else "fees"] += line.amount
        else:
            parts[line.group if line.group in parts else "regulated"] += line.amount
    return parts


def _reasons(pick: Estimate, against: Estimate, fee: float) -> Iterator[Reason]:
    ours, theirs = _parts(pick), _parts(against)
    text = Text("{what}: {ours:eur} instead of {theirs:eur}", "{what}: {ours:eur} invece di {theirs:eur}")
    for key, what in _PARTS.items():
        if saving := to_euros(theirs[key] - ours[key]):
            yield Reason(key, text.format(what=what, ours=ours[key], theirs=theirs[key]), saving)
    if fee:
        yield Reason(
            "exit_fee", Text("Exit fee of your current offer", "Costo di recesso dell'offerta attuale"), -fee
        )
