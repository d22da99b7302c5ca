"""The `soppesa` command, which is also manage.py."""

import errno
import os
import sys
from importlib.metadata import version


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "comparator.settings")
    if sys.argv[1:] in (["--version"], ["version"]):
        print(f"Soppesa {version('soppesa')}")
        return
    if sys.argv[1:2] == ["runserver"]:
        os.environ.setdefault("SOPPESA_DEBUG", "1")

    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line
    from django.db import DatabaseError, InterfaceError, OperationalError

    try:
        from comparator import settings  # noqa: F401  (Django would hide a bad setting behind "Unknown command")
    except ImproperlyConfigured as error:
        sys.exit(f"soppesa: {error}")
    try:
        execute_from_command_line(sys.argv)
    except (OperationalError, InterfaceError) as error:
        sys.exit(
            f"soppesa: the database cannot be reached, or its disk is full. Nothing was changed. ({error})"
        )
    except DatabaseError as error:
        if getattr(error.__cause__, "sqlite_errorname", "") not in ("SQLITE_CORRUPT", "SQLITE_NOTADB"):
            raise
        sys.exit(
            f"soppesa: the database is damaged ({error}). Bring back a backup with: soppesa restore FILE"
        )
    except BrokenPipeError:  # as in `soppesa compare … | head`
        os._exit(1)
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EACCES, errno.EROFS):
            raise
        sys.exit(f"soppesa: {error}")
