"""Keeps a long-running server small. By default glibc holds on to an upload's memory, once for each thread."""

import ctypes
import platform

# The numbers of mallopt(3)'s settings, and their values.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_SETTINGS = {
    _M_MMAP_THRESHOLD: 2 * 2**20,  # above a comparison's arrays, and below an upload
    _M_TRIM_THRESHOLD: 8 * 2**20,
    _M_ARENA_MAX: 1,  # Python's threads take turns anyway
}


def give_back_large_blocks() -> None:
    if platform.libc_ver()[0] == "glibc":
        for setting, value in _SETTINGS.items():
            ctypes.CDLL(None).mallopt(setting, value)
