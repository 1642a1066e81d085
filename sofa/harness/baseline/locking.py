"""One command at a time changes a baseline.

The lock is on a hidden file beside it, since the baseline itself is replaced and not written to.
The system lets go of the lock when its holder dies, so it is never stale. The `filelock` package
would do, but it leaves that file in the user's repository.
"""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from sofa.formats.files import target_of, writing_to

POLL_SECONDS = 0.05


@contextmanager
def locked(baseline: Path) -> Iterator[None]:
    """Waits for any other holder."""
    if not os.path.isfile(baseline):  # noqa: PTH113 (Path.is_file can raise)
        yield  # there is nothing to lose
        return
    target = target_of(baseline)
    path = target.with_name(f".{target.name}.lock")
    with writing_to(baseline):
        while (descriptor := _try_to_lock(path)) is None:
            time.sleep(POLL_SECONDS)
    try:
        yield
    finally:
        # Windows cannot remove a file that is open. Elsewhere it must go while it is still locked.
        if sys.platform == "win32":
            os.close(descriptor)
        with suppress(OSError):
            path.unlink()
        if sys.platform != "win32":
            os.close(descriptor)


def _try_to_lock(path: Path) -> int | None:
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    with suppress(BlockingIOError, PermissionError, FileNotFoundError):
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        # The last holder may have removed the file after we opened it.
        if os.path.samestat(os.fstat(descriptor), path.stat()):
            return descriptor
    os.close(descriptor)
    return None
