"""The work of `sofa compare`: both programs on each of some files."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Unpack

from emulator import ASSUMED_INFN
from sofa import comparison as comparing
from sofa.arguments import FilePath, Seconds, Word, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.comparison import Comparison, shrinking
from sofa.errors import InputError, SofaError, TooLargeError
from sofa.formats.draft import located
from sofa.formats.files import portable
from sofa.formats.option_values import keyword_options
from sofa.formats.origin import Origin, display_name
from sofa.formats.reading import Source, read_bytes, read_with_notes
from sofa.harness.folders import FileList, as_arguments, list_files, note_passed_over, reason_of
from sofa.harness.pages.printout import PrintoutCheck, check_is_page, check_printout
from sofa.harness.pages.reply import as_text
from sofa.options import ReadKeywordsAndBudget, expectation
from sofa.original.deck import CardsCannotHold, Deck
from sofa.phrases import counted, in_angles
from sofa.stopping import reason_to_stop, within


@dataclass(frozen=True)
class Compared:
    origin: Origin
    comparison: Comparison
    shrunk: Comparison | None = None
    printout: PrintoutCheck | None = None
    expect: str | None = None  # of the printout
    number: int = 1  # among the files that were asked for

    @property
    def fails(self) -> bool:
        """The exit status and the JUnit test case both go by this."""
        if self.printout and self.expect:
            return not self.printout.meets(self.expect)
        is_other_page = self.printout is not None and not self.printout.same_as_emulator
        return self.comparison.diverges or is_other_page or not self.comparison.is_proven


@dataclass(frozen=True)
class Batch:
    """The comparisons of some files. You receive it from `sofa.compare_files`.

    - comparisons: each file's `Comparison`, by the file's name
    - items: the same in order, each with its `origin`, `comparison`, `shrunk` and `printout`
    - failures: each file that gave no result, with the reason
    - not_reached, stopped_because: the files left when a limit was met, and which limit
    - fails: whether the command would exit 1
    - arguments, files, pages: what was asked for, and the problems and printouts found
    """

    items: Sequence[Compared]
    arguments: Sequence[Origin]
    failures: Mapping[str, str]
    not_reached: Sequence[str] = ()
    stopped_because: str | None = None
    files: Sequence[str] = ()
    pages: Sequence[str] = ()

    def __repr__(self) -> str:
        diverging = sum(item.comparison.diverges for item in self.items)
        return in_angles(
            "Batch",
            f"the two programs diverge on {diverging:,} of {counted(len(self.items), 'file')}",
            f"{counted(len(self.failures), 'file')} gave no result" if self.failures else None,
            self.stopped_because and f"stopped because {self.stopped_because}",
        )

    @property
    def comparisons(self) -> dict[str, Comparison]:
        return {item.origin.file: item.comparison for item in self.items}

    @property
    def fails(self) -> bool:
        return bool(self.stopped_because) or any(item.fails for item in self.items)


@checked
def compare_files(
    paths: FilePath | Iterable[FilePath],
    *,
    shrink: bool = False,
    printout: FilePath | None = None,
    expect: str | int | None = None,
    exact: bool = False,
    time_limit: Seconds | None = None,
    infn: Word = ASSUMED_INFN,
    on_note: OnNote | None = None,
    on_progress: OnProgress | None = None,
    **options: Unpack[ReadKeywordsAndBudget],
) -> Batch:
    """Compare the two programs on some files, or on the problem files in some folders.

    The keywords are the options of `sofa compare`. A file that gives no result is listed in
    `failures`, and the others go on. `on_progress` counts the files, once the first is read.
    """
    on_note, on_progress = on_note or ignore, on_progress or ignore
    arguments, reading = as_arguments(paths), keyword_options(options)
    printout, expect = os.fspath(printout) if printout else None, expectation(expect)
    if not arguments:
        raise InputError("paths: found none, expected at least one file or folder")
    if (expect or exact) and not printout:
        option = "--expect" if expect else "--exact"
        raise InputError(f"{option}: found no page to judge, expected --printout FILE with it")
    listed = list_files(arguments)
    note_passed_over(listed, on_note)
    files, page = listed.files, _text_of(printout, listed) if printout else ""

    items: list[Compared] = []
    failures, not_reached = dict(listed.bad_folders), list[str]()
    with within(time_limit):
        for number, file in enumerate(files, start=1):
            try:
                source = read_with_notes(file, reading, on_note)
            except SofaError as error:
                failures[file] = reason_of(error, file)
                continue
            if len(files) == 1:
                _warn_if_cards_cannot_hold(source, on_note)
            if printout and not expect:
                with located(display_name(printout)):
                    check_is_page(page, source.problem)
            on_progress(number - 1, len(files))
            try:
                items.append(replace(_compared(source, infn, shrink, on_note), number=number))
            except SofaError as error:
                failures[file] = reason_of(error, source.origin.file)
            if reason_to_stop():
                not_reached = files[number:]
                break
        stopped = reason_to_stop()
    on_progress(len(files) - len(not_reached), len(files))
    if printout and items:
        items[0] = _with_page(items[0], printout, page, exact, expect, on_note)
    return Batch(
        tuple(items),
        tuple(Origin(portable(argument), "", reading) for argument in arguments),
        {portable(file): reason for file, reason in failures.items()},
        tuple(map(portable, not_reached)),
        stopped.reason if stopped else None,
        tuple(files),
        (printout,) if printout else (),
    )


def _warn_if_cards_cannot_hold(source: Source, on_note: OnNote) -> None:
    """The report says so too, but only after the search for the optimum, which may be long."""
    try:
        Deck.of(source.problem)
    except CardsCannotHold as error:
        on_note(f"only the optimum can be sought, since {error}")


def _compared(source: Source, infn: int, shrink: bool, on_note: OnNote) -> Compared:
    result, shrunk = comparing.compare(source.problem, infn=infn), None
    name = display_name(source.origin.file)
    if shrink and result.has_causes_to_keep:
        try:
            shrunk = shrinking.shrink(result)
        except TooLargeError as error:
            on_note(f"{name}: not shrunk, since {error.reason}")
    elif shrink:
        on_note(f"{name}: no causes, so nothing to shrink")
    return Compared(source.origin, result, shrunk)


def _text_of(printout: str, listed: FileList) -> str:
    if (count := len(listed.files)) != 1:
        raise InputError(f"--printout: found {count} problems, expected the one it belongs to")
    with located(display_name(printout)):
        return as_text(read_bytes(printout))


def _with_page(
    item: Compared, printout: str, text: str, exact: bool, expect: str | None, on_note: OnNote
) -> Compared:
    if not item.comparison.is_proven:
        on_note(f"{printout}: not judged, since the optimum is not proven")
        return item
    page = check_printout(printout, text, item.comparison, exact=exact, any_page=bool(expect))
    return replace(item, printout=page, expect=expect)
