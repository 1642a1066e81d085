"""The makings of a probe. Costs are in UNITs, of $1,000 unless another is given."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from sofa.problem import District, Plan, Problem

Plans = Sequence[tuple[float, float]]  # cost and benefit


class Bounded(NamedTuple):
    plans: Plans
    minimum: int
    maximum: int


def probe(budget: float, *districts: Plans | Bounded, unit: int = 1000) -> Problem:
    def dollars(units: float) -> Decimal:
        return Decimal(round(units * unit))

    def district(number: int, given: Plans | Bounded) -> District:
        plans = given.plans if isinstance(given, Bounded) else given
        costs = [cost for cost, _ in plans]
        bounds = given[1:] if isinstance(given, Bounded) else (min(costs), max(costs))
        priced = tuple(Plan(dollars(cost), benefit) for cost, benefit in plans)
        return District(str(number), priced, *map(dollars, bounds))

    return Problem(
        dollars(budget), tuple(district(*pair) for pair in enumerate(districts, 1)), unit
    )


def rising(count: int, first_cost: int = 1, gain: float = 1.1) -> Plans:
    return [(first_cost + step, round(5 + gain * step, 3)) for step in range(count)]


def many(count: int, plans: int) -> list[Plans]:
    return [rising(plans, gain=1 + number * 7 % count / 20) for number in range(count)]


ONE: Plans = [(1, 1.5)]
GOOD_BUY: Plans = [(1, 1.25), (2, 9.5)]
POOR_BUY: Plans = [(1, 2.125), (2, 3.25)]
FALLING: Plans = [(1, 5.5), (2, 2.25)]
WIDE: Plans = [(1, 1.25), (3, 2.5)]
