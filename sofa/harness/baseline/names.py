"""A file's name in a baseline: relative to the baseline, so that it holds anywhere.

Both paths are taken as they were typed, and no link is followed. So when a link is pointed
elsewhere, the same name leads to the other file, and a check notices.
"""

import os
import unicodedata
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from sofa.errors import InputError
from sofa.formats.paths import for_this_system, is_same_file, portable, target_of

STANDARD_INPUT = "-"


def name_of(baseline: Path, file: str) -> str:
    return file if file == STANDARD_INPUT else name_of_folder(baseline, file)


def name_of_folder(baseline: Path, folder: str) -> str:
    return _relative(absolute(Path(for_this_system(folder))), absolute(baseline).parent)


def in_full(arguments: Iterable[str]) -> list[str]:
    """Files and folders by their full paths, which hold after a change of directory."""
    return [
        each if each == STANDARD_INPUT else str(absolute(Path(for_this_system(each))))
        for each in arguments
    ]


def with_links_followed(baseline: Path, name: str) -> str:
    """A name as releases up to 1.3 recorded it. They followed every link but one to a file."""
    path = Path(path_of(baseline, name))
    real = target_of(path) if os.path.isdir(path) else target_of(path.parent) / path.name  # noqa: PTH112
    return _relative(real, target_of(baseline).parent)


def is_meant_for_its_target(baseline: Path, names: Collection[str]) -> bool:
    """Whether a linked baseline names its files from its target, as releases up to 1.3 did.

    That still holds if a file is found only from there, unless the link has files of its own.
    """
    target = target_of(baseline)
    if target.parent == absolute(baseline).parent:
        return False
    pairs = [(path_of(baseline, name), path_of(target, name)) for name in names]
    has_its_own = any(not is_gone(here) and not is_same_file(here, there) for here, there in pairs)
    return not has_its_own and any(is_gone(here) and not is_gone(there) for here, there in pairs)


def path_of(baseline: Path, name: str) -> str:
    """Where a recorded file is. Its accents may have been composed anew on the way from a Mac."""
    if name == STANDARD_INPUT:
        return name
    spellings = (name, unicodedata.normalize("NFC", name), unicodedata.normalize("NFD", name))
    home = absolute(baseline).parent
    paths = [os.path.normpath(home / for_this_system(each)) for each in spellings]
    return next((path for path in paths if not is_gone(path)), paths[0])


def as_recorded(baseline: Path, names: Iterable[str], recorded: Collection[str]) -> list[str]:
    """Each name as the baseline spells it, where only accents or capitals set the two apart."""

    def folded(name: str) -> str:
        return unicodedata.normalize("NFC", name).casefold()

    alike = {folded(name): name for name in recorded}

    def spelling(name: str) -> str:
        other = name if name in recorded else alike.get(folded(name), name)
        return other if is_same_file(path_of(baseline, name), path_of(baseline, other)) else name

    return list(map(spelling, names))


def as_argument(baseline: Path, name: str, here: Path) -> str:
    """What to type for a recorded file in the directory `here`."""
    if name == STANDARD_INPUT:
        return name
    return not_an_option(_relative(Path(path_of(baseline, name)), here))


def not_an_option(path: str) -> str:
    return f"./{path}" if path.startswith("-") else path


def places_of(baseline: Path, name: str) -> list[Path]:
    """Where it is, and then each folder that holds it, from the nearest."""
    path = Path(path_of(baseline, name))
    return [path, *path.parents]


def is_gone(path: str) -> bool:
    """Whether a file was deleted. A broken link was not, nor was a file that we may not reach."""
    try:
        Path(path).lstat()
    except OSError as error:
        return isinstance(error, FileNotFoundError | NotADirectoryError)
    return False


def check_can_be_stored(baseline: Path, name: str) -> None:
    if "\ufffd" in name and is_gone(path_of(baseline, name)):
        raise InputError(f"{name}: found a file name that is not UTF-8, expected one to record")


def absolute(path: Path) -> Path:
    """The path in full. A link is followed only where `..` would otherwise lead elsewhere."""
    # The shell may know the current directory by a path through a link, and Python never does.
    shells = os.environ.get("PWD", "")
    if path.is_absolute() and path.is_relative_to(shells) and is_same_file(shells, "."):
        path = path.relative_to(shells)
    place = Path()
    for part in path.absolute().parts:
        is_out_of_a_link = part == ".." and os.path.islink(place)  # noqa: PTH114
        place = target_of(place) if is_out_of_a_link else place
        place = place.parent if part == ".." else place / part
    return place


def _relative(path: Path, start: Path) -> str:
    with suppress(ValueError):  # on Windows, no relative path leads to another drive
        path = Path(os.path.relpath(path, start))
    return portable(path.as_posix())
