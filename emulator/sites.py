"""Which statement of the program is running.

The label is read from the comment on the running line. That keeps bookkeeping out of the
transcription, and an event cannot name a label other than the one an auditor sees there.
"""

import inspect
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from types import ModuleType
from typing import NamedTuple

from emulator import program
from emulator.events import Site
from emulator.interface import ROUTINES

LABEL = re.compile(r"# (\d{4}(?:[+-]\d+)?)(?:, [\d+-]+)?$")


class Statement(NamedTuple):
    site: Site
    start: int  # its first line, from 0
    end: int  # the line after its last


def statements_in(lines: Sequence[str]) -> Iterator[Statement]:
    """Each labelled statement of the transcription, or of a patched copy.

    A logical IF takes in the lines under it. A block that has labels of its own stays apart.
    """
    routine = ""
    for start, line in enumerate(lines):
        if line.startswith("def "):
            routine = line[4:].partition("(")[0]
        if label := LABEL.search(line):
            end = start + 1
            while end < len(lines) and depth_of(lines[end]) > depth_of(line):
                end += 1
            is_block = any(map(LABEL.search, lines[start + 1 : end]))
            yield Statement(Site(routine, label[1]), start, start + 1 if is_block else end)


def depth_of(line: str) -> int:
    return len(line) - len(line.lstrip())


@lru_cache(maxsize=64)
def labels_by_line(module: ModuleType) -> dict[int, str]:
    """A patched program has no file, and carries its own source."""
    labels, label = {}, ""
    source = vars(module).get("SOURCE") or inspect.getsource(module)
    for number, line in enumerate(source.splitlines(), start=1):
        if match := LABEL.search(line):
            label = match[1]
        labels[number] = label  # the second line of a logical IF belongs to the first
    return labels


def running_statement(module: ModuleType = program) -> Site:
    frame = inspect.currentframe()
    while frame is not None:
        name = frame.f_code.co_name
        if name in ROUTINES and frame.f_code is vars(module)[name].__code__:
            return Site(name, labels_by_line(module)[frame.f_lineno])
        frame = frame.f_back
    raise RuntimeError("the 1981 program is not running")


def statement_at(site: Site) -> str:
    """The line of the transcription that bears a label."""
    lines = inspect.getsource(vars(program)[site.routine]).splitlines()
    return next(line for line in lines if (label := LABEL.search(line)) and label[1] == site.label)
