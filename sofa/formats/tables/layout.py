"""Where a table's header is, and what stands above and just below it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice, zip_longest
from typing import Any

from sofa.errors import InputError
from sofa.formats.draft import MAX_COLUMNS, listing, located, shown
from sofa.formats.numerals import DASHES, has_scale
from sofa.formats.tables.decimal_marks import Cell
from sofa.formats.tables.headers import (
    NONE_NAMED,
    REQUIRED,
    Column,
    Named,
    choose_columns,
    column_for,
    roles_in,
    states_scale,
)

HEADER_WITHIN = 100  # rows that have something in them

DITTO = "\u3003"  # what stands in the lower rows of a merged cell
_DITTOS = re.compile(
    r"(?i)[- (]*([\u3003\"\u201c\u201d\u201e\u2033\u00bb^\u2191\u2193\u2026]+|''|\u2019\u2019"
    r"|,,|\.\.|-do-|do\.|ditto|idem|same( as above)?|as above|cont(inued|\W?d|\.))[- .)]*"
)

Row = tuple[int, Sequence[Any]]  # its number, and its cells


@dataclass
class Marks:
    """What a person sees on a worksheet besides its values."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, set[int]] = field(default_factory=dict)  # columns, by row
    shared: list[tuple[int, range]] = field(default_factory=list)  # a number, merged across a row


@dataclass(frozen=True)
class Sheet:
    rows: Iterator[Row]
    place: Callable[[int, int | None], str]  # names a row, or a cell in it
    delimiter: str | None = None
    name: str = ""
    # Makes a row or a column into cells: stripped, with None for empty. It is quicker by column.
    tidy: Callable[[Sequence[Any]], list[Cell]] = lambda cells: [
        c if c != "" else None for c in cells
    ]
    marks: Marks = field(default_factory=Marks)
    district: str = ""  # of every row, where there is no column for it

    def tidy_rows(self) -> Iterator[Row]:
        return ((number, self.tidy(cells)) for number, cells in self.rows)


@lru_cache(maxsize=4096)
def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DITTOS.fullmatch(cell))


@dataclass(frozen=True)
class Layout:
    header: Row
    columns: dict[str, Column]
    body: Iterator[Row]  # not yet tidied

    def check_scale(self, text: Cell, place: str) -> None:
        """Which columns a scale stated elsewhere applies to is anybody's guess."""
        if isinstance(text, str) and not self.columns["cost"].power and states_scale(text):
            raise InputError(
                f"{place}: found a scale in {shown(text)}, expected it in the heading of each "
                "column that it applies to, as in 'Cost ($ million)'"
            )


def find_header(
    rows: Iterable[Row], named: Named = NONE_NAMED, required: Sequence[str] = REQUIRED
) -> tuple[list[Row], Row | None]:
    """Of tidy rows: those above the header, and the header if there is one."""
    above: list[Row] = []
    for row in islice((row for row in rows if any(row[1])), HEADER_WITHIN):
        if roles_in(row[1][:MAX_COLUMNS], named) >= set(required):
            return above, row
        above.append(row)
    return above, None


def no_header(
    rows: Sequence[Row],
    place: Callable[[int, int | None], str],
    named: Named = NONE_NAMED,
    required: Sequence[str] = REQUIRED,
) -> InputError:
    if not rows:
        return InputError("found no rows, expected a header and a row for each plan")
    number, cells = max(
        rows, key=lambda row: len(roles_in(row[1][:MAX_COLUMNS], named) & set(required))
    )
    if any(cells[MAX_COLUMNS:]):
        return too_wide(place(number, None), cells)
    missing = [role for role in required if role not in roles_in(cells, named)]
    found = listing((shown(cell) for cell in cells if cell is not None), most=8)
    wanted = " or ".join(f"{r} ({shown(named[r])})" if r in named else r for r in missing)
    return InputError(
        f"{place(number, None)}: found {found} and no {wanted} column, expected a header with "
        f"{', '.join(required[:-1])} and {required[-1]}; name yours with "
        f"--columns {','.join(f'{role}=HEADING' for role in missing)}"
    )


def too_wide(place: str, cells: Sequence[object]) -> InputError:
    return InputError(f"{place}: found {len(cells):,} columns, the limit is {MAX_COLUMNS:,}")


def lay_out(sheet: Sheet, notes: list[str], named: Named = NONE_NAMED) -> Layout:
    required = REQUIRED[1:] if sheet.district else REQUIRED
    above, header = find_header(sheet.tidy_rows(), named, required)
    if header is None:
        raise no_header(above, sheet.place, named, required)
    if sheet.delimiter and any(header[1][MAX_COLUMNS:]):
        raise too_wide(sheet.place(header[0], None), header[1])
    number, headings = header[0], header[1][:MAX_COLUMNS]
    body = sheet.rows
    filled = (row for row in body if any(cell is not None for cell in sheet.tidy(row[1])))
    if below := next(filled, None):
        lower = [None if is_ditto(cell) else cell for cell in sheet.tidy(below[1])[:MAX_COLUMNS]]
        if _continues(headings, lower, named):
            headings = [_stacked(*pair, named) for pair in zip_longest(headings, lower)]
            if not roles_in(headings, named) >= set(required):  # a sub-heading displaced one
                raise no_header([(below[0], headings)], sheet.place, named, required)
        else:
            body = chain([below], body)
    with located(sheet.place(number, None)):
        layout = Layout((number, headings), choose_columns(headings, notes, named), body)
    layout.check_scale(sheet.name, "the sheet's name")
    for row, cells in above:
        for cell in cells:
            layout.check_scale(cell, sheet.place(row, None))
    return layout


def _continues(header: Sequence[Cell], row: Sequence[Cell], named: Named) -> bool:
    """Whether a row holds units or sub-headings: no district, and no number."""
    is_nameless = "district" not in roles_in(header, named)  # then a dash may start the plans
    for heading, cell in zip_longest(header, row):
        column = column_for(0, heading, named)
        if cell is None:
            continue
        if not isinstance(cell, str) or (column and column.role == "district"):
            return False
        is_figure = re.search("[0-9]", cell) or (is_nameless and cell.strip("$ ") in DASHES)
        if is_figure and (not states_scale(cell) or has_scale(cell)):
            return False
    return True


def _stacked(upper: Cell, lower: Cell, named: Named) -> Cell:
    if not (upper and lower) or column_for(0, lower, named):
        return lower or upper
    return f"{upper} ({str(lower).strip('()')})"
