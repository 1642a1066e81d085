"""The XML inside a workbook, whatever its namespaces are called.

A sheet may be far too large to hold as a tree, so its rows are parsed as they are asked for. Where
a sheet starts, and how many rows it has, is found by searching for tags. That is sound because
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
PIECE = 1 << 15  # bytes that are parsed at a time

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

    def elements(self, tag: str, start: int = 0, end: int | None = None) -> Iterator[Element]:
        """Those with this tag, from the one element that runs from `start` to `end`."""
        end = len(self.data) if end is None else end
        builder = TreeBuilder()
        top, parser = builder.start("", {}), _parser(builder)
        for at in range(start, end, PIECE):
            is_last = at + PIECE >= end
            parser.Parse(self.data[at : min(at + PIECE, end)], is_last)
            yield from _take_finished(top, tag, is_closed=is_last)


def _take_finished(parent: Element, tag: str, *, is_closed: bool) -> Iterator[Element]:
    """Takes them out of a tree that is still growing, in which only a last child can be open."""
    finished = parent[:] if is_closed else parent[:-1]
    del parent[: len(finished)]
    for child in finished:
        if child.tag == tag:
            yield child
        else:
            yield from _take_finished(child, tag, is_closed=True)
    if len(parent) and parent[0].tag != tag:
        yield from _take_finished(parent[0], tag, is_closed=False)


def _parser(builder: TreeBuilder) -> expat.XMLParserType:
    """It knows nothing of namespaces, so it can parse a piece whose prefixes are declared above."""
    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    return parser


def element(xml: str | bytes) -> Element:
    builder = TreeBuilder()
    _parser(builder).Parse(xml, True)
    return without_prefixes(builder.close())


def without_prefixes(root: Element) -> Element:
    for each in root.iter():
        each.tag = _local(each.tag)
        each.attrib = {_local(name): value for name, value in each.items()}
    return root


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


def is_on(value: str | None) -> bool:
    return value in ("1", "true")
