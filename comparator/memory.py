"""How a long-running server handles its memory."""

import ctypes
import gc
import platform

_OBJECTS_BETWEEN_COLLECTIONS = 5000  # more than a request holds at once, so none is scanned in vain
# By default glibc keeps an upload's memory, once for each thread. These are mallopt(3)'s settings.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_GLIBC_SETTINGS = {
    _M_MMAP_THRESHOLD: 2 * 2**20,  # above a comparison's arrays, and below an upload
    _M_TRIM_THRESHOLD: 8 * 2**20,
    _M_ARENA_MAX: 1,  # Python's threads take turns anyway
}


def tune_memory() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if platform.libc_ver()[0] == "glibc":
        for setting, value in _GLIBC_SETTINGS.items():
            ctypes.CDLL(None).mallopt(setting, value)
