"""Our help and version for a command. Apart from base.py, which loads rich and would slow a server's start."""

from django.core.management.base import BaseCommand

from comparator.cli import version_line

# They still work, but stay out of a command's help.
_DJANGOS_FLAGS = {
    "--version",
    "--verbosity",
    "--settings",
    "--pythonpath",
    "--traceback",
    "--no-color",
    "--force-color",
}


class BrandedCommand(BaseCommand):
    requires_system_checks = []
    suppressed_base_arguments = _DJANGOS_FLAGS

    def get_version(self) -> str:
        return version_line()
