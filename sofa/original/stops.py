"""Why a run has no table, for a reader who has not seen the listing."""

from emulator.lost_page import DISTRICTS, PLANS, STATES
from emulator.machine import MESSAGES_ALLOWED
from sofa.original.quirks import Quirk
from sofa.original.run import Run
from sofa.problem import Problem
from sofa.problem.exact import dollars

LARGEST_INTEGER = 2**31 - 1


def cannot_be_loaded(run: Run) -> bool:
    """It has too many districts or plans, so no budget or UNIT would make a difference."""
    return bool(run.stop and (run.stop.routine, run.stop.array) in _ON_LOADING)


def has_run_to_show(run: Run) -> bool:
    return run.status != "not-run" and not cannot_be_loaded(run)


_ON_LOADING = {("MAIN", "NALT"), ("MAIN", "B")}


def plain_reason(run: Run, problem: Problem | None = None) -> str | None:
    """A clause in which "it" is the program. Without the problem, it says less."""
    stop = run.stop
    if stop is None:
        return run.reason
    if stop.code == "IHC217I":
        return "the deck ends before it has read all the cards that were counted"
    if stop.code == "IHC900I":
        divisions = sum(event.count for event in run.events if event.code == "IHC209I")
        fault = "divides by a UNIT of 0" if divisions >= MESSAGES_ALLOWED else "overflows"
        return f"it {fault} again and again, until the library ends the job"
    if (
        stop.array is None
        or run.layout
        or (stop.kind == "unwritten-read" and stop.routine != "SEARCH")
    ):
        return stop.detail  # nothing simpler is sure to be true
    row, column = (*stop.subscripts, 0)[:2]
    if len(stop.subscripts) == 1 and row > DISTRICTS:
        count = f"{len(problem.districts):,}" if problem else "more"
        return f"it holds {DISTRICTS} districts, and this problem has {count}"
    if row < 1:
        return "it needs at least two districts"
    district = problem.districts[row - 1] if problem and row <= len(problem.districts) else None
    name = f"district {district.name if district else row}"
    if stop.array in ("D", "F") and stop.kind != "unwritten-read":
        return _beyond_the_tables(run, problem, name, column)
    if stop.array == "C" and stop.label == "1400+1":
        return f"it needs a spare column after the last plan, and {name} has {PLANS} plans"
    if stop.array not in ("D", "F") and column > PLANS:
        count = f"{len(district.plans):,}" if district else "more"
        return f"it holds {PLANS} plans a district, and {name} has {count}"
    return f"its tables name no plan for {name} with the money that is left for it"


def _beyond_the_tables(run: Run, problem: Problem | None, district: str, state: int) -> str:
    wraps = Quirk.INTEGER_WRAP not in run.repairs
    if wraps and problem and problem.budget > LARGEST_INTEGER and state < 1:
        return f"it holds amounts up to {dollars(LARGEST_INTEGER)}, and the budget is larger"
    if state > STATES:
        reach = f" ({dollars(STATES * run.unit)})" if run.unit else ""
        return f"its tables end at {STATES} UNITs{reach}, and {district} needs more"
    if run.stop and run.stop.routine == "SEARCH":
        return f"the plans that it gives the later districts leave no money for {district}"
    unit = f" ({dollars(run.unit)})" if run.unit else ""
    return f"its tables start at one UNIT{unit}, and {district} needs an entry for less money"
