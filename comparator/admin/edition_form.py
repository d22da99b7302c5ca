"""The form for an offer, made from the terms that its plugin declares."""

import json
from collections.abc import Iterator
from dataclasses import fields
from functools import partial
from statistics import fmean
from typing import Any

import numpy as np
from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from comparator.admin.fields import DayField, NumberField, confirmation_box, read
from comparator.compare import quantities, readers
from comparator.language import number, say
from comparator.models import Edition
from comparator.store.draft import describe_jump
from comparator.store.editions import offer_of, templates
from comparator.store.snapshot import current_snapshot
from offers.market.limits import is_jump, rate_quantity
from offers.numbers import Quantity
from offers.pricing.engine import DOUBTFUL_SHARE_OF_INDEX
from offers.pricing.offer import Offer, PriceKind
from offers.pricing.plain import PlainOffer
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

_BAND_SETS = ({""}, {"F1", "F2", "F3"}, {"F1", "F23"})
_RESERVED_IDS = ("mine", "quote-", "plain-")


def _declared_terms(template: Offer) -> dict[str, Any]:
    return {field.name: field.metadata for field in fields(template) if "label" in field.metadata}


def _bands(template: Offer) -> tuple[str, ...]:
    return ("", "F1", "F2", "F3", "F23") if template.commodity is Commodity.ELECTRICITY else ("",)


def term_fields(template: Offer) -> Iterator[tuple[str, forms.Field]]:
    wide, day = forms.TextInput({"size": 60}), partial(DayField, required=False)
    yield "name", forms.CharField(label=_("Name of the offer"), max_length=80, widget=wide)
    yield "supplier", forms.CharField(label=_("Supplier"), max_length=80, widget=wide)
    hint = _("Where you read the terms, and their date.")
    yield "source", forms.CharField(label=_("Source"), max_length=300, widget=wide, help_text=hint)
    yield "opens_on", day(label=_("First day to sign"), help_text=_("Such as 31/12/2026."))
    yield "closes_on", day(label=_("Last day to sign"), help_text=_("Such as 31/12/2026."))
    months = {"min_value": 1, "max_value": 600, "required": template.terms_months is not None}
    yield "terms_months", forms.IntegerField(label=_("Months that the price holds"), **months)  # type: ignore[arg-type]
    if isinstance(template, PlainOffer):
        yield from _plain_fields(template)
    for name, term in _declared_terms(template).items():
        if isinstance(getattr(template, name), bool):
            yield name, forms.BooleanField(label=say(term["label"]), required=False)
        else:
            yield name, NumberField(label=say(term["label"]), help_text=term["unit"])


def _plain_fields(template: PlainOffer) -> Iterator[tuple[str, forms.Field]]:
    kinds = {kind.value: say(kind.label) for kind in (PriceKind.FIXED, PriceKind.INDEXED)}
    yield "kind", forms.ChoiceField(label=_("Kind of price"), choices=kinds)
    for band in _bands(template):
        label = band or _("Price, or mark-up if variable")
        yield (
            f"price{band}",
            NumberField(label=label, required=False, help_text=f"EUR/{template.commodity.unit}"),
        )
    if template.commodity is Commodity.ELECTRICITY:
        yield (
            "losses_included",
            forms.BooleanField(label=_("Does the price include network losses?"), required=False),
        )
    else:
        customers = {Customer.HOUSEHOLD.value: _("A home"), Customer.CONDOMINIUM.value: _("A condominium")}
        yield "customer", forms.ChoiceField(label=_("Who the gas is for"), choices=customers)
    yield "fee", NumberField(label=_("Fixed fee"), help_text="EUR/year")
    yield "bonus", NumberField(label=_("Bonus"), help_text="EUR")
    yield "green", forms.BooleanField(label=_("Renewable"), required=False)


def term_values(offer: Offer) -> dict[str, Any]:
    """An offer's terms, by the names of their fields."""
    values = {name: getattr(offer, name, None) for name, _field in term_fields(offer)}
    if isinstance(offer, PlainOffer):
        values |= {f"price{band or ''}": price for band, price in offer.prices}
    return {name: say(value) if isinstance(value, Text) else value for name, value in values.items()}


def _as_stored(value: Any) -> Any:
    return json.loads(json.dumps(value, default=str))


