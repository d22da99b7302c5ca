"""Keeps what households entered out of the logs."""

import logging
import re
import traceback
from typing import Any

_QUERY = re.compile(r"\?[^\s\"']+")


class DiscreetFormatter(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        return _QUERY.sub("", super().formatMessage(record))

    def formatException(self, ei: Any) -> str:
        """Where it happened and its type. Its message may quote a value."""
        kind, _error, trace = ei
        return "".join(
            [
                "Traceback (most recent call last):\n",
                *traceback.format_tb(trace),
                kind.__name__ if kind else "",
            ]
        )
