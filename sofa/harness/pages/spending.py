"""Which plans a printed page stands for.

A page gives each district's cost, and not the number of its plan. Its benefits are no guide, since
the 1981 program often misprints them. A program may print a cost in full, or cut it down to a
multiple of UNIT as the 1981 program does. The plans are known if only one allocation fits the page,
whichever of the two its program did.
"""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from emulator.integers import quotient
from sofa.harness.pages.page import Lines
from sofa.problem import Plan, Problem
from sofa.problem.allocation import Allocation
from sofa.problem.exact import dollars

Candidates = list[dict[tuple[Decimal, Decimal], int]]  # each district's plans, by cost and benefit


@dataclass(frozen=True)
class Spending:
    allocation: Allocation | None
    why_unknown: str | None = None
    fits_full_costs: bool = False
    fits_truncated_costs: bool = False


def spending_on(page: Lines, problem: Problem, unit: int | None) -> Spending:
    """With no `unit`, the page is known to give costs in full."""
    costs = []
    for number, district in enumerate(problem.districts, start=1):
        figures = page.get(str(number))
        if figures is None or figures[-2] is None:
            return Spending(None, f"it gives no cost for district {district.name}")
        costs.append(figures[-2])

    def candidates(as_printed: Callable[[Plan], Decimal | int]) -> Candidates:
        return [
            {
                (plan.cost, plan.benefit): number
                for number, plan in enumerate(district.plans, start=1)
                if as_printed(plan) == cost
            }
            for district, cost in zip(problem.districts, costs, strict=True)
        ]

    full = candidates(lambda plan: plan.cost)
    truncated = candidates(lambda plan: quotient(int(plan.cost), unit) * unit) if unit else full
    fits = all(full), all(truncated)
    readings = [reading for reading in (full, truncated) if all(reading)]
    plans: list[int] = []
    for at, (district, cost) in enumerate(zip(problem.districts, costs, strict=True)):
        fitting = {}
        for reading in readings or (full, truncated):
            fitting.update(reading[at])
        if len(fitting) != 1:
            how_many = f"{len(fitting)} plans" if fitting else "no plan"
            why = f"its cost of {dollars(cost)} fits {how_many} of district {district.name}"
            return Spending(None, why, *fits)
        plans += fitting.values()
    return Spending(Allocation(problem, tuple(plans)), None, *fits)
