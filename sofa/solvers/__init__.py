"""The corrected solver. It shares no solving code with the emulator."""

from dataclasses import replace

from sofa.errors import InputError, TooLargeError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.problem.exact import from_integer, plain
from sofa.problem.problem import check_is_problem
from sofa.solvers.dp import MemoryLimitMet, solve_by_dp
from sofa.solvers.enumeration import solve_by_enumeration
from sofa.solvers.menu import Infeasible, Menu
from sofa.solvers.relaxation import benefit_bound
from sofa.solvers.solution import Solution, StageCounts, Unfinished
from sofa.solvers.textbook import build_tables, walk_back

__all__ = ["METHODS", "Solution", "solve"]

BYTES_PER_TEXTBOOK_STATE = 400  # two Decimals, an entry in F and in D, and the room for sorting


def solve(
    problem: Problem,
    method: str = "dp",
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    memory_limit_mb: int = DEFAULT_MEMORY_LIMIT_MB,
) -> Solution:
    """The allocation with the most benefit, and among those the cheapest.

    `time_limit` (seconds, or None) applies to `ilp`, and `memory_limit_mb` to `dp` and
    `textbook`.
    Raises TooLargeError when the problem passes one of the method's limits. At the memory limit,
    the error's `best` is the best allocation found.
    """
    check_is_problem(problem)
    if method not in METHODS:
        raise InputError(f"found the method {method!r}, expected one of {', '.join(METHODS)}")
    if time_limit is not None and not time_limit > 0:
        raise InputError(f"found a time limit of {time_limit}, expected some seconds above 0")
    try:
        menu = Menu.of(problem)
    except Infeasible as why:
        return Solution(problem, "infeasible", method, reason=str(why), shortfall=why.shortfall)
    if method == "ilp":
        from sofa.solvers.ilp import solve_by_ilp

        return _bounded(solve_by_ilp(problem, menu, time_limit), menu)
    if method == "textbook":
        return _by_textbook(problem, memory_limit_mb)
    try:
        by_dp = method == "dp"
        rows, counts = (
            solve_by_dp(menu, memory_limit_mb << 20) if by_dp else solve_by_enumeration(menu)
        )
    except MemoryLimitMet as error:
        found = menu.allocation(problem, error.rows)
        best = _bounded(
            Solution(problem, "unproven", method, found, str(error), limit_met="memory"), menu
        )
        raise Unfinished(
            f"{error}. The best allocation found delivers {plain(found.benefit)}, at most "
            f"{plain(best.gap or 0)} short of the optimum; `sofa solve` shows it, and takes a "
            "higher --memory-limit",
            best,
        ) from None
    return Solution(problem, "optimal", method, menu.allocation(problem, rows), statistics=counts)


def _by_textbook(problem: Problem, memory_limit_mb: int) -> Solution:
    most_states = (memory_limit_mb << 20) // BYTES_PER_TEXTBOOK_STATE

    def on_growth(states: int) -> None:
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
    return Solution(problem, "optimal", "textbook", allocation, statistics=totals, stages=counts)


def _bounded(solution: Solution, menu: Menu) -> Solution:
    if solution.status != "unproven":
        return solution
    decimals = solution.problem.table.benefit_decimals
    return replace(solution, bound=from_integer(benefit_bound(menu), decimals))
