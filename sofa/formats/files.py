"""Writing files so that a failure leaves the earlier ones whole."""

import errno
import os
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from sofa.errors import InputError
from sofa.formats.paths import identity_of, target_of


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


def protect(inputs: Iterable[str], outputs: Iterable[Path]) -> None:
    """Refuse to write over a file that was read."""
    read = {identity_of(file) for file in inputs if file not in ("-", "")} - {None}
    for path in outputs:
        if identity_of(path) in read:
            raise InputError(f"{path}: found an input file, expected the output to go elsewhere")


def write_files(contents: Mapping[Path, str | bytes | Path]) -> None:
    """Write all of these files, or none. A content that is a `Path` is a finished file to move in.

    Everything is first written beside its place, along with a copy of each file that it will
    replace. Then each is moved in. If one cannot be, the earlier ones are changed back.
    """
    new: dict[Path, Path] = {}  # both by the place that they are for
    old: dict[Path, Path] = {}
    temporaries: set[Path] = set()

    def written_beside(target: Path, data: bytes) -> Path:
        temporaries.add(temporary := _temporary_in(target.parent))
        _write_new(temporary, data, like=target)
        return temporary

    try:
        for path, content in contents.items():
            with writing_to(path):
                check_replaceable(path)
                target = target_of(path)  # a link stays a link
                if target in new:
                    raise InputError(f"{path}: found two files to write there, expected one")
                target.parent.mkdir(parents=True, exist_ok=True)
                data = content.encode() if isinstance(content, str) else content
                new[target] = data if isinstance(data, Path) else written_beside(target, data)
        for target in list(new)[:-1]:  # nothing can fail after the last, so it needs no copy
            with _replacing(target), suppress(FileNotFoundError):
                status = target.stat()
                old[target] = written_beside(target, target.read_bytes())
                with suppress(OSError):
                    os.utime(old[target], ns=(status.st_atime_ns, status.st_mtime_ns))
        try:
            for target, ready in new.items():
                with _replacing(target):
                    ready.replace(target)
        except BaseException:
            moved = [target for target, ready in new.items() if not ready.exists()]
            if len(moved) < len(new):
                _change_back(moved, old, temporaries)
            raise
    finally:
        for temporary in temporaries:
            with suppress(OSError):
                temporary.unlink()


def _write_new(path: Path, data: bytes, like: Path) -> None:
    with path.open("xb") as file:
        _copy_mode(like, path)
        file.write(data)
        file.flush()
        try:
            os.fsync(file.fileno())
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # not every drive offers it
                raise


def _copy_mode(source: Path, copy: Path) -> None:
    with suppress(OSError):  # there may be no such file yet, and a shared drive may have no modes
        copy.chmod(source.stat().st_mode)


@contextmanager
def _replacing(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        advice = "; close it if it is open in another program" * isinstance(error, PermissionError)
        raise InputError(
            f"{target}: cannot replace it ({error.strerror or error}), "
            f"so no file was changed{advice}"
        ) from None


def _change_back(moved: list[Path], old: Mapping[Path, Path], temporaries: set[Path]) -> None:
    """Undo the moves. A copy that cannot be put back is taken out of `temporaries`, and named."""
    stuck = []
    for target in moved:
        try:
            if target in old:
                temporaries.remove(old[target])
                old[target].replace(target)
            else:
                target.unlink()
        except OSError:
            stuck.append(
                f"{target} (the old one is {old[target]})" if target in old else f"{target}"
            )
    if stuck:
        raise InputError(
            "could not write every file, nor undo the writing of these, which are new: "
            + ", ".join(stuck)
        )


@contextmanager
def growing_file(
    path: Path | None, *, stays_partial: bool = False
) -> Iterator[Callable[[str], None]]:
    """A log that is readable as it grows, under a name with `.partial` in it.

    At the end it takes the place of `path`, unless it `stays_partial`. With no path, lines go
    nowhere.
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
        _copy_mode(path, partial)

    def append(text: str) -> None:
        with writing_to(partial):
            file.write(text)

    try:
        yield append
    finally:
        with suppress(OSError):  # every line was flushed, or has failed already
            file.close()
    if not stays_partial:
        write_files({path: partial})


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
