"""One module per offer. A module lists its offers in `OFFERS`; those starting with `_` are helpers."""

import pkgutil
from collections import Counter
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points

from offers.pricing.offer import Offer

ENTRY_POINT_GROUP = "soppesa.offers"


class PluginError(Exception):
    pass


@cache
def discover() -> tuple[Offer, ...]:
    """The offers of this package's modules, then those of modules that other packages register."""
    names = [f"{__name__}.{found.name}" for found in pkgutil.iter_modules(__path__) if found.name[0] != "_"]
    names += sorted(point.module for point in entry_points(group=ENTRY_POINT_GROUP))
    offers = [offer for name in names for offer in _offers_in(name)]
    if repeated := [name for name, count in Counter(offer.id for offer in offers).items() if count > 1]:
        raise PluginError(f"More than one plugin uses the id {', '.join(repeated)}.")
    return tuple(offers)


def _offers_in(module: str) -> list[Offer]:
    offers = getattr(import_module(module), "OFFERS", None)
    if not isinstance(offers, list | tuple) or not all(isinstance(offer, Offer) for offer in offers):
        raise PluginError(f"{module} must define OFFERS, a list of Offer instances.")
    return list(offers)
