"""Rows of zeros that a template's formulas leave, where they are filled down past the plans.

    Waco   Seal   30   5.0
    0      3      0    0      a formula that copies an empty name, and one that counts on
    0      4      0    0

One such row alone may be a plan to do nothing, so it is passed over only at the table's end.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from sofa.formats.spreadsheets.findings import Note, doubt, first_of
from sofa.formats.spreadsheets.tables.account import Entry, Finding, PassedOver, Role
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.cells import is_words
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.formats.spreadsheets.tables.plan_ranges import is_ordinary_plan

ONLY_ZEROS = "has only the zeros of a template"


def is_nameless_zeros(entry: Entry) -> bool:
    if entry.cost or entry.benefit or not entry.has_figures:
        return False
    return entry.district in ("", "0") and not is_words(entry.label)


def template_zeros(group: ColumnGroup, body: Body, entries: Sequence[Entry]) -> Iterator[Finding]:
    if not any(is_nameless_zeros(entry) for entry in entries if not entry.cost):
        return
    runs = [list(run) for is_zeros, run in groupby(entries, is_nameless_zeros) if is_zeros]
    left_out = [entry for run in runs if len(run) > 1 for entry in run]
    alone = [run[0] for run in runs if len(run) == 1]
    if len(alone) == 1 and Role.DISTRICT in group.columns and _ends_table(alone[0], body, entries):
        left_out.append(alone.pop())
    if not left_out:
        return

    for entry in left_out:
        yield PassedOver(entry.row, ONLY_ZEROS, has_figures=True)
    place = group.place(left_out[0].row)
    seen = f"found only zeros, with no name{first_of(len(left_out))}, and passed over them"
    has_named_zeros = any(e.cost == e.benefit == 0 and not is_nameless_zeros(e) for e in entries)
    if alone or has_named_zeros:  # so this table does list plans to do nothing
        yield doubt(place, f"{seen}. If one is a plan to do nothing, write in its district")
    else:
        yield Note(f"{place}: {seen}")


def _ends_table(zeros: Entry, body: Body, entries: Sequence[Entry]) -> bool:
    """It follows the last plan, and nothing on its row describes it."""
    at = entries.index(zeros)
    is_described = zeros.label or any(map(is_words, body.cells_of(zeros.row)))
    follows_plan = at > 0 and entries[at - 1].is_complete
    is_last = not any(map(is_ordinary_plan, entries[at + 1 :]))
    return follows_plan and is_last and not is_described
