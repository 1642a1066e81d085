"""`sofa audit`. Every figure here is computed."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from sofa.comparison.kinds import kinds_of
from sofa.harness.audit import Audit
from sofa.options import EXPLORER
from sofa.reports.report import (
    Block,
    Brief,
    Bullets,
    Chart,
    Code,
    Contents,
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
from sofa.reports.views.audit_evidence import (
    evidence_data,
    misreading_blocks,
    one_digit_blocks,
    quirk_blocks,
    witness_blocks,
)
from sofa.reports.views.audit_summary import first_page, first_screen, headlines, shorthand
from sofa.reports.views.causes import attempts_table, patch_blocks
from sofa.reports.views.claims import claim_blocks, claim_rows, claims_data, finding_blocks
from sofa.reports.views.comparison import blame, comparison_data, evidence_blocks
from sofa.reports.views.drawing import charts
from sofa.reports.views.run import ending
from sofa.reports.views.solution import solution_data, stage_table
from sofa.reports.views.sweep import loss_chart, sweep_data, sweep_finding, sweep_table
from sofa.reports.views.wording import figure, money
from sofa.solvers.certificate import CHECKER

TITLE = "Audit of RAMS-SOFA-1 (1981)"
DRAWN_STATES = 80  # more would not fit a page


def _wrong_turn(audit: Audit) -> Iterator[Block]:
    comparison = audit.comparison
    yield from (Heading("Appendix: the run beside the optimum"), Paragraph(wording.TERMS))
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
    yield Heading("Appendix: the whole patch")
    yield Paragraph(
        f"{' '.join(blame(comparison))} Lines marked - are taken out of the transcription, and "
        "lines marked + are put in."
    )
    yield from patch_blocks(comparison)
    if patched and not kinds_of(patched, comparison.corrected):
        yield Paragraph("We ran the transcription with this patch, and it prints the optimum.")


def _methods(audit: Audit) -> Iterator[Block]:
    yield Heading("Appendix: the optimum, by each method")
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
    if audit.rank:
        yield Paragraph(
            f"Of {counts['allocations']:,} allocations, {counts['affordable']:,} are affordable. "
            f"The published one is number {audit.rank:,} among them, counting from the best."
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


def _enumerated(audit: Audit) -> dict[str, int]:
    return next(dict(each.statistics) for each in audit.solutions if each.method == "enumerate")


def _other_budgets(audit: Audit) -> Iterator[Block]:
    yield Heading("The same deck at other budgets")
    said = sweep_finding(audit.sweep)
    is_explained = not audit.sweep.counts["undefined"] or audit.turns  # the rule's section does it
    yield Paragraph(said if is_explained else f"{said} {wording.UNDEFINED}")
    yield from (*loss_chart(audit.sweep), *undefined_blocks(audit))


def _assumptions(audit: Audit) -> Iterator[Block]:
    yield from (Heading("Assumptions"), Bullets(audit.assumptions))


def _each_budget(audit: Audit) -> Iterator[Block]:
    yield from (Heading("Appendix: each budget"), sweep_table(audit.sweep).without_empty_columns())


_SECTIONS = (
    one_digit_blocks,
    misreading_blocks,
    witness_blocks,
    behaviour_blocks,
    _other_budgets,
    finding_blocks,
    _assumptions,
    claim_blocks,
    quirk_blocks,
    _wrong_turn,
    _faulty_lines,
    _methods,
    _each_budget,
    compiler_blocks,
)


def _evidence(audit: Audit, command: str) -> Iterator[Block]:
    run, deck = audit.comparison.legacy, wording.embedded_deck(audit.comparison.problem)
    yield from (PageBreak(), Contents())
    for section in _SECTIONS:
        yield from section(audit)
    yield Heading("Appendix: the page that the transcription prints")
    yield Code(run.page) if run.page else Paragraph(ending(run))
    yield Heading("Appendix: the deck")
    yield Paragraph(f"The deck has SHA-256 {audit.deck_sha256}. {wording.CARDS}")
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
        **evidence_data(audit),
        "methods": list(map(solution_data, audit.solutions)),
        "comparison": comparison_data(audit.comparison),
        "sweep": sweep_data(audit.sweep),
        "input": {
            "sha256": audit.deck_sha256,
            "deck": wording.embedded_deck(audit.comparison.problem),
        },
    }


def first_screen_report(audit: Audit) -> Report:
    """For the terminal alone. It spares the seconds that the other evidence takes to compute."""
    return Report(TITLE, headlines(audit), list(first_screen(audit)), {}, [])


def audit_report(audit: Audit, command: str = "sofa audit", *, whole: bool = False) -> Report:
    """The terminal shows the first screen alone, unless `whole`."""
    finding, in_full = headlines(audit), [*first_page(audit), *_evidence(audit, command)]
    blocks: list[Block] = [Brief(list(first_screen(audit))), Detail(in_full)]
    data, rows = _data(audit, finding), claim_rows(audit)
    report = Report(TITLE, finding, blocks, data, rows, inputs=audit.paths)
    return replace(report, blocks=list(report.shown(detail=True))) if whole else report
