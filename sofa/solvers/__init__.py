"""The corrected solver. It shares no solving code with the emulator."""

from sofa.errors import InputError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS
from sofa.problem import Problem
from sofa.solvers.dp import solve_by_dp
from sofa.solvers.enumeration import solve_by_enumeration
from sofa.solvers.menu import Infeasible, Menu
from sofa.solvers.solution import Solution

__all__ = ["METHODS", "Solution", "solve"]


def solve(
    problem: Problem,
    method: str = "dp",
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    memory_limit_mb: int = DEFAULT_MEMORY_LIMIT_MB,
) -> Solution:
    """The allocation with the most benefit, and among those the cheapest.

    `time_limit` (seconds, or None) applies to `ilp`, and `memory_limit_mb` to `dp`.
    Raises TooLargeError when the problem passes one of the method's limits.
    """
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

        return solve_by_ilp(problem, menu, time_limit)
    if method == "enumerate":
        rows, statistics = solve_by_enumeration(menu)
    else:
        rows, statistics = solve_by_dp(menu, memory_limit_mb << 20)
    return Solution(
        problem, "optimal", method, menu.allocation(problem, rows), statistics=statistics
    )
