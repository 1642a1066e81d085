"""Checking one page, printed by the original program or by a port of it, line by line."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from sofa.comparison import Comparison
from sofa.comparison.kinds import prints_as
from sofa.comparison.money import has_other_optimum, is_optimal, misallocation
from sofa.errors import InputError
from sofa.harness.pages.data_page import parse_any_page
from sofa.harness.pages.fewest_repairs import fewest_repairs
from sofa.harness.pages.judge import Judge, lines_of
from sofa.harness.pages.page import TOTAL, Figures
from sofa.harness.pages.reply import Reply
from sofa.harness.pages.spending import Spending, spending_on
from sofa.original.quirks import NO_REPAIRS, Quirk
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.solvers.menu import is_feasible


@dataclass(frozen=True)
class PageLine:
    label: str  # a district's number, or TOTAL
    line: int | None  # None where the page lacks it
    page: Figures | None
    emulator: Figures | None
    optimum: Figures | None  # cost and benefit
    near_emulator: bool = False  # the judge finds that rounding explains any difference
    near_optimum: bool = False

    @property
    def same_as_emulator(self) -> bool:
        if self.page is None or self.emulator is None:
            return False
        return self.page == self.emulator[len(self.emulator) - len(self.page) :]

    @property
    def same_as_optimum(self) -> bool:
        if self.page is None or self.optimum is None or self.optimum[1] is None:
            return False
        if not self.page:  # a total that CSV or JSON left out
            return True
        return self.page[-2] == self.optimum[0] and prints_as(self.page[-1], self.optimum[1])

    @property
    def matches_emulator(self) -> bool:
        return self.same_as_emulator or self.near_emulator

    @property
    def matches_optimum(self) -> bool:
        return self.same_as_optimum or self.near_optimum


@dataclass(frozen=True)
class PrintoutCheck:
    file: str
    lines: tuple[PageLine, ...]
    is_optimal: bool  # a truthful page of an optimum, or no table where nothing is feasible
    excuse: str | None = None  # why it cannot be held to 1981; completes "The 1981 run ..."
    rightly_refused: bool = False
    slack: Decimal = Decimal(0)  # what rounding can explain, beyond half a printed digit
    exact: bool = False  # no slack was allowed
    trouble: str | None = None  # why there is no table; completes "The port ..."
    says_infeasible: bool = False
    repairs: tuple[Quirk, ...] = ()  # the fewest that give this page, if it is neither of those
    all_repairs_tried: bool = True
    delivered: Allocation | None = None  # the plans that have the page's costs
    why_unidentified: str | None = None  # why they are not known
    misallocated: Decimal | None = None
    has_other_optimum: bool | None = None  # as in a Comparison

    @property
    def consistent_with(self) -> Literal["1981", "optimum", "repaired", "nothing"]:
        if self.matches_emulator:
            return "1981"
        if self.is_optimal and (self.has_table or self.says_infeasible):
            return "optimum"
        return "repaired" if self.repairs else "nothing"

    @property
    def delivered_benefit(self) -> Decimal | None:
        return self.delivered.benefit if self.delivered else None

    @property
    def matches_emulator(self) -> bool:
        return all(line.matches_emulator for line in self.lines)

    @property
    def same_as_emulator(self) -> bool:
        return all(line.same_as_emulator for line in self.lines)

    @property
    def has_table(self) -> bool:
        return any(line.page for line in self.lines)

    def meets(self, expect: str) -> bool:
        if expect == "optimum":
            return self.is_optimal
        return self.matches_emulator or self.rightly_refused or self.excuse is not None


def check_is_page(text: str, problem: Problem) -> None:
    """A page with no table is bad input, unless it may be a refusal. This needs no solving."""
    numbers = _numbers_by_name(problem)
    try:
        parse_any_page(text, numbers)
    except InputError:
        reply = Reply.of(text, numbers=numbers)
        if not (reply.refused and (reply.says_infeasible or not is_feasible(problem))):
            raise


def _numbers_by_name(problem: Problem) -> dict[str, str]:
    return {district.name: str(n) for n, district in enumerate(problem.districts, start=1)}


def check_printout(
    file: str, text: str, comparison: Comparison, *, exact: bool = False, any_page: bool = False
) -> PrintoutCheck:
    """With `any_page`, one that has no table is judged rather than refused."""
    problem, numbers = comparison.problem, _numbers_by_name(comparison.problem)
    if not any_page:
        check_is_page(text, problem)
    reply = Reply.of(text, numbers=numbers)
    judge = Judge(problem, reply, exact=exact, infn=comparison.legacy.infn)
    judge.optimum = comparison.corrected
    try:
        page = parse_any_page(text, numbers)
    except InputError:
        page = {}
    to_1981, to_optimum = judge.against(NO_REPAIRS), judge.against_optimum()
    run = comparison.legacy
    if run.repairs and run.status != "not-run":  # a page is held to the program as it was
        run = judge.model.run()
    emulator = lines_of(run)
    expected = [str(number + 1) for number in range(len(problem.districts))]
    strangers = sorted(page.keys() - {*expected, TOTAL})

    def line_for(label: str) -> PageLine:
        number, figures = page.get(label) or (None, None)
        optimum = to_optimum.expected[label][-2:] if label in to_optimum.expected else None
        near = to_1981.agrees_on(label), to_optimum.agrees_on(label)
        return PageLine(label, number, figures, emulator.get(label), optimum, *near)

    lines = tuple(map(line_for, (*expected, *strangers, TOTAL)))
    check = PrintoutCheck(
        file,
        lines,
        to_optimum.matches,
        to_1981.excuse,
        judge.rightly_refused,
        judge.slack,
        exact,
        reply.failure,
        reply.says_infeasible,
    )
    # A truthful page of an optimum has its costs in full.
    unit = None if check.is_optimal else run.unit
    spending = spending_on(reply.lines, problem, unit)
    if check.consistent_with == "nothing" and check.has_table and run.status != "not-run":
        repairs, is_complete = fewest_repairs(judge, spending)
        check = replace(check, repairs=repairs, all_repairs_tried=is_complete)
    return _with_money(check, spending, comparison)


def _with_money(check: PrintoutCheck, spending: Spending, comparison: Comparison) -> PrintoutCheck:
    chosen, best = spending.allocation, comparison.corrected.allocation
    check = replace(check, delivered=chosen, why_unidentified=spending.why_unknown)
    if chosen is None or best is None:
        return check
    if is_optimal(chosen, best):
        return replace(check, misallocated=Decimal(0))
    has_other = comparison.has_other_optimum
    if has_other is None:
        has_other = has_other_optimum(best)
    return replace(check, misallocated=misallocation(chosen, best), has_other_optimum=has_other)
