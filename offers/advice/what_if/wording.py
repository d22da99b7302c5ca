"""A what-if's answer in words."""

from offers.advice.verdict import qualified
from offers.advice.what_if._yearly_costs import Range
from offers.advice.what_if.charging import WindowWorth
from offers.advice.what_if.pairs import Footing, Pair
from offers.advice.what_if.ranges import Assumption
from offers.advice.what_if.study import Payback, WhatIf
from offers.advice.wording import Words, name_of
from offers.text import Text, rounded

LONGEST_PAYBACK = 30  # years; no plant is sure to last longer

_NO_FUEL = Text("The fuel that you save is not counted.", "Il carburante risparmiato non è conteggiato.")
_BEST_WITH_BEST = Text(
    "compared with the best offer for your home as it is.",
    "rispetto all'offerta migliore per la casa com'è oggi.",
)
_ASSUMPTIONS = {
    "wholesale_prices": Text("wholesale prices", "i prezzi all'ingrosso"),
    "sun": Text("how much sun your roof gets", "l'esposizione al sole del tetto"),
    "self_use": Text("how much of the panels' energy you use yourself", "la quota di autoconsumo"),
    "car": Text("how much the car uses", "il consumo dell'auto"),
    "heat_pump": Text("the heat pump's efficiency (COP)", "l'efficienza della pompa di calore (COP)"),
    "induction": Text("how much the hob uses", "il consumo del piano a induzione"),
    "power": Text("how much power you would need", "la potenza che ti servirebbe"),
    "estimated_use": Text(
        "your yearly use, which is only an estimate", "il tuo consumo, che è solo una stima"
    ),
}


def span_of(amounts: Range) -> Text:
    low, high = rounded(amounts.low), rounded(amounts.high)
    if low == high:
        return Text("{low}\xa0€", "{low}\xa0€").format(low=low)
    if low < 0:
        return Text("{low} to {high}\xa0€", "da {low} a {high}\xa0€").format(low=low, high=high)
    return Text("{low}–{high}\xa0€", "{low}–{high}\xa0€").format(low=low, high=high)


def words_of(what_if: WhatIf) -> Words:
    pair = what_if.bills.electricity
    support = Text.joined([_footing(pair), _NO_FUEL]) if what_if.changes.adds_a_car else _footing(pair)
    words = Words(effect_of(what_if.on_best.saving), support, runs_on=True)
    for side in (side for one in what_if.bills.pairs for side in one.sides):
        # As in a verdict, a typed price that looks like a slip takes the headline.
        checked = qualified(words, side.decision.contest, side.best, *filter(None, [side.held]))
        if checked.headline != words.headline:
            return checked
    contests = [one.before.decision.contest for one in what_if.bills.pairs]
    return qualified(words, max(contests, key=lambda contest: bool(contest.comparison.filters)))


def effect_of(saving: Range) -> Text:
    low, high = rounded(saving.low), rounded(saving.high)
    if low == high == 0:
        return Text("Your yearly cost would not change", "La tua spesa annua non cambierebbe")
    if low >= 0:
        return Text("You would save {span} a year", "Risparmieresti {span} l'anno").format(
            span=span_of(saving)
        )
    if high <= 0:
        more = Text("You would pay {span} more a year", "Spenderesti {span} in più l'anno")
        return more.format(span=span_of(Range(-saving.amount, -saving.high, -saving.low)))
    either = Text(
        "You would pay between {less}\xa0€ less and {more}\xa0€ more a year",
        "Spenderesti tra {less}\xa0€ in meno e {more}\xa0€ in più l'anno",
    )
    return either.format(less=high, more=-low)


def _footing(pair: Pair) -> Text:
    before, after = pair.before.best, pair.sides[-1].best
    if pair.footing is Footing.YARDSTICK:
        text = Text(
            "at the prices of {name}, since we have no offer that you can sign.",
            "ai prezzi di {name}, perché non abbiamo offerte che puoi sottoscrivere.",
        )
    elif pair.footing is Footing.CURRENT:
        text = Text("on your current electricity offer.", "con la tua offerta luce attuale.")
    elif after.is_current:
        text = Text(
            "{best} For electricity, the best would be your own.",
            "{best} Per la luce la migliore sarebbe la tua.",
        )
    elif before.offer.id == after.offer.id:
        text = Text(
            "{best} For electricity, the best is still {name}.",
            "{best} Per la luce la migliore resta {name}.",
        )
    else:
        text = Text(
            "{best} For electricity, the best would become {name}.",
            "{best} Per la luce la migliore diventerebbe {name}.",
        )
    return text.format(best=_BEST_WITH_BEST, name=name_of(after.offer))


