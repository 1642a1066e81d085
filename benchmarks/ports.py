"""A default `sofa verify` on one core, beside its port's own time: python -m benchmarks.ports

The port is a shell script that looks up pages recorded beforehand, so that it takes about as long
as a small compiled program.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import click
from tabulate import tabulate

import sofa
from benchmarks.harness import machine
from sofa.formats.draft import ReadOptions
from sofa.formats.reading import parse_source
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import repairs_named

LOOK_UP = 'set -- $(cksum); exec cat "$0/$1"'


def emulating(*repairs: str, short_by: int = 0) -> Callable[[str], str]:
    def port(deck: str) -> str:
        problem = parse_source(deck.encode(), "-", ReadOptions()).problem
        problem = problem.with_budget(problem.budget - short_by)
        return Model(Deck.of(problem)).run(repairs_named(repairs)).page

    return port


PORTS = [
    emulating(),
    emulating("decision-overwrite", "last-stage-reset"),
    emulating("all"),
    emulating(short_by=1),
]


def _row(port: Callable[[str], str], directory: str) -> list[str]:
    command, decks = ["sh", "-c", LOOK_UP, directory], []

    def recording(deck: str) -> str:
        decks.append(deck.encode())
        name = subprocess.check_output("cksum", input=decks[-1]).split()[0].decode()
        Path(directory, name).write_text(page := port(deck))
        return page

    verdict = sofa.verify(recording).verdict
    started = time.perf_counter()
    for deck in decks:
        subprocess.check_output(command, input=deck)
    alone, started = time.perf_counter() - started, time.perf_counter()
    line = [sys.executable, "-m", "sofa", "verify", "--format", "json", "--", *command]
    report = subprocess.run(line, capture_output=True, text=True, check=False).stdout
    whole = time.perf_counter() - started
    if f'"verdict": "{verdict}"' not in report:
        raise click.ClickException(f"the recorded {verdict} port got another verdict")
    each = f"{1000 * alone / len(decks):.1f} ms"
    return [verdict, str(len(decks)), each, f"{whole:.1f} s", f"{whole / alone:.1f}x"]


@click.command()
def main() -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as directory:
        rows = [_row(port, directory) for port in PORTS]
    headers = ["Verdict", "Runs", "Port, a run", "Whole command", "Over the port alone"]
    click.echo(tabulate(rows, headers, "pipe", disable_numparse=True))
    click.echo(f"\n{machine('numpy')}")


if __name__ == "__main__":
    main()
