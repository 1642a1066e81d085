"""Where a run first went wrong, told in the user's numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from sofa.comparison.kinds import prints_as
from sofa.comparison.returns import Reason, Returns
from sofa.original.model import Model
from sofa.original.model.backward import Visit
from sofa.original.model.later_stage import LaterStage
from sofa.original.model.loading import Loaded
from sofa.original.model.runner import Outcome
from sofa.original.quirks import Quirk
from sofa.original.run import Run, printed_value
from sofa.problem import District, Problem
from sofa.problem.allocation import Allocation, Choice
from sofa.problem.exact import difference, dollars, plain
from sofa.solvers import Solution, solve


@dataclass(frozen=True)
class Attempt:
    """One plan that was added up at a state."""

    plan: int
    state_before: int  # what it leaves to the earlier districts
    return_before: str  # F there
    sum: str


@dataclass(frozen=True)
class Story:
    """The numbers are None when the backtrack was not at fault, or was never reached."""

    text: str
    stage: int | None = None
    state: int | None = None
    held_plan: int | None = None  # what D held
    earning_plan: int | None = None  # the plan that earned F
    best_plan: int | None = None  # one that kept the optimum within reach
    tried: tuple[Attempt, ...] = ()  # at that stage and state, in order
    best_sum_plan: int | None = None  # the plan tried there whose sum was highest
    quirks: tuple[Quirk, ...] = ()  # those that the text blames for what F holds


def tell(model: Model, run: Run, optimum: Solution) -> Story:
    problem, repairs = optimum.problem, frozenset(run.repairs)
    if run.status == "infeasible":
        return Story(f"An allocation is feasible, but as the program counts money, {run.reason}.")
    outcome = model.outcome(repairs)
    ending = [f"The run stops at {run.reason}."] if run.stop else _misprints(run, problem)
    if optimum.allocation is None:
        check = "The program never asks."
        if Quirk.NO_FEASIBILITY_CHECK in repairs:
            check = "The repaired program asks, but it miscounts the money or ignores a bound."
        return Story(" ".join([f"No allocation is feasible: {optimum.reason}.", check, *ending]))
    wrong_turn = _first_wrong_turn(outcome.visits, optimum.allocation)
    if wrong_turn is None or outcome.loaded is None:
        if run.stop:
            unknown = " What lay in storage there is unknown." * (run.status == "undefined")
            return Story(ending[0] + unknown)
        opening = "The backtrack finds an optimal allocation, but the page misstates it."
        reasons = []
        if outcome.visits:
            reasons = Returns(problem, outcome, repairs).behind(outcome.visits[:1], run.plans)
        text = " ".join([opening, *map(str, reasons), *ending])
        return Story(text, quirks=tuple(reason.quirk for reason in reasons))

    step, best_plans = wrong_turn
    held, earner = step.plan(step.position), step.plan(step.stage.earner(step.state))
    best_plan, best_sum = best_plans[step.number - 1], _plan_with_best_sum(step, earner)
    returns = Returns(problem, outcome, repairs)
    if best_plan == (best_sum or earner):  # then nothing further back can have misled this cell
        reasons = list(returns.at_cell(step.number, step.state))
    else:
        reasons = returns.behind(outcome.visits[: outcome.visits.index(step) + 1], best_plans)
    sentences = _describe(problem, outcome.loaded, step, earner, best_plan, reasons)
    return Story(
        " ".join([*sentences, *ending]),
        step.number,
        step.state,
        held_plan=held,
        earning_plan=earner if earner > 0 else None,
        best_plan=best_plan,
        tried=tuple(_attempts(outcome, step)),
        best_sum_plan=best_sum,
        quirks=tuple(reason.quirk for reason in reasons),
    )


def _plan_with_best_sum(step: Visit, earner: int) -> int | None:
    """Of equal sums, the one that F holds."""
    if not isinstance(step.stage, LaterStage) or step.state > step.stage.windows.last:
        return None
    sums = {
        step.plan(position): value
        for position, value in step.stage.affordable_sums(step.state).items()
        if step.stage.windows.reached[position - 1] <= step.state
    }
    return max(sums, key=lambda plan: (sums[plan], plan == earner), default=None)


def _attempts(outcome: Outcome, step: Visit) -> Iterator[Attempt]:
    stage, state = step.stage, step.state
    if not (outcome.loaded and isinstance(stage, LaterStage)):
        return
    arithmetic, earlier = outcome.loaded.arithmetic, outcome.filled[step.number - 2].stage
    plans = zip(stage.row.numbers, stage.row.costs, stage.row.benefits, strict=True)
    for (number, cost, benefit), reached in zip(plans, stage.windows.reached, strict=True):
        left = min(state - cost, stage.windows.most_before)
        if reached <= state <= stage.windows.last and earlier.written_throughout(left, left):
            before = earlier.returns.one(left)
            total = arithmetic.combine(benefit, before)
            yield Attempt(number, left, arithmetic.show(before), arithmetic.show(total))


def _first_wrong_turn(visits: list[Visit], optimum: Allocation) -> tuple[Visit, list[int]] | None:
    """The first decision after which no way on is optimal, and plans that would have been."""
    problem, plans = optimum.problem, list(optimum.plans)
    budget, benefit = problem.budget, optimum.benefit
    for step in visits:
        districts, held = problem.districts[: step.number], step.plan(step.position)
        if held != plans[step.number - 1]:
            way_on = _completion(districts, held, budget, benefit)
            if way_on is None:
                # The plan that earned F is not to be blamed if it would have done as well.
                earner = step.plan(step.stage.earner(step.state))
                return step, _completion(districts, earner, budget, benefit) or plans
            plans = way_on
        plan = districts[-1].plans[held - 1]
        budget, benefit = difference(budget, plan.cost), difference(benefit, plan.benefit)
    return None


def _completion(
    districts: tuple[District, ...], last_plan: int, budget: Decimal, benefit: Decimal
) -> list[int] | None:
    """Plans that reach `benefit` within `budget`, and give the last district `last_plan`."""
    *earlier, last = districts
    if last_plan < 1 or not last.admits((plan := last.plans[last_plan - 1]).cost):
        return None
    budget, benefit = difference(budget, plan.cost), difference(benefit, plan.benefit)
    if not earlier:
        return [last_plan] if budget >= 0 >= benefit else None
    best = solve(Problem(budget, tuple(earlier))).allocation
    return [*best.plans, last_plan] if best and best.benefit >= benefit else None


def _describe(
    problem: Problem, loaded: Loaded, step: Visit, earner: int, best: int, reasons: list[Reason]
) -> list[str]:
    district, held = problem.districts[step.number - 1], step.plan(step.position)

    def named(number: int) -> str:
        plan = district.plans[number - 1]
        return f"plan {number} ({dollars(plan.cost)}, benefit {plain(plan.benefit)})"

    cell = f"({step.number},{step.state})"
    value = f"F{cell} = {loaded.arithmetic.show(step.value)}"
    sentences = [
        f"The backtrack first goes wrong at stage {step.number} (district {district.name}), "
        f"state {step.state} ({dollars(step.state * loaded.dollars_per_state)})."
    ]
    if held == 0:
        sentences.append(f"D{cell} was never written, so it names plan 0.")
    elif held < 0:
        sentences.append(f"D{cell} holds -1, the mark for no plan.")
    elif earner == held:
        sentences.append(f"D{cell} holds {named(held)}, and {value} is from that plan.")
    elif earner > 0:
        sentences.append(
            f"D{cell} holds {named(held)}, the last one tried, but {value} is from {named(earner)}."
        )
    else:
        sentences.append(
            f"D{cell} holds {named(held)}, but no plan earned {value}: that is its starting "
            "value, INFN, which stands for minus infinity."
        )
    sentences += map(str, reasons)
    if best != earner:
        sentences.append(f"With {named(best)} here, the optimum would have stayed within reach.")
    return sentences


def _misprints(run: Run, problem: Problem) -> list[str]:
    """The first figure on the page that is not what the chosen plans give."""
    chosen = Allocation(problem, run.plans)
    for row, choice in zip(run.districts, chosen.choices, strict=True):
        if wrong := _misprint(f"District {row.district}", row.cost, row.benefit_text, choice):
            return wrong
    return _misprint("The total", run.total_cost or 0, run.total_benefit_text or "*", chosen)


def _misprint(line: str, cost: int, benefit: str, truth: Choice | Allocation) -> list[str]:
    if cost != truth.cost:
        return [f"{line} is printed at {dollars(cost)} but costs {dollars(truth.cost)}."]
    if not prints_as(printed_value(benefit), truth.benefit):
        return [f"{line} is printed with {benefit} but delivers {plain(truth.benefit)}."]
    return []
