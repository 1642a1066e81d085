"""The XML inside a workbook, whatever its namespaces are called.

Building an element for each of a million cells would take many seconds. So the readers cut a sheet
into rows and cells by searching for their tags, and cut out each cell's number. What is left of a
cell goes to the XML parser, and mostly repeats, so it is parsed once. Searching is sound because
`Part` first removes comments and CDATA, after which a `<` always starts a tag.
"""

import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from sofa.errors import InputError
from sofa.formats.draft import MAX_UNPACKED_BYTES

ATTRIBUTES = r"""(?:[^<>"'/]+|"[^"]*"|'[^']*')*+"""  # a value may have a > in it
PIECE = 1 << 18  # bytes that are cut into rows at a time

_NOT_TAGS = re.compile(rb"(?s)<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)|<!\[CDATA\[(.*?)(?:\]\]>|\Z)")
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["']([\w-]+)""")


class Archive:
    """A zip file whose names count in any letter case, as they do for Excel."""

    def __init__(self, file: zipfile.ZipFile) -> None:
        # zipfile never unpacks more than a member declares, so the declared sizes are a bound.
        size = sum(member.file_size for member in file.infolist())
        if size > MAX_UNPACKED_BYTES:
            raise InputError(
                f"found a workbook that unpacks to {size >> 20:,} MB, "
                f"the limit is {MAX_UNPACKED_BYTES >> 20} MB"
            )
        self._file = file
        self.names = {name.replace("\\", "/").lower(): name for name in file.namelist()}

    def part(self, name: str) -> "Part":
        """Empty for a part that is not there."""
        stored = self.names.get(name.lower())
        return Part(self._file.read(stored) if stored else b"")


class Part:
    """One XML document, as UTF-8 that has only elements and text."""

    def __init__(self, data: bytes) -> None:
        declared = _DECLARED_ENCODING.match(data)
        if data.startswith((b"\xff\xfe", b"\xfe\xff")):
            data = data.decode("utf-16").encode()
        elif declared and declared[1].lower() not in (b"utf-8", b"utf8"):
            data = data.decode(declared[1].decode()).encode()
        past_declaration = 100  # bytes; the XML declaration has a <? of its own
        if b"<!" in data or data.find(b"<?", past_declaration) > 0:
            data = _NOT_TAGS.sub(lambda found: escape((found[1] or b"").decode()).encode(), data)
            if b"<!" in data:
                raise ValueError("it declares a document type")
        self.data = data

    def root(self) -> Element:
        return element(self.data) if self.data else Element("")

    def prefix_of(self, name: str) -> str:
        """What stands before this element's name, such as `table:`."""
        found = re.search(rb"<([\w.-]+:|)%s[\s/>]" % name.encode(), self.data)
        return found[1].decode() if found else ""

    def spans(self, tag: str) -> Iterator[tuple[int, int]]:
        """Where each outermost element with this tag starts and ends."""
        name = re.escape(tag)
        tags = re.compile(rf"<(?:{name}(?=[\s/>]){ATTRIBUTES}(/?)|(/){name}\s*)>".encode())
        depth = start = 0
        for found in tags.finditer(self.data):
            start = start if depth else found.start()
            is_self_closing, is_end_tag = found.groups()
            if is_end_tag:
                depth -= 1
            elif not is_self_closing:
                depth += 1
            if not depth:
                yield start, found.end()
        if depth:
            raise ValueError(f"{tag} is not closed")

    def rows(self, tag: str, start: int, end: int) -> Iterator[tuple[str, str]]:
        """For each element with this tag: its attributes, and all up to the next such element."""
        opening = rf"<{re.escape(tag)}(?=[\s/>])({ATTRIBUTES})/?>"
        while start < end:
            following = re.compile(opening.encode()).search(self.data, start + PIECE, end)
            cut = following.start() if following else end
            _, *found = re.split(opening, self.data[start:cut].decode())
            yield from zip(found[::2], found[1::2], strict=True)
            start = cut


def element(xml: str | bytes) -> Element:
    """A document or a piece of one, with no prefixes in its tags or attributes."""
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.Parse(xml, True)
    root = builder.close()
    for each in root.iter():
        each.tag = each.tag.rpartition(":")[2]
        each.attrib = {name.rpartition(":")[2]: value for name, value in each.items()}
    return root


@lru_cache(maxsize=4096)
def attributes_in(text: str) -> dict[str, str]:
    return element(f"<x {text}/>").attrib


def is_on(value: str | None) -> bool:
    return value in ("1", "true")
