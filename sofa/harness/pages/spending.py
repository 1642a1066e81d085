"""Which plans a printed page stands for.

A page gives each district's cost, and not the number of its plan. Its benefits are no guide, since
the 1981 program often misprints them. A program may print a cost in full, or cut it down to a
multiple of UNIT as the 1981 program does. A *reading* of a page is an allocation that has its costs
in one of those two ways. The plans are known if there is only one.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import islice

from emulator.integers import quotient
from sofa.comparison.money import is_optimal
from sofa.harness.pages.page import Lines, is_unread
from sofa.problem import District, Plan, Problem
from sofa.problem.allocation import Allocation
from sofa.problem.exact import dollars, total
from sofa.solvers.ranking import ranked

MOST_READINGS = 200  # that are tried as the optimum. Only an unread cost can give more than one

Fitting = list[dict[tuple[Decimal, Decimal], int]]  # each district's plans, by cost and benefit
Range = tuple[Decimal, Decimal]


@dataclass(frozen=True)
class Spending:
    problem: Problem
    costs: list[Decimal | None]  # as printed; None where there is none
    full: Fitting
    truncated: Fitting

    @property
    def fits_full_costs(self) -> bool:
        return all(self.full)

    @property
    def fits_truncated_costs(self) -> bool:
        return all(self.truncated)

    def in_full(self) -> "Spending":
        """The same, for a page that is known to give its costs in full."""
        return replace(self, truncated=self.full)

    def _ways(self) -> list[Fitting]:
        """The ways of printing a cost that fit every district."""
        return [way for way in (self.full, self.truncated) if all(way)]

    def _fitting(self) -> Fitting:
        first, *others = self._ways() or (self.full, self.truncated)
        return [plans | others[0][at] for at, plans in enumerate(first)] if others else first

    @property
    def allocation(self) -> Allocation | None:
        """The page's one reading, if it has just one."""
        if self.why_unknown:
            return None
        return Allocation(self.problem, tuple(min(each.values()) for each in self._fitting()))

    @property
    def why_unknown(self) -> str | None:
        districts = self.problem.districts
        if None in self.costs:
            return f"it gives no cost for district {districts[self.costs.index(None)].name}"
        for district, cost, plans in zip(districts, self.costs, self._fitting(), strict=True):
            if cost is not None and len(plans) != 1:
                how_many = f"{len(plans)} plans" if plans else "no plan"
                return f"its cost of {dollars(cost)} fits {how_many} of district {district.name}"
        return None

    @property
    def benefit_range(self) -> Range | None:
        """The least and the most that a reading delivers. None if there is no reading."""
        ends = [
            total(pick(benefit for _, benefit in plans) for plans in way)
            for way in self._ways()
            for pick in (min, max)
        ]
        return (min(ends), max(ends)) if ends else None

    def optimal_readings(self, best: Allocation) -> Iterator[Allocation]:
        """The readings, with their costs in full, that are as good as `best`."""
        if not self.fits_full_costs:
            return
        if not any(map(is_unread, self.costs)):
            # Each district's plans have one cost, so only the one with the most benefit will do.
            reading = Allocation(self.problem, tuple(plans[max(plans)] for plans in self.full))
            yield from [reading] if is_optimal(reading, best) else []
            return
        numbers = [list(plans.values()) for plans in self.full]
        districts = map(_with_only, self.problem.districts, numbers)
        for reading in islice(ranked(Problem(self.problem.budget, districts)), MOST_READINGS):
            if reading.benefit != best.benefit:
                return
            pairs = zip(numbers, reading.plans, strict=True)
            yield Allocation(self.problem, tuple(own[plan - 1] for own, plan in pairs))


def _with_only(district: District, numbers: list[int]) -> District:
    return replace(district, plans=tuple(district.plans[number - 1] for number in numbers))


def spending_on(page: Lines, problem: Problem, unit: int | None) -> Spending:
    """The plans that fit a page's costs. With no `unit`, only costs in full are tried."""
    labels = map(str, range(1, len(problem.districts) + 1))
    costs = [page[label][-2] if label in page else None for label in labels]

    def fitting(as_printed: Callable[[Plan], Decimal | int]) -> Fitting:
        return [
            {
                (plan.cost, plan.benefit): number
                for number, plan in enumerate(district.plans, start=1)
                if is_unread(cost) or as_printed(plan) == cost
            }
            for district, cost in zip(problem.districts, costs, strict=True)
        ]

    full = fitting(lambda plan: plan.cost)
    truncated = fitting(lambda plan: quotient(int(plan.cost), unit) * unit) if unit else full
    return Spending(problem, costs, full, truncated)
