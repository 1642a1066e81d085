"""Which printed page belongs to which deck.

With `sofa compare decks --printouts pages`, the page of decks/east/1979.deck is in pages/east.
It is called 1979, with any extension. The two folders may be one, or one may lie inside the other.
"""

import os
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from sofa.errors import InputError
from sofa.formats.draft import listing
from sofa.formats.origin import display_name
from sofa.formats.reading import read_bytes
from sofa.harness.folders import FileList, files_under
from sofa.harness.pages.data_page import parse_any_page
from sofa.harness.pages.page import TOTAL, parse_page
from sofa.harness.pages.reply import as_text


@dataclass(frozen=True)
class Pairing:
    folder: str
    decks: tuple[str, ...]  # the files that were listed, less any that turned out to be pages
    pages: Mapping[str, str]  # by deck
    decks_without_page: tuple[str, ...]
    pages_without_deck: tuple[str, ...]
    failures: Mapping[str, str] = field(default_factory=dict)  # by the folder or page at fault


def pair(listed: FileList, folder: str) -> Pairing:
    if not os.path.isdir(folder):  # noqa: PTH112 (Path.is_dir can raise)
        raise InputError(f"--printouts: found no folder called {display_name(folder)}")
    failures: dict[str, str] = {}
    files = [path for path in files_under(folder, failures, listed.here) if not os.path.isdir(path)]  # noqa: PTH112
    in_folder = set(map(os.path.realpath, files))
    decks = [
        file
        for file in listed.files
        if file in listed.named or os.path.realpath(file) not in in_folder or not _is_printed(file)
    ]
    real_decks = set(map(os.path.realpath, decks))
    stems = _stems_of(decks, listed.folders)
    paired = set(stems.values())
    candidates: dict[Path, list[str]] = defaultdict(list)
    for path in files:
        if os.path.realpath(path) not in real_decks:
            whole = path.relative_to(folder)  # 1979.v2 has no extension, if there is a 1979.v2.deck
            candidates[whole if whole in paired else _stem_in(path, folder)].append(str(path))

    pages, without_page = {}, []
    for deck, stem in stems.items():
        found = candidates.get(stem, [])
        if len(found) > 1:  # such as a scan beside its text
            found = list(filter(_has_table, found)) or found
        if len(found) == 1:
            pages[deck] = found[0]
        elif not found:
            without_page.append(deck)
        else:
            names = listing(map(display_name, found))
            failures[found[0]] = f"found several pages for {display_name(deck)}, {names}; keep one"
    spare = [page for stem, found in candidates.items() if stem not in paired for page in found]
    if real_decks & in_folder:  # among decks, a file may be anything, such as a note
        spare = list(filter(_has_table, spare))
    return Pairing(folder, tuple(decks), pages, tuple(without_page), tuple(spare), failures)


def _stem_in(path: Path, folder: str) -> Path:
    relative = path.relative_to(folder)
    return relative.parent / relative.stem


def _stems_of(decks: Iterable[str], folders: list[str]) -> dict[str, Path]:
    """A deck that was named by itself has its page at the top of the folder of pages."""
    stems = {}
    for deck in decks:
        path = Path(deck)
        folder = next((each for each in folders if path.is_relative_to(each)), str(path.parent))
        stems[deck] = _stem_in(path, folder)
    return stems


def _is_printed(file: str) -> bool:
    """Whether a file with a problem's extension, such as .txt, is plainly a printed page."""
    try:
        page = parse_page(as_text(read_bytes(file)))
    except InputError:
        return False
    return TOTAL in page and "1" in page


def _has_table(file: str) -> bool:
    try:
        return bool(parse_any_page(as_text(read_bytes(file)), None))
    except InputError:
        return False
