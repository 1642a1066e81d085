"""Rounded ratios at every kind of budget: python -m benchmarks.ratios [--each N]

Benefit is a ratio of the cost, rounded to the cent. How hard that is depends on luck, and on the
budget: few allocations cost about as much as a tight or a generous one.
"""

import random
import time
from decimal import ROUND_HALF_UP, Decimal
from statistics import median

import click
from tabulate import tabulate

from benchmarks.harness import machine
from sofa import District, Plan, Problem, TooLargeError, solve

SIZES = (12, 6), (25, 8), (25, 25), (254, 8)
RATIOS = "1.37", "0.83", "1.5", "0.0437", "12.345"
PERCENTS = (
    5,
    10,
    20,
    35,
    50,
    65,
    80,
    90,
    95,
)  # of the way from the cheapest allocation to the dearest
CENT = Decimal("0.01")


def problem_of(districts: int, plans: int, ratio: Decimal, percent: int, seed: int) -> Problem:
    """Costs run from $1 million to $50 million, in cents."""
    draw = random.Random(f"{ratio}/{percent}/{seed}")
    rows = [
        sorted(draw.randrange(10**8, 5 * 10**9) * CENT for _ in range(plans))
        for _ in range(districts)
    ]
    least, most = sum(row[0] for row in rows), sum(row[-1] for row in rows)
    built = (
        District(str(n), tuple(Plan(c, (c * ratio).quantize(CENT, ROUND_HALF_UP)) for c in row))
        for n, row in enumerate(rows, start=1)
    )
    return Problem(least + (most - least) * percent // 100, tuple(built))


def _timed(problem: Problem) -> tuple[float, bool]:
    """The seconds, and whether the optimum was proved."""
    started, is_solved = time.perf_counter(), True
    try:
        solve(problem)
    except TooLargeError:
        is_solved = False
    return time.perf_counter() - started, is_solved


def _row(size: tuple[int, int], each: int) -> list[str]:
    results = [
        _timed(problem_of(*size, Decimal(ratio), percent, seed))
        for ratio in RATIOS
        for percent in PERCENTS
        for seed in range(each)
    ]
    solved = [seconds for seconds, is_solved in results if is_solved]
    return [
        "{:,} x {}".format(*size),
        f"{len(solved)} of {len(results)}",
        str(sum(seconds < 2 for seconds in solved)),
        f"{median(seconds for seconds, _ in results):.2f} s",
        f"{max(seconds for seconds, _ in results):.1f} s",
    ]


@click.command()
@click.option("--each", default=1, help="Problems for each ratio and budget.")
@click.option("--only", default="", help="Only this size, such as 25x8.")
def main(each: int, only: str) -> None:
    rows = []
    for size in SIZES:
        if only in ("", "{}x{}".format(*size)):
            rows.append(_row(size, each))
            click.echo("  ".join(rows[-1]), err=True)
    headers = ["Size", "Solved", "Within 2 s", "Median", "Longest"]
    click.echo(tabulate(rows, headers, "pipe", disable_numparse=True))
    click.echo(f"\n{machine('numpy')}")


if __name__ == "__main__":
    main()
