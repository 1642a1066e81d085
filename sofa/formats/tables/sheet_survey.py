"""The survey of one sheet: what each of its columns and rows is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from sofa.formats.draft import shown
from sofa.formats.findings import Doubt, Note, Refusal, as_written, doubt, refusal
from sofa.formats.tables.account import (
    BOUNDS,
    Entry,
    Finding,
    PassedOver,
    Role,
    Suspect,
    with_figures,
)
from sofa.formats.tables.body import Body, read_body
from sofa.formats.tables.choices import Choices
from sofa.formats.tables.empty_rows import account_for_empty_rows
from sofa.formats.tables.entries import PanelReader
from sofa.formats.tables.header import Header, Skipped
from sofa.formats.tables.layout import Layout, Panel, lay_out
from sofa.formats.tables.marks import on_marks
from sofa.formats.tables.scales import scale_not_applied, scales_in_titles, scales_of
from sofa.formats.tables.sheet import text_of
from sofa.formats.tables.spills import find_spills
from sofa.formats.tables.summaries import (
    Summary,
    may_name_summary,
    summaries_mentioned,
    summaries_named,
)
from sofa.formats.tables.summary_rows import SummaryFinder, is_summary_of_panels
from sofa.formats.tables.units import is_only_a_scale
from sofa.options import ReadOptions

FEW_TEXTS = 1000  # a column of units has no more that are distinct


@dataclass(frozen=True)
class PanelSurvey:
    panel: Panel
    scales: dict[Role, Decimal]
    entries: Sequence[Entry]


@dataclass(frozen=True)
class SheetSurvey:
    header: Header
    body: Body
    skipped: set[int]
    unused: list[int]  # columns
    panels: list[PanelSurvey]  # without the rows that are passed over
    findings: list[Finding]
    empty: set[int] = field(default_factory=set)  # rows that have no figures in any panel


def survey_sheet(header: Header, options: ReadOptions) -> SheetSurvey:
    choices, body = Choices.of(options.columns), read_body(header)
    to_skip = Skipped(header.sheet, options)
    skipped = {row for row in body.rows if row in to_skip} if to_skip.ranges else set()
    layout = lay_out(header, body, choices)
    if isinstance(layout, Refusal):
        return SheetSurvey(header, body, skipped, [], [], [layout])

    findings = list(layout.findings)
    if not options.as_written:
        findings += find_spills(header, body, layout, skipped)
    panels = []
    for panel in layout.panels:
        scales, on_scales = scales_of(
            panel, header.row, set(choices.matches(panel.headings)), options
        )
        entries, on_entries = PanelReader(layout, panel, body, skipped, options).entries(scales)
        panels.append(PanelSurvey(panel, scales, entries))
        findings += [*on_scales, *on_entries]

    empty = set.intersection(*(_rows_without_figures(each.entries) for each in panels))
    if not options.money_scale and all(each.scales[Role.COST] == 1 for each in panels):
        findings += _scales_elsewhere(header, body, layout, skipped, empty)
    if len(empty) == len(panels[0].entries):
        seen = "found only the header, expected a row for each plan"
        findings.append(refusal(header.sheet.place(header.row, None), seen))
    if not any(isinstance(finding, Refusal) for finding in findings):
        if not options.as_written:
            panels, on_panels = _without_summary_panels(header, panels)
            findings += on_panels
        panels, on_rows = _with_only_plans(layout, body, panels, empty, options)
        findings += on_rows
    return SheetSurvey(header, body, skipped, layout.unused(), panels, findings, empty)


def _rows_without_figures(entries: Sequence[Entry]) -> set[int]:
    return {entry.row for entry in entries if entry.cost is None and entry.benefit is None}


def _scales_elsewhere(
    header: Header, body: Body, layout: Layout, skipped: set[int], empty: set[int]
) -> Iterator[Finding]:
    """A scale that is stated outside the cost's heading."""
    sheet = header.sheet
    lines = [*header.titles, *(line for line in header.lines if line[0] < header.row)]
    lines += [(row, [text_of(cell) for cell in body.cells_of(row)]) for row in sorted(empty)]
    titles = [(sheet.place(row, None), text) for row, texts in lines for text in texts if text]
    titles = [(place, text) for place, text in titles if text not in header.headings]
    yield from scales_in_titles([("the sheet's name", sheet.name), *titles])

    for index in layout.unused():
        column = body.columns[index]
        # As in a column of units. A word in a remark, such as "2 thousand feet", is nothing.
        for text in filter(is_only_a_scale, column.texts[:FEW_TEXTS]):
            row = body.rows[column.index(text)]
            if row not in empty and row not in skipped:
                yield scale_not_applied(sheet.place(row, index), text)
                return


