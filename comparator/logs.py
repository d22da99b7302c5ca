import logging
import re

_QUERY = re.compile(r"\?[^\s\"']+")


class WithoutQueryStrings(logging.Filter):
    """A query string holds all that a household entered."""

    def filter(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = _QUERY.sub("", record.getMessage()), ()
        return True
