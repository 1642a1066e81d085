"""`sofa compare`."""

from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import (
    exact_option,
    expect_option,
    format_option,
    infn_option,
    out_option,
    read,
    reading_options,
)
from sofa.errors import InputError
from sofa.options import ReadOptions


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--shrink", is_flag=True, help="Cut each divergence down to a small deck.")
@click.option(
    "--printout",
    metavar="FILE",
    help="Check a page printed by the original program, or by a port, line by line.",
)
@expect_option
@exact_option
@infn_option
@out_option
@format_option
@reading_options
def compare(
    files: tuple[str, ...],
    shrink: bool,
    printout: str | None,
    expect: str | None,
    exact: bool,
    infn: int,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Run both programs, and name the cause of each divergence.

    Exits 1 if they diverge on any file, or if the printout differs from the emulator. With
    --expect, the printout alone decides.

    \b
    Example:
      sofa compare example.deck --shrink --out report
    """
    from sofa import comparison
    from sofa.comparison import shrinking
    from sofa.formats.draft import located
    from sofa.formats.origin import display_name
    from sofa.formats.reading import read_bytes
    from sofa.harness.ports.printout import check_printout
    from sofa.harness.ports.reply import as_text
    from sofa.original.deck import Deck
    from sofa.reports.views.comparison import Compared, comparison_report

    if printout and len(files) > 1:
        raise InputError(f"--printout: found {len(files)} problems, expected the one it belongs to")
    if (expect or exact) and not printout:
        option = "--expect" if expect else "--exact"
        raise InputError(f"{option}: found no page to judge, expected --printout FILE with it")
    items, decks = [], {}
    for number, source in enumerate([read(file, options) for file in files], start=1):
        result = comparison.compare(source.problem, infn=infn)
        shrunk = page = None
        if printout:
            with located(display_name(printout)):
                text = as_text(read_bytes(printout))
                page = check_printout(printout, text, result, exact=exact, any_page=bool(expect))
        if shrink and result.verdict in ("explained", "unexplained"):
            shrunk = shrinking.shrink(result)
            name = f"shrunk-{number}.deck" if len(files) > 1 else "shrunk.deck"
            decks[name] = Deck.of(shrunk.problem).text()
        elif shrink:
            note(f"{display_name(source.origin.file)}: no causes, so nothing to shrink")
        progress.advance("problems", number, len(files))
        items.append(Compared(source.origin, result, shrunk, page))
    present(comparison_report(items), kind, out, decks, inputs=(*files, printout or "-"))
    if expect and page:
        finish(Exit.DONE if page.meets(expect) else Exit.NEGATIVE)
    differs = any(
        item.comparison.diverges or (item.printout and not item.printout.same_as_emulator)
        for item in items
    )
    finish(Exit.NEGATIVE if differs else Exit.DONE)
