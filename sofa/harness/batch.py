"""The work of `sofa compare`: both programs on each of some files."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Unpack

from emulator import ASSUMED_INFN
from sofa import comparison as comparing
from sofa.arguments import FilePath, Seconds, Word, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.comparison import Comparison, shrinking
from sofa.errors import InputError, SofaError, TooLargeError
from sofa.formats.draft import located
from sofa.formats.option_values import keyword_options
from sofa.formats.origin import Origin, display_name
from sofa.formats.paths import identity_of, portable
from sofa.formats.reading import Source, read_bytes, read_with_notes
from sofa.harness.folders import FileList, as_arguments, list_files, note_passed_over, reason_of
from sofa.harness.pages.pairing import pair
from sofa.harness.pages.printout import PrintoutCheck, check_is_page, check_printout
from sofa.harness.pages.reply import as_text
from sofa.harness.totals import DistrictTotal, Totals, by_district, totals_of
from sofa.options import ReadKeywordsAndBudget, expectation
from sofa.original.deck import CardsCannotHold, Deck
from sofa.original.quirks import Quirk, Repairs, in_order, repairs_named
from sofa.phrases import counted, in_angles
from sofa.problem.exact import dollars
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
    def is_excused(self) -> bool:
        """The page passes only because this deck's 1981 run depends on the machine."""
        page = self.printout
        return bool(self.expect == "1981" and page and page.excuse and not page.matches_emulator)

    @property
    def fails(self) -> bool:
        """The exit status and the JUnit test case both go by this."""
        if self.expect:
            return self.printout is None or not self.printout.meets(self.expect)
        is_other_page = self.printout is not None and not self.printout.same_as_emulator
        return self.comparison.diverges or is_other_page or not self.comparison.is_proven


@dataclass(frozen=True)
class Batch:
    """The comparisons of some files. You receive it from `sofa.compare_files`.

    - comparisons: each file's `Comparison`, by the file's name
    - items: the same in order, each with its `origin`, `comparison`, `shrunk` and `printout`
    - totals, by_district: the money, added up over the files
    - failures: each file that gave no result, with the reason; `bad_pages` names those of them
      that are printed pages, whose decks still count
    - decks_without_page, pages_without_deck: those left unpaired in the folder `printouts`
    - not_reached, stopped_because: the files left when a limit was met, and which limit
    - repairs: the quirks that were mended in every run
    - fails: whether the command would exit 1
    - arguments, files, pages: what was asked for, and the problems and printouts found
    - passed_over: the tables in a folder that were taken for our own reports, and not read
    - paths: the files and pages in full, which a saved report must not replace
    """

    items: Sequence[Compared]
    arguments: Sequence[Origin]
    failures: Mapping[str, str]
    not_reached: Sequence[str] = ()
    stopped_because: str | None = None
    files: Sequence[str] = ()
    pages: Sequence[str] = ()
    printouts: str | None = None
    decks_without_page: Sequence[str] = ()
    pages_without_deck: Sequence[str] = ()
    repairs: tuple[Quirk, ...] = ()
    bad_pages: Sequence[str] = ()
    passed_over: Sequence[str] = ()
    paths: Sequence[str] = field(default=(), compare=False)

    def __repr__(self) -> str:
        totals = self.totals
        money = f"{dollars(totals.misallocated)} of {dollars(totals.spent)} is misallocated"
        return in_angles(
            "Batch",
            f"the two programs diverge on {totals.diverging:,} of {counted(totals.files, 'file')}",
            f"{money}, over {counted(totals.counted, 'file')}" if totals.counted else None,
            f"{counted(len(self.failures), 'file')} gave no result" if self.failures else None,
            self.stopped_because and f"stopped because {self.stopped_because}",
        )

    @property
    def comparisons(self) -> dict[str, Comparison]:
        return {item.origin.file: item.comparison for item in self.items}

    @cached_property
    def totals(self) -> Totals:
        return totals_of([item.comparison for item in self.items])

    @cached_property
    def by_district(self) -> tuple[DistrictTotal, ...]:
        return by_district([item.comparison for item in self.items])

    @property
    def fails(self) -> bool:
        return bool(self.stopped_because) or any(item.fails for item in self.items)


