"""`sofa compare`."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli import progress
from sofa.cli.file_lists import listed_files, note_failure
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, finish, note, present, protect_from_report
from sofa.cli.parameters import (
    ci_format_option,
    exact_option,
    expect_option,
    infn_option,
    out_option,
    read,
    reading_options,
    time_limit_option,
)
from sofa.errors import InputError, SofaError, TooLargeError
from sofa.options import ReadOptions
from sofa.stopping import reason_to_stop, within

if TYPE_CHECKING:
    from sofa.formats.reading import Source
    from sofa.reports.views.comparison import Compared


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
@time_limit_option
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
    time_limit: float | None,
    infn: int,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Run both programs, and name the cause of each divergence.

    A folder stands for the problem files in it, at any depth. Exits 1 if they diverge on any file,
    or if the printout differs from the emulator. With --expect, the printout alone decides. Exits 2
    if a file gives no result; the others are still compared. Cut short by a limit, it shows what it
    has and exits 1; by Ctrl-C, 130.

    \b
    Example:
      sofa compare example.deck --shrink --out report
    """
    from sofa.formats.draft import located
    from sofa.formats.files import portable
    from sofa.formats.origin import Origin, display_name
    from sofa.harness.folders import reason_of
    from sofa.harness.pages.printout import check_is_page
    from sofa.reports.views.comparison import Batch, comparison_report, summary_report

    if (expect or exact) and not printout:
        option = "--expect" if expect else "--exact"
        raise InputError(f"{option}: found no page to judge, expected --printout FILE with it")
    listed = listed_files(files)
    count, inputs = len(listed.files), (*listed.files, printout or "-")
    if printout and count != 1:
        raise InputError(f"--printout: found {count} problems, expected the one it belongs to")
    protect_from_report(inputs, out)
    page = _text_of(printout) if printout else ""

    items: dict[int, Compared] = {}
    failures, waiting = dict(listed.bad_folders), deque(enumerate(listed.files, start=1))

    def sources() -> Iterator[tuple[int, "Source"]]:
        while waiting:
            number, file = waiting.popleft()
            progress.advance("problems", number - 1, count)
            try:
                yield number, read(file, options)
            except SofaError as error:
                failures[file] = reason_of(error, file)

    with within(time_limit):
        first = list(islice(sources(), 1))  # it may wait for input, which Ctrl-C must still end
        if first and count == 1:
            _warn_if_cards_cannot_hold(first[0][1])
        if printout and first and not expect:
            with located(display_name(printout)):
                check_is_page(page, first[0][1].problem)
        with interruptible() as interrupt:
            for number, source in chain(first, sources()):
                try:
                    items[number] = _compared(source, infn, shrink)
                except SofaError as error:
                    failures[listed.files[number - 1]] = reason_of(error, source.origin.file)
                if reason_to_stop():
                    break
            stopped = reason_to_stop()
    if printout and items:
        items[1] = _with_page(items[1], printout, page, exact, expect)
    for file, reason in failures.items():
        note_failure(file, reason)
    # For one bad file the message is all there is to say, except to a CI server.
    if items or failures.keys() - {files[0]} or kind == "junit":
        batch = Batch(
            [Origin(portable(file), "", options) for file in files],
            {portable(file): reason for file, reason in failures.items()},
            [portable(file) for _, file in waiting],
            stopped.reason if stopped else None,
        )
        report = comparison_report(list(items.values()), batch)
        brief = summary_report(report, list(items.values()), batch) if summary else None
        present(report, kind, out, _shrunk_decks(items, count), inputs, brief)
    if interrupt.is_set():
        finish(Exit.INTERRUPTED)
    if failures:
        finish(Exit.BAD_INPUT)
    finish(Exit.NEGATIVE if stopped or any(item.fails for item in items.values()) else Exit.DONE)


def _warn_if_cards_cannot_hold(source: "Source") -> None:
    """The report says so too, but only after the search for the optimum, which may be long."""
    from sofa.original.deck import CardsCannotHold, Deck

    try:
        Deck.of(source.problem)
    except CardsCannotHold as error:
        note(f"only the optimum can be sought, since {error}")


def _compared(source: "Source", infn: int, shrink: bool) -> "Compared":
    from sofa import comparison
    from sofa.comparison import shrinking
    from sofa.formats.origin import display_name
    from sofa.reports.views.comparison import Compared

    result, shrunk = comparison.compare(source.problem, infn=infn), None
    name = display_name(source.origin.file)
    if shrink and result.verdict in ("explained", "unexplained"):
        try:
            shrunk = shrinking.shrink(result)
        except TooLargeError as error:
            note(f"{name}: not shrunk, since {error.reason}")
    elif shrink:
        note(f"{name}: no causes, so nothing to shrink")
    return Compared(source.origin, result, shrunk)


def _shrunk_decks(items: Mapping[int, "Compared"], count: int) -> dict[str, str]:
    from sofa.original.deck import Deck

    decks = {}
    for number, item in items.items():
        if item.shrunk:
            name = f"shrunk-{number}.deck" if count > 1 else "shrunk.deck"
            decks[name] = Deck.of(item.shrunk.problem).text()
    return decks


def _text_of(printout: str) -> str:
    from sofa.formats.draft import located
    from sofa.formats.origin import display_name
    from sofa.formats.reading import read_bytes
    from sofa.harness.pages.reply import as_text

    with located(display_name(printout)):
        return as_text(read_bytes(printout))


def _with_page(
    item: "Compared", printout: str, text: str, exact: bool, expect: str | None
) -> "Compared":
    from sofa.harness.pages.printout import check_printout

    if not item.comparison.is_proven:
        note(f"{printout}: not judged, since the optimum is not proven")
        return item
    page = check_printout(printout, text, item.comparison, exact=exact, any_page=bool(expect))
    return replace(item, printout=page, expect=expect)
