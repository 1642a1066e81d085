"""The survey of one sheet: what each of its columns and rows is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from sofa.error_wording import shown
from sofa.formats.spreadsheets.findings import Note, Refusal, as_written, doubt, refusal
from sofa.formats.spreadsheets.tables.account import (
    FIGURES,
    Entry,
    Finding,
    PassedOver,
    PossibleSummary,
    Role,
    with_figures,
)
from sofa.formats.spreadsheets.tables.bad_cells import blank_figures
from sofa.formats.spreadsheets.tables.beside import on_what_is_beside
from sofa.formats.spreadsheets.tables.body import Body, read_body
from sofa.formats.spreadsheets.tables.bottom_edge import BottomEdge
from sofa.formats.spreadsheets.tables.cells import is_number
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.empty_rows import account_for_empty_rows
from sofa.formats.spreadsheets.tables.entries import GroupReader
from sofa.formats.spreadsheets.tables.header import Header, Skipped
from sofa.formats.spreadsheets.tables.layout import ColumnGroup, ColumnLayout, lay_out
from sofa.formats.spreadsheets.tables.marks import on_marks
from sofa.formats.spreadsheets.tables.number_formats import formats_in
from sofa.formats.spreadsheets.tables.plan_ranges import PlanRange, figures_of
from sofa.formats.spreadsheets.tables.scales import (
    ScaleReader,
    scale_in_unused_column,
    scales_in_titles,
)
from sofa.formats.spreadsheets.tables.sheet import text_of
from sofa.formats.spreadsheets.tables.spills import find_spills
from sofa.formats.spreadsheets.tables.summaries import (
    says_total,
    summaries_mentioned,
    summaries_named,
)
from sofa.formats.spreadsheets.tables.summary_rows import find_summaries
from sofa.options import ReadOptions


@dataclass(frozen=True)
class GroupSurvey:
    group: ColumnGroup
    scales: dict[Role, Decimal]
    entries: Sequence[Entry]


@dataclass(frozen=True)
class SheetSurvey:
    header: Header
    body: Body
    skipped: set[int]
    unused: list[int]  # columns
    groups: list[GroupSurvey]  # without the rows that are passed over
    findings: list[Finding]
    empty: set[int] = field(default_factory=set)  # rows that have no figures in any group


def survey_sheet(header: Header, options: ReadOptions) -> SheetSurvey:
    choices, body = Choices.of(options.columns), read_body(header)
    to_skip = Skipped(header.sheet, options)
    skipped = {row for row in body.rows if row in to_skip} if to_skip.ranges else set()
    layout = lay_out(header, body, choices)
    if isinstance(layout, Refusal):
        return SheetSurvey(header, body, skipped, [], [], [layout])

    titles = _titles(header, body, layout, skipped)
    groups, on_groups = _read_groups(header, body, layout, skipped, titles, options)
    edge = BottomEdge(layout.groups[0], body, _fullest_entries(groups))
    on_edges = edge.outside(as_written=options.as_written)
    if outside := {each.row for each in on_edges if isinstance(each, PassedOver)}:
        # Read it again, or a date in a sign-off would be a bad benefit, or set the decimal mark.
        body = body.without(outside)
        groups, on_groups = _read_groups(header, body, layout, skipped, titles, options)

    findings = list(layout.findings)
    if not options.as_written:
        findings += find_spills(header, body, layout, skipped)
    findings += [*on_groups, *on_edges, *on_what_is_beside(header, body, choices)]
    empty = set.intersection(*(_rows_without_figures(each.entries) for each in groups))
    if len(empty) == len(groups[0].entries):
        seen = "found only the header, expected a row for each plan"
        findings.append(refusal(header.sheet.place(header.row, None), seen))
    is_refused = any(isinstance(finding, Refusal) for finding in findings)
    if not is_refused:
        if not options.as_written:
            groups, on_totals = _without_summary_groups(header, groups)
            findings += on_totals
        groups, on_rows = _with_only_plans(layout, body, groups, empty, options)
        findings += on_rows
    for each in groups:
        findings += blank_figures(each.group, each.entries, has_summaries=is_refused)
    return SheetSurvey(header, body, skipped, layout.unused(), groups, findings, empty)


def _fullest_entries(groups: Sequence[GroupSurvey]) -> Sequence[Entry]:
    """One for each row, which tells whether any group has a plan there."""
    if len(groups) == 1:
        return groups[0].entries
    rows = zip(*(each.entries for each in groups), strict=True)
    fullest = (max(row, key=lambda e: (e.is_complete, bool(e.cost or e.benefit))) for row in rows)
    return [entry._replace(label="") if groups[0].group.plan else entry for entry in fullest]


def _rows_without_figures(entries: Sequence[Entry]) -> set[int]:
    return {entry.row for entry in entries if entry.cost is None and entry.benefit is None}


def _read_groups(
    header: Header,
    body: Body,
    layout: ColumnLayout,
    skipped: set[int],
    titles: list[tuple[str, str]],
    options: ReadOptions,
) -> tuple[list[GroupSurvey], list[Finding]]:
    choices, place = Choices.of(options.columns), header.sheet.place(header.row, None)
    groups, findings = [], list[Finding]()
    is_cost_scaled = False
    for group in layout.groups:
        reader = ScaleReader(group, place, set(choices.matches(group.headings)), options)
        scales, on_scales = reader.scales(body.columns, [text for _, text in titles])
        findings += on_scales
        entries = GroupReader(layout, group, body, skipped, options, findings).entries(scales)
        groups.append(GroupSurvey(group, scales, entries))
        has_format = any(formats_in(body.columns[group.columns[Role.COST][0]]))
        is_cost_scaled |= reader.cost_has_a_scale() or has_format
    if not is_cost_scaled:
        findings += scales_in_titles(titles)
        findings += scale_in_unused_column(header, body, layout)
    return groups, findings


def _titles(
    header: Header, body: Body, layout: ColumnLayout, skipped: set[int]
) -> list[tuple[str, str]]:
    """The texts round the table, footnotes and the sheet's name among them, with their places."""
    sheet = header.sheet
    lines = [*header.titles, *(line for line in header.lines if line[0] < header.row)]
    benefits = [body.columns[group.columns[Role.BENEFIT][0]] for group in layout.groups]
    if all(None in column for column in benefits):
        for row, *cells in zip(body.rows, *benefits, strict=True):
            if row not in skipped and all(cell is None for cell in cells):
                lines.append((row, [text_of(cell) for cell in body.cells_of(row)]))
    lines += [(row, list(map(text_of, cells.values()))) for row, cells in body.beside.items()]
    titles = []
    for row, texts in lines:
        # Outside the table, the scale in `Budget ($M), 52` is that number's own.
        if row < header.row or not any(is_number(text) for text in texts if text):
            wanted = (text for text in texts if text and text not in header.headings)
            titles += [(sheet.place(row, None), text) for text in wanted]
    return [("the sheet's name", sheet.name), *titles]


