"""Rows and columns of a worksheet that were read although they look withdrawn."""

from collections.abc import Iterator, Sequence

from sofa.formats.draft import Flagged, listing, shown
from sofa.formats.findings import Note, Refusal
from sofa.formats.tables.account import FIGURES, BadCell, Entry, Role
from sofa.formats.tables.districts import Gathered
from sofa.formats.tables.layout import Panel


def _flagged_rows(panel: Panel) -> dict[int, str]:
    marks = panel.sheet.marks
    used = {index for indices in panel.columns.values() for index in indices}
    struck = {row: "struck through" for row, columns in marks.struck.items() if columns & used}
    return struck | dict.fromkeys(marks.hidden_rows, "hidden")


def on_marks(panel: Panel, entries: Sequence[Entry]) -> Iterator[Note | Refusal]:
    sheet, flags = panel.sheet, _flagged_rows(panel)
    yield from map(Note, sheet.marks.notes)
    where = f"sheet {shown(sheet.name)}"
    for how in sorted(set(flags.values())):
        if rows := [str(entry.row) for entry in entries if flags.get(entry.row) == how]:
            subject = f"row {rows[0]} is" if len(rows) == 1 else f"rows {listing(rows)} are"
            yield Note(f"{where}: {subject} {how}, and read all the same")
    for role, indices in panel.columns.items():
        if sheet.marks.hidden_columns.intersection(indices):
            yield Note(f"{where}: {shown(panel.heading(role))} is hidden, and read all the same")

    cost, benefit = (panel.columns[role][0] for role in FIGURES)
    merged = {row for row, across in sheet.marks.shared if cost in across and benefit in across}
    for row in sorted(merged.intersection(entry.row for entry in entries) if merged else ()):
        seen = "found it merged with the benefit, expected two numbers"
        yield BadCell(panel.place(row, Role.COST), seen, (), row)


def flagged_plans(panels: Sequence[Panel], districts: Sequence[Gathered]) -> Iterator[Flagged]:
    flags = {id(panel): _flagged_rows(panel) for panel in panels}
    if not any(flags.values()):
        return
    for district in districts:
        plans = [(panel, e) for panel, entries in district.parts for e in entries if e.has_figures]
        for number, (panel, entry) in enumerate(plans, start=1):
            if how := flags[id(panel)].get(entry.row):
                yield Flagged(district.name, number, f"{panel.place(entry.row)}, which is {how}")
