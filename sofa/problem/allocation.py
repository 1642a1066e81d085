"""One plan for each district, and what that really costs and delivers."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from sofa.problem.exact import difference, total
from sofa.problem.problem import District, Plan, Problem


@dataclass(frozen=True)
class Choice:
    district: str
    plan: int  # counts from 1 in input order
    cost: Decimal
    benefit: Decimal
    plan_name: str | None = None


@dataclass(frozen=True)
class Allocation:
    problem: Problem = field(repr=False)
    plans: tuple[int, ...]

    @cached_property
    def chosen_plans(self) -> list[Plan]:
        pairs = zip(self.problem.districts, self.plans, strict=True)
        return [district.plans[number - 1] for district, number in pairs]

    @cached_property
    def choices(self) -> tuple[Choice, ...]:
        return tuple(map(self.choice, range(len(self.plans))))

    def choice(self, index: int) -> Choice:
        district, number = self.problem.districts[index], self.plans[index]
        plan = district.plans[number - 1]
        return Choice(district.name, number, plan.cost, plan.benefit, plan.name)

    @cached_property
    def cost(self) -> Decimal:
        return total(plan.cost for plan in self.chosen_plans)

    @cached_property
    def benefit(self) -> Decimal:
        return total(plan.benefit for plan in self.chosen_plans)

    @property
    def unspent(self) -> Decimal:
        return difference(self.problem.budget, self.cost)

    @property
    def out_of_bounds(self) -> list[District]:
        pairs = zip(self.problem.districts, self.chosen_plans, strict=True)
        return [district for district, plan in pairs if not district.admits(plan.cost)]
