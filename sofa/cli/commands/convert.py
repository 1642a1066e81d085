"""`sofa convert`."""

import re
import sys
from pathlib import Path

import click

from sofa.cli.output import emit, note
from sofa.cli.parameters import note_doubts, read, reading_options
from sofa.errors import InputError
from sofa.file_formats import WRITTEN, WRITTEN_BY_SUFFIX, suffix_of
from sofa.options import ReadOptions

# A converted file must keep a name exactly, so these cannot be spelt out for a terminal.
_CONTROL = re.compile(rb"[\x00-\x08\x0b-\x1f\x7f]|\xc2[\x80-\x9f]")


@click.command()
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
    from sofa.formats.draft import located
    from sofa.formats.files import write_files
    from sofa.formats.writing import write_problem

    kind = kind or WRITTEN_BY_SUFFIX.get(suffix_of(target))
    if kind is None:
        known = ", ".join(WRITTEN_BY_SUFFIX)
        raise InputError(f"{target}: found no known extension, expected {known} or --to")
    given = read(source, options)
    note_doubts(given)
    remarks: list[str] = []
    with located(target):
        content = write_problem(given.problem, kind, remarks)
    if target == "-":
        if sys.stdout and sys.stdout.isatty() and _CONTROL.search(content):
            raise InputError("standard output: found control characters, expected a file for them")
        emit(content)
    else:
        write_files({Path(target): content})
    for remark in remarks:
        note(remark)
