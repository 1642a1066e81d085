"""Rows that have something in them, but no cost and no benefit."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto

from sofa.formats.draft import shown
from sofa.formats.findings import Note, Way, doubt, first_of, refusal
from sofa.formats.tables.account import CONSTANTS, Entry, Finding, PassedOver
from sofa.formats.tables.body import Body
from sofa.formats.tables.layout import Layout, Panel, Shape
from sofa.formats.tables.sheet import MERGED_FROM_ABOVE, SPREADSHEET_ERROR, Cell, text_of
from sofa.formats.tables.summaries import summaries_named
from sofa.options import ReadOptions

_FOOTNOTE = re.compile(
    r"(?i)[*#^\u2020\u2021\u00b2\u00b3\u00b9]|[(\[]\w[)\]]"
    r"|(sources?|notes?|generated|exported|printed|prepared)\b"
)
_DO_NOTHING = Way("--do-nothing", "if it stands for doing nothing")


class _Kind(Enum):
    HEADING = auto()
    BOUNDS = auto()
    ASIDE = auto()
    FOOTNOTE = auto()
    SUMMARY = auto()
    PLAN = auto()  # it has a plan's label
    PERHAPS_A_PLAN = auto()


_REASONS = {
    _Kind.HEADING: "names the district of the rows below",
    _Kind.BOUNDS: "gives only a bound, the budget or UNIT",
    _Kind.ASIDE: "has no figures, and stands aside from the plans",
    _Kind.FOOTNOTE: "is a footnote",
    _Kind.SUMMARY: "names a summary, and has no figures",
    _Kind.PLAN: "has no cost and no benefit",
    _Kind.PERHAPS_A_PLAN: "has no cost and no benefit",
}


def account_for_empty_rows(
    layout: Layout,
    panel: Panel,
    entries: Sequence[Entry],
    body: Body,
    empty: set[int],  # the rows that have no figures in any panel
    options: ReadOptions,
) -> Iterator[Finding]:
    """Each is passed over. One that may be a plan with its figures left blank is doubted."""
    last_plan = next(entry.row for entry in reversed(entries) if entry.row not in empty)
    headed = [index for index in layout.unused() if panel.headings[index]]
    rows_by_kind: dict[_Kind, list[int]] = {kind: [] for kind in _Kind}
    texts: dict[int, str] = {}
    for at, entry in enumerate(entries):
        if entry.cost is not None or entry.benefit is not None:
            continue
        cells = [None if cell == MERGED_FROM_ABOVE else cell for cell in body.cells_of(entry.row)]
        if entry.row not in empty:  # another panel has figures, so only this one's labels matter
            cells = [cell if index in panel.own else None for index, cell in enumerate(cells)]
            if not any(text_of(cell) in (entry.district, entry.label) for cell in cells if cell):
                continue
        written = [text_of(cell) for cell in cells if cell is not None]
        texts[entry.row] = text = next((t for t in written if t != entry.district), entry.district)
        below = entries[at + 1] if at + 1 < len(entries) else None
        above = entries[at - 1] if at else None
        follows_last_plan = above and above.row == last_plan and entry.row == last_plan + 1
        is_detached = entry.row > last_plan and not follows_last_plan
        has_remark = not is_detached and any(_is_a_remark(cells[index]) for index in headed)
        kind = _kind_of(entry, panel, above, below, written, has_remark=has_remark)
        if kind is _Kind.PLAN and (layout.shape is not Shape.ONE_PANEL or summaries_named(text)):
            kind = _Kind.PERHAPS_A_PLAN
        rows_by_kind[kind].append(entry.row)
        keeps_district_and_bounds = kind not in (_Kind.ASIDE, _Kind.FOOTNOTE, _Kind.SUMMARY)
        yield PassedOver(entry.row, _REASONS[kind], keeps_district_and_bounds)

    for row in rows_by_kind[_Kind.FOOTNOTE][:3]:
        yield Note(f"the footnote {shown(texts[row])} was passed over")
    for kind in (_Kind.PLAN, _Kind.PERHAPS_A_PLAN):
        if rows := rows_by_kind[kind]:
            yield _on_blank_plans(panel, rows, texts[rows[0]], kind, options)


def _is_a_remark(cell: Cell) -> bool:
    """Words, as against a serial number or a formula that was filled down past the plans."""
    if not isinstance(cell, str) or SPREADSHEET_ERROR.fullmatch(cell):
        return False
    return any(map(str.isalpha, cell))


def _kind_of(
    entry: Entry,
    panel: Panel,
    above: Entry | None,
    below: Entry | None,
    written: list[str],
    *,
    has_remark: bool,
) -> _Kind:
    label = "" if panel.plan else entry.label
    heads_rows = bool(entry.district and below and not below.district and below.has_figures)
    has_bounds = any(getattr(entry, role) is not None for role in CONSTANTS)
    if not written or not (
        entry.district or label or has_bounds or any(map(_is_a_remark, written))
    ):
        return _Kind.ASIDE
    if not heads_rows and not has_bounds and _FOOTNOTE.match(written[0]):
        is_a_district = any(each and each.district == written[0] for each in (above, below))
        if not is_a_district:
            return _Kind.FOOTNOTE
    if label:
        return _Kind.PLAN
    if not heads_rows and summaries_named(entry.district, above.district if above else ""):
        return _Kind.SUMMARY
    if has_remark:
        return _Kind.PERHAPS_A_PLAN
    if heads_rows:
        return _Kind.HEADING
    if has_bounds:
        return _Kind.BOUNDS
    return _Kind.PERHAPS_A_PLAN if entry.district else _Kind.ASIDE


def _on_blank_plans(
    panel: Panel, rows: list[int], text: str, kind: _Kind, options: ReadOptions
) -> Finding:
    place = panel.place(rows[0])
    seen = f"found {shown(text)} with no cost and no benefit{first_of(len(rows))}"
    if options.do_nothing:
        return Note(f"{place}: {seen}; --do-nothing stands in for that")
    skip = panel.sheet.skipping(rows, "if it is no plan")
    if kind is _Kind.PLAN:
        return refusal(place, f"{seen}, expected a number for each", _DO_NOTHING, skip)
    return doubt(place, f"{seen}. It was passed over", _DO_NOTHING, skip)
