"""Office Open XML workbooks, Strict ones too."""

import posixpath
import re
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import groupby
from operator import itemgetter
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.spreadsheets.tables.sheet import UNCALCULATED, Sheet
from sofa.formats.spreadsheets.workbooks.cell_formats import (
    Font,
    NumberFormat,
    Seen,
    StyledText,
    excel_format,
    seen_number,
    seen_text,
)
from sofa.formats.spreadsheets.workbooks.grid import Grid, Span, Values, put
from sofa.formats.spreadsheets.workbooks.markup import (
    ANY_PREFIX,
    ATTRIBUTES,
    Archive,
    element,
    is_on,
    local_name,
    without_prefixes,
)

_SHEET_DATA = re.compile(rf"<({ANY_PREFIX}sheetData)(?=[\s/>]){ATTRIBUTES}/?>".encode())
_EVERY_ROW_NUMBER = re.compile(
    rb"""row(?:\s+[^\s=>]+\s*=\s*(?:"[^"]*"|'[^']*'))*?\s+r\s*=\s*["']([0-9]+)"""
)
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_STALE = (
    "formulas were read at their saved values, which this workbook does not keep up to date; "
    "if in doubt, recalculate and save it"
)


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
        self._seen = lru_cache(maxsize=1024)(self._seen_of)  # names and bounds repeat

    @cached_property
    def _strings(self) -> list[list[StyledText]]:
        part = self._archive.part(self._parts.get("sharedStrings", "xl/sharedStrings.xml"))
        return list(map(_pieces, part.root().findall("si")))

    def sheet(self, name: str) -> Sheet:
        grid, part = Grid(name), self._archive.part(self._paths[name])
        opening = _SHEET_DATA.search(part.data)
        if opening is None:
            raise ValueError(f"the sheet {name} has no place for rows")
        start, end_tag = opening.start(), part.data.rfind(b"</" + opening[1])
        end = opening.end() if end_tag < 0 else part.data.index(b">", end_tag) + 1
        # What stands round the rows is small, and says which are merged and which columns hidden.
        around = element(part.data[:start] + part.data[end:])
        for column in around.iterfind("cols/col"):
            if _is_hidden(column.attrib, "width"):
                first, last = int(column.get("min", 1)), int(column.get("max", 0))
                grid.marks.hidden_columns.update(range(first - 1, min(last, MAX_COLUMNS)))
        for merged in around.iterfind("mergeCells/mergeCell"):
            corners = merged.get("ref", "").split(":")
            grid.merge(Span(*_position(corners[0]), *_position(corners[-1])))

        rows = _numbered(part.rows("row", start, end))
        # Some programs write a row in several elements, and not always next to each other.
        stated = list(map(int, _EVERY_ROW_NUMBER.findall(part.data, start, end)))
        if stated != sorted(stated):
            rows = iter(sorted(rows, key=itemgetter(0)))
        # So that a sheet which is far too long is refused before it is read.
        prefix = opening[1].removesuffix(b"sheetData")
        last_value = max(start, part.data.rfind(b"</%sv>" % prefix, start, end))
        elements = part.data.count(b"<%srow" % prefix, start, last_value)
        grid.marks.rows_at_least = elements - (len(stated) - len(set(stated)))
        return grid.sheet(self._rows(rows, grid))

    def _rows(
        self, elements: Iterator[tuple[int, Element]], grid: Grid
    ) -> Iterator[tuple[int, Values]]:
        above = 0
        for number, same_row in groupby(elements, key=itemgetter(0)):
            if number <= above:
                raise ValueError(f"row {number} comes after row {above}")
            above = number
            cells: Values = []
            for _, row in same_row:
                self._add_cells(cells, row, number, grid)
                if cells and _is_hidden(row.attrib, "ht"):
                    grid.marks.hidden_rows.add(number)
            if cells:
                yield number, cells

    def _add_cells(self, cells: Values, found: Element, row: int, grid: Grid) -> None:
        column = len(cells) - 1
        for cell in found:
            if local_name(cell.tag) != "c":
                continue
            place = cell.get("r")
            column = _column(place.rstrip("0123456789")) if place else column + 1
            value, is_struck = self._contents(cell, grid)
            if is_struck:
                grid.strike(row, column)
            if not value and value != 0:
                continue
            if column == len(cells):
                cells.append(value)
            else:
                put(cells, column, value)

    def _contents(self, cell: Element, grid: Grid) -> Seen:
        has_formula, stored = False, ""
        for part in cell:
            name = local_name(part.tag)
            if name == "v":
                stored = part.text or ""
            elif name == "f":
                has_formula = True
                if self._may_be_stale:
                    grid.marks.notes.add(_STALE)
            elif name == "is":
                font, _ = self._style(cell.get("s"))
                return seen_text(_pieces(without_prefixes(part)), font)
        return self._seen(cell.get("t", "n"), cell.get("s"), has_formula, stored)

    def _style(self, number: str | None) -> tuple[Font, NumberFormat]:
        index = int(number or 0)
        return self._styles[index] if index < len(self._styles) else (Font(), NumberFormat())

    def _seen_of(self, cell_type: str, style: str | None, has_formula: bool, stored: str) -> Seen:
        font, number_format = self._style(style)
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
        return seen_text([StyledText(_unescaped(stored))], font)


def _numbered(rows: Iterator[Element]) -> Iterator[tuple[int, Element]]:
    """A row that states no number has that of its first cell, or else follows the row above."""
    number = 0
    for row in rows:
        if stated := row.get("r"):
            number = int(stated)
        elif places := [cell.attrib["r"] for cell in row if cell.get("r")]:
            number, _ = _position(places[0])
        else:
            number += 1
        yield number, row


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
    for letter in letters.strip("$")[:4].upper():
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