def _without_summary_panels(
    header: Header, panels: list[PanelSurvey]
) -> tuple[list[PanelSurvey], list[Finding]]:
    """Columns headed Total follow the rule for rows: the wording and the figures must agree."""
    labelled = [
        each
        for each in panels
        if each.panel.own and summaries_named(each.panel.owner, as_district=not each.panel.plan)
    ]
    others = [each.entries for each in panels if not any(each is one for one in labelled)]
    kept, findings = list(panels), list[Finding]()
    for each in labelled:
        name = shown(each.panel.owner)
        if is_summary_of_panels(each.entries, others, each.panel, each.scales):
            kept = [one for one in kept if one is not each]
            findings.append(
                Note(f"the columns under {name} summarise the others, and were passed over")
            )
        elif each.panel.district or Summary.SUM in summaries_mentioned(each.panel.owner):
            seen = f"the columns under {name} were read, since they do not summarise the others"
            place = each.panel.place(header.row, Role.BENEFIT)
            leave_out = each.panel.leaving_out("if they are a summary all the same")
            findings.append(doubt(place, seen, leave_out, as_written("if that is right")))
    return kept, findings


def _with_only_plans(
    layout: Layout,
    body: Body,
    panels: list[PanelSurvey],
    empty: set[int],
    options: ReadOptions,
) -> tuple[list[PanelSurvey], list[Finding]]:
    """Takes out the rows that have no figures, and those that are summaries."""
    remarks = {} if options.as_written else _remarks_of_totals(body, layout)
    kept, findings = [], list[Finding]()
    for each in panels:
        panel, entries = each.panel, each.entries
        found: list[Finding] = []
        if empty or len(panels) > 1:
            found += account_for_empty_rows(layout, panel, entries, body, empty, options)
        entries = _without(entries, found)
        if not options.as_written:
            on_summaries = list(SummaryFinder(panel, entries, remarks, each.scales).findings())
            entries = _without(entries, on_summaries)
            found += on_summaries
        kept.append(replace(each, entries=entries))
        findings += [*found, *on_marks(panel, entries)]
    if len(panels) > 1:
        findings += _summaries_in_some_panels(panels, kept)
    return kept, findings


def _remarks_of_totals(body: Body, layout: Layout) -> dict[int, str]:
    """By row, the texts in unused columns that speak of a total."""
    remarks: dict[int, str] = {}
    for index in layout.unused():
        texts = body.columns[index].texts
        if may_name_summary(texts):
            totals = {text for text in texts if Summary.SUM in summaries_mentioned(text)}
            pairs = zip(body.rows, body.columns[index], strict=True)
            remarks |= {row: str(cell) for row, cell in pairs if cell in totals}
    return remarks


def _without(entries: Sequence[Entry], findings: list[Finding]) -> Sequence[Entry]:
    gone = {each.row for each in findings if isinstance(each, PassedOver) and not each.still_names}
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


def _summaries_in_some_panels(
    before: list[PanelSurvey], after: list[PanelSurvey]
) -> Iterator[Finding]:
    """A totals row that adds up under one district and not under another has gone stale."""
    dropped: set[int] = set()
    plans: set[int] = set()
    for old, new in zip(before, after, strict=True):
        own = {entry.row for entry in with_figures(new.entries)}
        if Role.DISTRICT not in new.panel.columns or new.panel.plan:  # else the rows are unrelated
            dropped |= {entry.row for entry in with_figures(old.entries)} - own
            plans |= own
    for row in sorted(dropped & plans):
        yield Suspect(row, "is a summary in some of its columns, but not in all")


def bounds_lost_by_skipping(survey: SheetSurvey) -> Iterator[Doubt]:
    """A district's bound may stand on its first row alone, and is then skipped with that row."""
    for each in survey.panels if survey.skipped else ():
        for role in (role for role in BOUNDS if role in each.panel.columns):
            index = each.panel.columns[role][0]
            for above, entry in zip([None, *each.entries], each.entries, strict=False):
                skipped = entry.row - 1
                if skipped not in survey.skipped or getattr(entry, role) is not None:
                    continue
                opens_district = entry.district and not (above and above.district == entry.district)
                if opens_district and survey.body.cells_of(skipped)[index] is not None:
                    seen = (
                        f"this row is skipped, so {shown(entry.district)} does not get its {role}"
                    )
                    yield doubt(
                        each.panel.place(skipped, role), seen, as_written("if that is right")
                    )
