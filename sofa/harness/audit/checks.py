"""How each claim of legacy/claims.yaml is computed. A claim names its check.

A check is given the evidence and the claim's `given` values. It never sees the published value.
None means that the deck has no such thing, as when the run does not complete. The claim then
cannot be checked.
"""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from math import prod
from typing import Any

from emulator import run_job
from sofa.comparison import run
from sofa.harness.audit.evidence import (
    Evidence,
    combinations_at_size,
    combinations_with_both_tests,
    statewide_problem,
)
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import NO_REPAIRS
from sofa.original.recording import record
from sofa.problem import Problem
from sofa.problem.allocation import Allocation

CHECKS: dict[str, Callable[..., Any]] = {}
MILLION = 10**6
EVERY_STAGE = "at every stage"
NUMBER_ENDS = 10  # the last column of a plan's number, on its card


def check(function: Callable[..., Any]) -> Callable[..., Any]:
    CHECKS[function.__name__] = function
    return function


def allocation_costing(problem: Problem, costs: list[Decimal]) -> Allocation | None:
    """The plans that Table VI means: it gives their costs, not their numbers.

    Of two plans at one cost, it is taken to mean the better.
    """
    plans = []
    for district, cost in zip(problem.districts, costs, strict=False):
        numbers = [n for n, plan in enumerate(district.plans, start=1) if plan.cost == cost]
        if numbers:
            plans.append(max(numbers, key=lambda number: district.plans[number - 1].benefit))
    complete = len(plans) == len(costs) == len(problem.districts)
    return Allocation(problem, tuple(plans)) if complete else None


@check
def printed_table(evidence: Evidence) -> object:
    printed = evidence.run
    if printed.status != "completed":
        return None
    columns = ("minimum", "maximum", "cost", "benefit")
    table = {column: [getattr(row, column) for row in printed.districts] for column in columns}
    return {**table, "total_cost": printed.total_cost, "total_benefit": printed.total_benefit}


@check
def optimal_costs(evidence: Evidence) -> object:
    return evidence.optimum and [choice.cost for choice in evidence.optimum.choices]


@check
def optimal_benefit(evidence: Evidence) -> object:
    return evidence.comparison.corrected.total_benefit


@check
def delivered_benefit(evidence: Evidence, costs: list[Decimal]) -> object:
    allocation = allocation_costing(evidence.problem, costs)
    return allocation and allocation.benefit


@check
def delivered_benefits(evidence: Evidence, costs: list[Decimal]) -> object:
    allocation = allocation_costing(evidence.problem, costs)
    return allocation and [choice.benefit for choice in allocation.choices]


@check
def delivered_cost(evidence: Evidence, costs: list[Decimal]) -> object:
    allocation = allocation_costing(evidence.problem, costs)
    return allocation and allocation.cost


@check
def place_in_bounds(evidence: Evidence, district: Decimal) -> object:
    """Where the true optimum puts a district."""
    choices, index = evidence.optimum.choices if evidence.optimum else (), int(district) - 1
    if index >= len(choices):
        return None
    bounds = evidence.problem.districts[index]
    if choices[index].cost == bounds.minimum:
        return "minimum"
    return "maximum" if choices[index].cost == bounds.maximum else "between"


@check
def budget(evidence: Evidence) -> object:
    return evidence.problem.budget


@check
def plan_counts(evidence: Evidence) -> list[int]:
    return [len(district.plans) for district in evidence.problem.districts]


@check
def district_table(evidence: Evidence, district: Decimal) -> dict[str, list[Decimal]] | None:
    if district > len(evidence.problem.districts):
        return None
    plans = evidence.problem.districts[int(district) - 1].plans
    return {
        "cost_in_millions": [plan.cost / MILLION for plan in plans],
        "benefit": [plan.benefit for plan in plans],
    }


@check
def allocations(evidence: Evidence) -> object:
    return prod(plan_counts(evidence))


@check
def neighbour_products(evidence: Evidence) -> object:
    return sum(left * right for left, right in pairwise(plan_counts(evidence)))


@check
def combinations_tried(evidence: Evidence) -> object:
    return evidence.combinations[0] if evidence.fills_its_tables else None


@check
def combinations_added(evidence: Evidence) -> object:
    return evidence.combinations[1] if evidence.fills_its_tables else None


@check
def combinations_tried_at_size(_: Evidence, districts: Decimal, plans: Decimal) -> object:
    return combinations_at_size(int(districts), int(plans))


@check
def allocations_at_size(_: Evidence, districts: Decimal, plans: Decimal) -> object:
    return int(plans) ** int(districts)


