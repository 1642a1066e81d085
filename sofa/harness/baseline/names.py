"""A file's name in a baseline: relative to the baseline, so that it holds anywhere."""

import os
import unicodedata
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from sofa.errors import InputError
from sofa.formats.files import for_this_system, is_same_file, portable

STANDARD_INPUT = "-"


def name_of(baseline: Path, file: str) -> str:
    """A link to a file keeps its own name."""
    if file == STANDARD_INPUT:
        return file
    path = Path(for_this_system(file))
    return _relative(Path(os.path.realpath(path.parent), path.name), baseline.resolve().parent)


def name_of_folder(baseline: Path, folder: str) -> str:
    return _relative(Path(os.path.realpath(folder)), baseline.resolve().parent)


def path_of(baseline: Path, name: str) -> str:
    """Where a recorded file is. Its accents may have been composed anew on the way from a Mac."""
    if name == STANDARD_INPUT:
        return name
    spellings = (name, unicodedata.normalize("NFC", name), unicodedata.normalize("NFD", name))
    home = baseline.resolve().parent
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


def as_argument(baseline: Path, name: str) -> str:
    """What to type for a recorded file in the current directory."""
    if name == STANDARD_INPUT:
        return name
    return not_an_option(_relative(Path(path_of(baseline, name)), Path.cwd()))


def not_an_option(path: str) -> str:
    return f"./{path}" if path.startswith("-") else path


def is_within(baseline: Path, name: str, folder: str) -> bool:
    """A folder is within itself."""
    return Path(path_of(baseline, name)).is_relative_to(path_of(baseline, folder))


def is_gone(path: str) -> bool:
    """Not so a broken link, or a file in a folder that we may not enter."""
    try:
        Path(path).lstat()
    except OSError as error:
        return isinstance(error, FileNotFoundError | NotADirectoryError)
    return False


def check_can_be_stored(baseline: Path, name: str) -> None:
    if "\ufffd" in name and is_gone(path_of(baseline, name)):
        raise InputError(f"{name}: found a file name that is not UTF-8, expected one to record")


def _relative(path: Path, start: Path) -> str:
    with suppress(ValueError):  # on Windows, no relative path leads to another drive
        path = Path(os.path.relpath(path, start))
    return portable(path.as_posix())
