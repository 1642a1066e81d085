"""Cells that cannot be read. They are reported together, so that one round of editing will do."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from sofa.formats.spreadsheets.findings import Refusal
from sofa.formats.spreadsheets.tables.account import MOST_BAD_CELLS, BadCell, Entry, Finding, Role
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.formats.spreadsheets.tables.summaries import summaries_mentioned


def blank_figures(
    group: ColumnGroup, entries: Sequence[Entry], *, has_summaries: bool
) -> Iterator[BadCell]:
    """Rows with one figure of the two. A summary needs only one, if those are still among them."""
    lone = (entry for entry in entries if (entry.cost is None) != (entry.benefit is None))
    if has_summaries:
        lone = (e for e in lone if not summaries_mentioned(f"{e.district} {e.label}"))
    for entry in islice(lone, MOST_BAD_CELLS + 1):
        place = group.place(entry.row, Role.COST if entry.cost is None else Role.BENEFIT)
        yield BadCell(place, "found nothing, expected a number", (), entry.row)


def first_refusal(findings: Sequence[Finding]) -> Refusal | None:
    """If that is of a cell, it lists the other bad cells too."""
    refusals = [each for each in findings if isinstance(each, Refusal)]
    if not refusals or not isinstance(refusals[0], BadCell):
        return next(iter(refusals), None)
    # A cell that cannot be read also seems blank, so the earlier finding counts.
    by_place = {each.place: each for each in reversed(refusals) if isinstance(each, BadCell)}
    first, *others = sorted(by_place.values(), key=lambda cell: (cell.row, cell.place))
    lines = [f"{cell.place}: {cell.seen}" for cell in others[: MOST_BAD_CELLS - 1]]
    if len(lines) < len(others):
        lines.append("and there are more")
    return replace(first, more="".join(f"\n  {line}" for line in lines))
