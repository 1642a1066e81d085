"""The integer programming method, under a time limit that holds.

HiGHS does not look at its own clock during some long steps, so a limited solve runs in another
process, which is killed when the time is up.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Literal

import numpy as np

from sofa.errors import TooLargeError
from sofa.problem import Integers, Problem
from sofa.solvers.ilp_search import GREETING, IntegerProgram, Proven, Report, search
from sofa.solvers.menu import Menu, Rows
from sofa.solvers.solution import Solution

MAX_SPREAD = 10**15  # HiGHS refuses larger coefficients, and doubles stop being exact soon after

_STILL_OPEN = {
    Proven.NOTHING: "the optimum is not proven",
    Proven.BENEFIT: "the benefit is proven best, but a cheaper allocation may equal it",
    Proven.COST: "benefit and cost are proven best, but the last tie rule was not applied",
}


def solve_by_ilp(problem: Problem, menu: Menu, time_limit: float | None) -> Solution:
    program = _program(menu)
    progress: list[tuple[Proven, Rows]] = []

    def report(proven: Proven, rows: Rows) -> None:
        progress.append((proven, rows))

    limit: Literal["time"] | None = "time"  # unless the search itself fails
    try:
        if time_limit is None:
            search(program, report)
        else:
            _search_in_worker(program, report, time_limit)
        ending = f"the time limit of {time_limit or 0:g} s ran out"
    except ArithmeticError as error:
        ending, limit = str(error), None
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


def _search_in_worker(program: IntegerProgram, report: Report, seconds: float) -> None:
    # -P keeps the working directory off the worker's path; it must import this very package.
    command = [sys.executable, "-P", "-c", "from sofa.solvers.ilp_search import serve; serve()"]
    path = filter(None, (str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")))
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(path)}
    pipe = subprocess.PIPE
    with (
        suppress(BrokenPipeError),
        subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment) as worker,
    ):
        assert worker.stdin and worker.stdout
        timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), worker.kill)
        timer.start()
        try:
            for line in worker.stdout:
                if line.endswith(GREETING):
                    break
            pickle.dump(program, worker.stdin)
            worker.stdin.flush()
            with suppress(EOFError, pickle.UnpicklingError):
                while True:
                    proven, payload = pickle.load(worker.stdout)
                    if proven is None:
                        raise ArithmeticError(payload)
                    report(Proven(proven), payload)
                    if proven == Proven.TIE_RULE:
                        return
            if not timer.finished.wait(0.5):
                raise ArithmeticError("the HiGHS process ended early")
        finally:
            timer.cancel()
            worker.kill()
