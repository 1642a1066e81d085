"""A baseline that a git merge has left with conflict markers in it.

Keeping both halves of each conflict does not give a sound baseline, since git cuts across entries.
Keeping one half does, but loses what only the other side has. So the text is split into two whole
baselines, ours and theirs, and `merging.py` joins those.
"""

import re

from sofa.errors import InputError
from sofa.harness.baseline.names import not_an_option
from sofa.shell import command_line

# A marker has 7 signs unless `conflict-marker-size` says otherwise. No line of YAML starts so.
_START = re.compile(r"(?m)^(<+)(?: |\r?$)")
_MARKER = re.compile(r"(<+|\|+|=+|>+)(?: |\r?$)")


def check_has_no_conflict(baseline: str, text: str) -> None:
    if marker := _START.search(text):
        line = text.count("\n", 0, marker.start()) + 1
        command = command_line(["sofa", "baseline", "accept", not_an_option(baseline)])
        raise InputError(
            f"line {line}: found the markers of a git merge conflict. Run `{command}`, which keeps "
            "the files of both sides, and shows any result that it changes"
        )


def sides_of(text: str) -> tuple[str, str] | None:
    """Our baseline and theirs, or None if there is no conflict."""
    if not (start := _START.search(text)):
        return None
    # After < come our lines, after | those that both started from, and after = theirs.
    may_follow = {">": "<", "<": "|=", "|": "=", "=": ">"}
    ours, theirs, last = [], [], ">"
    for number, line in enumerate(re.findall(r".*\n|.+", text), start=1):
        marker = _MARKER.match(line)
        # The lines that both started from may hold a conflict of their own, with longer markers.
        if marker and len(marker[1]) == len(start[1]):
            if line[0] not in may_follow[last]:
                raise _lacks_a_marker(f"line {number}")
            last = line[0]
            continue
        if last in "><":
            ours.append(line)
        if last in ">=":
            theirs.append(line)
    if last != ">":
        raise _lacks_a_marker("at its end")
    return "".join(ours), "".join(theirs)


def _lacks_a_marker(place: str) -> InputError:
    return InputError(
        f"{place}: found a git merge conflict that lacks one of its markers; "
        "`git checkout --merge` on this file brings them back"
    )