class EditionForm(forms.ModelForm):  # type: ignore[type-arg]
    """The form for an offer's edition; `form_for` adds its fields."""

    template_offer: Offer
    confirmed = confirmation_box()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.term_names = [name for name, _field in term_fields(self.template_offer)]
        # A new edition starts from the built-in offer as it was corrected here.
        edition = (
            self.instance
            if self.instance.pk
            else Edition.objects.filter(offer_id=self.template_offer.id).first()
        )
        offer = (edition and offer_of(edition)) or self.template_offer
        self.initial.update(term_values(offer))
        if not self.instance.pk:  # a new edition has its own source and dates
            self.initial.update(dict.fromkeys(("source", "opens_on", "closes_on")))
            if isinstance(offer, PlainOffer):
                self.initial["fee"] = None

    def clean_offer_id(self) -> str:
        offer_id: str = self.cleaned_data["offer_id"]
        if offer_id in templates() or offer_id.startswith(_RESERVED_IDS):
            raise forms.ValidationError(_("Another offer has this id. Choose another."))
        return offer_id

    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        template, data = self.template_offer, self.cleaned_data
        if data["opens_on"] and data["closes_on"] and data["closes_on"] < data["opens_on"]:
            self.add_error("closes_on", _("The period must end after it starts."))
        for name, term in _declared_terms(template).items():
            self._read_term(name, term["unit"])
        prices = self._read_plain() if isinstance(template, PlainOffer) else {}
        if self.errors:
            return
        if (doubts := list(self._doubts(prices.get("prices", ())))) and not data["confirmed"]:
            self.add_error("confirmed", ValidationError([*doubts, _("Tick the box if this is right.")]))
            return
        terms = {name: _as_stored(data[name]) for name in self.term_names if hasattr(template, name)} | prices
        if self.instance.pk and self.instance.is_built_in:
            # Only corrections are kept, so that a release can still mend the rest.
            terms = {
                name: value
                for name, value in terms.items()
                if value not in _spellings(getattr(template, name))
            }
        self.instance.terms, self.instance.template = terms, template.id

    def _doubts(self, prices: list[tuple[str, float]]) -> Iterator[str]:
        data, series = self.cleaned_data, self.template_offer.commodity.index_name
        for name in _declared_terms(self.template_offer):
            before, after = (np.atleast_1d(value).tolist() for value in (self.initial[name], data[name]))
            if before == sorted(before) and after != sorted(after):
                yield _("%(what)s: a value is lower than the one before it.") % {
                    "what": self.fields[name].label
                }
            for old, new in zip(before, after, strict=True):
                if not isinstance(new, bool) and is_jump(series, new, old):
                    yield describe_jump(str(self.fields[name].label), new, old)
        recent = list(current_snapshot().market.indices.published(series).values())[-12:]
        for _band, price in prices if recent else ():
            share = price / fmean(recent)
            if share > 3 or (data["kind"] == PriceKind.FIXED and share < DOUBTFUL_SHARE_OF_INDEX):
                yield _("%(price)s is far from the past year's wholesale price.") % {"price": number(price)}

    def _read_term(self, name: str, unit: str) -> None:
        shipped = getattr(self.template_offer, name)
        quantity = (
            rate_quantity(unit)
            if unit in ("EUR/kWh", "EUR/Smc")
            else Quantity(unit, 0, 100_000, grouped=True)
        )
        if isinstance(shipped, tuple):
            read(self, name, lambda typed: readers.numbers(typed, quantity, len(shipped)))
        elif not isinstance(shipped, bool):
            read(self, name, quantity.read)

    def _read_plain(self) -> dict[str, Any]:
        template, data = self.template_offer, self.cleaned_data
        read(self, "fee", quantities.FEE.read)
        read(self, "bonus", quantities.SUM.read)
        bands = [band for band in _bands(template) if data[f"price{band}"]]
        if set(bands) not in _BAND_SETS:
            self.add_error("price", _("Give one price, or prices for F1, F2 and F3, or for F1 and F23."))
            return {}
        quantity = quantities.price(template.commodity, is_spread=data["kind"] == PriceKind.INDEXED)
        return {"prices": [[band, read(self, f"price{band}", quantity.read)] for band in bands]}


def _spellings(shipped: Any) -> list[Any]:
    return (
        [shipped.render("en"), shipped.render("it")] if isinstance(shipped, Text) else [_as_stored(shipped)]
    )


def form_for(template: Offer) -> type[EditionForm]:
    meta = type("Meta", (), {"model": Edition, "fields": ["offer_id", "hidden"]})
    return type(
        "EditionForm",
        (EditionForm,),
        {"template_offer": template, "Meta": meta, **dict(term_fields(template))},
    )
