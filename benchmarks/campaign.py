"""A campaign beside HiGHS merely solving the same problems: python -m benchmarks.campaign"""

import time
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

import click
from tabulate import tabulate

from benchmarks import rivals
from benchmarks.harness import machine, measure
from benchmarks.instances import instance
from sofa.comparison import compare
from sofa.harness.campaign import Settings, run_campaign
from sofa.harness.sweep import sweep
from sofa.solvers import solve

# Enough problems that starting workers and shrinking the examples do not dominate.
CASES = {
    "5 x 14": Settings(10_000, 1, ("realistic",), plans=14),
    "25 x 25": Settings(2000, 1, ("statewide",)),
}
HIGHS_SHARE = 10  # HiGHS is timed on one problem in this many
PATIENCE = 1800.0


def whole_campaign(settings: Settings, jobs: int) -> Callable[[], int]:
    return lambda: run_campaign(settings, jobs=jobs).unexplained


def highs_alone(settings: Settings) -> Callable[[], float]:
    def job() -> float:
        seconds, indices = 0.0, range(0, settings.count, HIGHS_SHARE)
        for problem in map(settings.problem, indices):
            solve_it = rivals.highs(problem, PATIENCE)
            started = time.perf_counter()
            optimum = solve_it()
            seconds += time.perf_counter() - started
            if optimum != solve(problem).total_benefit:
                raise ArithmeticError("HiGHS and dp differ")
        return seconds / len(indices)

    return job


def one_comparison(family: str, seed: int) -> Callable[[], str]:
    statewide = Settings(1, seed, ("statewide",))
    problem = instance(family, 25, 25, seed) if family == "dollars" else statewide.problem(0)
    return lambda: compare(problem).verdict


def county_sweep() -> Callable[[], int]:
    problem = instance("dollars", 254, 50, seed=1)
    ends = Decimal(4 * 10**9), Decimal(8 * 10**9)
    return lambda: len(sweep(problem, *ends, step=Decimal(10**7)).points)


@click.command()
@click.option("--scale", default=1.0, help="Multiplies the number of problems.")
def main(scale: float) -> None:
    rows = []
    for label, full_size in CASES.items():
        settings = replace(full_size, count=max(1, int(full_size.count * scale)))
        highs = measure(highs_alone, settings, limit=PATIENCE).answer
        runs = [measure(whole_campaign, settings, jobs, limit=PATIENCE) for jobs in (1, 2)]
        each = [run.seconds / settings.count for run in runs]
        rows.append(
            [label, f"{settings.count:,}", f"{highs * 1000:.1f} ms"]
            + [f"{seconds * 1000:.2f} ms ({highs / seconds:.1f}x)" for seconds in each]
            + [f"{runs[0].peak_mb:.0f}"]
        )
    headers = ["Size", "Problems", "HiGHS solve", "Campaign, 1 core", "2 cores", "Peak MB"]
    click.echo(tabulate(rows, headers, "pipe", disable_numparse=True))
    for family in ("statewide", "dollars"):
        times = [
            measure(one_comparison, family, seed, limit=PATIENCE).seconds for seed in range(10)
        ]
        click.echo(f"\nOne 25 x 25 {family} comparison: {min(times):.2f}-{max(times):.2f} s")
    swept = measure(county_sweep, limit=PATIENCE)
    click.echo(f"\nA sweep of 254 x 50 dollars at {swept.answer} budgets: {swept.seconds:.1f} s")
    click.echo(f"\n{machine('numpy', 'highspy')}")


if __name__ == "__main__":
    main()
