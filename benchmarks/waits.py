"""What a person waits for, beside another release: python -m benchmarks.waits CHECKOUT

Each time runs from the command to its output, the start of Python included.
"""

import compileall
import json
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

import click
from tabulate import tabulate

from benchmarks.harness import machine
from benchmarks.instances import ROUNDED, instance
from sofa.formats.writing import write_problem

COUNTY_PLANS = 3, 5, 12, 50
PROBLEMS = {
    "ratio.json": (ROUNDED, 12, 6),
    **{f"counties-{plans}.json": ("dollars", 254, plans) for plans in COUNTY_PLANS},
}
CAMPAIGN = "campaign --count 3000 --seed 1 --log {}/log.jsonl --jobs"

Result = Callable[[str, Path], object]  # from the output and the folder: what must not change


def _causes(output: str, folder: Path) -> object:
    return json.loads(output)["comparisons"][0]["established_causes"]


def _log(output: str, folder: Path) -> object:
    return (folder / "log.jsonl").read_bytes()


def _status(output: str, folder: Path) -> object:
    return json.loads(output)["status"]


WAITS: dict[str, tuple[str, Result]] = {
    "solve, rounded ratio 12 x 6": ("solve {}/ratio.json", _status),
    **{
        f"compare, dollars 254 x {plans}": (f"compare {{}}/counties-{plans}.json", _causes)
        for plans in COUNTY_PLANS
    },
    "campaign of 3,000, one job": (f"{CAMPAIGN} 1", _log),
    "campaign of 3,000, two jobs": (f"{CAMPAIGN} 2", _log),
    "hostile campaign, two jobs": (f"{CAMPAIGN} 2 --profile hostile", _log),
}


def _timed(line: str, checkout: Path, folder: Path) -> tuple[float, str]:
    words = [word.format(folder) for word in line.split()]
    started = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "sofa", *words, "--format", "json"],
        cwd=checkout,
        capture_output=True,
        text=True,
    )
    return time.perf_counter() - started, done.stdout


def _two_at_once(folder: Path) -> float:
    """The time of two one-job campaigns side by side, which shows what the second core is worth."""
    folders = [folder / "first", folder / "second"]
    for each in folders:
        each.mkdir(exist_ok=True)
    with ThreadPoolExecutor(2) as threads:
        runs = threads.map(partial(_timed, f"{CAMPAIGN} 1", Path.cwd()), folders)
        return mean(seconds for seconds, _ in runs)


@click.command()
@click.argument("other", type=click.Path(exists=True, path_type=Path))
@click.option("--rounds", default=5, help="Each round runs every command in both checkouts.")
@click.option("--only", default="", help="Only the commands whose label has this in it.")
def main(other: Path, rounds: int, only: str) -> None:
    checkouts = Path.cwd(), other
    for checkout in checkouts:  # as an installed copy is
        for package in ("sofa", "emulator"):
            compileall.compile_dir(checkout / package, quiet=1)
    waits = {label: wait for label, wait in WAITS.items() if only in label}
    times: dict[tuple[str, Path], list[float]] = {}
    results, side_by_side = {}, []
    with TemporaryDirectory() as name:
        folder = Path(name)
        for file, shape in PROBLEMS.items():
            (folder / file).write_bytes(write_problem(instance(*shape, seed=1), "json", []))
        for _ in range(rounds):
            for label, (line, result_of) in waits.items():
                for checkout in checkouts:
                    seconds, output = _timed(line, checkout, folder)
                    times.setdefault((label, checkout), []).append(seconds)
                    results[label, checkout] = result_of(output, folder)
            if any(line.startswith(CAMPAIGN) for line, _ in waits.values()):
                side_by_side.append(_two_at_once(folder))
    rows = []
    for label in waits:
        ours, theirs = (times[label, checkout] for checkout in checkouts)
        ratios = [then / now for now, then in zip(ours, theirs, strict=True)]
        is_same = results[label, checkouts[0]] == results[label, other]
        rows.append(
            [
                label,
                f"{median(ours):.2f} s",
                f"{median(theirs):.2f} s",
                f"{median(theirs) / median(ours):.2f}x ({min(ratios):.1f}-{max(ratios):.1f})",
                "yes" if is_same else "no",
            ]
        )
    headers = ["Command", "This release", "The other", "Speed-up", "Same result"]
    click.echo(tabulate(rows, headers, "pipe", disable_numparse=True))
    if side_by_side:
        click.echo(f"\nTwo one-job campaigns side by side: {median(side_by_side):.2f} s")
    click.echo(f"\n{machine('numpy')}")


if __name__ == "__main__":
    main()
