"""XML as a stream of records. Entities are never expanded and nothing is fetched."""

import re
from collections.abc import Iterator
from io import BytesIO

from lxml import etree

from offers.readers.decoding import as_utf8
from offers.readers.files import File
from offers.text import Text

Element = etree._Element

_BROKEN = Text(
    "the XML is damaged or cut short. Download it again.",
    "l'XML è danneggiato o troncato. Scaricalo di nuovo.",
)
_DOCTYPE = Text(
    "XML with a DOCTYPE or its own entities is not accepted.",
    "non si accettano XML con un DOCTYPE o con entità proprie.",
)


def records(file: File, *names: str) -> Iterator[Element]:
    """Each element with one of these names, in any namespace. It is emptied once the next is asked for."""
    data = as_utf8(file.data)  # once saved again by an editor, it may not have the encoding that it declares
    if b"<!DOCTYPE" in data:
        raise file.fault(_DOCTYPE)
    stream = BytesIO(data)
    stream.seek(lead.end() if (lead := re.match(rb"(?:\xef\xbb\xbf)?\s*", data)) else 0)
    parser = etree.iterparse(
        stream,
        tag=[f"{{*}}{name}" for name in names],
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        remove_blank_text=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        for _, element in parser:
            yield element
            element.clear()
            while element.getprevious() is not None and (parent := element.getparent()) is not None:
                del parent[0]
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
            raise MemoryError from None
        raise file.fault(_BROKEN, error.lineno) from None


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]
