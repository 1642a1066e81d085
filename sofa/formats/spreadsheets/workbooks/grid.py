"""A worksheet's rows, with merged cells spread out, as a `Sheet` for the survey."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, Protocol

from sofa.error_wording import shown
from sofa.formats.draft import MAX_CELLS as MAX_CELLS  # where release 1.0.0 had it
from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.spreadsheets.tables.sheet import (
    MERGED_FROM_ABOVE,
    Marks,
    Row,
    Sheet,
    column_letters,
)

SPREADSHEET_DIGITS = 15

Values = list[Any]  # of a row, from column A: stripped text, a Decimal, or "" for nothing


class Span(NamedTuple):
    """Merged cells, both ends included. Rows count from 1, and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    """A reader fills in `marks`, and tells of merged cells, before it yields the rows concerned."""

    name: str
    marks: Marks = field(default_factory=Marks)
    _waiting: list[Span] = field(default_factory=list)  # a heap, so that the highest comes first

    def merge(self, span: Span) -> None:
        if span.left < MAX_COLUMNS:
            heapq.heappush(self._waiting, span._replace(right=min(span.right, MAX_COLUMNS)))

    def strike(self, row: int, column: int) -> None:
        self.marks.struck.setdefault(row, set()).add(column)

    def sheet(self, rows: Iterator[tuple[int, Values]]) -> Sheet:
        place = partial(_place, self.name)
        return Sheet(self._merged(rows), place, name=self.name, marks=self.marks)

    def _merged(self, rows: Iterator[tuple[int, Values]]) -> Iterator[Row]:
        active: dict[int, tuple[Span, Any]] = {}  # by column, each with its one value
        for number, cells in rows:
            while self._waiting and self._waiting[0].top <= number:
                span = heapq.heappop(self._waiting)
                is_filled = span.top == number and span.left < len(cells)
                active[span.left] = span, cells[span.left] if is_filled else ""
            if active:
                active = {left: pair for left, pair in active.items() if pair[0].bottom >= number}
                cells = list(cells)  # a reader may give the same list for a row that repeats
                for span, value in active.values():
                    self._spread(cells, number, span, value)
            yield number, cells

    def _spread(self, cells: Values, row: int, span: Span, value: Any) -> None:
        """A number holds for every merged cell. Text holds downward; across, it is a title."""
        is_text = isinstance(value, str)
        first = value if row == span.top or value == "" else MERGED_FROM_ABOVE
        cells += [""] * (span.left - len(cells))
        filler, more_columns = "" if is_text else first, span.right - span.left
        cells[span.left : span.right + 1] = [first] + [filler] * more_columns
        if not is_text and span.right > span.left:
            self.marks.shared.append((row, range(span.left, span.right + 1)))


class Book(Protocol):
    hidden: dict[str, bool]  # of each worksheet, in order

    def sheet(self, name: str) -> Sheet: ...


def put(cells: Values, column: int, value: Any) -> None:
    """Past the last column that can be used, it only matters that the row has something."""
    column = min(column, MAX_COLUMNS)
    cells += [""] * (column + 1 - len(cells))
    cells[column] = value


def _place(title: str, row: int, column: int | None) -> str:
    where = f"row {row}" if column is None else f"cell {column_letters(column)}{row}"
    return f"sheet {shown(title)}, {where}"
