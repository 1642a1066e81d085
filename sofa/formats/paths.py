"""What a path stands for: which file it is, wherever the program goes afterwards."""

import os
from collections.abc import Hashable
from pathlib import Path


def current_directory() -> Path:
    """Where relative paths start. Long work asks once, since a caller may change directory."""
    try:
        here = Path.cwd()
        here.stat()
    except OSError:  # it was deleted, or lies in a folder that we may not enter
        return Path()
    return here


def starting_from(here: Path, file: str) -> str:
    """The path of a file that was named in the directory `here`. Standard input stays `-`."""
    return file if file in ("-", "") else os.path.join(here, file)  # noqa: PTH118 (Path drops a dot)


def target_of(path: Path) -> Path:
    """Where any links lead. Before Python 3.13, `Path.resolve` fails on links in a circle."""
    return Path(os.path.realpath(path))


def identity_of(path: str | Path) -> Hashable | None:
    """A value that all the names of one file share. None if there is no such file."""
    try:
        status = Path(path).stat()
    except (OSError, ValueError):
        return None
    if status.st_ino:
        return status.st_dev, status.st_ino
    # Some shared drives give every file the number 0. There, only the path tells files apart.
    target = target_of(Path(path))
    name = target.name
    if not name:
        return target
    spellings = (name.lower(), name.upper(), name.title(), name.title().swapcase())
    ignores_case = all(os.path.lexists(target.parent / each) for each in spellings)
    return identity_of(target.parent), name.lower() if ignores_case else name


def is_same_file(one: str | Path, other: str | Path) -> bool:
    """Whether two paths lead to one file. On some systems, Report.csv is report.csv."""
    identity = identity_of(one)
    return identity is not None and identity == identity_of(other)


def portable(name: str) -> str:
    """A name from the system as text. In an ASCII locale, its bytes are taken for UTF-8."""
    return name.encode(errors="surrogateescape").decode(errors="replace")


def for_this_system(name: str) -> str:
    """The reverse of `portable`."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode(errors="surrogateescape"))
    return name
