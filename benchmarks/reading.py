"""From a file to the answer, beside the format's bare parser: python -m benchmarks.reading"""

import csv
import json
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
import xlrd
import yaml
from python_calamine import CalamineWorkbook
from tabulate import tabulate

from benchmarks.harness import machine, measure
from benchmarks.instances import instance
from sofa import read_problem, solve
from sofa.formats.writing import write_problem

PATIENCE = 900.0
REPEATS = 3


def _sheet(path: Path) -> Any:
    return CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()


BARE: dict[str, Callable[[Path], Any]] = {
    "deck": lambda path: [(c[5:10], c[10:20], c[20:]) for c in path.read_text().splitlines()],
    "csv": lambda path: list(csv.reader(path.read_text().splitlines())),
    "json": lambda path: json.loads(path.read_text()),
    "yaml": lambda path: yaml.load(path.read_text(), yaml.CBaseLoader),
    "xlsx": _sheet,
    "ods": _sheet,
    "xls": xlrd.open_workbook,
}
BY_LIBREOFFICE = {"ods": 1000, "xls": 650}  # districts; an xls sheet holds 65,536 rows


def write(path: Path, districts: int) -> Callable[[], object]:
    kind, problem = path.suffix[1:], instance("dollars", districts, 100, seed=1)
    if kind == "deck":
        problem = problem.with_budget(9_999_999_999)
    if kind not in BY_LIBREOFFICE:
        return lambda: path.write_bytes(write_problem(problem, kind, []))
    path.with_suffix(".xlsx").write_bytes(write_problem(problem, "xlsx", []))
    command = ["soffice", "--headless", "--convert-to", kind, path.with_suffix(".xlsx").name]
    return lambda: subprocess.check_output(command, cwd=path.parent, stderr=subprocess.STDOUT)


def answer(path: Path) -> Callable[[], str]:
    return lambda: solve(read_problem(path)).status


def parse(path: Path) -> Callable[[], bool]:
    return lambda: bool(BARE[path.suffix[1:]](path))


def _row(path: Path, million: bool) -> list[str]:
    kind = path.suffix[1:]
    districts = BY_LIBREOFFICE.get(kind, 1000)
    measure(write, path, districts, limit=PATIENCE)
    ours, bare = (measure(job, path, limit=PATIENCE, repeats=REPEATS) for job in (answer, parse))
    row = [
        kind,
        f"{100 * districts:,}",
        f"{ours.seconds:.2f} s",
        f"{ours.seconds / bare.seconds:.1f}x",
        f"{ours.peak_mb:.0f}",
        "",
    ]
    if million and kind not in BY_LIBREOFFICE:
        measure(write, path, 10_000, limit=PATIENCE)
        large = measure(answer, path, limit=PATIENCE)
        row[-1] = f"{large.seconds / ours.seconds:.1f}x, {large.peak_mb:.0f} MB"
    return row


@click.command()
@click.option("--million/--no-million", default=True, help="Also read a million plans.")
def main(million: bool) -> None:
    kinds = [kind for kind in BARE if kind not in BY_LIBREOFFICE or shutil.which("soffice")]
    with tempfile.TemporaryDirectory() as directory:
        rows = [_row(Path(directory, f"plans.{kind}"), million) for kind in kinds]
    headers = ["Format", "Plans", "Time", "Over the bare parser", "Peak MB"]
    click.echo(tabulate(rows, [*headers, "A million plans"], "pipe", disable_numparse=True))
    click.echo(f"\n{machine('python-calamine', 'xlrd', 'pyyaml')}")


if __name__ == "__main__":
    main()
