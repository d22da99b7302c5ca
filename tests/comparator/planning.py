"""Requests with a current offer, and their plans."""

from tests.comparator.answers import answer, snapshot_of

NO_MARKET = snapshot_of()
HOME = {"annual": 2700, "place": "Torino", "index": {"PUN": 0.12, "PSV": 0.5}}
GAS = {"commodity": "gas", "annual": 1100}
QUOTE = {"id": "quote", "price": 0.16, "fee": 108}
DEAR = {"price": 0.23, "fee": 14, "fee_per": "month"}
STG = "transitional-electricity"


def on(price, end=None, then=None, *, exit_fee=0, quotes=(QUOTE,)):
    mine = {"id": "mine", "price": price, "fee": 96, "terms_end": end, "then": then}
    return {
        "own_offers": [mine, *quotes],
        "current": {"id": "mine", "exit_fee": exit_fee},
        "offers": [quote["id"] for quote in quotes],
    }


def holding(offer_id, **more):
    return {"own_offers": [QUOTE], "offers": ["quote"], "current": {"id": offer_id, **more}}


def verdict(request, snapshot=NO_MARKET):
    return answer(snapshot, **HOME | request)["verdict"]


def costs(plan):
    return {course["id"]: course["total"] for course in plan["courses"]}


def in_a_market(request):
    return request | {"offers": None, "own_offers": request["own_offers"][:1]}
