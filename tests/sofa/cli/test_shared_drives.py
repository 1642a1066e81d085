"""Drives that have no modes, no inode numbers or no locks, and that other users write to."""

import errno
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import patch

import pytest

from sofa import InputError, accept_baseline
from sofa.formats.paths import is_same_file
from sofa.harness.baseline import locking
from tests.baselines import edit, entries, stored, write

fcntl = pytest.importorskip("fcntl")

LOCK, BUSY = Path(".base.yaml.lock"), Path(".base.yaml.busy")


def refusing(name, number):
    return patch(name, side_effect=OSError(number, os.strerror(number)))


@pytest.fixture
def no_inodes(monkeypatch):
    def without_inode(stat):
        def wrapper(*args, **keywords):
            _, (fields, more) = stat(*args, **keywords).__reduce__()
            return os.stat_result((fields[0], 0, *fields[2:]), more)

        return wrapper

    for name in ("stat", "lstat", "fstat"):
        monkeypatch.setattr(os, name, without_inode(getattr(os, name)))


@pytest.fixture
def no_flock():
    with refusing("fcntl.flock", errno.ENOLCK):
        yield


@pytest.fixture
def recorded(sofa):
    write("decks/a.deck")
    sofa("baseline record base.yaml decks")
    write("decks/b.deck")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "number"), [("os.chmod", errno.EPERM), ("os.fsync", errno.EINVAL)]
)
def test_files_are_replaced_on_a_drive_that_refuses_a_nicety(sofa, recorded, call, number):
    sofa("campaign --count 1 --seed 1 --log log.jsonl")
    with refusing(call, number):
        sofa("baseline accept base.yaml")
        sofa("campaign --count 2 --seed 1 --log log.jsonl")
    assert len(entries()) == len(Path("log.jsonl").read_text().splitlines()) == 2


def test_a_disk_that_fails_is_no_such_drive(sofa, recorded):
    with refusing("os.fsync", errno.EIO):
        assert "Input/output error" in sofa("baseline accept base.yaml", status=2).stderr
    assert len(entries()) == 1


def test_with_no_inodes_a_check_still_sees_each_file(sofa, sofa_json, recorded, no_inodes):
    write("decks/A.DECK")
    edit("decks/a.deck", "6.5", "7.5")
    with Path("printed").open("w") as output, patch.object(sys, "stdout", output):
        statuses = accept_baseline("base.yaml").taken.statuses
    assert statuses == {"decks/a.deck": "edited", "decks/A.DECK": "new", "decks/b.deck": "new"}
    write("c.deck")
    assert sofa_json("baseline check base.yaml c.deck", status=1)["statuses"] == {"c.deck": "new"}


def test_with_no_inodes_only_a_real_input_is_protected(sofa, no_inodes):
    for _ in range(2):
        sofa("baseline record base.yaml example.deck")
        sofa("baseline check base.yaml --out out")
    sofa("convert example.deck out/report.csv")
    Path("link").symlink_to("out")
    assert "found an input file" in sofa("solve link/report.csv --out out", status=2).stderr


def test_with_no_inodes_capitals_count_only_where_the_drive_heeds_them(sofa, no_inodes):
    write("report.csv")
    write("Report.csv")
    assert not is_same_file("report.csv", "Report.csv")
    with patch("os.path.lexists", return_value=True):  # as any spelling is found on such a drive
        assert is_same_file("report.csv", "Report.csv")


@pytest.mark.slow
@pytest.mark.parametrize("drive", ["no_flock", "no_inodes"])
def test_commands_take_turns_on_a_drive_with_no_locks(recorded, request, drive):
    request.getfixturevalue(drive)
    names = [str(write(f"more/{number}.deck")) for number in range(4)]
    with ThreadPoolExecutor(len(names)) as threads:
        list(threads.map(lambda name: accept_baseline("base.yaml", name), names))
    assert len(entries()) == 1 + len(names)
    assert not list(Path().glob(".*"))


def test_what_a_killed_command_left_there_is_named(sofa, recorded, no_flock, monkeypatch):
    monkeypatch.setattr(locking, "SECONDS_TO_WAIT_FOR_A_FOLDER", 0)
    BUSY.mkdir()
    assert f"{BUSY}: found that another" in sofa("baseline accept base.yaml", status=2).stderr
    BUSY.rmdir()
    sofa("baseline accept base.yaml")


def as_another_users(*, readable):
    """The tests may run as root, to whom nothing is refused."""
    real_open = os.open

    def guarded(path, flags, *more, **keywords):
        if Path(path).name == LOCK.name and (flags & os.O_RDWR or not readable):
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, flags, *more, **keywords)

    return patch("os.open", guarded)


def test_another_users_lock_is_waited_for_and_then_taken(sofa, recorded):
    waits = []
    with LOCK.open("w") as theirs, as_another_users(readable=True):
        fcntl.flock(theirs, fcntl.LOCK_EX)
        with patch.object(locking.time, "sleep", lambda _: waits.append(theirs.close())):
            sofa("baseline accept base.yaml")
    assert (len(waits), len(entries())) == (1, 2)


def test_a_lock_that_cannot_even_be_read_is_named(sofa, recorded):
    with as_another_users(readable=False):
        assert "cannot write there" in sofa("baseline accept base.yaml", status=2).stderr
        LOCK.write_text("")
        assert "another user's lock" in sofa("baseline accept base.yaml", status=2).stderr
    assert len(entries()) == 1


def test_a_lock_on_a_file_that_its_last_holder_removed_does_not_count(recorded):
    flock, locks = fcntl.flock, []

    def after_the_holder_has_gone(descriptor, how):
        if not locks:
            LOCK.unlink()
            LOCK.touch()  # a third command has come meanwhile
        locks.append(os.path.samestat(os.fstat(descriptor), LOCK.stat()))
        flock(descriptor, how)

    with patch("fcntl.flock", after_the_holder_has_gone), locking.locked(Path("base.yaml")):
        assert locks == [False, True]


def test_a_change_that_heeded_no_lock_is_not_written_over(recorded):
    edited = "# By hand.\n" + stored()

    def meanwhile(*_):
        editor = threading.Thread(target=write, args=("base.yaml", edited))
        editor.start()
        editor.join()

    with pytest.raises(InputError, match="changed during this command"):
        accept_baseline("base.yaml", on_progress=meanwhile)
    assert stored() == edited
