"""A folder on the command line stands for the problem files in it."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from sofa.arguments import FilePath
from sofa.callbacks import OnNote
from sofa.errors import InputError, SofaError
from sofa.file_formats import READ_BY_SUFFIX, suffix_of
from sofa.formats.decks.typed import looks_like_deck
from sofa.formats.draft import listing
from sofa.formats.files import is_same_file, portable
from sofa.formats.origin import display_name
from sofa.harness.own_files import is_ours, start_of

NO_PROBLEMS = "found no problem files in this folder, expected at least one"
MOST_NAMES = 6  # of the files that are passed over

_HIDDEN = (".", "~$")  # the second is Excel's lock on a workbook that is open
_BACKUPS = ("~", "#", ".bak", ".old", ".orig", ".tmp")


@dataclass
class FileList:
    """What some arguments stand for."""

    files: list[str] = field(default_factory=list)  # in the arguments' order; a folder's by name
    named: list[str] = field(default_factory=list)  # those that were arguments themselves
    folders: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    bad_folders: dict[str, str] = field(default_factory=dict)  # each with what is wrong


def as_arguments(paths: FilePath | Iterable[FilePath]) -> list[str]:
    """A Python caller may give one path in place of a list."""
    return [os.fspath(p) for p in ([paths] if isinstance(paths, str | os.PathLike) else paths)]


def list_files(arguments: Iterable[str], baseline: Path | None = None) -> FileList:
    """The `baseline` is left out, since a glob may well have caught it."""
    found = FileList()
    for argument in arguments:
        if argument != "-" and os.path.isdir(argument):  # noqa: PTH112 (Path.is_dir can raise)
            _add_folder(found, argument, baseline)
        elif not (baseline and is_same_file(argument, baseline)):
            found.files.append(argument)
            found.named.append(argument)
    return found


def note_passed_over(listed: FileList, on_note: OnNote) -> None:
    if listed.passed_over:
        names = listing(map(portable, listed.passed_over), MOST_NAMES)
        on_note(f"not taken for problems, unless you name them: {names}")


def reason_of(error: SofaError, file: str) -> str:
    """The message, for a place where the file is named already."""
    return str(error).removeprefix(f"{display_name(file)}: ")


def files_under(folder: str, bad_folders: dict[str, str]) -> list[Path]:
    """By name, and without hidden files. A folder that cannot be listed goes in `bad_folders`."""

    def on_error(error: OSError) -> None:
        bad_folders[error.filename] = f"cannot list it: {error.strerror}"

    paths: list[Path] = []
    for parent, folders, files in os.walk(folder, onerror=on_error):
        folders[:] = sorted(name for name in folders if not name.startswith(_HIDDEN))
        paths += [Path(parent, name) for name in files if not name.startswith(_HIDDEN)]
        # A link to a folder may lead anywhere, and back again, so the walk does not follow it.
        paths += [Path(parent, name) for name in folders if os.path.islink(Path(parent, name))]  # noqa: PTH114
    return sorted(paths, key=Path.as_posix)


def _add_folder(found: FileList, folder: str, baseline: Path | None) -> None:
    problems = []
    for path in files_under(folder, found.bad_folders):
        if baseline and is_same_file(path, baseline):
            continue
        if _is_problem(path, Path(folder)):
            problems.append(str(path))
        else:
            found.passed_over.append(str(path))
    if not problems:
        found.bad_folders.setdefault(folder, NO_PROBLEMS)
    found.files += problems
    found.folders.append(folder)


def _is_problem(path: Path, folder: Path) -> bool:
    """A file with the extension of a problem counts even if damaged, so that it is reported."""
    has_extension = suffix_of(path.name) in READ_BY_SUFFIX
    try:
        if _is_being_printed_to(path) or (path.exists() and not path.is_file()):
            return False
        if has_extension:
            return not is_ours(path, folder)
        is_backup = path.name.lower().endswith(_BACKUPS)
        return not is_backup and path.name != "-" and looks_like_deck(start_of(path))
    except (OSError, InputError):
        return has_extension


def _is_being_printed_to(path: Path) -> bool:
    """In `sofa compare decks > decks/all.csv`, the report is still empty."""
    with suppress(OSError, ValueError, AttributeError):  # standard output may be no file at all
        return os.path.samestat(os.fstat(sys.stdout.fileno()), path.stat())
    return False
