"""What an xlsx workbook shows besides its values.

Going through a sheet's XML in Python is slow, so that is done only when a search of its bytes
finds a sign of something to see.
"""

import posixpath
import re
from functools import cached_property
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_UNPACKED_BYTES
from sofa.formats.workbooks.grid import UNCALCULATED, Archive, Grid, Run, Span
from sofa.formats.workbooks.markup import elements, is_on
from sofa.formats.workbooks.values import Values, opened

# In a sheet's XML with each capital made A and each digit 0.
_SHAPES = bytes.maketrans(b"BCDEFGHIJKLMNOPQRSTUVWXYZ123456789", b"A" * 25 + b"0" * 9)
# Each sign is looked for only where a letter of it stands, which is far quicker to find.
_SIGNS = {
    b"h": re.compile(rb'hidden="[1t]|ht="0[.0]*"|h="0[.0]*"').search,
    b"e": re.compile(rb't="e"').search,
    b"g": re.compile(rb"vertAlign").search,
    b"k": re.compile(rb"strike").search,
    b"'": re.compile(rb"='").search,
}
_FAR_ROW = re.compile(rb'<c r="[A-Z]+(?:[02-9][0-9]{6}|[0-9]{8})')  # from two million on
_FORMULA = re.compile(rb"<f[ >]")
_NO_VALUE = re.compile(rb"<f(?: [^>]*)?(?:/>|>[^<]*</f>)(?!\s*<v>[^<])")
_REFERENCE = re.compile(r"([A-Za-z]{1,3})([0-9]+)")


