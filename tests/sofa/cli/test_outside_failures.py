"""A failure that is not ours gets one line, and loses nothing."""

import errno
import os
import signal
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and devices")


def test_a_workbook_that_cannot_be_built(sofa):
    Path("x.xlsx").write_text("earlier")
    full = OSError(errno.ENOSPC, "No space left on device")
    with patch("openpyxl.worksheet._writer.WorksheetWriter.write_row", side_effect=full):
        (line,) = sofa("convert example.deck x.xlsx", status=2).stderr.splitlines()
    assert "No space left on device" in line
    assert Path("x.xlsx").read_text() == "earlier"


@pytest.mark.slow
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [["--help"], ["solve", "--help"]])
def test_help_into_a_full_device_or_a_closed_pipe(arguments):
    command = [sys.executable, "-m", "sofa", *arguments]
    with Path("/dev/full").open("w") as full:
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.parametrize(
    "line",
    [
        "convert example.deck kept.csv",
        "explore --out kept.csv",
        "campaign --count 1 --log kept.csv",
    ],
)
def test_a_read_only_file_is_left_alone(sofa, line):
    Path("kept.csv").touch(mode=0o444)
    assert "read-only" in sofa(line, status=2).stderr
    assert Path("kept.csv").read_text() == ""


def test_explore_finds_out_that_it_cannot_write_before_its_work(sofa):
    with patch("sofa.comparison.compare", side_effect=AssertionError):
        assert "example.deck" in sofa("explore --out example.deck/page.html", status=2).stderr


@posix_only
def test_sigterm_leaves_no_temporary_file(sofa):
    before = signal.signal(signal.SIGTERM, signal.SIG_IGN)  # so that a fault cannot end pytest
    try:
        with patch("os.fsync", lambda _: signal.raise_signal(signal.SIGTERM)):
            sofa("convert example.deck x.csv", status=143)
    finally:
        signal.signal(signal.SIGTERM, before)
    assert [path.name for path in Path().iterdir()] == ["example.deck"]


@posix_only
@pytest.mark.parametrize(
    "line",
    [
        "convert example.deck loop.csv",
        "explore --out loop.csv",
        "solve example.deck --out loop.csv",
        "campaign --count 1 --log loop.csv",
        "baseline record loop.csv example.deck",
        "baseline record base.yaml loop.csv",
        "baseline accept loop.csv",
        "compare loop.csv",
    ],
)
def test_a_link_to_itself_is_bad_input(sofa, line):
    Path("loop.csv").symlink_to("loop.csv")
    assert "loop.csv" in sofa(line, status=2).stderr
    assert Path("loop.csv").is_symlink()
