"""Runs the main commands in the current folder, and keeps the JSON of each in `results`.

.ci/check-windows runs this on two systems, and compares the two folders.
"""

import json
import subprocess
import sys
import time
from pathlib import Path

import openpyxl

from sofa.harness.baseline.locking import locked

SOFA = [sys.executable, "-m", "sofa"]
IS_WINDOWS = sys.platform == "win32"
COMMAND_KEYS = ("command", "replay")


def sofa(*words: str, status: int = 0) -> str:
    done = subprocess.run([*SOFA, *words], capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == status, (words, done.returncode, done.stderr)
    return done.stdout + done.stderr * (status == 2)


def keep(name: str, *words: str, status: int = 0) -> None:
    """Keep a command's JSON, without the commands in it, which are quoted for each system."""

    def without_commands(entries: dict[str, object]) -> dict[str, object]:
        return {key: value for key, value in entries.items() if not key.endswith(COMMAND_KEYS)}

    text = sofa(*words, "--format", "json", status=status)
    data = json.loads(text, object_hook=without_commands, parse_float=str)
    Path("results", f"{name}.json").write_bytes(json.dumps(data, indent=1).encode())
    print(f"{sys.platform}: sofa {' '.join(words)}", flush=True)


def paste(command: str, status: int = 0) -> str:
    """Run one of the commands that a report prints, in this system's shell."""
    python = "python" if IS_WINDOWS else sys.executable
    line = command.strip().replace("sofa ", f"{python} -m sofa ", 1)
    done = subprocess.run(line, shell=True, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == status, (line, done.returncode, done.stderr)
    return done.stdout


def main_commands() -> None:
    keep("audit", "audit")
    keep("run", "run", "example.deck")
    keep("solve", "solve", "example.deck")
    keep("compare", "compare", "example.deck", status=1)
    keep("sweep", "sweep", "example.deck", "--from", "46M", "--to", "56M")
    keep("campaign", "campaign", "--count", "36", "--seed", "1", "--profile", "all", "--jobs", "1")
    sofa("explore", "example.deck")
    assert Path("explore.html").stat().st_size


def a_star_names_every_sheet() -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for district in ("Austin", "Waco"):
        sheet = book.create_sheet(district)
        for row in [("District", "Cost", "Benefit"), (district, 40, 6.8), (district, 60, 9.9)]:
            sheet.append(row)
    book.save("plans.xlsx")
    words = ("solve", "plans.xlsx", "--sheet", "*", "--budget", "100", "--format", "json")
    assert json.loads(sofa(*words))["total_benefit"] == 16.7


def a_baseline_is_recorded_checked_and_accepted() -> None:
    deck = Path("it's a deck & more.deck")
    deck.write_text(Path("example.deck").read_text())
    sofa("baseline", "record", "base.yaml", deck.name)
    keep("baseline-passing", "baseline", "check", "base.yaml")
    deck.write_text(deck.read_text().replace("11.900", "11.950"))
    keep("baseline-drifted", "baseline", "check", "base.yaml", status=1)
    check = sofa("baseline", "check", "base.yaml", "--format", "json", status=1)
    paste(json.loads(check)["accept_command"])
    keep("baseline-accepted", "baseline", "check", "base.yaml")


def a_second_command_waits_for_the_lock() -> None:
    words = [*SOFA, "baseline", "accept", "base.yaml", "example.deck"]
    started = time.monotonic()
    sofa("baseline", "check", "base.yaml")
    long_enough = 3 * (time.monotonic() - started)
    with locked(Path("base.yaml").absolute()):
        second = subprocess.Popen(words, stdout=subprocess.DEVNULL)
        time.sleep(long_enough)
        assert second.poll() is None
    assert second.wait() == 0
    assert "example.deck" in Path("base.yaml").read_text()
    assert not list(Path().glob(".base.yaml.*"))


def a_shrunk_deck_is_replayed() -> None:
    report = json.loads(sofa("compare", "example.deck", "--shrink", "--format", "json", status=1))
    assert "decision-overwrite" in paste(report["comparisons"][0]["shrunk"]["replay"], status=1)


def a_report_that_is_open_stays_whole() -> None:
    sofa("solve", "example.deck", "--out", "out")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    with Path("out/report.csv").open():
        error = sofa("solve", "example.deck", "--budget", "60M", "--out", "out", status=2)
    assert "report.csv: cannot replace it" in error, error
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before


if __name__ == "__main__":
    Path("results").mkdir()
    Path("example.deck").write_bytes(sofa("example").encode())
    main_commands()
    a_star_names_every_sheet()
    a_baseline_is_recorded_checked_and_accepted()
    a_second_command_waits_for_the_lock()
    a_shrunk_deck_is_replayed()
    if IS_WINDOWS:  # elsewhere an open file can be replaced
        a_report_that_is_open_stays_whole()