class Xlsx:
    def __init__(self, data: bytes, archive: Archive) -> None:
        self._archive = archive
        main = self._related("").get("officeDocument", "xl/workbook.xml")
        self._parts = self._related(main)
        self._paths: dict[str, str] = {}
        self._recalculates = self._is_manual = False
        for each in elements(archive.read(main), "sheet", "calcPr"):
            if each.tag == "sheet":
                self._paths[each.get("name", "")] = self._parts.get(each.get("id", ""), "")
            else:
                self._is_manual = each.get("calcMode") == "manual"
                was_calculated = each.get("calcOnSave" if self._is_manual else "calcCompleted", "1")
                self._recalculates = is_on(each.get("fullCalcOnLoad")) or not is_on(was_calculated)
        self._shared = archive.read(self._parts.get("sharedStrings", "xl/sharedStrings.xml"))
        self._struck_styles = _struck_styles(archive.read(self._parts.get("styles", "")))
        self._book, self.hidden = opened(data)

    def _related(self, part: str) -> dict[str, str]:
        """The paths that a part refers to, both by id and by kind."""
        folder, name = posixpath.split(part)
        xml, found = self._archive.read(posixpath.join(folder, "_rels", f"{name}.rels")), {}
        for link in elements(xml, "Relationship"):
            path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))
            found[link.get("Id", "")] = found[link.get("Type", "").rpartition("/")[2]] = path[1:]
        return found

    @cached_property
    def _strings(self) -> list[list[Run]]:
        return [_runs(item) for item in elements(self._shared, "si")]

    def grid(self, name: str) -> Grid:
        grid, path = Grid(name), self._paths[name]
        if not self._is_plain(path):
            self._look_through(self._archive.read(path), grid)
        sheet = self._book.get_sheet_by_name(name)
        grid.rows, ranges = Values(sheet), sheet.merged_cell_ranges or ()
        grid.merged = [Span(top + 1, left, end + 1, right) for (top, left), (end, right) in ranges]
        return grid

    def _is_plain(self, path: str) -> bool:
        if 0 in self._struck_styles or b"vertAlign" in self._shared or b"strike" in self._shared:
            return False
        cells, is_wide, is_long = 0, False, False
        doubtful = _FORMULA if self._recalculates or self._is_manual else _NO_VALUE
        for xml in self._archive.pieces(path, before=b"<row"):
            shapes = xml.translate(_SHAPES)
            placed = shapes.count(b'<c r="A')
            is_wide |= b'"AA' in shapes and b'<c r="AA' in shapes
            is_long |= b"A000000" in shapes
            if (
                placed != xml.count(b"<c ") + xml.count(b"<c>")  # or a search proves nothing
                or (is_wide and b'<c r="AAA' in shapes)
                or (is_long and b"A0000000" in shapes and _FAR_ROW.search(xml))
                or any(letter in xml and search(xml) for letter, search in _SIGNS.items())
                or any(b' s="%d"' % style in xml for style in self._struck_styles)
                or (b"f" in xml and doubtful.search(xml))
            ):
                return False
            cells += placed
        longest = max(map(len, self._shared.split(b"si>")))
        # 26 columns of two million rows are within the limit on cells, as are 702 of 100,000.
        return cells > 0 and cells * longest <= MAX_UNPACKED_BYTES and not (is_wide and is_long)

    def _look_through(self, xml: bytes, grid: Grid) -> None:
        number, has_formulas = 0, False
        for element in elements(xml, "row", "col"):
            size = element.get("ht") or element.get("width") or "1"
            is_hidden = is_on(element.get("hidden")) or not float(size)
            if element.tag == "col":
                ends = int(element.get("min", 1)) - 1, min(int(element.get("max", 0)), 1 << 14)
                grid.marks.hidden_columns.update(range(*ends) if is_hidden else ())
                continue
            number, column = int(element.get("r") or number + 1), -1
            if is_hidden:
                grid.marks.hidden_rows.add(number)
            for cell in element.iterfind("c"):
                row, column = _position(cell.get("r")) or (number, column + 1)
                if len(cell):
                    has_formulas |= self._look_at(cell, row, column, grid)
        if has_formulas and (self._recalculates or self._is_manual):
            grid.notes.append(
                "formulas were read at their saved values, which this workbook does not keep up "
                "to date; if in doubt, recalculate and save it"
            )

    def _look_at(self, cell: Element, row: int, column: int, grid: Grid) -> bool:
        """Whether it has a formula."""
        kind, value, formula = cell.get("t"), cell.findtext("v"), cell.findtext("f")
        runs = [Run(value or "")]
        if kind == "s" and value:
            runs = self._strings[int(value)]
        elif (inline := cell.find("is")) is not None:
            runs = _runs(inline)
        is_struck = int(cell.get("s") or 0) in self._struck_styles
        grid.hold(row, column, sum(len(run.text) for run in runs))
        if len(runs) == 1 and is_struck:
            runs = [runs[0]._replace(struck=True)]
        if is_struck or len(runs) > 1 or runs[0].struck:
            grid.style(row, column, runs)
        if kind == "e":
            grid.show(row, column, value or "#VALUE!")
        # Programs that cannot calculate save nothing, or a 0 and a request to recalculate.
        is_placeholder = self._recalculates and value in ("0", "0.0", "", None)
        if formula is not None and (is_placeholder or (not value and kind != "str")):
            grid.show(row, column, UNCALCULATED)
        return formula is not None


def _position(reference: str | None) -> tuple[int, int] | None:
    if reference is None:
        return None
    match, column = _REFERENCE.fullmatch(reference), 0
    if match is None:
        raise ValueError(f"{reference} is no cell")
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - ord("@")
    return int(match[2]), column - 1


def _has(font: Element | None, effect: str) -> bool:
    found = None if font is None else font.find(effect)
    return found is not None and found.get("val") not in ("0", "false", "baseline")


def _runs(item: Element) -> list[Run]:
    runs = [
        Run(run.findtext("t") or "", *(_has(run.find("rPr"), e) for e in ("vertAlign", "strike")))
        for run in item.iterfind("r")
    ]
    return [Run(item.findtext("t") or ""), *runs] if item.findtext("t") or not runs else runs


def _struck_styles(xml: bytes) -> set[int]:
    fonts: set[int] = set()
    for each in elements(xml if b"strike" in xml else b"", "fonts", "cellXfs"):
        if each.tag == "cellXfs":
            return {at for at, style in enumerate(each) if int(style.get("fontId", 0)) in fonts}
        fonts = {at for at, font in enumerate(each) if _has(font, "strike")}
    return set()
