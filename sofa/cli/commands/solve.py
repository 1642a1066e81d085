"""`sofa solve`."""

from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli import progress
from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, finish, note, present, protect_from_report
from sofa.cli.parameters import converted, format_option, out_option, read, reading_options, seconds
from sofa.errors import InputError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS, ReadOptions
from sofa.stopping import within

if TYPE_CHECKING:
    from sofa.solvers.incumbent import Incumbent


def _benefit(text: str) -> Decimal:
    from sofa.problem.exact import exact

    return exact(text)


@click.command(cls=GroupedHelp)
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
    callback=converted(seconds),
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
@click.option("--trace", is_flag=True, help="With --method textbook, show its F and D tables.")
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
    trace: bool,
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
    from sofa.harness.solving import solve_and_rank
    from sofa.reports.views.solution import solution_report

    if top and gap is not None:
        raise InputError("--top: found --gap too, but only a proven optimum can head a ranking")
    protect_from_report([file], out)
    searches: list[Incumbent] = []

    def on_rank(done: int, total: int) -> None:
        searches.clear()
        progress.advance("allocations", done, total)

    with within(time_limit):
        source = read(file, options)
        with interruptible() as interrupt, progress.repeating(lambda: _show_best(searches)):
            result = solve_and_rank(
                source.problem,
                method,
                time_limit=time_limit,
                memory_limit_mb=memory_limit,
                gap=gap,
                top=top,
                trace=trace,
                on_search=searches.append,
                on_progress=on_rank,
            )
    if (ranking := result.ranking) and ranking.stopped_because:
        note(f"the ranking ends after {len(ranking.allocations)}, since {ranking.stopped_because}")
    present(solution_report(result.solution, source.origin, ranking, gap), kind, out)
    if interrupt.is_set():
        finish(Exit.INTERRUPTED)
    finish(Exit.DONE if result.is_answered else Exit.NEGATIVE)


def _show_best(searches: list["Incumbent"]) -> None:
    from sofa.problem.exact import plain

    for incumbent in searches:
        benefit, short = map(plain, incumbent.benefit_and_gap())
        note(
            f"the best so far is {benefit}, with a gap of at most {short}; "
            "--gap, --time-limit or Ctrl-C ends the search sooner"
        )
