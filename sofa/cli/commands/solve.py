"""`sofa solve`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import format_option, out_option, read, reading_options
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS

if TYPE_CHECKING:
    from sofa.formats.draft import ReadOptions


@click.command()
@click.argument("file")
@click.option("--method", type=click.Choice(METHODS), default=METHODS[0], show_default=True)
@click.option(
    "--time-limit",
    type=float,
    default=DEFAULT_TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="For ilp.",
)
@click.option(
    "--memory-limit",
    type=click.IntRange(1),
    default=DEFAULT_MEMORY_LIMIT_MB,
    show_default=True,
    metavar="MB",
    help="For dp.",
)
@out_option
@format_option
@reading_options
def solve(
    file: str,
    method: str,
    time_limit: float,
    memory_limit: int,
    out: Path | None,
    kind: str,
    options: "ReadOptions",
) -> None:
    """Find the exact optimum.

    Exits 1 if the problem is infeasible, or if ilp could not prove its answer in time.

    \b
    Example:
      sofa solve example.deck --budget 60,000,000
    """
    from sofa import solvers
    from sofa.reports.views.solution import certificate_files, solution_report

    source = read(file, options)
    solution = solvers.solve(
        source.problem, method, time_limit=time_limit, memory_limit_mb=memory_limit
    )
    if kind == "csv" and solution.reason:  # the table has no place for it
        note(f"{solution.status}: {solution.reason}")
    extras = certificate_files(solution) if out else {}
    present(solution_report(solution, source.origin), kind, out, extras, inputs=[file])
    finish(Exit.DONE if solution.status == "optimal" else Exit.NEGATIVE)
