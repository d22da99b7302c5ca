"""A backup is a SQLite file of everything, whichever database the site runs on.

Being a database of the same schema, an old backup is brought up to date by the usual migrations.
"""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.migrations.loader import MigrationLoader

from comparator.models import DataVersion

_FILE = "backup"
_LEFT_OUT = ("sessions", "axes")  # who is logged in, and who failed to
_APPLICATION_ID = 0x536F7070  # "Sopp", set last, so it also says that the backup was finished


class BadBackup(Exception):
    pass


def _models() -> list[Any]:
    return [m for m in apps.get_models(include_auto_created=True) if m._meta.app_label not in _LEFT_OUT]


@contextmanager
def _attached(path: Path) -> Iterator[None]:
    described = {DEFAULT_DB_ALIAS: {"ENGINE": "django.db.backends.sqlite3", "NAME": path}}
    connections.settings[_FILE] = connections.configure_settings(described)[DEFAULT_DB_ALIAS]
    try:
        loader = MigrationLoader(connections[_FILE])
        if set(loader.applied_migrations) - set(loader.disk_migrations):
            raise BadBackup("it was made by a later release. Upgrade Soppesa first.")
        call_command("migrate", database=_FILE, verbosity=0, interactive=False)
        yield
    finally:
        connections[_FILE].close()
        del connections[_FILE], connections.settings[_FILE]


def _copy(source: str, target: str) -> None:
    """Call inside a transaction on the target."""
    database = connections[target]
    with database.cursor() as cursor:
        for model in (*_models(), apps.get_model("sessions", "Session")):
            cursor.execute(f"DELETE FROM {database.ops.quote_name(model._meta.db_table)}")
        for model in _models():
            model._base_manager.using(target).bulk_create(
                model._base_manager.using(source).all(), batch_size=500
            )
        for statement in database.ops.sequence_reset_sql(no_style(), _models()):
            cursor.execute(statement)


def write_backup(path: Path) -> None:
    with TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / "backup"
        draft.touch(mode=0o600)  # it holds password hashes
        with _attached(draft), transaction.atomic(), transaction.atomic(using=_FILE):
            if connections[DEFAULT_DB_ALIAS].vendor == "postgresql":
                connections[DEFAULT_DB_ALIAS].cursor().execute(
                    "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
                )
            _copy(DEFAULT_DB_ALIAS, _FILE)
        with closing(sqlite3.connect(draft)) as database:
            database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        draft.replace(path)


def restore_backup(path: Path, keep_present_in: Path) -> None:
    with TemporaryDirectory(dir=keep_present_in.parent) as folder:
        copy = Path(shutil.copyfile(path, Path(folder) / "backup"))
        _check(copy)
        write_backup(keep_present_in)
        with _attached(copy), transaction.atomic():
            _copy(_FILE, DEFAULT_DB_ALIAS)
            DataVersion.bump()


def _check(path: Path) -> None:
    try:
        with closing(sqlite3.connect(path)) as database:
            if database.execute("PRAGMA application_id").fetchone() != (_APPLICATION_ID,):
                raise BadBackup("it is not a Soppesa backup.")
            pages, size = (
                database.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "page_size")
            )
            if pages * size != path.stat().st_size or database.execute(
                "PRAGMA integrity_check"
            ).fetchone() != ("ok",):
                raise sqlite3.DatabaseError
    except sqlite3.DatabaseError:
        raise BadBackup("it is damaged, cut short, or not a Soppesa backup.") from None
