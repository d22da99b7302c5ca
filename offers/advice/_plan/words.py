"""The plan in words: what to do as the headline, then by when and what it is worth."""

from offers.advice import wording
from offers.advice._phrases import KEEP_YOUR_OFFER, WITH_OFFER, counting_fee
from offers.advice._plan.deadlines import day_to_sign_by
from offers.advice._plan.plan import WORTH_SWITCHING, Action, Plan
from offers.advice.verdict import old_list_date
from offers.advice.wording import Words, name_of, span_of, terms_of
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin
from offers.text import Text, rounded

_TOO_LITTLE = Text(
    "Switching to {name} would save only {gain:about} {span}{fee}.",
    "Passando a {name} risparmieresti solo {gain:about} {span}{fee}.",
)
_KEEP_AT_NEW_PRICES = Text(
    "Keep your offer, even at the new prices", "Tieni la tua offerta, anche con i nuovi prezzi"
)
_GOES_TO = Text(
    "Do nothing: in {start:month} you go to the protected service",
    "Non fare nulla: da {start:month} passi alla maggior tutela",
)
_KEEP_FOR_NOW = Text(
    "Keep your offer for now, and compare again before {start:month}",
    "Per ora tieni la tua offerta e rifai il confronto prima di {start:month}",
)
_DEAR_LATER = Text(
    "No switch pays in these months, but a whole year at the new prices costs {gain:about} more than {name}.",
    "In questi mesi cambiare non conviene, ma un anno intero ai nuovi prezzi costa {gain:about} in più di {name}.",
)
_WAIT = Text(
    "Keep your price to the end of {last:month}, then switch",
    "Tieni la tua offerta fino a fine {last:month}, poi cambia",
)
_WAIT_IN_THE_SERVICE = Text(
    "Stay in the service until it ends in {last:month}, then switch",
    "Resta nel servizio fino a fine {last:month}, poi cambia",
)
_SIGN_BY = Text(
    "Sign by {day:the}, to start in {start:month}{worth}.",
    "Firma entro {day:the} per partire da {start:month}{worth}.",
)
_WORTH = Text(": you save {gain:about}{span} against {what}", ": risparmi {gain:about}{span} rispetto {what}")
_WORTH_LATER = Text(
    ": over a whole year, that saves {gain:about} against {what}",
    ": in un anno intero risparmi {gain:about} rispetto {what}",
)
_THE_RENEWAL, _THE_PROTECTED = (
    Text("the renewal", "al rinnovo"),
    Text("the protected service", "alla maggior tutela"),
)
_BEST_TODAY = Text("Today the best is {name}, {terms}.", "Oggi la migliore è {name}, {terms}.")
_AS_LISTED = Text("{name} (as listed on {day:the})", "{name} (in elenco {day:the})")
_BEST_THEN = Text(
    "In our list of {day}, the best is {name}.", "Nel nostro elenco {day:of} la migliore è {name}."
)
_SWITCH_AND_SAVE = Text(
    "Switch now, and save {gain:about} {span}", "Cambia subito: risparmi {gain:about} {span}"
)
_SWITCH_AND_SAVE_AT_LEAST = Text(
    "Switch now, and save at least {gain}\N{NO-BREAK SPACE}€",
    "Cambia subito: risparmi almeno {gain}\N{NO-BREAK SPACE}€",
)
_SWITCH_BEFORE_THE_END = Text(
    "Switch now: your price ends in {last:month}", "Cambia subito: il tuo prezzo scade a fine {last:month}"
)
_SWITCH_BY = Text("Switch now, or by {day:the}", "Cambia offerta: firma entro {day:the}")
_ENDED = Text("Your price has ended: choose a new offer", "Il tuo prezzo è scaduto: scegli una nuova offerta")
_LATER_YEAR = Text(
    "Over a whole year, it saves {gain:about} against {what}.",
    "In un anno intero risparmi {gain:about} rispetto {what}.",
)
_SERVICE_ENDS = Text(
    "Your service ends in {last:month}: in any case, sign by {day:the}.",
    "Il tuo servizio termina a fine {last:month}: firma comunque entro {day:the}.",
)
_PRICE_ENDS = Text(
    "Your price ends in {last:month}: in any case, sign by {day:the}.",
    "Il tuo prezzo scade a fine {last:month}: firma comunque entro {day:the}.",
)
_ENDS_LATER = Text(
    "Your price ends in {last:month}: compare again before {day:the}.",
    "Il tuo prezzo scade a fine {last:month}: rifai il confronto entro {day:the}.",
)
_NOTHING_CHEAPER = Text(
    "No offer that you can sign costs less.", "Nessuna offerta sottoscrivibile costa meno."
)
_TOO_LATE = Text(
    "A switch takes time, so some weeks at the later prices cannot be avoided.",
    "Il cambio richiede tempo: per qualche settimana pagherai i prezzi dopo la scadenza.",
)
_NOTHING = Text.verbatim("")


