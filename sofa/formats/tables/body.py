"""The cells below a header, by column."""

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, islice, repeat, zip_longest
from typing import Any

from sofa.formats.draft import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from sofa.formats.findings import refusal
from sofa.formats.tables.cells import Cells
from sofa.formats.tables.header import Header, too_wide
from sofa.formats.tables.sheet import Cell, Sheet

ROWS_AT_A_TIME = 1000  # a large file is never held both by row and by column


@dataclass(frozen=True)
class Body:
    """`rows`, `lengths` and each column have an item for every row that has anything in it."""

    rows: list[int]  # their numbers
    lengths: Sequence[int]  # how many cells each has, empty ones included
    columns: list[Cells]  # one for each heading
    beyond: dict[int, list[Cell]]  # by row, the cells past the last heading, if any has something
    repeated_headers: list[int]  # rows that are left out of all the above
    last_row: int  # of the sheet, blank or not

    def cells_of(self, row: int) -> list[Cell]:
        at = bisect_left(self.rows, row)
        return [column[at] for column in self.columns]


def read_body(header: Header) -> Body:
    sheet, width = header.sheet, len(header.headings)
    header_lines = [_padded(texts, width) for _, texts in header.lines]
    rows: list[int] = []
    lengths = array("I")
    columns = [Cells() for _ in range(width)]
    beyond: dict[int, list[Cell]] = {}
    repeated: list[int] = []
    last_row = header.lines[-1][0] if header.lines else 0

    while block := list(islice(header.body, ROWS_AT_A_TIME)):
        numbers, lines = zip(*block, strict=True)
        last_row = numbers[-1]
        cells = _by_column(sheet, lines, width)
        beyond |= _cells_beyond(sheet, numbers, lines, width)
        again = _rows_like(header_lines, cells)
        repeated += [numbers[at] for at in sorted(again)]
        unwanted = again | {at for at in _empty_rows(cells) if numbers[at] not in beyond}
        wanted = [at not in unwanted for at in range(len(block))] if unwanted else repeat(True)
        rows += compress(numbers, wanted)
        lengths.extend(compress(map(len, lines), wanted))
        for column, more in zip(columns, cells, strict=True):
            column += compress(more, wanted) if unwanted else more
        _check_size(header, max(len(rows), sheet.marks.rows_at_least), last_row)
    return Body(rows, lengths, columns, beyond, repeated, last_row)


def _check_size(header: Header, rows: int, last_row: int) -> None:
    sheet = header.sheet
    last_row = max(rows, last_row, sheet.marks.last_row_at_least)
    if last_row > MAX_ROWS:
        seen = f"found more than the limit of {MAX_ROWS:,} rows; delete any stray cells"
    elif rows * len(header.headings) > MAX_CELLS:
        seen = f"found more than the limit of {MAX_CELLS:,} cells, counting the empty ones"
    else:
        return
    raise refusal(sheet.place(last_row, None), seen).error()


def _padded(texts: list[str], width: int) -> list[Cell]:
    return [text or None for text in (texts + [""] * width)[:width]]


def _by_column(sheet: Sheet, lines: Sequence[Sequence[Any]], width: int) -> list[list[Cell]]:
    full_width = [""] * width  # so that there is a column even where every line stops short
    columns = islice(zip_longest(full_width, *lines, fillvalue=""), width)
    return [sheet.tidy(column[1:]) for column in columns]


def _cells_beyond(
    sheet: Sheet, numbers: Sequence[int], lines: Sequence[Sequence[Any]], width: int
) -> dict[int, list[Cell]]:
    found: dict[int, list[Cell]] = {}
    if max(map(len, lines)) <= width:
        return found
    for number, line in zip(numbers, lines, strict=True):
        if len(line) > width and any(line[width:]):
            if not sheet.delimiter:  # only in delimited text can such cells have spilt from others
                found[number] = []
                continue
            if any(line[MAX_COLUMNS:]):
                raise too_wide(sheet.place(number, None), line).error()
            cells = sheet.tidy(line[width:MAX_COLUMNS])
            if any(cell is not None for cell in cells):
                found[number] = cells
    return found


def _empty_rows(columns: list[list[Cell]]) -> list[int]:
    empty: Sequence[int] = range(len(columns[0]))
    for column in columns:
        empty = [at for at in empty if column[at] is None]
    return list(empty)


def _rows_like(lines: list[list[Cell]], columns: list[list[Cell]]) -> set[int]:
    """Where any of the lines stands again, as a header does at the top of each printed page."""
    found: set[int] = set()
    for line in lines:
        alike: Sequence[int] = range(len(columns[0]))
        for text, column in zip(line, columns, strict=True):
            alike = [at for at in alike if column[at] == text]
        found.update(alike)
    return found
