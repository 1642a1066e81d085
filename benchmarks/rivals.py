"""The general solvers, set up to prove the optimum. Building their models is never timed.

Each gives the best total benefit, added up again exactly, or None if it proved nothing in time.
"""

from collections.abc import Callable
from decimal import Decimal

import numpy as np

from sofa.problem import Problem
from sofa.solvers.menu import Menu, Rows

Job = Callable[[], Decimal | None]


def _benefit(problem: Problem, menu: Menu, rows: Rows) -> Decimal | None:
    """With costs in cents, HiGHS's tolerance can let it overspend. That proves nothing."""
    allocation = menu.allocation(problem, rows)
    return allocation.benefit if allocation.cost <= problem.budget else None


def highs(problem: Problem, limit: float) -> Job:
    import highspy

    from sofa.solvers.ilp_search import build

    menu = Menu.of(problem)
    solver, size = build(menu.costs, menu.starts, menu.budget), len(menu.costs)
    solver.changeColsCost(size, np.arange(size, dtype=np.int32), -menu.benefits.astype(float))
    solver.setOptionValue("time_limit", limit)

    def job() -> Decimal | None:
        solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        values = np.array(solver.getSolution().col_value)
        return _benefit(problem, menu, np.flatnonzero(values > 0.5))

    return job


def cp_sat(problem: Problem, limit: float) -> Job:
    from ortools.sat.python import cp_model

    menu, model = Menu.of(problem), cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in menu.costs]
    for start, size in zip(menu.starts, menu.sizes, strict=True):
        model.add_exactly_one(chosen[start : start + size])
    model.add(cp_model.LinearExpr.weighted_sum(chosen, menu.costs.tolist()) <= menu.budget)
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen, menu.benefits.tolist()))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit

    def job() -> Decimal | None:
        if solver.solve(model) != cp_model.OPTIMAL:
            return None
        return _benefit(problem, menu, np.flatnonzero(list(solver.response_proto.solution)))

    return job
