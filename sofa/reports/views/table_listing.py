"""Listing every column and every row of a surveyed sheet, with a role and a reason."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from itertools import filterfalse

from sofa.error_wording import shown
from sofa.formats.spreadsheets.tables.account import PassedOver, Role, with_figures
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.sheet import ranges_of, text_of
from sofa.formats.spreadsheets.tables.sheet_survey import SheetSurvey


class RowRole(StrEnum):
    HEADER = "header"
    PLAN = "plan"
    PASSED_OVER = "passed-over"
    BLANK = "blank"


@dataclass(frozen=True)
class Column:
    sheet: str
    index: int  # from 0
    heading: str
    role: Role | None  # None if it is not used
    scale: Decimal | None  # what its numbers are multiplied by; None if it is not read as numbers
    reason: str


@dataclass(frozen=True)
class RowSpan:
    """Neighbouring rows that are alike. Both ends are included."""

    sheet: str
    first: int
    last: int
    role: RowRole
    reason: str


_PLAN = RowRole.PLAN, "has a cost and a benefit"
_BLANK = RowRole.BLANK, "is empty"
_SKIPPED = RowRole.PASSED_OVER, "is left out by --skip-rows"
_ONLY_BESIDE = RowRole.PASSED_OVER, "has something only beside the table"
_NO_FIGURES = RowRole.PASSED_OVER, "gives no plan"


def columns_of(survey: SheetSurvey, choices: Choices) -> Iterator[Column]:
    header = survey.header
    named = choices.matches(header.headings)
    used = {}
    for each in reversed(survey.groups):
        for role, indices in each.group.columns.items():
            for index in indices:
                is_named = role in named or (role is Role.BENEFIT and role in choices.given)
                reason = "is chosen by --columns" if is_named else "is known by its heading"
                if index in each.group.own and each.group.owner:
                    reason += f", and belongs to {shown(each.group.owner)}"
                used[index] = role, each.scales.get(role), reason
    beside = {index for cells in survey.body.beside.values() for index in cells}
    for index in sorted({*range(len(header.headings)), *beside}):
        if index in beside:
            heading = text_of(survey.body.beside.get(header.row, {}).get(index))
            yield Column(header.sheet.name, index, heading, None, None, "stands beside the table")
        else:
            found = used.get(index, (None, None, "is not used"))
            yield Column(header.sheet.name, index, header.headings[index], *found)


def rows_of(survey: SheetSurvey) -> list[RowSpan]:
    """Neighbouring rows with the same role and reason make one span."""
    sheet = survey.header.sheet
    spans: list[RowSpan] = []
    for first, last, role, reason in _with_blanks(survey):
        if spans and (spans[-1].role, spans[-1].reason) == (role, reason):
            first = spans.pop().first
        spans.append(RowSpan(sheet.name, first, last, role, reason))
    return spans


def _with_blanks(survey: SheetSurvey) -> Iterator[tuple[int, int, RowRole, str]]:
    last_lines, end = survey.header.sheet.marks.last_lines, 0
    by_role = _rows_by_role(survey).items()
    spans = [(each[0], each[-1], *what) for what, rows in by_role for each in ranges_of(rows)]
    for first, last, role, reason in sorted(spans):
        if first > end + 1:
            yield end + 1, first - 1, *_BLANK
        end = last_lines.get(last, last)
        yield first, end, role, reason
    if survey.body.last_row > end:
        yield end + 1, survey.body.last_row, *_BLANK


def _rows_by_role(survey: SheetSurvey) -> dict[tuple[RowRole, str], list[int]]:
    """Each row that has anything in it, under its role and reason."""
    header = survey.header
    reasons = {each.row: each.reason for each in survey.findings if isinstance(each, PassedOver)}
    unread = survey.empty if survey.groups else survey.body.rows
    others = dict.fromkeys(survey.body.beside.keys() - survey.body.rows, _ONLY_BESIDE)
    others |= dict.fromkeys(unread, _NO_FIGURES)
    if len(survey.groups) > 1 and reasons:  # a row that one group passes over may be another's plan
        plans = {entry.row for each in survey.groups for entry in with_figures(each.entries)}
        reasons = {row: reason for row, reason in reasons.items() if row not in plans}
    others |= {row: (RowRole.PASSED_OVER, str(reason)) for row, reason in reasons.items()}
    others |= dict.fromkeys([*header.skipped_above, *survey.skipped], _SKIPPED)
    others |= {row: (RowRole.PASSED_OVER, "stands above the header") for row, _ in header.titles}
    others |= {row: (RowRole.HEADER, "has the headings") for row, _ in header.lines}
    others |= dict.fromkeys(survey.body.repeated_headers, (RowRole.HEADER, "repeats the header"))
    by_role = {_PLAN: list(filterfalse(others.__contains__, survey.body.rows))}
    for row, what in others.items():
        by_role.setdefault(what, []).append(row)
    return by_role
