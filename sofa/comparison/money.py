"""An allocation beside the best one: what it loses, and what it spends in vain or elsewhere."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice

from sofa.errors import TooLargeError
from sofa.problem import District, Plan
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, from_integer, total
from sofa.solvers.cheapest import cheapest_as_good_as
from sofa.solvers.ranking import ranked

# A remark beside a figure is not worth a long search, and memory bounds the search.
MEMORY_LIMIT_MB = 32
PERCENT_DECIMALS = 4


def is_allowed(chosen: Allocation) -> bool:
    return chosen.cost <= chosen.problem.budget and not chosen.out_of_bounds


def is_optimal(chosen: Allocation, best: Allocation) -> bool:
    return is_allowed(chosen) and chosen.benefit == best.benefit


def misallocation(chosen: Allocation, best: Allocation) -> Decimal:
    """The dollars that districts get beyond what `best` gives them. Any optimum has none."""
    if is_optimal(chosen, best):
        return Decimal(0)
    pairs = zip(chosen.choices, best.choices, strict=True)
    return total(difference(got.cost, due.cost) for got, due in pairs if got.cost > due.cost)


def share_lost(chosen: Allocation, best: Allocation) -> Fraction | None:
    """The benefit missed, as a share of the best. None unless the best is above zero."""
    return 1 - Fraction(chosen.benefit) / Fraction(best.benefit) if best.benefit > 0 else None


def in_percent(share: Fraction | None) -> Decimal | None:
    if share is None:
        return None
    return from_integer(round(100 * share * 10**PERCENT_DECIMALS), PERCENT_DECIMALS)


def avoidable_cost(chosen: Allocation, best: Allocation | None) -> Decimal | None:
    """What `chosen` costs, less the least that buys as much benefit within the bounds.

    `best` is the solver's proven optimum, if there is one. None if `chosen` breaks a bound, or if
    the search meets a limit.
    """
    if chosen.out_of_bounds:
        return None
    if best and chosen.benefit == best.benefit:  # the solver gives the cheapest optimum
        return difference(chosen.cost, best.cost)
    try:
        return difference(chosen.cost, cheapest_as_good_as(chosen, MEMORY_LIMIT_MB).cost)
    except TooLargeError:
        return None


def has_other_optimum(best: Allocation) -> bool | None:
    """Whether the same benefit can be had with the money divided otherwise. None if unknown."""
    districts = tuple(map(_one_plan_at_each_cost, best.problem.districts))
    allocations = ranked(replace(best.problem, districts=districts), MEMORY_LIMIT_MB)
    try:
        runner_up = next(islice(allocations, 1, None), None)
    except TooLargeError:
        return None
    return runner_up is not None and runner_up.benefit == best.benefit


def _one_plan_at_each_cost(district: District) -> District:
    best_at: dict[Decimal, Plan] = {}
    for plan in district.plans:
        if plan.cost not in best_at or plan.benefit > best_at[plan.cost].benefit:
            best_at[plan.cost] = plan
    return replace(district, plans=tuple(best_at.values()))
