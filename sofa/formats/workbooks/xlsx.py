"""Office Open XML workbooks, Strict ones too."""

import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from operator import call, itemgetter, lt
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.tables.sheet import UNCALCULATED, Sheet
from sofa.formats.workbooks.grid import Grid, Span, Values, put
from sofa.formats.workbooks.looks import (
    Font,
    NumberFormat,
    Run,
    excel_format,
    seen_number,
    seen_text,
)
from sofa.formats.workbooks.markup import (
    Archive,
    Part,
    attributes_in,
    element,
    is_on,
    rows_in,
    whole_element,
)

# Nearly every cell is written so: its column, its other attributes, and its text if it has any.
# Any other cell matches only the last alternative, and gives no column.
_CONTENT = r"(?:<v>|<is><t>|<f[^>/]*(?:/>|>[^<]*</f>)<v>)([^<]+)</(?:v|t></is)></c>"
PLAIN_CELL = re.compile(rf'<c r="([A-Z]+)[0-9]+"([^>]*)>(?:(?<=/>)|{_CONTENT})|<c')
PLAIN_STRING = r"<si><t>([^<&_]*)</t></si>"

_ROW_NUMBER = re.compile(r"""\sr\s*=\s*["']([0-9]+)["']""")
_FIRST_CELLS_ROW = re.compile(r"""\sr\s*=\s*["'][A-Za-z]+([0-9]+)""")
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_STALE = (
    "formulas were read at their saved values, which this workbook does not keep up to date; "
    "if in doubt, recalculate and save it"
)


class _Style(NamedTuple):
    font: Font = Font()
    number_format: NumberFormat = NumberFormat()


Converter = Callable[[str], Any]  # from a plain cell's text to its value


@dataclass
class _RowLayout:
    """What rows have in common whose plain cells are in the same columns and styles."""

    letters: tuple[str, ...]
    attributes: tuple[str, ...]
    converters: list[Converter]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Matches the whole of such a row, with a group for each cell's text."""
        cells = (
            f'<c r="{letters}[0-9]+"{re.escape(rest)}>{"()" if rest.endswith("/") else _CONTENT}'
            for letters, rest in zip(self.letters, self.attributes, strict=True)
        )
        return re.compile("".join(cells) + "</row>")

    @cached_property
    def _scattered(self) -> list[int]:
        """The cells' columns, unless they run from A with no gap."""
        columns = [_column(letters) for letters in self.letters]
        return [] if columns == list(range(len(columns))) else columns

    def rows(self, columns: Sequence[Sequence[str]]) -> list[Values] | None:
        """`values` for many rows at once, from their texts by column."""
        if self._scattered:
            return None
        try:
            pairs = zip(self.converters, columns, strict=True)
            converted = [list(map(convert, texts)) for convert, texts in pairs]
        except (ValueError, TypeError):
            return None
        return list(map(list, zip(*converted, strict=True)))

    def values(self, texts: Sequence[str]) -> Values | None:
        """None if some text needs more than converting."""
        try:
            values = list(map(call, self.converters, texts))
        except (ValueError, TypeError):
            return None
        if not self._scattered:
            return values
        cells: Values = []
        for column, value in zip(self._scattered, values, strict=True):
            put(cells, column, value)
        return cells


