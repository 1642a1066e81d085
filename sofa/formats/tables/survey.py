"""The survey: every guess about a table, in order, and the account that comes of it."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from sofa.formats.draft import Draft, Extent, listing, shown
from sofa.formats.findings import Doubt, Note, Refusal, columns_option, refusal
from sofa.formats.option_values import renamings, row_ranges
from sofa.formats.tables.account import Account, Finding, Role, Suspect
from sofa.formats.tables.budget import budget_out_of_scale
from sofa.formats.tables.build import build
from sofa.formats.tables.choices import Choices
from sofa.formats.tables.districts import (
    Gathered,
    PanelEntries,
    faults_in,
    first_given,
    gather,
    in_two_places,
)
from sofa.formats.tables.header import Header, NoHeader, find_header
from sofa.formats.tables.marks import flagged_plans
from sofa.formats.tables.names import missing_names, split_districts
from sofa.formats.tables.repeats import repeated_plans
from sofa.formats.tables.sheet import Sheet
from sofa.formats.tables.sheet_survey import SheetSurvey, bounds_lost_by_skipping, survey_sheet
from sofa.formats.tables.spans import columns_of, rows_of
from sofa.formats.tables.summary_rows import doubts_about
from sofa.formats.tables.unlabelled_sums import rows_that_add_up, summing_district
from sofa.options import ReadOptions
from sofa.problem.exact import plain


def read_table(sheet: Sheet, options: ReadOptions) -> Draft:
    header = find_header(sheet, options)
    if isinstance(header, NoHeader):
        raise header.refusal.error()
    return build(survey([header], options))


def survey(
    headers: Sequence[Header], options: ReadOptions, known: Iterable[Finding] = ()
) -> Account:
    """`headers` has one for each sheet to read. `known` is what was found in choosing those."""
    sheets = [survey_sheet(header, options) for header in headers]
    findings = [*(finding for sheet in sheets for finding in sheet.findings), *known]
    panels = [(each.panel, each.entries) for sheet in sheets for each in sheet.panels]
    districts = gather(panels, renamings(options.rename))
    findings += _options_that_match_nothing(sheets, districts, options)
    budget, unit = (first_given(panels, role) for role in (Role.STATE_BUDGET, Role.MONEY_UNIT))

    # Each step relies on the table's making sense so far, so a refusal ends the survey.
    if not _first_refusal(findings):
        findings += faults_in(panels, districts)
        findings += _on_unit(unit, sheets[0])
    if not _first_refusal(findings) and not options.as_written:
        findings += _on_districts(sheets, districts)
        findings += (doubt for sheet in sheets for doubt in bounds_lost_by_skipping(sheet))
    if not _first_refusal(findings):
        findings += _on_amounts(sheets, districts, budget, options)

    choices = Choices.of(options.columns)
    return Account(
        columns=tuple(column for sheet in sheets for column in columns_of(sheet, choices)),
        rows=tuple(span for sheet in sheets for span in rows_of(sheet)),
        districts=tuple(district.account() for district in districts),
        budget=budget,
        unit=None if unit is None else int(unit),
        extents=tuple(_extents(panels)),
        flagged=tuple(flagged_plans([panel for panel, _ in panels], districts)),
        notes=tuple(dict.fromkeys(each.text for each in findings if isinstance(each, Note))),
        doubts=tuple(dict.fromkeys(each for each in findings if isinstance(each, Doubt))),
        refusal=_first_refusal(findings),
    )


def _first_refusal(findings: Iterable[Finding]) -> Refusal | None:
    return next((finding for finding in findings if isinstance(finding, Refusal)), None)


def _on_districts(
    sheets: Sequence[SheetSurvey], districts: Sequence[Gathered]
) -> Iterator[Finding]:
    """Whether each district is one, and each of its rows a plan. --as-written says so."""
    yield from in_two_places(districts)
    yield from split_districts(districts)
    yield from summing_district(districts)
    for sheet in sheets:
        own = [district for district in districts if district.panel.sheet is sheet.header.sheet]
        suspects = [finding for finding in sheet.findings if isinstance(finding, Suspect)]
        for each in sheet.panels:
            suspects += rows_that_add_up([one for one in own if one.panel is each.panel])
        yield from doubts_about(sheet.header.sheet, suspects)
        yield from missing_names(own, {suspect.row for suspect in suspects})
        yield from repeated_plans(own, sheet.body, sheet.unused)


def _on_amounts(
    sheets: Sequence[SheetSurvey],
    districts: Sequence[Gathered],
    stated_budget: Decimal | None,
    options: ReadOptions,
) -> Iterator[Finding]:
    for what in (Role.COST, Role.BENEFIT):
        if not any(getattr(plan, what) for district in districts for plan in district.plans):
            yield Note(f"every {what} is 0; if they are formulas, recalculate and save the file")
    budget = stated_budget if options.budget is None else options.budget
    if budget is not None and not options.money_scale:
        yield from budget_out_of_scale(budget, districts, sheets[0].panels[0].scales[Role.COST])


def _on_unit(unit: Decimal | None, sheet: SheetSurvey) -> Iterator[Refusal]:
    if unit is not None and (unit < 1 or unit != int(unit)):
        yield refusal(
            sheet.panels[0].panel.place(sheet.header.row, Role.MONEY_UNIT),
            f"found a unit of {plain(unit)}, expected a whole number of dollars above 0",
            columns_option("money_unit=", "if that column is something else"),
        )


def _options_that_match_nothing(
    sheets: Sequence[SheetSurvey], districts: Sequence[Gathered], options: ReadOptions
) -> Iterator[Note]:
    """Not an error, since one command may read several files with the same options."""
    for name, rows in row_ranges(options.skip_rows or ""):
        own = [sheet for sheet in sheets if name in (None, sheet.header.sheet.name)]
        if not any(row in rows for s in own for row in (*s.skipped, *s.header.skipped_above)):
            yield Note(f"--skip-rows found nothing to leave out at row {rows[0]}")
    if names := renamings(options.rename):
        found = {district.name for district in districts}
        if unknown := [shown(new) for new in names.values() if new not in found]:
            yield Note(f"--rename gave no district the name {listing(unknown)}")


def _extents(panels: Sequence[PanelEntries]) -> Iterator[Extent]:
    for panel, entries in panels:
        last = next((entry.row for entry in reversed(entries) if entry.has_figures), None)
        if last:
            headings = {role.value: panel.heading(role) for role in panel.columns}
            yield Extent(panel.sheet.name or None, entries[0].row, last, headings)
