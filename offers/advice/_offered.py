"""The answer about one offer that a household was made: sign or not, against its own and against the best."""

from typing import NamedTuple

from offers.advice._doubts import facts, small_print
from offers.advice._doubts.doubt import Doubt, weightiest_first
from offers.advice._phrases import counting_fee
from offers.advice._plan.plan import WORTH_SWITCHING, Action
from offers.advice._plan.switched import alone
from offers.advice._plan.words import on_switching_now
from offers.advice.decision import Decision
from offers.advice.verdict import Outcome, Verdict, qualified
from offers.advice.wording import Words, name_of, span_of, terms_of
from offers.pricing.estimate import Estimate
from offers.pricing.rounding import to_euros
from offers.text import Text

_DO_NOT_SIGN = Text("Do not sign {name}", "Non firmare {name}")
_CANNOT_SIGN = Text("You cannot sign {name}", "Non puoi sottoscrivere {name}")
_GOOD = Text("{name} is worth signing", "{name} conviene")
_GOOD_LATER = Text(
    "{name} is worth signing, but only from {start:month}", "{name} conviene, ma solo da {start:month}"
)
_COSTS = Text("{name} would cost {total:about} {span}", "{name} costerebbe {total:about} {span}")
_NOTHING_TO_JUDGE_BY = Text(
    "We have no other offer to judge it by: enter what you pay now, or add another quote.",
    "Non abbiamo altre offerte con cui confrontarla: inserisci quanto paghi ora, o un altro preventivo.",
)
_MORE_THAN_YOURS = Text(
    "It costs {gap:about} more than yours {span}{fee}", "Costa {gap:about} in più della tua {span}{fee}"
)
_LIKE_YOURS = Text("It costs much the same as yours{fee}", "Costa quasi come la tua{fee}")
_LESS_THAN_YOURS = Text(
    "It costs {gap:about} less than yours {span}{fee}", "Costa {gap:about} in meno della tua {span}{fee}"
)
_TOTAL = Text("It costs {total:about} {span}", "Costa {total:about} {span}")
_AND_DEARER = Text(
    ", and {gap:about} more than {best}, {terms}.", ", e {gap:about} in più di {best}, {terms}."
)
_BUT_DEARER = Text(
    ", but {gap:about} more than {best}, {terms}.", ", ma {gap:about} in più di {best}, {terms}."
)
_DEARER = Text(": {gap:about} more than {best}, {terms}.", ": {gap:about} in più di {best}, {terms}.")
_NOTHING_BETTER = Text(
    ", and none that we have costs much less.", ", e non ne abbiamo di molto più convenienti."
)
_STOP = Text.verbatim(".")
_FROM_THE_END = Text(
    "That is if it starts in {start:month}, when your price ends: sign by {day:the}.",
    "Vale se parte da {start:month}, alla scadenza del tuo prezzo: firma entro {day:the}.",
)
_NOT_NOW = Text(
    "Before {start:month}, your present price is better.",
    "Prima di {start:month} conviene il tuo prezzo attuale.",
)
_SHORT = Text(
    "Its price lasts only {months} {months:month|months}, and the next is not known.",
    "Il prezzo vale solo {months} {months:mese|mesi}, e quello dopo non è noto.",
)
_SHORT_INSTEAD = Text("Today the best is {best}, {terms}.", "Oggi la migliore è {best}, {terms}.")


class Judgement(NamedTuple):
    offer: Estimate
    is_worth_signing: bool
    words: Words
    doubts: list[Doubt]  # about this offer, weightiest first


