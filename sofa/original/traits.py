"""The features of a deck that decide which quirks can show on it."""

from functools import cached_property
from math import gcd

from emulator.lost_page import DISTRICTS, PLANS, STATES
from sofa.original.deck import Deck, common_divisor
from sofa.original.rounding import rounding_slack
from sofa.problem.exact import from_integer


class Traits:
    def __init__(self, deck: Deck, *, wrap_is_repaired: bool = False) -> None:
        self._deck, self._wrap_is_repaired = deck, wrap_is_repaired
        self.districts, self.budget, self.unit = deck.districts, deck.budget, deck.unit
        self._by_cost = [(district, sorted(district.costs)) for district in deck.districts]

    @cached_property
    def is_within_32_bits(self) -> bool:
        """Every amount is, and so is every sum of one from each district."""
        ends = ((costs[0], costs[-1], d.minimum, d.maximum) for d, costs in self._by_cost)
        reach = sum(max(map(abs, amounts)) for amounts in ends)
        return max(reach, abs(self.budget), self.unit) < 2**31

    @property
    def is_read_as_punched(self) -> bool:
        """No amount wraps, so the order and the signs of the amounts are those on the cards."""
        return self._wrap_is_repaired or self.is_within_32_bits

    @property
    def is_in_whole_units(self) -> bool:
        return gcd(self.budget, common_divisor(self.districts)) % self.unit == 0

    @property
    def is_within_bounds(self) -> bool:
        return all(d.minimum <= costs[0] and costs[-1] <= d.maximum for d, costs in self._by_cost)

    @property
    def has_sorted_costs(self) -> bool:
        return all(list(d.costs) == costs for d, costs in self._by_cost)

    @property
    def has_thirty_plans(self) -> bool:
        return any(len(d.costs) >= PLANS for d in self.districts)

    @property
    def is_feasible(self) -> bool:
        allowed = [[c for c in d.costs if d.minimum <= c <= d.maximum] for d in self.districts]
        return all(allowed) and sum(map(min, allowed)) <= self.budget

    @property
    def fits_the_tables(self) -> bool:
        most_plans = max(len(d.costs) for d in self.districts)
        has_room = len(self.districts) <= DISTRICTS and most_plans <= PLANS
        lowest, highest = self.districts[0].minimum // self.unit, self.budget // self.unit
        return has_room and lowest >= 1 and highest <= STATES

    @property
    def has_fine_benefits(self) -> bool:
        """Single precision could blur their last digit."""
        problem = self._deck.as_problem()
        return rounding_slack(problem) >= from_integer(1, problem.table.benefit_decimals)
