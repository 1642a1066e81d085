"""--do-nothing, for lists of projects that may each be taken or left."""

from dataclasses import replace
from decimal import Decimal

from sofa.formats.draft import Draft
from sofa.problem import District, Plan, Problem
from sofa.problem.exact import total

DO_NOTHING = Plan(0, 0, "do nothing")


def with_do_nothing(draft: Draft) -> Draft:
    """The new plan comes first, since the 1981 program expects the cheapest there."""
    is_labelled = any("plan" in extent.columns for extent in draft.extents)
    lacking = {each.name for each in draft.districts if not any(map(_is_nothing, each.plans))}
    districts = [
        _with_first_plan(each, is_labelled) if each.name in lacking else each
        for each in draft.districts
    ]
    flagged = [
        replace(each, plan=each.plan + 1) if each.district in lacking else each
        for each in draft.flagged
    ]
    notes = list(draft.notes)
    if lacking:
        notes.append(
            f"--do-nothing added a plan 1 to {len(lacking):,} of {len(districts):,} districts, "
            "so the file's first plan there is now plan 2"
        )
    if bound := sum(not district.admits(Decimal(0)) for district in districts):
        notes.append(f"the bounds of {bound:,} of the districts rule out doing nothing, at $0")
    return replace(draft, districts=districts, flagged=flagged, notes=notes)


def _is_nothing(plan: Plan) -> bool:
    return not plan.cost and not plan.benefit


def _with_first_plan(district: District, is_labelled: bool) -> District:
    plans = district.plans
    if is_labelled:  # the file's own number for a plan is no longer its place, so it becomes a name
        plans = tuple(
            Plan(plan.cost, plan.benefit, plan.name or str(number))
            for number, plan in enumerate(plans, start=1)
        )
    return replace(district, plans=(DO_NOTHING, *plans))


def would_make_feasible(problem: Problem) -> bool:
    """Whether an infeasible problem would have an answer with --do-nothing."""
    cheapest = []
    for district in problem.districts:
        costs = [plan.cost for plan in (DO_NOTHING, *district.plans) if district.admits(plan.cost)]
        if not costs:
            return False
        cheapest.append(min(costs))
    return total(cheapest) <= problem.budget
