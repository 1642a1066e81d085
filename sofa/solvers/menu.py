"""The plans that a solver may choose from, as integer arrays."""

from dataclasses import dataclass
from decimal import Decimal
from math import floor

import numpy as np
from numpy.typing import NDArray

from sofa.problem import Integers, Problem
from sofa.problem.allocation import Allocation
from sofa.problem.arrays import min_of, sum_of
from sofa.problem.exact import EXACT, difference, dollars, from_integer

Rows = NDArray[np.intp]
Floats = NDArray[np.float64]


class Infeasible(Exception):
    def __init__(self, reason: str, shortfall: Decimal | None = None) -> None:
        super().__init__(reason)
        self.shortfall = shortfall


@dataclass(frozen=True, eq=False)
class Menu:
    """The in-bounds plans of a feasible problem. Solvers answer with one row for each district."""

    costs: Integers
    benefits: Integers
    starts: Rows
    sizes: Rows
    budget: int
    table_rows: Rows | None  # where each row stands in the problem's table, if some were dropped

    @classmethod
    def of(cls, problem: Problem) -> "Menu":
        """Raises Infeasible, with the reason, when no allocation is affordable."""
        table = problem.table
        costs, benefits, edges, kept = table.costs, table.benefits, table.edges, None
        if not table.in_bounds.all():
            kept = np.flatnonzero(table.in_bounds)
            costs, benefits, edges = costs[kept], benefits[kept], kept.searchsorted(edges)
        starts, sizes = edges[:-1], edges[1:] - edges[:-1]
        if min_of(sizes) == 0:
            raise Infeasible(_no_plan_in_bounds(problem, int(sizes.argmin())))
        budget = scaled_budget(problem, problem.budget)
        cheapest = sum_of(np.minimum.reduceat(costs, starts))
        if cheapest > budget:
            needed = from_integer(cheapest, table.cost_decimals)
            shortfall = difference(needed, problem.budget)
            raise Infeasible(
                f"the cheapest allocation costs {dollars(needed)}, which is "
                f"{dollars(shortfall)} more than the budget of {dollars(problem.budget)}",
                shortfall,
            )
        # Money beyond the dearest allocation buys nothing, and might not fit the arrays' type.
        budget = min(budget, sum_of(np.maximum.reduceat(costs, starts)))
        return cls(costs, benefits, starts, sizes, budget, kept)

    def rows_of(self, district: int) -> Rows:
        start = self.starts[district]
        return np.arange(start, start + self.sizes[district], dtype=np.intp)

    def allocation(self, problem: Problem, rows: Rows) -> Allocation:
        table_rows = rows if self.table_rows is None else self.table_rows[rows]
        numbers = table_rows - problem.table.edges[:-1] + 1
        return Allocation(problem, tuple(numbers.tolist()))


def scaled_budget(problem: Problem, budget: Decimal) -> int:
    """A budget in the unit of the costs. What is rounded off could not pay for anything."""
    return floor(budget.scaleb(problem.table.cost_decimals, EXACT))


def _no_plan_in_bounds(problem: Problem, index: int) -> str:
    district = problem.districts[index]
    bounds = (("minimum", district.minimum), ("maximum", district.maximum))
    stated = ", ".join(f"{name} {dollars(value)}" for name, value in bounds if value is not None)
    return f"district {district.name} has no plan within its bounds ({stated})"


def is_feasible(problem: Problem) -> bool:
    try:
        Menu.of(problem)
    except Infeasible:
        return False
    return True
