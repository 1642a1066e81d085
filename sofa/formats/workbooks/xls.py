"""Excel 97-2003 workbooks, by xlrd, which unlike calamine tells of their rows and fonts."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from sofa.formats.workbooks.grid import Grid, Run, Span


class Xls:
    def __init__(self, data: bytes) -> None:
        self._book: Any = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        self.hidden = {sheet.name: bool(sheet.visibility) for sheet in self._book.sheets()}

    def grid(self, name: str) -> Grid:
        sheet = self._book.sheet_by_name(name)
        spans = [
            Span(top + 1, left, end, right - 1) for top, end, left, right in sheet.merged_cells
        ]
        grid = Grid(name, merged=spans)
        rows = sheet.rowinfo_map.items()
        grid.marks.hidden_rows.update(at + 1 for at, row in rows if row.hidden or not row.height)
        grid.marks.hidden_columns.update(at for at, c in sheet.colinfo_map.items() if c.hidden)
        grid.rows = [
            [self._value(sheet, cell, row, column, grid) for column, cell in enumerate(cells)]
            for row, cells in enumerate(sheet.get_rows())
        ]
        return grid

    def _value(self, sheet: Any, cell: Any, row: int, column: int, grid: Grid) -> Any:
        if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
            return ""
        book, text = self._book, str(cell.value)
        grid.hold(row + 1, column, len(text))
        changes = sheet.rich_text_runlist_map.get((row, column), [])
        starts = [(0, book.xf_list[cell.xf_index].font_index), *changes, (len(text), 0)]
        fonts = ((text[at:end], book.font_list[font]) for (at, font), (end, _) in pairwise(starts))
        runs = [Run(part, bool(f.escapement), bool(f.struck_out)) for part, f in fonts if part]
        grid.style(row + 1, column, runs)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
