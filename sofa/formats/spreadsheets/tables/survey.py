"""The survey: every guess about a table, in order, and the account that comes of it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.draft import Draft, Extent
from sofa.formats.option_values import renamings, row_ranges
from sofa.formats.spreadsheets.findings import Note, Refusal, as_written, doubt, first_of
from sofa.formats.spreadsheets.tables.account import (
    BOUNDS,
    MONEY,
    Finding,
    PassedOver,
    PossibleSummary,
    Role,
)
from sofa.formats.spreadsheets.tables.bad_cells import first_refusal
from sofa.formats.spreadsheets.tables.budget import budget_out_of_scale
from sofa.formats.spreadsheets.tables.currencies import currencies_of, currency_in
from sofa.formats.spreadsheets.tables.districts import (
    Gathered,
    GroupEntries,
    faults_in,
    first_given,
    gather,
    in_two_places,
)
from sofa.formats.spreadsheets.tables.entries import JOINER
from sofa.formats.spreadsheets.tables.header import Header, NoHeader, find_header
from sofa.formats.spreadsheets.tables.marks import flagged_plans
from sofa.formats.spreadsheets.tables.merged_districts import list_of_projects, repeated_plans
from sofa.formats.spreadsheets.tables.names import missing_names, split_districts
from sofa.formats.spreadsheets.tables.sheet import Sheet, text_of
from sofa.formats.spreadsheets.tables.sheet_survey import SheetSurvey, survey_sheet
from sofa.formats.spreadsheets.tables.unlabelled_sums import (
    compact_pivot_table,
    rows_that_add_up,
    summing_district,
)
from sofa.options import ReadOptions


@dataclass(frozen=True)
class Account:
    """With a refusal, it holds what was known by then, and no problem can be made of it."""

    sheets: Sequence[SheetSurvey]
    districts: Sequence[Gathered]
    notes: list[str]
    doubts: list[Doubt]
    refusal: Refusal | None

    def draft(self) -> Draft:
        if self.refusal:
            raise self.refusal.error()
        groups = _groups_of(self.sheets)
        unit = first_given(groups, Role.MONEY_UNIT)
        return Draft(
            districts=[each.as_district() for each in self.districts],
            budget=first_given(groups, Role.STATE_BUDGET),
            unit=None if unit is None else int(unit),
            notes=list(self.notes),
            from_table=True,
            extents=list(_extents(groups)),
            flagged=list(flagged_plans([group for group, _ in groups], self.districts)),
            doubts=list(self.doubts),
            currencies=_currencies(self.sheets),
        )


def read_table(sheet: Sheet, options: ReadOptions) -> Draft:
    header = find_header(sheet, options)
    if isinstance(header, NoHeader):
        raise header.refusal.error()
    return survey([header], options).draft()


def survey(
    headers: Sequence[Header], options: ReadOptions, known: Iterable[Finding] = ()
) -> Account:
    """`headers` has one for each sheet to read. `known` is what was found in choosing those."""
    sheets = [survey_sheet(header, options) for header in headers]
    findings = [*(finding for sheet in sheets for finding in sheet.findings), *known]
    groups = _groups_of(sheets)
    districts = gather(groups, renamings(options.rename))
    findings += _options_that_match_nothing(sheets, districts, options)

    # Each check relies on the table's making sense so far, so a refusal ends the survey.
    if not first_refusal(findings):
        findings += faults_in(groups, districts)
    if not first_refusal(findings) and not options.as_written:
        findings += _on_districts(sheets, districts)
    if not first_refusal(findings):
        findings[:0] = _on_amounts(sheets, districts, options)  # it outweighs a hint in a title

    findings = _with_summaries_kept_out(findings, sheets)
    notes = dict.fromkeys(each.text for each in findings if isinstance(each, Note))
    doubts = dict.fromkeys(each for each in findings if isinstance(each, Doubt))
    return Account(sheets, districts, list(notes), list(doubts), first_refusal(findings))


def _groups_of(sheets: Sequence[SheetSurvey]) -> list[GroupEntries]:
    return [(each.group, each.entries) for sheet in sheets for each in sheet.groups]


def _on_districts(
    sheets: Sequence[SheetSurvey], districts: Sequence[Gathered]
) -> Iterator[Finding]:
    """Look for split or merged districts, and for likely summaries. --as-written skips this."""
    yield from in_two_places(districts)
    yield from split_districts(districts)
    yield from summing_district(districts)
    for sheet in sheets:
        own = [district for district in districts if district.group.sheet is sheet.header.sheet]
        candidates = [finding for finding in sheet.findings if isinstance(finding, PossibleSummary)]
        for each in sheet.groups:
            candidates += rows_that_add_up([one for one in own if one.group is each.group])
            yield from compact_pivot_table(each.group, each.entries)
        yield from _doubts_about(sheet.header.sheet, candidates)
        yield from missing_names(own, {candidate.row for candidate in candidates})
        yield from repeated_plans(own, sheet.body, sheet.unused)
        yield from list_of_projects(own, sheet.body, sheet.unused)
        yield from _bounds_lost_by_skipping(sheet, own) if sheet.skipped else ()


def _bounds_lost_by_skipping(sheet: SheetSurvey, districts: Sequence[Gathered]) -> Iterator[Doubt]:
    """A district's bound may stand on its first row alone, and is then skipped with that row."""
    for district in districts:
        columns, above = district.group.columns, district.parts[0][1][0].row - 1
        for role, bound in zip(BOUNDS, district.bounds, strict=True):
            is_missing = bound is None and role in columns and above in sheet.skipped
            if is_missing and sheet.body.cells_of(above)[columns[role][0]] is not None:
                seen = f"this row is skipped, so {shown(district.name)} does not get its {role}"
                yield doubt(district.group.place(above, role), seen, as_written("if that is right"))


