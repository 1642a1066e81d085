"""The other pages that a repaired program may print, since a repair may break ties either way."""

from collections.abc import Sequence
from decimal import Decimal

from emulator.events import JobEnded
from sofa.original.model.backward import Visit, backtrack, print_table
from sofa.original.model.runner import Outcome
from sofa.original.quirks import Quirk, Repairs
from sofa.original.run import Run, printed_value
from sofa.problem.exact import difference


def with_ties_toward(
    costs: Sequence[Decimal | None], outcome: Outcome, repairs: Repairs, slack: Decimal
) -> Run:
    """A completed run, taking a plan at the given cost wherever one ties with its own.

    Plans tie where the choice between them is made by their returns, and those lie within `slack`.
    """
    loaded, run = outcome.loaded, outcome.run
    if loaded is None or list(costs) == [row.cost for row in run.districts]:
        return run

    def is_close(held: object, rival: object) -> bool:
        best, other = (printed_value(loaded.arithmetic.show(value)) for value in (held, rival))
        return best is not None and other is not None and difference(best, other) <= slack

    def steer(step: Visit) -> Visit:
        paid = [cost * loaded.dollars_per_state for cost in step.stage.row.costs]
        wanted = costs[step.number - 1]
        by_return = step.number == 1 or Quirk.DECISION_OVERWRITE in repairs
        if by_return and step.position > 0 and paid[step.position - 1] != wanted:
            for position, value in step.stage.contenders(step.state).items():
                if paid[position - 1] == wanted and is_close(step.value, value):
                    return step._replace(position=position)
        return step

    names = [row.district for row in run.districts]
    try:
        visits = list(backtrack(loaded, outcome.filled, repairs, steer))
        return Run("completed", *print_table(loaded, names, visits, repairs))
    except JobEnded:
        return run
