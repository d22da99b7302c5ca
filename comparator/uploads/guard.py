"""Runs a reader in a child process, within limits, so that nothing in a file can bring the server down."""

import logging
import os
import pickle
import subprocess
import sys
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any, NamedTuple

import psutil

from comparator.uploads import child
from offers.text import Text

logger = logging.getLogger(__name__)

AT_ONCE = 3
_WATCH_SECONDS = 0.02
_slots = threading.BoundedSemaphore(AT_ONCE)
# It needs none of the site's secrets. One thread is enough, and more would each reserve memory.
_INHERITED = (
    "PATH",
    "SYSTEMROOT",
    "HOME",
    "USERPROFILE",
    "LANG",
    "LD_LIBRARY_PATH",
    "DYLD_LIBRARY_PATH",
    "PYTHONHOME",
)
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}

_BUSY = Text(
    "We are busy reading other files. Try again in a few seconds.",
    "Stiamo leggendo altri file. Riprova tra qualche secondo.",
)
_TOO_SLOW = Text(
    "Reading took more than {seconds} seconds, so we stopped. {mend}",
    "La lettura ha superato i {seconds} secondi, quindi l'abbiamo interrotta. {mend}",
)
_TOO_LARGE = Text(
    "Reading needed more than {megabytes} MB of memory, so we stopped. {mend}",
    "La lettura ha richiesto più di {megabytes} MB di memoria, quindi l'abbiamo interrotta. {mend}",
)
_CRASHED = Text(
    "One of the files made our reader fail. {mend}", "Uno dei file ha bloccato il nostro lettore. {mend}"
)
_AS_CSV = Text(
    "Try the files one at a time, or shorter ones, saved as CSV.",
    "Prova un file alla volta, o file più brevi, salvati come CSV.",
)


class Limits(NamedTuple):
    seconds: float
    megabytes: int
    mend: Text = _AS_CSV  # what to try when a file goes past them

    def word(self, cause: Text) -> Text:
        return cause.format(**self._asdict())


class NotRead(Exception):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason.en)
        self.reason = reason


class Busy(NotRead):
    """Nothing is wrong with the files."""


def guarded(function: str, arguments: tuple[Any, ...], limits: Limits) -> Any:
    """Calls "module:name", which this process need never import. Raises its `Unreadable`, or `NotRead`."""
    if not _slots.acquire(blocking=False):
        raise Busy(_BUSY)
    try:
        outcome, value = _in_a_child(function, arguments, limits)
    finally:
        _slots.release()
    if outcome == child.RETURNED:
        return value
    if outcome == child.REFUSED:
        raise value
    if outcome == child.OUT_OF_MEMORY:
        raise NotRead(limits.word(_TOO_LARGE))
    logger.error("The reader %s failed: %s", function, value)
    raise NotRead(limits.word(_CRASHED))


def _in_a_child(function: str, arguments: tuple[Any, ...], limits: Limits) -> tuple[str, Any]:
    command = [sys.executable, "-P", "-m", child.__name__, str(limits.seconds), str(limits.megabytes)]
    inherited = {name: os.environ[name] for name in _INHERITED if name in os.environ}
    environment = inherited | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    try:
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment
        )
    except OSError as error:  # the machine has no memory or no process to spare
        logger.error("A reader could not be started: %s", error)
        raise Busy(_BUSY) from None
    with ThreadPoolExecutor(1) as talking:
        answer = talking.submit(_exchange, process, (function, arguments))
        try:
            _watch(process, answer, limits)
        finally:
            process.kill()
            process.wait()
    return answer.result() or (child.FAILED, f"it ended with code {process.returncode}")


def _exchange(
    process: "subprocess.Popen[bytes]", call: tuple[str, tuple[Any, ...]]
) -> tuple[str, Any] | None:
    """Through pipes, so that nothing is written to the disk. None if the child ended without an answer."""
    assert process.stdin and process.stdout
    with suppress(OSError), process.stdin:
        pickle.dump(call, process.stdin)
    with suppress(OSError, EOFError, pickle.UnpicklingError), process.stdout:
        outcome: tuple[str, Any] = pickle.load(process.stdout)
        return outcome
    return None


def _watch(process: "subprocess.Popen[bytes]", answer: "Future[Any]", limits: Limits) -> None:
    deadline = time.monotonic() + limits.seconds
    while wait([answer], _WATCH_SECONDS).not_done:
        if time.monotonic() > deadline:
            raise NotRead(limits.word(_TOO_SLOW))
        with suppress(psutil.Error):  # it has just ended
            if psutil.Process(process.pid).memory_info().rss > limits.megabytes * 10**6:
                raise NotRead(limits.word(_TOO_LARGE))