def words_of(plan: Plan) -> Words:
    if plan.advice is Action.STAY:
        return _stay(plan)
    words = _wait(plan) if plan.advice is Action.SWITCH_AT_END else _switch_now(plan)
    return words._replace(support=Text.joined([words.support, *_afterthoughts(plan)]))


def _best(plan: Plan) -> Estimate:
    assert plan.best_switch.offer is not None
    return plan.best_switch.offer


def _exit_fee(plan: Plan) -> float:
    return 0 if plan.months_waited else plan.options.exit_fee


def _span(plan: Plan) -> Text:
    """The months that the gain covers: all of them, unless the best offer's price lasts only a few."""
    return span_of(_best(plan)._months_claimed or plan.options.household.months)


def _goes_to_the_protected_service(plan: Plan) -> bool:
    later = plan.options.held.contract._later_terms(plan.options.household)
    return later is not None and later.origin is Origin.REGULATED


def _doing_nothing(plan: Plan) -> Text:
    return _THE_PROTECTED if _goes_to_the_protected_service(plan) else _THE_RENEWAL


def _best_offer(best: Estimate) -> Text:
    if listed_on := old_list_date(best):
        return _BEST_THEN.format(day=listed_on, name=name_of(best.offer))
    return _BEST_TODAY.format(name=name_of(best.offer), terms=terms_of(best.offer))


def _stay(plan: Plan) -> Words:
    options, best, fee = plan.options, _best(plan), _exit_fee(plan)
    name, old_list = name_of(best.offer), old_list_date(best)
    if old_list:
        name = _AS_LISTED.format(name=name, day=old_list)
    if plan.gain_in_a_later_year >= WORTH_SWITCHING:
        dear_later = _DEAR_LATER.format(gain=plan.gain_in_a_later_year, name=name)
        return Words(_KEEP_FOR_NOW.format(start=options.later_start), dear_later)
    if best.offer is options.held.contract._later_terms(options.household):
        support = _NOTHING_CHEAPER
    elif plan.gain > 0:
        gain = min(plan.gain, WORTH_SWITCHING - 1)  # so that it is not rounded up to what is worth a switch
        support = _TOO_LITTLE.format(name=name, gain=gain, span=_span(plan), fee=counting_fee(fee))
    else:
        support = wording.stay(best, -plan.gain, _span(plan), fee, old_list, None).support
    if not options.ends_after:
        return Words(KEEP_YOUR_OFFER, Text.joined([support, *_end_beyond_the_period(plan)]))
    if _goes_to_the_protected_service(plan):
        return Words(_GOES_TO.format(start=options.later_start), support)
    return Words(_KEEP_AT_NEW_PRICES, support)


def _end_beyond_the_period(plan: Plan) -> list[Text]:
    """The day to sign by, if the price ends with the period, or if the household typed what follows it."""
    options, held, household = plan.options, plan.options.held, plan.options.household
    is_of_interest = held.months_left == household.months or held.contract._later_terms(household)
    if not (held.months_left and is_of_interest) or held.months_run_assumed:
        return []
    sign_by = day_to_sign_by(household.commodity, options.later_start, household.as_of)
    return [_ENDS_LATER.format(last=held.last_month, day=sign_by)]


