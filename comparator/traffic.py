"""Keeps households' pages quick while long lists are answered in the same process."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

LISTS_AT_ONCE = 2
_LONGEST_WAIT = 0.1  # seconds for each row, so that a busy site still finishes a list

_lists = threading.BoundedSemaphore(LISTS_AT_ONCE)
_changed = threading.Condition()
_quick_requests = 0


@contextmanager
def quick_request() -> Iterator[None]:
    """A request that goes before any list."""
    _count(1)
    try:
        yield
    finally:
        _count(-1)


def _count(change: int) -> None:
    global _quick_requests
    with _changed:
        _quick_requests += change
        _changed.notify_all()


def give_way() -> None:
    """Waits while quick requests are being answered. Python's threads would otherwise take equal turns."""
    with _changed:
        _changed.wait_for(lambda: not _quick_requests, _LONGEST_WAIT)


@contextmanager
def turn_for_a_list() -> Iterator[bool]:
    """Whether this list may be answered now. More at once would leave households no thread."""
    has_turn = _lists.acquire(blocking=False)
    try:
        yield has_turn
    finally:
        if has_turn:
            _lists.release()
