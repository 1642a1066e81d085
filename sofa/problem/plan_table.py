"""A problem's plans as arrays of integers. This is only for speed, in the fast solvers."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sofa.problem.arrays import max_of, min_of
from sofa.problem.exact import to_integers

# int64 while no sum can overflow it, and Python integers beyond that.
Integers = NDArray[Any]
INT64_TOTAL = 2**61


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
    def of(cls, districts: Sequence[Any]) -> "PlanTable":
        """The table of some `District`s. Their module imports this one, so they go untyped."""
        plans = list(chain.from_iterable(district.plans for district in districts))
        costs = to_integers([plan.cost for plan in plans])
        return cls.of_integers(districts, costs, to_integers([plan.benefit for plan in plans]))

    @classmethod
    def of_integers(
        cls,
        districts: Sequence[Any],
        costs: tuple[list[int], int],
        benefits: tuple[list[int], int],
    ) -> "PlanTable":
        """The same, from the districts' figures as `to_integers` would give them."""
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
