"""`sofa solve`."""

from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli import progress
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, finish, note, present, protect_from_report
from sofa.cli.parameters import converted, format_option, out_option, read, reading_options
from sofa.errors import InputError, TooLargeError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS, ReadOptions
from sofa.stopping import within

if TYPE_CHECKING:
    from sofa.problem import Problem
    from sofa.problem.allocation import Allocation
    from sofa.solvers import Solution
    from sofa.solvers.incumbent import Incumbent


def _benefit(text: str) -> Decimal:
    from sofa.problem.exact import exact

    return exact(text)


@click.command()
@click.argument("file")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default=METHODS[0],
    show_default=True,
    help="Fast dynamic programming, an integer program on HiGHS, every allocation in turn, or "
    "dynamic programming just as the report describes it.",
)
@click.option(
    "--time-limit",
    type=float,
    metavar="SECONDS",
    help="Stop after this long, and show the best found.  "
    f"[default: none; for ilp, {DEFAULT_TIME_LIMIT:g}]",
)
@click.option(
    "--gap",
    metavar="AMOUNT",
    callback=converted(_benefit),
    help="Stop as soon as the answer is known to be within this much benefit of the optimum.",
)
@click.option(
    "--memory-limit",
    type=click.IntRange(1),
    default=DEFAULT_MEMORY_LIMIT_MB,
    show_default=True,
    metavar="MB",
    help="Stop dp or textbook before its search takes more than this.",
)
@click.option(
    "--top", type=click.IntRange(1, 1000), metavar="N", help="List the N best allocations."
)
@out_option
@format_option
@reading_options
def solve(
    file: str,
    method: str,
    time_limit: float | None,
    gap: Decimal | None,
    memory_limit: int,
    top: int | None,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Find the exact optimum.

    Exits 1 if the problem is infeasible, or if a limit was met before the answer was proven or
    within --gap. Ctrl-C shows the best so far, and exits 130.

    \b
    Example:
      sofa solve example.deck --budget 60,000,000
    """
    from sofa.reports.views.solution import (
        Ranking,
        certificate_files,
        solution_report,
        workbook_files,
    )

    if top and gap is not None:
        raise InputError("--top: found --gap too, but only a proven optimum can head a ranking")
    protect_from_report([file], out)
    with within(time_limit):
        source, ranking = read(file, options), None
        with interruptible() as interrupt:
            solution = _search(source.problem, method, time_limit, memory_limit, gap)
            if top:
                ranking = Ranking(top)
            if top and solution.status == "optimal":
                ranking = Ranking(top, *_ranked(source.problem, top, memory_limit))
    report = solution_report(solution, source.origin, ranking, gap)
    extras: dict[str, str | bytes] = {}
    if out:
        extras = {**certificate_files(solution), **workbook_files(solution)}
    present(report, kind, out, extras, [file])
    if interrupt.is_set():
        finish(Exit.INTERRUPTED)
    is_answered = solution.status == "optimal" or solution.limit_met == "gap"
    is_cut_short = ranking and ranking.stopped_because
    finish(Exit.DONE if is_answered and not is_cut_short else Exit.NEGATIVE)


def _search(
    problem: "Problem",
    method: str,
    time_limit: float | None,
    memory_limit: int,
    gap: Decimal | None,
) -> "Solution":
    from sofa import solvers
    from sofa.problem.exact import plain
    from sofa.solvers.solution import Unfinished

    begun: list[Incumbent] = []

    def show_best() -> None:
        for incumbent in begun:
            benefit, short = map(plain, incumbent.benefit_and_gap())
            note(
                f"the best so far is {benefit}, with a gap of at most {short}; "
                "--gap, --time-limit or Ctrl-C ends the search sooner"
            )

    try:
        with progress.repeating(show_best):
            return solvers.solve(
                problem,
                method,
                time_limit=time_limit or solvers.NOT_GIVEN,
                memory_limit_mb=memory_limit,
                gap=gap,
                on_search=begun.append,
            )
    except Unfinished as error:
        return error.best


def _ranked(
    problem: "Problem", top: int, memory_limit: int
) -> tuple[list["Allocation"], str | None]:
    """The allocations, and why there are no more if it is not for want of any."""
    from sofa.solvers.ranking import ranked

    allocations = []
    try:
        for allocation in islice(ranked(problem, memory_limit), top):
            allocations.append(allocation)
            progress.advance("allocations", len(allocations), top)
    except TooLargeError as error:
        note(f"the ranking ends after {len(allocations)}, since {error.reason}")
        return allocations, error.reason
    return allocations, None
