"""`sofa inspect`."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from heapq import nsmallest
from itertools import islice
from typing import Any, NamedTuple

from sofa.formats.origin import display_name
from sofa.formats.reading import Inspection
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.sheet import column_letters, spelt_range
from sofa.formats.spreadsheets.tables.survey import Account
from sofa.reports.report import Block, Bullets, Heading, Paragraph, Report, Table
from sofa.reports.views.table_listing import Column, RowSpan, columns_of, rows_of
from sofa.reports.views.wording import (
    NOTHING,
    counted,
    figure,
    money,
    origin_data,
    what_was_read,
)

FIRST_PLANS = 10
MOST_SPANS = 60  # as a table; JSON, YAML and CSV have them all


class _PlanRead(NamedTuple):
    row: int | None
    district: str
    label: str
    cost: Decimal | None
    benefit: Decimal | None
    minimum: Decimal | None
    maximum: Decimal | None


def inspection_report(inspection: Inspection) -> Report:
    origin, account = inspection.origin, inspection.account
    sheets, choices = account.sheets if account else (), Choices.of(origin.options.columns)
    columns = [column for sheet in sheets for column in columns_of(sheet, choices)]
    spans = [span for sheet in sheets for span in rows_of(sheet)]
    plans = _first_plans(inspection)
    blocks = [*_column_blocks(columns), *_row_blocks(spans), *_plan_blocks(plans)]
    if origin.notes:
        blocks += [Heading("Notes"), Bullets([f"{note}." for note in origin.notes])]
    data = {
        "columns": list(map(_column_data, columns)),
        "rows": list(map(_span_data, spans)),
        "doubts": [doubt.as_data() for doubt in origin.doubts],
        "refusal": account.refusal.as_data() if account and account.refusal else None,
        "first_plans": [plan._asdict() for plan in plans],
        "input": origin_data(origin),
    }
    rows: list[list[object]] = [["first", "last", "role", "reason", "sheet"]]
    rows += [list(_span_data(span).values()) for span in spans]
    doubts = [f"Doubt about {doubt}." for doubt in origin.doubts]
    title = f"How {display_name(origin.file)} is read"
    return Report(title, _finding(inspection), blocks, data, rows, doubts=doubts)


def _finding(inspection: Inspection) -> list[str]:
    origin, account = inspection.origin, inspection.account
    if account and account.refusal:
        return [f"The table in {display_name(origin.file)} is refused. This much was worked out."]
    finding = [what_was_read(origin)]
    if account is None:
        finding.append("It is not a table, so there are no columns or rows to account for.")
    elif not origin.doubts:
        finding.append("Nothing is in doubt.")
    budget = inspection.draft.budget
    if budget is not None:
        finding.append(f"The file gives a budget of {money(budget)}.")
    return finding


def _column_data(column: Column) -> dict[str, Any]:
    return {
        "heading": column.heading,
        "role": column.role,
        "scale": column.scale,
        "reason": column.reason,
        "position": column.index + 1,
        "sheet": column.sheet or None,
    }


def _span_data(span: RowSpan) -> dict[str, Any]:
    where = {"first": span.first, "last": span.last}
    return where | {"role": span.role, "reason": span.reason, "sheet": span.sheet or None}


def _on_sheet(sheet: str, place: str, all_sheets: set[str]) -> str:
    return f"{sheet}!{place}" if len(all_sheets) > 1 else place


def _column_blocks(columns: Sequence[Column]) -> Iterator[Block]:
    sheets = {column.sheet for column in columns}
    rows = []
    for column in columns:
        letters = f" ({column_letters(column.index)})" if column.sheet else ""
        place = _on_sheet(column.sheet, f"#{column.index + 1}{letters}", sheets)
        scale = NOTHING if column.scale is None else f"{column.scale:,f}"
        rows.append([place, column.heading, column.role or NOTHING, scale, f"It {column.reason}."])
    if rows:
        yield Heading("Columns")
        yield Table(["Column", "Heading", "Role", "Scale", "Why"], rows, "lllrl")


def _row_blocks(spans: Sequence[RowSpan]) -> Iterator[Block]:
    sheets = {span.sheet for span in spans}
    rows = []
    for span in spans[:MOST_SPANS]:
        is_one = span.first == span.last
        place = _on_sheet(span.sheet, spelt_range(span.first, span.last), sheets)
        rows.append([place, span.role, f"{'It' if is_one else 'Each'} {span.reason}."])
    if rows:
        yield Heading("Rows")
        yield Table(["Rows", "Role", "Why"], rows, "lll")
    if more := len(spans[MOST_SPANS:]):
        yield Paragraph(f"--format csv lists these and {counted(more, 'more run')} of rows.")


def _first_plans(inspection: Inspection) -> list[_PlanRead]:
    if inspection.account:
        return _first_rows(inspection.account)
    plans = (
        _PlanRead(
            None, each.name, plan.name or "", plan.cost, plan.benefit, each.minimum, each.maximum
        )
        for each in inspection.draft.districts
        for plan in each.plans
    )
    return list(islice(plans, FIRST_PLANS))


def _first_rows(account: Account) -> list[_PlanRead]:
    """Of the first sheet, in the order of the file."""
    plans = (
        _PlanRead(plan.row, each.name, plan.label, plan.cost, plan.benefit, *bounds)
        for each in account.districts
        if each.group.sheet is account.districts[0].group.sheet
        for bounds in [each.bounds]
        for plan in each.plans
    )
    return nsmallest(FIRST_PLANS, plans, key=lambda plan: plan.row or 0)


def _plan_blocks(plans: Sequence[_PlanRead]) -> Iterator[Block]:
    headers, align = ["Row", "District", "Plan", "Cost", "Benefit"], "rllrr"
    has_bounds = any(plan.minimum is not None or plan.maximum is not None for plan in plans)
    if has_bounds:
        headers, align = [*headers, "Minimum", "Maximum"], f"{align}rr"
    rows = []
    for plan in plans:
        row = [figure(plan.row), plan.district, plan.label, money(plan.cost), figure(plan.benefit)]
        rows.append(row + ([money(plan.minimum), money(plan.maximum)] if has_bounds else []))
    if rows:
        yield Heading("The first plans, as they were read")
        yield Table(headers, rows, align)
