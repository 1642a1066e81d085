"""`sofa run`."""

from typing import TYPE_CHECKING

import click

from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import format_option, infn_option, read, reading_options
from sofa.options import FINEST, ReadOptions

if TYPE_CHECKING:
    from emulator.job import Compiler
    from emulator.lost_page import Layout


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
    from sofa import comparison
    from sofa.formats.draft import located
    from sofa.formats.origin import display_name
    from sofa.formats.reading import read_cards
    from sofa.original.quirks import repairs_named
    from sofa.original.run import check_machine, run_cards
    from sofa.reports.views.run import run_report
    from sofa.reports.views.wording import caveats, what_was_read

    with located("--repair"):
        chosen = repairs_named(name for names in repairs for name in names.split(","))
    with located("--layout" if layout else "--compiler"):
        check_machine(compiler, layout, chosen)
    problem = None
    changes_problem = options.fit_cards or options.do_nothing or options.unit == FINEST
    if options.strict_cards and not (chosen or changes_problem):
        cards, origin = read_cards(file, options)
        for remark in origin.notes:
            note(f"{display_name(file)}: {remark}")
        with located(display_name(file)):
            result = run_cards(cards, infn, trace=trace, compiler=compiler, layout=layout)
    else:
        source = read(file, options)
        origin, problem = source.origin, source.problem
        with located(display_name(file)):
            result = comparison.run(
                problem, chosen, infn=infn, trace=trace, compiler=compiler, layout=layout
            )
    said = [what_was_read(origin)] if origin.extents else []  # the page has no place for it
    said += caveats(origin, problem, {"It": [result.plans]})
    said += (str(event) for event in result.events if event.kind != "assumed")
    if result.page:  # or else they stand in the report itself
        said += result.assumptions
    for remark in filter(None, (result.unit_note, *said)):
        note(remark)
    present(run_report(result, origin, problem), kind)
    finish(Exit.DONE if result.status == "completed" else Exit.NEGATIVE)
