"""Doubts about an offer's conditions: who may sign it, what leaving costs, and how long its price lasts."""

import re
from collections.abc import Iterator

from offers._keyed import Key, key_of
from offers.advice._doubts.doubt import FIRST, Doubt
from offers.advice.contest import Contest, cost_of_joining
from offers.advice.unstated import WORTH_SAYING
from offers.advice.verdict import Outcome, Verdict
from offers.advice.wording import name_of
from offers.pricing._terms import LASTING_MONTHS, states_later_terms
from offers.pricing.conditions import DIRECT_DEBIT
from offers.pricing.estimate import Estimate
from offers.pricing.imported import ImportedOffer
from offers.pricing.offer import Offer, PriceKind
from offers.pricing.rounding import to_euros
from offers.text import Text

_AN_AMOUNT = re.compile(r"\d\s?(€|eur|%)|(€|euro?)\s?\d", re.IGNORECASE)
_LONGEST_QUOTE = 110  # characters of a supplier's words that fit beside a verdict
_ALTERNATIVE_WEIGHT = 0.5  # a short price's gain, like a scenario's, may be lost afterwards

_CHECK = Text("Check before you sign: “{what}”", "Da verificare prima di firmare: «{what}»")
_DEBIT_ONLY = Text("It must be paid by direct debit.", "Si può pagare solo con addebito diretto.")
_CHARGES_FOR_LEAVING = Text("It charges for leaving early", "Prevede una penale di recesso")
_TIES_FOR_MONTHS = Text("It ties you for {count} months", "Ti vincola per {count} mesi")
_TIES_FOR_YEARS = Text("It ties you for {count} years", "Ti vincola per {count} anni")
_TIES_UNSTATED = Text("It ties you, and does not say for how long", "Ti vincola per una durata non indicata")
_LONG_TIE = Text("{tie}, with a fee for leaving early", "{tie}, con una penale di recesso")
_FEE_QUOTED = Text("{catch}: “{fee}”.", "{catch}: «{fee}».")
_FEE_UNSTATED = Text("{catch}: ask how much.", "{catch}: chiedi l'importo.")
_WAY_OUT = Text(
    "To avoid that catch, {name}{but} costs {gap}.", "Senza questo vincolo, {name}{but} costa {gap}."
)
_MORE, _ABOUT_THE_SAME = (
    Text("{amount:about} more", "{amount:about} in più"),
    Text("much the same", "quasi lo stesso"),
)
_ASSUMED_LATER = Text(
    "Its price holds to {last:month}. Of the saving, {amount:about} comes later, and only if it is renewed unchanged.",
    "Il prezzo vale fino a {last:month}. Del risparmio, {amount:about} arrivano dopo, e solo se il rinnovo è allo "
    "stesso prezzo.",
)
_HAS_ITS_OWN = Text(", which has conditions of its own,", ", che ha altre limitazioni,")
_SHORT_ALTERNATIVE = Text(
    "{name} would save {amount:about} {against}, but its price lasts only {months} {months:month|months}, and the "
    "next is not known.",
    "Con {name} risparmieresti {amount:about} {against}, ma il prezzo vale solo {months} {months:mese|mesi} e quello "
    "dopo non è noto.",
)
_ON_YOURS, _ON_THE_PICK = Text("on yours", "sulla tua"), Text("on that one", "su quella")
_ONLY_SHORT = Text(
    "Its price lasts only {months} {months:month|months}. Ask what follows before you sign.",
    "Il prezzo vale solo {months} {months:mese|mesi}. Prima di firmare chiedi quale sarà il successivo.",
)


