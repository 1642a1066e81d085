"""How much the 1981 program loses on each of five families of problems.

There are nearly ten thousand runs, so the plans come from the rule in rule.py. The tests hold a
sample of each family to the transcription.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property
from itertools import permutations
from statistics import fmean
from typing import NamedTuple

from sofa.harness.audit.behaviour import MOST_DISTRICTS_TO_ORDER
from sofa.harness.audit.rule import by_the_rule, is_well_formed
from sofa.harness.campaign.profiles import generate
from sofa.harness.sweep import Sweep
from sofa.harness.yardsticks import Yardsticks, delivered_by_yardsticks
from sofa.original.deck import CardsCannotHold, Deck
from sofa.problem import Problem
from sofa.problem.exact import total
from sofa.solvers import solve

SYNTHETIC_PROFILES = ("realistic", "diminishing-returns")
SYNTHETIC_PROBLEMS = 1000  # of each
DRAWS_AT_EACH_BUDGET = 50  # of the random yardstick, which fixes a family's mean to about a tenth


class Trial(NamedTuple):
    """A well-formed deck, with its optimum and what the yardsticks deliver."""

    deck: Deck
    optimum: Decimal
    yardsticks: Yardsticks


@dataclass(frozen=True)
class Family:
    """How the program does on some problems. The means are over the defined runs, if any."""

    name: str
    runs: int
    defined: int
    optimal: int
    mean_loss_percent: Decimal | None
    random_loss_percent: Decimal | None
    greedy_loss_percent: Decimal | None


def delivered_by_the_rule(deck: Deck) -> Decimal | None:
    """The benefit of the plans that the program chooses. None where the run is undefined."""
    turns = by_the_rule(deck)
    if turns is None:
        return None
    return total(deck.districts[turn.district - 1].benefits[turn.plan - 1] for turn in turns)


def family_of(name: str, trials: Iterable[Trial]) -> Family:
    runs, optimal, losses = 0, 0, []
    for deck, optimum, yardsticks in trials:
        runs += 1
        if (delivered := delivered_by_the_rule(deck)) is not None:
            optimal += delivered == optimum
            losses.append([1 - float(each) / float(optimum) for each in (delivered, *yardsticks)])
    means = [Decimal(f"{100 * fmean(column):.2f}") for column in zip(*losses, strict=True)]
    return Family(name, runs, len(losses), optimal, *(means or (None, None, None)))


class ExampleFamilies:
    """The audited deck at each budget of its sweep, with its districts in various orders."""

    def __init__(self, sweep: Sweep, seed: int) -> None:
        self._sweep, self._seed = sweep, seed

    @cached_property
    def _trials(self) -> list[Trial]:
        """One at each budget; or none, unless the rule covers each and its optimum is above 0."""
        trials = []
        for point in self._sweep.points:
            problem = self._sweep.problem.with_budget(point.budget)
            if not (point.optimum and point.optimum > 0 and (deck := _deck_for_the_rule(problem))):
                return []
            seed = f"{self._seed}/{point.budget}"
            yardsticks = delivered_by_yardsticks(problem, seed, DRAWS_AT_EACH_BUDGET)
            trials.append(Trial(deck, point.optimum, yardsticks))
        return trials

    def trials_in(self, orders: Iterable[Sequence[int]]) -> Iterator[Trial]:
        """An order changes neither the optimum nor, but for ties, what the yardsticks deliver."""
        for order in orders:
            for trial in self._trials:
                districts = tuple(trial.deck.districts[at] for at in order)
                yield trial._replace(deck=replace(trial.deck, districts=districts))

    @cached_property
    def both_ways(self) -> tuple[Family, ...]:
        """The families with the districts in the published order, and in reverse."""
        order = range(len(self._sweep.problem.districts))
        orders = {"example": order, "example-reversed": order[::-1]} if self._trials else {}
        return tuple(family_of(name, self.trials_in([each])) for name, each in orders.items())

    @cached_property
    def in_all_orders(self) -> tuple[Family, ...]:
        count = len(self._sweep.problem.districts)
        if not self._trials or count > MOST_DISTRICTS_TO_ORDER:
            return ()
        return (family_of("example-all-orders", self.trials_in(permutations(range(count)))),)


def _deck_for_the_rule(problem: Problem) -> Deck | None:
    try:
        deck = Deck.of(problem)
    except CardsCannotHold:
        return None
    is_in_whole_units = not any(cost % deck.unit for each in deck.districts for cost in each.costs)
    return deck if is_well_formed(deck) and is_in_whole_units else None


def synthetic_trials(profile: str, seed: int, count: int) -> Iterator[Trial]:
    for index in range(count):
        problem = generate(profile, seed, index)
        optimum = solve(problem).total_benefit
        assert optimum is not None
        yardsticks = delivered_by_yardsticks(problem, f"{seed}/{index}", draws=1)
        yield Trial(Deck.of(problem), optimum, yardsticks)


@cache
def synthetic_family(profile: str, seed: int, count: int = SYNTHETIC_PROBLEMS) -> Family:
    return family_of(profile, synthetic_trials(profile, seed, count))


def gains_per_million(problem: Problem) -> list[Decimal] | None:
    """What each district adds for each $1 million, from its first plan to its last.

    None if some district's last plan costs no more than its first.
    """
    ends = [(district.plans[0], district.plans[-1]) for district in problem.districts]
    if any(last.cost <= first.cost for first, last in ends):
        return None
    return [
        (last.benefit - first.benefit) * 10**6 / (last.cost - first.cost) for first, last in ends
    ]