def _doubts_about(sheet: Sheet, candidates: Iterable[PossibleSummary]) -> Iterator[Doubt]:
    """One doubt for all the rows that are doubtful for one reason. A row keeps its first reason."""
    by_row: dict[int, PossibleSummary] = {}
    for candidate in candidates:
        by_row.setdefault(candidate.row, candidate)
    by_reason: dict[str, list[PossibleSummary]] = {}
    for row in sorted(by_row):
        by_reason.setdefault(by_row[row].reason, []).append(by_row[row])
    for reason, alike in by_reason.items():
        subject = shown(alike[0].label) if alike[0].label else "this row"
        yield doubt(
            sheet.place(alike[0].row, None),
            f"{subject} {reason}{first_of(len(alike))}. It was read as a plan",
            sheet.skipping([candidate.row for candidate in alike], "if it is a summary"),
            as_written("if it is a plan"),
        )


def _with_summaries_kept_out(
    findings: list[Finding], sheets: Sequence[SheetSurvey]
) -> list[Finding]:
    """Add --skip-rows to any advice to give --as-written, which would fund the summary rows."""
    safe = "--as-written"
    for sheet in sheets:
        passed = (each for each in sheet.findings if isinstance(each, PassedOver))
        if rows := {each.row for each in passed if each.has_figures}:
            safe += f" {sheet.header.sheet.skipping(rows, '').option}"

    def made_safe(question: Doubt | Refusal) -> Doubt | Refusal:
        remedies = (
            Remedy(safe, remedy.when) if remedy == as_written(remedy.when) else remedy
            for remedy in question.remedies
        )
        return replace(question, remedies=tuple(remedies))

    return [made_safe(each) if isinstance(each, Doubt | Refusal) else each for each in findings]


def _on_amounts(
    sheets: Sequence[SheetSurvey], districts: Sequence[Gathered], options: ReadOptions
) -> Iterator[Finding]:
    for what in (Role.COST, Role.BENEFIT):
        if not any(getattr(plan, what) for district in districts for plan in district.plans):
            yield Note(f"every {what} is 0; if they are formulas, recalculate and save the file")
    costs = [plan.cost for district in districts for plan in district.plans if plan.cost]
    if costs and max(costs) < 0 and not options.as_written:
        seen = (
            "every cost is negative or 0, so each plan was read as bringing money in. If they are "
            "amounts to be spent, take off their minus signs"
        )
        place = districts[0].group.place(districts[0].plans[0].row, Role.COST)
        yield doubt(place, seen, as_written("if they do bring money in"))
    stated_budget = first_given(_groups_of(sheets), Role.STATE_BUDGET)
    budget = stated_budget if options.budget is None else options.budget
    if budget is not None and not options.money_scale:
        yield from budget_out_of_scale(budget, districts, sheets[0].groups[0].scales[Role.COST])


def _options_that_match_nothing(
    sheets: Sequence[SheetSurvey], districts: Sequence[Gathered], options: ReadOptions
) -> Iterator[Note]:
    """Not an error, since one command may read several files with the same options."""
    for name, rows in row_ranges(options.skip_rows or ""):
        own = [sheet for sheet in sheets if name in (None, sheet.header.sheet.name)]
        if not any(row in rows for s in own for row in (*s.skipped, *s.header.skipped_above)):
            yield Note(f"--skip-rows found nothing to leave out at row {rows[0]}")
    names = {district.name for district in districts}
    for old, new in renamings(options.rename).items():
        owners = (each.group.district for sheet in sheets for each in sheet.groups)
        cells = (column for sheet in sheets for column in sheet.body.columns)
        is_there = old in owners or any(old.split(JOINER)[0] in map(text_of, c) for c in cells)
        if not is_there or new not in names:
            yield Note(f"--rename found no district called {shown(old)}")


def _extents(groups: Sequence[GroupEntries]) -> Iterator[Extent]:
    for group, entries in groups:
        last = next((entry.row for entry in reversed(entries) if entry.has_figures), None)
        if last:
            headings = {role.value: group.heading(role) for role in group.columns}
            yield Extent(group.sheet.name or None, entries[0].row, last, headings)


def _currencies(sheets: Sequence[SheetSurvey]) -> tuple[str, ...]:
    found: set[str] = set()
    for sheet in sheets:
        for column in sheet.unused:
            if "".join(sheet.header.headings[column : column + 1]).casefold() in (
                "currency",
                "ccy",
            ):
                found.update(filter(None, map(currency_in, sheet.body.columns[column].texts)))
        for group in (each.group for each in sheet.groups):
            for role in group.columns.keys() & MONEY:
                cells = sheet.body.columns[group.columns[role][0]]
                found |= currencies_of(group.heading(role), cells)
    return tuple(sorted(found))
