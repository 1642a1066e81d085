"""`sofa compare --printout`."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from sofa.comparison.kinds import HALF_A_DIGIT
from sofa.formats.origin import display_name
from sofa.harness.pages.judge import differing_figures
from sofa.harness.pages.page import COLUMNS, Figures
from sofa.harness.pages.printout import PageLine, PrintoutCheck
from sofa.problem.exact import dollars
from sofa.reports.report import Block, Marked, Paragraph, Table
from sofa.reports.views.wording import NOTHING, counted, figure, listed, tie_rule

NO_PROOF = "A match does not prove which program printed a page."


def printout_finding(check: PrintoutCheck) -> str:
    subject = f"The page in {display_name(check.file)}"
    if check.rightly_refused:
        return f"{subject} has no table, which is right: no allocation is feasible."
    optimal = "shows an optimal allocation" if check.is_optimal else "does not show the optimum"
    if not check.has_table:
        optimal = "has no readable table"
    if check.excuse and not check.matches_emulator:
        return f"{subject} {optimal}. It cannot fail against the 1981 run, which {check.excuse}."
    if not check.has_table:
        return f"{subject} {optimal}, where the 1981 program prints one."
    wrong = sum(not line.matches_emulator for line in check.lines)
    rounded = sum(not line.same_as_emulator for line in check.lines)
    faithful = "matches the emulator"
    if wrong:
        faithful = f"differs from the emulator on {counted(wrong, 'line')}"
    elif rounded:
        faithful += f" but for rounding on {counted(rounded, 'line')}"
    return f"{subject} {faithful}, and {optimal}."


def printout_findings(check: PrintoutCheck) -> list[str]:
    """What the page matches, and then what its allocation is worth."""
    said = [printout_finding(check)]
    if check.has_table:
        said += filter(None, [_repairs_sentence(check), _worth_sentence(check)])
    return said


def _repairs_sentence(check: PrintoutCheck) -> str | None:
    if check.repairs:
        fewest = "No fewer repairs give it" if check.all_repairs_tried else "Fewer repairs may do"
        return (
            f"It matches the page of the program with {listed(check.repairs)} repaired. "
            f"{fewest}. {NO_PROOF}"
        )
    if check.consistent_with != "nothing":
        return None
    if check.all_repairs_tried:
        return "No set of repairs makes the 1981 program print it."
    return "No set of repairs that was tried gives it, but not all could be tried."


def _worth_sentence(check: PrintoutCheck) -> str:
    chosen = check.delivered
    if chosen is None:
        return f"The page's costs do not identify its plans: {check.why_unidentified}."
    said = f"Its plans cost {dollars(chosen.cost)} and really deliver {figure(chosen.benefit)}."
    if chosen.unspent < 0:
        said += f" They overspend by {dollars(chosen.unspent.copy_abs())}."
    if check.misallocated:
        said += f" They misallocate {dollars(check.misallocated)}."
        said += tie_rule(check.has_other_optimum)
    return said


def figures_data(figures: Figures | None) -> dict[str, Any] | None:
    if figures is None:
        return None
    return dict(zip(COLUMNS[len(COLUMNS) - len(figures) :], figures, strict=True))


def figure_cells(figures: Figures, wrong: Sequence[str] = ()) -> list[str]:
    """One for each of COLUMNS. `wrong` names those to mark."""
    given = figures_data(figures) or {}
    cells = []
    for name in COLUMNS:
        text = "" if name not in given else "*****" if given[name] is None else figure(given[name])
        cells.append(Marked(text) if name in wrong else text)
    return cells


def printout_data(check: PrintoutCheck) -> dict[str, Any]:
    return {
        "file": check.file,
        "matches_emulator": check.matches_emulator,
        "is_optimal": check.is_optimal,
        "rounding_only": check.matches_emulator and not check.same_as_emulator,
        "judged": check.excuse is None,
        "reason": check.excuse and f"the 1981 run {check.excuse}",
        "has_table": check.has_table,
        "consistent_with": check.consistent_with,
        "repairs": check.repairs,
        "all_repairs_tried": check.all_repairs_tried,
        "plans": check.delivered.plans if check.delivered else None,
        "why_unidentified": check.why_unidentified,
        "delivered_cost": check.delivered.cost if check.delivered else None,
        "delivered_benefit": check.delivered_benefit,
        "misallocated": check.misallocated,
        "has_other_optimum": check.has_other_optimum,
        "lines": [
            {
                "district": line.label,
                "line": line.line,
                "page": figures_data(line.page),
                "emulator": figures_data(line.emulator),
                "optimum": figures_data(line.optimum),
                "matches_emulator": line.matches_emulator,
                "matches_optimum": line.matches_optimum,
            }
            for line in check.lines
        ],
    }


def _rows_of(line: PageLine, slack: Decimal) -> Iterator[list[str]]:
    """The page's line, and below it each standard's where that is not the same."""
    differs = line.page and line.emulator and not line.matches_emulator
    wrong = differing_figures(line.page or (), line.emulator or (), slack) if differs else []
    source = Marked("no such line") if line.page is None else "Page"
    yield [str(line.line or NOTHING), line.label, source, *figure_cells(line.page or (), wrong)]
    standards = (
        ("Emulator", line.emulator, line.same_as_emulator, line.matches_emulator),
        ("Optimum", line.optimum, line.same_as_optimum, line.matches_optimum),
    )
    for name, figures, is_same, matches in standards:
        if figures and not is_same:
            yield ["", "", f"{name} (rounding)" if matches else name, *figure_cells(figures)]


def printout_blocks(check: PrintoutCheck) -> Iterator[Block]:
    if not check.has_table:
        if check.trouble:
            yield Paragraph(f"The port {check.trouble}.")
        return
    slack = Decimal(0) if check.exact else check.slack
    rows = [row for line in check.lines for row in _rows_of(line, slack)]
    yield Table(["Line", "District", "From", *map(str.title, COLUMNS)], rows, "rllrrrr")
    legend = (
        "The emulator's line and the optimum's are shown only where the page's is not the same."
    )
    if any(isinstance(cell, Marked) for row in rows for cell in row):
        legend = f"A marked figure differs from the emulator's. {legend}"
    yield Paragraph(legend)
    if not check.exact:
        allowed = f"{HALF_A_DIGIT + check.slack:.2g}"
        yield Paragraph(
            f"On this problem, rounding in single precision can move a benefit by about {allowed}, "
            "so that much is allowed. --exact demands every digit."
        )
