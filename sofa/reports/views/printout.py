"""`sofa compare --printout`."""

from collections.abc import Iterator
from typing import Any

from sofa.comparison.kinds import HALF_A_DIGIT
from sofa.formats.reading import display_name
from sofa.harness.ports.page import Figures
from sofa.harness.ports.printout import PageLine, PrintoutCheck
from sofa.reports.report import Block, Heading, Paragraph, Table
from sofa.reports.views.wording import NOTHING, counted, figure


def printout_finding(check: PrintoutCheck) -> str:
    subject = f"The page in {display_name(check.file)}"
    if check.rightly_refused:
        return f"{subject} has no table, which is right: no allocation is feasible."
    optimal = "shows an optimal allocation" if check.is_optimal else "does not show the optimum"
    if not check.has_table:
        optimal = "has no readable table"
    if check.excuse and not check.matches_emulator:
        return f"{subject} {optimal}. It is not held to the 1981 run, which {check.excuse}."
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


def figures_data(figures: Figures | None) -> dict[str, Any] | None:
    names = ("minimum", "maximum", "cost", "benefit")
    return None if figures is None else dict(zip(names[-len(figures) :], figures, strict=True))


def spelt(figures: Figures | None) -> str:
    return " ".join(map(figure, figures)) if figures else "no such line"


def printout_data(check: PrintoutCheck) -> dict[str, Any]:
    return {
        "file": check.file,
        "matches_emulator": check.matches_emulator,
        "is_optimal": check.is_optimal,
        "rounding_only": check.matches_emulator and not check.same_as_emulator,
        "judged": check.excuse is None,
        "reason": check.excuse and f"the 1981 run {check.excuse}",
        "has_table": check.has_table,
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


def printout_blocks(check: PrintoutCheck) -> Iterator[Block]:
    def held_to(figures: Figures | None, same: bool, matches: bool) -> str:
        if same or not matches:
            return "same" if same else spelt(figures)
        return f"{figure(figures[-1])} (rounding)" if figures else "same"

    def row(line: PageLine) -> list[str]:
        return [
            str(line.line or NOTHING),
            line.label,
            spelt(line.page),
            held_to(line.emulator, line.same_as_emulator, line.matches_emulator),
            held_to(line.optimum, line.same_as_optimum, line.matches_optimum),
        ]

    if not check.has_table:
        yield from [Paragraph(f"The port {check.trouble}.")] if check.trouble else []
        return
    yield Heading("The page, line by line")
    headers = ["Line", "District", "On the page", "Emulator", "Optimum"]
    yield Table(headers, list(map(row, check.lines)), "rllll")
    if not check.exact:
        allowed = f"{HALF_A_DIGIT + check.slack:.2g}"
        yield Paragraph(
            f"On this problem, rounding in single precision can move a benefit by about {allowed}, "
            "so that much is allowed. --exact demands every digit."
        )
