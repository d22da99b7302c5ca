"""The plan as a verdict among its courses, and what could overturn it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from offers.advice._doubts import facts, retrials, small_print
from offers.advice._doubts.doubt import FIRST, Doubt, weightiest_first
from offers.advice._phrases import COME_BACK
from offers.advice._plan.plan import Action, Plan
from offers.advice._plan.switched import alone
from offers.advice._plan.words import words_of
from offers.advice.contest import Contest, cost_of_staying
from offers.advice.outlook import HORIZONS
from offers.advice.unstated import WORTH_SAYING
from offers.advice.verdict import Outcome, Verdict, qualified, steps_to_sign
from offers.advice.wording import name_of
from offers.market.scenarios import Scenario
from offers.months import add_months
from offers.pricing.offer import PriceKind
from offers.pricing.rounding import to_euros
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

_WAITING_WEIGHT = 100  # euros: only a larger catch says more to someone who will compare again before signing

_NAME_THE_START = Text(
    "Sign by {day:the}, and have {start:the} written in as the start.",
    "Firma entro {day:the} e fai indicare nel contratto che la fornitura parte {start:the}.",
)
_WAITING = Text(
    "Today's offer may be gone by then: compare again before you sign.",
    "L'offerta di oggi potrebbe non esserci più: rifai il confronto prima di firmare.",
)
_LATER_UNKNOWN = Text(
    "We do not know your prices after {last:month}, so we count no saving for those months.",
    "Non conosciamo i tuoi prezzi dopo {last:month}, quindi quei mesi non contano nel risparmio.",
)
_ENDED_UNKNOWN = Text(
    "We do not know your new price, so we claim no saving. Enter it from the supplier's letter.",
    "Non conosciamo il tuo nuovo prezzo, quindi non indichiamo un risparmio. Lo trovi nella lettera del venditore.",
)
_AFTER_THE_SERVICE = Text(
    "If you do nothing, you go to your supplier's cheapest free-market offer, whose price we do not know; or, if you "
    "are vulnerable, to the protected service.",
    "Se non fai nulla passi all'offerta di mercato libero più conveniente del tuo venditore, di cui non conosciamo il "
    "prezzo; se sei vulnerabile, alla maggior tutela.",
)
_STARTS_LATER = Text(
    "Signed today, it starts in {start:month}. The totals count from {first:month}: {amount:about} of their "
    "difference is out of reach.",
    "Firmando oggi, parte da {start:month}. I totali contano da {first:month}: {amount:about} della differenza "
    "non li puoi recuperare.",
)
_FEE_NEEDS_HASTE = Text(
    "Paying to leave needs a quick start. If it starts only in {start:month}, waiting until {end:month} costs "
    "{amount:about} less.",
    "Pagare la penale conviene solo partendo subito. Se parte da {start:month}, aspettando {end:month} spendi "
    "{amount:about} in meno.",
)
_DEAR_IN_ITS_YEAR = Text(
    "It is the best only for these last months: over its first year, {name} costs {amount:about} less.",
    "È la migliore solo per questi ultimi mesi: sul primo anno intero, {name} costa {amount:about} in meno.",
)
_FEE_NOT_ALLOWED = Text(
    "We counted your exit fee of {fee:eur}, but only fixed-price electricity may carry one. Ask your supplier on what "
    "ground it is due, and remove it here if it is not.",
    "Abbiamo contato la tua penale di {fee:eur}, ma è ammessa solo per la luce a prezzo fisso. Chiedi al venditore "
    "perché sarebbe dovuta, e se non lo è toglila qui.",
)
_END_ASSUMED = Text(
    "We only assume that your terms end in {last:month}. Your bill has the real month.",
    "La scadenza a fine {last:month} è una nostra ipotesi. Quella effettiva è in bolletta.",
)


def ruling_on(plan: Plan, undecided: Verdict | None) -> Verdict:
    """The plan as a verdict on `plan.contest`. `undecided` is the offers' own, if that depends on a question."""
    contest, commodity = plan.contest, plan.options.household.commodity
    held, best = contest.comparison.held, contest.leaders(1)[0]
    words = undecided.words if undecided else qualified(words_of(plan), contest, plan.options.held, best)
    assert words is not None
    question = undecided.depends_on if undecided else None
    verdict = Verdict(Outcome.SWITCH, words.sentence, best, held, plan.gain, words=words, depends_on=question)
    if plan.advice is Action.STAY:
        return replace(
            verdict, outcome=Outcome.STAY, pick=held, against=best, saving=-plan.gain, steps=(COME_BACK,)
        )
    dates = [_NAME_THE_START.format(day=plan.sign_by, start=plan.starts)] if plan.sign_by else []
    verdict = replace(verdict, steps=(*dates, *steps_to_sign(commodity)))
    return verdict if held else replace(verdict, outcome=Outcome.CHEAPEST, saving=None)


