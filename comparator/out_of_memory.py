"""Foresees that memory will run out, and says so plainly when it has."""

import sys
import traceback
from pathlib import Path

import psutil
from django.utils.translation import gettext as _

OWN_GROUP, GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


def require_memory(needed: int) -> None:
    """Asks first: past a systemd or Docker cap a process is killed without a word."""
    free = psutil.virtual_memory().available + psutil.swap_memory().free
    if needed > free or _passes_the_cap(needed) or _passes_the_ulimit(needed):
        raise MemoryError


def _passes_the_cap(needed: int) -> bool:
    try:
        group = GROUPS / OWN_GROUP.read_text().partition("0::/")[2].strip()
        used = dict(line.split() for line in (group / "memory.stat").read_text().splitlines())["anon"]
        return int(used) + needed > int((group / "memory.max").read_text())
    except (OSError, KeyError, ValueError):  # no cgroup v2, or a cap of "max"
        return False


def _passes_the_ulimit(needed: int) -> bool:
    if sys.platform != "linux":
        return False
    process = psutil.Process()
    most = process.rlimit(psutil.RLIMIT_AS)[0]
    return most != psutil.RLIM_INFINITY and process.memory_info().vms + needed > most


def explain(error: MemoryError) -> str:
    traceback.clear_frames(error.__traceback__)  # they hold what filled the memory
    return _(
        "There is not enough memory for this, so nothing was changed. "
        "Try fewer or smaller files, or give Soppesa more memory."
    )
