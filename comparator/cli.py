"""The `soppesa` command, which is also manage.py."""

import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "comparator.settings")
    if sys.argv[1:2] == ["runserver"]:
        os.environ.setdefault("SOPPESA_DEBUG", "1")

    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    try:
        from comparator import settings  # noqa: F401  (Django would hide a bad setting behind "Unknown command")
    except ImproperlyConfigured as error:
        sys.exit(f"soppesa: {error}")
    execute_from_command_line(sys.argv)
