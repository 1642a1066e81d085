"""The ways in which a run can differ from the right answer."""

from decimal import Decimal
from enum import StrEnum

from sofa.original.run import Run
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference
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
    """Empty when the run is right. Another allocation that is just as good is right."""
    if run.status != "completed":
        return () if run.status == optimum.status == "infeasible" else (Kind.NO_RESULT,)
    chosen, best = Allocation(optimum.problem, run.plans), optimum.total_benefit
    truthful = (
        run.total_cost == chosen.cost
        and prints_as(run.total_benefit, chosen.benefit)
        and all(
            row.cost == plan.cost and prints_as(row.benefit, plan.benefit)
            for row, plan in zip(run.districts, chosen.chosen_plans, strict=True)
        )
    )
    found = {
        Kind.SUBOPTIMAL: best is not None and chosen.benefit < best,
        Kind.MISREPORTED: not truthful,
        Kind.OVER_BUDGET: chosen.cost > optimum.problem.budget,
        Kind.OUT_OF_BOUNDS: bool(chosen.out_of_bounds),
        Kind.MISSED_INFEASIBILITY: best is None,
    }
    return tuple([kind for kind, present in found.items() if present])
