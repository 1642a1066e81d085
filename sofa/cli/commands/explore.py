"""`sofa explore`."""

from functools import partial
from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, emit, finish, note
from sofa.cli.parameters import infn_option, note_doubts, read, reading_options, time_limit_option
from sofa.options import EXPLORER, ReadOptions
from sofa.stopping import within


@click.command(cls=GroupedHelp)
@click.argument("file", required=False)
@click.option(
    "--out",
    type=click.Path(path_type=Path, dir_okay=False),
    default=EXPLORER,
    show_default=True,
    metavar="PAGE",
    help="The HTML file to write.",
)
@time_limit_option
@infn_option
@reading_options
def explore(
    file: str | None, out: Path, time_limit: float | None, infn: int, options: ReadOptions
) -> None:
    """Write a web page on which to step through the 1981 run.

    The page is one file, and needs no server or network. FILE is the published deck by default.
    Cut short by a limit, it writes the page with the runs that it has and exits 1; by Ctrl-C, 130.

    \b
    Example:
      sofa explore --out table-vi.html
    """
    from sofa.formats.files import (
        check_replaceable,
        check_writable,
        partial_name,
        protect,
        write_files,
    )
    from sofa.formats.origin import display_name
    from sofa.formats.paths import target_of
    from sofa.harness.record import RECORD
    from sofa.reports.explorer.exploring import explore as explored
    from sofa.reports.explorer.page import PUBLISHED
    from sofa.reports.report import visible
    from sofa.reports.views.comparison import what_happened

    path = file or str(RECORD / "example.deck")
    protect([path], [out])
    check_writable(target_of(out).parent)
    check_replaceable(out)
    with within(time_limit):
        source = read(path, options)
        note_doubts(source)
        with interruptible() as interrupt:
            name = display_name(file) if file else PUBLISHED
            result = explored(source, name, infn, partial(progress.advance, "runs"))
    comparison, stopped = result.comparison, result.stopped_because
    if stopped and out.exists():
        note(f"this run was cut short, so {out} is left as it was")
        out = partial_name(out)
    write_files({out: result.page})
    emit(f"{visible(what_happened(comparison))}\n")
    if stopped:
        note(f"the page has only what was worked out before {stopped}")
    note(f"open {out} in a browser")
    if interrupt.is_set():
        finish(Exit.INTERRUPTED)
    finish(Exit.NEGATIVE if stopped or not comparison.is_proven else Exit.DONE)
