"""Both programs across a range of budgets."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from sofa.comparison import Comparison, Verdict, compare_with
from sofa.comparison.kinds import Kind
from sofa.errors import InputError
from sofa.original.deck import CardsCannotHold, Deck
from sofa.original.quirks import Quirk
from sofa.problem import Problem
from sofa.problem.exact import EXACT, difference, plain
from sofa.solvers.frontier import solve_each

MAX_BUDGETS = 100_000
DEFAULT_STEPS = 1000  # at most, when no step is given

# `inadmissible`: over the budget or outside a bound. An `optimal` choice may still be misprinted.
OUTCOMES = ("undefined", "not-run", "inadmissible", "suboptimal", "optimal")


@dataclass(frozen=True)
class Point:
    budget: Decimal
    outcome: str
    unit: int | None
    optimum: Decimal | None
    printed: Decimal | None
    delivered: Decimal | None
    loss: Decimal | None
    kinds: tuple[Kind, ...]
    causes: tuple[Quirk, ...]
    verdict: Verdict
    reason: str | None
    legacy_plans: tuple[int, ...]
    optimal_plans: tuple[int, ...]


@dataclass(frozen=True)
class Sweep:
    problem: Problem
    step: Decimal
    points: tuple[Point, ...]

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(point.outcome for point in self.points)
        return {outcome: found[outcome] for outcome in OUTCOMES}


def budgets_between(
    problem: Problem, first: Decimal, last: Decimal, step: Decimal | None
) -> tuple[list[Decimal], Decimal]:
    """Both ends are included if the steps land on them. The default step is UNIT."""
    if first > last:
        raise InputError(f"found --from {plain(first)}, expected no more than --to {plain(last)}")
    span = difference(last, first)
    if step is None:
        try:
            step = Decimal(Deck.of(problem.with_budget(last)).unit)
        except CardsCannotHold:
            step = Decimal(problem.unit or 1)
        while span > step * DEFAULT_STEPS:
            step *= 10
        while 0 < span < step:
            step /= 10
    if step <= 0:
        raise InputError(f"found --step {plain(step)}, expected an amount above 0")
    count = int(EXACT.divide_int(span, step)) + 1
    if count > MAX_BUDGETS:
        raise InputError(f"found {count:,} budgets, the limit is {MAX_BUDGETS:,}; raise --step")
    return [EXACT.fma(step, index, first) for index in range(count)], step


def sweep(
    problem: Problem,
    first: Decimal,
    last: Decimal,
    step: Decimal | None = None,
    on_progress: Callable[[int, int], object] = lambda done, total: None,
) -> Sweep:
    budgets, step = budgets_between(problem, first, last, step)
    points = []
    for optimum in solve_each(problem, budgets):
        points.append(_point(compare_with(optimum)))
        on_progress(len(points), len(budgets))
    return Sweep(problem, step, tuple(points))


def _point(comparison: Comparison) -> Point:
    legacy, best = comparison.legacy, comparison.corrected.allocation
    if legacy.status != "completed":
        outcome: str = legacy.status
    elif not comparison.admissible:
        outcome = "inadmissible"
    else:
        outcome = "suboptimal" if Kind.SUBOPTIMAL in comparison.kinds else "optimal"
    return Point(
        budget=comparison.problem.budget,
        outcome=outcome,
        unit=legacy.unit,
        optimum=comparison.corrected.total_benefit,
        printed=legacy.total_benefit,
        delivered=comparison.delivered_benefit,
        loss=comparison.loss,
        kinds=comparison.kinds,
        causes=comparison.causes,
        verdict=comparison.verdict,
        reason=legacy.reason,
        legacy_plans=legacy.plans,
        optimal_plans=best.plans if best else (),
    )
