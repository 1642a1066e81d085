"""Which statement of the program is running.

The label is read from the comment on the running line. That keeps bookkeeping out of the
transcription, and an event cannot name a label other than the one an auditor sees there.
"""

import inspect
import re
from functools import lru_cache
from types import ModuleType

from emulator import program
from emulator.events import Site

LABEL = re.compile(r"# (\d{4}(?:[+-]\d+)?)(?:, [\d+-]+)?$")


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
        if frame.f_globals is vars(module) and frame.f_code.co_name.isupper():
            return Site(frame.f_code.co_name, labels_by_line(module)[frame.f_lineno])
        frame = frame.f_back
    raise RuntimeError("the 1981 program is not running")
