"""The verdict in words: a headline, and a line that supports it."""

from datetime import date
from typing import NamedTuple

from offers.advice._phrases import KEEP_YOUR_OFFER, WITH_OFFER, counting_fee
from offers.advice.unstated import OtherReading
from offers.pricing.compare import Comparison
from offers.pricing.estimate import Estimate
from offers.pricing.offer import Offer, Origin, PriceKind
from offers.text import Text


class Words(NamedTuple):
    headline: Text
    support: Text
    aside: Text | None = None  # what a ranking beside the verdict would already show
    runs_on: bool = False  # the support ends the headline's sentence

    @property
    def sentence(self) -> Text:
        whole = Text.joined([self.headline, self.support], " " if self.runs_on else ". ")
        return Text.joined([whole, self.aside]) if self.aside else whole


SLIGHT_SAVING = 10  # euros
_SPANS = {
    12: Text("in a year", "in un anno"),
    24: Text("in two years", "in due anni"),
    36: Text("in three years", "in tre anni"),
}
_MONTHS = Text("in {count} {count:month|months}", "in {count} {count:mese|mesi}")
_UNTIL = Text("by the end of {last:month}", "entro fine {last:month}")
_SLIGHT = Text("Switching would save very little", "Cambiando risparmieresti pochissimo")
NO_WAY_BACK = Text(
    "Once you leave your service, you cannot go back.", "Se lasci questo servizio, non puoi rientrare."
)
FILTERED = Text(
    "Only offers that pass your filters count.", "Contano solo le offerte che rispettano i filtri."
)


def span_of(months: int, last: date | None = None) -> Text:
    return _UNTIL.format(last=last) if last else _SPANS.get(months) or _MONTHS.format(count=months)


def name_of(offer: Offer, beside: Offer | None = None) -> Text:
    if beside and (offer.name, offer.supplier) == (beside.name, beside.supplier):
        return Text("another {name}", "un'altra {name}").format(name=name_of(offer))
    if offer.origin in (Origin.OWN, Origin.REGULATED):
        return Text("“{name}”", "«{name}»").format(name=offer.name)
    return Text("“{name}” from {supplier}", "«{name}» di {supplier}").format(
        name=offer.name, supplier=offer.supplier
    )


def terms_of(offer: Offer) -> Text:
    if offer.kind is PriceKind.FIXED and offer.terms_months:
        return Text(
            "fixed for {count} {count:month|months}", "a prezzo fisso per {count} {count:mese|mesi}"
        ).format(count=offer.terms_months)
    return {
        PriceKind.FIXED: Text("at a fixed price (length not stated)", "a prezzo fisso (durata non indicata)"),
        PriceKind.INDEXED: Text("at a variable price", "a prezzo variabile"),
        PriceKind.MIXED: Text("at a partly variable price", "a prezzo in parte variabile"),
        PriceKind.REGULATED: Text("at the regulator's price", "al prezzo dell'Autorità"),
    }[offer.kind]


def _on_that_day(best: Estimate, listed_on: date, cost: Text) -> Words:
    headline = Text(
        "{name} was the cheapest of the offers left from {day}",
        "{name} era la più economica tra le offerte rimaste {day:from}",
    )
    support = Text("At those terms it would cost {cost}.", "A quelle condizioni costerebbe {cost}.")
    return Words(headline.format(day=listed_on, name=name_of(best.offer)), support.format(cost=cost))


def if_typed_right(words: Words, suspect: Offer) -> Words:
    """The words under a headline that asks to check a figure, since a likely slip must not sound confident."""
    headline = Text("Check the figures of “{name}”", "Controlla i dati inseriti: «{name}»").format(
        name=suspect.name
    )
    support = Text("If they are right: {sentence}", "Se sono corretti: {sentence}")
    return Words(headline, support.format(sentence=words._replace(aside=None).sentence), words.aside)


def switch(best: Estimate, saving: float, span: Text, fee: float, old_list: date | None) -> Words:
    values = {"saving": saving, "span": span, "fee": counting_fee(fee)}
    if old_list:
        less = Text(
            "{saving:about} less than yours {span}{fee}", "{saving:about} in meno della tua {span}{fee}"
        )
        words = _on_that_day(best, old_list, less.format(**values))
        return Words(_SLIGHT, words.sentence) if saving < SLIGHT_SAVING else words
    headline = Text("You could save {saving:about} {span}", "Puoi risparmiare {saving:about} {span}")
    if saving < SLIGHT_SAVING:
        support = Text(
            "You would save {saving:about} {span} with {name}{fee}.",
            "Risparmieresti {saving:about} {span} con {name}{fee}.",
        )
        return Words(_SLIGHT, support.format(name=name_of(best.offer), **values))
    return Words(
        headline.format(**values),
        WITH_OFFER.format(name=name_of(best.offer), terms=terms_of(best.offer), **values),
        runs_on=True,
    )


