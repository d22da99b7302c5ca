"""What a comparison was given, defaults included, as lines for a report."""

from django.utils.translation import gettext as _

from comparator.compare.run import SupplyAnswer
from comparator.language import euros, number, say
from comparator.web import fields
from comparator.web.form import Form
from comparator.web.market_fields import market_fields
from offers.pricing.offer import PriceKind
from offers.pricing.plain import PlainOffer
from offers.supply.commodity import Commodity

_ALWAYS_SHOWN = ("meter", "months", "power_kw", "resident", "profile", "customer", "meter_class")


def inputs_of(answer: SupplyAnswer, form: Form) -> list[tuple[str, str]]:
    household, comparison = answer.household, answer.comparison
    commodity = household.commodity
    yearly = fields.SMC if commodity is Commodity.GAS else fields.KWH
    rows = [(str(yearly.label), f"{number(household.annual, 1)} {commodity.unit}")]
    if household.place:
        rows.append((str(fields.PLACE.label), household.place.label))
    for bound in form.bunch(
        (fields.METER, *(fields.GUESS if answer.use.field == "guess" else ()), *fields.DETAILS, *form.options)
    ):
        field = bound.field
        if (
            field.supply in (None, commodity)
            and field.name != "as_of"
            and (bound.values or field.name in _ALWAYS_SHOWN)
        ):
            rows.append((str(field.label), f"{bound.shown or field.placeholder} {field.unit}".strip()))
    market = market_fields(commodity)
    filters = form.bunch((*market.filters, market.supplier, market.wants))
    rows += [(str(bound.field.label), bound.shown) for bound in filters if bound.values]
    true = {
        c.key: say(c.label)
        for estimate in answer.decision.studied
        for c in estimate.offer.conditions
        if c.key in household.conditions
    }
    if true:
        rows.append((_("Taken as true"), "; ".join(true.values())))
    for estimate in comparison.estimates:
        if estimate.is_current:
            rows.append((_("Your current offer"), say(estimate.offer.name)))
            if months := estimate.contract.months_run:
                rows.append((_("Months that it has run"), str(months)))
    if comparison.current and comparison.current.exit_fee:
        rows.append((_("Exit fee, if you left now"), euros(comparison.current.exit_fee)))
    typed = {own.id for own in answer.asked.own_offers}
    return rows + [
        (say(o.name), _terms(o)) for o in comparison.offers if o.id in typed and isinstance(o, PlainOffer)
    ]


def _terms(offer: PlainOffer) -> str:
    index = f"{offer.commodity.index_name} + " if offer.kind is PriceKind.INDEXED else ""
    prices = " / ".join(f"{band or ''} {index}{number(price)}".strip() for band, price in offer.prices)
    parts = [f"{prices} €/{offer.commodity.unit}", _("%(fee)s a year") % {"fee": euros(offer.fee)}]
    if not offer.losses_included:
        parts.append(_("losses added"))
    if offer.bonus:
        parts.append(_("bonus of %(bonus)s") % {"bonus": euros(offer.bonus)})
    return "; ".join(parts)
