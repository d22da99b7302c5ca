"""A request, its form and its link are one definition."""

import dataclasses
from datetime import date
from enum import Enum
from typing import get_args

import pytest
from django.http import QueryDict
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from comparator.compare.schema import HomeChanges, MarketFilters, OwnOffer, Supply
from comparator.compare.schema.marks import Asked, Reader
from comparator.compare.schema.supply import HomeToGuess
from comparator.web.forms.deriving import models_in
from comparator.web.forms.link import NotForALink, state_of
from comparator.web.forms.registry import Registry
from comparator.web.forms.request import what_if_request
from comparator.web.forms.state import State
from offers.plugins import discover
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from tests.helpers import HYBRID, SM4RT

REGISTRY = Registry(discover())
LISTED = ["00000000001/R1", "00000000002/A&B=C"]
TEXT = st.sampled_from(["Casa", "a&b=c #1", "<b>=1+1", "100% più", "false"])


def amounts(low, high):
    """With three decimals as often as not, since 2.125 can also be read as thousands."""
    exact = st.floats(low, high, allow_subnormal=False)
    return (exact.map(lambda x: round(x, 3)) | exact.map(lambda x: round(x, 7))).filter(
        lambda x: low <= x <= high
    )


def several(values, count):
    return st.lists(values, min_size=count, max_size=count)


def marks(info, kind):
    return [mark for mark in info.metadata if isinstance(mark, kind)]


def simple_values(reader):
    """Whatever a field's own description allows, so that a new field is tried with no word here."""
    described = reader.described
    if reader.choices:
        return st.sampled_from([getattr(one, "value", one) for one in reader.choices])
    if "minimum" in described:
        low, high = described["minimum"], described["maximum"]
        is_whole = isinstance(reader.read(high), int)
        return st.integers(low, high) if is_whole else amounts(low, high)
    if described.get("format") == "date":
        return st.dates(date(2026, 1, 1), date(2029, 1, 1)).map(date.isoformat)
    if "maxLength" in described:
        return TEXT
    return None


def shaped_values(supply):
    price, level = amounts(0, 2), amounts(0.05, 0.9)
    is_electricity = supply is Commodity.ELECTRICITY
    bands = st.sampled_from([("F1", "F2", "F3"), ("F1", "F23")])
    by_band = bands.flatmap(lambda names: st.fixed_dictionaries(dict.fromkeys(names, price)))
    series = ["PUN", "PUN_F1", "PUN_F2", "PUN_F3", "PUN_F23"] if is_electricity else ["PSV"]
    use = amounts(0, 2000)
    return {
        (Supply, "annual"): amounts(0, 200_000),
        (Supply, "monthly"): several(use, 12) | several(several(use, 3), 12),
        (Supply, "bands"): several(amounts(1, 3000), 3),
        (Supply, "place"): st.sampled_from(["Roma", "L'Aquila", "Reggio Emilia", "Toscana", "048017"]),
        (Supply, "index"): st.dictionaries(st.sampled_from(series), level | several(level, 12)),
        "picks": st.lists(st.sampled_from(LISTED), unique=True),
        "qualifies_for": st.lists(st.sampled_from(LISTED), unique=True),
        "appliances": st.lists(st.sampled_from(["dryer", "water_heater"]), unique=True),
        "index": st.just(supply.index_name),
        "price": price | by_band if is_electricity else price,
        "terms_end": st.sampled_from(["2027-06", "03/2028", "2026-01"]),
    }


def objects(model, supply, skipping=()):
    """Every field of a model that a form asks for, and of the models that it holds."""
    shaped, required, optional = shaped_values(supply), {}, {}
    for name, info in model.model_fields.items():
        if name not in skipping and any(asked.supply in (None, supply) for asked in marks(info, Asked)):
            values = shaped.get((model, name), shaped.get(name))
            values = simple_values(*marks(info, Reader)) if values is None else values
            (required if info.is_required() else optional)[name] = values
    optional |= {name: objects(inner, supply) for name, inner in models_in(model) if name not in skipping}
    return st.fixed_dictionaries(required, optional=optional)


