"""The integer programming method, under a time limit that holds.

HiGHS does not look at its own clock during some long steps, so a limited solve runs in another
process, which is killed when it is to stop.
"""

import threading
from contextlib import closing
from contextvars import copy_context

import numpy as np

from sofa.errors import TooLargeError
from sofa.problem import Integers, Problem
from sofa.solvers.ilp_search import IntegerProgram, Proven, Report, search, serve
from sofa.solvers.incumbent import Incumbent
from sofa.solvers.menu import Menu, Rows
from sofa.solvers.solution import Solution
from sofa.stopping import Stopped, checkpoint, is_watched, reason_to_stop, within
from sofa.workers import Worker

MAX_SPREAD = 10**15  # HiGHS refuses larger coefficients, and doubles stop being exact soon after

_STILL_OPEN = {
    Proven.NOTHING: "the optimum is not proven",
    Proven.BENEFIT: "the benefit is proven best, but a cheaper allocation may equal it",
    Proven.COST: "benefit and cost are proven best, but the last tie rule was not applied",
}


def solve_by_ilp(
    problem: Problem, menu: Menu, time_limit: float | None, incumbent: Incumbent | None = None
) -> Solution:
    """`incumbent` is offered each allocation that HiGHS finds."""
    program = _program(menu)
    progress: list[tuple[Proven, Rows]] = []

    def report(proven: Proven, rows: Rows) -> None:
        progress.append((proven, rows))
        if incumbent and proven is not Proven.TIE_RULE:
            incumbent.offer(rows)

    ending, limit = "", None
    try:
        with within(time_limit):
            can_be_ended = is_watched() or (incumbent and incumbent.wanted_gap is not None)
            (_search_in_worker if can_be_ended else search)(program, report)
    except Stopped as stop:
        if incumbent and all(proven is Proven.NOTHING for proven, _ in progress):
            raise  # the incumbent has as much to show
        ending, limit = str(stop), stop.limit
    except ArithmeticError as error:
        ending = str(error)
    if not progress:
        return Solution(
            problem, "unproven", "ilp", reason=f"{ending}: nothing was found", limit_met=limit
        )
    proven, rows = max(progress, key=lambda step: (step[0], program.benefits[step[1]].sum()))
    reason = f"{ending}: {_STILL_OPEN[proven]}" if proven in _STILL_OPEN else None
    allocation = menu.allocation(problem, rows)
    if proven is Proven.NOTHING:
        return Solution(problem, "unproven", "ilp", allocation, reason, limit_met=limit)
    return Solution(
        problem, "optimal", "ilp", allocation, reason, limit_met=limit if reason else None
    )


def _program(menu: Menu) -> IntegerProgram:
    """The program in the smallest whole numbers that state it."""
    costs, least_cost, cost_step = _reduced(menu, menu.costs, "costs")
    benefits, _, _ = _reduced(menu, menu.benefits, "benefits")
    return IntegerProgram(menu, costs, benefits, (menu.budget - least_cost) // cost_step)


def _reduced(menu: Menu, values: Integers, what: str) -> tuple[Integers, int, int]:
    least = np.minimum.reduceat(values, menu.starts)
    above = values - least.repeat(menu.sizes)
    step = int(np.gcd.reduce(above)) or 1
    above //= step
    spread = int(np.maximum.reduceat(above, menu.starts).sum())
    if spread >= MAX_SPREAD:
        raise TooLargeError(
            f"the {what} span {spread:,} of their smallest step, and ilp takes fewer than "
            f"{MAX_SPREAD:,}; use --method dp"
        )
    return above.astype(np.int64), int(least.sum()), step


def _search_in_worker(program: IntegerProgram, report: Report) -> None:
    with closing(Worker(serve)) as worker, closing(worker.messages()) as messages:
        is_done = threading.Event()

        def kill_when_stopped() -> None:
            while not is_done.wait(0.02):
                if reason_to_stop():
                    worker.kill()

        threading.Thread(target=copy_context().run, args=[kill_when_stopped], daemon=True).start()
        try:
            worker.send(program)
            for proven, payload in messages:
                if proven is None:
                    raise ArithmeticError(payload)
                report(Proven(proven), payload)
                if proven == Proven.TIE_RULE:
                    return
        finally:
            is_done.set()
    checkpoint()
    raise ArithmeticError("the HiGHS process ended early")
