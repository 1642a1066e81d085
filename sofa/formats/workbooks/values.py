"""A worksheet's stored values, by calamine."""

import io
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum


class Values:
    """Every row from A1, as often as it is asked for."""

    def __init__(self, sheet: CalamineSheet) -> None:
        self._sheet = sheet

    def __iter__(self) -> Iterator[list[Any]]:
        start = self._sheet.start
        if start is None:
            return iter(())
        # calamine gives the empty rows above the first cell, but not the columns to its left.
        rows, margin = self._sheet.iter_rows(), [""] * start[1]
        return (margin + row for row in rows) if margin else rows


def opened(data: bytes) -> tuple[CalamineWorkbook, dict[str, bool]]:
    """The workbook, and whether each worksheet is hidden."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = (each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet)
    return book, {each.name: each.visible != SheetVisibleEnum.Visible for each in sheets}
