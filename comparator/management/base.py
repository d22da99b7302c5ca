"""What the commands that talk to people share."""

import os
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation

from comparator.store.setup import prepare_database


class SoppesaCommand(BaseCommand):
    """Works on an empty data folder, and speaks the language asked for."""

    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        system = os.environ.get("LC_ALL") or os.environ.get("LANG", "")
        parser.add_argument(
            "--lang",
            choices=("it", "en"),
            default="en" if system.startswith("en") else "it",
            help="English if the system's language is, else Italian",
        )

    def execute(self, *args: Any, **options: Any) -> Any:
        prepare_database()
        with translation.override(options["lang"]):
            return super().execute(*args, **options)
