"""Rows and columns of a worksheet that were read although they look withdrawn."""

from collections.abc import Iterator, Sequence

from sofa.error_wording import listing, shown
from sofa.formats.draft import Flagged
from sofa.formats.spreadsheets.findings import Note, Refusal
from sofa.formats.spreadsheets.tables.account import FIGURES, BadCell, Entry, Role
from sofa.formats.spreadsheets.tables.districts import Gathered
from sofa.formats.spreadsheets.tables.layout import ColumnGroup


def _flagged_rows(group: ColumnGroup) -> dict[int, str]:
    marks = group.sheet.marks
    used = {index for indices in group.columns.values() for index in indices}
    struck = {row: "struck through" for row, columns in marks.struck.items() if columns & used}
    return struck | dict.fromkeys(marks.hidden_rows, "hidden")


def on_marks(group: ColumnGroup, entries: Sequence[Entry]) -> Iterator[Note | Refusal]:
    sheet, flags = group.sheet, _flagged_rows(group)
    yield from map(Note, sheet.marks.notes)
    where = f"sheet {shown(sheet.name)}"
    for how in sorted(set(flags.values())):
        if rows := [str(entry.row) for entry in entries if flags.get(entry.row) == how]:
            subject = f"row {rows[0]} is" if len(rows) == 1 else f"rows {listing(rows)} are"
            yield Note(f"{where}: {subject} {how}, and read all the same")
    for role, indices in group.columns.items():
        if sheet.marks.hidden_columns.intersection(indices):
            yield Note(f"{where}: {shown(group.heading(role))} is hidden, and read all the same")

    cost, benefit = (group.columns[role][0] for role in FIGURES)
    merged = {row for row, across in sheet.marks.shared if cost in across and benefit in across}
    for row in sorted(merged.intersection(entry.row for entry in entries) if merged else ()):
        seen = "found it merged with the benefit, expected two numbers"
        yield BadCell(group.place(row, Role.COST), seen, (), row)


def flagged_plans(
    groups: Sequence[ColumnGroup], districts: Sequence[Gathered]
) -> Iterator[Flagged]:
    flags = {id(group): _flagged_rows(group) for group in groups}
    if not any(flags.values()):
        return
    for district in districts:
        plans = [(group, e) for group, entries in district.parts for e in entries if e.has_figures]
        for number, (group, entry) in enumerate(plans, start=1):
            if how := flags[id(group)].get(entry.row):
                yield Flagged(district.name, number, f"{group.place(entry.row)}, which is {how}")
