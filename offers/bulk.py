import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def building_in_bulk() -> Iterator[None]:
    """Pauses the cycle collector, which would scan a growing catalogue over and over and find nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.freeze()  # with the next line, this marks everything as old without scanning it
            gc.unfreeze()
            gc.enable()
