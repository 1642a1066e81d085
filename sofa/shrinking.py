"""Cutting a diverging problem down to one that a person can check by hand."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

from emulator import ASSUMED_INFN
from sofa.comparison import Comparison, compare_with
from sofa.deck import Deck
from sofa.errors import SofaError
from sofa.problem import District, Plan, Problem
from sofa.solvers import solve

T = TypeVar("T")


def shrink(comparison: Comparison) -> Comparison:
    """A locally smallest deck with the same causes, or just as unexplained."""

    def alike(other: Comparison) -> bool:
        return (other.verdict, other.causes) == (comparison.verdict, comparison.causes)

    return shrink_while(comparison.problem, alike, comparison.legacy.infn)


def shrink_while(
    problem: Problem, wanted: Callable[[Comparison], bool], infn: int = ASSUMED_INFN
) -> Comparison:
    """Apply every cut that keeps the problem wanted, until none does.

    Each accepted cut makes `size` smaller, so this ends.
    """
    best = compare_with(solve(_as_its_deck(problem)), infn=infn)
    tried = {best.problem}

    def first_gain(cuts: Callable[[Comparison], Iterator[Problem]]) -> Comparison | None:
        limit = size(best.problem)
        for candidate in cuts(best):
            if size(candidate) < limit and candidate not in tried:
                tried.add(candidate)
                try:
                    comparison = compare_with(solve(candidate), infn=infn)
                except SofaError:
                    continue
                if wanted(comparison):
                    return comparison
        return None

    while True:
        before = best
        for cuts in (_fewer_districts, _fewer_plans, _plainer_numbers, _smaller_numbers):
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


def _as_its_deck(problem: Problem) -> Problem:
    """With UNIT and the bounds spelt out and the names gone, as when the deck is read back."""
    deck = Deck.of(problem)
    districts = [
        District("", tuple(map(Plan, d.costs, d.benefits)), Decimal(d.minimum), Decimal(d.maximum))
        for d in deck.districts
    ]
    return _problem(problem.budget, districts, deck.unit)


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


def _fewer_plans(comparison: Comparison) -> Iterator[Problem]:
    problem = comparison.problem
    for index, district in enumerate(problem.districts):
        for span in _spans(len(district.plans)):
            for smaller in _with_plans(district, _without(district.plans, span)):
                yield _swapped(problem, index, smaller, Decimal(0))


def _rescaled(problem: Problem, money: Callable[[Decimal], Decimal], unit: int) -> Problem:
    districts = [
        District(
            district.name,
            tuple(Plan(money(plan.cost), plan.benefit) for plan in district.plans),
            money(district.minimum or Decimal(0)),
            money(district.maximum or Decimal(0)),
        )
        for district in problem.districts
    ]
    return Problem(money(problem.budget), tuple(districts), unit)


def _plainer_numbers(comparison: Comparison) -> Iterator[Problem]:
    """Changes to every figure at once."""
    problem, unit = comparison.problem, comparison.problem.unit or 1
    for divisor in (unit, unit // 10, 10):
        if 1 < divisor <= unit:
            yield _rescaled(problem, lambda x, by=divisor: x // by, unit // divisor)  # type: ignore[misc]
    yield _rescaled(problem, lambda amount: amount // 2, unit)
    for rule in (lambda _: 0, lambda _: 1, round):
        districts = [
            replace(d, plans=tuple(Plan(plan.cost, rule(plan.benefit)) for plan in d.plans))  # type: ignore[no-untyped-call]
            for d in problem.districts
        ]
        yield replace(problem, districts=tuple(districts))


def _toward_zero(value: Decimal, step: int) -> list[Decimal]:
    """Smaller whole numbers to try, boldest first."""
    leading = 10 ** max(value.adjusted(), 0)
    tries = [0, step, 2 * step, value // leading * leading, value // 10, value // (2 * step) * step]
    tries += [value // step * step]
    if abs(value) <= 20 * step:
        tries.append(value - Decimal(step).copy_sign(value))
    return [Decimal(int(number)) for number in dict.fromkeys(tries) if abs(number) < abs(value)]


def _smaller_numbers(comparison: Comparison) -> Iterator[Problem]:
    """Changes to one district or one figure."""
    problem, unit = comparison.problem, comparison.problem.unit or 1
    nothing = Decimal(0)
    for budget in _toward_zero(problem.budget, unit):
        yield problem.with_budget(budget)
    for index, district in enumerate(problem.districts):
        plans = district.plans
        cheapest = min(plan.cost for plan in plans)
        for saving in (cheapest - cost for cost in _toward_zero(cheapest, unit)):
            shifted = tuple(Plan(plan.cost - saving, plan.benefit) for plan in plans)
            bounds = ((bound or 0) - saving for bound in (district.minimum, district.maximum))
            yield _swapped(problem, index, District(district.name, shifted, *bounds), saving)
        yield _swapped(problem, index, next(_with_plans(district, plans)), nothing)
        for at, plan in enumerate(plans):
            for benefit in _toward_zero(plan.benefit, 1):
                changed = (*plans[:at], Plan(plan.cost, benefit), *plans[at + 1 :])
                yield _swapped(problem, index, replace(district, plans=changed), nothing)
            for cost in _toward_zero(plan.cost, unit):
                changed = (*plans[:at], Plan(cost, plan.benefit), *plans[at + 1 :])
                for cheaper in _with_plans(district, changed):
                    yield _swapped(problem, index, cheaper, nothing)
                    yield _swapped(problem, index, cheaper, plan.cost - cost)
