"""Reading a tenth of a million plans, and a million: python -m benchmarks.reading"""

import tempfile
from collections.abc import Callable
from pathlib import Path

import click
from tabulate import tabulate

from benchmarks.harness import machine, measure
from benchmarks.instances import instance
from sofa import read_problem
from sofa.formats.writing import write_problem

KINDS = ("deck", "csv", "json", "yaml", "xlsx")
PATIENCE = 900.0


def write(path: Path, districts: int) -> Callable[[], int]:
    problem = instance("dollars", districts, 100, seed=1).with_budget(9_999_999_999)
    return lambda: path.write_bytes(write_problem(problem, path.suffix[1:], []))


def read(path: Path) -> Callable[[], int]:
    return lambda: read_problem(path).plan_count


@click.command()
def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as directory:
        for kind in KINDS:
            path, timings = Path(directory, f"plans.{kind}"), []
            for districts in (1000, 10_000):
                measure(write, path, districts, limit=PATIENCE)
                timings.append(measure(read, path, limit=PATIENCE))
            small, large = timings
            seconds = (f"{timing.seconds:.1f} s" for timing in timings)
            ratio = f"{large.seconds / small.seconds:.1f}x"
            rows.append([kind, *seconds, ratio, f"{large.peak_mb:.0f}"])
    headers = ["Format", "100,000 plans", "1,000,000 plans", "Ratio", "Peak MB"]
    click.echo(tabulate(rows, headers, "pipe", disable_numparse=True))
    click.echo(f"\n{machine('openpyxl', 'pyyaml')}")


if __name__ == "__main__":
    main()