def stay(
    best: Estimate, loss: float, span: Text, fee: float, old_list: date | None, last: date | None
) -> Words:
    headline = KEEP_YOUR_OFFER
    if last:
        until = Text(
            "Stay until {last:month}, then compare again", "Resta fino a {last:month}, poi rifai il confronto"
        )
        headline = until.format(last=last)
    rival = Text("The cheapest that you can sign", "La più economica che puoi sottoscrivere")
    if old_list:
        rival = Text("The cheapest left from {day}", "La più economica rimasta {day:from}").format(
            day=old_list
        )
    support = Text(
        "{rival}, {name}, would cost {loss:about} more {span}{fee}.",
        "{rival}, {name}, costerebbe {loss:about} in più {span}{fee}.",
    )
    if not loss:
        support = Text(
            "{rival}, {name}, would cost the same{fee}.", "{rival}, {name}, avrebbe lo stesso costo{fee}."
        )
    return Words(
        headline,
        support.format(rival=rival, name=name_of(best.offer), loss=loss, span=span, fee=counting_fee(fee)),
    )


def it_depends(best: Estimate, gain: float, span: Text, fee: float, reading: OtherReading) -> Words:
    support = Text(
        "With {assumed}, switching to {name} would save {amount:about} {span}{fee}.",
        "Con {assumed}, passando a {name} risparmieresti {amount:about} {span}{fee}.",
    )
    if gain <= 0:
        support = Text(
            "With {assumed}, keep your offer: {name} would cost {amount:about} more {span}{fee}.",
            "Con {assumed}, tieni la tua offerta: {name} costerebbe {amount:about} in più {span}{fee}.",
        )
    assumed, name = reading.describe(reading.assumed), name_of(best.offer)
    return Words(
        Text("It depends on your contract", "Dipende dal tuo contratto"),
        support.format(assumed=assumed, name=name, amount=abs(gain), span=span, fee=counting_fee(fee)),
    )


def cheapest(best: Estimate, second: Estimate | None, span: Text, old_list: date | None) -> Words:
    aside = Text(
        "It is the only one listed that you can sign.", "È l'unica in elenco che puoi sottoscrivere."
    )
    if second:
        aside = Text(
            "That is {gap:about} less than the next one, {name}.",
            "Sono {gap:about} in meno della successiva, {name}.",
        )
        if second.total == best.total:
            aside = Text(
                "The next one, {name}, costs the same.", "La successiva, {name}, ha lo stesso costo."
            )
        aside = aside.format(gap=round(second.total - best.total, 2), name=name_of(second.offer, best.offer))
    if old_list:
        cost = Text("{total:about} {span}", "{total:about} {span}").format(total=best.total, span=span)
        return _on_that_day(best, old_list, cost)._replace(aside=aside if second else None)
    headline = Text(
        "The cheapest offer costs {total:about} {span}", "L'offerta più economica costa {total:about} {span}"
    )
    support = Text("It is {name}, {terms}.", "È {name}, {terms}.")
    return Words(
        headline.format(total=best.total, span=span),
        support.format(name=name_of(best.offer), terms=terms_of(best.offer)),
        aside,
    )


def nothing_to_sign(comparison: Comparison, references: tuple[Estimate, ...], span: Text) -> Words:
    """The words for a comparison with no offer that can be signed: they compare what there is."""
    held = comparison.held
    if comparison.filters:
        return Words(
            Text(
                "No offer that you can sign passes your filters",
                "Nessuna offerta sottoscrivibile rispetta i filtri",
            ),
            Text("Remove one to see more.", "Togline uno per vederne altre."),
        )
    if held:
        headline = Text("Your offer costs {total:about} {span}", "La tua offerta costa {total:about} {span}")
        support = Text(
            "You cannot sign any of the others that we have, so get a quote to compare.",
            "Le altre in elenco non puoi sottoscriverle: chiedi un preventivo da confrontare.",
        )
        return Words(headline.format(total=held.total, span=span), support)
    if len(references) < 2:
        return Words(
            Text("Add a quote to compare", "Aggiungi un preventivo da confrontare"),
            Text(
                "None of the offers that we have is open to you.",
                "Non puoi sottoscrivere nessuna offerta in elenco.",
            ),
        )
    first, second = references
    headline = Text(
        "{first} costs {gap:about} less than {second}", "{first} costa {gap:about} in meno di {second}"
    )
    support = Text(
        "It comes to {total:about} {span}, but you cannot sign either.",
        "In tutto sono {total:about} {span}, ma non puoi sottoscrivere nessuna delle due.",
    )
    if not (first.open or second.open):
        support = Text(
            "It comes to {total:about} {span}, but neither takes new customers.",
            "In tutto sono {total:about} {span}, ma nessuna delle due accetta nuovi clienti.",
        )
    gap = round(second.total - first.total, 2)
    return Words(
        headline.format(first=first.offer.name, second=second.offer.name, gap=gap),
        support.format(total=first.total, span=span),
    )