def assumption_text(assumption: Assumption) -> Text:
    text = Text(
        "What matters most is {what}: an error of {percent}% moves the result by {amount:about} a year.",
        "L'ipotesi che pesa di più: {what}. Un errore {percent:of}% sposta il risultato di "
        "{amount:about} l'anno.",
    )
    return text.format(
        what=_ASSUMPTIONS[assumption.key], percent=round(100 * assumption.margin), amount=assumption.at_stake
    )


def payback_text(what_if: WhatIf) -> Text | None:
    if what_if.payback:
        return _payback(what_if.payback, what_if) if what_if.payback.outlay else None
    if what_if.changes.cost is None:
        return None
    return Text(
        "We give no payback with a car, since its fuel is not counted. Leave the car out to see it for the rest.",
        "Con l'auto non indichiamo il tempo di rientro, perché il carburante non è conteggiato. Toglila per vederlo "
        "sul resto.",
    )


def _payback(payback: Payback, what_if: WhatIf) -> Text:
    text = Text(
        "At these prices, your {outlay:0}\xa0€{fees} {when}, without counting upkeep{tax}.",
        "A questi prezzi la spesa di {outlay:0}\xa0€{fees} {when}, senza contare la manutenzione{tax}.",
    )
    fees = Text(" (one-off fees included)", " (costi una tantum compresi)") if what_if.one_off else ""
    tax = (
        Text(" or tax on what you sell", " e le imposte sull'energia venduta")
        if what_if.export_income
        else ""
    )
    return text.format(outlay=payback.outlay, fees=fees, when=_when(payback), tax=tax)


def _when(payback: Payback) -> Text:
    soonest, expected, latest = map(_whole_years, (payback.soonest, payback.expected, payback.latest))
    if soonest is None:
        text = Text("would not pay back within {most} years", "non si ripagherebbe in {most} anni")
    elif expected is None:
        text = Text(
            "would probably not pay back within {most} years; at best, in {soonest}",
            "difficilmente si ripagherebbe in {most} anni; nel caso migliore, in {soonest}",
        )
    elif latest is None:
        text = Text(
            "would pay back in about {expected} years; at worst, not within {most}",
            "si ripagherebbe in circa {expected} anni; nel caso peggiore, nemmeno in {most}",
        )
    elif latest == 1:
        text = Text("would pay back within a year", "si ripagherebbe entro un anno")
    elif soonest == latest:
        text = Text("would pay back in about {latest} years", "si ripagherebbe in circa {latest} anni")
    else:
        text = Text(
            "would pay back in {soonest} to {latest} years", "si ripagherebbe in {soonest}–{latest} anni"
        )
    return text.format(soonest=soonest, expected=expected, latest=latest, most=LONGEST_PAYBACK)


def _whole_years(years: float | None) -> int | None:
    return None if years is None or years > LONGEST_PAYBACK else max(1, round(years))


def window_text(worth: WindowWorth) -> Text:
    text = Text(
        "On {name}{standing}, charging only in its cheap hours, {window}, would bring the year to {cost:about}: "
        "{gap} in the hours that you chose.",
        "Con {name}{standing}, ricaricando solo nelle ore scontate ({window}) spenderesti {cost:about} l'anno: {gap} "
        "nelle ore che hai scelto.",
    )
    gap = Text("{gap:about} less than", "{gap:about} in meno che")
    if not rounded(worth.saving):
        gap = Text("the same as", "come")
    elif worth.saving < 0:
        gap = Text("{gap:about} more than", "{gap:about} in più che")
    estimate = worth.estimate
    can_be_had = estimate.is_current or estimate.can_be_signed
    standing = "" if can_be_had else Text(", which you cannot sign", ", che non puoi sottoscrivere")
    return text.format(
        name=name_of(estimate.offer),
        standing=standing,
        window=str(worth.window),
        cost=worth.cost,
        gap=gap.format(gap=abs(worth.saving)),
    )
