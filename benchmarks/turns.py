"""A campaign on one core, beside another release: python -m benchmarks.turns CHECKOUT

On a shared machine the speed can change between one command and the next. Here the two commands
take short turns, so that both meet the same speeds, and their processor times are compared.
"""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.harness import machine

TURNS = 0.1, 0.15  # seconds, for this release and the other, so that they end at about one time


def _by_turns(processes: list[subprocess.Popen[bytes]]) -> list[float]:
    """Each one's processor time."""
    seconds: dict[int, float] = {}
    for process in processes:
        process.send_signal(signal.SIGSTOP)
    while len(seconds) < len(processes):
        for process, turn in zip(processes, TURNS, strict=True):
            if process.pid in seconds:
                continue
            os.kill(process.pid, signal.SIGCONT)
            time.sleep(turn)
            has_ended, _, usage = os.wait4(process.pid, os.WNOHANG)
            if has_ended:
                seconds[process.pid] = usage.ru_utime + usage.ru_stime
            else:
                os.kill(process.pid, signal.SIGSTOP)
    return [seconds[process.pid] for process in processes]


@click.command()
@click.argument("other", type=click.Path(exists=True, path_type=Path))
@click.option("--rounds", default=3)
def main(other: Path, rounds: int) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    command = [sys.executable, "-m", "sofa", "campaign", "--count", "3000", "--seed", "1", "--log"]
    with TemporaryDirectory() as folder:
        logs = Path(folder, "ours.jsonl"), Path(folder, "theirs.jsonl")
        for _ in range(rounds):
            processes = [
                subprocess.Popen([*command, log], cwd=checkout, stdout=subprocess.DEVNULL)
                for log, checkout in zip(logs, (Path.cwd(), other), strict=True)
            ]
            ours, theirs = _by_turns(processes)
            same = "the same" if logs[0].read_bytes() == logs[1].read_bytes() else "a different"
            click.echo(f"{ours:.2f} s against {theirs:.2f} s: {theirs / ours:.2f}x, {same} log")
    click.echo(f"\n{machine('numpy')}")


if __name__ == "__main__":
    main()
