"""The best allocation that a search has found so far, for when it is ended early."""

from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from sofa.problem import Problem
from sofa.problem.arrays import sum_of
from sofa.problem.exact import from_integer, plain
from sofa.solvers.menu import Menu, Rows
from sofa.solvers.relaxation import benefit_bound, relax
from sofa.solvers.solution import Solution
from sofa.stopping import Stopped


class Incumbent:
    """It does no work until it is asked, unless there is a gap to watch for."""

    def __init__(self, problem: Problem, menu: Menu, wanted_gap: Decimal | None) -> None:
        self._problem, self._menu = problem, menu
        self.wanted_gap = wanted_gap
        self._offered: list[Rows] = []

    def offer(self, rows: Rows) -> None:
        """An affordable allocation. Raises Stopped if that brings the best within the gap."""
        self._offered.append(rows)
        self.stop_if_near_enough()

    def stop_if_near_enough(self) -> None:
        if self.wanted_gap is not None and self.benefit_and_gap()[1] <= self.wanted_gap:
            raise Stopped(f"it was within the gap of {plain(self.wanted_gap)}", "gap")

    def benefit_and_gap(self) -> tuple[Decimal, Decimal]:
        """Another thread may ask this while the search goes on."""
        benefit = sum_of(self._menu.benefits[self._best()])
        return self._as_decimal(benefit), self._as_decimal(self._bound - benefit)

    def solution(self, method: str, stop: Stopped) -> Solution:
        allocation = self._menu.allocation(self._problem, self._best())
        found = Solution(self._problem, "unproven", method, allocation, limit_met=stop.limit)
        bound = self._as_decimal(self._bound)
        if stop.limit == "gap" and allocation.benefit == bound:
            reason = f"{stop}: the benefit is proven best, but a cheaper allocation may equal it"
            return replace(found, status="optimal", reason=reason)
        return replace(found, reason=str(stop), bound=bound)

    @cached_property
    def _bound(self) -> int:
        return benefit_bound(self._menu)

    @cached_property
    def _reference(self) -> Rows:
        """The relaxation's allocation, which is there before any search has begun."""
        return relax(self._menu).reference

    def _best(self) -> Rows:
        def merit(rows: Rows) -> tuple[int, int]:
            return sum_of(self._menu.benefits[rows]), -sum_of(self._menu.costs[rows])

        return max([*self._offered, self._reference], key=merit)

    def _as_decimal(self, benefit: int) -> Decimal:
        return from_integer(benefit, self._problem.table.benefit_decimals)
