"""`sofa compare`."""

from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, finish, note, note_failure, present, protect_from_report
from sofa.cli.parameters import (
    ci_format_option,
    exact_option,
    expect_option,
    infn_option,
    out_option,
    reading_options,
    repair_option,
    time_limit_option,
)
from sofa.options import ReadOptions


@click.command(cls=GroupedHelp)
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option(
    "--summary", is_flag=True, help="Print the totals and tables, without each file's details."
)
@repair_option
@click.option("--shrink", is_flag=True, help="Cut each divergence down to a small deck.")
@click.option(
    "--printout",
    metavar="FILE",
    help="Check a page printed by the original program, or by a port, line by line.",
)
@click.option(
    "--printouts",
    metavar="DIR",
    help="Check each deck's page: the file in DIR with the deck's name, and any extension.",
)
@expect_option
@exact_option
@time_limit_option
@infn_option
@out_option
@ci_format_option
@reading_options
def compare(
    files: tuple[str, ...],
    summary: bool,
    repairs: tuple[str, ...],
    shrink: bool,
    printout: str | None,
    printouts: str | None,
    expect: str | None,
    exact: bool,
    time_limit: float | None,
    infn: int,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Run both programs, and name the cause of each divergence.

    A divergence is any way in which the 1981 result differs from the right answer. A folder stands
    for the problem files in it, and gets totals of what was lost.

    Exits 1 if any file diverges, if a printed page differs from the 1981 program's, or if a limit
    cuts the work short. With --expect, the pages alone decide. Exits 2 if a file gives no result,
    or a page cannot be read; the others are still compared.

    \b
    Example:
      sofa compare example.deck --shrink --out report
      sofa compare decks --printouts pages --out report
    """
    from sofa.harness.compare_files import compare_files
    from sofa.reports.views.batch import batch_report, summary_report

    protect_from_report([*files, printout or "-"], out)
    # Until the first file is read we may be waiting for input, which Ctrl-C must end at once.
    with interruptible(at_once=False) as interrupt:

        def on_progress(done: int, total: int) -> None:
            interrupt.begin()
            progress.advance("problems", done, total)

        batch = compare_files(
            files,
            repairs=repairs,
            shrink=shrink,
            printout=printout,
            printouts=printouts,
            expect=expect,
            exact=exact,
            time_limit=time_limit,
            infn=infn,
            on_note=note,
            on_progress=on_progress,
            **options.given(),
        )
    for file, reason in batch.errors.items():
        note_failure(file, reason)
    # For one bad file the message is all there is to say, except to a CI server.
    if batch.items or batch.failures.keys() - {batch.arguments[0].file} or kind == "junit":
        report = batch_report(batch)
        present(report, kind, out, brief=summary_report(report, batch) if summary else None)
    if interrupt.is_set():
        finish(Exit.INTERRUPTED)
    if batch.errors:
        finish(Exit.BAD_INPUT)
    finish(Exit.NEGATIVE if batch.fails else Exit.DONE)
