"""A workbook's own XML, whatever its namespaces are called."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse


def elements(xml: bytes, *names: str) -> Iterator[Element]:
    """Each element of these names as it ends, with bare names throughout. It is then emptied."""
    if not xml:
        return
    for _, element in iterparse(io.BytesIO(xml)):
        element.tag = element.tag.rpartition("}")[2]
        if any(key[0] == "{" for key in element.attrib):
            element.attrib = {key.rpartition("}")[2]: text for key, text in element.items()}
        if element.tag in names:
            yield element
            element.clear()


def is_on(value: str | None) -> bool:
    return value in ("1", "true")
