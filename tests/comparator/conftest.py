import os

import pytest

from comparator.store import portal as client
from comparator.uploads import starting
from tests.helpers import TODAY
from tests.made_up.portal import FakePortal


@pytest.fixture(scope="session")
def loaded_standby():
    """Forks each reader, as a server does. A new interpreter for every upload would take a second each time."""
    if not hasattr(os, "fork"):
        yield None
        return
    standby = starting.Standby("tests.made_up.readers:load_every_reader")
    standby.start()
    yield standby
    standby.stop()


@pytest.fixture(autouse=True)
def forked_readers(loaded_standby, monkeypatch):
    monkeypatch.setattr(starting, "_standby", loaded_standby)


@pytest.fixture
def portal(site, settings, monkeypatch):
    monkeypatch.setattr(client, "RETRY_PAUSES", (0, 0))
    monkeypatch.setattr(client, "TIMEOUT", 1)
    with FakePortal(TODAY) as server:
        settings.PORTAL_URL = server.address
        yield server
