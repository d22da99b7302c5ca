"""Starts a child: in a server by a fork of the standby process, and otherwise as a new interpreter."""

import logging
import os
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from typing import IO, Any, NamedTuple

import psutil

from comparator.uploads import child, standby

logger = logging.getLogger(__name__)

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
_STANDBY_AFTER_SECONDS = 2  # by then the first page has been served
_FORK_SECONDS = 5  # enough for the standby to finish its imports on a busy machine


class Child(NamedTuple):
    process: psutil.Process
    calls: IO[bytes]
    answers: IO[bytes]


def _interpreter() -> str:
    """On Windows a virtual environment's Python only launches the real one, which is the process to be measured."""
    return str(getattr(sys, "_base_executable", sys.executable)) if psutil.WINDOWS else sys.executable


def _python(module: str, arguments: Sequence[str] = (), **options: Any) -> "subprocess.Popen[bytes]":
    inherited = {name: os.environ[name] for name in _INHERITED if name in os.environ}
    environment = inherited | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    command = [_interpreter(), "-P", "-m", module, *arguments]
    return subprocess.Popen(command, stderr=subprocess.DEVNULL, env=environment, **options)


class Standby:
    """The server's handle on the standby process, which ends when this process does."""

    def __init__(self, warm_up: str) -> None:
        self._warm_up, self._lock = warm_up, threading.Lock()
        self._running: tuple[subprocess.Popen[bytes], socket.socket] | None = None

    def start(self) -> None:
        with self._lock, suppress(OSError):  # the next upload tries again
            self._connection()

    def _connection(self) -> socket.socket:
        if self._running is None:
            ours, theirs = socket.socketpair()
            with theirs:
                # Not a session of its own: Linux shares the processor among sessions whatever their priority.
                options = {"stdin": theirs, "stdout": subprocess.DEVNULL, "process_group": 0}
                self._running = _python(standby.__name__, [self._warm_up], **options), ours
            ours.settimeout(_FORK_SECONDS)
        return self._running[1]

    def stop(self) -> None:
        if self._running:
            (process, connection), self._running = self._running, None
            connection.close()
            process.kill()
            process.wait()

    def fork(self) -> Child | None:
        """None if the standby has died or is stuck. The next call then starts another."""
        with self._lock, ExitStack() as theirs, ExitStack() as ours:
            try:
                their_calls, calls = _pipe(theirs, ours)
                answers, their_answers = _pipe(ours, theirs)
                connection = self._connection()
                socket.send_fds(connection, [b"."], [their_calls.fileno(), their_answers.fileno()])
                if not (pid := int.from_bytes(connection.recv(standby.PID_BYTES))):
                    raise ConnectionError("it has ended")
                forked = Child(psutil.Process(pid), calls, answers)
            except (OSError, psutil.Error) as error:
                logger.error("The standby reader failed: %s", error)
                self.stop()
                return None
            ours.pop_all()
            return forked


def _pipe(reader: ExitStack, writer: ExitStack) -> tuple[IO[bytes], IO[bytes]]:
    """A pipe's two ends, each to be closed by its stack."""
    out, into = os.pipe()
    return reader.enter_context(os.fdopen(out, "rb")), writer.enter_context(os.fdopen(into, "wb"))


_standby: Standby | None = None


def keep_a_standby(warm_up: str) -> None:
    """From now on, children are forked from a process that has called "module:name". Windows cannot fork."""
    global _standby
    if hasattr(os, "fork"):
        _standby = Standby(warm_up)
        timer = threading.Timer(_STANDBY_AFTER_SECONDS, _standby.start)
        timer.daemon = True
        timer.start()


def fresh_child() -> AbstractContextManager[Child]:
    """A child that has seen no file. It is killed on leaving; raises `OSError` if none can be started."""
    forked = _standby.fork() if _standby else None
    return _until_left(forked) if forked else _new_interpreter()


@contextmanager
def _until_left(forked: Child) -> Iterator[Child]:
    try:
        yield forked
    finally:
        with suppress(psutil.Error):  # it has ended
            forked.process.kill()


@contextmanager
def _new_interpreter() -> Iterator[Child]:
    process = _python(child.__name__, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert process.stdin and process.stdout
    try:
        yield Child(psutil.Process(process.pid), process.stdin, process.stdout)
    finally:
        process.kill()
        process.wait()
