"""The least money that buys a given benefit.

This is the usual problem with its two figures exchanged. Let each plan "cost" minus its benefit,
and "yield" minus its cost. To keep to a "budget" of minus the wanted benefit is then to deliver at
least that benefit, and the best "yield" is the least cost.
"""

from sofa.problem.allocation import Allocation
from sofa.problem.exact import EXACT
from sofa.solvers.dp import solve_by_dp
from sofa.solvers.menu import Menu
from sofa.stopping import checkpoint


def cheapest_as_good_as(chosen: Allocation, memory_limit_mb: int) -> Allocation:
    """The cheapest allocation with at least the benefit of `chosen`, whatever the budget.

    Both keep to the districts' bounds. Raises TooLargeError if the search meets a limit.
    """
    checkpoint()
    problem = chosen.problem
    menu = Menu.of(problem.with_budget(chosen.cost))
    wanted = int(chosen.benefit.scaleb(problem.table.benefit_decimals, EXACT))
    exchanged = Menu(-menu.benefits, -menu.costs, menu.starts, menu.sizes, -wanted, None)
    rows, _ = solve_by_dp(exchanged, memory_limit_mb << 20)
    return menu.allocation(problem, rows)
