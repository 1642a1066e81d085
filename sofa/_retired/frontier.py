"""`sofa.solvers.frontier` of release 1.0.0. Each budget is now solved by itself."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from sofa.options import DEFAULT_MEMORY_LIMIT_MB
from sofa.problem import Problem
from sofa.solvers import Solution, solve
from sofa.solvers.dp import solve_by_dp
from sofa.solvers.menu import Menu, Rows

STATES_PER_SOLVE = 5000
MAX_STATES = 5_000_000


class Frontier:
    def __init__(self, menu: Menu) -> None:
        self.menu = menu

    def build(self, effort: int) -> bool:
        """There is nothing to work out beforehand, so no effort is too little."""
        return True

    def only_best_within(self, budget: int) -> Rows | None:
        menu = replace(self.menu, budget=min(budget, self.menu.budget))
        if np.minimum.reduceat(menu.costs, menu.starts).sum() > budget:
            return None
        return solve_by_dp(menu, DEFAULT_MEMORY_LIMIT_MB << 20)[0]


def solve_each(problem: Problem, budgets: Sequence[Decimal]) -> Iterator[Solution]:
    return (solve(problem.with_budget(budget)) for budget in budgets)
