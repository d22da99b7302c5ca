"""Doubts about what a verdict rests on: an old list, a likely slip, a contract that we know only in part."""

from collections.abc import Iterator

from offers.advice._doubts.doubt import FIRST, Doubt
from offers.advice._plan.deadlines import day_to_sign_by
from offers.advice.contest import Contest
from offers.advice.unstated import WORTH_SAYING
from offers.advice.verdict import Outcome, Verdict, old_list_date
from offers.advice.wording import span_of
from offers.months import add_months
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Origin
from offers.pricing.rounding import to_euros
from offers.text import Text

_NEW_PRICES = Text(
    "Your price ends in {last:month}, and the total counts the next.",
    "Il tuo prezzo scade a fine {last:month}, e il totale conta anche il successivo.",
)
_SIGN_BY = Text("To switch then, sign by {day:the}.", "Per cambiare alla scadenza, firma entro {day:the}.")


def old_offers(verdict: Verdict) -> Iterator[Doubt]:
    if verdict.best and (listed_on := old_list_date(verdict.best)):
        text = Text(
            "Our list dates from {day}. That offer may be gone, and newer ones are missing: check the Portale Offerte.",
            "Il nostro elenco è {day:of}. L'offerta può non esserci più, e mancano le nuove: controlla sul Portale "
            "Offerte.",
        )
        yield Doubt("old_offers", text.format(day=listed_on), FIRST, day=listed_on)


def unusual_price(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    # Without a current offer, the runner-up's price cannot change the pick.
    if verdict.outcome is Outcome.CHEAPEST:
        return price_warning(contest, verdict.pick)
    return price_warning(contest, contest.comparison.held, verdict.best)


def price_warning(contest: Contest, *decisive: Estimate | None) -> Iterator[Doubt]:
    """The first reason to think that one of these prices was mistyped."""
    for estimate in filter(None, decisive):
        if warnings := contest.price_warnings(estimate):
            is_in_the_headline = estimate.offer.origin is Origin.OWN
            text = (
                Text("{warning}", "{warning}")
                if is_in_the_headline
                else Text("{name}: {warning}", "{name}: {warning}")
            )
            yield Doubt("unusual_price", text.format(name=estimate.offer.name, warning=warnings[0]), FIRST)
            return


def current_option(verdict: Verdict) -> Iterator[Doubt]:
    if (reading := verdict.depends_on) is None:
        return
    text = Text(
        "With {other}, switching would instead save {amount:about}. Which is yours?",
        "Con {other}, invece, cambiando risparmieresti {amount:about}. Qual è il tuo caso?",
    )
    if reading.gain <= 0:
        text = Text(
            "With {other}, switching would instead cost {amount:about} more. Which is yours?",
            "Con {other}, invece, cambiando spenderesti {amount:about} in più. Qual è il tuo caso?",
        )
    amount = abs(reading.gain)
    text = text.format(other=reading.describe(reading.contract), amount=amount)
    yield Doubt("current_option", text, FIRST, amount, verdict.against)


def terms_end(verdict: Verdict, contest: Contest) -> Iterator[Doubt]:
    held, months = contest.comparison.held, contest.known_months
    household = contest.setting.household
    if held is None or months is None:
        return
    if knows_current_price(contest):
        sign_by = day_to_sign_by(household.commodity, add_months(household.start, months), household.as_of)
        if verdict.outcome is Outcome.NOTHING and sign_by and not held.months_run_assumed:
            text = Text.joined([_NEW_PRICES.format(last=held.last_month), _SIGN_BY.format(day=sign_by)])
            yield Doubt("current_terms_end", text, FIRST, day=held.last_month)
        return
    if months == 0:
        ended = Text(
            "Your price ends before these months begin, so we claim no saving. Ask your supplier for the new price, "
            "and enter that.",
            "Il tuo prezzo scade prima di questo periodo: non indichiamo un risparmio. Chiedi al venditore il nuovo "
            "prezzo e inseriscilo.",
        )
        yield Doubt("current_terms_end", ended, FIRST)
        return
    text = Text(
        "Your price ends in {last:month}. Later months are only assumed, so we count no saving for them.",
        "Il tuo prezzo scade a fine {last:month}. I mesi dopo sono un'ipotesi e non contano nel risparmio.",
    )
    loss = to_euros(verdict.best.total + contest.exit_fee - held.total) if verdict.best else 0
    if verdict.outcome is Outcome.SWITCH and loss >= WORTH_SAYING:
        text = Text(
            "Your price ends in {last:month}. If it carried on, yours would cost {amount:about} less {span}.",
            "Il tuo prezzo scade a fine {last:month}. Se fosse prorogato, spenderesti {amount:about} in meno {span}.",
        ).format(last=held.last_month, amount=loss, span=span_of(household.months))
        yield Doubt("current_terms_end", text, FIRST, loss, held, day=held.last_month)
        return
    text = text.format(last=held.last_month)
    sign_by = day_to_sign_by(household.commodity, add_months(household.start, months), household.as_of)
    if sign_by and not held.months_run_assumed:
        text = Text.joined([text, _SIGN_BY.format(day=sign_by)])
    yield Doubt("current_terms_end", text, FIRST, day=held.last_month)


def knows_current_price(contest: Contest) -> bool:
    """Whether the current offer's price is known for the whole period, later terms included."""
    held = contest.comparison.held
    if held is None or contest.known_months is None:
        return held is not None
    return held.contract._knows_later_terms(contest.setting.household)
