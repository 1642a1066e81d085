"""`sofa audit`. Every figure here is computed."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from sofa.harness.audit import Audit
from sofa.options import EXPLORER
from sofa.problem.exact import difference, plain
from sofa.reports.report import (
    Block,
    Bullets,
    Chart,
    Code,
    Detail,
    Heading,
    Link,
    PageBreak,
    Paragraph,
    Report,
    Table,
)
from sofa.reports.views import wording
from sofa.reports.views.audit_behaviour import (
    behaviour_blocks,
    behaviour_data,
    compiler_blocks,
    undefined_blocks,
)
from sofa.reports.views.audit_summary import findings_in_full, first_page, headlines, shorthand
from sofa.reports.views.causes import attempts_table, patch_blocks
from sofa.reports.views.claims import claim_blocks, claim_rows, claims_data
from sofa.reports.views.comparison import blame, comparison_data, evidence_blocks
from sofa.reports.views.drawing import charts
from sofa.reports.views.run import ending
from sofa.reports.views.solution import solution_data, stage_table
from sofa.reports.views.sweep import loss_chart, sweep_data, sweep_table
from sofa.reports.views.wording import figure, money
from sofa.solvers.certificate import CHECKER

DRAWN_STATES = 80  # more would not fit a page


def _wrong_turn(audit: Audit) -> Iterator[Block]:
    comparison = audit.comparison
    yield from (Heading("The 1981 run beside the optimum"), Paragraph(wording.TERMS))
    yield from evidence_blocks(comparison, "allocations")
    yield from attempts_table(comparison)
    yield Link(
        f"To step through this run, open {EXPLORER}, which --out writes beside this report.",
        EXPLORER,
    )
    held, earned = audit.traces or (None, None)
    if held and earned and held.cells and max(cell.state for cell in held.cells) <= DRAWN_STATES:
        pairs = zip(held.cells, earned.cells, strict=False)
        wrong = sum(ours.decision != right.decision for ours, right in pairs)
        caption = (
            f"Table D. Of its {len(held.cells)} cells, {wrong} hold another plan than the one that "
            "earned F. Both backtracks run from right to left."
        )
        yield Chart("decisions", caption, lambda: charts().decisions(held, earned))


def _faulty_lines(audit: Audit) -> Iterator[Block]:
    comparison, patched = audit.comparison, audit.patched
    if not comparison.causes:
        return
    yield Heading("The faulty line, and its patch")
    yield Paragraph(
        f"{' '.join(blame(comparison))} That is our name for it. The lines below are the listing "
        "as transcribed into Python, each ending in its FORTRAN label; 1400+6 is the sixth "
        "statement after label 1400. Lines marked - are taken out, and lines marked + put in."
    )
    yield from patch_blocks(comparison)
    if patched and patched.page:
        yield from (Paragraph("So patched, the transcription prints this:"), Code(patched.page))


def _methods(audit: Audit) -> Iterator[Block]:
    yield Heading("The optimum, by each method")
    yield Paragraph(
        "The report describes an integer program (ilp), a decision tree (enumerate) and a "
        "recursion. Our textbook method is that recursion, written to be read beside the listing, "
        "and dp is a faster form of it. Those two share no solving code."
    )
    rows = [
        [
            solution.method,
            shorthand(solution.allocation) if solution.allocation else solution.status,
            money(solution.total_cost),
            figure(solution.total_benefit),
        ]
        for solution in audit.solutions
    ]
    yield Table(["Method", "Allocation ($ million)", "Cost", "Benefit"], rows, "llrr")
    for solution in (each for each in audit.solutions if each.stages):
        yield Paragraph("The recursion's two tests remove these combinations at each stage:")
        yield stage_table(solution)
    counts, best = _enumerated(audit), audit.comparison.corrected.allocation
    if audit.rank and audit.published and best:
        yield Paragraph(
            f"Of {counts['allocations']:,} allocations, {counts['affordable']:,} are affordable. "
            f"The published one is number {audit.rank:,} among them, "
            f"{plain(difference(best.benefit, audit.published.benefit))} short of the best."
        )
    other = audit.optimum_of_tables and audit.optimum_of_tables.allocation
    if other and best:
        same = (other.plans, other.benefit) == (best.plans, best.benefit)
        result = "the same" if same else f"{shorthand(other)}, for {other.benefit}"
        yield Paragraph(f"With Tables I-V in place of the deck, the optimum is {result}.")
    yield Paragraph(
        "You need not trust these solvers. With --out, the audit also writes certificate.json and "
        "a short checker, which proves the optimum with nothing but Python:"
    )
    yield Code(f"python {CHECKER} certificate.json")


def _lesser_findings(audit: Audit) -> Iterator[Block]:
    if lesser := findings_in_full(audit)[1:]:
        yield from (Heading("The other findings"), Bullets(lesser))


def _enumerated(audit: Audit) -> dict[str, int]:
    return next(dict(each.statistics) for each in audit.solutions if each.method == "enumerate")


def _evidence(audit: Audit, command: str) -> Iterator[Block]:
    run, deck = audit.comparison.legacy, wording.embedded_deck(audit.comparison.problem)
    yield PageBreak()
    for section in (
        _wrong_turn,
        _faulty_lines,
        behaviour_blocks,
        _methods,
        _lesser_findings,
        claim_blocks,
    ):
        yield from section(audit)
    points = audit.sweep.points
    diverging = [point for point in points if point.kinds]
    undefined = sum(point.delivered is None for point in diverging)
    yield Heading("The same deck at other budgets")
    yield Paragraph(
        f"The 1981 program diverges at {len(diverging):,} of {len(points):,} budgets from "
        f"{money(points[0].budget)} to {money(points[-1].budget)}: "
        f"{wording.wrong_and_undefined(len(diverging) - undefined, undefined)}."
    )
    yield Paragraph(
        "An undefined run leaves the program's storage, so its page hangs on what lay beyond. "
        "The patch above does not mend every fault: by last-stage-reset, for one, the last "
        'district always gets its last plan, affordable or not. "sofa quirks" lists them.'
    )
    yield from (*loss_chart(audit.sweep), sweep_table(audit.sweep))
    yield from (*undefined_blocks(audit), *compiler_blocks(audit))
    yield from (Heading("Assumptions"), Bullets(audit.assumptions))
    yield Heading("The emulator's page")
    yield Code(run.page) if run.page else Paragraph(ending(run))
    yield Heading("The input")
    yield Paragraph(
        f"The deck has SHA-256 {audit.deck_sha256}. Card A has the number of districts, the budget "
        "and UNIT; a card B has a district's number of plans, its minimum and its maximum; a card "
        "C has a plan's number, cost and benefit."
    )
    yield from [Code(deck)] if deck else []
    yield wording.reproduction(f"{command} --out DIR", Paragraph(f"The seed is {audit.seed}."))


def _data(audit: Audit, finding: list[str]) -> dict[str, Any]:
    return {
        "summary": finding,
        "findings": list(map(asdict, audit.root_causes)),
        "claims": claims_data(audit),
        "assumptions": audit.assumptions,
        "published_rank": audit.rank,
        **_enumerated(audit),
        "redraws": audit.redraws,
        "redraws_that_moved": audit.redraws_that_moved,
        "ignores_benefits": audit.ignores_benefits,
        "seed": audit.seed,
        **behaviour_data(audit),
        "methods": list(map(solution_data, audit.solutions)),
        "comparison": comparison_data(audit.comparison),
        "sweep": sweep_data(audit.sweep),
        "input": {
            "sha256": audit.deck_sha256,
            "deck": wording.embedded_deck(audit.comparison.problem),
        },
    }


def audit_report(audit: Audit, command: str = "sofa audit", *, whole: bool = False) -> Report:
    """The terminal shows the first page alone, unless `whole`."""
    finding, evidence = list(headlines(audit)), list(_evidence(audit, command))
    blocks = [*first_page(audit), Detail(evidence)]
    title, data = "Audit of RAMS-SOFA-1 (1981)", _data(audit, finding)
    report = Report(title, finding, blocks, data, claim_rows(audit))
    return replace(report, blocks=list(report.shown(detail=True))) if whole else report
