"""xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from functools import partial
from itertools import repeat
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from sofa.errors import InputError
from sofa.formats.draft import MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES, Draft, ReadOptions, shown
from sofa.formats.tables.decimal_marks import Cell
from sofa.formats.tables.layout import Row, Sheet, find_header, no_header
from sofa.formats.tables.rows import read_table
from sofa.problem.exact import plain

SPREADSHEET_DIGITS = 15
SPREADSHEET_ROWS = 1_048_576
MAX_CELLS = 100_000_000  # empty ones between others included

_FORMULA_TAG = re.compile(rb"<(\w+:)?f[ >]")


@contextmanager
def _understood() -> Iterator[None]:
    """openpyxl lets every kind of error through from a damaged file, and warns about styles."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"found a damaged or different kind of file ({shown(error)}), expected an xlsx workbook"
        ) from None


def read_workbook(data: bytes, options: ReadOptions) -> Draft:
    with _understood():
        has_formulas = _inspect(data)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheet = _choose_sheet(book, options.sheet)
        formulas = None
        if has_formulas:
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[sheet.title]
        return read_table(
            Sheet(_rows(sheet, formulas), partial(_place, sheet.title), name=sheet.title), options
        )


def _inspect(data: bytes) -> bool:
    """Check the unpacked size, and say whether any cell has a formula."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more than a member declares, so the declared sizes are a bound.
        size = sum(member.file_size for member in archive.infolist())
        if size > MAX_UNPACKED_BYTES:
            raise InputError(
                f"found a workbook that unpacks to {size >> 20:,} MB, "
                f"the limit is {MAX_UNPACKED_BYTES >> 20} MB"
            )
        sheets = [name for name in archive.namelist() if "worksheets/" in name]
        return any(_FORMULA_TAG.search(archive.read(name)) for name in sheets)


def _choose_sheet(book: Any, wanted: str | None) -> Any:
    sheets = [sheet for sheet in book.worksheets if wanted in (None, sheet.title)]
    if not sheets:
        names = ", ".join(map(shown, book.sheetnames))
        raise InputError(f"found the sheets {names}, expected one called {shown(wanted)}")
    tables = [sheet for sheet in sheets if find_header(_rows(sheet))[1]]
    if not tables:
        raise no_header(find_header(_rows(sheets[0]))[0], partial(_place, sheets[0].title))
    if len(tables) > 1:
        names = ", ".join(shown(sheet.title) for sheet in tables)
        raise InputError(f"found plans on the sheets {names}, expected one; choose with --sheet")
    return tables[0]


def _place(title: str, row: int, column: int | None) -> str:
    where = f"row {row}" if column is None else f"cell {get_column_letter(column + 1)}{row}"
    return f"sheet {shown(title)}, {where}"


def _rows(sheet: Any, formulas: Any = None) -> Iterator[Row]:
    for view in filter(None, (sheet, formulas)):
        view.reset_dimensions()  # some programs declare a size that leaves rows out
    rows = sheet.iter_rows(values_only=formulas is None)
    cells_seen = 0
    for number, (row, sources) in enumerate(
        zip(rows, formulas.iter_rows() if formulas else repeat(None), strict=False), start=1
    ):
        cells_seen += len(row)
        if number > MAX_ROWS or cells_seen > MAX_CELLS:
            raise InputError(
                f"{_place(sheet.title, number, None)}: found more than the limit of "
                f"{MAX_ROWS:,} rows or {MAX_CELLS:,} cells"
            )
        row = row[:MAX_COLUMNS]
        if sources is not None:
            row = [_calculated(*pair) for pair in zip(row, sources, strict=False)]
        yield number, [_cell(value) for value in row]


def _calculated(cell: Any, source: Any) -> object:
    """A formula that was never worked out must not pass for an empty cell."""
    if cell.value is None and source.data_type == "f" and cell.data_type != "str":
        return f"{source.value} (never calculated: open and save the file)"
    return cell.value


def _cell(value: object) -> Cell:
    if value is None:
        return None
    if type(value) is int and abs(value) < 10**29:
        return Decimal(value)
    if type(value) is float:
        # What the spreadsheet shows, so that 6.8 and 0.1 + 0.2 stay 6.8 and 0.3.
        text = f"{value:.{SPREADSHEET_DIGITS}g}"
        return Decimal(text) if value == 0 or 1e-15 < abs(value) < 1e29 else text
    return str(value).strip() or None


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
        text = WriteOnlyCell(sheet, value)
        text.data_type = "s"  # or =1+1 would be a formula
        return text

    for row in table:
        sheet.append([cell(value) for value in row])
    return _saved_without_dates(book)


def _saved_without_dates(book: Any) -> bytes:
    """The same problem gives the same bytes."""
    book.properties.created = book.properties.modified = datetime(1980, 1, 1)
    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()
