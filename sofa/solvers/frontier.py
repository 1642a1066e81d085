"""The optimum at many budgets, from one pass where that is cheaper than a solve for each."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from sofa.problem import Problem
from sofa.solvers import Solution, solve
from sofa.solvers.menu import Infeasible, Menu, Rows, scaled_budget
from sofa.solvers.pareto import undominated

# A solve takes about as long as this many candidate states, plus one for each plan.
STATES_PER_SOLVE = 5000
MAX_STATES = 5_000_000


class Frontier:
    """Every undominated allocation within a budget."""

    def __init__(self, menu: Menu) -> None:
        self.menu = menu
        self.costs = np.zeros(1, menu.costs.dtype)
        self._benefits = np.zeros(1, menu.benefits.dtype)
        self._tied = np.zeros(1, dtype=np.bool_)  # reached by more than one allocation
        self._origins: list[tuple[Rows, Rows]] = []

    def build(self, effort: int) -> bool:
        """False as soon as it is clear that this takes more than `effort` candidate states."""
        menu = self.menu
        cheapest = np.minimum.reduceat(menu.costs, menu.starts)
        still_to_pay = cheapest.sum() - cheapest.cumsum()
        for district, reserve in enumerate(still_to_pay):
            rows, size = menu.rows_of(district), len(self.costs)
            effort -= size * len(rows)
            if effort < 0 or size * len(rows) > MAX_STATES:
                return False
            costs = np.add.outer(menu.costs[rows], self.costs).ravel()
            benefits = np.add.outer(menu.benefits[rows], self._benefits).ravel()
            kept = undominated(costs, benefits)
            kept = kept[costs[kept] + reserve <= menu.budget]
            self.costs, self._benefits = costs[kept], benefits[kept]
            twin = self.costs.searchsorted(costs).clip(max=len(kept) - 1)
            equal = (self.costs[twin] == costs) & (self._benefits[twin] == benefits)
            option, parent = np.divmod(kept, size)
            self._tied = self._tied[parent] | (np.bincount(twin[equal], minlength=len(kept)) > 1)
            self._origins.append((rows[option], parent))
        return True

    def only_best_within(self, budget: int) -> Rows | None:
        """None when nothing is affordable, or when the tie rule has to choose."""
        if budget < self.costs[0]:
            return None
        state = int(self.costs.searchsorted(min(budget, self.menu.budget), side="right")) - 1
        if self._tied[state]:
            return None
        chosen = []
        for rows, parents in reversed(self._origins):
            chosen.append(rows[state])
            state = parents[state]
        return np.array(chosen[::-1], dtype=np.intp)


def solve_each(problem: Problem, budgets: Sequence[Decimal]) -> Iterator[Solution]:
    """The same allocations as `solve` gives at each budget."""
    frontier = _frontier(problem.with_budget(max(budgets)), len(budgets))
    for budget in budgets:
        variant = problem.with_budget(budget)
        rows = frontier.only_best_within(scaled_budget(problem, budget)) if frontier else None
        if frontier is None or rows is None:
            yield solve(variant)
        else:
            yield Solution(variant, "optimal", "frontier", frontier.menu.allocation(variant, rows))


def _frontier(problem: Problem, solves: int) -> Frontier | None:
    try:
        frontier = Frontier(Menu.of(problem))
    except Infeasible:
        return None
    effort = min(solves * (STATES_PER_SOLVE + problem.plan_count), 20 * MAX_STATES)
    return frontier if frontier.build(effort) else None
