"""An administrator's files. Workbooks, and the zips that may hold them, are read behind the guard."""

from collections.abc import Sequence

from comparator.uploads.guard import Limits, NotRead, guarded
from offers.readers.errors import Unreadable
from offers.readers.figures.found import Context
from offers.readers.files import File
from offers.readers.recognise import Reading, read_files

LIMITS = Limits(seconds=120, megabytes=1500)


def read_guarded(files: Sequence[File], context: Context) -> Reading:
    """As `read_files`. XML and CSV go through no native spreadsheet reader, and stay in this process."""
    if not any(file.is_zip for file in files):
        return read_files(files, context)
    try:
        reading: Reading = guarded("offers.readers.recognise:read_files", (files, context), LIMITS)
    except NotRead as failure:
        raise Unreadable(", ".join(file.name for file in files), failure.reason) from None
    return reading