@st.composite
def supplies(draw, supply):
    body = draw(objects(Supply, supply, skipping=("meter_profile", "own_offers", "current", "guess")))
    body["filters"] = draw(objects(MarketFilters, supply))
    own = draw(st.lists(objects(OwnOffer, supply), max_size=6))
    body["own_offers"] = [offer | {"id": f"own {at}"} for at, offer in enumerate(own)]
    own_ids = [offer["id"] for offer in body["own_offers"]]
    built_in = [offer.id for offer in REGISTRY.offers[supply]]
    held = draw(st.none() | st.sampled_from(built_in + LISTED) | st.sampled_from(own_ids or [None]))
    if held in own_ids:
        body["current"] = {"id": held, "exit_fee": draw(amounts(0, 500))}
    elif held:
        body["current"] = draw(objects(dict(models_in(Supply))["current"], supply)) | {"id": held}
    if draw(st.booleans()):
        body["offers"] = draw(st.lists(st.sampled_from(built_in + LISTED + own_ids), min_size=1, unique=True))
    if supply is Commodity.ELECTRICITY and draw(st.booleans()):
        body["options"] = {SM4RT: {"window_start": "18"}, HYBRID: {"profile": "L", "threshold": "120"}}
    return body


@st.composite
def requests(draw):
    commodity = draw(st.sampled_from(["electricity", "gas", "both"]))
    request = {
        "commodity": commodity,
        "conditions": draw(st.lists(st.sampled_from(list(REGISTRY.conditions)))),
    }
    request["changes"] = draw(objects(HomeChanges, Commodity.ELECTRICITY))
    request["guess"] = draw(objects(HomeToGuess, Commodity.ELECTRICITY))
    if commodity != "both":
        return request | draw(supplies(Commodity(commodity)))
    for supply in Commodity:
        body = draw(supplies(supply))
        request |= {name: body.pop(name) for name in ("place", "as_of", "months", "name") if name in body}
        request[supply.value] = body
    return request


def meaning(request):
    """The validated request, without what cannot change its answer: order, ids and what is passed over."""
    found = {"changes": HomeChanges.model_validate(request.get("changes", {}))}
    for supply in (one for one in Commodity if request["commodity"] in (one, "both")):
        body = request | request.get(supply, {})
        fields = {name: value for name, value in body.items() if name in Supply.model_fields}
        asked = Supply.model_validate(fields | {"limit": 0}, context={"commodity": supply})
        held = asked.current.id if asked.current else None
        own = sorted(asked.own_offers, key=lambda offer: offer.id != held)
        own = [offer for offer in own if asked.offers is None or offer.id in (*asked.offers, held)]
        ids = {offer.id: at for at, offer in enumerate(own)}
        titles = ("Your offer", "La tua offerta", "Quote", "Preventivo")
        found[supply] = dict(asked) | {
            "own_offers": [
                dict(offer) | {"id": None, "name": None if str(offer.name).startswith(titles) else offer.name}
                for offer in own
            ],
            "current": asked.current and dict(asked.current) | {"id": ids.get(held, held)},
            "offers": asked.offers and {ids.get(name, name) for name in asked.offers} | set(ids.values()),
            "conditions": set(asked.conditions),
            "guess": asked.guess if asked.annual is None and asked.monthly is None else None,
        }
    return found


@settings(max_examples=60)
@given(requests(), st.sampled_from(["en", "it"]))
def test_any_valid_request_survives_a_link(asked, language):
    with translation.override(language):
        link = state_of(asked, REGISTRY).query()
    assert meaning(what_if_request(State(QueryDict(link), REGISTRY))) == meaning(asked)


def test_a_link_holds_every_field_but_the_paging_of_the_api():
    in_a_link = {str(field.path[0]) for field in REGISTRY.fields.values() if field.path}
    under_names_of_their_own = {"conditions", "own_offers"}
    assert set(Supply.model_fields) - in_a_link - under_names_of_their_own == {"limit"}
    of_a_quote = {field.path[0] for field in REGISTRY.fields.values() if field.name.startswith("e1_")}
    assert set(OwnOffer.model_fields) - of_a_quote == {"id"}


def test_what_a_link_cannot_say_is_refused_and_not_lost():
    two_towns = {"commodity": "both", "electricity": {"place": "Roma"}, "gas": {"place": "Pisa"}}
    with pytest.raises(NotForALink, match="one place"):
        state_of(two_towns, REGISTRY)


def test_the_requests_defaults_are_the_librarys():
    shared = [one for one in dataclasses.fields(Household) if one.name in Supply.model_fields]
    with_defaults = {
        one.name: one.default for one in shared if one.default not in (dataclasses.MISSING, frozenset())
    }
    assert len(with_defaults) > 15
    assert {name: Supply.model_fields[name].default for name in with_defaults} == with_defaults


def test_a_menu_offers_every_member_of_its_kind():
    models = [Supply, HomeToGuess, *(model for _name, model in models_in(HomeChanges))]
    menus = [
        (set(info.annotation), set(marks(info, Reader)[0].choices))
        for model in models
        for info in model.model_fields.values()
        if not get_args(info.annotation) and issubclass(info.annotation, Enum)
    ]
    assert len(menus) > 7
    assert [members for members, offered in menus if members != offered] == []