def judge(offered: Estimate, decision: Decision) -> Judgement:
    """`offered` is one of the decision's estimates, whose totals must all be on one basis."""
    contest, held = decision.contest, decision.comparison.held
    name, best = Text("“{name}”", "«{name}»").format(name=offered.offer.name), _best_other(offered, decision)
    if offered.obstacles:
        return Judgement(
            offered, False, Words(_CANNOT_SIGN.format(name=name), Text.joined(offered.obstacles)), []
        )
    if (months := alone(offered)._months_claimed) and best and not alone(best)._months_claimed:
        instead = _SHORT_INSTEAD.format(best=name_of(best.offer), terms=terms_of(best.offer))
        words = Words(_DO_NOT_SIGN.format(name=name), Text.joined([_SHORT.format(months=months), instead]))
        return Judgement(offered, False, words, [])

    span = span_of(decision.comparison.household.months)
    gain = to_euros(held.total - offered.total) if held and decision.plan else None
    extra = to_euros(offered.total - best.total) if best else 0
    is_good = extra < WORTH_SWITCHING and _beats_staying(gain, offered, decision)
    if gain is None and best is None and decision.plan is None:
        words = Words(_COSTS.format(name=name, total=offered.total, span=span), _NOTHING_TO_JUDGE_BY)
        is_good = False
    else:
        support = Text.joined(
            [_against_mine(offered, gain, span, decision), _against_the_best(best, extra, gain)], ""
        )
        words = _with_its_start(Words(_DO_NOT_SIGN.format(name=name), support), name, is_good, decision)
    decisive = [offered, *filter(None, [held])]
    return Judgement(
        offered, is_good, qualified(words, contest, *decisive), _doubts(offered, is_good, decision)
    )


def _best_other(offered: Estimate, decision: Decision) -> Estimate | None:
    return next((one for one in decision.contest.leaders(2) if one is not offered), None)


def _beats_staying(gain: float | None, offered: Estimate, decision: Decision) -> bool:
    """By the plan's rules. With later terms unknown there is no staying to fall back on."""
    plan = decision.plan
    if plan is None or gain is None or plan.stay.total is None or gain >= WORTH_SWITCHING:
        return True
    options = plan.options
    return (
        gain > 0
        and bool(options.ends_after)
        and options.gain_in_a_later_year(alone(offered)) >= WORTH_SWITCHING
    )


def _against_mine(offered: Estimate, gain: float | None, span: Text, decision: Decision) -> Text:
    if gain is None or (plan := decision.plan) is None:
        return _TOTAL.format(total=offered.total, span=span)
    fee = counting_fee(0 if plan.months_waited else plan.options.exit_fee)
    if abs(gain) < WORTH_SWITCHING:
        return _LIKE_YOURS.format(fee=fee)
    return (_LESS_THAN_YOURS if gain > 0 else _MORE_THAN_YOURS).format(gap=abs(gain), span=span, fee=fee)


def _against_the_best(best: Estimate | None, extra: float, gain: float | None) -> Text:
    if best is None:
        return _STOP
    if extra < WORTH_SWITCHING:
        return _NOTHING_BETTER if gain is None or gain >= WORTH_SWITCHING else _STOP
    text = _DEARER if gain is None else _BUT_DEARER if gain >= WORTH_SWITCHING else _AND_DEARER
    return text.format(gap=extra, best=name_of(best.offer), terms=terms_of(best.offer))


def _with_its_start(refusal: Words, name: Text, is_good: bool, decision: Decision) -> Words:
    """The words with their headline and, if the figures suppose a later start, with that start."""
    plan = decision.plan
    if plan is None or plan.best_switch.id is not Action.SWITCH_AT_END:
        support = [refusal.support, *(on_switching_now(plan) if plan else ())]
        return Words(_GOOD.format(name=name), Text.joined(support)) if is_good else refusal
    start = plan.options.later_start
    if not is_good:
        return refusal._replace(support=Text.joined([refusal.support, _NOT_NOW.format(start=start)]))
    when = _FROM_THE_END.format(start=start, day=plan.options.sign_by)
    return Words(_GOOD_LATER.format(name=name, start=start), Text.joined([refusal.support, when]))


def _doubts(offered: Estimate, is_good: bool, decision: Decision) -> list[Doubt]:
    """What could turn the answer round. A catch in an offer that is refused anyway changes nothing."""
    contest = decision.contest
    if is_good and decision.ruling.pick is offered:
        return [doubt for doubt in decision.doubts if doubt.key != "waiting"]
    found = [
        *facts.price_warning(contest, offered, decision.comparison.held),
        *facts.old_offers(decision.ruling),
    ]
    if is_good:
        as_the_pick = Verdict(Outcome.CHEAPEST, Text.verbatim(""), offered)
        found += [*small_print.restriction(as_the_pick, contest), *small_print.tie(as_the_pick, contest)]
    return weightiest_first(found)
