import os
from contextlib import suppress

from django.core.wsgi import get_wsgi_application
from django.db import Error, connection

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "comparator.settings")
application = get_wsgi_application()


def _warm_up() -> None:
    from comparator.warming import warm_up  # only once Django is set up

    with suppress(Error):  # a database that is not ready is reported to the first visitor
        warm_up()
    connection.close()  # a server may fork its workers from here


_warm_up()
