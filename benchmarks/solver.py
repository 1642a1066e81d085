"""dp beside HiGHS and CP-SAT: python -m benchmarks.solver [--limit SECONDS] [--seeds N]"""

from statistics import median

import click
from tabulate import tabulate

from benchmarks import rivals
from benchmarks.harness import Timing, machine, measure
from benchmarks.instances import FAMILIES, PROPORTIONAL, ROUNDED, instance
from sofa.solvers import solve

CASES = [
    *(("dollars", *size) for size in ((25, 25), (254, 50), (1000, 100))),
    *((family, 100, 100) for family in FAMILIES if family != "dollars"),
    *((family, districts, 8) for family in PROPORTIONAL for districts in (25, 254)),
    *((ROUNDED, *size) for size in ((12, 6), (25, 8), (25, 25))),
]
LARGEST = ("dollars", 10_000, 100)  # for dp alone
DP_REPEATS = 7


def prepare(solver: str, case: tuple[str, int, int], seed: int, limit: float) -> rivals.Job:
    problem = instance(*case, seed)
    if solver == "dp":
        return lambda: solve(problem).total_benefit
    return (rivals.highs if solver == "HiGHS" else rivals.cp_sat)(problem, limit)


def _time(timings: list[Timing]) -> str:
    middle = sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]
    text = f"{middle.seconds * 1000:.1f} ms" if middle.seconds < 0.1 else f"{middle.seconds:.2f} s"
    return text if middle.answer is not None else f"> {middle.seconds:.0f} s"


def _memory(timings: list[Timing]) -> str:
    peaks = [timing.peak_mb for timing in timings if timing.peak_mb]
    return f"{max(peaks):.0f}" if peaks else "-"


def _row(case: tuple[str, int, int], seeds: range, limit: float) -> list[str]:
    solvers = ("dp",) if case == LARGEST else ("dp", "HiGHS", "CP-SAT")
    timings = {
        solver: [
            measure(
                prepare,
                solver,
                case,
                seed,
                limit,
                limit=limit,
                repeats=DP_REPEATS if solver == "dp" else 1,
            )
            for seed in seeds
        ]
        for solver in solvers
    }
    label = f"{case[0]} {case[1]:,} x {case[2]}"
    memory = " / ".join(map(_memory, timings.values()))
    if case == LARGEST:
        return [label, _time(timings["dp"]), "", "", "", "", "", memory]
    ratios, confirmed = [], 0
    for ours, *theirs in zip(*timings.values(), strict=True):
        proven = {timing.answer for timing in theirs} - {None}
        if proven - {ours.answer}:
            raise click.ClickException(f"{label}: dp gives {ours.answer}, the others {proven}")
        confirmed += bool(proven)
        ratios.append(min(timing.seconds for timing in theirs) / ours.seconds)
    at_least = "" if confirmed == len(seeds) else "> "
    speed_ups = [f"{at_least}{pick(ratios):,.0f}x" for pick in (median, min)]
    return [
        label,
        *map(_time, timings.values()),
        *speed_ups,
        f"{confirmed} of {len(seeds)}",
        memory,
    ]


@click.command()
@click.option("--limit", default=30.0, help="Seconds allowed for each solve.")
@click.option("--seeds", default=3, help="Instances of each kind.")
@click.option("--only", default="", help="Only the cases whose label has this in it.")
def main(limit: float, seeds: int, only: str) -> None:
    rows = []
    for case in (*CASES, LARGEST):
        if only in "{} {}x{}".format(*case):
            rows.append(_row(case, range(1, seeds + 1), limit))
            click.echo("  ".join(rows[-1]), err=True)
    headers = ["Instances", "dp", "HiGHS", "CP-SAT", "Speed-up", "Least", "Optima agree", "Peak MB"]
    click.echo(tabulate(rows, headers, "pipe", disable_numparse=True))
    click.echo(f"\n{machine('numpy', 'highspy', 'ortools')}")


if __name__ == "__main__":
    main()
