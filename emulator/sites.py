"""Which statement of the program is running.

The label is read from the comment on the running line. That keeps bookkeeping out of the
transcription, and an event cannot name a label other than the one an auditor sees there.
"""

import inspect
import re
from functools import cache

from emulator import program
from emulator.events import Site

_LABEL = re.compile(r"# (\d{4}(?:[+-]\d+)?)(?:, [\d+-]+)?$")


@cache
def _labels_by_line() -> dict[int, str]:
    labels, label = {}, ""
    for number, line in enumerate(inspect.getsource(program).splitlines(), start=1):
        if match := _LABEL.search(line):
            label = match[1]
        labels[number] = label  # the second line of a logical IF belongs to the first
    return labels


def running_statement() -> Site:
    frame = inspect.currentframe()
    while frame is not None:
        if frame.f_globals is vars(program):
            return Site(frame.f_code.co_name, _labels_by_line()[frame.f_lineno])
        frame = frame.f_back
    raise RuntimeError("the 1981 program is not running")
