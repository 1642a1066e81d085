"""The decision tree of the report's Figure 1: every allocation, added up."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import product
from math import floor, log10, prod

import numpy as np

from sofa.errors import TooLargeError
from sofa.problem import Integers, Problem
from sofa.problem.exact import EXACT
from sofa.solvers.menu import Menu, Rows
from sofa.solvers.relaxation import relax
from sofa.stopping import checkpoint

MAX_ALLOCATIONS = 10**8
MAX_BIG_ALLOCATIONS = 10**7  # on Python integers, which are much slower
BLOCK = 1 << 16


def check_size(menu: Menu) -> None:
    big = object in (menu.costs.dtype, menu.benefits.dtype)
    limit = MAX_BIG_ALLOCATIONS if big else MAX_ALLOCATIONS
    digits = float(np.log10(menu.sizes).sum())
    if digits > log10(limit) + 1 or prod(menu.sizes.tolist()) > limit:
        raise TooLargeError(
            f"there are about 10^{digits:.1f} allocations, and enumerate takes at most "
            f"{limit:,}; use --method dp"
        )


def _leaves(menu: Menu, levels: list[Rows]) -> Iterator[tuple[Integers, Integers]]:
    """The cost and benefit of every leaf, left to right, a block at a time."""
    levels = list(levels)
    costs, benefits = np.zeros(1, menu.costs.dtype), np.zeros(1, menu.benefits.dtype)
    while levels and len(costs) * len(levels[-1]) <= 64 * BLOCK and len(costs) < BLOCK:
        rows = levels.pop()
        costs = np.add.outer(menu.costs[rows], costs).ravel()
        benefits = np.add.outer(menu.benefits[rows], benefits).ravel()
    for branch in map(list, product(*levels)):
        yield costs + menu.costs[branch].sum(), benefits + menu.benefits[branch].sum()


def solve_by_enumeration(
    menu: Menu, on_better: Callable[[Rows], object] = lambda rows: None
) -> tuple[Rows, dict[str, int]]:
    check_size(menu)
    # The tree is laid out in the tie rule's order, so the leftmost of equal leaves wins.
    relaxation = relax(menu)
    districts = relaxation.order[::-1].tolist()
    levels = [relaxation.preference(district) for district in districts]

    def rows_at(leaf: int) -> Rows:
        rows = np.empty(len(districts), dtype=np.intp)
        for district, level in zip(districts[::-1], levels[::-1], strict=True):
            leaf, branch = divmod(leaf, len(level))
            rows[district] = level[branch]
        return rows

    candidates, seen, affordable = [], 0, 0
    for costs, benefits in _leaves(menu, levels):
        checkpoint()
        leaves = (costs <= menu.budget).nonzero()[0]
        affordable += len(leaves)
        if len(leaves):
            leaves = leaves[benefits[leaves] == benefits[leaves].max()]
            leaf = int(leaves[costs[leaves].argmin()])
            candidates.append((-benefits[leaf], costs[leaf], seen + leaf))
            on_better(rows_at(seen + leaf))
        seen += len(costs)
    return rows_at(min(candidates)[-1]), {"allocations": seen, "affordable": affordable}


def count_better(problem: Problem, benefit: Decimal) -> int:
    """How many affordable allocations of a feasible problem deliver more than `benefit`."""
    menu = Menu.of(problem)
    check_size(menu)
    threshold = floor(benefit.scaleb(problem.table.benefit_decimals, EXACT))
    levels = [menu.rows_of(district) for district in range(len(menu.starts))]
    return sum(
        int(np.count_nonzero((costs <= menu.budget) & (benefits > threshold)))
        for costs, benefits in _leaves(menu, levels)
    )
