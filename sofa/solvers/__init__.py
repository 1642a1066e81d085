"""The corrected solver. It shares no solving code with the emulator."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate

from sofa.arguments import NotNegative, Seconds, checked
from sofa.errors import InputError, TooLargeError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.problem.exact import EXACT, Number, exact, from_integer, plain
from sofa.solvers.dp import solve_by_dp
from sofa.solvers.enumeration import solve_by_enumeration
from sofa.solvers.incumbent import Incumbent
from sofa.solvers.menu import Infeasible, Menu
from sofa.solvers.relaxation import benefit_bound
from sofa.solvers.solution import Solution, StageCounts, TableCell, TextbookTrace, Unfinished
from sofa.solvers.textbook import Stage, build_tables, walk_back
from sofa.stopping import Stopped, checkpoint, within

__all__ = ["METHODS", "Solution", "solve"]


class _Default(float):
    """Tells a time limit that was left out from the same one given."""


NOT_GIVEN = _Default(DEFAULT_TIME_LIMIT)
BYTES_PER_TEXTBOOK_STATE = 400  # two Decimals, an entry in F and in D, and the room for sorting


@checked
def solve(
    problem: Problem,
    method: str = "dp",
    *,
    time_limit: Seconds | None = NOT_GIVEN,
    memory_limit_mb: NotNegative = DEFAULT_MEMORY_LIMIT_MB,
    gap: Number | None = None,
    on_search: Callable[[Incumbent], object] = lambda incumbent: None,
    trace: bool = False,
) -> Solution:
    """The allocation with the most benefit, and among those the cheapest.

    The search ends early, with an `unproven` solution, after `time_limit` seconds or once it is
    within `gap` of the optimum's benefit. Unless a time limit is given, only `ilp` has one.
    `memory_limit_mb` applies to `dp` and `textbook`. `on_search` is for showing progress.
    `trace` keeps the tables of the `textbook` method.

    Raises TooLargeError when the problem passes one of the method's limits. At `dp`'s memory limit,
    the error's `best` is the best allocation found.
    """
    if method not in METHODS:
        raise InputError(f"found the method {method!r}, expected one of {', '.join(METHODS)}")
    if trace and method != "textbook":
        raise InputError(f"--trace: found the method {method}, expected --method textbook with it")
    try:
        wanted_gap = None if gap is None else exact(gap)
    except InputError as error:
        raise InputError(f"gap: {error}") from None
    if wanted_gap is not None and wanted_gap < 0:
        raise InputError(f"found a gap of {gap}, expected a benefit of 0 or more")
    if time_limit is NOT_GIVEN and method != "ilp":
        time_limit = None
    with within(time_limit):
        try:
            menu = Menu.of(problem)
        except Infeasible as why:
            return Solution(problem, "infeasible", method, reason=str(why), shortfall=why.shortfall)
        incumbent = Incumbent(problem, menu, wanted_gap)
        on_search(incumbent)
        try:
            incumbent.stop_if_near_enough()
            if method == "textbook":
                return _by_textbook(problem, memory_limit_mb, trace)
            return _search(problem, menu, method, memory_limit_mb, incumbent)
        except Stopped as stop:
            best = incumbent.solution(method, stop)
    if best.limit_met == "gap" or (best.limit_met == "time" and time_limit):
        return best
    advice = ", and takes a higher --memory-limit" if best.limit_met == "memory" else ""
    raise Unfinished(
        f"{best.reason}. The best allocation found delivers {plain(best.total_benefit or 0)}, at "
        f"most {plain(best.gap or 0)} short of the optimum; `sofa solve` shows it{advice}",
        best,
    )


def _search(
    problem: Problem, menu: Menu, method: str, memory_limit_mb: int, incumbent: Incumbent
) -> Solution:
    if method == "ilp":
        from sofa.solvers.ilp import solve_by_ilp

        return _bounded(solve_by_ilp(problem, menu, None, incumbent), menu)
    if method == "dp":
        rows, counts = solve_by_dp(menu, memory_limit_mb << 20, incumbent.offer)
    else:
        rows, counts = solve_by_enumeration(menu, incumbent.offer)
    return Solution(problem, "optimal", method, menu.allocation(problem, rows), statistics=counts)


def _by_textbook(problem: Problem, memory_limit_mb: int, trace: bool) -> Solution:
    most_states = (memory_limit_mb << 20) // BYTES_PER_TEXTBOOK_STATE

    def on_growth(states: int) -> None:
        checkpoint()
        if states > most_states:
            raise TooLargeError(
                f"the textbook method would hold more than {most_states:,} states, which passes "
                f"its memory limit of {memory_limit_mb:,} MB; use --method dp"
            )

    stages = build_tables(problem, on_growth)
    plans = walk_back(problem, stages)
    assert plans is not None  # the problem is known to be feasible
    counts = tuple(
        StageCounts(
            district.name,
            stage.generated,
            stage.removed_by_feasibility,
            stage.removed_by_dominance,
            kept=len(stage.f),
        )
        for district, stage in zip(problem.districts, stages, strict=True)
    )
    totals = {
        "states_generated": sum(each.generated for each in counts),
        "removed_by_feasibility": sum(each.removed_by_feasibility for each in counts),
        "removed_by_dominance": sum(each.removed_by_dominance for each in counts),
        "most_states_held": max(each.kept for each in counts),
    }
    allocation = Allocation(problem, plans)
    solution = Solution(
        problem, "optimal", "textbook", allocation, statistics=totals, stages=counts
    )
    return replace(solution, trace=_trace_of(stages, allocation)) if trace else solution


def _trace_of(stages: list[Stage], allocation: Allocation) -> TextbookTrace:
    def cell(number: int, state: Decimal) -> TableCell:
        return TableCell(number, state, stages[number - 1].d[state], stages[number - 1].f[state])

    cells = [cell(n, state) for n, stage in enumerate(stages, start=1) for state in stage.f]
    spent = accumulate((choice.cost for choice in allocation.choices), EXACT.add)
    path = [cell(number, state) for number, state in enumerate(spent, start=1)]
    return TextbookTrace(tuple(cells), tuple(reversed(path)))


def _bounded(solution: Solution, menu: Menu) -> Solution:
    if solution.status != "unproven":
        return solution
    decimals = solution.problem.table.benefit_decimals
    return replace(solution, bound=from_integer(benefit_bound(menu), decimals))