def _is_summary_of(each: GroupSurvey, others: Sequence[Sequence[Entry]]) -> bool:
    group = each.group
    summaries = summaries_named(group.owner, as_district=not group.plan)
    own = {role for role in FIGURES if group.columns[role][0] in group.own}
    for entry, *beside in zip(each.entries, *others, strict=True):
        plan_range = PlanRange.of([other for other in beside if figures_of(other) == set(FIGURES)])
        fit = plan_range.figures_that_are(summaries, entry, each.scales, leniently=True)
        must_fit = own & figures_of(entry)
        if not must_fit.issubset(fit):
            return False
    return bool(others)


def _without_summary_groups(
    header: Header, groups: list[GroupSurvey]
) -> tuple[list[GroupSurvey], list[Finding]]:
    """Columns headed Total follow the rule for rows: the wording and the figures must agree."""
    labelled = [
        each
        for each in groups
        if each.group.own and summaries_named(each.group.owner, as_district=not each.group.plan)
    ]
    others = [each.entries for each in groups if not any(each is one for one in labelled)]
    kept, findings = list(groups), list[Finding]()
    for each in labelled:
        name = shown(each.group.owner)
        if _is_summary_of(each, others):
            kept = [one for one in kept if one is not each]
            findings.append(
                Note(f"the columns under {name} summarise the others, and were passed over")
            )
        elif each.group.district or says_total(each.group.owner):
            seen = f"the columns under {name} were read, since they do not summarise the others"
            place = each.group.place(header.row, Role.BENEFIT)
            leave_out = each.group.leaving_out("if they are a summary all the same")
            findings.append(doubt(place, seen, leave_out, as_written("if that is right")))
    return kept, findings


def _with_only_plans(
    layout: ColumnLayout,
    body: Body,
    groups: list[GroupSurvey],
    empty: set[int],
    options: ReadOptions,
) -> tuple[list[GroupSurvey], list[Finding]]:
    """Takes out the rows that have no figures, and those that are summaries."""
    remarks = _remarks_of_totals(body, layout)
    kept, findings = [], list[Finding]()
    for each in groups:
        group, entries = each.group, each.entries
        found: list[Finding] = []
        if empty or len(groups) > 1:
            found += account_for_empty_rows(layout, group, entries, body, empty, options)
        entries = _without(entries, found)
        if not options.as_written:
            on_summaries = list(find_summaries(group, entries, remarks, each.scales))
            entries = _without(entries, on_summaries)
            found += on_summaries
        kept.append(replace(each, entries=entries))
        findings += [*found, *on_marks(group, entries)]
    if len(groups) > 1:
        findings += _summaries_in_some_groups(groups, kept)
    return kept, findings


def _remarks_of_totals(body: Body, layout: ColumnLayout) -> dict[int, str]:
    """By row, the texts in unused columns that speak of a total."""
    remarks: dict[int, str] = {}
    for index in layout.unused():
        if totals := set(filter(says_total, body.columns[index].texts)):
            pairs = zip(body.rows, body.columns[index], strict=True)
            remarks |= {row: str(cell) for row, cell in pairs if cell in totals}
    return remarks


def _without(entries: Sequence[Entry], findings: list[Finding]) -> Sequence[Entry]:
    gone = {
        each.row
        for each in findings
        if isinstance(each, PassedOver) and not each.keeps_district_and_bounds
    }
    if not gone:
        return entries
    kept: list[Entry] = []
    name = ""  # on a subtotal above its district's plans, which may be all that names them
    for entry in entries:
        if entry.row in gone:
            is_a_name = entry.has_figures and not summaries_mentioned(entry.district)
            name = entry.district if is_a_name and entry.district else name
        else:
            kept.append(entry._replace(district=name) if name and not entry.district else entry)
            name = ""
    return kept


def _summaries_in_some_groups(
    before: list[GroupSurvey], after: list[GroupSurvey]
) -> Iterator[Finding]:
    """A totals row that adds up under one district and not under another has gone stale."""
    dropped: set[int] = set()
    plans: set[int] = set()
    for old, new in zip(before, after, strict=True):
        own = {entry.row for entry in with_figures(new.entries)}
        if Role.DISTRICT not in new.group.columns or new.group.plan:  # else the rows are unrelated
            dropped |= {entry.row for entry in with_figures(old.entries)} - own
            plans |= own
    for row in sorted(dropped & plans):
        yield PossibleSummary(row, "is a summary in some of its columns, but not in all")
