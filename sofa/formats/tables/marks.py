"""Rows and columns that were read although they look withdrawn."""

from collections.abc import Iterator

from sofa.formats.draft import listing, shown
from sofa.formats.tables.columns import Columns


def flagged_rows(table: Columns) -> dict[int, str]:
    marks, used = table.sheet.marks, {column.index for column in table.layout.columns.values()}
    struck = {row: "struck through" for row, cells in marks.struck.items() if cells & used}
    return struck | dict.fromkeys(marks.hidden_rows, "hidden")


def notes_on_marks(table: Columns) -> Iterator[str]:
    where, flags = f"sheet {shown(table.sheet.name)}", flagged_rows(table)
    for how in sorted(set(flags.values())):
        if rows := [str(row) for row in table.rows if flags.get(row) == how]:
            subject = f"row {rows[0]} is" if len(rows) == 1 else f"rows {listing(rows)} are"
            yield f"{where}: {subject} {how}, and read all the same"
    for column in table.layout.columns.values():
        if column.index in table.sheet.marks.hidden_columns:
            yield f"{where}: {shown(column.heading)} is hidden, and read all the same"
