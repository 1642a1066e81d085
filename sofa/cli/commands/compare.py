"""`sofa compare`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli import progress
from sofa.cli.file_lists import listed_files, note_failure
from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import (
    ci_format_option,
    exact_option,
    expect_option,
    infn_option,
    out_option,
    read,
    reading_options,
)
from sofa.errors import InputError, SofaError
from sofa.options import ReadOptions

if TYPE_CHECKING:
    from sofa.comparison import Comparison
    from sofa.harness.ports.printout import PrintoutCheck


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--summary", is_flag=True, help="Stop after the table of files.")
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
@ci_format_option
@reading_options
def compare(
    files: tuple[str, ...],
    summary: bool,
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

    A folder stands for the problem files in it, at any depth. Exits 1 if they diverge on any file,
    or if the printout differs from the emulator. With --expect, the printout alone decides. Exits 2
    if a file gives no result; the others are still compared.

    \b
    Example:
      sofa compare example.deck --shrink --out report
    """
    from sofa import comparison
    from sofa.comparison import shrinking
    from sofa.formats.files import portable
    from sofa.formats.origin import Origin, display_name
    from sofa.harness.folders import reason_of
    from sofa.original.deck import Deck
    from sofa.reports.views.comparison import Batch, Compared, comparison_report, summary_report

    if (expect or exact) and not printout:
        option = "--expect" if expect else "--exact"
        raise InputError(f"{option}: found no page to judge, expected --printout FILE with it")
    listed = listed_files(files)
    count = len(listed.files)
    if printout and count != 1:
        raise InputError(f"--printout: found {count} problems, expected the one it belongs to")
    items, decks, failures = [], {}, dict(listed.bad_folders)
    for number, file in enumerate(listed.files, start=1):
        progress.advance("problems", number - 1, count)
        try:
            source = read(file, options)
            result = comparison.compare(source.problem, infn=infn)
            has_causes = result.verdict in ("explained", "unexplained")
            shrunk = shrinking.shrink(result) if shrink and has_causes else None
        except SofaError as error:
            failures[file] = reason_of(error, file)
            continue
        if shrunk:
            name = f"shrunk-{number}.deck" if count > 1 else "shrunk.deck"
            decks[name] = Deck.of(shrunk.problem).text()
        elif shrink:
            note(f"{display_name(file)}: no causes, so nothing to shrink")
        page = _checked_page(printout, result, exact, expect) if printout else None
        items.append(Compared(source.origin, result, shrunk, page, expect))
    for file, reason in failures.items():
        note_failure(file, reason)
    # For one bad file the message is all there is to say, except to a CI server.
    if items or failures.keys() - {files[0]} or kind == "junit":
        batch = Batch(
            [Origin(portable(file), "", options) for file in files],
            {portable(file): reason for file, reason in failures.items()},
        )
        report = comparison_report(items, batch)
        brief = summary_report(report, items, batch) if summary else None
        present(report, kind, out, decks, (*listed.files, printout or "-"), brief)
    if failures:
        finish(Exit.BAD_INPUT)
    finish(Exit.NEGATIVE if any(item.fails for item in items) else Exit.DONE)


def _checked_page(
    printout: str, result: "Comparison", exact: bool, expect: str | None
) -> "PrintoutCheck":
    from sofa.formats.draft import located
    from sofa.formats.origin import display_name
    from sofa.formats.reading import read_bytes
    from sofa.harness.ports.printout import check_printout
    from sofa.harness.ports.reply import as_text

    with located(display_name(printout)):
        text = as_text(read_bytes(printout))
        return check_printout(printout, text, result, exact=exact, any_page=bool(expect))
