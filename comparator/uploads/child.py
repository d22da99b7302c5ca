"""The process in which one upload is read. It takes a call on standard input, and gives back its outcome."""

import pickle
import pkgutil
import sys
import traceback
from contextlib import suppress
from typing import Any

from offers.readers.errors import Unreadable

RETURNED, REFUSED, OUT_OF_MEMORY, FAILED = "returned", "refused", "out of memory", "failed"


def _limit(seconds: float, megabytes: int) -> None:
    """The parent watches both too, which is all that there is on Windows, and for memory on macOS."""
    if sys.platform == "win32":
        return
    import resource

    limits = {
        resource.RLIMIT_CORE: 0,  # a dump would put the household's data on the disk
        resource.RLIMIT_CPU: int(seconds) + 5,  # ends it even if the parent has died
        resource.RLIMIT_AS: 2 * megabytes * 10**6,  # libraries reserve more than they use
    }
    for kind, most in limits.items():
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (most, most))


def _outcome() -> tuple[str, Any]:
    try:
        function, arguments = pickle.load(sys.stdin.buffer)
        return RETURNED, pkgutil.resolve_name(function)(*arguments)
    except Unreadable as refusal:
        return REFUSED, refusal
    except MemoryError:
        return OUT_OF_MEMORY, None
    except Exception as error:  # its message may quote the file, so only its kind and place go back
        return FAILED, f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}"


if __name__ == "__main__":
    _limit(float(sys.argv[1]), int(sys.argv[2]))
    answer, sys.stdout = sys.stdout.buffer, sys.stderr
    pickle.dump(_outcome(), answer)
    answer.flush()
