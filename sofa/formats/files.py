"""Writing files so that a failure leaves the earlier ones whole."""

import os
import uuid
from collections.abc import Callable, Iterator, Mapping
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
    except OSError:
        return False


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
                target = path.resolve()  # a link stays a link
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
def growing_file(path: Path | None) -> Iterator[Callable[[str], None]]:
    """A log that is readable as it grows, and replaces an earlier one only when it is complete.

    Until then its name has `.partial` before the extension. With no path, lines go nowhere.
    """
    if path is None:
        yield lambda text: None
        return
    with writing_to(path):
        check_replaceable(path)
        path = path.resolve()  # a link stays a link
        partial = path.with_name(f"{path.stem}.partial{path.suffix}")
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
    with writing_to(path):
        partial.replace(path)


def check_replaceable(path: Path) -> None:
    """Moving a new file into place would succeed even over a read-only one."""
    with writing_to(path):
        if not path.exists():
            return
        if not path.is_file():
            raise InputError(f"{path}: found a directory or device, expected a file")
        # The superuser has access to everything, so the mode is asked too.
        if not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
            raise InputError(f"{path}: found a read-only file, and left it alone")
