"""What the commands that talk to people share."""

import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import translation
from rich.console import Console

from comparator.management.branded import BrandedCommand
from comparator.store.setup import prepare_database
from offers.readers.files import MOST_BYTES, File


class SoppesaCommand(BrandedCommand):
    """Works on an empty data folder, and speaks the language asked for."""

    prepares_the_database = True

    def add_arguments(self, parser: ArgumentParser) -> None:
        system = os.environ.get("LC_ALL") or os.environ.get("LANG", "")
        parser.add_argument(
            "--lang",
            choices=("it", "en"),
            default="en" if system.startswith("en") else "it",
            help="English if the system's language is, else Italian",
        )

    def execute(self, *args: Any, **options: Any) -> Any:
        if self.prepares_the_database:
            prepare_database()
        with translation.override(options["lang"]):
            return super().execute(*args, **options)


def read_file(path: Path) -> File:
    try:
        with path.open("rb") as stream:
            return File(path.name, stream.read(MOST_BYTES + 1))
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from error


def console(*, stderr: bool = False) -> Console:
    """Eighty columns, in which a household's text is never taken for markup."""
    return Console(stderr=stderr, width=80, markup=False, emoji=False, highlight=False)
