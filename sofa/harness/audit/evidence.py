"""Everything that the audit computes from the deck, each thing once."""

import random
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from sofa.comparison import Comparison, compare, run
from sofa.harness.campaign.profiles import generate
from sofa.harness.sweep import Sweep, sweep
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.run import Run
from sofa.problem import Plan, Problem
from sofa.problem.exact import total
from sofa.solvers import METHODS, Solution, solve

SEED = 1981
REDRAWS = 20


@dataclass(frozen=True)
class Evidence:
    problem: Problem

    @cached_property
    def comparison(self) -> Comparison:
        return compare(self.problem)

    @cached_property
    def run(self) -> Run:
        """On the line-for-line transcription, whatever the size of the deck."""
        return self.comparison.legacy if self.comparison.legacy.job else run(self.problem)

    @cached_property
    def solutions(self) -> tuple[Solution, ...]:
        return tuple(solve(self.problem, method, time_limit=None) for method in METHODS)

    @cached_property
    def combinations(self) -> tuple[int, int]:
        return Model(Deck.of(self.problem)).combinations()

    @cached_property
    def sweep(self) -> Sweep:
        """From the cheapest allocation to the dearest."""
        ends = (
            total(pick(plan.cost for plan in district.plans) for district in self.problem.districts)
            for pick in (min, max)
        )
        return sweep(self.problem, next(ends), next(ends))

    @cached_property
    def redraws_that_moved(self) -> int:
        """How many of REDRAWS decks, with every benefit drawn afresh, get other plans."""
        draw = random.Random(SEED).random
        sizes = [len(district.plans) for district in self.problem.districts]
        return sum(
            self.run_with([[int(50 * draw()) for _ in range(size)] for size in sizes]).plans
            != self.run.plans
            for _ in range(REDRAWS)
        )

    def run_with(self, benefits: list[list[int]], *, trace: bool = False) -> Run:
        districts = tuple(
            replace(district, plans=tuple(map(Plan, [p.cost for p in district.plans], row)))
            for district, row in zip(self.problem.districts, benefits, strict=True)
        )
        return run(replace(self.problem, districts=districts), trace=trace)

    def run_at(self, budget: Decimal) -> Run:
        return run(self.problem.with_budget(budget), trace=True)


def combinations_at_size(districts: int, plans: int) -> int:
    """What the program tries on one seeded problem shaped like the example."""
    return Model(Deck.of(generate("statewide", SEED, 0, districts, plans))).combinations()[0]
