"""The allocation problem: equations 6-9 of the report, in real dollars."""

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import accumulate, chain, pairwise, repeat
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sofa.errors import InputError
from sofa.problem.arrays import max_of, min_of
from sofa.problem.exact import Number, exact, plain, to_integers

# int64 while no sum can overflow it, and Python integers beyond that.
Integers = NDArray[Any]
INT64_TOTAL = 2**61


@dataclass(frozen=True, slots=True, init=False)
class Plan:
    cost: Decimal
    benefit: Decimal
    name: str | None

    def __init__(self, cost: Number, benefit: Number, name: str | None = None) -> None:
        object.__setattr__(self, "cost", exact(cost))
        object.__setattr__(self, "benefit", exact(benefit))
        object.__setattr__(self, "name", name)

    @classmethod
    def many(
        cls, costs: Sequence[Decimal], benefits: Sequence[Decimal], names: Sequence[str | None]
    ) -> list["Plan"]:
        """For a reader, whose numbers are within the limits already. Much quicker."""
        plans = list(map(cls.__new__, repeat(cls, len(costs))))
        for slot, values in (("cost", costs), ("benefit", benefits), ("name", names)):
            deque(map(vars(cls)[slot].__set__, plans, values), maxlen=0)
        return plans


@dataclass(frozen=True, slots=True)
class District:
    name: str
    plans: tuple[Plan, ...]
    minimum: Decimal | None = None
    maximum: Decimal | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "plans", tuple(self.plans))
        for bound in ("minimum", "maximum"):
            if (value := getattr(self, bound)) is not None:
                object.__setattr__(self, bound, exact(value))
        if not self.plans:
            raise InputError(f"district {self.name!r} has no plans, expected at least one")
        if self.minimum is not None and self.maximum is not None and self.minimum > self.maximum:
            raise InputError(
                f"district {self.name!r} has a minimum of {plain(self.minimum)}, "
                f"expected no more than its maximum of {plain(self.maximum)}"
            )

    def admits(self, cost: Decimal) -> bool:
        """Equation 9."""
        return (self.minimum is None or cost >= self.minimum) and (
            self.maximum is None or cost <= self.maximum
        )


@dataclass(frozen=True, eq=False)
class PlanTable:
    """Every plan in input order, in whole multiples of the last decimal place in use."""

    costs: Integers
    benefits: Integers
    in_bounds: NDArray[np.bool_]
    edges: NDArray[np.intp]  # district d has rows edges[d] up to edges[d + 1]
    cost_decimals: int
    benefit_decimals: int

    @classmethod
    def of(cls, districts: tuple[District, ...]) -> "PlanTable":
        plans = list(chain.from_iterable(district.plans for district in districts))
        costs = to_integers([plan.cost for plan in plans])
        return cls.of_integers(districts, costs, to_integers([plan.benefit for plan in plans]))

    @classmethod
    def of_integers(
        cls,
        districts: tuple[District, ...],
        costs: tuple[list[int], int],
        benefits: tuple[list[int], int],
    ) -> "PlanTable":
        """`costs` and `benefits` are the districts' figures, as `to_integers` would give them."""
        (whole_costs, cost_decimals), (whole_benefits, benefit_decimals) = costs, benefits
        edges = [0, *accumulate(len(district.plans) for district in districts)]
        in_bounds = np.ones(len(whole_costs), dtype=np.bool_)
        for district, (start, end) in zip(districts, pairwise(edges), strict=True):
            if district.minimum is None and district.maximum is None:
                continue
            row = whole_costs[start:end]
            cheapest, dearest = (district.plans[row.index(cost)] for cost in (min(row), max(row)))
            if not (district.admits(cheapest.cost) and district.admits(dearest.cost)):
                in_bounds[start:end] = [district.admits(plan.cost) for plan in district.plans]
        return cls(
            _array(whole_costs, len(districts)),
            _array(whole_benefits, len(districts)),
            in_bounds,
            np.array(edges, dtype=np.intp),
            cost_decimals,
            benefit_decimals,
        )


def _array(values: list[int], districts: int) -> Integers:
    with suppress(OverflowError):
        array = np.fromiter(values, np.int64, len(values))
        if max(max_of(array), -min_of(array)) * districts < INT64_TOTAL:
            return array
    return np.array(values, dtype=object)


@dataclass(frozen=True)
class Problem:
    """`unit` is the 1981 program's UNIT. The corrected solver never looks at it."""

    budget: Decimal
    districts: tuple[District, ...]
    unit: int | None = None
    table: PlanTable = field(init=False, repr=False, compare=False)
    # The file that it was read from, for reports. See `sofa.formats.origin.origin_of`.
    _origin: object = field(init=False, default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "budget", exact(self.budget))
        object.__setattr__(self, "districts", tuple(self.districts))
        if not self.districts:
            raise InputError("found no districts, expected at least one")
        if self.unit is not None and self.unit < 1:
            raise InputError(f"found a unit of {self.unit}, expected a whole number above 0")
        object.__setattr__(self, "table", PlanTable.of(self.districts))

    @classmethod
    def with_table(
        cls, budget: Decimal, districts: tuple[District, ...], unit: int, table: PlanTable
    ) -> "Problem":
        """For the generator, which has a sound problem's figures as integers already."""
        problem = cls.__new__(cls)
        vars(problem).update(budget=budget, districts=districts, unit=unit, table=table)
        return problem

    def with_budget(self, budget: Number) -> "Problem":
        """The same plans under another budget, at no cost in time."""
        return self._changed(budget=exact(budget))

    def with_unit(self, unit: int | None) -> "Problem":
        return self._changed(unit=unit)

    def _changed(self, **values: object) -> "Problem":
        other = copy(self)
        vars(other).update(values, _origin=None)  # it is no longer what the file holds
        return other

    @property
    def plan_count(self) -> int:
        return len(self.table.costs)


class NotAProblem(InputError, TypeError):
    """Something else was passed where a Problem belongs."""


def check_is_problem(value: object) -> None:
    if not isinstance(value, Problem):
        is_path = isinstance(value, str | bytes | PathLike)
        hint = "; read a file first, with sofa.read_problem(path)" if is_path else ""
        raise NotAProblem(f"found {type(value).__name__}, expected a sofa.Problem{hint}")
