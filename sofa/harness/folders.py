"""A folder on the command line stands for the problem files in it."""

import os
import sys
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from sofa.arguments import FilePath
from sofa.callbacks import OnNote
from sofa.error_wording import listing
from sofa.errors import InputError, SofaError
from sofa.file_formats import READ_BY_SUFFIX, suffix_of
from sofa.formats.decks.typed import looks_like_deck
from sofa.formats.origin import display_name
from sofa.formats.paths import current_directory, identity_of, is_same_file, portable, starting_from
from sofa.harness.own_files import is_headed_like_ours, is_ours, start_of
from sofa.phrases import listed

NO_PROBLEMS = "found no problem files in this folder, expected at least one"
MOST_NAMES = 6  # of the files that are passed over

_HIDDEN = (".", "~$")  # the second is Excel's lock on a workbook that is open
_BACKUPS = ("~", "#", ".bak", ".old", ".orig", ".tmp")


@dataclass
class FileList:
    """What some arguments stand for."""

    here: Path  # the directory in which they were given
    files: list[str] = field(default_factory=list)  # in the arguments' order; a folder's by name
    named: list[str] = field(default_factory=list)  # those that were arguments themselves
    folders: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    lookalikes: list[str] = field(default_factory=list)  # tables that we took for our own reports
    bad_folders: dict[str, str] = field(default_factory=dict)  # each with what is wrong

    def path_of(self, file: str) -> str:
        return starting_from(self.here, file)

    def drop_repeats(self) -> list[str]:
        """Keep each file once, under the first name that reached it. Gives the other names."""
        first: dict[Hashable, str] = {}
        repeats = []
        for file in self.files:
            identity = file if file == "-" else identity_of(self.path_of(file)) or file
            if identity in first:
                repeats.append(file)
            first.setdefault(identity, file)
        self.files = list(first.values())
        return repeats


def as_arguments(paths: FilePath | Iterable[FilePath]) -> list[str]:
    """The paths as a list of text. A Python caller may give one path in place of a list."""
    return [os.fspath(p) for p in ([paths] if isinstance(paths, str | os.PathLike) else paths)]


def list_files(
    arguments: Iterable[str], baseline: Path | None = None, here: Path | None = None
) -> FileList:
    """The problem files that the arguments stand for, less the baseline itself."""
    found = FileList(here or current_directory())
    for argument in arguments:
        path = found.path_of(argument)
        if argument != "-" and os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise)
            _add_folder(found, argument, baseline)
        elif not (baseline and is_same_file(path, baseline)):
            found.files.append(argument)
            found.named.append(argument)
    return found


def note_passed_over(files: Sequence[str], on_note: OnNote) -> None:
    if files:
        names = listing(map(portable, files), MOST_NAMES)
        on_note(f"not taken for problems, unless you name them: {names}")


def lookalike_sentences(files: Sequence[str]) -> list[str]:
    """What a report says of the tables that were passed over on a guess. It names every one."""
    if not files:
        return []
    return [
        f"Not read: {listed(files)}. {'Each' if files[1:] else 'It'} is headed like a report of "
        "rams-sofa. If it is a table of plans, give its name as a file."
    ]


def reason_of(error: SofaError, file: str) -> str:
    """The message, for a place where the file is named already."""
    return str(error).removeprefix(f"{display_name(file)}: ")


def files_under(folder: str, bad_folders: dict[str, str], here: Path) -> list[Path]:
    """The files in a folder at any depth, by name, and without hidden ones.

    A folder that cannot be listed goes in `bad_folders`.
    """
    top = here / folder

    def as_typed(path: str) -> Path:
        return Path(folder, Path(path).relative_to(top))

    def on_error(error: OSError) -> None:
        name = folder if Path(error.filename) == top else str(as_typed(error.filename))
        bad_folders[name] = f"cannot list it: {error.strerror}"

    paths: list[Path] = []
    for parent, folders, files in os.walk(top, onerror=on_error):
        folders[:] = sorted(name for name in folders if not name.startswith(_HIDDEN))
        # A link to a folder may lead anywhere, and back again, so the walk does not follow it.
        links = [name for name in folders if os.path.islink(Path(parent, name))]  # noqa: PTH114
        place = as_typed(parent)
        paths += [place / name for name in (*files, *links) if not name.startswith(_HIDDEN)]
    return sorted(paths, key=Path.as_posix)


def _add_folder(found: FileList, folder: str, baseline: Path | None) -> None:
    before = len(found.files)
    for file in files_under(folder, found.bad_folders, found.here):
        path = found.here / file
        if not (baseline and is_same_file(path, baseline)):
            _list_for(path, found.here / folder, found).append(str(file))
    if len(found.files) == before:
        found.bad_folders.setdefault(folder, NO_PROBLEMS)
    found.folders.append(folder)


def _list_for(path: Path, folder: Path, found: FileList) -> list[str]:
    """The list in which a file belongs.

    A file with the extension of a problem counts even if it is damaged, so that it is reported.
    """
    has_extension = suffix_of(path.name) in READ_BY_SUFFIX
    try:
        if _is_being_printed_to(path) or (path.exists() and not path.is_file()):
            is_problem = False
        elif not has_extension:
            is_problem = (
                not is_backup(path) and path.name != "-" and looks_like_deck(start_of(path))
            )
        elif is_ours(path, folder):
            is_problem = False
        elif is_headed_like_ours(path):
            return found.lookalikes
        else:
            is_problem = True
    except (OSError, InputError):
        is_problem = has_extension
    return found.files if is_problem else found.passed_over


def is_backup(path: Path) -> bool:
    return path.name.lower().endswith(_BACKUPS)


def _is_being_printed_to(path: Path) -> bool:
    """Whether it is our own output, as in `sofa compare decks > decks/all.csv`."""
    with suppress(OSError, ValueError, AttributeError):  # standard output may be no file at all
        output = os.fstat(sys.stdout.fileno())
        return (output.st_dev, output.st_ino) == identity_of(path)
    return False
