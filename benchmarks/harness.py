"""Timing one job in a process of its own, which gives it a clean peak of memory and a deadline.

It also keeps OR-Tools and highspy apart: each brings its own copy of the HiGHS library.
"""

import multiprocessing
import os
import platform
import resource
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

Prepare = Callable[..., Callable[[], Any]]

GRACE_SECONDS = 5


class Timing(NamedTuple):
    seconds: float
    answer: Any  # None if it did not finish in time
    peak_mb: float | None  # of the whole process


def _work(pipe: Connection, prepare: Prepare, arguments: tuple[Any, ...], repeats: int) -> None:
    job = prepare(*arguments)
    pipe.send("ready")
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - started)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    pipe.send(Timing(sorted(times)[len(times) // 2], answer, megabytes))


def measure(prepare: Prepare, *arguments: Any, limit: float, repeats: int = 1) -> Timing:
    """The median time of the job that `prepare` returns. Preparing it is not timed."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(sender, prepare, arguments, repeats))
    process.start()
    sender.close()
    try:
        receiver.recv()
        if receiver.poll(limit * repeats + GRACE_SECONDS):
            timing: Timing = receiver.recv()
            return timing
        return Timing(limit, None, None)
    finally:
        process.kill()
        process.join()


def machine(*packages: str) -> str:
    processor, info = platform.processor(), Path("/proc/cpuinfo")
    if info.exists():
        names = (line for line in info.read_text().splitlines() if line.startswith("model name"))
        processor = next(names, processor).split(": ")[-1]
    versions = ", ".join(f"{name} {version(name)}" for name in packages)
    return f"{processor}, {os.cpu_count()} cores; Python {platform.python_version()}, {versions}"
