"""Writing xlsx."""

import io
import re
import tempfile
import zipfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.spreadsheets.workbooks.grid import SPREADSHEET_DIGITS
from sofa.problem.exact import plain

SPREADSHEET_ROWS = 1_048_576


def write_workbook(
    rows: Iterable[Sequence[str | int | Decimal | None]], title: str = "plans"
) -> bytes:
    table = list(rows)
    if len(table) > SPREADSHEET_ROWS:
        raise InputError(f"found {len(table):,} rows, and a worksheet holds {SPREADSHEET_ROWS:,}")
    for value in (value for row in table for value in row if isinstance(value, str)):
        if ILLEGAL_CHARACTERS_RE.search(value) or re.search("[\ufffe\uffff]", value):
            raise InputError(f"found {shown(value)}, and xlsx cannot hold its control characters")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for column in range(1, len(table[0]) + 1):
        sheet.column_dimensions[get_column_letter(column)].width = 16

    def cell(value: str | int | Decimal | None) -> object:
        if isinstance(value, Decimal | int):
            if len(plain(value).replace(".", "").lstrip("-0")) <= SPREADSHEET_DIGITS:
                return value
            value = plain(value)  # as text, since a numeric cell would drop digits
        if value is None:
            return None
        text = WriteOnlyCell(sheet, re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value))
        text.data_type = "s"  # or =1+1 would be a formula
        return text

    try:
        for row in table:
            sheet.append([cell(value) for value in row])
        return _saved_without_dates(book)
    except OSError as error:  # openpyxl gathers the rows in a temporary file
        with suppress(OSError, ValueError, StopIteration):
            sheet.close()  # or it fails again when it is collected, with a traceback
        place = tempfile.gettempdir()
        raise InputError(f"cannot build the workbook in {place}: {error.strerror}") from None


def _saved_without_dates(book: Any) -> bytes:
    """The same problem gives the same bytes."""
    book.properties.created = book.properties.modified = datetime(1980, 1, 1)
    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()
