"""Cutting a diverging problem down to one that a person can check by hand.

A *cut* is a small change that makes a problem simpler: dropping districts or plans, or making a
figure smaller or rounder. Each cut is tried by running both programs on the result, and is kept if
that is still *wanted*, which usually means that it diverges in the same way. Bold cuts come first:
all the plans that neither program chose; then half of the districts, then a quarter, and
so on down to one.

The problem in hand is always a wanted one. A cut is kept only if it lowers `size`, which cannot
fall for ever, so shrinking ends. It ends when a whole round of cuts changes nothing. No single cut
can then improve the result, though a smaller problem may exist.

Some cuts change the budget too. Dropping a district that took $4 million seldom keeps a divergence
unless $4 million leaves the budget with it.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import pairwise
from operator import attrgetter
from typing import TypeVar

from emulator import ASSUMED_INFN
from sofa.comparison.causes import CauseSearch
from sofa.comparison.comparison import Comparison
from sofa.comparison.kinds import kinds_of
from sofa.comparison.quick import compare_model, compare_with
from sofa.errors import SofaError
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.problem import District, Plan, Problem
from sofa.solvers import Solution, solve
from sofa.stopping import checkpoint, reason_to_stop

FIGURE_BY_FIGURE_UP_TO = 10  # plans; beyond that it is slow, and the deck is long anyway

T = TypeVar("T")
Cuts = Callable[[Comparison], Iterator[Problem]]


def shrink(comparison: Comparison) -> Comparison:
    """A locally smallest deck with the same kinds, and the same causes or just as unexplained."""
    traits, infn = attrgetter("verdict", "kinds", "causes"), comparison.legacy.infn
    repairs = frozenset(comparison.repairs)

    def if_alike(optimum: Solution) -> Comparison | None:
        # Most cuts fail one of these two tests, which take far fewer runs than finding the causes.
        model = Model(Deck.of(optimum.problem), infn, repaired=repairs)
        if kinds_of(model.run(), optimum) != comparison.kinds:
            return None
        if comparison.causes and not CauseSearch(model, optimum).confirm(comparison.causes):
            return None
        other = compare_model(model, optimum)
        return other if traits(other) == traits(comparison) else None

    punched = Deck.of(comparison.problem).as_problem()
    as_punched = compare_with(solve(punched), infn=infn, repairs=repairs)
    checkpoint()  # or it may lack its causes
    return _shrunk(as_punched, if_alike)


def shrink_while(
    problem: Problem,
    wanted: Callable[[Comparison], bool],
    infn: int = ASSUMED_INFN,
    *,
    causes: bool = True,
) -> Comparison:
    """Without `causes`, the comparisons that `wanted` is shown have none, which is much quicker."""
    compared = partial(compare_with, infn=infn, causes=causes)

    def if_wanted(optimum: Solution) -> Comparison | None:
        comparison = compared(optimum)
        return comparison if wanted(comparison) else None

    return _shrunk(compared(solve(Deck.of(problem).as_problem())), if_wanted)


def _shrunk(best: Comparison, if_wanted: Callable[[Solution], Comparison | None]) -> Comparison:
    """Applies every cut that keeps the problem wanted. Told to stop, it gives what it has."""
    tried = {best.problem}

    def first_gain(cuts: Cuts) -> Comparison | None:
        limit, allowed = size(best.problem), _oddities(best.problem)
        for candidate in cuts(best):
            if reason_to_stop():
                return None
            if candidate not in tried and _is_smaller(candidate, limit):
                # Smaller figures are only worth having while the deck still looks like a real one.
                if candidate.plan_count == limit[1] and _oddities(candidate) - allowed:
                    continue
                tried.add(candidate)
                with suppress(SofaError):
                    if comparison := if_wanted(solve(candidate)):
                        return comparison
        return None

    def passes() -> Iterator[Cuts]:
        yield _only_plans_in_use
        yield _fewer_districts
        yield from (partial(_fewer_plans, index) for index in range(len(best.problem.districts)))
        yield _fewer_districts
        yield _plainer_numbers
        yield from (partial(_smaller_numbers, at) for at in range(len(best.problem.districts)))

    while True:
        before = best
        for cuts in passes():
            while gain := first_gain(cuts):
                best = gain
        if best is before:
            return best


def size(problem: Problem) -> tuple[int, int, int, Decimal]:
    """Districts, then plans, then significant digits, then magnitude."""
    numbers = [problem.budget, Decimal(problem.unit or 0)]
    for district in problem.districts:
        numbers += [bound or Decimal(0) for bound in (district.minimum, district.maximum)]
        numbers += [number for plan in district.plans for number in (plan.cost, plan.benefit)]
    digits = sum(len(f"{abs(n).normalize():f}".replace(".", "").lstrip("0")) for n in numbers)
    return len(problem.districts), problem.plan_count, digits, sum(map(abs, numbers), Decimal(0))


def _is_smaller(problem: Problem, limit: tuple[int, int, int, Decimal]) -> bool:
    """Counting digits is slow, and needless where a cut has lost a district or a plan."""
    return (len(problem.districts), problem.plan_count) < limit[:2] or size(problem) < limit


def _oddities(problem: Problem) -> set[str]:
    """The ways in which a deck is unlike the published one."""
    found = set()
    for district in problem.districts:
        costs = [plan.cost for plan in district.plans]
        benefits = [plan.benefit for plan in district.plans]
        features = {
            "loose bounds": (district.minimum, district.maximum) != (min(costs), max(costs)),
            "no money": min(problem.budget, *costs) < (problem.unit or 1),
            "negative money": min(problem.budget, district.minimum or 0, *costs) < 0,
            "costs do not rise": any(a >= b for a, b in pairwise(costs)),
            "benefits do not rise": any(a >= b for a, b in pairwise(benefits)),
            "no benefit": min(benefits) <= 0,
        }
        found |= {name for name, present in features.items() if present}
    return found


def _problem(budget: Decimal, districts: Sequence[District], unit: int | None) -> Problem:
    numbered = (replace(district, name=str(n)) for n, district in enumerate(districts, start=1))
    return Problem(budget, tuple(numbered), unit)


def _spans(length: int) -> Iterator[slice]:
    """Halves, quarters and so on down to single items, never all of them."""
    width = length // 2
    while width:
        yield from (slice(start, start + width) for start in range(0, length, width))
        width //= 2


def _without(items: Sequence[T], span: slice) -> tuple[T, ...]:
    return (*items[: span.start], *items[span.stop :])


def _swapped(problem: Problem, index: int, district: District, saving: Decimal) -> Problem:
    districts = (*problem.districts[:index], district, *problem.districts[index + 1 :])
    return Problem(problem.budget - saving, districts, problem.unit)


def _with_plans(district: District, plans: Sequence[Plan]) -> Iterator[District]:
    """With bounds that follow the plans, and with the bounds as they were."""
    costs = [plan.cost for plan in plans]
    yield District(district.name, tuple(plans), min(costs), max(costs))
    yield replace(district, plans=tuple(plans))


def _fewer_districts(comparison: Comparison) -> Iterator[Problem]:
    problem = comparison.problem
    allocations = filter(None, (comparison.corrected.allocation, comparison.delivered))
    spending = [[choice.cost for choice in allocation.choices] for allocation in allocations]
    for pick in (min, max):
        spending.append([pick(plan.cost for plan in d.plans) for d in problem.districts])
    for span in _spans(len(problem.districts)):
        for saving in dict.fromkeys([*(sum(costs[span]) for costs in spending), 0]):
            yield _problem(problem.budget - saving, _without(problem.districts, span), problem.unit)


def _only_plans_in_use(comparison: Comparison) -> Iterator[Problem]:
    """Each district keeps the plans that the two programs chose, and its first and last.

    The 1981 program's choice hangs on little else, so this one cut often does the work of hundreds.
    """
    problem = comparison.problem
    allocations = list(filter(None, (comparison.corrected.allocation, comparison.delivered)))
    districts = []
    for index, district in enumerate(problem.districts):
        numbers = {1, len(district.plans), *(each.plans[index] for each in allocations)}
        plans = tuple(district.plans[number - 1] for number in sorted(numbers))
        districts.append(replace(district, plans=plans))
    yield replace(problem, districts=tuple(districts))


def _fewer_plans(index: int, comparison: Comparison) -> Iterator[Problem]:
    problem = comparison.problem
    district = problem.districts[index]
    for span in _spans(len(district.plans)):
        for smaller in _with_plans(district, _without(district.plans, span)):
            yield _swapped(problem, index, smaller, Decimal(0))


def _money_divided(problem: Problem, divisor: int, unit: int) -> Problem:
    def divided(amount: Decimal | None) -> Decimal:
        return Decimal(int((amount or 0) // divisor))  # by way of int, which has no minus zero

    districts = [
        District(
            district.name,
            tuple(Plan(divided(plan.cost), plan.benefit) for plan in district.plans),
            divided(district.minimum),
            divided(district.maximum),
        )
        for district in problem.districts
    ]
    return Problem(divided(problem.budget), tuple(districts), unit)


def _plainer_numbers(comparison: Comparison) -> Iterator[Problem]:
    """Changes to the budget, or to every figure at once."""
    problem, unit = comparison.problem, comparison.problem.unit or 1
    for divisor in (unit, unit // 10, 10):
        if 1 < divisor <= unit:
            yield _money_divided(problem, divisor, unit // divisor)
    yield _money_divided(problem, 2, unit)
    for budget in _toward_zero(problem.budget, unit):
        yield problem.with_budget(budget)
    rules: list[Callable[[int, Plan], int]] = [
        lambda number, _: number,
        lambda _, plan: round(plan.benefit),
    ]
    for rule in rules:
        districts = [
            replace(d, plans=tuple(Plan(p.cost, rule(n, p)) for n, p in enumerate(d.plans, 1)))
            for d in problem.districts
        ]
        yield replace(problem, districts=tuple(districts))


def _toward_zero(value: Decimal, step: int) -> list[Decimal]:
    """Smaller whole numbers to try, boldest first."""
    leading = 10 ** max(value.adjusted(), 0)
    tries = [*map(Decimal, (0, step, 2 * step)), value // leading * leading, value // 10]
    tries += [value // (2 * step) * step, value // step * step, value * 3 // (4 * step) * step]
    if abs(value) <= 20 * step:
        tries.append(value - Decimal(step).copy_sign(value))
    return [Decimal(int(number)) for number in dict.fromkeys(tries) if abs(number) < abs(value)]


def _smaller_numbers(index: int, comparison: Comparison) -> Iterator[Problem]:
    """Changes to one district, or to one of its figures."""
    problem, unit, nothing = comparison.problem, comparison.problem.unit or 1, Decimal(0)
    district = problem.districts[index]
    plans = district.plans
    cheapest = min(plan.cost for plan in plans)
    for saving in (cheapest - cost for cost in _toward_zero(cheapest, unit)):
        shifted = tuple(Plan(plan.cost - saving, plan.benefit) for plan in plans)
        bounds = ((bound or 0) - saving for bound in (district.minimum, district.maximum))
        yield _swapped(problem, index, District(district.name, shifted, *bounds), saving)
    yield _swapped(problem, index, next(_with_plans(district, plans)), nothing)
    if len(plans) > FIGURE_BY_FIGURE_UP_TO:
        return
    for at, plan in enumerate(plans):
        for benefit in _toward_zero(plan.benefit, 1):
            changed = (*plans[:at], Plan(plan.cost, benefit), *plans[at + 1 :])
            yield _swapped(problem, index, replace(district, plans=changed), nothing)
        for cost in _toward_zero(plan.cost, unit):
            changed = (*plans[:at], Plan(cost, plan.benefit), *plans[at + 1 :])
            for cheaper in _with_plans(district, changed):
                yield _swapped(problem, index, cheaper, nothing)
                yield _swapped(problem, index, cheaper, plan.cost - cost)
