"""Office Open XML workbooks, Strict ones too."""

import posixpath
import re
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import groupby
from operator import itemgetter
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.tables.sheet import UNCALCULATED, Sheet
from sofa.formats.workbooks.grid import Grid, Span, Values, put
from sofa.formats.workbooks.looks import (
    Font,
    NumberFormat,
    Seen,
    StyledText,
    excel_format,
    seen_number,
    seen_text,
)
from sofa.formats.workbooks.markup import ATTRIBUTES, Archive, attributes_in, element, is_on

_ROW_NUMBER = re.compile(r"""\sr\s*=\s*["']([0-9]+)["']""")
_EVERY_ROW_NUMBER = re.compile(rb"""row r=["']([0-9]+)""")
_FIRST_CELLS_ROW = re.compile(r"""\sr\s*=\s*["'][A-Za-z]+([0-9]+)""")
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_STALE = (
    "formulas were read at their saved values, which this workbook does not keep up to date; "
    "if in doubt, recalculate and save it"
)


_RowElement = tuple[int, str, str]  # its number, its other attributes, and its cells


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
        # Most cells are like many others, but for their place and perhaps their number.
        self._look = lru_cache(maxsize=1024)(self._look_of)
        self._seen = lru_cache(maxsize=1024)(self._seen_of)

    @cached_property
    def _strings(self) -> list[list[StyledText]]:
        part = self._archive.part(self._parts.get("sharedStrings", "xl/sharedStrings.xml"))
        return list(map(_pieces, part.root().findall("si")))

    def sheet(self, name: str) -> Sheet:
        grid, part = Grid(name), self._archive.part(self._paths[name])
        prefix = part.prefix_of("sheetData")
        start = part.data.index(f"<{prefix}sheetData".encode())
        end_tag = part.data.rfind(f"</{prefix}sheetData".encode())
        end = part.data.index(b">", max(start, end_tag)) + 1
        # What stands round the rows is small, and says which are merged and which columns hidden.
        around = element(part.data[:start] + part.data[end:])
        for column in around.iterfind("cols/col"):
            if _is_hidden(column.attrib, "width"):
                first, last = int(column.get("min", 1)), int(column.get("max", 0))
                grid.marks.hidden_columns.update(range(first - 1, min(last, MAX_COLUMNS)))
        for merged in around.iterfind("mergeCells/mergeCell"):
            corners = merged.get("ref", "").split(":")
            grid.merge(Span(*_position(corners[0]), *_position(corners[-1])))

        rows = _numbered(part.rows(f"{prefix}row", start, end))
        # Some programs write a row in several elements, and not always next to each other.
        stated = list(map(int, _EVERY_ROW_NUMBER.findall(part.data, start, end)))
        if stated != sorted(stated):
            rows = iter(sorted(rows, key=itemgetter(0)))
        last_value = max(start, part.data.rfind(f"</{prefix}v>".encode(), start, end))
        elements = part.data.count(f"<{prefix}row".encode(), start, last_value)
        grid.marks.rows_at_least = elements - (len(stated) - len(set(stated)))
        return grid.sheet(self._rows(rows, _cell_pattern(prefix), grid))

    def _rows(
        self, elements: Iterator[_RowElement], cell_pattern: re.Pattern[str], grid: Grid
    ) -> Iterator[tuple[int, Values]]:
        above = 0
        for number, same_row in groupby(elements, key=itemgetter(0)):
            if number <= above:
                raise ValueError(f"row {number} comes after row {above}")
            above = number
            cells: Values = []
            for _, attributes, xml in same_row:
                self._add_cells(cells, cell_pattern.findall(xml), number, grid)
                if cells and _is_hidden_row(attributes):
                    grid.marks.hidden_rows.add(number)
            if cells:
                yield number, cells

    def _add_cells(self, cells: Values, found: list[tuple[str, ...]], row: int, grid: Grid) -> None:
        column = len(cells) - 1
        for before, letters, after, formula, stored, rest in found:
            column = _column(letters) if letters else column + 1
            value, is_struck = self._seen(before + after, formula != "", stored, rest)
            if formula and self._may_be_stale:
                grid.marks.notes.add(_STALE)
            if is_struck:
                grid.strike(row, column)
            if not value and value != 0:
                continue
            if column == len(cells):
                cells.append(value)
            else:
                put(cells, column, value)

    def _look_of(self, attributes: str) -> tuple[str, Font, NumberFormat]:
        """A cell's type, and its style."""
        found = attributes_in(attributes)
        index = int(found.get("s") or 0)
        style = self._styles[index] if index < len(self._styles) else (Font(), NumberFormat())
        return found.get("t", "n"), *style

    def _seen_of(self, attributes: str, has_formula: bool, stored: str, rest: str) -> Seen:
        cell_type, font, number_format = self._look(attributes)
        if rest and (inline := element(f"<c>{rest}</c>").find("is")) is not None:
            return seen_text(_pieces(inline), font)
        if has_formula:
            # Programs that cannot calculate save nothing, or a 0 and a request to recalculate.
            is_placeholder = self._recalculates and stored in ("0", "0.0", "")
            if is_placeholder or (not stored and cell_type != "str"):
                return UNCALCULATED, False
        if cell_type == "n" and stored:
            try:
                return seen_number(float(stored), number_format, self._from_1904), font.struck
            except ValueError:
                pass  # it is refused as text, if its column is used
        if cell_type == "e":
            return stored or "#VALUE!", font.struck
        if cell_type == "b" and stored:
            return str(is_on(stored)), font.struck
        if cell_type == "s" and stored:
            return seen_text(self._strings[int(stored)], font)
        return seen_text([StyledText(_unescaped(element(f"<v>{stored}</v>").text or ""))], font)


