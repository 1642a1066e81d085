"""`sofa run`."""

from typing import TYPE_CHECKING

import click

from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import format_option, infn_option, reading_options, repair_option
from sofa.options import ReadOptions

if TYPE_CHECKING:
    from emulator.job import Compiler
    from emulator.lost_page import Layout


@click.command(cls=GroupedHelp)
@click.argument("file")
@repair_option
@click.option("--trace", is_flag=True, help="Show the D and F tables and the backtrack.")
@click.option(
    "--compiler",
    type=click.Choice(["g", "watfiv"]),
    default="g",
    help="IBM's FORTRAN G, or WATFIV, which checks the run as it goes.  [default: g]",
)
@click.option(
    "--layout",
    type=click.Choice(["editor", "loader"]),
    help="Go on past the end of a COMMON block, as IBM's linkage editor or loader placed them.",
)
@infn_option
@format_option
@reading_options
def run(
    file: str,
    repairs: tuple[str, ...],
    trace: bool,
    compiler: "Compiler",
    layout: "Layout | None",
    infn: int,
    kind: str,
    options: ReadOptions,
) -> None:
    """Run the 1981 program, bugs and all.

    Exits 1 if the run does not complete.

    \b
    Example:
      sofa run example.deck --repair decision-overwrite
      sofa run example.deck --budget 41M --layout editor
    """
    from sofa.harness.running import run_file
    from sofa.reports.views.run import remarks_on, run_report

    result = run_file(
        file,
        options,
        repairs=repairs,
        infn=infn,
        trace=trace,
        compiler=compiler,
        layout=layout,
        on_note=note,
    )
    for remark in remarks_on(result):
        note(remark)
    present(run_report(result.run, result.origin, result.problem), kind)
    finish(Exit.DONE if result.run.status == "completed" else Exit.NEGATIVE)
