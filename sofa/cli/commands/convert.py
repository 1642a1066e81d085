"""`sofa convert`."""

import re
import sys

import click

from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.output import emit, note
from sofa.cli.parameters import note_doubts, read, reading_options
from sofa.errors import InputError
from sofa.file_formats import WRITTEN
from sofa.options import ReadOptions

# A converted file must keep a name exactly, so these cannot be spelt out for a terminal.
_CONTROL = re.compile(rb"[\x00-\x08\x0b-\x1f\x7f]|\xc2[\x80-\x9f]")


@click.command(cls=GroupedHelp)
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option(
    "--to",
    "kind",
    type=click.Choice(WRITTEN),
    help="[default: by OUT's extension]",
)
@reading_options
def convert(source: str, target: str, kind: str | None, options: ReadOptions) -> None:
    """Convert a problem to another format.

    It writes a deck, CSV, TSV, xlsx, YAML or JSON, and LP or MPS for other solvers.

    It refuses rather than drop a digit. OUT may be - for standard output, with --to.

    \b
    Example:
      sofa convert example.deck example.xlsx
    """
    from sofa.error_wording import located
    from sofa.formats import public, writing

    kind = writing.format_for(target, kind)
    given = read(source, options)
    note_doubts(given)
    if target != "-":
        public.write_problem(given.problem, target, to=kind, on_note=note)
        return
    remarks: list[str] = []
    with located(target):
        content = writing.write_problem(given.problem, kind, remarks)
    if sys.stdout and sys.stdout.isatty() and _CONTROL.search(content):
        raise InputError("standard output: found control characters, expected a file for them")
    emit(content)
    for remark in remarks:
        note(remark)
