"""The work of `sofa solve`: the optimum, or the best found within a limit, and the runners-up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from sofa.callbacks import OnProgress, ignore
from sofa.errors import TooLargeError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.solvers import NOT_GIVEN, Solution, solve
from sofa.solvers.incumbent import Incumbent
from sofa.solvers.ranking import ranked
from sofa.solvers.solution import Unfinished


class Ranking(NamedTuple):
    """The answer to --top."""

    wanted: int
    allocations: Sequence[Allocation] = ()
    stopped_because: str | None = None  # why there are no more, unless it is for want of any


@dataclass(frozen=True)
class Solved:
    solution: Solution
    ranking: Ranking | None = None
    gap: Decimal | None = None  # that was asked for

    @property
    def is_answered(self) -> bool:
        """Whether the optimum is proven or within the gap, and any ranking is whole."""
        is_found = self.solution.status == "optimal" or self.solution.limit_met == "gap"
        return is_found and not (self.ranking and self.ranking.stopped_because)


def solve_and_rank(
    problem: Problem,
    method: str,
    *,
    time_limit: float | None = None,
    memory_limit_mb: int = DEFAULT_MEMORY_LIMIT_MB,
    gap: Decimal | None = None,
    top: int | None = None,
    trace: bool = False,
    on_search: Callable[[Incumbent], object] = ignore,
    on_progress: OnProgress = ignore,
) -> Solved:
    """Find the optimum, and rank the best allocations if that is asked for.

    A limit that is met is part of the result, and no error. `on_progress` counts the ranks.
    """
    try:
        solution = solve(
            problem,
            method,
            time_limit=time_limit or NOT_GIVEN,
            memory_limit_mb=memory_limit_mb,
            gap=gap,
            trace=trace,
            on_search=on_search,
        )
    except Unfinished as error:
        solution = error.best
    if not top:
        return Solved(solution, None, gap)
    if solution.status != "optimal":
        return Solved(solution, Ranking(top), gap)
    allocations, stopped_because = [], None
    try:
        on_progress(0, top)
        for allocation in islice(ranked(problem, memory_limit_mb), top):
            allocations.append(allocation)
            on_progress(len(allocations), top)
    except TooLargeError as error:
        stopped_because = error.reason
    return Solved(solution, Ranking(top, allocations, stopped_because), gap)
