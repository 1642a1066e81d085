"""Equations 1-5 on HiGHS."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from typing import Any

import highspy
import numpy as np

from sofa.errors import TooLargeError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB
from sofa.problem import Integers
from sofa.solvers.dp import solve_by_dp
from sofa.solvers.menu import Menu, Rows
from sofa.solvers.relaxation import relax
from sofa.workers import connect

# HiGHS works to a tolerance of 1e-6. With larger coefficients than this, that is more than a whole
# step, and it has been seen to call an allocation optimal that is not.
TRUSTED_UP_TO = 10**6


class Proven(IntEnum):
    """How much HiGHS has shown about an allocation."""

    NOTHING = 0
    BENEFIT = 1
    COST = 2
    TIE_RULE = 3


@dataclass(frozen=True)
class IntegerProgram:
    """Equations 4 and 5 are met already: a plan outside its bounds has no variable."""

    menu: Menu
    costs: Integers  # the menu's, above each district's least and divided by their common step
    benefits: Integers
    budget: int


Report = Callable[[Proven, Rows], None]


def build(costs: Integers, starts: Rows, budget: int) -> Any:
    """Equations 2 and 3, with no objective yet, to be solved with a gap of zero."""
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in (("output_flag", False), ("mip_rel_gap", 0.0), ("mip_abs_gap", 0.0)):
        highs.setOptionValue(option, value)
    size, districts = len(costs), len(starts)
    columns, ones = np.arange(size, dtype=np.int32), np.ones(size)
    highs.addVars(size, np.zeros(size), ones)
    highs.changeColsIntegrality(size, columns, np.ones(size, dtype=np.uint8))
    one = ones[:districts]
    highs.addRows(districts, one, one, size, starts.astype(np.int32), columns, ones)
    # Totals are whole, so the half admits nothing new and keeps an exact fit clear of rounding.
    highs.addRow(-highspy.kHighsInf, budget + 0.5, size, columns, costs.astype(np.float64))
    return highs


class _Minimiser:
    """Minimises one objective after another, each under the results of those before."""

    def __init__(self, program: IntegerProgram) -> None:
        self.program = program
        self.highs = build(program.costs, program.menu.starts, program.budget)
        self.columns = np.arange(len(program.costs), dtype=np.int32)
        self.limits: list[tuple[Integers, int]] = [(program.costs, program.budget)]

    def rows_if_valid(self, values: Any) -> tuple[Rows, bool]:
        """Round a solution, and add it up again exactly: tolerances let HiGHS overspend."""
        rows = np.flatnonzero(np.asarray(values) > 0.5)
        valid = len(rows) == len(self.program.menu.starts) and all(
            weights[rows].sum() <= limit for weights, limit in self.limits
        )
        return rows, valid

    def minimise(self, weights: Integers, best: Rows) -> Rows:
        """The best valid allocation, given one that is valid."""
        highs, size = self.highs, len(weights)
        highs.changeColsCost(size, self.columns, weights.astype(np.float64))
        while True:
            highs.run()
            status = highs.getModelStatus()
            if status == highspy.HighsModelStatus.kInfeasible:
                break  # everything left has been looked at and cut off
            if status != highspy.HighsModelStatus.kOptimal:
                raise ArithmeticError(f"HiGHS ended with '{highs.modelStatusToString(status)}'")
            rows, valid = self.rows_if_valid(highs.getSolution().col_value)
            if valid and weights[rows].sum() < weights[best].sum():
                best = rows
            if highs.getInfo().mip_dual_bound > int(weights[best].sum()) - 0.5:
                break
            # The answer leaned on a tolerance. Forbid exactly that allocation and ask again.
            count = len(rows)
            highs.addRow(-highspy.kHighsInf, count - 1, count, self.columns[rows], np.ones(count))
        limit = int(weights[best].sum())
        self.limits.append((weights, limit))
        used = self.columns[weights != 0]
        highs.addRow(-highspy.kHighsInf, limit + 0.5, len(used), used, weights[used].astype(float))
        return best


def _referee(program: IntegerProgram) -> Callable[[Integers, Rows], None]:
    """A veto by exact arithmetic on a proof that cannot be trusted. It never supplies an answer."""

    @cache
    def exact_rows() -> Rows:
        try:
            return solve_by_dp(program.menu, DEFAULT_MEMORY_LIMIT_MB << 20)[0]
        except TooLargeError:
            raise ArithmeticError("HiGHS's proof is too large to confirm exactly") from None

    def confirm(weights: Integers, rows: Rows) -> None:
        doubtful = max(program.costs.max(), program.benefits.max()) > TRUSTED_UP_TO
        if doubtful and weights[rows].sum() != weights[exact_rows()].sum():
            raise ArithmeticError("HiGHS's tolerances hid a better allocation, which dp finds")

    return confirm


def search(model: IntegerProgram, report: Report) -> None:
    """Report each better allocation, and each step of the proof."""
    minimiser, confirm = _Minimiser(model), _referee(model)
    free = np.flatnonzero(model.costs == 0)
    cheapest = free[free.searchsorted(model.menu.starts)]

    def report_incumbent(event: Any) -> None:
        rows, valid = minimiser.rows_if_valid(event.data_out.mip_solution)
        if valid:
            report(Proven.NOTHING, rows)

    minimiser.highs.cbMipImprovingSolution.subscribe(report_incumbent)
    best = minimiser.minimise(-model.benefits, cheapest)
    minimiser.highs.cbMipImprovingSolution.unsubscribe(report_incumbent)
    report(Proven.NOTHING, best)
    confirm(model.benefits, best)
    report(Proven.BENEFIT, best)
    best = minimiser.minimise(model.costs, best)
    confirm(model.costs, best)
    report(Proven.COST, best)
    relaxation = relax(model.menu)  # for the tie rule alone
    for ranked in map(relaxation.preference, relaxation.order[::-1]):
        if ranked[0] not in best:
            ranks = np.zeros(len(model.costs), dtype=np.int64)
            ranks[ranked] = np.arange(len(ranked))
            best = minimiser.minimise(ranks, best)
            confirm(ranks, best)
        for row in np.intersect1d(ranked, best):
            minimiser.highs.changeColBounds(int(row), 1.0, 1.0)
    report(Proven.TIE_RULE, best)


def serve() -> None:
    """Be the worker process that `ilp` can kill on time."""
    receive, send = connect()
    try:
        search(receive(), lambda proven, rows: send((int(proven), rows)))
    except ArithmeticError as error:
        send((None, str(error)))
