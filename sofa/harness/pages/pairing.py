"""Which printed page belongs to which deck.

With `sofa compare decks --printouts pages`, the page of decks/east/1979.deck is in pages/east. It
is called 1979.deck or 1979, with or without an extension. Case and the way an accent is stored do
not matter. The two folders may be one, or one may lie inside the other.

Each page goes to the deck whose name it fits best, and to none if two fit equally well. A deck that
gets several pages then takes the one that fits it best.
"""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from sofa.error_wording import listing
from sofa.errors import InputError
from sofa.formats.origin import display_name
from sofa.formats.paths import identity_of, portable
from sofa.formats.reading import read_bytes
from sofa.harness.folders import FileList, files_under, is_backup
from sofa.harness.pages.damage import salvage
from sofa.harness.pages.data_page import scan_any_page
from sofa.harness.pages.page import TOTAL, Scan, scan_page
from sofa.harness.pages.reply import as_text


@dataclass
class Pairing:
    decks: list[str]  # the files that were listed, less any that turned out to be pages
    pages: dict[str, str] = field(default_factory=dict)  # by deck
    decks_without_page: list[str] = field(default_factory=list)
    pages_without_deck: list[str] = field(default_factory=list)
    contested: dict[str, list[str]] = field(default_factory=dict)  # a page, and the decks it fits
    passed_over: list[str] = field(default_factory=list)  # files that were not taken for pages
    failures: dict[str, str] = field(default_factory=dict)  # by the folder or page at fault


class _Fit(NamedTuple):
    """How well a page's name fits a deck's. Less is better."""

    extensions_dropped: int  # 0 for none, 1 for the page's, 2 for the deck's, and 3 for both
    is_spelt_otherwise: bool


class _Name(NamedTuple):
    """One of the names under which a deck looks for its page."""

    deck: str
    spelling: str
    is_stem: bool
    place: int  # 0 for the first folder in which it looks


def pair(listed: FileList, folder: str) -> Pairing:
    if not os.path.isdir(listed.path_of(folder)):  # noqa: PTH112 (Path.is_dir can raise)
        raise InputError(f"--printouts: found no folder called {display_name(folder)}")
    result = Pairing([])
    files = {
        str(path): identity_of(listed.here / path)
        for path in files_under(folder, result.failures, listed.here)
    }
    named, among_pages = {*listed.named}, {*files.values()} - {None}
    for file in listed.files:
        path = listed.path_of(file)
        if file in named or identity_of(path) not in among_pages or not _is_printed(path):
            result.decks.append(file)
    decks = {identity_of(listed.path_of(deck)) for deck in result.decks} - {None}
    names = _names_of(result.decks, listed)

    offered: dict[str, dict[str, tuple[int, _Fit]]] = defaultdict(dict)  # to each deck
    spare = []
    for page in (file for file, identity in files.items() if identity not in decks):
        if _is_special(listed.path_of(page)) or is_backup(Path(page)):
            result.passed_over.append(page)
            continue
        claims = _best_claims(Path(page).relative_to(folder).as_posix(), names)
        if len(claims) == 1:
            ((deck, rank),) = claims.items()
            offered[deck][page] = rank
        else:
            spare.append(page)
            result.contested |= {page: sorted(claims)} if claims else {}

    for deck in result.decks:
        best = _best_pages(offered[deck], listed)
        spare += [page for page in offered[deck] if page not in best]
        if len(best) == 1:
            result.pages[deck] = best[0]
        elif best:
            several = listing(map(display_name, best))
            reason = f"found several pages for {display_name(deck)}, {several}; keep one"
            result.failures[best[0]] = reason
        else:
            result.decks_without_page.append(deck)
    for page in sorted(spare):  # a file that no deck wants may be anything, such as a note
        if _has_table(listed.path_of(page)):
            result.pages_without_deck.append(page)
        else:
            result.passed_over.append(page)
            result.contested.pop(page, None)
    return result


