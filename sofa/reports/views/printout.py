"""`sofa compare --printout`."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from sofa.comparison import Comparison
from sofa.comparison.kinds import HALF_A_DIGIT
from sofa.comparison.money import in_percent
from sofa.error_wording import shown
from sofa.formats.origin import display_name
from sofa.harness.pages.check import PageLine, PrintoutCheck
from sofa.harness.pages.judge import differing_figures
from sofa.harness.pages.machine_dependence import Dependence
from sofa.harness.pages.page import COLUMNS, Figures
from sofa.problem.exact import EXACT, dollars
from sofa.reports.report import Block, Marked, Paragraph, Table
from sofa.reports.views import worth
from sofa.reports.views.wording import NOTHING, counted, figure, listed, share

NO_PROOF = "A match does not prove which program printed a page."
EVIDENCE = (
    "Neither of the two layouts of storage that we know gives this page. But such a run's page "
    'hangs on what lay in storage, and on INFN, the program\'s number for "impossible". Both are '
    "lost. If this page was printed in 1981, it is real evidence about both, so please keep it."
)


def printout_finding(check: PrintoutCheck) -> str:
    """The first sentence about a page."""
    subject = f"The page in {display_name(check.file)}"
    if check.needs_rereading:
        return f"{subject} cannot be judged: {check.unreadable}."
    if check.rightly_refused:
        return f"{subject} has no table, which is right: no allocation is feasible."
    if check.excuse and not check.matches_emulator:
        subject += f" {_whether_optimal(check)}"
        return f"{subject}. It cannot be judged against the 1981 run, which {check.excuse}."
    if not check.has_table:
        return f"{subject} has no readable table, where the 1981 program prints one."
    wrong = sum(line.differs for line in check.lines)
    rounded = sum(not line.same_as_emulator for line in check.lines)
    faithful = "matches the emulator"
    if wrong:
        faithful = f"differs from the emulator on {counted(wrong, 'line')}"
    elif rounded:
        faithful += f" but for rounding on {counted(rounded, 'line')}"
    if check.layout:
        faithful += f" with --layout {check.layout}"
    return f"{subject} {faithful}, and {_whether_optimal(check)}."


def _whether_optimal(check: PrintoutCheck) -> str:
    if not check.has_table:
        return "has no readable table"
    if check.is_optimal:
        return "shows an optimal allocation" if check.delivered else "fits an optimal allocation"
    return "is not a true page of the optimum"


def printout_findings(check: PrintoutCheck, comparison: Comparison) -> list[str]:
    """What the page matches, and then what its allocation is worth."""
    said = [printout_finding(check)]
    if check.needs_rereading:
        return [*said, "Correct that line from the paper, and check the page again."]
    if check.has_table:
        said += filter(None, [_what_else_it_matches(check), *_worth(check, comparison)])
    return said


def _what_else_it_matches(check: PrintoutCheck) -> str | None:
    if check.layout:
        return " ".join(["The 1981 run is undefined.", *check.assumptions])
    if check.repairs:
        fewest = "No fewer repairs give it" if check.all_repairs_tried else "Fewer repairs may do"
        return (
            f"It matches the page of the program with {listed(check.repairs)} repaired. "
            f"{fewest}. {NO_PROOF}"
        )
    if check.consistent_with == "unknown":
        is_evidence = check.excuse == Dependence.UNDEFINED and not check.may_be_another_decks
        return EVIDENCE if is_evidence else None
    if check.consistent_with != "nothing":
        return None
    said = "No set of repairs makes the 1981 program print it."
    if not check.all_repairs_tried:
        said = "No set of repairs that was tried gives it, but not all could be tried."
    return f"{said} Besides, {check.unreadable}." if check.unreadable else said


def _worth(check: PrintoutCheck, comparison: Comparison) -> list[str]:
    chosen = check.delivered
    if check.may_be_another_decks:
        return [f"It may be another deck's page, since {check.why_unidentified}."]
    if check.unreadable:
        return []
    if check.benefit_range:
        least, most = map(figure, check.benefit_range)
        delivers = least if least == most else f"from {least} to {most}"
        said = f"The page can be read in more than one way: {check.why_unidentified}."
        said += " One reading is optimal." if check.is_optimal else ""
        return [f"{said} Whichever is right, its plans deliver {delivers}."]
    if chosen is None:
        return [f"The page's costs do not identify its plans: {check.why_unidentified}."]
    parts = [f"Its plans cost {dollars(chosen.cost)} and really deliver {figure(chosen.benefit)}."]
    if chosen == comparison.delivered and check.matches_emulator:
        return parts  # the account of the run gives the rest
    if check.share_lost and check.share_lost > 0:
        parts.append(f"The loss is {share(check.share_lost)} of the optimum.")
    if chosen.unspent < 0:
        parts.append(f"They overspend by {dollars(chosen.unspent.copy_abs())}.")
    if check.avoidable_cost or check.share_lost:
        parts.append(worth.avoidable_cost_sentence(chosen, check.avoidable_cost))
    not_moved = worth.spent_beyond(chosen, comparison.proven_optimum)
    misallocated = worth.misallocated_sentence(
        check.misallocated, chosen.cost, not_moved, check.has_other_optimum
    )
    return [" ".join(filter(None, parts)), misallocated]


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
        "judged": check.reason is None,
        "reason": check.reason,
        "unreadable": check.unreadable,
        "layout": check.layout,
        "may_be_another_decks": check.may_be_another_decks,
        "has_table": check.has_table,
        "consistent_with": check.consistent_with,
        "repairs": check.repairs,
        "all_repairs_tried": check.all_repairs_tried,
        "plans": check.delivered.plans if check.delivered else None,
        "why_unidentified": check.why_unidentified,
        "delivered_cost": check.delivered.cost if check.delivered else None,
        "delivered_benefit": check.delivered_benefit,
        "benefit_range": check.benefit_range,
        "loss_percent": in_percent(check.share_lost),
        "avoidable_cost": check.avoidable_cost,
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
    source = "Page" if line.page is not None else Marked("no such line")
    if line.damaged:
        source = "cannot be read" if line.may_match else Marked("damaged, and differs")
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
    for line in check.lines:
        if line.damaged:
            yield Paragraph(f"Line {line.line} reads {shown(line.damaged, most=100)}.")
    if not check.exact:
        allowed = f"{EXACT.add(HALF_A_DIGIT, check.slack):.2g}"
        yield Paragraph(
            f"On this problem, rounding in single precision can move a benefit by about {allowed}, "
            "so that much is allowed. --exact demands every digit."
        )
