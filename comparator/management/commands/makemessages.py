from typing import Any

from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Django's command, set so that the catalogue changes only when the words do."""

    msgmerge_options = [*makemessages.Command.msgmerge_options, "--no-fuzzy-matching"]

    def handle(self, *args: Any, **options: Any) -> None:
        fixed = {
            "no_location": True,
            "no_wrap": True,
            "no_obsolete": True,
            "ignore_patterns": ["tests", "dist"],
        }
        super().handle(*args, **options | fixed)
