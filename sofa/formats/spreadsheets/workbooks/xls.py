"""Workbooks of Excel 2 to 2003, by xlrd."""

import io
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd

from sofa.formats.spreadsheets.tables.sheet import Sheet
from sofa.formats.spreadsheets.workbooks.cell_formats import (
    Font,
    NumberFormat,
    StyledText,
    excel_format,
    seen_number,
    seen_text,
)
from sofa.formats.spreadsheets.workbooks.grid import Grid, Span, Values


class Xls:
    def __init__(self, data: bytes) -> None:
        book: Any = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        self._book = book
        self.hidden = {sheet.name: bool(sheet.visibility) for sheet in book.sheets()}
        # A file that was exported by another program may lack the fonts and styles that it uses.
        self._fonts: dict[int, Font] = defaultdict(Font)
        for index, font in enumerate(book.font_list):
            self._fonts[index] = Font(bool(font.escapement), bool(font.struck_out))
        self._styles: dict[int, tuple[Font, NumberFormat]] = {}
        for index, style in enumerate(book.xf_list):
            number = style.format_key
            code = getattr(book.format_map.get(number), "format_str", None)
            self._styles[index] = self._fonts[style.font_index], excel_format(number, code)

    def sheet(self, name: str) -> Sheet:
        grid, sheet = Grid(name), self._book.sheet_by_name(name)
        for top, end, left, right in sheet.merged_cells:
            grid.merge(Span(top + 1, left, end, right - 1))
        rows = sheet.rowinfo_map.items()
        grid.marks.hidden_rows.update(at + 1 for at, row in rows if row.hidden or not row.height)
        grid.marks.hidden_columns.update(at for at, c in sheet.colinfo_map.items() if c.hidden)
        return grid.sheet(self._rows(sheet, grid))

    def _rows(self, sheet: Any, grid: Grid) -> Iterator[tuple[int, Values]]:
        for row in range(sheet.nrows):
            if columns := range(sheet.row_len(row)):
                yield row + 1, [self._value(sheet, row, column, grid) for column in columns]

    def _value(self, sheet: Any, row: int, column: int, grid: Grid) -> Any:
        cell_type, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
        if cell_type in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
            return ""
        style = sheet.cell_xf_index(row, column)
        font, number_format = self._styles.get(style, (Font(), NumberFormat()))
        is_struck = font.struck
        if cell_type == xlrd.XL_CELL_TEXT:
            changes = sheet.rich_text_runlist_map.get((row, column), [])
            starts = [(0, font), *((at, self._fonts[index]) for at, index in changes), (None, font)]
            pieces = [StyledText(value[at:end], own) for (at, own), (end, _) in pairwise(starts)]
            value, is_struck = seen_text(pieces, font)
        elif cell_type == xlrd.XL_CELL_ERROR:
            value = xlrd.error_text_from_code.get(value, "#VALUE!")
        elif cell_type == xlrd.XL_CELL_BOOLEAN:
            value = str(bool(value))
        else:
            value = seen_number(float(value), number_format, bool(self._book.datemode))
        if is_struck:
            grid.strike(row + 1, column)
        return value