def _is_special(path: str) -> bool:
    """Whether it is a pipe, a device or a folder. Reading a pipe would wait for ever."""
    return os.path.exists(path) and not os.path.isfile(path)  # noqa: PTH110, PTH113 (Path's can raise)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", portable(name)).casefold()


def _stem(name: str) -> str:
    return name.removesuffix(Path(name).suffix)


def _names_of(decks: Sequence[str], listed: FileList) -> dict[str, list[_Name]]:
    """The names under which the decks look for pages, by their folded spelling.

    A deck that was named by itself has its own folder for its argument.
    """

    def in_full(path: str) -> Path:
        return Path(os.path.abspath(listed.here / path))  # noqa: PTH100 (links stay)

    # A folder inside another that was given adds nothing to it, in whichever order they came.
    given = set(map(in_full, listed.folders))
    folders = {}
    for deck in decks:
        own = in_full(deck).parent
        folders[deck] = next((each for each in reversed(own.parents) if each in given), own)
    places = _places_for({*folders.values()})
    names = defaultdict(list)
    for deck, folder in folders.items():
        for at, place in enumerate(places[folder]):
            whole = (place / in_full(deck).relative_to(folder)).as_posix()
            names[_folded(whole)].append(_Name(deck, whole, False, at))
            names[_folded(_stem(whole))].append(_Name(deck, _stem(whole), True, at))
    return names


def _places_for(folders: set[Path]) -> dict[Path, list[Path]]:
    """For each folder of decks, the folders among the pages in which to look, the likeliest first.

    With north and south under 1979, those are 1979/north, north and the top. One folder by itself
    has only the top.
    """
    places = {}
    for folder in folders:
        parts = folder.parts[1:] if len(folders) > 1 else ()
        places[folder] = [Path(*parts[at:]) for at in range(len(parts) + 1)]
    return places


def _best_claims(page: str, names: dict[str, list[_Name]]) -> dict[str, tuple[int, _Fit]]:
    """The decks whose names the page fits best, each with the page's place and its fit."""
    claims = list(_claims(page, names))
    best = min((fit for fit, _, _ in claims), default=None)
    return {deck: (place, fit) for fit, place, deck in claims if fit == best}


def _claims(page: str, names: dict[str, list[_Name]]) -> Iterator[tuple[_Fit, int, str]]:
    for is_stem, spelling in enumerate((page, _stem(page))):
        for name in names.get(_folded(spelling), ()):
            if not (is_stem and name.is_stem and _are_in_one_series(page, name.deck)):
                fit = _Fit(2 * name.is_stem + is_stem, spelling != name.spelling)
                yield fit, name.place, name.deck


def _are_in_one_series(page: str, deck: str) -> bool:
    """Whether their extensions differ only in digits, as those of ROADS.FY79 and ROADS.FY80 do."""
    one, other = (_folded(Path(name).suffix) for name in (page, deck))
    return one != other and re.sub("[0-9]+", "0", one) == re.sub("[0-9]+", "0", other)


def _best_pages(ranks: dict[str, tuple[int, _Fit]], listed: FileList) -> list[str]:
    pages = list(ranks)
    if len(pages) > 1:  # such as a scan beside its text
        pages = [page for page in pages if _has_table(listed.path_of(page))] or pages
    best = min((ranks[page] for page in pages), default=None)
    return [page for page in pages if ranks[page] == best]


def _is_printed(path: str) -> bool:
    """Whether a file with a problem's extension, such as .deck, is plainly a printed page."""
    try:
        return {"1", TOTAL} <= _labels_in(scan_page(as_text(read_bytes(path))))
    except InputError:
        return False


def _has_table(path: str) -> bool:
    try:
        return bool(_labels_in(scan_any_page(as_text(read_bytes(path)))))
    except InputError:
        return False


def _labels_in(scan: Scan) -> set[str]:
    """The labels of its rows. The first and the last count even if they are damaged."""
    between = [label for label in scan.rows if label not in ("1", TOTAL)]
    return {*salvage(scan, ["1", *between, TOTAL]).rows}