def doubts_on(plan: Plan, verdict: Verdict, scenarios: Sequence[tuple[Scenario, Contest]]) -> list[Doubt]:
    """All the doubts about a plan, weightiest first. `verdict` and `scenarios` are on `plan.contest`."""
    contest, options = plan.contest, plan.options
    assert verdict.best is not None
    first_year = list(_dear_in_its_first_year(plan))
    over_years = retrials.short_promotion(
        verdict, contest, _horizon(plan), may_stay=options.staying is not None
    )
    found = [
        *facts.old_offers(verdict),
        *facts.price_warning(contest, options.held, verdict.best),
        *facts.current_option(verdict),
        *_assumed_end(plan),
        *_own_exit_fee(plan),
        *small_print.restriction(verdict, contest),
        *small_print.tie(verdict, contest),
        *_timing(plan),
        *_late_start(plan),
        *small_print.price_assumed_later(verdict, contest),
        *retrials.wholesale_prices(verdict, scenarios),
        *(first_year or over_years),
        *retrials.estimated_use(verdict, contest),
    ]
    if plan.advice is not Action.STAY or not alone(verdict.best)._months_claimed:
        found += small_print.short_price(alone(verdict.best), options.plain)
    return weightiest_first(found)


def end_is_assumed(plan: Plan) -> bool:
    """Whether the plan rests on an end of the current terms that the household did not give."""
    return bool(plan.options.ends_after) and plan.options.held.months_run_assumed


def _assumed_end(plan: Plan) -> Iterator[Doubt]:
    if end_is_assumed(plan):
        last = plan.options.held.last_month
        yield Doubt("current_terms_end", _END_ASSUMED.format(last=last), FIRST, day=last)


def _dear_in_its_first_year(plan: Plan) -> Iterator[Doubt]:
    """Whether the offer is best only because so few months are left: by a low first price, or a low fee in summer."""
    options, offer = plan.options, plan.offer
    if offer is None or not plan.months_waited or options.household.months - plan.months_waited >= 12:
        return
    other = options.plain.leaders(1)[0]
    ours, theirs = (cost_of_staying(one.costs, one.row, 12) for one in (offer, other))
    if (amount := to_euros(ours - theirs)) >= WORTH_SAYING:
        text = _DEAR_IN_ITS_YEAR.format(name=name_of(other.offer, offer.offer), amount=amount)
        yield Doubt("short_promotion", text, _WAITING_WEIGHT + amount, amount, other)


def _timing(plan: Plan) -> Iterator[Doubt]:
    options, last = plan.options, plan.options.held.last_month
    if options.staying is None and options.ends_after and not end_is_assumed(plan):
        # The time line shows it, so it yields to any other catch.
        yield Doubt("current_terms_end", _LATER_UNKNOWN.format(last=last), 0, day=last)
    elif options.staying is None and not options.ends_after:
        is_leaving_the_service = options.held.offer.holders_only and options.ends_this_month
        yield Doubt(
            "current_terms_end", _AFTER_THE_SERVICE if is_leaving_the_service else _ENDED_UNKNOWN, FIRST
        )
    if plan.advice is Action.SWITCH_AT_END:
        yield Doubt("waiting", _WAITING, _WAITING_WEIGHT, day=plan.sign_by)


def _late_start(plan: Plan) -> Iterator[Doubt]:
    """What the delay of a real switch does to one that is counted from the first month."""
    options, now = plan.options, plan.switches[0]
    first = options.household.start
    if plan.gain_out_of_reach:
        start = add_months(first, options.months_out_of_reach)
        text = _STARTS_LATER.format(start=start, amount=plan.gain_out_of_reach, first=first)
        yield Doubt("late_start", text, FIRST, plan.gain_out_of_reach, day=start)
    elif plan.advised is now and options.exit_fee and options.sign_by and not plan.months_waited:
        lead = (plan.switches[-1].total or 0) - (now.total or 0)
        months = max(1, options.months_out_of_reach)
        if (loss := to_euros(options.gain_in_the_first(months) - lead)) >= WORTH_SAYING:
            start = add_months(first, months)
            text = _FEE_NEEDS_HASTE.format(start=start, amount=loss, end=options.later_start)
            yield Doubt("late_start", text, FIRST, loss, day=start)


def _horizon(plan: Plan) -> int:
    """Two years, or three if the new offer's own first year ends later than that."""
    return (
        HORIZONS[-1] if plan.months_waited + 12 > retrials.PROMOTION_HORIZON else retrials.PROMOTION_HORIZON
    )


def _own_exit_fee(plan: Plan) -> Iterator[Doubt]:
    options, now = plan.options, plan.switches[0]
    others = [course.total for course in plan.courses if course is not now and course.total is not None]
    if not (options.can_leave_early and others and now.total is not None):
        return
    gain = to_euros(min(others) - now.total)
    if (
        options.exit_fee >= WORTH_SAYING
        and gain + options.exit_fee >= WORTH_SAYING
        and not _may_carry_a_fee(plan)
    ):
        yield Doubt(
            "exit_fee", _FEE_NOT_ALLOWED.format(fee=options.exit_fee), FIRST, options.exit_fee, now.offer
        )
    elif plan.advice is Action.STAY and options.exit_fee:
        yield from small_print.fee_decides(to_euros(gain + options.exit_fee), now.offer)
    elif plan.advised is now and options.held.offer.has_exit_fee and not options.exit_fee:
        yield small_print.fee_is_unknown(gain, options.held)


def _may_carry_a_fee(plan: Plan) -> bool:
    """Whether the rules allow a home's current offer an exit fee (D.Lgs. 210/2021, art. 7). Others are not covered."""
    offer, household = plan.options.held.offer, plan.options.household
    is_fixed_electricity = offer.commodity is Commodity.ELECTRICITY and offer.kind in (
        PriceKind.FIXED,
        PriceKind.MIXED,
    )
    return is_fixed_electricity or household.customer is not Customer.HOUSEHOLD