@checked
def compare_files(
    paths: FilePath | Iterable[FilePath],
    *,
    repairs: Iterable[str] = (),
    shrink: bool = False,
    printout: FilePath | None = None,
    printouts: FilePath | None = None,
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
    chosen, expect = repairs_named(repairs), expectation(expect)
    printout = None if printout is None else os.fspath(printout)
    printouts = None if printouts is None else os.fspath(printouts)
    if not arguments:
        raise InputError("paths: found none, expected at least one file or folder")
    _check_page_options(printout, printouts, expect, exact)
    listed = list_files(arguments)
    pairing = pair(listed, printouts) if printouts is not None else None
    files = list(pairing.decks if pairing else listed.files)
    pages = dict(pairing.pages) if pairing else {}
    failures = listed.bad_folders | dict(pairing.failures if pairing else {})
    spare_pages = pairing.pages_without_deck if pairing else ()
    all_pages = (printout,) if printout else (*pages.values(), *spare_pages)
    note_passed_over(_other_than(all_pages, listed.passed_over, listed), on_note)
    lone_page = _text_of(printout, files, listed) if printout else None

    def with_page_judged(item: Compared, page: str | None) -> Compared:
        if page is None:
            return item
        if not item.comparison.is_proven:
            on_note(f"{display_name(page)}: not judged, since the optimum is not proven")
            return item
        try:
            text = as_text(read_bytes(listed.path_of(page))) if lone_page is None else lone_page
            check = check_printout(page, text, item.comparison, exact=exact, any_page=bool(expect))
        except InputError as error:  # the deck's own result stands
            failures[page] = reason_of(error, page)
            return item
        return replace(item, printout=check)

    items: list[Compared] = []
    not_reached: list[str] = []
    with within(time_limit):
        for number, file in enumerate(files, start=1):
            try:
                source = read_with_notes(file, reading, on_note, listed.here)
            except SofaError as error:
                failures[file] = reason_of(error, file)
                continue
            if len(files) == 1:
                _warn_if_cards_cannot_hold(source, on_note)
            if printout and lone_page is not None and not expect:
                with located(display_name(printout)):
                    check_is_page(lone_page, source.problem)
            on_progress(number - 1, len(files))
            try:
                item = _compared(source, infn, chosen, shrink, on_note)
                item = replace(item, expect=expect, number=number)
                items.append(with_page_judged(item, printout or pages.get(file)))
            except SofaError as error:
                failures[file] = reason_of(error, source.origin.file)
            if reason_to_stop():
                not_reached = files[number:]
                break
        stopped = reason_to_stop()
    on_progress(len(files) - len(not_reached), len(files))
    not_pages = {*files, *listed.bad_folders}
    return Batch(
        items=tuple(items),
        arguments=tuple(Origin(portable(argument), "", reading) for argument in arguments),
        failures={portable(file): reason for file, reason in failures.items()},
        not_reached=tuple(map(portable, not_reached)),
        stopped_because=stopped.reason if stopped else None,
        files=tuple(files),
        pages=all_pages,
        printouts=printouts,
        decks_without_page=tuple(map(portable, pairing.decks_without_page if pairing else ())),
        pages_without_deck=tuple(map(portable, spare_pages)),
        repairs=in_order(chosen),
        bad_pages=tuple(portable(file) for file in failures if file not in not_pages),
        passed_over=tuple(map(portable, _other_than(all_pages, listed.lookalikes, listed))),
        paths=tuple(map(listed.path_of, (*files, *all_pages))),
    )


def _check_page_options(
    printout: str | None, printouts: str | None, expect: str | None, exact: bool
) -> None:
    if printout and printouts is not None:
        raise InputError("--printouts: found --printout too, expected only one of them")
    if (expect or exact) and not (printout or printouts):
        raise InputError(
            f"{'--expect' if expect else '--exact'}: found no page to judge, "
            "expected --printout FILE or --printouts DIR with it"
        )


def _other_than(pages: Iterable[str], files: Iterable[str], listed: FileList) -> list[str]:
    """The files that are none of these pages. A page among the decks was not passed over."""
    taken = {identity_of(listed.path_of(page)) for page in pages}
    return [file for file in files if identity_of(listed.path_of(file)) not in taken]


def _warn_if_cards_cannot_hold(source: Source, on_note: OnNote) -> None:
    """The report says so too, but only after the search for the optimum, which may be long."""
    try:
        Deck.of(source.problem)
    except CardsCannotHold as error:
        on_note(f"only the optimum can be sought, since {error}")


def _compared(
    source: Source, infn: int, repairs: Repairs, shrink: bool, on_note: OnNote
) -> Compared:
    result, shrunk = comparing.compare(source.problem, infn=infn, repairs=repairs), None
    name = display_name(source.origin.file)
    if shrink and result.has_causes_to_keep:
        try:
            shrunk = shrinking.shrink(result)
        except TooLargeError as error:
            on_note(f"{name}: not shrunk, since {error.reason}")
    elif shrink:
        on_note(f"{name}: no causes, so nothing to shrink")
    return Compared(source.origin, result, shrunk)


def _text_of(printout: str, files: Sequence[str], listed: FileList) -> str:
    if len(files) != 1:
        raise InputError(
            f"--printout: found {len(files)} problems, expected the one it belongs to; "
            "for a folder of pages, give --printouts DIR"
        )
    with located(display_name(printout)):
        return as_text(read_bytes(listed.path_of(printout)))
