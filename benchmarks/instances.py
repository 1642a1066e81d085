"""Seeded benchmark problems. The budget lies midway between the cheapest and dearest allocation.

The five classes follow D. Pisinger, "A minimal algorithm for the multiple-choice knapsack
problem", European Journal of Operational Research 83 (1995).
"""

from collections.abc import Callable
from decimal import Decimal

import numpy as np

from sofa.problem import District, Integers, Plan, Problem

RANGE = 10_000

Draw = Callable[[np.random.Generator, tuple[int, int]], tuple[Integers, Integers]]


def _uniform(rng: np.random.Generator, shape: tuple[int, int]) -> Integers:
    return rng.integers(1, RANGE, shape, endpoint=True)


def _dollars(rng: np.random.Generator, shape: tuple[int, int]) -> tuple[Integers, Integers]:
    """Benefit, in thousandths, is a concave power of cost with 5% noise."""
    costs = np.sort(rng.integers(1_000_000, 50_000_000, shape, endpoint=True))
    scale, power = rng.uniform(1, 4, (shape[0], 1)), rng.uniform(0.5, 0.9, (shape[0], 1))
    benefits = scale * (costs / 1e6) ** power * rng.uniform(0.95, 1.05, shape)
    return costs, np.rint(benefits * 1000).astype(np.int64)


def _uncorrelated(rng: np.random.Generator, shape: tuple[int, int]) -> tuple[Integers, Integers]:
    return _uniform(rng, shape), _uniform(rng, shape)


def _weakly(rng: np.random.Generator, shape: tuple[int, int]) -> tuple[Integers, Integers]:
    costs = _uniform(rng, shape)
    return costs, np.maximum(1, costs + rng.integers(-10, 10, shape, endpoint=True))


def _strongly(rng: np.random.Generator, shape: tuple[int, int]) -> tuple[Integers, Integers]:
    """Running totals of sorted items, each of which yields its cost plus 10."""
    items = np.sort(_uniform(rng, shape))
    return items.cumsum(axis=1), (items + 10).cumsum(axis=1)


def _subset_sum(rng: np.random.Generator, shape: tuple[int, int]) -> tuple[Integers, Integers]:
    costs = _uniform(rng, shape)
    return costs, costs


def _zig_zag(rng: np.random.Generator, shape: tuple[int, int]) -> tuple[Integers, Integers]:
    return np.sort(_uniform(rng, shape)), np.sort(_uniform(rng, shape))


FAMILIES: dict[str, Draw] = {
    "dollars": _dollars,
    "uncorrelated": _uncorrelated,
    "weakly-correlated": _weakly,
    "strongly-correlated": _strongly,
    "subset-sum": _subset_sum,
    "zig-zag": _zig_zag,
}


# The decimals in a cost. Benefit is exactly 0.37 for each thousand dollars.
PROPORTIONAL = {"proportional-dollars": 0, "proportional-cents": 2}


ROUNDED = "rounded-ratio"  # costs in cents; benefit is 1.37 times the cost, rounded to the cent


def _in_proportion(
    decimals: int, benefit: Callable[[Decimal], Decimal], shape: tuple[int, int], seed: int
) -> Problem:
    low, high = (millions * 10 ** (6 + decimals) for millions in (1, 50))
    costs = np.sort(np.random.default_rng(seed).integers(low, high, shape, endpoint=True))
    amounts = [[Decimal(cost).scaleb(-decimals) for cost in row] for row in costs.tolist()]
    districts = (
        District(str(number), tuple(Plan(cost, benefit(cost)) for cost in row))
        for number, row in enumerate(amounts, start=1)
    )
    return Problem(sum(row[0] + row[-1] for row in amounts) // 2, tuple(districts))


def instance(family: str, districts: int, plans: int, seed: int) -> Problem:
    if family in PROPORTIONAL:
        decimals = PROPORTIONAL[family]
        return _in_proportion(
            decimals, lambda cost: cost * Decimal("0.00037"), (districts, plans), seed
        )
    if family == ROUNDED:
        return _in_proportion(
            2, lambda cost: round(cost * Decimal("1.37"), 2), (districts, plans), seed
        )
    costs, benefits = FAMILIES[family](np.random.default_rng(seed), (districts, plans))
    decimals = 3 if family == "dollars" else 0
    budget = int(costs.min(axis=1).sum() + costs.max(axis=1).sum()) // 2

    def district(index: int) -> District:
        pairs = zip(costs[index].tolist(), benefits[index].tolist(), strict=True)
        rows = (Plan(cost, Decimal(benefit).scaleb(-decimals)) for cost, benefit in pairs)
        return District(str(index + 1), tuple(rows))

    return Problem(Decimal(budget), tuple(map(district, range(districts))))
