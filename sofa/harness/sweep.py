"""Both programs across a range of budgets."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from math import floor

from sofa.arguments import Seconds, check, checked
from sofa.callbacks import OnProgress, ignore
from sofa.comparison import Comparison, Verdict, compare_with
from sofa.comparison.kinds import Kind
from sofa.error_wording import located
from sofa.errors import InputError, TooLargeError
from sofa.formats.option_values import amount_of
from sofa.formats.origin import Origin, origin_of
from sofa.options import FINEST
from sofa.original.deck import CardsCannotHold, Deck, common_divisor, finest_unit
from sofa.original.model import Model
from sofa.original.model.budget_range import BudgetRange
from sofa.original.quirks import Quirk
from sofa.original.stops import cannot_be_loaded, plain_reason
from sofa.phrases import counted, in_angles
from sofa.problem import Problem
from sofa.problem.exact import EXACT, Number, difference, dollars, plain, total
from sofa.solvers import solve
from sofa.stopping import checkpoint, within

MAX_BUDGETS = 100_000
DEFAULT_STEPS = 1000  # at most, when no step is given
# For a problem that the 1981 program cannot even load, causes are sought only while plans times
# states times budgets stay under this.
WORTH_EXPLAINING = 10**8

# `inadmissible`: over the budget or outside a bound. An `optimal` choice may still be misprinted.
OUTCOMES = ("undefined", "abended", "not-run", "inadmissible", "suboptimal", "optimal")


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
    overspend: Decimal | None = None
    optimal_cost: Decimal | None = None
    gain: Decimal | None = None  # in the optimum, over the budget before
    changed: tuple[int, ...] = ()  # the districts, from 1, whose best plan is new at this budget
    explanation: str | None = None  # `reason` in plain words
    established_causes: tuple[Quirk, ...] = ()


@dataclass(frozen=True)
class Sweep:
    """Both programs at each of some budgets. You receive it from `sofa.run_sweep`.

    - points: one for each budget, with its `budget`, `outcome`, `optimum`, `delivered`, `loss`,
      `causes` and the other columns of the CSV
    - counts: how many points have each outcome
    - not_reached, stopped_because: the budgets left when a limit was met, and which limit
    - problem, origin, step, finest: what was swept, and how
    """

    problem: Problem
    step: Decimal
    points: tuple[Point, ...]
    finest: bool = False  # each budget has the finest UNIT that fits it
    not_reached: tuple[Decimal, ...] = ()  # budgets
    stopped_because: str | None = None
    origin: Origin | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        budgets = [dollars(point.budget) for point in self.points]
        span = f" from {budgets[0]} to {budgets[-1]}" if budgets else ""
        return in_angles(
            "Sweep",
            f"{counted(len(budgets), 'budget')}{span}",
            ", ".join(f"{count:,} {outcome}" for outcome, count in self.counts.items() if count),
            self.stopped_because and f"stopped because {self.stopped_because}",
        )

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(point.outcome for point in self.points)
        return {outcome: found[outcome] for outcome in OUTCOMES}


def budgets_between(
    problem: Problem, first: Decimal, last: Decimal, step: Decimal | None
) -> tuple[list[Decimal], Decimal]:
    """The budgets from `first` up to `last`, and their step, which by default is UNIT."""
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


def cheapest_and_dearest(problem: Problem) -> tuple[Decimal, Decimal]:
    """The costs of those allocations. A district with no plan in bounds counts all of its plans."""
    rows = []
    for district in problem.districts:
        costs = [plan.cost for plan in district.plans]
        rows.append(list(filter(district.admits, costs)) or costs)
    return total(map(min, rows)), total(map(max, rows))


def _budgets(
    problem: Problem, first: Decimal | None, last: Decimal | None, step: Decimal | None
) -> tuple[list[Decimal], Decimal]:
    cheapest, dearest = cheapest_and_dearest(problem)
    if first is None:
        first = cheapest if last is None else min(cheapest, last)
    budgets, step = budgets_between(
        problem, first, max(first, dearest) if last is None else last, step
    )
    if last is None and budgets[-1] < dearest:
        budgets.append(EXACT.add(budgets[-1], step))
    return budgets, step


@checked
def run_sweep(
    problem: Problem,
    start: Number | None = None,
    stop: Number | None = None,
    step: Number | None = None,
    *,
    finest: bool = False,
    time_limit: Seconds | None = None,
    on_progress: OnProgress | None = None,
) -> Sweep:
    """Compare the two programs at each budget from `start` to `stop`, both included.

    An amount may be written as "46M". By default the budgets run from the cheapest allocation to
    the dearest. With `finest`, each gets the finest UNIT that fits, as it does if the problem was
    read with `unit="finest"`. `on_progress` counts the budgets.
    """
    amounts = []
    for name, amount in (("start", start), ("stop", stop), ("step", step)):
        with located(name):
            amounts.append(None if amount is None else amount_of(amount))
    first, last, stride = amounts
    origin = origin_of(problem)
    finest = finest or origin.options.unit == FINEST
    with within(time_limit):
        result = sweep(problem, first, last, stride, on_progress or ignore, finest=finest)
    return replace(result, origin=origin)


def sweep(
    problem: Problem,
    first: Decimal | None = None,
    last: Decimal | None = None,
    step: Decimal | None = None,
    on_progress: Callable[[int, int], object] = lambda done, total: None,
    *,
    finest: bool = False,
) -> Sweep:
    """Compare the two programs at each budget. The problem's own budget plays no part.

    By default they run from the cheapest allocation to the first step that pays for the dearest.
    """
    check("problem", problem, Problem)
    swept = problem.with_unit(None) if finest else problem
    budgets, step = _budgets(swept, first, last, step)
    points: list[Point] = []
    seeks_causes = _worth_explaining(swept.with_budget(budgets[-1]), len(budgets))
    among, stopped = BudgetRange(floor(budgets[0]), floor(budgets[-1])), None
    for budget in budgets:
        variant = swept.with_budget(budget)
        try:
            optimum = solve(variant.with_unit(finest_unit(variant)) if finest else variant)
            comparison = compare_with(optimum, causes=seeks_causes, among=among)
            checkpoint()  # its causes may have been cut short, so it is left for a later sweep
        except TooLargeError as error:
            stopped = error.reason
            break
        if comparison.verdict == "not-attempted" and comparison.legacy.status != "not-run":
            seeks_causes = False  # finding that out again would take seconds a budget
        points.append(
            _with_change_since(_point(comparison), points[-1]) if points else _point(comparison)
        )
        on_progress(len(points), len(budgets))
    return Sweep(problem, step, tuple(points), finest, tuple(budgets[len(points) :]), stopped)


def _worth_explaining(problem: Problem, budgets: int) -> bool:
    try:
        deck = Deck.of(problem)
    except CardsCannotHold:
        return True  # a smaller budget may fit
    states = abs(deck.budget) // (common_divisor(deck.districts) or 1)
    is_small = problem.plan_count * states * budgets <= WORTH_EXPLAINING
    return is_small or not cannot_be_loaded(Model(deck).run())


def _with_change_since(point: Point, before: Point) -> Point:
    if point.optimum is None or before.optimum is None:
        return point
    pairs = enumerate(zip(point.optimal_plans, before.optimal_plans, strict=True), start=1)
    changed = tuple(number for number, (new, old) in pairs if new != old)
    return replace(point, gain=difference(point.optimum, before.optimum), changed=changed)


def _point(comparison: Comparison) -> Point:
    legacy, best = comparison.legacy, comparison.corrected.allocation
    if legacy.status != "completed":
        outcome: str = legacy.status
    elif not comparison.admissible:
        outcome = "inadmissible"
    else:
        outcome = "suboptimal" if Kind.SUBOPTIMAL in comparison.kinds else "optimal"
    # No other repair lets the program load it, so this one is needed.
    known = (Quirk.TABLE_LIMITS,) if cannot_be_loaded(legacy) else ()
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
        overspend=comparison.overspend,
        optimal_cost=comparison.corrected.total_cost,
        explanation=plain_reason(legacy, comparison.problem),
        established_causes=comparison.causes or known,
    )
