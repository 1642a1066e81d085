"""Commands that take a problem as it stands: run, solve, compare."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import format_option, infn_option, out_option, read, reading_options
from sofa.errors import InputError
from sofa.options import DEFAULT_MEMORY_LIMIT_MB, DEFAULT_TIME_LIMIT, METHODS

if TYPE_CHECKING:
    from sofa.formats.draft import ReadOptions


@click.command()
@click.argument("file")
@click.option(
    "--repair",
    "repairs",
    multiple=True,
    metavar="NAME",
    help="Mend a quirk (see `sofa quirks`), or `all`. May be repeated.",
)
@click.option("--trace", is_flag=True, help="Show the D and F tables and the backtrack.")
@infn_option
@format_option
@reading_options
def run(
    file: str,
    repairs: tuple[str, ...],
    trace: bool,
    infn: int,
    kind: str,
    options: "ReadOptions",
) -> None:
    """Run the 1981 program, bugs and all.

    Exits 1 if the run does not complete.

    \b
    Example:
      sofa run example.deck --repair decision-overwrite
    """
    from sofa import comparison
    from sofa.formats.draft import located
    from sofa.formats.reading import display_name, read_cards
    from sofa.original.quirks import repairs_named
    from sofa.original.run import run_cards
    from sofa.reports.views.run import run_report

    with located("--repair"):
        chosen = repairs_named(name for names in repairs for name in names.split(","))
    if options.strict_cards and not chosen:
        cards, origin = read_cards(file, options)
        result = run_cards(cards, infn, trace=trace)
    else:
        source = read(file, options)
        origin = source.origin
        with located(display_name(file)):
            result = comparison.run(source.problem, chosen, infn=infn, trace=trace)
    for remark in filter(None, (result.unit_note, *map(str, result.events))):
        note(remark)
    present(run_report(result, origin), kind)
    finish(Exit.DONE if result.status == "completed" else Exit.NEGATIVE)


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
@format_option
@reading_options
def solve(
    file: str, method: str, time_limit: float, memory_limit: int, kind: str, options: "ReadOptions"
) -> None:
    """Find the exact optimum.

    Exits 1 if the problem is infeasible, or if ilp could not prove its answer in time.

    \b
    Example:
      sofa solve example.deck --budget 60,000,000
    """
    from sofa import solvers
    from sofa.reports.views.solution import solution_report

    source = read(file, options)
    solution = solvers.solve(
        source.problem, method, time_limit=time_limit, memory_limit_mb=memory_limit
    )
    if kind == "csv" and solution.reason:  # the table has no place for it
        note(f"{solution.status}: {solution.reason}")
    present(solution_report(solution, source.origin), kind)
    finish(Exit.DONE if solution.status == "optimal" else Exit.NEGATIVE)


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--shrink", is_flag=True, help="Cut each divergence down to a small deck.")
@click.option(
    "--printout",
    metavar="FILE",
    help="Check a page printed by the original program, or by a port, line by line.",
)
@infn_option
@out_option
@format_option
@reading_options
def compare(
    files: tuple[str, ...],
    shrink: bool,
    printout: str | None,
    infn: int,
    out: Path | None,
    kind: str,
    options: "ReadOptions",
) -> None:
    """Run both programs, and name the cause of each divergence.

    Exits 1 if they diverge on any file, or if the printout differs from the emulator.

    \b
    Example:
      sofa compare example.deck --shrink --out report
    """
    from sofa import comparison
    from sofa.comparison import shrinking
    from sofa.formats.draft import located
    from sofa.formats.reading import display_name, read_text
    from sofa.harness.ports.printout import check_printout
    from sofa.original.deck import Deck
    from sofa.reports.views.comparison import Compared, comparison_report

    if printout and len(files) > 1:
        raise InputError(f"--printout: found {len(files)} problems, expected the one it belongs to")
    items, decks = [], {}
    for number, source in enumerate([read(file, options) for file in files], start=1):
        result = comparison.compare(source.problem, infn=infn)
        shrunk = page = None
        if printout:
            with located(display_name(printout)):
                page = check_printout(printout, read_text(printout), result)
        if shrink and result.verdict in ("explained", "unexplained"):
            shrunk = shrinking.shrink(result)
            name = f"shrunk-{number}.deck" if len(files) > 1 else "shrunk.deck"
            decks[name] = Deck.of(shrunk.problem).text()
        elif shrink:
            note(f"{display_name(source.origin.file)}: no causes, so nothing to shrink")
        items.append(Compared(source.origin, result, shrunk, page))
    present(comparison_report(items), kind, out, decks, inputs=(*files, printout or "-"))
    differs = any(
        item.comparison.diverges or (item.printout and not item.printout.matches_emulator)
        for item in items
    )
    finish(Exit.NEGATIVE if differs else Exit.DONE)
