"""Office Open XML workbooks, Strict ones too."""

import posixpath
import re
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import groupby
from operator import itemgetter
from string import digits
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.tables.sheet import UNCALCULATED, Cell, Sheet
from sofa.formats.workbooks.grid import Grid, Span, Values, put
from sofa.formats.workbooks.looks import (
    Font,
    NumberFormat,
    Run,
    excel_format,
    seen_number,
    seen_text,
)
from sofa.formats.workbooks.markup import Archive, element, is_on, without_prefixes

_ROW_NUMBER = re.compile(rb"""row r=["']([0-9]+)""")
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_STALE = (
    "formulas were read at their saved values, which this workbook does not keep up to date; "
    "if in doubt, recalculate and save it"
)


_UNSTYLED = Font(), NumberFormat()

NumberedRow = tuple[int, Element]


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

    @cached_property
    def _strings(self) -> list[str | list[Run]]:
        """Those that are all in their cell's font are just text."""
        part = self._archive.part(self._parts.get("sharedStrings", "xl/sharedStrings.xml"))
        strings = part.elements(part.prefix_of("si") + "si")
        return [_text_or_runs(without_prefixes(each)) for each in strings]

    def sheet(self, name: str) -> Sheet:
        grid, part = Grid(name), self._archive.part(self._paths[name])
        prefix = part.prefix_of("sheetData")
        start = part.data.index(f"<{prefix}sheetData".encode())
        end_tag = part.data.rfind(f"</{prefix}sheetData".encode())
        end = part.data.index(b">", max(start, end_tag)) + 1
        # What stands round the rows is small, and says which are merged and which columns hidden.
        around = element(part.data[:start] + part.data[end:])
        for column in around.iterfind("cols/col"):
            if _is_hidden(column, "width"):
                first, last = int(column.get("min", 1)), int(column.get("max", 0))
                grid.marks.hidden_columns.update(range(first - 1, min(last, MAX_COLUMNS)))
        for merged in around.iterfind("mergeCells/mergeCell"):
            corners = merged.get("ref", "").split(":")
            grid.merge(Span(*_position(corners[0]), *_position(corners[-1])))

        rows = part.elements(f"{prefix}row", start, end)
        numbered = _numbered(map(without_prefixes, rows) if prefix else rows)
        # Some programs write a row in several elements, and not always next to each other.
        stated = list(map(int, _ROW_NUMBER.findall(part.data, start, end)))
        if stated != sorted(stated):
            numbered = _sorted(numbered)
        last_value = max(start, part.data.rfind(f"</{prefix}v>".encode(), start, end))
        elements = part.data.count(f"<{prefix}row".encode(), start, last_value)
        grid.marks.rows_at_least = elements - (len(stated) - len(set(stated)))
        return grid.sheet(self._rows(numbered, grid))

    def _rows(self, numbered: Iterator[NumberedRow], grid: Grid) -> Iterator[tuple[int, Values]]:
        above = 0
        for number, elements in groupby(numbered, key=itemgetter(0)):
            if number <= above:
                raise ValueError(f"row {number} comes after row {above}")
            above = number
            cells: Values = []
            for _, row in elements:
                self._add_cells(cells, row, number, grid)
                if cells and _is_hidden(row, "ht"):
                    grid.marks.hidden_rows.add(number)
            if cells:
                yield number, cells

    def _add_cells(self, cells: Values, row: Element, number: int, grid: Grid) -> None:
        column = len(cells) - 1
        for cell in row.findall("c"):
            reference = cell.get("r")
            column = _column(reference.rstrip(digits)) if reference else column + 1
            value, is_struck = self._value(cell, grid)
            if value is not None:
                put(cells, column, value)
                if is_struck:
                    grid.strike(number, column)

    def _value(self, cell: Element, grid: Grid) -> tuple[Cell, bool]:
        """What the cell shows, and whether any of that is struck through."""
        cell_type = cell.get("t", "n")
        font, number_format = self._styles.get(cell.get("s", "0"), _UNSTYLED)
        stored = cell.findtext("v") or ""
        if cell.find("f") is not None:
            if self._may_be_stale:
                grid.marks.notes.add(_STALE)
            # Programs that cannot calculate save nothing, or a 0 and a request to recalculate.
            is_placeholder = self._recalculates and stored in ("0", "0.0", "")
            if is_placeholder or (not stored and cell_type not in ("str", "inlineStr")):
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

        if (inline := cell.find("is")) is not None:
            string = _text_or_runs(inline)
        elif cell_type == "s" and stored:
            string = self._strings[int(stored)]
        else:
            string = _unescaped(stored).strip()
        text, is_struck = (
            (string, font.struck) if isinstance(string, str) else seen_text(string, font)
        )
        return text or None, is_struck


def _numbered(rows: Iterator[Element]) -> Iterator[NumberedRow]:
    """A row that states no number has that of its first cell, or else follows the row above."""
    number = 0
    for row in rows:
        if stated := row.get("r"):
            number = int(stated)
        elif len(row) and (reference := row[0].get("r")):
            number = _position(reference)[0]
        else:
            number += 1
        yield number, row


def _sorted(rows: Iterator[NumberedRow]) -> Iterator[NumberedRow]:
    """A generator, so that nothing is parsed before the first row is asked for."""
    yield from sorted(rows, key=itemgetter(0))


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


def _is_hidden(row_or_column: Element, size: str) -> bool:
    return is_on(row_or_column.get("hidden")) or not float(row_or_column.get(size) or 1)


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
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _font(properties: Element) -> Font:
    def has(effect: str) -> bool:
        found = properties.find(effect)
        return found is not None and found.get("val") not in ("0", "false", "baseline")

    return Font(raised=has("vertAlign"), struck=has("strike"))


def _text_or_runs(string: Element) -> str | list[Run]:
    """A run that has properties has a whole font of its own. One that has none takes the cell's."""
    text, styled = _unescaped(string.findtext("t") or ""), []
    for run in string.findall("r"):
        properties = run.find("rPr")
        font = None if properties is None else _font(properties)
        styled.append(Run(_unescaped(run.findtext("t") or ""), font))
    return [Run(text), *styled] if styled else text.strip()


def _styles(sheet: Element) -> dict[str, tuple[Font, NumberFormat]]:
    """By their numbers, as a cell writes them."""
    # Some writers wrap a font in alternatives for other programs, of which the first will do.
    fonts = [_font(next(each.iter("font"), each)) for each in sheet.iterfind("fonts/*")]
    codes = {
        int(e.get("numFmtId", 0)): e.get("formatCode") for e in sheet.iterfind("numFmts/numFmt")
    }
    formats = {number: excel_format(number, code) for number, code in codes.items()}
    styles = {}
    for index, each in enumerate(sheet.iterfind("cellXfs/*")):
        style = next(each.iter("xf"), each)
        font, number = int(style.get("fontId", 0)), int(style.get("numFmtId", 0))
        number_format = formats.get(number) or excel_format(number, None)
        styles[str(index)] = fonts[font] if font < len(fonts) else Font(), number_format
    return styles
