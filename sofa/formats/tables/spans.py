"""Listing every column and every row of a surveyed sheet, with a role and a reason."""

from collections.abc import Iterator

from sofa.formats.draft import shown
from sofa.formats.tables.account import Column, PassedOver, Role, RowRole, RowSpan
from sofa.formats.tables.choices import Choices
from sofa.formats.tables.sheet_survey import SheetSurvey

_PLAN = RowRole.PLAN, "has a cost and a benefit"
_BLANK = RowRole.BLANK, "is empty"
_SKIPPED = RowRole.PASSED_OVER, "is left out by --skip-rows"
_NO_FIGURES = RowRole.PASSED_OVER, "gives no plan"


def columns_of(survey: SheetSurvey, choices: Choices) -> Iterator[Column]:
    header = survey.header
    named = choices.matches(header.headings)
    used = {}
    for each in reversed(survey.panels):
        for role, indices in each.panel.columns.items():
            for index in indices:
                is_named = role in named or (role is Role.BENEFIT and role in choices.given)
                reason = "is chosen by --columns" if is_named else "is known by its heading"
                if index in each.panel.own and each.panel.owner:
                    reason += f", and belongs to {shown(each.panel.owner)}"
                used[index] = role, each.scales.get(role), reason
    for index, heading in enumerate(header.headings):
        found = used.get(index, (None, None, "is not used"))
        yield Column(header.sheet.name, index, heading, *found)


def rows_of(survey: SheetSurvey) -> Iterator[RowSpan]:
    """Neighbouring rows with the same role and reason make one span."""
    sheet, roles = survey.header.sheet, _roles_by_row(survey)
    first, last, current = 1, 0, _BLANK
    for row in sorted(roles):
        if roles[row] != current or row > last + 1:
            if last >= first:
                yield RowSpan(sheet.name, first, last, *current)
            if row > last + 1:
                yield RowSpan(sheet.name, last + 1, row - 1, *_BLANK)
            first, current = row, roles[row]
        last = sheet.marks.last_lines.get(row, row)
    yield RowSpan(sheet.name, first, last, *current)
    if survey.body.last_row > last:
        yield RowSpan(sheet.name, last + 1, survey.body.last_row, *_BLANK)


def _roles_by_row(survey: SheetSurvey) -> dict[int, tuple[RowRole, str]]:
    """Of each row that has anything in it."""
    header = survey.header
    roles = dict.fromkeys(survey.body.rows, _NO_FIGURES)
    for finding in survey.findings:
        if isinstance(finding, PassedOver):
            roles[finding.row] = RowRole.PASSED_OVER, finding.reason
    for each in survey.panels:
        plans = [e.row for e in each.entries if e.cost is not None or e.benefit is not None]
        roles |= dict.fromkeys(plans, _PLAN)
    roles |= dict.fromkeys([*header.skipped_above, *survey.skipped], _SKIPPED)
    roles |= {row: (RowRole.PASSED_OVER, "stands above the header") for row, _ in header.titles}
    roles |= {row: (RowRole.HEADER, "has the headings") for row, _ in header.lines}
    roles |= dict.fromkeys(survey.body.repeated_headers, (RowRole.HEADER, "repeats the header"))
    return roles
