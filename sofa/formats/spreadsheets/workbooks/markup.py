"""The XML inside a workbook, whatever its namespaces are called.

A tree of a million cells would fill the memory, so a sheet goes through the XML parser a piece at
a time, and each row is let go once it is read. Only the parser ever reads a row or a cell. A search
of the text merely finds where a sheet starts and ends. That is sound because `Part` first removes
comments and CDATA, after which a `<` always starts a tag.
"""

import re
import zipfile
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from sofa.errors import InputError
from sofa.formats.draft import MAX_UNPACKED_BYTES

ATTRIBUTES = r"""(?:[^<>"'/]+|"[^"]*"|'[^']*')*+"""  # a value may have a > in it
ANY_PREFIX = r"(?:[\w.-]+:)?"
PIECE = 1 << 14  # bytes that are parsed at a time

# The elements that rows stand in. A row anywhere else, as in a drawing, is not the sheet's.
_HOLD_ROWS = {"sheetData", "table", "table-rows", "table-header-rows", "table-row-group"}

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
        past_declaration = 5  # bytes; the XML declaration has a <? of its own
        if b"<!" in data or data.find(b"<?", past_declaration) > 0:
            data = _NOT_TAGS.sub(lambda found: escape((found[1] or b"").decode()).encode(), data)
            if b"<!" in data:
                raise ValueError("it declares a document type")
        self.data = data

    def root(self) -> Element:
        return element(self.data) if self.data else Element("")

    def spans(self, tag: str) -> Iterator[tuple[int, int]]:
        """Where each outermost element with this tag starts and ends."""
        name = ANY_PREFIX + re.escape(tag)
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

    def rows(self, tag: str, start: int, end: int) -> Iterator[Element]:
        """The rows of the sheet that stands in this span. Their names keep any prefixes."""
        builder = TreeBuilder()
        parser, top = _parser(builder), builder.start("top", {})
        for at in range(start, end, PIECE):
            parser.Parse(self.data[at : min(at + PIECE, end)], False)
            yield from _rows_among(_take_finished(top), tag)
        parser.Parse(b"", True)
        yield from _rows_among(top, tag)


def _take_finished(parent: Element) -> Iterator[Element]:
    """Removes every child but the last, which the parser may still be adding to."""
    finished = parent[:-1]
    del parent[:-1]
    yield from finished
    if len(parent) and local_name(parent[-1].tag) in _HOLD_ROWS:
        yield from _take_finished(parent[-1])


def _rows_among(elements: Iterable[Element], tag: str) -> Iterator[Element]:
    for each in elements:
        name = local_name(each.tag)
        if name == tag:
            yield each
        elif name in _HOLD_ROWS:
            yield from _rows_among(each, tag)


def _parser(builder: TreeBuilder) -> "expat.XMLParserType":
    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    return parser


def element(xml: str | bytes) -> Element:
    """A document or a piece of one, with no prefixes in its tags or attributes."""
    builder = TreeBuilder()
    _parser(builder).Parse(xml, True)
    return without_prefixes(builder.close())


def without_prefixes(root: Element) -> Element:
    for each in root.iter():
        each.tag = local_name(each.tag)
        if each.keys():
            each.attrib = local_attributes(each.items())
    return root


@lru_cache(maxsize=1024)
def local_name(name: str) -> str:
    return name.rpartition(":")[2]


def local_attributes(attributes: Iterable[tuple[str, str]]) -> dict[str, str]:
    """`xmlns:r` declares a prefix, and must not pass for an attribute called `r`."""
    return {local_name(name): value for name, value in attributes if not name.startswith("xmlns")}


def attributes_in(text: str) -> dict[str, str]:
    return element(f"<x {text}/>").attrib


def is_on(value: str | None) -> bool:
    return value in ("1", "true")
