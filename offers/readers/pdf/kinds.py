"""Tells documents and pictures from other files, by their first bytes."""

from offers.readers.files import File

_PICTURES = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\0", b"MM\0*")


def is_pdf(file: File) -> bool:
    return not file.is_zip and b"%PDF-" in file.data[:1024]


def is_picture(file: File) -> bool:
    return file.data.startswith(_PICTURES) or file.data[4:8] == b"ftyp" or file.data[8:12] == b"WEBP"
