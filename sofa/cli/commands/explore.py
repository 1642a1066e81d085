"""`sofa explore`."""

from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.output import emit, note, protect
from sofa.cli.parameters import infn_option, note_doubts, read, reading_options
from sofa.options import EXPLORER, ReadOptions


@click.command()
@click.argument("file", required=False)
@click.option(
    "--out",
    type=click.Path(path_type=Path, dir_okay=False),
    default=EXPLORER,
    show_default=True,
    metavar="PAGE",
    help="The HTML file to write.",
)
@infn_option
@reading_options
def explore(file: str | None, out: Path, infn: int, options: ReadOptions) -> None:
    """Write a web page on which to step through the 1981 run.

    The page is one file, and needs no server or network. FILE is the published deck by default.

    \b
    Example:
      sofa explore --out table-vi.html
    """
    from sofa.comparison import compare
    from sofa.formats.files import write_files
    from sofa.formats.origin import display_name
    from sofa.harness.record import RECORD
    from sofa.reports.explorer.page import PUBLISHED, explorer_page
    from sofa.reports.report import visible
    from sofa.reports.views.comparison import Compared, assumptions, what_happened
    from sofa.reports.views.wording import doubt_sentences

    path = file or str(RECORD / "example.deck")
    protect([path], [out])
    source = read(path, options)
    note_doubts(source)
    comparison = compare(source.problem, infn=infn)
    page = explorer_page(
        comparison,
        display_name(file) if file else PUBLISHED,
        [*doubt_sentences([source.origin]), *assumptions(Compared(source.origin, comparison))],
        lambda done, total: progress.advance("runs", done, total),
    )
    write_files({out: page})
    emit(f"{visible(what_happened(comparison))}\n")
    note(f"open {out} in a browser")
