"""Why a cell of F holds what it does, in the user's numbers.

F at a cell should be the best of its sums, and each sum is a plan's benefit plus an earlier F. So a
wrong figure has one of three sources: the cell kept another sum than its best, a plan's own figures
were changed as they were loaded, or an earlier F was wrong already. The last leads back to one of
the first two, at an earlier stage.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from emulator.integers import wrap
from emulator.lost_page import PLANS
from sofa.comparison.kinds import prints_as
from sofa.original.model.backward import Visit
from sofa.original.model.later_stage import LaterStage
from sofa.original.model.loading import spilled_costs
from sofa.original.model.runner import Outcome
from sofa.original.quirks import Quirk, Repairs, in_order
from sofa.original.run import printed_value
from sofa.problem import Problem
from sofa.problem.exact import dollars, plain, total

Place = tuple[int, int]  # stage and state


class Reason(NamedTuple):
    quirk: Quirk
    fact: str

    def __str__(self) -> str:
        return f"{self.fact} ({self.quirk})."


class Returns:
    """The table F of one run that got past its cards."""

    def __init__(self, problem: Problem, outcome: Outcome, repairs: Repairs) -> None:
        assert outcome.loaded is not None
        self._problem, self._repairs = problem, repairs
        self._loaded, self._filled = outcome.loaded, outcome.filled
        self._show = outcome.loaded.arithmetic.show

    def _earning(self, number: int, state: int) -> Visit:
        """A cell, with the plan whose sum F holds there."""
        stage = self._filled[number - 1].stage
        return Visit(number, stage, state, stage.earner(state))

    def _taking(self, plan: int, number: int, state: int) -> Visit:
        stage = self._filled[number - 1].stage
        numbers = stage.row.numbers
        return Visit(number, stage, state, numbers.index(plan) + 1 if plan in numbers else 0)

    def _read_by(self, step: Visit) -> Place | None:
        """The cell of the stage before whose F goes into a plan's sum."""
        if not isinstance(step.stage, LaterStage) or step.position < 1:
            return None
        left = step.state - step.stage.row.costs[step.position - 1]
        return step.number - 1, min(left, step.stage.windows.most_before)

    def at_cell(self, number: int, state: int) -> Iterator[Reason]:
        """Why the cell does not hold the best of its own sums, if it does not."""
        step = self._earning(number, state)
        if not isinstance(step.stage, LaterStage):
            if Quirk.FIRST_STAGE not in self._repairs:
                yield from self._at_first_stage(step)
        elif step.stage.written_throughout(state, state):
            yield from self._at_later_stage(step, step.stage)

    def _at_first_stage(self, step: Visit) -> Iterator[Reason]:
        row = step.stage.row
        affordable = [at for at, cost in enumerate(row.costs) if cost <= step.state]
        best = max(affordable, key=row.benefits.__getitem__, default=None)
        holds = f"holds the benefit of plan {step.plan(step.position)}, although"
        if step.position < 1:
            result = "was never written, and is read as zero"
        elif step.position - 1 not in affordable:
            result = f"{holds} it costs more than that state"
        elif best is not None and row.benefits[best] > step.value:
            result = f"{holds} plan {row.numbers[best]} gives {self._show(row.benefits[best])}"
        else:
            return
        yield Reason(
            Quirk.FIRST_STAGE,
            "The first stage compares no plans, but takes each until the next one's cost is "
            f"reached. So {_f(step)} {result}",
        )

    def _at_later_stage(self, step: Visit, stage: LaterStage) -> Iterator[Reason]:
        state, windows, held = step.state, stage.windows, step.value
        sums = stage.affordable_sums(state)
        tried = {at: value for at, value in sums.items() if windows.reached[at - 1] <= state}

        def best_of(some: dict[int, Any]) -> str:
            at = max(some, key=some.__getitem__)
            return f"{self._show(some[at])} from plan {step.plan(at)}"

        if tried and max(tried.values()) > held:
            lost = f"So {_f(step)} lost the best sum, {best_of(tried)}"
            if stage.is_last and Quirk.LAST_STAGE_RESET not in self._repairs:
                reset = "At the last stage F is reset before each plan, and so forgets all but one"
                yield Reason(Quirk.LAST_STAGE_RESET, f"{reset}. {lost}")
            elif spare := [
                a for a in tried if state - stage.row.costs[a - 1] > windows.most_before
            ]:
                yield Reason(
                    Quirk.SURPLUS_OVERWRITE,
                    f"Plan {step.plan(spare[-1])} leaves more money than the earlier districts can "
                    f"spend, and such a plan's sum replaces F with no comparison. {lost}",
                )
        elif tried and step.position < 1:
            yield Reason(
                Quirk.FINITE_INFINITY,
                f"INFN is only a number, and at {_f(step)} it beats the best sum, {best_of(tried)}",
            )
        untried = {at: value for at, value in sums.items() if at not in tried}
        if untried and max(untried.values()) > max([held, *tried.values()]):
            yield Reason(
                Quirk.EARLY_EXIT,
                f"The plans are tried only up to the first that costs too much. So {_f(step)} was "
                f"never offered {best_of(untried)}",
            )

    def _in_plan(self, step: Visit) -> Iterator[Reason]:
        """What is not as the cards have it, in the sum of one plan at one cell."""
        if step.position < 1:
            return
        district, row = self._problem.districts[step.number - 1], step.stage.row
        number, unit = step.plan(step.position), self._loaded.dollars_per_state
        cost, name = district.plans[number - 1].cost, f"Plan {number} of district {district.name}"
        counted = row.costs[step.position - 1] * unit
        if not district.admits(cost):
            yield Reason(Quirk.BOUNDS_IGNORED, f"{name} is outside its bounds, but counts in F")
        if counted != cost:
            wraps = wrap(int(cost)) != cost and Quirk.INTEGER_WRAP not in self._repairs
            fact = f"{name} costs {dollars(cost)}, but F counts it as {dollars(counted)}"
            yield Reason(Quirk.INTEGER_WRAP if wraps else Quirk.UNIT_TRUNCATION, fact)
        if number <= len(spilled_costs((0,) * len(district.plans), self._repairs)):
            yield Reason(
                Quirk.THIRTIETH_PLAN if len(district.plans) == PLANS else Quirk.TABLE_LIMITS,
                f"{name} has its benefit overwritten by a cost that ran off the end of its row, so "
                f"F counts it as {self._show(row.benefits[step.position - 1])}",
            )
        earlier = self._read_by(step)
        if earlier and earlier[1] == self._loaded.capital < step.state - counted // unit:
            yield Reason(
                Quirk.BUDGET_CEILING,
                f"{name} leaves the earlier districts more than the budget, where their F ends",
            )

    def behind(self, visits: Sequence[Visit], wanted: Sequence[int]) -> list[Reason]:
        """A reason for each quirk that bears on the last cell visited, back to the first stage.

        Two ways back are searched. F can be too high only through the plans that earned it, and too
        low only through the `wanted` ones, which an optimum takes. The visits before decide only
        how much money the cell stands for.
        """
        *before, cell = visits
        earners = list(self._way_back(cell.number, cell.state, None))
        optimal = list(self._way_back(cell.number, cell.state, wanted))
        reasons: list[Reason] = []
        for step in (*earners, *optimal):
            reasons += (*self.at_cell(step.number, step.state), *self._in_plan(step))
        for step in before:
            reasons += self._in_plan(step)
        reasons += (*self._in_budget(), *self._in_infn(earners))
        first_of_each: dict[Quirk, Reason] = {}
        # Every figure is rounded, so that is given as the reason only where there is no other.
        for reason in reasons or self._in_rounding(earners, optimal):
            first_of_each.setdefault(reason.quirk, reason)
        return list(first_of_each.values())

    def explained(self, wrong: Iterable[Place], repaired: "Returns") -> dict[Place, str]:
        """A few sentences for each cell that differs from the `repaired` table."""
        blamed: dict[Place, set[Quirk]] = {}
        texts = {}
        for place in sorted(wrong):
            right = repaired._earning(*place)
            steps = self._earning(*place), self._taking(right.plan(right.position), *place)
            own = [*self.at_cell(*place), *(why for step in steps for why in self._in_plan(step))]
            inherited: set[Quirk] = set()
            for earlier in filter(None, map(self._read_by, steps)):
                if earlier not in blamed:  # it is right, or was never written
                    blamed[earlier] = {reason.quirk for reason in self.at_cell(*earlier)}
                inherited |= blamed[earlier]
            blamed[place] = inherited | {reason.quirk for reason in own}
            sentences = list(dict.fromkeys(map(str, own)))
            if inherited:
                quirks = ", ".join(in_order(frozenset(inherited)))
                sentences.append(
                    f"A sum here is built on a wrong F of the stage before ({quirks})."
                )
            texts[place] = " ".join(sentences)
        return texts

    def _way_back(self, number: int, state: int, plans: Sequence[int] | None) -> Iterator[Visit]:
        """Through the given plans, or else through those that earned F."""
        place: Place | None = number, state
        while place:
            step = self._taking(plans[place[0] - 1], *place) if plans else self._earning(*place)
            yield step
            place = self._read_by(step)
            stage = step.stage
            if isinstance(stage, LaterStage) and step.position not in stage.affordable_sums(
                step.state
            ):
                return  # the run makes no sum for this plan, so it reads nothing further back

    def _in_budget(self) -> Iterator[Reason]:
        budget = self._problem.budget
        counted = self._loaded.capital * self._loaded.dollars_per_state
        if wrap(int(budget)) != budget and Quirk.INTEGER_WRAP not in self._repairs:
            fact = f"The budget of {dollars(budget)} is counted as {dollars(counted)}"
            yield Reason(Quirk.INTEGER_WRAP, fact)

    def _in_infn(self, earners: list[Visit]) -> Iterator[Reason]:
        top, bottom = earners[0], earners[-1]
        if bottom is not top and bottom.position < 1 and bottom.value < 0:
            fact = f"{_f(top)} is built on {_f(bottom)}, which is INFN taken for a benefit"
            yield Reason(Quirk.FINITE_INFINITY, fact)

    def _in_rounding(self, earners: list[Visit], optimal: list[Visit]) -> Iterator[Reason]:
        if (
            Quirk.SINGLE_PRECISION in self._repairs
            or min(earners[-1].position, optimal[-1].position) < 1
        ):
            return
        top, earned, best = earners[0], self._exact_sum(earners), self._exact_sum(optimal)
        cut, shown = "Each benefit and each sum is cut to about seven digits", self._show(top.value)
        if earned < best:
            fact = f"{cut}. So {_f(top)} takes plans worth {plain(earned)} over {plain(best)}"
            yield Reason(Quirk.SINGLE_PRECISION, fact)
        elif (printed := printed_value(shown)) is not None and not prints_as(printed, earned):
            fact = f"{cut}. So {_f(top)} is {shown}, although its plans add up to {plain(earned)}"
            yield Reason(Quirk.SINGLE_PRECISION, fact)

    def _exact_sum(self, steps: list[Visit]) -> Decimal:
        districts = self._problem.districts
        return total(districts[s.number - 1].plans[s.plan(s.position) - 1].benefit for s in steps)


def _f(step: Visit) -> str:
    return f"F({step.number},{step.state})"
