"""Where a table ends downwards: at a blank row, unless plans follow."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from operator import attrgetter

from sofa.formats.draft import shown
from sofa.formats.findings import Note, doubt, first_of
from sofa.formats.tables.account import (
    CONSTANTS,
    FIGURES,
    Entry,
    Finding,
    PassedOver,
    PossibleSummary,
    Role,
)
from sofa.formats.tables.body import Body
from sofa.formats.tables.cells import is_words
from sofa.formats.tables.covers import is_ordinary_plan, is_sum_or_mean
from sofa.formats.tables.layout import ColumnGroup
from sofa.formats.tables.sheet import text_of
from sofa.formats.tables.summaries import summaries_named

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
        guesses = [] if as_written else [*self._leftovers(inside), *self._strays(end)]
        return [*guesses, *self._below(below, inside)]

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
        is_caption = CAPTION.search(entry.district) and not _gives_something(entry)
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
        blocks = [b for b in self._blocks() if any(_gives_something(entries[at]) for at in b)]
        if not blocks:
            return len(self._entries)  # each bad cell will be refused where it stands
        named = [block for block in blocks if self._says_whose(block)]
        if as_written or not self._has_names or not named:
            return blocks[-1].stop
        # A row with no name goes on from the district above, but not across a blank row. A table
        # may have that habit all the same, and then it shows it before its last name.
        has_habit = any(not self._says_whose(each) for each in blocks[1 : blocks.index(named[-1])])
        return blocks[-1].stop if has_habit else named[-1].stop

    def _blocks(self) -> list[range]:
        """The entries between one blank row and the next."""
        last_lines = self._group.sheet.marks.last_lines
        new_pages = {row + 1 for row in self._body.repeated_headers}
        starts = [
            bisect_left(self._entries, row, key=attrgetter("row"))
            for above, row in pairwise(self._body.rows)
            if row > above + 1 and row > last_lines.get(above, above) + 1 and row not in new_pages
        ]
        return [range(start, stop) for start, stop in pairwise([0, *starts, len(self._entries)])]

    def _says_whose(self, block: range) -> bool:
        """Whether a plan in the block has a name on it or above it, or has a label."""
        has_name = False
        for entry in map(self._entries.__getitem__, block):
            has_name = has_name or bool(entry.district)
            if _gives_something(entry) and (has_name or entry.label or not entry.is_complete):
                return True
        return False

    def _below(self, below: Sequence[Entry], inside: Sequence[Entry]) -> Iterator[Finding]:
        if not below:
            return
        for entry in below:
            yield PassedOver(entry.row, "stands below the table", has_figures=entry.is_complete)
        text = next(filter(None, map(text_of, self._body.cells_of(below[0].row))))
        seen = f"found {shown(text)} below the table{first_of(len(below))}, and passed over it"
        yield Note(f"{self._group.place(below[0].row)}: {seen}")

        likely = [each for each in below if self._could_be_plan(each) and not _is_zeros(each)]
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

    def _strays(self, end: int) -> Iterator[PossibleSummary]:
        """The table's last rows, where they have all that a plan needs but are unlike the rest."""
        plans = list(filter(is_ordinary_plan, self._entries[:end] if self._has_names else ()))
        starts = [self._entries[block.start].row for block in self._blocks() if block]
        starts += self._body.repeated_headers
        breaks = {bisect_left(plans, row, key=attrgetter("row")) for row in starts}
        breaks -= {0, len(plans)}
        at = max(breaks, default=0)
        if at and (sign := _sign_of_strays(plans[:at], plans[at:], len(breaks))):
            yield from (PossibleSummary(each.row, sign, each.district) for each in plans[at:])
        zeros = [each for each in plans if not (each.cost or each.benefit or each.label)]
        if zeros == plans[-len(zeros) :] and len({each.district for each in zeros}) == 1:
            named = [e for e in zeros if (len(zeros) > 1 or self._labels) and not _is_zeros(e)]
            yield from (PossibleSummary(e.row, "has only the zeros of a template") for e in named)

    def _leftovers(self, entries: Sequence[Entry]) -> Iterator[Finding]:
        """Formulas that are filled down leave rows of zeros. But one alone may be doing nothing."""
        if not any(_is_zeros(entry) for entry in entries if not entry.cost):
            return
        stretches = [list(stretch) for is_zeros, stretch in groupby(entries, _is_zeros) if is_zeros]
        left = [entry for stretch in stretches if len(stretch) > 1 for entry in stretch]
        alone = [stretch[0] for stretch in stretches if len(stretch) == 1]
        if len(alone) == 1 and self._is_left_at_the_end(alone[0], entries):
            left.append(alone.pop())
        if not left:
            return
        for entry in left:
            yield PassedOver(entry.row, "has only the zeros of a template", has_figures=True)
        place = self._group.place(left[0].row)
        seen = f"found only zeros, with no name{first_of(len(left))}, and passed over them"
        if alone or any(e.cost == e.benefit == 0 and not _is_zeros(e) for e in entries):
            yield doubt(place, f"{seen}. If one is a plan to do nothing, write in its district")
        else:
            yield Note(f"{place}: {seen}")

    def _is_left_at_the_end(self, zeros: Entry, entries: Sequence[Entry]) -> bool:
        at = entries.index(zeros)
        is_described = zeros.label or any(map(is_words, self._body.cells_of(zeros.row)))
        follows_plan = at > 0 and entries[at - 1].is_complete
        is_last = not any(map(is_ordinary_plan, entries[at + 1 :]))
        return self._has_names and follows_plan and is_last and not is_described


def _sign_of_strays(above: Sequence[Entry], foot: Sequence[Entry], breaks: int) -> str | None:
    known = {(each.district, each.label) for each in above}
    if foot[0].label and all(e.district and (e.district, e.label) in known for e in foot):
        return "comes again below the table, as in a second table"
    names = {each.district for each in above} - {""}
    new_names = {each.district for each in foot if not each.label} - names - {""}
    stands_out = breaks == 1 and len(above) >= 2 * len(names) > 2  # the others have several plans
    is_unlike = stands_out or all(each.label for each in above)
    return "stands apart below the plans" if is_unlike and len(new_names) == len(foot) else None


def _gives_something(entry: Entry) -> bool:
    """A plan, or only a bound or the budget."""
    return entry.is_complete or any(getattr(entry, role) is not None for role in CONSTANTS)


def _is_zeros(entry: Entry) -> bool:
    """A formula that copies an empty name gives 0, and one that counts the plans counts on."""
    if entry.cost or entry.benefit or not entry.has_figures:
        return False
    return entry.district in ("", "0") and not is_words(entry.label)
