"""The cells below a header, by column."""

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress, islice, zip_longest
from typing import Any

from sofa.formats.draft import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from sofa.formats.spreadsheets.findings import refusal
from sofa.formats.spreadsheets.tables.cells import Cells
from sofa.formats.spreadsheets.tables.header import Header, too_wide
from sofa.formats.spreadsheets.tables.sheet import Cell, Row

ROWS_AT_A_TIME = 1000  # a large file is never held both by row and by column
ROWS_BESIDE = 100  # enough to tell what stands beside the table


@dataclass(frozen=True)
class Body:
    """`rows`, `lengths` and each column have an item for every row that has anything in it."""

    rows: list[int]  # their numbers
    lengths: Sequence[int]  # how many cells each has, empty ones included
    columns: list[Cells]  # one for each heading
    spilt: dict[int, list[Cell]]  # by row, what follows the last heading with no gap; only in CSV
    beside: dict[int, dict[int, Cell]]  # by row and column, for the first rows that have any
    repeated_headers: list[int]  # rows that are left out of all the above
    last_row: int  # of the sheet, blank or not

    def cells_of(self, row: int) -> list[Cell]:
        at = bisect_left(self.rows, row)
        return [column[at] for column in self.columns]

    def without(self, rows: set[int]) -> "Body":
        wanted = [row not in rows for row in self.rows]
        return replace(
            self,
            rows=list(compress(self.rows, wanted)),
            lengths=list(compress(self.lengths, wanted)),
            columns=[Cells(compress(column, wanted)) for column in self.columns],
        )


def read_body(header: Header) -> Body:
    sheet, width = header.sheet, len(header.headings)
    header_lines = list(zip(*_by_column(header, [texts for _, texts in header.lines]), strict=True))
    empty_row = (None,) * width
    rows: list[int] = []
    lengths = array("I")
    columns = [Cells() for _ in range(width)]
    spilt: dict[int, list[Cell]] = {}
    beside = _cells_beside(header, header.lines)
    repeated: list[int] = []
    last_row = header.lines[-1][0] if header.lines else 0

    while block := list(islice(header.body, ROWS_AT_A_TIME)):
        numbers, lines = zip(*block, strict=True)
        last_row = numbers[-1]
        cells = _by_column(header, lines)
        if header.columns.start or max(map(len, lines)) > width:
            spilt |= _cells_spilt(header, block)
            beside |= _cells_beside(header, block) if len(beside) < ROWS_BESIDE else {}
        by_row = list(zip(*cells, strict=True))
        repeated += compress(numbers, (row in header_lines for row in by_row))  # on a new page
        wanted = [row != empty_row and row not in header_lines for row in by_row]
        rows += compress(numbers, wanted)
        lengths.extend(compress(map(len, lines), wanted))
        for column, more in zip(columns, cells, strict=True):
            column += compress(more, wanted)
        _check_size(header, max(len(rows), sheet.marks.rows_at_least), last_row)
    return Body(rows, lengths, columns, spilt, beside, repeated, last_row)


def _check_size(header: Header, rows: int, last_row: int) -> None:
    sheet = header.sheet
    last_row = max(rows, last_row)
    if last_row > MAX_ROWS:
        seen = f"found more than the limit of {MAX_ROWS:,} rows; delete any stray cells"
    elif rows * len(header.headings) > MAX_CELLS:
        seen = f"found more than the limit of {MAX_CELLS:,} cells, counting the empty ones"
    else:
        return
    raise refusal(sheet.place(last_row, None), seen).error()


def _by_column(header: Header, lines: Sequence[Sequence[Any]]) -> list[list[Cell]]:
    start, width = header.columns.start, len(header.headings)
    full_width = [""] * width  # so that there is a column even where every line stops short
    columns = islice(zip_longest(full_width, *lines, fillvalue=""), start, width)
    to_the_left: list[list[Cell]] = [[None] * len(lines)] * start
    return to_the_left + [header.sheet.tidy(column[1:]) for column in columns]


def _cells_spilt(header: Header, rows: Sequence[Row]) -> dict[int, list[Cell]]:
    sheet, width = header.sheet, len(header.headings)
    found = {}
    for number, line in rows if sheet.delimiter else ():
        if any(line[MAX_COLUMNS:]):
            raise too_wide(sheet.place(number, None), line).error()
        # The empty column that ends the table counts, since a comma may have filled it.
        if any(raw := line[width : header.columns.stop + 1]) and any(cells := sheet.tidy(raw)):
            found[number] = cells
    return found


def _cells_beside(header: Header, rows: Sequence[Row]) -> dict[int, dict[int, Cell]]:
    inside = range(header.columns.start, len(header.headings))
    found: dict[int, dict[int, Cell]] = {}
    for number, line in rows:
        if len(found) < ROWS_BESIDE and (any(line[: inside.start]) or any(line[inside.stop :])):
            cells = enumerate(header.sheet.tidy(line))
            found[number] = {at: c for at, c in cells if c is not None and at not in inside}
    return {number: cells for number, cells in found.items() if cells}