class Xlsx:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = _related(archive, "").get("officeDocument", "xl/workbook.xml")
        self._parts = _related(archive, main)
        workbook = archive.part(main).root()
        if workbook.tag != "workbook":
            raise ValueError("it has no workbook part")

        worksheets = _related(archive, main, only="worksheet")
        sheets = [
            each for each in workbook.iterfind("sheets/sheet") if each.get("id") in worksheets
        ]
        self._paths = {each.get("name", ""): worksheets[each.get("id", "")] for each in sheets}
        self.hidden = {e.get("name", ""): e.get("state", "visible") != "visible" for e in sheets}

        settings = {each.tag: each.attrib for each in workbook}
        self._from_1904 = is_on(settings.get("workbookPr", {}).get("date1904"))
        calculation = settings.get("calcPr", {})
        is_manual = calculation.get("calcMode") == "manual"
        was_calculated = calculation.get("calcOnSave" if is_manual else "calcCompleted", "1")
        self._recalculates = is_on(calculation.get("fullCalcOnLoad")) or not is_on(was_calculated)
        self._may_be_stale = self._recalculates or is_manual

        self._styles = _styles(archive.part(self._parts.get("styles", "xl/styles.xml")).root())
        self._layout = lru_cache(maxsize=1024)(self._layout_of)
        self._latest: _RowLayout | None = None
        self._usual: _RowLayout | None = None

    @cached_property
    def _strings(self) -> list[str | list[Run]]:
        """Those that are all in their cell's font are just text."""
        part = self._archive.part(self._parts.get("sharedStrings", "xl/sharedStrings.xml"))
        any_string = whole_element(re.escape(part.prefix_of("si") + "si"))
        found = re.findall(f"{PLAIN_STRING}|({any_string})", part.data.decode())
        return [_text_or_runs(element(xml)) if xml else text.strip() for text, xml in found]

    def sheet(self, name: str) -> Sheet:
        grid, part = Grid(name), self._archive.part(self._paths[name])
        prefix = part.prefix_of("sheetData")
        start = part.data.index(f"<{prefix}sheetData".encode())
        end = part.data.rfind(f"</{prefix}sheetData".encode())
        # What stands round the rows is small, and says which are merged and which columns hidden.
        around = element(
            part.data[:start] + part.data[part.data.index(b">", max(start, end)) + 1 :]
        )
        for column in around.iterfind("cols/col"):
            if _is_hidden(column.attrib, "width"):
                first, last = int(column.get("min", 1)), int(column.get("max", 0))
                grid.marks.hidden_columns.update(range(first - 1, min(last, MAX_COLUMNS)))
        for merged in around.iterfind("mergeCells/mergeCell"):
            corners = merged.get("ref", "").split(":")
            grid.merge(Span(*_position(corners[0]), *_position(corners[-1])))

        last_value = part.data.rfind(f"</{prefix}v>".encode(), start, max(start, end))
        grid.marks.rows_at_least = part.data.count(
            f"<{prefix}row".encode(), start, max(last_value, start)
        )
        return grid.sheet(self._rows(part, prefix, start, end, grid))

    def _rows(
        self, part: Part, prefix: str, start: int, end: int, grid: Grid
    ) -> Iterator[tuple[int, Values]]:
        last = 0
        for piece in part.pieces(f"{prefix}row", start, end):
            rows = None if prefix else self._usual_rows(piece, last)
            if rows is None:
                rows = list(self._rows_one_by_one(piece, prefix, last, grid))
            last = rows[-1][0] if rows else last
            yield from filter(itemgetter(1), rows)

    def _usual_rows(self, piece: str, above: int) -> list[tuple[int, Values]] | None:
        """A short cut for a piece whose rows are all shown, in order, and of the usual layout."""
        if not self._usual or (self._may_be_stale and "<f" in piece):
            return None
        found = re.findall(rf'<row r="([0-9]+)"([^>/]*)>{self._usual.pattern.pattern}', piece)
        if not found or len(found) != piece.count("<row"):
            return None
        stated, attributes, *columns = zip(*found, strict=True)
        numbers = list(map(int, stated))
        is_in_order = all(map(lt, [above, *numbers], numbers))
        if not is_in_order or any(map(_is_hidden_row, set(attributes))):
            return None
        rows = self._usual.rows(columns)
        return None if rows is None else list(zip(numbers, rows, strict=True))

    def _rows_one_by_one(
        self, piece: str, prefix: str, number: int, grid: Grid
    ) -> Iterator[tuple[int, Values]]:
        """Empty rows too, since the next row's number may follow from theirs."""
        for attributes, xml in rows_in(piece, f"{prefix}row"):
            if stated := _ROW_NUMBER.search(attributes):
                attributes = attributes.replace(stated[0], "")  # the rest is like many other rows'
            stated = stated or _FIRST_CELLS_ROW.search(xml)
            above, number = number, int(stated[1]) if stated else number + 1
            if number <= above:
                raise ValueError(f"row {number} comes after row {above}")
            cells = None if prefix else self._plain_row(xml)
            if cells is None:
                own_xml = xml.partition(f"</{prefix}row")[0]
                cells = self._parsed_row(element(f"<row>{own_xml}</row>"), number, grid)
            if cells and _is_hidden_row(attributes):
                grid.marks.hidden_rows.add(number)
            yield number, cells

    def _plain_row(self, xml: str) -> Values | None:
        """A short cut for `_parsed_row`, or None if any cell needs more than its text converted.

        Most rows are laid out like many others, so what each cell needs is worked out once for all
        of them. A layout that comes twice running is tried first on the rows that follow.
        """
        if self._may_be_stale and "<f" in xml:
            return None
        if self._usual and (match := self._usual.pattern.match(xml)):
            return self._usual.values(match.groups())
        found = PLAIN_CELL.findall(xml)
        if not found:
            return []
        letters, attributes, texts = zip(*found, strict=True)
        layout = self._layout(letters, attributes)
        if layout is self._latest:
            self._usual = layout
        self._latest = layout
        return layout.values(texts) if layout else None

    def _layout_of(
        self, letters: tuple[str, ...], attributes: tuple[str, ...]
    ) -> _RowLayout | None:
        converters = [each for each in map(self._converter, attributes) if each]
        is_plain = all(letters) and len(converters) == len(letters) <= MAX_COLUMNS
        return _RowLayout(letters, attributes, converters) if is_plain else None

    def _converter(self, text: str) -> Converter | None:
        if text.endswith("/"):  # the cell is empty
            return str
        attributes = attributes_in(text)
        kind, style = attributes.get("t", "n"), self._style(attributes)
        if style.font.struck:
            return None
        if kind == "n" and style.number_format != NumberFormat():
            return lambda text: seen_number(float(text), style.number_format, self._from_1904)
        by_kind: dict[str, Converter] = {"n": float, "s": self._shared_text}
        return _plain_text if kind in ("inlineStr", "str", "e") else by_kind.get(kind)

    def _shared_text(self, index: str) -> str:
        string = self._strings[int(index)]
        if not isinstance(string, str):
            raise TypeError("it is in several fonts")
        return string

    def _parsed_row(self, xml: Element, row: int, grid: Grid) -> Values:
        cells: Values = []
        column = -1
        for cell in xml.iterfind("c"):
            reference = cell.get("r")
            column = _position(reference)[1] if reference else column + 1
            value, is_struck = self._value(cell, grid)
            if value != "":
                put(cells, column, value)
                if is_struck:
                    grid.strike(row, column)
        return cells

    def _style(self, attributes: dict[str, str]) -> _Style:
        index = int(attributes.get("s") or 0)
        return self._styles[index] if index < len(self._styles) else _Style()

    def _value(self, cell: Element, grid: Grid) -> tuple[Any, bool]:
        """What the cell shows, and whether any of that is struck through."""
        kind, style, inline = cell.get("t", "n"), self._style(cell.attrib), cell.find("is")
        stored = _unescaped(cell.findtext("v") or "") if inline is None else _text_or_runs(inline)
        if cell.find("f") is not None:
            if self._may_be_stale:
                grid.marks.notes.add(_STALE)
            # Programs that cannot calculate save nothing, or a 0 and a request to recalculate.
            is_placeholder = self._recalculates and stored in ("0", "0.0", "")
            if is_placeholder or (not stored and kind != "str"):
                return UNCALCULATED, False
        if kind == "s" and isinstance(stored, str) and stored:
            stored = self._strings[int(stored)]

        if isinstance(stored, str):
            text, is_struck = stored.strip(), style.font.struck
        else:
            text, is_struck = seen_text(stored, style.font)
        if kind == "e":
            return text or "#VALUE!", is_struck
        if kind == "b" and text:
            return str(is_on(text)), is_struck
        if kind == "n":
            with suppress(ValueError):  # then it is refused as text, if its column is used
                return seen_number(float(text), style.number_format, self._from_1904), is_struck
        return text, is_struck


