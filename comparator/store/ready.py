"""Keeps a server's offers loaded, so that no visitor waits while thousands of them are translated."""

import logging
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import Error, connection

from comparator.store.snapshot import Snapshot, current_snapshot
from offers.supply.commodity import Commodity

logger = logging.getLogger(__name__)

WATCH_SECONDS = 1.0
GRACE_SECONDS = 0.25  # enough for a short list, so that its import shows at once
_SWITCH_SECONDS = 0.0002


class _Keeper:
    def __init__(self, snapshot: Snapshot) -> None:
        self.ready = snapshot
        self._waited_for: Snapshot | None = None
        self._wanted, self._loaded = threading.Event(), threading.Condition()
        self._thread: threading.Thread | None = None
        self._is_stopped = False

    def snapshot(self) -> Snapshot:
        self.start_watching()
        latest = current_snapshot()
        if latest.catalogue_files is self.ready.catalogue_files:  # new figures, but the same offers
            self.ready = latest
        elif latest is not self._waited_for:
            self._wanted.set()
            with self._loaded:
                self._loaded.wait_for(lambda: self.ready is latest, GRACE_SECONDS)
            self._waited_for = latest
        return self.ready

    def start_watching(self) -> None:
        """Starts the watching thread, or starts it again after a fork, which no thread survives."""
        with self._loaded:
            if not (self._thread and self._thread.is_alive()):
                self._thread = threading.Thread(target=self._watch, daemon=True)
                self._thread.start()

    def stop(self) -> None:
        """Waits for a load that is under way."""
        self._is_stopped = True
        self._wanted.set()
        if self._thread:
            self._thread.join()

    def _watch(self) -> None:
        while not self._is_stopped:
            self._wanted.wait(WATCH_SECONDS)
            self._wanted.clear()
            try:
                self._catch_up()
            except Error:
                connection.close()  # visitors' own requests report a failing database
            except Exception:
                logger.exception("The new offers could not be loaded; the old ones stay in use.")

    def _catch_up(self) -> None:
        latest = current_snapshot()
        if latest.catalogue_files is not self.ready.catalogue_files:
            with _giving_way():
                _load(latest)
                if self.ready.catalogue_files.has_served_common_parts:
                    latest.catalogue_files.for_common_parts()
            with self._loaded:
                self.ready = latest
                self._loaded.notify_all()


_keeper: _Keeper | None = None


def keep_ready() -> None:
    """Loads the offers now, and from then on in the background whenever they change."""
    global _keeper
    if _keeper:
        _keeper.stop()
    _keeper = _Keeper(_load(current_snapshot()))


def watch_for_imports() -> None:
    """Starts looking for new offers now, and not at the first request."""
    if _keeper:
        _keeper.start_watching()


def ready_snapshot() -> Snapshot:
    """The latest snapshot or, while its offers are being loaded, the whole of the one before."""
    return _keeper.snapshot() if _keeper else current_snapshot()


def _load(snapshot: Snapshot) -> Snapshot:
    for commodity in Commodity:
        snapshot.catalogue_files.catalogue(commodity)
    return snapshot


@contextmanager
def _giving_way() -> Iterator[None]:
    """Lets other threads run sooner during a load.

    A request hands over the interpreter at each array operation, and must not wait 5 ms to get it back.
    """
    usual = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)
