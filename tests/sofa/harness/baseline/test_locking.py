"""The lock, when another command acts between two of its steps."""

import os
import stat
from pathlib import Path
from unittest.mock import patch

import pytest

from sofa.harness.baseline import locking

pytestmark = pytest.mark.usefixtures("sofa")  # for its empty folder
LOCK = Path(".lock")


def test_a_file_that_was_removed_is_no_longer_at_its_path():
    with LOCK.open("w") as held:
        assert locking._is_still_at(LOCK, held.fileno())
        LOCK.unlink()
        assert not locking._is_still_at(LOCK, held.fileno())


def test_another_users_lock_may_go_while_it_is_being_opened():
    LOCK.touch()
    with patch("os.open", side_effect=[PermissionError, FileNotFoundError, 7]) as opening:
        assert locking._opened(LOCK) == 7
    assert [call.args[0] for call in opening.call_args_list] == [LOCK] * 3


def test_the_lock_is_open_to_all_whom_the_umask_allows_and_is_closed_after():
    umask = os.umask(0)
    try:
        descriptor = locking._opened(LOCK)
    finally:
        os.umask(umask)
    assert stat.S_IMODE(LOCK.stat().st_mode) == 0o666
    LOCK.unlink()  # as a user may, who takes it for a leftover
    locking._remove_and_close(LOCK, descriptor)
    with pytest.raises(OSError, match="Bad file descriptor"):
        os.fstat(descriptor)


def test_a_folder_is_waited_for_and_may_be_removed_by_hand():
    LOCK.mkdir()
    with patch("time.sleep", side_effect=lambda _: LOCK.rmdir()) as sleeping:
        release = locking._create_folder(LOCK)
    sleeping.assert_called_once_with(locking.POLL_SECONDS)
    LOCK.rmdir()
    release()
