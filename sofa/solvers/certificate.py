"""A solution with its whole problem, for `check_certificate.py` to prove without us."""

from fractions import Fraction
from importlib import resources
from typing import Any

from sofa.solvers.menu import Menu
from sofa.solvers.relaxation import exact_price
from sofa.solvers.solution import Solution

CHECKER = "check_certificate.py"
SCHEMA_VERSION = 1


def certificate_of(solution: Solution) -> dict[str, Any] | None:
    """None for a solution that claims nothing."""
    if solution.status == "unproven":
        return None
    problem, allocation, price = solution.problem, solution.allocation, Fraction(0)
    if allocation:
        scale = Fraction(10) ** (problem.table.cost_decimals - problem.table.benefit_decimals)
        price = exact_price(Menu.of(problem)) * scale
    return {
        "schema_version": SCHEMA_VERSION,
        "status": solution.status,
        "budget": problem.budget,
        "total_cost": solution.total_cost,
        "total_benefit": solution.total_benefit,
        "allocation": allocation.plans if allocation else None,
        "price": price.as_integer_ratio(),
        "districts": [
            {
                "name": district.name,
                "minimum": district.minimum,
                "maximum": district.maximum,
                "plans": [{"cost": plan.cost, "benefit": plan.benefit} for plan in district.plans],
            }
            for district in problem.districts
        ],
    }


def checker_source() -> str:
    return resources.files(__package__).joinpath(CHECKER).read_text("utf-8")
