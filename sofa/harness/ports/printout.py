"""Checking a page printed by the original program, or by a port of it."""

import re
from dataclasses import dataclass
from decimal import Decimal

from sofa.comparison import Comparison
from sofa.comparison.kinds import prints_as
from sofa.errors import InputError
from sofa.formats.decoding import split_lines
from sofa.formats.draft import check_row_count, located, shown
from sofa.formats.numerals import parse_number
from sofa.problem.allocation import Allocation

TOTAL = "TOTAL"

Figures = tuple[Decimal | None, ...]  # minimum, maximum, cost, benefit; a total has the last two


@dataclass(frozen=True)
class PageLine:
    label: str  # a district's number, or TOTAL
    line: int | None  # None where the page lacks it
    page: Figures | None
    emulator: Figures | None
    optimum: Figures | None  # cost and benefit

    @property
    def matches_emulator(self) -> bool:
        return self.page is not None and self.page == self.emulator

    @property
    def matches_optimum(self) -> bool:
        if self.page is None or self.optimum is None or self.optimum[1] is None:
            return False
        return self.page[-2] == self.optimum[0] and prints_as(self.page[-1], self.optimum[1])


@dataclass(frozen=True)
class PrintoutCheck:
    file: str
    lines: tuple[PageLine, ...]
    is_optimal: bool  # a truthful page of the solver's allocation, or of one just as good

    @property
    def matches_emulator(self) -> bool:
        return all(line.matches_emulator for line in self.lines)


def parse_page(text: str) -> dict[str, tuple[int, Figures]]:
    """The lines that carry figures, by label. Titles and headings may be anything."""
    check_row_count(text)
    found: dict[str, tuple[int, Figures]] = {}
    for number, line in enumerate(split_lines(text), start=1):
        words = re.sub(r"^[0+](?=\s)|\|", " ", line).split()  # carriage control, and table rules
        if words and words[0].upper().rstrip(":") == TOTAL:
            label, expected = TOTAL, "TOTAL, a cost and a benefit"
        elif len(words) > 2 and sum(bool(re.match(r"[-$]*[0-9]", word)) for word in words[:3]) == 3:
            label, expected = words[0].lstrip("0"), "district, minimum, maximum, cost and benefit"
        else:
            continue
        with located(f"line {number}"):
            if len(words) != (3 if label == TOTAL else 5) or not (
                label == TOTAL or label.isdigit()
            ):
                raise InputError(f"found {shown(' '.join(words))}, expected {expected}")
            if label in found:
                raise InputError(f"found a second line for {label}, expected one table")
            figures = (None if set(word) == {"*"} else parse_number(word) for word in words[1:])
            found[label] = number, tuple(figures)
    if not found:
        raise InputError("found no line of district, minimum, maximum, cost and benefit")
    return found


def check_printout(file: str, text: str, comparison: Comparison) -> PrintoutCheck:
    page, run, best = parse_page(text), comparison.legacy, comparison.corrected.allocation
    emulator: dict[str, Figures] = {
        str(number): (*map(Decimal, (row.minimum, row.maximum, row.cost)), row.benefit)
        for number, row in enumerate(run.districts, start=1)
    }
    if run.total_cost is not None:
        emulator[TOTAL] = Decimal(run.total_cost), run.total_benefit
    optimum: dict[str, Figures] = {}
    if best:
        optimum = {str(n): (c.cost, c.benefit) for n, c in enumerate(best.choices, start=1)}
        optimum[TOTAL] = best.cost, best.benefit
    expected = [str(number + 1) for number in range(len(comparison.problem.districts))]
    strangers = sorted(page.keys() - {*expected, TOTAL})

    def line_for(label: str) -> PageLine:
        number, figures = page.get(label) or (None, None)
        return PageLine(label, number, figures, emulator.get(label), optimum.get(label))

    lines = tuple(map(line_for, (*expected, *strangers, TOTAL)))
    return PrintoutCheck(
        file, lines, best is not None and not strangers and _is_optimal(lines, best)
    )


def _is_optimal(lines: tuple[PageLine, ...], best: Allocation) -> bool:
    plans = []
    for district, line in zip(best.problem.districts, lines, strict=False):
        cost, benefit = line.page[-2:] if line.page else (None, None)
        fitting = [
            (plan.benefit, number)
            for number, plan in enumerate(district.plans, start=1)
            if plan.cost == cost and district.admits(plan.cost) and prints_as(benefit, plan.benefit)
        ]
        if not fitting:
            return False
        plans.append(max(fitting)[1])
    shown_plans, totals = Allocation(best.problem, tuple(plans)), lines[-1].page
    return (
        totals is not None
        and totals[0] == shown_plans.cost <= best.problem.budget
        and shown_plans.benefit == best.benefit
        and prints_as(totals[1], best.benefit)
    )
