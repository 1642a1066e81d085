"""`sofa compare --printout`."""

from collections.abc import Iterator
from typing import Any

from sofa.formats.reading import display_name
from sofa.harness.ports.printout import Figures, PageLine, PrintoutCheck
from sofa.reports.report import Block, Heading, Table
from sofa.reports.views.wording import NOTHING, counted, figure


def printout_finding(check: PrintoutCheck) -> str:
    wrong = sum(not line.matches_emulator for line in check.lines)
    faithful = (
        f"differs from the emulator on {counted(wrong, 'line')}"
        if wrong
        else "matches the emulator"
    )
    optimal = "shows an optimal allocation" if check.is_optimal else "does not show the optimum"
    return f"The page in {display_name(check.file)} {faithful}, and {optimal}."


def printout_data(check: PrintoutCheck) -> dict[str, Any]:
    def named(figures: Figures | None) -> dict[str, Any] | None:
        names = ("minimum", "maximum", "cost", "benefit")
        return None if figures is None else dict(zip(names[-len(figures) :], figures, strict=True))

    return {
        "file": check.file,
        "matches_emulator": check.matches_emulator,
        "is_optimal": check.is_optimal,
        "lines": [
            {
                "district": line.label,
                "line": line.line,
                "page": named(line.page),
                "emulator": named(line.emulator),
                "optimum": named(line.optimum),
                "matches_emulator": line.matches_emulator,
                "matches_optimum": line.matches_optimum,
            }
            for line in check.lines
        ],
    }


def printout_blocks(check: PrintoutCheck) -> Iterator[Block]:
    def spelt(figures: Figures | None) -> str:
        return " ".join(map(figure, figures)) if figures else "no such line"

    def row(line: PageLine) -> list[str]:
        return [
            str(line.line or NOTHING),
            line.label,
            spelt(line.page),
            "same" if line.matches_emulator else spelt(line.emulator),
            "same" if line.matches_optimum else spelt(line.optimum),
        ]

    yield Heading("The page, line by line")
    headers = ["Line", "District", "On the page", "Emulator", "Optimum"]
    yield Table(headers, list(map(row, check.lines)), "rllll")
