"""Does before the first visitor what that visitor would otherwise wait for."""

from django.urls import get_resolver

from comparator.memory import give_back_large_blocks
from comparator.store.ready import keep_ready
from offers.supply.places import find_place


def warm_up() -> None:
    give_back_large_blocks()
    keep_ready()
    get_resolver().check()  # imports every view
    find_place("Roma")  # reads the municipalities
