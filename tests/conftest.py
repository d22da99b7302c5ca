import os
from datetime import UTC, datetime

import pytest
import time_machine
from django.core.management import call_command
from django.utils import translation
from hypothesis import settings

from comparator.store.setup import prepare_database, prepare_static_files
from tests.helpers import TODAY
from tests.processes import Installation

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        # Before any date that a test travels to, so that its edits are the newest in the history.
        with time_machine.travel(datetime(2026, 1, 1, tzinfo=UTC)):
            prepare_database()
        prepare_static_files()


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


@pytest.fixture
def site(db, client):
    """A visitor whose browser asks for English, on the day that the shipped figures were current."""
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    with time_machine.travel(datetime(TODAY.year, TODAY.month, TODAY.day, 10, tzinfo=UTC)):
        yield client


@pytest.fixture
def panel(site, admin_user):
    site.force_login(admin_user, backend="django.contrib.auth.backends.ModelBackend")
    return site


@pytest.fixture
def load(site, tmp_path):
    """Imports an offer file."""

    def run(content, *arguments, name="PO_Offerte_E_MLIBERO_20261220.xml"):
        (tmp_path / name).write_bytes(content)
        call_command("import", tmp_path / name, "--lang", "en", *arguments)

    return run


@pytest.fixture(scope="session")
def prepared(tmp_path_factory):
    """What a first start does, but for making the administrator. Copying it saves each test some seconds."""
    with Installation(tmp_path_factory.mktemp("prepared") / "data") as original:
        steps = "from comparator.store import setup; setup.prepare_database(); setup.prepare_static_files()"
        original.run("shell", "-c", steps)
        yield original


@pytest.fixture
def installation(tmp_path, prepared):
    with Installation(tmp_path / "data", copy_of=prepared) as copy:
        yield copy


@pytest.fixture
def empty_installation(tmp_path):
    with Installation(tmp_path / "data") as empty:
        yield empty


@pytest.fixture(scope="session")
def needs():
    """Skips for want of a tool, except in CI, where everything must run."""

    def check(found, what):
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")
        return found

    return check
