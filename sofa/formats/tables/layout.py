"""Where a table's header is, and what stands above and just below it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

from sofa.errors import InputError
from sofa.formats.draft import located, shown
from sofa.formats.tables.decimal_marks import Cell
from sofa.formats.tables.headers import (
    REQUIRED,
    Column,
    choose_columns,
    column_for,
    roles_in,
    states_scale,
)

HEADER_WITHIN = 100  # rows that have something in them

Row = tuple[int, Sequence[Cell]]  # its number, and its cells stripped, with None for empty


@dataclass(frozen=True)
class Sheet:
    rows: Iterator[Row]
    place: Callable[[int, int | None], str]  # names a row, or a cell in it
    delimiter: str | None = None
    name: str = ""


@dataclass(frozen=True)
class Layout:
    header: Row
    columns: dict[str, Column]
    body: Iterator[Row]

    def check_scale(self, text: Cell, place: str) -> None:
        """Which columns a scale stated elsewhere applies to is anybody's guess."""
        if isinstance(text, str) and not self.columns["cost"].power and states_scale(text):
            raise InputError(
                f"{place}: found a scale in {shown(text)}, expected it in the heading of each "
                "column that it applies to, as in 'Cost ($ million)'"
            )


def find_header(rows: Iterable[Row]) -> tuple[list[Row], Row | None]:
    """The rows above the header, and the header if there is one."""
    above: list[Row] = []
    for row in islice((row for row in rows if any(row[1])), HEADER_WITHIN):
        if roles_in(row[1]) >= set(REQUIRED):
            return above, row
        above.append(row)
    return above, None


def no_header(rows: Sequence[Row], place: Callable[[int, int | None], str]) -> InputError:
    if not rows:
        return InputError("found no rows, expected a header and a row for each plan")
    number, cells = max(rows, key=lambda row: len(roles_in(row[1]) & set(REQUIRED)))
    missing = " or ".join(role for role in REQUIRED if role not in roles_in(cells))
    found = ", ".join(shown(cell) for cell in cells[:8] if cell is not None)
    return InputError(
        f"{place(number, None)}: found {found} and no {missing} column, "
        "expected a header with district, cost and benefit"
    )


def lay_out(sheet: Sheet, notes: list[str]) -> Layout:
    above, header = find_header(sheet.rows)
    if header is None:
        raise no_header(above, sheet.place)
    number, headings = header
    body = sheet.rows
    if below := next((row for row in body if any(cell is not None for cell in row[1])), None):
        if _continues(headings, below[1]):
            headings = [_stacked(*pair) for pair in zip_longest(headings, below[1])]
            if not roles_in(headings) >= set(REQUIRED):  # a sub-heading displaced one of them
                raise no_header([(below[0], headings)], sheet.place)
        else:
            body = chain([below], body)
    with located(sheet.place(number, None)):
        layout = Layout((number, headings), choose_columns(headings, notes), body)
    layout.check_scale(sheet.name, "the sheet's name")
    for row, cells in above:
        for cell in cells:
            layout.check_scale(cell, sheet.place(row, None))
    return layout


def _continues(header: Sequence[Cell], row: Sequence[Cell]) -> bool:
    """Whether a row holds units or sub-headings: no district, and no number."""
    for heading, cell in zip_longest(header, row):
        column = column_for(0, heading)
        if cell is None:
            continue
        if not isinstance(cell, str) or (column and column.role == "district"):
            return False
        if re.search("[0-9]", cell) and not states_scale(cell):
            return False
    return True


def _stacked(upper: Cell, lower: Cell) -> Cell:
    if not (upper and lower) or column_for(0, lower):
        return lower or upper
    return f"{upper} ({str(lower).strip('()')})"
