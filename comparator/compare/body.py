"""A request's bytes as JSON, however the file was saved."""

import json
from typing import Any

from django.utils.translation import gettext as _

from comparator.compare.errors import WHOLE_REQUEST, BadRequest
from offers.readers.decoding import decode

MOST_BYTES = 2_500_000


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        name = name.encode(errors="replace").decode()  # JSON can spell half a character
        if name in found:
            raise BadRequest.at(WHOLE_REQUEST, _("“%(name)s” is given twice.") % {"name": name[:80]})
        found[name] = value
    return found


def read_json(body: bytes) -> Any:
    if len(body) > MOST_BYTES:
        raise BadRequest.at(WHOLE_REQUEST, _("The request is larger than 2.5 MB."))
    try:
        return json.loads(decode(body), object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        message = _("This is not valid JSON: see line %(line)s, column %(column)s.")
        raise BadRequest.at(WHOLE_REQUEST, message % {"line": error.lineno, "column": error.colno}) from None
    except (ValueError, RecursionError):
        raise BadRequest.at(WHOLE_REQUEST, _("This is not valid JSON.")) from None