def restriction(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    """The pick's first restriction that the household is not known to meet."""
    pick = verdict.pick
    if pick is None or pick.is_current:
        return
    pays_by_debit = DIRECT_DEBIT.key in contest.setting.household.conditions
    if unchecked := _in_prose(pick.offer):
        # Such a restriction can rule the offer out.
        other = contest.cheapest_that(lambda offer: unchecked[0] not in offer.restrictions)
        yield _with_way_out("restriction", _CHECK.format(what=unchecked[0]), pick, other, FIRST)
    elif _is_debit_only(pick.offer) and not pays_by_debit:
        other = contest.cheapest_that(lambda offer: not _is_debit_only(offer))
        yield _with_way_out("restriction", _DEBIT_ONLY, pick, other)


def _in_prose(offer: Offer) -> list[Text]:
    return [what for what in offer.restrictions if key_of(what) is not Key.DEBIT_ONLY]


def _is_debit_only(offer: Offer) -> bool:
    return any(key_of(what) is Key.DEBIT_ONLY for what in offer.restrictions)


def own_exit_fee(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    """Whether the current offer's exit fee decides the verdict, or could."""
    held, saving = contest.comparison.held, verdict.saving or 0
    if verdict.outcome is Outcome.STAY and contest.exit_fee:
        yield from fee_decides(to_euros(contest.exit_fee - saving), verdict.against)
    elif verdict.outcome is Outcome.SWITCH and held and held.offer.has_exit_fee and not contest.exit_fee:
        yield fee_is_unknown(saving, held)


def fee_decides(gain_without_it: float, rival: Estimate | None) -> Iterator[Doubt]:
    if gain_without_it >= WORTH_SAYING:
        text = Text(
            "Only your exit fee tips it: without that, switching would save {amount:about}. Ask when it lapses.",
            "Senza la penale di recesso, cambiando risparmieresti {amount:about}. Chiedi fino a quando si applica.",
        )
        yield Doubt("exit_fee", text.format(amount=gain_without_it), gain_without_it, gain_without_it, rival)


def fee_is_unknown(gain: float, held: Estimate) -> Doubt:
    text = Text(
        "Your offer charges for leaving early, and we do not know how much. Above {amount:about}, do not leave yet.",
        "La tua offerta ha una penale di recesso, di importo non noto. Se supera {amount:about}, aspetta a cambiare.",
    )
    return Doubt("exit_fee", text.format(amount=gain), FIRST, gain, held)


def tie(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    """The pick's own exit fee. On terms of over a year, or of unstated length, it is the main catch."""
    pick = verdict.pick
    if pick is None or pick.is_current or not pick.offer.has_exit_fee:
        return
    months = pick.offer.terms_months
    is_long = months is None or months > LASTING_MONTHS
    catch = _LONG_TIE.format(tie=_length_of_tie(months)) if is_long else _CHARGES_FOR_LEAVING
    fee = _exit_terms(pick.offer)
    text = _FEE_QUOTED.format(catch=catch, fee=fee.rstrip(".")) if fee else _FEE_UNSTATED.format(catch=catch)
    other = contest.cheapest_that(lambda offer: not offer.has_exit_fee)
    yield _with_way_out("exit_fee", text, pick, other, FIRST if is_long else None)


def _length_of_tie(months: int | None) -> Text:
    if months is None:
        return _TIES_UNSTATED
    years, more = divmod(months, 12)
    return _TIES_FOR_MONTHS.format(count=months) if more else _TIES_FOR_YEARS.format(count=years)


def _exit_terms(offer: Offer) -> str:
    """The supplier's words around the first sum that it names for leaving; empty if it names none."""
    words = " ".join(offer._exit_terms.split()) if isinstance(offer, ImportedOffer) else ""
    if (amount := _AN_AMOUNT.search(words)) is None:
        return ""
    start = max(0, min(amount.start() - _LONGEST_QUOTE // 3, len(words) - _LONGEST_QUOTE))
    piece = words[start : start + _LONGEST_QUOTE]
    if start:
        piece = "…" + piece.partition(" ")[2]
    return piece if start + _LONGEST_QUOTE >= len(words) else piece.rpartition(" ")[0] + "…"


def _with_way_out(
    key: str, text: Text, pick: Estimate, other: Estimate | None, weight: float | None = None
) -> Doubt:
    """A doubt that also names `other`, the cheapest offer that is free of the catch."""
    if other is None:
        return Doubt(key, text, weight or WORTH_SAYING)
    amount = to_euros(other.total - pick.total)
    matters = amount >= WORTH_SAYING
    way_out = _WAY_OUT.format(
        name=name_of(other.offer, pick.offer),
        but=_HAS_ITS_OWN if _in_prose(other.offer) else "",
        gap=_MORE.format(amount=amount) if matters else _ABOUT_THE_SAME,
    )
    return Doubt(key, Text.joined([text, way_out]), weight or amount, amount if matters else None, other)


def price_assumed_later(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    """That a saving over two or three years runs on after the pick's fixed price has ended."""
    pick, held, household = verdict.pick, contest.comparison.held, contest.setting.household
    if verdict.outcome is not Outcome.SWITCH or verdict.known_months or not (pick and held):
        return
    months = pick.months_left
    if not months or months >= household.months or pick.offer.kind is not PriceKind.FIXED:
        return
    if pick._months_claimed or states_later_terms(pick.offer) or pick.offer._later_terms(household):
        return
    later = to_euros((held.costs.monthly(held.row) - pick.costs.monthly(pick.row))[months:].sum())
    if later >= WORTH_SAYING:
        text = _ASSUMED_LATER.format(last=pick.last_month, amount=later)
        yield Doubt("price_assumed", text, later, later, day=pick.last_month)


def short_price(best: Estimate, contest: Contest) -> Iterator[Doubt]:
    """That the best offer's price lasts under a year; or what the best of those passed over for that would gain."""
    if months := best._months_claimed:
        yield Doubt("short_price", _ONLY_SHORT.format(months=months), FIRST)
        return
    named = [estimate for estimate in contest._open_named if estimate._months_claimed]
    listed = contest.comparison.at_rows(contest._short_rows[:1]) if len(contest._short_rows) else []
    gains = {estimate: _gain_while_it_lasts(estimate, best, contest) for estimate in (*named, *listed)}
    if not gains or (amount := max(gains.values())) < WORTH_SAYING:
        return
    short = max(gains, key=gains.__getitem__)
    text = _SHORT_ALTERNATIVE.format(
        name=name_of(short.offer),
        amount=amount,
        against=_ON_YOURS if _has_a_current_price(contest) else _ON_THE_PICK,
        months=short._months_claimed,
    )
    # Whoever typed or picked it is waiting to hear why it is not the answer.
    yield Doubt("short_price", text, FIRST if short in named else amount * _ALTERNATIVE_WEIGHT, amount, short)


def _has_a_current_price(contest: Contest) -> bool:
    return contest.comparison.held is not None and contest.known_months != 0


def _gain_while_it_lasts(short: Estimate, best: Estimate, contest: Contest) -> float:
    """Against the current offer, or else against the best. Nothing, unless it beats the best in its own months."""
    ours, theirs = (cost_of_joining(one.costs, one.row, short._months_claimed) for one in (short, best))
    if ours >= theirs:
        return 0
    return contest.gain(short) if _has_a_current_price(contest) else to_euros(theirs - ours)
