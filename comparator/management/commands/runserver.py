from django.contrib.staticfiles.management.commands import runserver

from comparator.store.setup import prepare_administrator, prepare_database


class Command(runserver.Command):
    """Django's development server, with the database made ready first."""

    def check_migrations(self) -> None:
        prepare_database()
        prepare_administrator(lambda message: print(message, flush=True))