def _plain_text(text: str) -> str:
    if "&" in text or "_x" in text:
        text = _unescaped(element(f"<t>{text}</t>").text or "")
    return text.strip()


@lru_cache(maxsize=1024)
def _is_hidden_row(attributes: str) -> bool:
    return _is_hidden(attributes_in(attributes), "ht")


def _related(archive: Archive, part: str, only: str | None = None) -> dict[str, str]:
    """The paths that a part refers to, both by id and by kind."""
    folder, name = posixpath.split(part)
    found = {}
    for link in archive.part(posixpath.join(folder, "_rels", f"{name}.rels")).root():
        kind = link.get("Type", "").rpartition("/")[2]
        target = link.get("Target", "").replace("\\", "/")
        if only in (None, kind):
            path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
            found[link.get("Id", "")] = found[kind] = path
    return found


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    return is_on(attributes.get("hidden")) or not float(attributes.get(size) or 1)


@cache
def _column(letters: str) -> int:
    number = 0
    for letter in letters[:4].upper():
        number = 26 * number + ord(letter) - ord("@")
    return number - 1


def _position(reference: str) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference)
    if match is None:
        raise ValueError(f"{reference} is no cell")
    return int(match[2]), _column(match[1])


def _unescaped(text: str) -> str:
    """XML cannot hold a control character, so xlsx writes a carriage return as _x000D_."""
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)


def _font(properties: Element) -> Font:
    def has(effect: str) -> bool:
        found = properties.find(effect)
        return found is not None and found.get("val") not in ("0", "false", "baseline")

    return Font(raised=has("vertAlign"), struck=has("strike"))


def _text_or_runs(string: Element) -> str | list[Run]:
    """A run that has properties has a whole font of its own. One that has none takes the cell's."""
    runs = [Run(_unescaped(string.findtext("t") or ""))]
    for run in string.iterfind("r"):
        properties = run.find("rPr")
        font = None if properties is None else _font(properties)
        runs.append(Run(_unescaped(run.findtext("t") or ""), font))
    return runs if len(runs) > 1 else runs[0].text.strip()


def _styles(sheet: Element) -> list[_Style]:
    # Some writers wrap a font in alternatives for other programs, of which the first will do.
    fonts = [_font(next(each.iter("font"), each)) for each in sheet.iterfind("fonts/*")]
    codes = {
        int(e.get("numFmtId", 0)): e.get("formatCode") for e in sheet.iterfind("numFmts/numFmt")
    }
    formats = {number: excel_format(number, code) for number, code in codes.items()}
    styles = []
    for each in sheet.iterfind("cellXfs/*"):
        style = next(each.iter("xf"), each)
        font, number = int(style.get("fontId", 0)), int(style.get("numFmtId", 0))
        number_format = formats.get(number) or excel_format(number, None)
        styles.append(_Style(fonts[font] if font < len(fonts) else Font(), number_format))
    return styles
