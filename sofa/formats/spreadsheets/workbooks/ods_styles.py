"""An OpenDocument spreadsheet's styles. Each says only how it differs from its parent."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from xml.etree.ElementTree import Element

from sofa.formats.spreadsheets.workbooks.cell_formats import Font, NumberFormat, format_showing
from sofa.formats.spreadsheets.workbooks.markup import ATTRIBUTES, Part, element

_TAG = r"(?:[\w.-]+:)?(?:number-|currency-|text-)?style"
_ANY_STYLE = re.compile(rf"(?s)<{_TAG}(?=[\s/>]){ATTRIBUTES}(?:/>|.*?(?:</{_TAG}\s*>|\Z))")


class Styles:
    def __init__(self, parts: Sequence[Part]) -> None:
        self._by_name: dict[str, Element] = {}
        self._cell_formats: dict[str | None, tuple[Font, NumberFormat]] = {}
        for part in parts:
            body = re.search(rb"<([\w.-]+:)?body[\s>]", part.data)  # styles stand before that
            for xml in _ANY_STYLE.findall(part.data[: body.start() if body else None].decode()):
                style = element(xml)
                self._by_name[style.get("name", "")] = style
        self.hidden_tables = {
            name
            for name, style in self._by_name.items()
            if any(each.get("display") == "false" for each in style.iterfind("table-properties"))
        }

    def of_cell(self, name: str | None) -> tuple[Font, NumberFormat]:
        if name not in self._cell_formats:
            self._cell_formats[name] = self.font(name, Font()), self._number_format(name)
        return self._cell_formats[name]

    def font(self, name: str | None, inherited: Font) -> Font:
        font = inherited
        for style in reversed(list(self._lineage(name))):
            for properties in style.iterfind("text-properties"):
                if position := properties.get("text-position", "").split():
                    font = font._replace(raised=position[0] not in ("0%", "0"))
                lines = {properties.get(f"text-line-through-{part}") for part in ("style", "type")}
                if lines != {None}:
                    font = font._replace(struck="none" not in lines)
        return font

    def _lineage(self, name: str | None) -> Iterator[Element]:
        """The style, its parent, and so on."""
        seen = set()
        while name in self._by_name and name not in seen:
            seen.add(name)
            yield self._by_name[name]
            name = self._by_name[name].get("parent-style-name")

    def _number_format(self, cell_style: str | None) -> NumberFormat:
        names = (style.get("data-style-name") for style in self._lineage(cell_style))
        style = self._by_name.get(next(filter(None, names), ""))
        if style is None:
            return NumberFormat()
        # A format in several sections is stored as its last, with a map to each of the others.
        first_section = style.find("map")
        if first_section is not None:
            style = self._by_name.get(first_section.get("apply-style-name", ""), style)
        parts = [part for part in style if part.tag in ("number", "text", "currency-symbol")]
        at = next((at for at, part in enumerate(parts) if part.tag == "number"), None)
        if at is None:
            return NumberFormat()
        divided = max(0, Decimal(parts[at].get("display-factor", 1)).adjusted())
        before, after = (
            "".join(p.text or "" for p in some) for some in (parts[:at], parts[at + 1 :])
        )
        return format_showing(divided, before, after)
