"""Writing files so that a failure leaves the earlier ones whole."""

import os
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from sofa.errors import InputError


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot write there: {error.strerror or error}") from None


def check_writable(directory: Path) -> None:
    """Fail now rather than after the work, and create nothing."""
    with writing_to(directory):
        existing = next(
            path for path in (directory, *directory.absolute().parents) if path.exists()
        )
        if not existing.is_dir():
            raise InputError(f"{existing}: found a file, expected a directory to write in")
        # On Windows, tempfile takes a refusal for a name in use, and tries two billion others.
        probe = _temporary_in(existing)
        try:
            probe.touch(exist_ok=False)
        finally:
            probe.unlink(missing_ok=True)


def _temporary_in(directory: Path) -> Path:
    return directory / f".{uuid.uuid4().hex}.tmp"


def is_same_file(one: str | Path, other: str | Path) -> bool:
    """Asks the file system, to which Report.csv may be report.csv."""
    try:
        return Path(one).samefile(other)
    except (OSError, ValueError):
        return False


def protect(inputs: Iterable[str], outputs: Iterable[Path]) -> None:
    """Refuse to write over a file that was read."""
    read = {_identity(Path(file)) for file in inputs if file != "-"} - {None}
    for path in outputs:
        if _identity(path) in read:
            raise InputError(f"{path}: found an input file, expected --out to be somewhere else")


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def target_of(path: Path) -> Path:
    """Where any links lead. Before Python 3.13, `Path.resolve` fails on links in a circle."""
    return Path(os.path.realpath(path))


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


def write_files(contents: Mapping[Path, str | bytes]) -> None:
    """Write everything beside its place first, and only then move it in."""
    staged: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            with writing_to(path):
                check_replaceable(path)
                target = target_of(path)  # a link stays a link
                target.parent.mkdir(parents=True, exist_ok=True)
                staged[target] = _temporary_in(target.parent)
                with staged[target].open("xb") as file:
                    file.write(content.encode() if isinstance(content, str) else content)
                    file.flush()
                    os.fsync(file.fileno())
                if target.exists():
                    staged[target].chmod(target.stat().st_mode)
        for target, temporary in staged.items():
            with writing_to(target):
                temporary.replace(target)
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()


@contextmanager
def growing_file(
    path: Path | None, may_replace: Callable[[], bool] = lambda: True
) -> Iterator[Callable[[str], None]]:
    """A log that is readable as it grows, under a name with `.partial` in it.

    At the end it takes the place of `path`, if it `may_replace`. With no path, lines go nowhere.
    """
    if path is None:
        yield lambda text: None
        return
    with writing_to(path):
        check_replaceable(path)
        path = target_of(path)  # a link stays a link
        partial = partial_name(path)
        path.parent.mkdir(parents=True, exist_ok=True)
        file = partial.open("w", encoding="utf-8", newline="", buffering=1)
        if path.exists():
            partial.chmod(path.stat().st_mode)

    def append(text: str) -> None:
        with writing_to(partial):
            file.write(text)

    try:
        yield append
    finally:
        with suppress(OSError):  # every line was flushed, or has failed already
            file.close()
    if may_replace():
        with writing_to(path):
            partial.replace(path)


def partial_name(path: Path) -> Path:
    return path.with_name(f"{path.stem}.partial{path.suffix}")


def check_replaceable(path: Path) -> None:
    """Moving a new file into place would succeed even over a read-only one."""
    with writing_to(path):
        try:
            path.stat()  # unlike `exists`, this reports links in a circle
        except (FileNotFoundError, NotADirectoryError):
            return
        if not path.is_file():
            raise InputError(f"{path}: found a directory or device, expected a file")
        # The superuser has access to everything, so the mode is asked too.
        if not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
            raise InputError(f"{path}: found a read-only file, and left it alone")