def _cell_pattern(prefix: str) -> re.Pattern[str]:
    """Any cell. By the standard it holds a formula, a value and then the rest, each optional."""
    c, f, v = (re.escape(prefix) + name for name in "cfv")
    opening = rf"""<{c}(?=[\s/>])(?:([^>]*?)\sr\s*=\s*["']\$?([A-Za-z]+)\$?[0-9]+["'])?([^>/]*)"""
    formula = rf"(<{f}(?=[\s/>]){ATTRIBUTES}(?:/>|>[^<]*</{f}\s*>)|)"
    value = rf"(?:<{v}[^>/]*(?:/>|>([^<]*)</{v}\s*>)|)"
    return re.compile(rf"(?s){opening}(?:/>|>\s*{formula}\s*{value}\s*(.*?)(?:</{c}\s*>|\Z))")


def _numbered(rows: Iterator[tuple[str, str]]) -> Iterator[_RowElement]:
    """A row that states no number has that of its first cell, or else follows the row above."""
    number = 0
    for attributes, xml in rows:
        if stated := _ROW_NUMBER.search(attributes):
            attributes = attributes.replace(stated[0], "")  # the rest is like many other rows'
        stated = stated or _FIRST_CELLS_ROW.search(xml)
        number = int(stated[1]) if stated else number + 1
        yield number, attributes, xml


@lru_cache(maxsize=1024)
def _is_hidden_row(attributes: str) -> bool:
    return _is_hidden(attributes_in(attributes), "ht")


def _related(archive: Archive, part: str, only: str | None = None) -> dict[str, str]:
    """The paths that a part refers to, both by id and by type."""
    folder, name = posixpath.split(part)
    found = {}
    for link in archive.part(posixpath.join(folder, "_rels", f"{name}.rels")).root():
        link_type = link.get("Type", "").rpartition("/")[2]
        target = link.get("Target", "").replace("\\", "/")
        if only in (None, link_type):
            path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
            found[link.get("Id", "")] = found[link_type] = path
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


def _pieces(string: Element) -> list[StyledText]:
    """A piece with properties has a whole font of its own. One with none takes the cell's."""
    pieces = [StyledText(_unescaped(string.findtext("t") or ""))]
    for piece in string.findall("r"):
        properties = piece.find("rPr")
        font = None if properties is None else _font(properties)
        pieces.append(StyledText(_unescaped(piece.findtext("t") or ""), font))
    return pieces


def _styles(sheet: Element) -> list[tuple[Font, NumberFormat]]:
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
        styles.append((fonts[font] if font < len(fonts) else Font(), number_format))
    return styles
