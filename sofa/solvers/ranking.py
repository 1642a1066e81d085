"""The best few allocations, by Lawler's method.

Once an allocation is listed, the others of its part of the tree are split into smaller parts, each
of which first differs from it in one district. A part is solved only when its bound comes up.
"""

import heapq
from collections.abc import Iterator
from itertools import count
from math import floor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sofa.options import DEFAULT_MEMORY_LIMIT_MB
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.solvers.dp import solve_by_dp
from sofa.solvers.menu import Infeasible, Menu, Rows
from sofa.solvers.relaxation import relax
from sofa.stopping import checkpoint

MARGIN = 1e-9  # of the amounts in a bound: far more than floats can err by

Mask = NDArray[np.bool_]
SortKey = tuple[int, int]  # minus the benefit, and the cost, so that the best comes first


class _Part(NamedTuple):
    """Within `allowed`, the allocations that share `rows` in just the first `shared` districts."""

    allowed: Mask
    rows: Rows
    shared: int | None  # None once it is solved, and `rows` is its best


def ranked(
    problem: Problem, memory_limit_mb: int = DEFAULT_MEMORY_LIMIT_MB
) -> Iterator[Allocation]:
    """Every affordable allocation, by most benefit and then least cost. The first is `solve`'s."""
    try:
        tree = _Tree(Menu.of(problem), memory_limit_mb << 20)
    except Infeasible:
        return
    for rows in tree.best_first():
        yield tree.menu.allocation(problem, rows)


class _Tree:
    def __init__(self, menu: Menu, memory_limit: int) -> None:
        self.menu, self._memory_limit = menu, memory_limit
        relaxation = relax(menu)
        self._order = relaxation.order[::-1]
        spent, gained = relaxation.price * menu.costs.astype(float), menu.benefits.astype(float)
        self._worths = gained - spent
        sizes = np.maximum.reduceat(np.abs(spent) + np.abs(gained), menu.starts).sum()
        self._money = relaxation.price * menu.budget + MARGIN * float(sizes)
        # Among equals a solved part comes first, so ties do not make every part be solved.
        self._queue: list[tuple[SortKey, bool, int, _Part]] = []
        self._serial = count()

    def best_first(self) -> Iterator[Rows]:
        self._solve(np.ones(len(self.menu.costs), dtype=np.bool_))
        while self._queue:
            checkpoint()
            key, _, _, part = heapq.heappop(self._queue)
            if part.shared is None:
                yield part.rows
                self._split(part, key)
            else:
                self._solve(self._narrowed(part, part.shared))

    def _push(self, key: SortKey, part: _Part) -> None:
        heapq.heappush(self._queue, (key, part.shared is not None, next(self._serial), part))

    def _split(self, part: _Part, key: SortKey) -> None:
        starts, order = self.menu.starts, self._order
        worths = np.where(part.allowed, self._worths, -np.inf)
        best, taken = np.maximum.reduceat(worths, starts)[order], worths[part.rows][order]
        worths[part.rows] = -np.inf
        other = np.maximum.reduceat(worths, starts)[order]
        bounds = self._money + (taken.cumsum() - taken) + other + (best.sum() - best.cumsum())
        for shared in np.flatnonzero(np.isfinite(bounds)).tolist():
            benefit = floor(bounds[shared])
            hope = key if -benefit <= key[0] else (-benefit, -(10**100))
            self._push(hope, part._replace(shared=shared))

    def _narrowed(self, part: _Part, shared: int) -> Mask:
        is_fixed = np.zeros(len(self._order), dtype=np.bool_)
        is_fixed[self._order[:shared]] = True
        allowed: Mask = part.allowed & ~is_fixed.repeat(self.menu.sizes)
        allowed[part.rows] = is_fixed | allowed[part.rows]
        allowed[part.rows[self._order[shared]]] = False
        return allowed

    def _solve(self, allowed: Mask) -> None:
        menu, kept = self.menu, np.flatnonzero(allowed)
        starts, costs = kept.searchsorted(menu.starts), menu.costs[kept]
        if np.minimum.reduceat(costs, starts).sum() <= menu.budget:
            sizes = np.diff(starts, append=len(kept))
            smaller = Menu(costs, menu.benefits[kept], starts, sizes, menu.budget, None)
            rows = kept[solve_by_dp(smaller, self._memory_limit)[0]]
            key = -int(menu.benefits[rows].sum()), int(menu.costs[rows].sum())
            self._push(key, _Part(allowed, rows, None))
