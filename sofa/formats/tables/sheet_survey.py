"""The survey of one sheet: what each of its columns and rows is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from sofa.formats.draft import shown
from sofa.formats.findings import Doubt, Note, Refusal, as_written, doubt, refusal
from sofa.formats.numerals import SCALE_WORDS
from sofa.formats.tables.account import (
    BOUNDS,
    FIGURES,
    Entry,
    Finding,
    PassedOver,
    Role,
    Suspect,
    with_figures,
)
from sofa.formats.tables.bad_cells import blank_figures, with_strays_named
from sofa.formats.tables.beside import on_what_is_beside
from sofa.formats.tables.body import Body, read_body
from sofa.formats.tables.bottom_edge import BottomEdge
from sofa.formats.tables.cells import is_number
from sofa.formats.tables.choices import Choices
from sofa.formats.tables.covers import Cover, figures_of
from sofa.formats.tables.empty_rows import account_for_empty_rows
from sofa.formats.tables.entries import PanelReader
from sofa.formats.tables.header import Header, Skipped
from sofa.formats.tables.layout import Layout, Panel, lay_out
from sofa.formats.tables.marks import on_marks
from sofa.formats.tables.number_formats import formats_in
from sofa.formats.tables.scales import ScaleReader, scale_not_applied, scales_in_titles
from sofa.formats.tables.sheet import text_of
from sofa.formats.tables.spills import find_spills
from sofa.formats.tables.summaries import (
    may_name_summary,
    says_total,
    summaries_mentioned,
    summaries_named,
)
from sofa.formats.tables.summary_rows import find_summaries
from sofa.formats.tables.units import is_only_a_scale, normalised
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

    titles = _titles(header, body, layout, skipped)
    panels, on_panels = _read_panels(header, body, layout, skipped, titles, options)
    fullest = _fullest_entries(panels)
    edge = BottomEdge(layout.panels[0], body, fullest)
    on_edges = edge.outside(as_written=options.as_written)
    if outside := {each.row for each in on_edges if isinstance(each, PassedOver)}:
        # Read it again, or a date in a sign-off would be a bad benefit, or set the decimal mark.
        body = body.without(outside)
        panels, on_panels = _read_panels(header, body, layout, skipped, titles, options)

    findings = list(layout.findings)
    if not options.as_written:
        findings += find_spills(header, body, layout, skipped)
    findings += [*on_panels, *on_edges, *on_what_is_beside(header, body, choices)]
    empty = set.intersection(*(_rows_without_figures(each.entries) for each in panels))
    if len(empty) == len(panels[0].entries):
        seen = "found only the header, expected a row for each plan"
        findings.append(refusal(header.sheet.place(header.row, None), seen))
    is_refused = any(isinstance(finding, Refusal) for finding in findings)
    if not is_refused:
        if not options.as_written:
            panels, on_totals = _without_summary_panels(header, panels)
            findings += on_totals
        panels, on_rows = _with_only_plans(layout, body, panels, empty, edge, options)
        findings += on_rows
    for each in panels:
        findings += blank_figures(each.panel, each.entries, has_summaries=is_refused)
    findings = with_strays_named(findings, header.sheet, fullest, edge.could_be_plan)
    return SheetSurvey(header, body, skipped, layout.unused(), panels, findings, empty)


def _fullest_entries(panels: Sequence[PanelSurvey]) -> Sequence[Entry]:
    """One for each row, which tells whether any panel has a plan there."""
    if len(panels) == 1:
        return panels[0].entries
    rows = zip(*(each.entries for each in panels), strict=True)
    fullest = (max(row, key=lambda e: (e.is_complete, bool(e.cost or e.benefit))) for row in rows)
    return [entry._replace(label="") if panels[0].panel.plan else entry for entry in fullest]


def _rows_without_figures(entries: Sequence[Entry]) -> set[int]:
    return {entry.row for entry in entries if entry.cost is None and entry.benefit is None}


def _read_panels(
    header: Header,
    body: Body,
    layout: Layout,
    skipped: set[int],
    titles: list[tuple[str, str]],
    options: ReadOptions,
) -> tuple[list[PanelSurvey], list[Finding]]:
    choices, place = Choices.of(options.columns), header.sheet.place(header.row, None)
    panels, findings = [], list[Finding]()
    is_cost_scaled = False
    for panel in layout.panels:
        reader = ScaleReader(panel, place, set(choices.matches(panel.headings)), options)
        scales, on_scales = reader.scales(body.columns, [text for _, text in titles])
        findings += on_scales
        entries = PanelReader(layout, panel, body, skipped, options, findings).entries(scales)
        panels.append(PanelSurvey(panel, scales, entries))
        has_format = any(formats_in(body.columns[panel.columns[Role.COST][0]]))
        is_cost_scaled |= reader.cost_has_a_scale() or has_format
    if not is_cost_scaled:
        findings += scales_in_titles(titles)
        findings += _scale_in_unused_column(header, body, layout)
    return panels, findings


def _titles(header: Header, body: Body, layout: Layout, skipped: set[int]) -> list[tuple[str, str]]:
    """The texts round the table, footnotes and the sheet's name among them, with their places."""
    sheet = header.sheet
    lines = [*header.titles, *(line for line in header.lines if line[0] < header.row)]
    benefits = [body.columns[panel.columns[Role.BENEFIT][0]] for panel in layout.panels]
    if all(type(None) in column.kinds for column in benefits):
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


def _scale_in_unused_column(header: Header, body: Body, layout: Layout) -> Iterator[Doubt]:
    """As in a column of units. A word in a remark, such as "2 thousand feet", is nothing."""
    for index in layout.unused():
        column = body.columns[index]
        is_for_units = normalised(header.headings[index]) in ("unit", "units", "scale")
        for text in column.texts[:FEW_TEXTS]:
            if is_only_a_scale(text) or (is_for_units and text.lower() in SCALE_WORDS):
                yield scale_not_applied(
                    header.sheet.place(body.rows[column.index(text)], index), text
                )
                return


def _is_summary_of(each: PanelSurvey, others: Sequence[Sequence[Entry]]) -> bool:
    panel = each.panel
    summaries = summaries_named(panel.owner, as_district=not panel.plan)
    own = {role for role in FIGURES if panel.columns[role][0] in panel.own}
    for entry, *beside in zip(each.entries, *others, strict=True):
        cover = Cover.of([other for other in beside if figures_of(other) == set(FIGURES)])
        fit = cover.figures_that_are(summaries, entry, each.scales, leniently=True)
        must_fit = own & figures_of(entry)
        if not must_fit.issubset(fit):
            return False
    return bool(others)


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
        if _is_summary_of(each, others):
            kept = [one for one in kept if one is not each]
            findings.append(
                Note(f"the columns under {name} summarise the others, and were passed over")
            )
        elif each.panel.district or says_total(each.panel.owner):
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
    edge: BottomEdge,
    options: ReadOptions,
) -> tuple[list[PanelSurvey], list[Finding]]:
    """Takes out the rows that have no figures, and those that are summaries."""
    remarks = _remarks_of_totals(body, layout)
    kept, findings = [], list[Finding]()
    for each in panels:
        panel, entries = each.panel, each.entries
        found: list[Finding] = []
        if empty or len(panels) > 1:
            found += account_for_empty_rows(
                layout, panel, entries, body, empty, edge.could_be_plan, options
            )
        entries = _without(entries, found)
        if not options.as_written:
            on_summaries = list(find_summaries(panel, entries, remarks, each.scales))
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
            totals = set(filter(says_total, texts))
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
    if not survey.skipped:
        return
    for each in survey.panels:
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
