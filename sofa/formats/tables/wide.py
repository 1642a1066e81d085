"""Tables with a pair of columns for each district, as textbooks have them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from typing import NamedTuple

from sofa.errors import InputError
from sofa.formats.draft import MAX_COLUMNS, clean_name
from sofa.formats.numerals import DASHES
from sofa.formats.tables.columns import check_alignment
from sofa.formats.tables.decimal_marks import Cell
from sofa.formats.tables.headers import REQUIRED, Named, column_for, roles_in, states_scale
from sofa.formats.tables.layout import HEADER_WITHIN, Marks, Row, Sheet, too_wide
from sofa.formats.tables.totals import mentions_total

_ROLE_WORD = re.compile(r"(?i)(?<![a-z])(costs?|benefits?)(?![a-z])")
_UNIT = re.compile(r"[(\[][^)\]]*[)\]]")


class _Heading(NamedTuple):
    role: str | None
    text: Cell  # without the district's name
    name: str = ""


def _heading(cell: Cell, named: Named) -> _Heading:
    """Takes "Alder cost ($M)" and "Cost: Alder" apart."""
    column, word = column_for(0, cell, named), _ROLE_WORD.search(str(cell)[:200])
    is_understood = (
        column and column.power is not None and not (word and _bracketed_name(str(cell)))
    )
    if is_understood or not word:
        return _Heading(column.role if column else None, cell)
    units = [unit for unit in _UNIT.findall(str(cell)) if not _bracketed_name(unit)]
    name = word.string.replace(word[0], " ", 1)
    for unit in units:
        name = name.replace(unit, " ")
    name = re.sub(r"^(of|for|in) ", "", name.strip(" _:-,()[]"))
    return _Heading(word[0].lower().rstrip("s"), " ".join([word[0], *units]), name)


def _bracketed_name(text: str) -> bool:
    return any(
        re.fullmatch(r".[A-Z][a-z][\w .-]*.", u) and not states_scale(u)
        for u in _UNIT.findall(text)
    )


def _is_wide(cells: Sequence[Cell], named: Named) -> bool:
    """Cost and benefit repeat, each time for another district."""
    headings = [_heading(cell, named) for cell in cells[:MAX_COLUMNS] if cell]
    counts = Counter(heading.role for heading in headings)
    districts = Counter(heading.text for heading in headings if heading.role == "district")
    repeats = [counts["benefit"], *districts.values()]
    return counts["cost"] > 1 and all(count == counts["cost"] for count in repeats)


def top_of(sheet: Sheet, named: Named) -> tuple[list[Row], bool | None]:
    """The rows down to the header, not tidied, and whether that is wide. None if there is none."""
    rows: list[Row] = []
    for row in islice((row for row in sheet.rows if any(sheet.tidy(row[1]))), HEADER_WITHIN):
        rows.append(row)
        cells = sheet.tidy(row[1])[:MAX_COLUMNS]
        if not sheet.district and _is_wide(cells, named):
            return rows, True
        if roles_in(cells, named) >= set(REQUIRED[1:] if sheet.district else REQUIRED):
            return rows, False
    return rows, None


def has_table(sheet: Sheet, named: Named) -> bool:
    return top_of(sheet, named)[1] is not None


def side_by_side(sheet: Sheet, top: list[Row], named: Named, notes: list[str]) -> Iterator[Sheet]:
    """A sheet for each district. Columns to the left of the first serve them all."""
    *above, (number, header) = ((row, sheet.tidy(cells)) for row, cells in top)
    if any(header[MAX_COLUMNS:]):
        raise too_wide(sheet.place(number, None), header)
    lines = list(sheet.rows)
    check_alignment(sheet, header, [row for row, _ in lines], [cells for _, cells in lines])
    body = [(row, sheet.tidy(cells[: len(header)])) for row, cells in lines]
    headings = [_heading(cell, named) if cell else _Heading(None, None) for cell in header]
    counts = Counter(heading.role for heading in headings)
    opening = next(h.role for h in headings if h.role and counts[h.role] == counts["cost"])
    starts = [at for at, heading in enumerate(headings) if heading.role == opening]
    for start, end in pairwise([*starts, len(header)]):
        over = [cell for cell in (above[-1][1] if above else [])[start:end] if cell is not None]
        names = {heading.name for heading in headings[start:end] if heading.name}
        names = names or {clean_name(str(cell)) for cell in over[:1]}
        if not names and mentions_total(str(header[start])):
            names = {"Total"}
        roles = {heading.role for heading in headings[start:end]}
        if not roles >= set(REQUIRED[1:]) or (len(names) != 1 and "district" not in roles):
            raise InputError(
                f"{sheet.place(number, start)}: found several cost and benefit columns, expected "
                "a pair for each district, with its name above them or in both headings"
            )
        indices = [*range(starts[0]), *range(start, end)]
        rows = [
            (row, [cells[at] if at < len(cells) else None for at in indices]) for row, cells in body
        ]
        own = _without_gaps(rows, starts[0], sheet, notes)
        titles = [
            (row, [cell]) for row, cells in above for cell in cells if states_scale(str(cell))
        ]
        part = _part(
            sheet, indices, [*titles, (number, [headings[at].text for at in indices]), *own]
        )
        yield replace(part, district="" if "district" in roles else names.pop())


def _without_gaps(
    rows: Sequence[Row], shared: int, sheet: Sheet, notes: list[str]
) -> Iterator[Row]:
    """A district with fewer plans has blanks. Below its first plan, dashes mean the same."""
    has_plan = False
    for row, cells in rows:
        own = {cell for cell in cells[shared:] if cell is not None}
        if own and has_plan and own <= DASHES:
            notes.append(f"{sheet.place(row, None)}: a pair of dashes was read as no plan")
        elif own:
            has_plan = True
            yield row, cells


def _part(sheet: Sheet, indices: list[int], rows: list[Row]) -> Sheet:
    def own(columns: set[int]) -> set[int]:
        return {at for at, column in enumerate(indices) if column in columns}

    def place(row: int, column: int | None) -> str:
        return sheet.place(row, None if column is None else indices[column])

    struck = {row: own(columns) for row, columns in sheet.marks.struck.items()}
    marks = Marks(sheet.marks.hidden_rows, own(sheet.marks.hidden_columns), struck)
    return Sheet(iter(rows), place, sheet.delimiter, sheet.name, marks=marks)
