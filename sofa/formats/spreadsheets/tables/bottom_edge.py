"""Finding a table's last row.

    2  Austin          40   6.8
    3                  60   9.9
    4
    5  Waco            30   5.0
    6
    7                  130  21.7
    8  Discount rate:  4%

Blank rows cut the sheet into *blocks*: here rows 2-3, row 5, and rows 7-8. People put blank rows
between districts, so the table does not end at the first. It ends with the last block in which a
plan says whose it is, which is row 5. Row 3 has no name and belongs to Austin, but a name does not
carry across a blank row, so row 7 is not Waco's.

What stands below is passed over with a note. Row 7 has both figures and so could be a plan, which
makes that a doubt as well.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from operator import attrgetter

from sofa.error_wording import shown
from sofa.formats.spreadsheets.findings import Note, doubt, first_of
from sofa.formats.spreadsheets.tables.account import (
    CONSTANTS,
    FIGURES,
    Entry,
    Finding,
    PassedOver,
    Role,
)
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.formats.spreadsheets.tables.plan_ranges import is_ordinary_plan, is_sum_or_mean
from sofa.formats.spreadsheets.tables.sheet import text_of
from sofa.formats.spreadsheets.tables.stray_rows import stray_rows
from sofa.formats.spreadsheets.tables.summaries import summaries_named
from sofa.formats.spreadsheets.tables.template_zeros import is_nameless_zeros, template_zeros

# What stands before a number that is no plan's, as in `Discount rate, 4%`.
CAPTION = re.compile(r"(?i):$|\b(budget|funds?|rate|year|date|version|factor|by|page [0-9]+)\b")


class BottomEdge:
    """`entries` has one for each row, from a first reading that took every row for the table's."""

    def __init__(self, group: ColumnGroup, body: Body, entries: Sequence[Entry]) -> None:
        self._group, self._body, self._entries = group, body, entries
        self._has_names = Role.DISTRICT in group.columns

    def outside(self, *, as_written: bool) -> list[Finding]:
        """Passes over what stands below the table, and what a template has left in it."""
        end = self._end(as_written)
        while end > 1 and self._is_caption(self._entries[end - 1]):  # it needs no blank row
            end -= 1
        inside, below = self._entries[:end], self._entries[end:]
        findings: list[Finding] = []
        if not as_written:
            findings += template_zeros(self._group, self._body, inside)
        if not as_written and self._has_names:
            gaps = [self._entries[block.start].row for block in self._blocks() if block]
            gaps += self._body.repeated_headers
            findings += stray_rows(inside, gaps, has_labels=bool(self._labels))
        return [*findings, *self._pass_over(below, inside)]

    def _could_be_plan(self, entry: Entry) -> bool:
        if entry.is_complete or entry.district in self._names or entry.label in self._labels:
            return True
        if self._is_caption(entry) or summaries_named(entry.district, as_district=True):
            return False
        cells = self._body.cells_of(entry.row)
        cost, benefit = (cells[self._group.columns[role][0]] for role in FIGURES)
        # Such as TBD, but not a line to sign on.
        has_placeholders = cost == benefit and bool(text_of(cost).strip("_"))
        return entry.has_figures or has_placeholders

    def _is_caption(self, entry: Entry) -> bool:
        is_caption = CAPTION.search(entry.district) and not _has_plan_or_bound(entry)
        return bool(is_caption) and entry.district not in self._names

    @cached_property
    def _names(self) -> set[str]:
        """Of the districts. A name may stand above its plans, on a row of its own."""
        pairs = pairwise([Entry(0, "", "", None, None), *self._entries])
        return {each.district or above.district for above, each in pairs if each.is_complete} - {""}

    @cached_property
    def _labels(self) -> set[str]:
        return {each.label for each in self._entries if each.is_complete} - {""}

    def _end(self, as_written: bool) -> int:
        """How many of the entries are the table's."""
        entries = self._entries
        blocks = [b for b in self._blocks() if any(_has_plan_or_bound(entries[at]) for at in b)]
        if not blocks:
            return len(entries)  # each bad cell will be refused where it stands
        named = [block for block in blocks if self._names_its_district(block)]
        if as_written or not self._has_names or not named:
            return blocks[-1].stop
        # Some tables do carry a name across blank rows, and show that before their last name.
        between = blocks[1 : blocks.index(named[-1])]
        carries_names = not all(map(self._names_its_district, between))
        return blocks[-1].stop if carries_names else named[-1].stop

    def _blocks(self) -> list[range]:
        """The entries between one blank row and the next."""
        last_lines = self._group.sheet.marks.last_lines
        new_pages = {row + 1 for row in self._body.repeated_headers}
        starts = []
        for above, row in pairwise(self._body.rows):
            end_of_above = max(above, last_lines.get(above, above))  # a cell may have several lines
            if row > end_of_above + 1 and row not in new_pages:
                starts.append(bisect_left(self._entries, row, key=attrgetter("row")))
        return [range(start, stop) for start, stop in pairwise([0, *starts, len(self._entries)])]

    def _names_its_district(self, block: range) -> bool:
        """Whether a plan in the block has a name on it or above it, or has a label."""
        has_name = False
        for entry in map(self._entries.__getitem__, block):
            has_name = has_name or bool(entry.district)
            if _has_plan_or_bound(entry) and (has_name or entry.label or not entry.is_complete):
                return True
        return False

    def _pass_over(self, below: Sequence[Entry], inside: Sequence[Entry]) -> Iterator[Finding]:
        if not below:
            return
        for entry in below:
            yield PassedOver(entry.row, "stands below the table", has_figures=entry.is_complete)
        text = next(filter(None, map(text_of, self._body.cells_of(below[0].row))))
        seen = f"found {shown(text)} below the table{first_of(len(below))}, and passed over it"
        yield Note(f"{self._group.place(below[0].row)}: {seen}")

        likely = [
            each for each in below if self._could_be_plan(each) and not is_nameless_zeros(each)
        ]
        if not likely:
            return
        place = self._group.place(likely[0].row)
        seen = f"this row could be a plan{first_of(len(likely))}. It was passed over, since a "
        seen += "blank row ends the table"
        plans = list(filter(is_ordinary_plan, inside))
        if all(is_sum_or_mean(entry, plans) for entry in likely):
            rows = [entry.row for entry in likely]
            yield doubt(place, seen, self._group.sheet.skipping(rows, "if it sums up the plans"))
        else:
            yield doubt(place, f"{seen}. If it is a plan, write in its district and both figures")


def _has_plan_or_bound(entry: Entry) -> bool:
    """A plan, or only a bound or the budget."""
    return entry.is_complete or any(getattr(entry, role) is not None for role in CONSTANTS)
