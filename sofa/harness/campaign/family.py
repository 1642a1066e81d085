"""The exhaustive family: every small deck of one shape, each with a number.

There are so many districts of exactly so many plans. A plan costs 1, 2 or 3 and yields 0, 1 or 2,
and plans come in any order, repeats included. MIN and MAX are a district's least and greatest
cost, and UNIT is 1. The budget runs from one below the cheapest allocation to one above the
dearest.
"""

from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import product
from math import log10

from sofa.errors import InputError, TooLargeError
from sofa.problem import District, Plan, Problem

COSTS = (1, 2, 3)
BENEFITS = (0, 1, 2)
MOST_DECKS = 100_000_000  # more than a day's work for one core

Rows = tuple[tuple[int, ...], ...]  # a figure for each plan of each district


@dataclass(frozen=True)
class Family:
    districts: int
    plans: int

    @property
    def size(self) -> int:
        """How many decks it has. Nothing is listed, so that a family of any size can be refused."""
        rows: int = 3**self.plans  # of costs, for one district
        with_unequal_costs = rows - 3
        with_both_1_and_3 = rows - 2 * 2**self.plans + 1
        # Every table of costs has three budgets, and one more for each dollar of its spread.
        spread_of_all_rows = with_unequal_costs + with_both_1_and_3
        tables: int = rows**self.districts
        budgets: int = 3 * tables + self.districts * (tables // rows) * spread_of_all_rows
        return budgets * tables  # there are as many tables of benefits as of costs

    def check_has(self, index: int) -> None:
        """Raise InputError unless the family can be finished, and has a deck of that number."""
        size, name = self.size, f"the family of {self.districts} x {self.plans}"
        if size > MOST_DECKS:
            count = f"{size:,}" if size < 10**60 else f"about 10^{log10(size):.0f}"
            raise TooLargeError(
                f"{name} has {count} decks, and the limit is {MOST_DECKS:,}; "
                "give fewer --districts or --plans"
            )
        if index >= size:
            raise InputError(f"found deck {index:,}, but {name} has only decks 0 to {size - 1:,}")

    def problem(self, index: int) -> Problem:
        """The deck with this number. Users replay decks by it, so the order must never change."""
        tables_of_benefits = _tables(self, BENEFITS)
        of_money, of_benefits = divmod(index, len(tables_of_benefits))
        costs, budget = _costs_and_budgets(self)[of_money]
        rows = enumerate(zip(costs, tables_of_benefits[of_benefits], strict=True), start=1)
        districts = tuple(_district(str(number), *row) for number, row in rows)
        return Problem(Decimal(budget), districts, unit=1)


def _district(name: str, costs: tuple[int, ...], benefits: tuple[int, ...]) -> District:
    plans = tuple(map(Plan, costs, benefits))
    return District(name, plans, Decimal(min(costs)), Decimal(max(costs)))


@cache
def _tables(family: Family, figures: tuple[int, ...]) -> list[Rows]:
    return list(product(product(figures, repeat=family.plans), repeat=family.districts))


@cache
def _costs_and_budgets(family: Family) -> list[tuple[Rows, int]]:
    return [
        (costs, budget)
        for costs in _tables(family, COSTS)
        for budget in range(sum(map(min, costs)) - 1, sum(map(max, costs)) + 2)
    ]
