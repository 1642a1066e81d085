"""Cells that cannot be read. They are reported together, so that one round of editing will do."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from sofa.formats.findings import Refusal, Way
from sofa.formats.tables.account import MOST_BAD_CELLS, BadCell, Entry, Finding, Role
from sofa.formats.tables.layout import Panel
from sofa.formats.tables.sheet import Sheet
from sofa.formats.tables.summaries import summaries_mentioned


def blank_figures(
    panel: Panel, entries: Sequence[Entry], *, has_summaries: bool
) -> Iterator[BadCell]:
    """Rows with one figure of the two. A summary needs only one, if those are still among them."""
    lone = (entry for entry in entries if (entry.cost is None) != (entry.benefit is None))
    if has_summaries:
        lone = (e for e in lone if not summaries_mentioned(f"{e.district} {e.label}"))
    for entry in islice(lone, MOST_BAD_CELLS + 1):
        place = panel.place(entry.row, Role.COST if entry.cost is None else Role.BENEFIT)
        yield BadCell(place, "found nothing, expected a number", (), entry.row)


def with_strays_named(
    findings: list[Finding],
    sheet: Sheet,
    entries: Sequence[Entry],
    could_be_plan: Callable[[Entry], bool],
) -> list[Finding]:
    """Puts a sheet's bad cells in order, and offers to skip rows of theirs that are no plans."""
    cells = sorted((e for e in findings if isinstance(e, BadCell)), key=lambda cell: cell.row)
    if not cells:
        return findings
    # Above a plan, such a row may be the header of another table, which must not be read as this.
    last_plan = max((entry.row for entry in entries if entry.is_complete), default=0)
    rows = {cell.row for cell in cells if cell.row > last_plan}
    strays = [e.row for e in entries if e.row in rows and e.district and not could_be_plan(e)]
    skip = sheet.skipping(strays, "if no plan stands there")
    in_order = (replace(c, ways=(*c.ways, skip)) if c.row in strays else c for c in cells)
    return [next(in_order) if isinstance(each, BadCell) else each for each in findings]


def first_refusal(findings: Sequence[Finding]) -> Refusal | None:
    """If that is of a cell, it lists the other bad cells too."""
    first = next((each for each in findings if isinstance(each, Refusal)), None)
    if not isinstance(first, BadCell):
        return first
    by_place: dict[str, BadCell] = {}
    for cell in findings:
        if isinstance(cell, BadCell):
            by_place.setdefault(cell.place, cell)  # one that cannot be read also seems blank
    lines, offered = [], set[Way](first.ways)
    for cell in islice(by_place.values(), 1, MOST_BAD_CELLS):
        lines.append(str(replace(cell, ways=tuple(way for way in cell.ways if way not in offered))))
        offered.update(cell.ways)
    if len(by_place) > MOST_BAD_CELLS:
        lines.append("and there are more")
    return replace(first, more="".join(f"\n  {line}" for line in lines))
