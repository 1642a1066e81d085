"""The work of `sofa compare`: both programs on each of some files."""

import hashlib
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Unpack

from emulator import ASSUMED_INFN
from sofa import comparison as comparing
from sofa.arguments import FilePath, Seconds, Word, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.comparison import Comparison, shrinking
from sofa.error_wording import listing, located
from sofa.errors import InputError, SofaError, TooLargeError
from sofa.formats.option_values import keyword_options
from sofa.formats.origin import Origin, display_name
from sofa.formats.paths import identity_of, portable
from sofa.formats.reading import Source, read_bytes, read_with_notes
from sofa.harness.batch import Batch, Compared, Request
from sofa.harness.folders import FileList, as_arguments, list_files, note_passed_over, reason_of
from sofa.harness.pages.pairing import Pairing, pair
from sofa.harness.pages.printout import PrintedPage, judge_page, read_page
from sofa.harness.pages.reply import as_text
from sofa.options import ReadKeywordsAndBudget, expectation
from sofa.original.deck import CardsCannotHold, Deck
from sofa.original.quirks import in_order, repairs_named
from sofa.problem import Problem
from sofa.stopping import reason_to_stop, within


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
    request = Request(
        infn=int(infn),
        repairs=in_order(repairs_named(repairs)),
        shrink=bool(shrink),
        printout=None if printout is None else os.fspath(printout),
        printouts=None if printouts is None else os.fspath(printouts),
        expect=expectation(expect),
        exact=bool(exact),
    )
    if not arguments:
        raise InputError("paths: found none, expected at least one file or folder")
    _check_page_options(request)
    listed = list_files(arguments)
    if repeats := listed.drop_repeats():
        on_note(f"reached again, and counted once: {listing(map(display_name, repeats), 6)}")
    pairing = _pairing(listed, request)
    files, pages = pairing.decks, (*pairing.pages.values(), *pairing.pages_without_deck)
    note_passed_over(_other_than(pages, listed.passed_over, listed), on_note)
    if not_pages := _other_than(listed.passed_over, pairing.passed_over, listed):
        on_note(f"not taken for pages: {listing(map(display_name, not_pages), 6)}")

    failures = listed.bad_folders | pairing.failures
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
            page = None
            if name := pairing.pages.get(file):
                try:
                    page = _read_page(name, source.problem, listed, request)
                except InputError as error:
                    if request.printout:  # it is all that was asked about
                        raise
                    failures[name] = reason_of(error, name)
            on_progress(number - 1, len(files))
            try:
                items.append(_compared(source, page, request, number, on_note))
            except SofaError as error:
                failures[file] = reason_of(error, source.origin.file)
            if reason_to_stop():
                not_reached = files[number:]
                break
        stopped = reason_to_stop()
    on_progress(len(files) - len(not_reached), len(files))

    problems = {*files, *listed.bad_folders}
    return Batch(
        items=tuple(_with_copies_marked(items)),
        arguments=tuple(Origin(portable(argument), "", reading) for argument in arguments),
        failures={portable(file): reason for file, reason in failures.items()},
        not_reached=tuple(map(portable, not_reached)),
        stopped_because=stopped.reason if stopped else None,
        files=tuple(files),
        pages=pages,
        printouts=request.printouts,
        decks_without_page=tuple(map(portable, pairing.decks_without_page)),
        pages_without_deck=tuple(map(portable, pairing.pages_without_deck)),
        repairs=request.repairs,
        bad_pages=tuple(portable(file) for file in failures if file not in problems),
        passed_over=tuple(map(portable, _other_than(pages, listed.lookalikes, listed))),
        paths=tuple(map(listed.path_of, (*files, *pages))),
        request=request,
        contested_pages={
            portable(page): tuple(map(portable, decks)) for page, decks in pairing.contested.items()
        },
    )


def _check_page_options(request: Request) -> None:
    if request.printout and request.printouts is not None:
        raise InputError("--printouts: found --printout too, expected only one of them")
    if (request.expect or request.exact) and not (request.printout or request.printouts):
        raise InputError(
            f"{'--expect' if request.expect else '--exact'}: found no page to judge, "
            "expected --printout FILE or --printouts DIR with it"
        )


def _pairing(listed: FileList, request: Request) -> Pairing:
    if request.printouts is not None:
        return pair(listed, request.printouts)
    if not request.printout:
        return Pairing(listed.files)
    if len(listed.files) != 1:
        raise InputError(
            f"--printout: found {len(listed.files)} problems, expected the one it belongs to; "
            "for a folder of pages, give --printouts DIR"
        )
    return Pairing(listed.files, {listed.files[0]: request.printout})


def _other_than(taken: Iterable[str], files: Iterable[str], listed: FileList) -> list[str]:
    """The files that are not among those taken, under any name."""
    identities = {identity_of(listed.path_of(file)) for file in taken}
    return [file for file in files if identity_of(listed.path_of(file)) not in identities]


def _warn_if_cards_cannot_hold(source: Source, on_note: OnNote) -> None:
    """The report says so too, but only after the search for the optimum, which may be long."""
    try:
        Deck.of(source.problem)
    except CardsCannotHold as error:
        on_note(f"only the optimum can be sought, since {error}")


def _read_page(name: str, problem: Problem, listed: FileList, request: Request) -> PrintedPage:
    with located(display_name(name)):
        text = as_text(read_bytes(listed.path_of(name)))
        return read_page(portable(name), text, problem, any_page=bool(request.expect))


def _compared(
    source: Source, page: PrintedPage | None, request: Request, number: int, on_note: OnNote
) -> Compared:
    result = comparing.compare(source.problem, infn=request.infn, repairs=request.repairs)
    name, shrunk, check = display_name(source.origin.file), None, None
    if request.shrink and result.has_causes_to_keep:
        try:
            shrunk = shrinking.shrink(result)
        except TooLargeError as error:
            on_note(f"{name}: not shrunk, since {error.reason}")
    elif request.shrink:
        on_note(f"{name}: no causes, so nothing to shrink")
    if page and result.is_proven:
        check = judge_page(page, result, exact=request.exact)
    elif page:
        on_note(f"{display_name(page.file)}: not judged, since the optimum is not proven")
    return Compared(source.origin, result, shrunk, check, request.expect, number)


def _with_copies_marked(items: Sequence[Compared]) -> Iterator[Compared]:
    first_with: dict[bytes, Compared] = {}
    for item in items:
        first = first_with.setdefault(_digest_of_figures(item.comparison), item)
        yield item if first is item else replace(item, same_problem_as=first.origin.file)


def _digest_of_figures(comparison: Comparison) -> bytes:
    """What two files share if they hold the same problem, whatever their format and names.

    A deck has bounds and a UNIT where a table may have none, so those that we supply count.
    """
    problem, table = comparison.problem, comparison.problem.table
    amounts = [problem.budget]
    for district in problem.districts:
        amounts += district.bounds
    figures = (
        [str(Fraction(amount)) for amount in amounts],
        int(comparison.legacy.unit or 0),
        (table.cost_decimals, table.benefit_decimals),
        [each.tolist() for each in (table.edges, table.costs, table.benefits)],
    )
    return hashlib.sha256(repr(figures).encode()).digest()
