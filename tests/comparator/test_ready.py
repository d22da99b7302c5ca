"""While new offers load, visitors get the old snapshot whole, and nobody waits for them."""

import threading
from dataclasses import dataclass, field

import pytest

from comparator.store import ready
from comparator.store.snapshot import Snapshot


@dataclass(eq=False)
class SlowFiles:
    may_finish: threading.Event = field(default_factory=threading.Event)
    began: threading.Event = field(default_factory=threading.Event)
    has_served_common_parts = False

    def catalogue(self, commodity):
        self.began.set()
        assert self.may_finish.wait(30)


@pytest.fixture
def stored(monkeypatch):
    """The last of this list is what the database holds."""
    snapshots = [Snapshot(None, (), catalogue_files=SlowFiles())]
    snapshots[0].catalogue_files.may_finish.set()
    monkeypatch.setattr(ready, "current_snapshot", lambda: snapshots[-1])
    monkeypatch.setattr(ready, "_keeper", None)
    ready.keep_ready()
    yield snapshots
    ready._keeper.stop()


def test_a_start_loads_the_offers_before_any_visitor(stored):
    assert stored[0].catalogue_files.began.is_set()


def test_new_figures_show_at_once(stored):
    stored.append(Snapshot(None, (), catalogue_files=stored[0].catalogue_files))
    assert ready.ready_snapshot() is stored[1]


def test_an_import_is_loaded_unasked_and_shown_only_when_ready(stored):
    ready.watch_for_imports()
    stored.append(Snapshot(None, (), catalogue_files=(files := SlowFiles())))
    assert files.began.wait(30)
    assert ready.ready_snapshot() is stored[0]
    files.may_finish.set()
    ready._keeper.stop()
    assert ready._keeper.ready is stored[1]
