"""SEARCH, and the end of MAIN: from the tables to the printed page."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

from emulator.integers import wrap
from emulator.lost_page import PLANS
from sofa.original.model.forward import Filled, Stage
from sofa.original.model.limits import Limits, stop
from sofa.original.model.loading import Loaded
from sofa.original.quirks import Quirk, Repairs
from sofa.original.run import PrintedRow


class Visit(NamedTuple):
    """One step of the backtrack."""

    number: int
    stage: Stage
    state: int
    position: int  # what D held; below 1 if that is no plan

    @property
    def value(self) -> Any:
        """F."""
        return self.stage.returns.one(self.state)

    def plan(self, position: int) -> int:
        """The deck's number for a position in the row."""
        return self.stage.row.numbers[position - 1] if position > 0 else position


def visit(number: int, stage: Stage, state: int, repairs: Repairs) -> Visit:
    decide = stage.earner if Quirk.DECISION_OVERWRITE in repairs else stage.last_tried
    return Visit(number, stage, state, decide(state))


def backtrack(
    loaded: Loaded,
    filled: Sequence[Filled],
    repairs: Repairs,
    steer: Callable[[Visit], Visit] = lambda step: step,
) -> Iterator[Visit]:
    """From the last district to the first. Raises JobEnded after a step that finds no plan.

    `steer` may put another decision in place of the one that D holds.
    """
    money, last, limits = loaded.capital, len(filled), loaded.limits(repairs)
    for number in range(last, 0, -1):
        stage, highest = filled[number - 1]
        in_loop = number < last or (last == 1 and Quirk.SINGLE_DISTRICT in repairs)
        state = min(money, highest) if in_loop else money
        labels = ("1200-4", "1200-3") if in_loop else ("1200-13", "1200-12")
        limits.touch("SEARCH", labels, number, state)
        step = steer(visit(number, stage, state, repairs))
        yield step
        if step.position < 1:
            stop("SEARCH", "1200-1" if in_loop else "1200-9", "C", number, step.position)
        money -= stage.row.costs[step.position - 1]
    if last == 1 and Quirk.SINGLE_DISTRICT not in repairs:
        # There is no district 0 however large the tables are. IHIG(0) is MAX(30), which is zero.
        limits = Limits(True, loaded.states_per_unit)
        limits.touch("SEARCH", ("1200-4", "1200-3"), 0, min(money, 0))


def print_table(
    loaded: Loaded, names: Sequence[str], visits: Sequence[Visit], repairs: Repairs
) -> tuple[tuple[PrintedRow, ...], int, str]:
    """The rows, TOTC and TOTR."""
    arithmetic, unit = loaded.arithmetic, loaded.dollars_per_state
    steps = visits[::-1]
    if Quirk.BENEFIT_BY_DIFFERENCE in repairs:
        benefits = [step.stage.row.benefits[step.position - 1] for step in steps]
        total_benefit = reduce(arithmetic.combine, benefits)
    else:
        returns = [step.value for step in steps]
        pairs = zip(returns[1:], returns, strict=False)
        benefits = returns[:1] + [arithmetic.combine(this, -before) for this, before in pairs]
        total_benefit = returns[-1]
    rows = []
    for name, step, benefit in zip(names, steps, benefits, strict=True):
        row, plan = step.stage.row, step.plan(step.position)
        if plan > PLANS and Quirk.TABLE_LIMITS not in repairs:
            stop("MAIN", "1700" if step.number == 1 else "1700-2", "BI", step.number, plan)
        money = row.minimum * unit, row.maximum * unit, row.costs[step.position - 1] * unit
        rows.append(PrintedRow(name, plan, *money, arithmetic.show(benefit)))
    total_cost = sum(row.cost for row in rows)
    if Quirk.INTEGER_WRAP not in repairs:
        total_cost = wrap(total_cost)
    return tuple(rows), total_cost, arithmetic.show(total_benefit)