@check
def variables_at_size(_: Evidence, districts: Decimal, plans: Decimal) -> object:
    return districts * plans


@check
def inequalities_at_size(_: Evidence, districts: Decimal) -> object:
    """The inequalities of the integer program: equation 2, and 4 and 5 for each district."""
    return 1 + 2 * districts


def _stages(failing: set[int]) -> str:
    plural = "s" if len(failing) > 1 else ""
    return (
        f"not at stage{plural} {', '.join(map(str, sorted(failing)))}" if failing else EVERY_STAGE
    )


@check
def feasibility_test(evidence: Evidence) -> object:
    """With money for only the cheapest plans, does D anywhere hold a plan it cannot pay for?"""
    districts = evidence.problem.districts
    cheapest = [min(plan.cost for plan in district.plans) for district in districts]
    trace = evidence.run_at(sum(cheapest, Decimal(0))).trace
    assert trace is not None
    return _stages(
        {
            cell.stage
            for cell in trace.cells
            if cell.decision > 0
            and districts[cell.stage - 1].plans[cell.decision - 1].cost
            + sum(cheapest[: cell.stage - 1])
            > cell.state * (trace.dollars_per_state or 1)
        }
    )


@check
def dominance_test(evidence: Evidence) -> object:
    """With benefits that fall as costs rise, does the program add up any plan but the first?

    D is no guide, since it is overwritten with every plan that is tried.
    """
    if not evidence.fills_its_tables:
        return None
    falling = [list(range(count, 0, -1)) for count in plan_counts(evidence)]
    cells = record(Deck.of(evidence.with_benefits(falling)), NO_REPAIRS).cells
    adding = {
        stage
        for (stage, _), cell in cells.items()
        if any(trip.plan > 1 and trip.state_before is not None for trip in cell.trips)
    }
    if not adding:
        return EVERY_STAGE
    return f"it adds up such plans at {len(adding)} of the {len(falling) - 1} stages that add"


@check
def what_identifies_a_plan(evidence: Evidence) -> object:
    """Exchange a district's last two cards, numbers and all. Does the page stay as it was?

    That shows something only where exchanging the two plans, under their old numbers, changes it.
    """
    cards = Deck.of(evidence.problem).cards()
    original, end = evidence.run.page, len(cards)
    for count in reversed(plan_counts(evidence)):
        before, (one, other), after = cards[: end - 2], cards[end - 2 : end], cards[end:]
        end -= count
        renumbered = (
            one[:NUMBER_ENDS] + other[NUMBER_ENDS:],
            other[:NUMBER_ENDS] + one[NUMBER_ENDS:],
        )
        if count > 1 and original and run_job([*before, *renumbered, *after]).page != original:
            is_same = run_job([*before, other, one, *after]).page == original
            return "its number" if is_same else "its place in the deck"
    return None


@check
def benefits_matter(evidence: Evidence) -> object:
    if evidence.ignores_benefits:
        return "no"
    if evidence.redraws_that_moved:
        return "yes"
    return None  # no plan moved, but on this deck that proves nothing


@check
def budgets_not_solved(evidence: Evidence) -> object:
    """How many budgets the report's recursion gets wrong, with the program's faults repaired."""
    return sum(
        run(evidence.problem.with_budget(point.budget), ["all"]).total_benefit != point.optimum
        for point in evidence.sweep.points
    )


@check
def budgets_missed_by_program(evidence: Evidence) -> object:
    return evidence.sweep.counts["suboptimal"] + evidence.sweep.counts["inadmissible"]


@check
def combinations_by_method(evidence: Evidence) -> object:
    return combinations_with_both_tests(evidence.problem)


@check
def combinations_by_method_at_size(_: Evidence, districts: Decimal, plans: Decimal) -> object:
    return combinations_with_both_tests(statewide_problem(int(districts), int(plans)))


@check
def units_that_fit(evidence: Evidence, units: list[Decimal]) -> object:
    deck = Deck.of(evidence.problem)
    return [unit for unit in units if not Model(replace(deck, unit=int(unit))).run().stop]


@check
def heading_for(evidence: Evidence, district: Decimal, millions: list[Decimal]) -> object:
    """What a column with these figures holds."""
    table = district_table(evidence, district)
    columns = zip(("BUDGET", "BENEFIT"), table.values() if table else (), strict=False)
    return next((heading for heading, figures in columns if figures == millions), None)


@check
def distinct_answers(evidence: Evidence) -> object:
    """How many answers the methods give. Only totals count, since their tie rules differ."""
    return len({(each.status, each.total_cost, each.total_benefit) for each in evidence.solutions})
