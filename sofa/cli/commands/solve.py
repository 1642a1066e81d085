"""`sofa solve`."""

from itertools import islice
from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import format_option, out_option, read, reading_options
from sofa.errors import TooLargeError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS, ReadOptions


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
    default=DEFAULT_TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="Stop --method ilp after this long.",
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
    time_limit: float,
    memory_limit: int,
    top: int | None,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Find the exact optimum.

    Exits 1 if the problem is infeasible, or if a limit was met before the answer was proven.

    \b
    Example:
      sofa solve example.deck --budget 60,000,000
    """
    from sofa import solvers
    from sofa.reports.views.solution import certificate_files, solution_report, workbook_files
    from sofa.solvers.ranking import ranked
    from sofa.solvers.solution import Unfinished

    source, ranking, is_whole = read(file, options), [], True
    try:
        solution = solvers.solve(
            source.problem, method, time_limit=time_limit, memory_limit_mb=memory_limit
        )
    except Unfinished as error:
        solution = error.best
    if top and solution.status == "optimal":
        try:
            for allocation in islice(ranked(source.problem, memory_limit), top):
                ranking.append(allocation)
                progress.advance("allocations", len(ranking), top)
        except TooLargeError as error:
            note(f"the ranking ends after {len(ranking)}, since {error}; see --memory-limit")
            top, is_whole = len(ranking), False
    report = solution_report(solution, source.origin, ranking, top)
    extras: dict[str, str | bytes] = {}
    if out:
        extras = {**certificate_files(solution), **workbook_files(solution)}
    present(report, kind, out, extras, [file])
    finish(Exit.DONE if solution.status == "optimal" and is_whole else Exit.NEGATIVE)
