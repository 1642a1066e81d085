"""Rows of a comma-separated file in which an unquoted comma, as in 1,250, has shifted the cells."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt
from sofa.formats.spreadsheets.findings import Refusal, doubt, first_of, refusal
from sofa.formats.spreadsheets.tables.account import LABELS, Role
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.header import Header
from sofa.formats.spreadsheets.tables.layout import ColumnLayout

_FIRST_GROUP = re.compile(r"[-($ ]*[1-9][0-9]{0,2}")
_NEXT_GROUP = re.compile(r"[0-9]{3}(\.[0-9]+)?\)?")
_NUMBER = re.compile(r"[-($]*[0-9.]+[%)]?")
_HEADING_OF_WORDS = re.compile(r"(?i)note|comment|remark|description")


def find_spills(
    header: Header, body: Body, layout: ColumnLayout, skipped: set[int]
) -> Iterator[Doubt | Refusal]:
    """A row with too many cells is refused. One that only ends oddly is doubted.

    No option is offered: one would drop the plan, and another would misread it.
    """
    sheet = header.sheet
    if sheet.delimiter != ",":
        return
    if rows := sorted(_broken_rows(header, body, layout).intersection(body.rows) - skipped):
        seen = (
            f"found cells that do not line up with the {len(header.headings)} headings"
            f"{first_of(len(rows))}; a number or text with a comma in it needs quotation marks, "
            "and a column needs a heading"
        )
        yield refusal(sheet.place(rows[0], None), seen)
        return
    suspects = {
        row: text for row, text in _split_numbers(header, body, layout) if row not in skipped
    }
    if suspects:
        row = min(suspects)
        seen = (
            f"{shown(suspects[row])} was read as two cells, but the row does not end like the "
            "others. If it is one number, put it in quotation marks in the file"
        )
        yield doubt(sheet.place(row, None), seen)


def _broken_rows(header: Header, body: Body, layout: ColumnLayout) -> set[int]:
    # A spreadsheet ends the header with empty cells where some row has a remark further right.
    unheaded = header.length - len(header.headings)
    rows = {
        row
        for row, cells in body.spilt.items()
        if any(cells[unheaded:]) or any(str(cell)[0].isdigit() for cell in cells)
    }
    for group in layout.groups:
        benefits = body.columns[group.columns[Role.BENEFIT][0]]
        if "000" in benefits.shapes:
            rows |= {row for row, cell in zip(body.rows, benefits, strict=True) if cell == "000"}
    return rows


def _split_numbers(header: Header, body: Body, layout: ColumnLayout) -> Iterator[tuple[int, str]]:
    """Neighbouring cells that would make one number, on a row that shows a sign of a shift."""
    numeric = sorted(
        {
            indices[0]
            for group in layout.groups
            for role, indices in group.columns.items()
            if role not in LABELS
        }
    )
    numeric_before_group = [
        index
        for index, (left, right) in enumerate(pairwise(body.columns))
        if index in numeric
        and any(map(_FIRST_GROUP.fullmatch, left.shapes))
        and any(map(_NEXT_GROUP.fullmatch, right.shapes))
    ]
    if not numeric_before_group:
        return
    for at in sorted(_rows_that_end_oddly(header, body, numeric)):
        cells = [str(column[at]) for column in body.columns]
        for index in numeric_before_group:
            pair = cells[index : index + 2]
            if _FIRST_GROUP.fullmatch(pair[0]) and _NEXT_GROUP.fullmatch(pair[1]):
                yield body.rows[at], ",".join(pair)
                break


def _rows_that_end_oddly(header: Header, body: Body, numeric: list[int]) -> set[int]:
    """Longer than both the header and most rows, or with a number among words after the figures."""
    usual = max([header.length, *(length for length, _ in Counter(body.lengths).most_common(1))])
    odd = {at for at, length in enumerate(body.lengths) if length > usual}
    for index in {index + 1 for index in numeric} - {*numeric, len(body.columns)}:
        column = body.columns[index]
        numbers = set(filter(_NUMBER.fullmatch, column.texts))
        if not numbers:
            continue
        with_numbers = [at for at, cell in enumerate(column) if cell in numbers]
        is_for_words = _HEADING_OF_WORDS.search(header.headings[index])
        if is_for_words or len(with_numbers) <= len(column) / 2:
            odd.update(with_numbers)
    return odd