def _wait(plan: Plan) -> Words:
    held, worth = plan.options.held, _NOTHING
    if plan.saving is not None:
        is_enough = plan.saving >= WORTH_SWITCHING
        gain = plan.saving if is_enough else plan.gain_in_a_later_year
        span = _NOTHING if plan.options.household.months == 12 else Text.joined([_NOTHING, _span(plan)])
        worth = (_WORTH if is_enough else _WORTH_LATER).format(
            gain=gain, span=span, what=_doing_nothing(plan)
        )
    headline = _WAIT_IN_THE_SERVICE if held.offer.holders_only else _WAIT
    sign_by = _SIGN_BY.format(day=plan.sign_by, start=plan.starts, worth=worth)
    return Words(headline.format(last=held.last_month), Text.joined([sign_by, _best_offer(_best(plan))]))


def _claims_a_saving(plan: Plan) -> bool:
    if plan.gain - plan.gain_out_of_reach < WORTH_SWITCHING:
        return False
    # Against an unknown renewal the gain is that of the months before it, which a late switch never reaches.
    return plan.saving is not None or (plan.options.can_leave_early and not old_list_date(_best(plan)))


def _switch_now(plan: Plan) -> Words:
    if not _claims_a_saving(plan):
        return _switch_without_a_saving(plan)
    best, fee, is_known = _best(plan), _exit_fee(plan), plan.saving is not None
    old_list = old_list_date(best)
    if old_list or not plan.options.ends_after:
        return wording.switch(best, plan.gain, _span(plan), fee, old_list)
    headline = _SWITCH_AND_SAVE.format(gain=plan.gain, span=_span(plan))
    if not is_known:
        headline = _SWITCH_AND_SAVE_AT_LEAST.format(gain=_rounded_down(plan.gain - plan.gain_out_of_reach))
    support = WITH_OFFER.format(name=name_of(best.offer), terms=terms_of(best.offer), fee=counting_fee(fee))
    return Words(headline, support, runs_on=True)


def _switch_without_a_saving(plan: Plan) -> Words:
    options, support = plan.options, [_best_offer(_best(plan))]
    if plan.gain_in_a_later_year >= WORTH_SWITCHING:
        support.append(_LATER_YEAR.format(gain=plan.gain_in_a_later_year, what=_doing_nothing(plan)))
    if options.last_day_to_sign:
        headline = _SWITCH_BY.format(day=options.last_day_to_sign)
    elif _ends_too_soon(plan):
        headline = _SWITCH_BEFORE_THE_END.format(last=options.held.last_month)
    else:
        headline = _ENDED
    return Words(headline, Text.joined(support))


def _ends_too_soon(plan: Plan) -> bool:
    """Whether the current terms still run, but end before a switch could start."""
    options = plan.options
    return bool(options.ends_after or options.ends_this_month) and options.last_day_to_sign is None


def _afterthoughts(plan: Plan) -> list[Text]:
    too_late = [_TOO_LATE] if _ends_too_soon(plan) else []
    if plan.advice is not Action.SWITCH_NOW:
        return too_late
    return [
        *too_late,
        *on_switching_now(plan, with_day=_claims_a_saving(plan)),
    ]  # else the headline has the day


def on_switching_now(plan: Plan, *, with_day: bool = True) -> list[Text]:
    """The last day for a switch that should not wait, and that a service cannot be joined again."""
    options, found = plan.options, []
    is_in_a_service, day = options.held.offer.holders_only, plan.last_day_to_sign
    if day and with_day and not options.held.months_run_assumed:
        found.append(
            (_SERVICE_ENDS if is_in_a_service else _PRICE_ENDS).format(last=options.held.last_month, day=day)
        )
    if is_in_a_service and options.ends_after != 0:
        found.append(wording.NO_WAY_BACK)
    return found


def _rounded_down(amount: float) -> int:
    """The largest round figure that the amount reaches."""
    return next(figure for euros in range(int(amount), -1, -1) if (figure := rounded(euros)) <= amount)
