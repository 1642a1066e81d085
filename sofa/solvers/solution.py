"""What a solver answers."""

import reprlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from sofa.errors import TooLargeError
from sofa.phrases import in_angles
from sofa.problem import Problem
from sofa.problem.allocation import Allocation, Choice
from sofa.problem.exact import difference, dollars, plain
from sofa.stopping import Limit


@dataclass(frozen=True)
class StageCounts:
    """What became of the combinations at one stage of the textbook method."""

    district: str
    generated: int
    removed_by_feasibility: int
    removed_by_dominance: int
    kept: int


class TableCell(NamedTuple):
    """One cell of the textbook method's two tables."""

    stage: int
    state: Decimal  # the dollars that the districts so far spend
    d: int
    f: Decimal


class TextbookTrace(NamedTuple):
    cells: tuple[TableCell, ...]
    backtrack: tuple[TableCell, ...]  # from the last stage to the first


@dataclass(frozen=True)
class Solution:
    """The best allocation for a problem. You receive it from `sofa.solve`.

    - status: "optimal", "infeasible", or "unproven" if a limit was met first
    - districts: for each, its `district` name, `plan` number, `cost`, `benefit` and `plan_name`
    - total_cost, total_benefit: None where there is no allocation
    - plans: the number of the plan that each district takes; empty where there is no allocation
    - allocation: all of those as one object, or None
    - reason: why it is infeasible or unproven
    - shortfall: the dollars that an infeasible budget lacks
    - bound, gap: if unproven, the most that the optimum can be, and how far above this that is
    - limit_met: "time", "memory", "gap" or "interrupt"
    - problem, method: what was solved, and how
    - statistics, stages: counts of the work done
    - trace: if asked for, the textbook method's F and D as `cells`, and its `backtrack`
    """

    problem: Problem = field(repr=False)
    status: Literal["optimal", "infeasible", "unproven"]
    method: str
    allocation: Allocation | None = None
    reason: str | None = None
    shortfall: Decimal | None = None
    statistics: Mapping[str, int] = field(default_factory=dict)
    bound: Decimal | None = None  # the optimum's benefit is no more than this
    limit_met: Limit | None = None
    stages: tuple[StageCounts, ...] = ()  # only the textbook method counts them
    trace: TextbookTrace | None = None

    def __repr__(self) -> str:
        found = self.allocation
        if found is None:
            return in_angles("Solution", f"{self.status}: {self.reason}")
        return in_angles(
            "Solution",
            f"{self.status}, a benefit of {plain(found.benefit)} for {dollars(found.cost)}",
            f"plans {reprlib.repr(list(found.plans))}",
            None if self.gap is None else f"at most {plain(self.gap)} short of the optimum",
        )

    @property
    def districts(self) -> tuple[Choice, ...]:
        return self.allocation.choices if self.allocation else ()

    @property
    def plans(self) -> tuple[int, ...]:
        return self.allocation.plans if self.allocation else ()

    @property
    def total_cost(self) -> Decimal | None:
        return self.allocation.cost if self.allocation else None

    @property
    def total_benefit(self) -> Decimal | None:
        return self.allocation.benefit if self.allocation else None

    @property
    def gap(self) -> Decimal | None:
        """The most by which an unproven allocation can fall short of the optimum."""
        if self.bound is None or self.allocation is None:
            return None
        return difference(self.bound, self.allocation.benefit)


class Unfinished(TooLargeError):
    """A search met its memory limit, or its caller's limit. `best` is what it had found by then."""

    def __init__(self, message: str, best: Solution) -> None:
        super().__init__(message)
        self.best = best

    @property
    def reason(self) -> str:
        return str(self.best.reason)
