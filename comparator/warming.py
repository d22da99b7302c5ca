"""Does before the first visitor what that visitor would otherwise wait for."""

from django.urls import get_resolver

from comparator.memory import tune_memory
from comparator.store.ready import keep_ready
from offers.supply.places import find_place


def warm_up() -> None:
    tune_memory()
    keep_ready()
    get_resolver().check()  # imports every view
    find_place("Roma")  # reads the municipalities
