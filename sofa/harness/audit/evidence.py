"""Everything that the audit computes from the deck, each thing once."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import cycle

from emulator import Job, run_job
from emulator.machine import Machine
from sofa.comparison import Comparison, compare, run
from sofa.comparison.money import is_optimal
from sofa.harness.campaign.profiles import generate
from sofa.harness.sweep import Sweep, sweep
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.run import Run
from sofa.problem import Plan, Problem
from sofa.problem.allocation import Allocation
from sofa.solvers import METHODS, Solution, solve

SEED = 1981
REDRAWS = 20


@dataclass(frozen=True)
class Evidence:
    problem: Problem
    published: Allocation | None = None  # used only to choose among several optima

    @cached_property
    def optimum(self) -> Allocation | None:
        """The best allocation. If the published one ties with our solver's, it is that one."""
        best = self.comparison.corrected.allocation
        is_as_good = self.published and best and is_optimal(self.published, best)
        return self.published if is_as_good else best

    @cached_property
    def comparison(self) -> Comparison:
        return compare(self.problem)

    @cached_property
    def run(self) -> Run:
        """The deck's run on the line-for-line transcription, whatever its size."""
        return self.comparison.legacy if self.comparison.legacy.job else run(self.problem)

    @cached_property
    def solutions(self) -> tuple[Solution, ...]:
        return tuple(solve(self.problem, method, time_limit=None) for method in METHODS)

    @cached_property
    def combinations(self) -> tuple[int, int]:
        return Model(Deck.of(self.problem)).combinations()

    @cached_property
    def sweep(self) -> Sweep:
        return sweep(self.problem)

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

    @cached_property
    def forced_runs(self) -> tuple[Job, ...]:
        """Two runs: one with every test of a REAL coming out true, and one with every one false."""
        cards = Deck.of(self.problem).cards()
        return tuple(run_job(cards, machine_type=forcing(cycle([way]))) for way in (True, False))

    @property
    def ignores_benefits(self) -> bool:
        """Whether the run stays inside its arrays, and nothing tried has moved its plans."""
        run = self.run
        unmoved = all(
            (job.status, job.plans) == ("completed", run.plans) for job in self.forced_runs
        )
        strays = any(event.kind == "out-of-array" for event in run.events)
        return unmoved and not strays and not self.redraws_that_moved

    @property
    def fills_its_tables(self) -> bool:
        """Whether the run gets as far as the backtrack."""
        return self.run.stop is None or self.run.stop.routine == "SEARCH"

    def with_benefits(self, benefits: list[list[int]]) -> Problem:
        districts = tuple(
            replace(district, plans=tuple(map(Plan, [p.cost for p in district.plans], row)))
            for district, row in zip(self.problem.districts, benefits, strict=True)
        )
        return replace(self.problem, districts=districts)

    def run_with(self, benefits: list[list[int]], *, trace: bool = False) -> Run:
        return run(self.with_benefits(benefits), trace=trace)

    def run_at(self, budget: Decimal) -> Run:
        return run(self.problem.with_budget(budget), trace=True)


def forcing(outcomes: Iterator[bool]) -> type[Machine]:
    """A machine on which each test of a REAL takes the next outcome, whatever the numbers."""

    class Forced(Machine):
        @staticmethod
        def less(left: int, right: int) -> bool:
            return next(outcomes)

    return Forced


def combinations_with_both_tests(problem: Problem) -> int | None:
    """The affordable sums that stages 2 onward form, when dominated allocations are dropped."""
    stages = solve(problem, "textbook").stages
    if not stages:
        return None
    return sum(stage.generated - stage.removed_by_feasibility for stage in stages[1:])


def statewide_problem(districts: int, plans: int) -> Problem:
    return generate("statewide", SEED, 0, districts, plans)


def combinations_at_size(districts: int, plans: int) -> int:
    """What the program tries on one seeded problem shaped like the example."""
    return Model(Deck.of(statewide_problem(districts, plans))).combinations()[0]
