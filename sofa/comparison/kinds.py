"""The ways in which a run can differ from the right answer."""

from decimal import Decimal
from enum import StrEnum

from sofa.original.run import Run
from sofa.problem.exact import EXACT, difference
from sofa.solvers import Solution

# A figure printed to three decimals stands for everything that rounds to it.
HALF_A_DIGIT = Decimal("0.0005")


class Kind(StrEnum):
    SUBOPTIMAL = "suboptimal"
    MISREPORTED = "misreported"
    OVER_BUDGET = "over-budget"
    OUT_OF_BOUNDS = "out-of-bounds"
    MISSED_INFEASIBILITY = "missed-infeasibility"
    NO_RESULT = "no-result"


MEANINGS = {
    Kind.SUBOPTIMAL: "the chosen plans deliver less than the optimum",
    Kind.MISREPORTED: "a printed cost or benefit is not that of the chosen plans",
    Kind.OVER_BUDGET: "the chosen plans cost more than the budget",
    Kind.OUT_OF_BOUNDS: "a chosen plan lies outside its district's minimum and maximum",
    Kind.MISSED_INFEASIBILITY: "a table is printed although no allocation is feasible",
    Kind.NO_RESULT: "the 1981 program gives no table",
}


def prints_as(printed: Decimal | None, actual: Decimal) -> bool:
    return printed is not None and difference(printed, actual).copy_abs() <= HALF_A_DIGIT


def kinds_of(run: Run, optimum: Solution) -> tuple[Kind, ...]:
    """The ways in which a run is wrong. An allocation that ties with the optimum is right."""
    if run.status != "completed":
        return () if run.status == optimum.status == "infeasible" else (Kind.NO_RESULT,)
    problem, best = optimum.problem, optimum.total_benefit
    cost = benefit = Decimal(0)
    is_truthful = is_within_bounds = True
    for row, district in zip(run.districts, problem.districts, strict=True):
        plan = district.plans[row.plan - 1]
        cost, benefit = EXACT.add(cost, plan.cost), EXACT.add(benefit, plan.benefit)
        is_truthful = is_truthful and row.cost == plan.cost and prints_as(row.benefit, plan.benefit)
        is_within_bounds = is_within_bounds and district.admits(plan.cost)

    kinds = []
    if best is not None and benefit < best:
        kinds.append(Kind.SUBOPTIMAL)
    if not (is_truthful and run.total_cost == cost and prints_as(run.total_benefit, benefit)):
        kinds.append(Kind.MISREPORTED)
    if cost > problem.budget:
        kinds.append(Kind.OVER_BUDGET)
    if not is_within_bounds:
        kinds.append(Kind.OUT_OF_BOUNDS)
    if best is None:
        kinds.append(Kind.MISSED_INFEASIBILITY)
    return tuple(kinds)
