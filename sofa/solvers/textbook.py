"""The method of Report 239-4, Chapter II, as RETRNS and SEARCH meant it.

Read it beside emulator/program.py. A comment names each quirk at the line that avoids it.

The districts are taken in turn, as *stages*. A *state* is an amount that the districts so far can
spend. For each state, F is the most benefit that they can get for just that amount, and D is the
plan that the stage's own district then takes. A stage tries each of its plans on each state of the
stage before:

    F(stage, spent + cost) = the most, over the plans, of F(stage - 1, spent) + benefit

Two tests keep the states few. The *feasibility* test drops a combination that leaves the later
districts too little for their cheapest plans. The *dominance* test drops one that yields no more
than another that costs no more. Neither can drop a part of the cheapest optimum.

States are exact amounts, and a row holds only those that occur. So there is no UNIT, no size of
table, no rounding, and no number that has to stand for "impossible".
"""

from collections.abc import Callable
from decimal import Decimal, localcontext
from typing import NamedTuple

from sofa.problem import District, Plan, Problem
from sofa.problem.exact import EXACT

ZERO = Decimal(0)


class Stage(NamedTuple):
    """One row of each table, by state, and what became of the combinations that it tried."""

    f: dict[Decimal, Decimal]
    d: dict[Decimal, int]
    generated: int
    removed_by_feasibility: int
    removed_by_dominance: int


def build_tables(
    problem: Problem, on_growth: Callable[[int], object] = lambda states: None
) -> list[Stage]:
    """Fill F and D for each stage, as RETRNS does.

    `on_growth` is told how many states are held, and may raise to end the work.
    """
    with localcontext(EXACT):
        offers = [plans_within_bounds(district) for district in problem.districts]
        cheapest = [min((plan.cost for plan in plans.values()), default=ZERO) for plans in offers]
        reserved = sum(cheapest, ZERO)  # for the districts still to come
        stages: list[Stage] = []
        states_held = 0

        # Before the first district, nothing is spent and nothing gained. So the first stage and
        # the last need no code of their own (first-stage, last-stage-reset).
        earlier_f = {ZERO: ZERO}
        for plans, least_cost in zip(offers, cheapest, strict=True):
            reserved -= least_cost
            ceiling = problem.budget - reserved  # can be above the budget (budget-ceiling)
            f: dict[Decimal, Decimal] = {}
            d: dict[Decimal, int] = {}
            infeasible = 0
            for spent, gained in earlier_f.items():
                on_growth(states_held + len(f))
                for number, plan in plans.items():
                    state = spent + plan.cost
                    if state > ceiling:
                        infeasible += 1
                        continue  # a later plan may be cheaper (early-exit)
                    benefit = gained + plan.benefit
                    if state not in f or benefit > f[state]:  # always compared (surplus-overwrite)
                        f[state] = benefit
                        d[state] = number  # only where F is set (decision-overwrite)

            f = without_dominated(f)
            d = {state: d[state] for state in f}
            generated = len(earlier_f) * len(plans)
            stages.append(Stage(f, d, generated, infeasible, generated - infeasible - len(f)))
            states_held += len(f)
            earlier_f = f
        return stages


def walk_back(problem: Problem, stages: list[Stage]) -> tuple[int, ...] | None:
    """Read each district's plan out of D, as SEARCH does. None if no allocation is affordable."""
    if not stages[-1].f:  # (no-feasibility-check)
        return None
    state = max(stages[-1].f)  # of the states that are left, the dearest yields the most
    chosen = []
    for district, stage in zip(reversed(problem.districts), reversed(stages), strict=True):
        number = stage.d[state]
        chosen.append(number)
        state = EXACT.subtract(state, district.plans[number - 1].cost)
    return tuple(reversed(chosen))


def plans_within_bounds(district: District) -> dict[int, Plan]:
    """A district's plans that keep to its bounds, by number (bounds-ignored)."""
    numbered = enumerate(district.plans, start=1)
    return {number: plan for number, plan in numbered if district.admits(plan.cost)}


def without_dominated(f: dict[Decimal, Decimal]) -> dict[Decimal, Decimal]:
    """The states that yield more than every cheaper one, by rising cost."""
    kept = {}
    best_so_far = None
    for state in sorted(f):
        if best_so_far is None or f[state] > best_so_far:
            kept[state] = best_so_far = f[state]
    return kept
