"""One plan for each district, and what that really costs and delivers."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from sofa.exact import total
from sofa.problem import Plan, Problem


@dataclass(frozen=True)
class Choice:
    district: str
    plan: int  # counts from 1 in input order
    cost: Decimal
    benefit: Decimal
    plan_name: str | None = None


@dataclass(frozen=True)
class Allocation:
    problem: Problem
    plans: tuple[int, ...]

    @cached_property
    def _chosen(self) -> list[Plan]:
        pairs = zip(self.problem.districts, self.plans, strict=True)
        return [district.plans[number - 1] for district, number in pairs]

    @cached_property
    def choices(self) -> tuple[Choice, ...]:
        rows = zip(self.problem.districts, self.plans, self._chosen, strict=True)
        return tuple(
            Choice(district.name, number, plan.cost, plan.benefit, plan.name)
            for district, number, plan in rows
        )

    @cached_property
    def cost(self) -> Decimal:
        return total(plan.cost for plan in self._chosen)

    @cached_property
    def benefit(self) -> Decimal:
        return total(plan.benefit for plan in self._chosen)

    @property
    def out_of_bounds(self) -> tuple[Choice, ...]:
        pairs = zip(self.problem.districts, self.choices, strict=True)
        return tuple(choice for district, choice in pairs if not district.admits(choice.cost))
