"""Rows in the table that have something in them, but no cost and no benefit."""

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum

from sofa.error_wording import shown
from sofa.formats.doubts import Remedy
from sofa.formats.spreadsheets.findings import Note, doubt, first_of, refusal
from sofa.formats.spreadsheets.tables.account import CONSTANTS, Entry, Finding, PassedOver
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.cells import is_words
from sofa.formats.spreadsheets.tables.layout import ColumnGroup, ColumnLayout
from sofa.formats.spreadsheets.tables.sheet import MERGED_FROM_ABOVE, text_of
from sofa.formats.spreadsheets.tables.summaries import summaries_named
from sofa.options import ReadOptions

_FOOTNOTE = re.compile(
    r"(?i)[*#^\u2020\u2021\u00b2\u00b3\u00b9]|[(\[]\w[)\]]"
    r"|(sources?|notes?|generated|exported|printed|prepared)\b"
)


class _Reason(StrEnum):
    HEADING = "names the district of the rows below"
    BOUNDS = "gives only a bound, the budget or UNIT"
    BLANK_PLAN = "has no cost and no benefit"
    FOOTNOTE = "is a footnote"
    NO_PLAN = "has no figures, and names no plan"


def account_for_empty_rows(
    layout: ColumnLayout,
    group: ColumnGroup,
    entries: Sequence[Entry],
    body: Body,
    empty: set[int],  # the rows that have no figures in any group
    options: ReadOptions,
) -> Iterator[Finding]:
    """Each is passed over. One that may be a plan with its figures left blank is doubted."""
    headed = [index for index in layout.unused() if group.headings[index]]
    blank_plans: dict[Entry, str] = {}
    footnotes = []
    for at, entry in enumerate(entries):
        if entry.has_figures:
            continue
        cells = [None if cell == MERGED_FROM_ABOVE else cell for cell in body.cells_of(entry.row)]
        if entry.row not in empty:  # another group has figures, so only this one's labels matter
            cells = [cell if index in group.own else None for index, cell in enumerate(cells)]
            if not any(text_of(cell) in (entry.district, entry.label) for cell in cells if cell):
                continue
        written = [text_of(cell) for cell in cells if cell is not None] or [""]
        text = next((each for each in written if each != entry.district), entry.district)
        has_remark = any(is_words(cells[index]) for index in headed)
        reason = _reason(entries, at, "" if group.plan else entry.label, written[0], has_remark)
        if reason is _Reason.BLANK_PLAN:
            blank_plans[entry] = text
        elif reason is _Reason.FOOTNOTE:
            footnotes.append(Note(f"the footnote {shown(text)} was passed over"))
        yield PassedOver(entry.row, reason, reason not in (_Reason.FOOTNOTE, _Reason.NO_PLAN))
    yield from footnotes[:3]
    if not blank_plans:
        return

    first, text = next(iter(blank_plans.items()))
    place = group.place(first.row)
    seen = f"found {shown(text)} with no cost and no benefit{first_of(len(blank_plans))}"
    is_usual = _each_district_does_nothing(entries, set(blank_plans))
    remedies = [Remedy("--do-nothing", "if it stands for doing nothing")] if is_usual else []
    has_label = len(layout.groups) == 1 and first.label and not summaries_named(first.label)
    if options.do_nothing:
        yield Note(f"{place}: {seen}; --do-nothing stands in for that")
    elif has_label:
        yield refusal(
            place, f"{seen}, expected a number for each, or 0 for doing nothing", *remedies
        )
    else:
        remedy = "If it is a plan, write its figures, or 0 for doing nothing"
        yield doubt(place, f"{seen}. It was passed over. {remedy}", *remedies)


def _reason(
    entries: Sequence[Entry], at: int, label: str, first_text: str, has_remark: bool
) -> _Reason:
    entry = entries[at]
    above = entries[at - 1].district if at else ""
    below = entries[at + 1] if at + 1 < len(entries) else entry
    heads_rows = bool(entry.district) and below.has_figures and not below.district
    has_bounds = any(getattr(entry, role) is not None for role in CONSTANTS)
    is_a_district = first_text == above or (below is not entry and first_text == below.district)
    if _FOOTNOTE.match(first_text) and not (heads_rows or has_bounds or is_a_district):
        return _Reason.FOOTNOTE
    if label:
        return _Reason.BLANK_PLAN
    if not heads_rows and summaries_named(entry.district, above):
        return _Reason.NO_PLAN
    if has_remark:
        return _Reason.BLANK_PLAN
    if heads_rows:
        return _Reason.HEADING
    if has_bounds:
        return _Reason.BOUNDS
    return _Reason.BLANK_PLAN if entry.district else _Reason.NO_PLAN


def _each_district_does_nothing(entries: Sequence[Entry], blank_plans: set[Entry]) -> bool:
    """Otherwise --do-nothing would give some district a plan that the table does not have."""
    does_nothing: dict[str, bool] = {}
    name = ""
    for entry in entries:
        name = entry.district or name
        if entry in blank_plans or entry.has_figures:
            does_nothing[name] = does_nothing.get(name, False) or not (entry.cost or entry.benefit)
    return all(does_nothing.values())
