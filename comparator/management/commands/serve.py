import socket
import threading
from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection
from waitress.server import create_server

from comparator.management.branded import BrandedCommand
from comparator.models import SiteSettings
from comparator.store.daily import update_daily
from comparator.store.ready import ready_snapshot, watch_for_imports
from comparator.store.setup import prepare_administrator, prepare_database, prepare_static_files
from comparator.traffic import LISTS_AT_ONCE
from comparator.uploads import documents
from comparator.uploads.admin_files import read_guarded
from comparator.uploads.guard import AT_ONCE
from comparator.uploads.in_memory import keep_bodies_in_memory
from comparator.uploads.starting import keep_a_standby
from comparator.warming import warm_up

EVERY_ADDRESS = ("0.0.0.0", "::")
UPDATES_ARE_OFF = (
    "Daily updates are off, so this site contacts nobody. Switch them on in the admin panel, at admin/sync/:\n"
    "they bring the market's offers and most figures from the Portale Offerte."
)
NO_CATALOGUE = (
    "The market's offers are not loaded, so only the built-in ones are compared. To load them just once:\n"
    "  soppesa sync          downloads the Portale Offerte's open data\n"
    "  soppesa import FILE   reads files that you downloaded; so does the admin panel"
)


def _server_options() -> dict[str, Any]:
    options = {
        "ident": "soppesa",
        "max_request_body_size": settings.FILE_UPLOAD_MAX_MEMORY_SIZE,
        "inbuf_overflow": 16_000_000,  # an administrator's larger upload waits in a nameless temporary file
        "outbuf_overflow": 100_000_000,  # so that no household's report does
        "threads": AT_ONCE + LISTS_AT_ONCE + 3,  # uploads and lists must leave some for everyone else
        "connection_limit": 200,
        "channel_request_lookahead": 1,  # so that it notices a client that leaves during an upload's reading
    }
    if settings.TRUSTED_PROXY:
        options |= {
            "trusted_proxy": settings.TRUSTED_PROXY,
            "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
        }
    return options


def _where_to_listen(host: str, port: int) -> dict[str, Any]:
    """Waitress would take "::" for IPv6 alone. Two sockets keep an IPv4 proxy's address as it is written."""
    if host != "::":
        return {"host": host, "port": port}
    ipv6 = socket.create_server((host, port), family=socket.AF_INET6)
    return {"sockets": [ipv6, socket.create_server(("0.0.0.0", ipv6.getsockname()[1]))]}


def _port_of(server: Any) -> int:
    return int(
        server.effective_listen[0][1] if hasattr(server, "effective_listen") else server.effective_port
    )


def _guard_sqlite_file() -> None:
    """If the file goes missing, requests must fail rather than start an empty one.

    This thread's connection stays open, which keeps the WAL's index in place: reading then needs no free disk.
    """
    if connection.vendor == "sqlite":
        connection.settings_dict["NAME"] = f"{Path(connection.settings_dict['NAME']).as_uri()}?mode=rw"


class Command(BrandedCommand):
    help = "Prepares the database, static files and first administrator, then serves the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (%(default)s)")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free one (%(default)s)")
        parser.add_argument(
            "--sync", action="store_true", help="update daily, whatever the panel's switch says"
        )

    def handle(self, *args: Any, host: str, port: int, sync: bool, **options: Any) -> None:
        prepare_database()
        prepare_static_files()
        shown = "127.0.0.1" if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
        if host not in EVERY_ADDRESS:
            settings.ALLOWED_HOSTS.append(shown)
        elif not settings.PUBLIC_HOSTS:
            self.stderr.write("Only localhost will be answered. Name this site's hosts in SOPPESA_HOSTS.")
        application = get_wsgi_application()
        warm_up()
        listeners: dict[int, Any] = {}
        try:
            server = create_server(
                application, listeners, **_where_to_listen(host, port), **_server_options()
            )
        except (OSError, ValueError, OverflowError) as error:
            raise CommandError(f"Cannot listen on {host}:{port} ({error}). Try another --port.") from error
        keep_bodies_in_memory(listeners)
        prepare_administrator(self.announce)
        _guard_sqlite_file()
        watch_for_imports()
        keep_a_standby(documents.WARM_UP)
        if not (sync or SiteSettings.current().daily_updates):
            self.announce(UPDATES_ARE_OFF)
            if not ready_snapshot().catalogue_files.keys:
                self.announce(NO_CATALOGUE)
        address = f"http://{shown}:{_port_of(server)}/"
        self.announce(f"Data in {settings.DATA_DIR}\nSoppesa is at {address} (admin panel: {address}admin/)")
        threading.Thread(
            target=update_daily, args=(read_guarded,), kwargs={"always": sync}, daemon=True
        ).start()
        with suppress(KeyboardInterrupt):
            server.run()

    def announce(self, message: str) -> None:
        self.stdout.write(message)
        self.stdout.flush()
