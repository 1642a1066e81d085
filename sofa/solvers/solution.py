"""What a solver answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from sofa.problem import Problem
from sofa.problem.allocation import Allocation, Choice


@dataclass(frozen=True)
class Solution:
    """`unproven` comes only from `ilp`, out of time; it may hold the best allocation found."""

    problem: Problem = field(repr=False)
    status: Literal["optimal", "infeasible", "unproven"]
    method: str
    allocation: Allocation | None = None
    reason: str | None = None
    shortfall: Decimal | None = None
    statistics: Mapping[str, int] = field(default_factory=dict)

    @property
    def districts(self) -> tuple[Choice, ...]:
        return self.allocation.choices if self.allocation else ()

    @property
    def total_cost(self) -> Decimal | None:
        return self.allocation.cost if self.allocation else None

    @property
    def total_benefit(self) -> Decimal | None:
        return self.allocation.benefit if self.allocation else None
