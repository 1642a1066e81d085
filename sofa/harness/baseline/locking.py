"""One command at a time changes a baseline.

The lock is on a hidden file beside it, since the baseline itself is replaced and not written to.
The system lets go of the lock when its holder dies, so it is never stale. The `filelock` package
would do, but it leaves that file in the user's repository.

Some shared drives cannot lock a file. There a hidden folder stands for the lock, since only one
command can create it. A command that is killed leaves it behind, so nobody waits long for it.
"""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from sofa.errors import InputError
from sofa.formats.files import writing_to
from sofa.formats.paths import target_of

POLL_SECONDS = 0.05
SECONDS_TO_WAIT_FOR_A_FOLDER = 10

Release = Callable[[], None]


class _DriveHasNoLocks(Exception):
    pass


@contextmanager
def locked(baseline: Path) -> Iterator[None]:
    """Hold the baseline's lock, after waiting for any other holder."""
    if not os.path.isfile(baseline):  # noqa: PTH113 (Path.is_file can raise)
        yield  # there is nothing to lose
        return
    target = target_of(baseline)
    with writing_to(baseline):
        try:
            release = _lock_file(target.with_name(f".{target.name}.lock"))
        except _DriveHasNoLocks:
            release = _create_folder(target.with_name(f".{target.name}.busy"))
    try:
        yield
    finally:
        release()


def _lock_file(path: Path) -> Release:
    while True:
        descriptor = _opened(path)
        try:
            if _try_to_lock(descriptor) and _is_still_at(path, descriptor):
                return partial(_remove_and_close, path, descriptor)
        except _DriveHasNoLocks:
            _remove_and_close(path, descriptor)
            raise
        os.close(descriptor)
        time.sleep(POLL_SECONDS)


def _opened(path: Path) -> int:
    try:
        return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    except PermissionError:
        if not os.path.lexists(path):
            raise
    try:
        return os.open(path, os.O_RDONLY)  # it is another user's, and reading is enough to lock it
    except FileNotFoundError:  # its holder has just finished
        return _opened(path)
    except PermissionError:
        raise InputError(
            f"{path}: found another user's lock, which you may not open; try again when their "
            "command has ended, or remove this file if none is running"
        ) from None


def _try_to_lock(descriptor: int) -> bool:
    """Lock an open file. False if another command holds it."""
    # Without its number, we could not tell whether the file that we lock is still at its path.
    if not os.fstat(descriptor).st_ino:
        raise _DriveHasNoLocks
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if isinstance(error, PermissionError if sys.platform == "win32" else BlockingIOError):
            return False
        raise _DriveHasNoLocks from None
    return True


def _is_still_at(path: Path, descriptor: int) -> bool:
    """Whether the open file is the one at `path`. Its last holder may have just removed it."""
    try:
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except (FileNotFoundError, PermissionError):  # Windows says the second while it removes a file
        return False


def _remove_and_close(path: Path, descriptor: int) -> None:
    # Windows cannot remove a file that is open. Elsewhere it must go while it is still locked.
    if sys.platform == "win32":
        os.close(descriptor)
    with suppress(OSError):
        path.unlink()
    if sys.platform != "win32":
        os.close(descriptor)


def _create_folder(path: Path) -> Release:
    def remove() -> None:
        with suppress(OSError):
            path.rmdir()

    deadline = time.monotonic() + SECONDS_TO_WAIT_FOR_A_FOLDER
    while True:
        with suppress(FileExistsError):
            path.mkdir()
            return remove
        if time.monotonic() >= deadline:
            raise InputError(
                f"{path}: found that another command is changing this baseline; try again when it "
                "has ended, or remove this folder if none is running"
            )
        time.sleep(POLL_SECONDS)
