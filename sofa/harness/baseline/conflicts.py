"""A baseline that a git merge has left with conflict markers in it.

Keeping both halves of each conflict does not give a sound baseline, since git cuts across entries.
Keeping one half does, but loses the files that only the other side has. So `accept` makes a whole
baseline of each side, and copies the entries that ours lacks from theirs.
"""

import re
import shlex
from pathlib import Path

from sofa.errors import InputError

_START = re.compile(r"(?m)^<{7}(?: |\r?$)")
# Ours, what both started from (which git shows only if asked to), and theirs.
_CONFLICT = re.compile(r"(?ms)^<{7}[^\n]*\n(.*?)(?:^\|{7}.*?)?^={7}\r?\n(.*?)^>{7}[^\n]*\n?")


def check_has_no_conflict(path: Path, text: str) -> None:
    if marker := _START.search(text):
        line = text.count("\n", 0, marker.start()) + 1
        command = shlex.join(["sofa", "baseline", "accept", str(path)])
        raise InputError(
            f"line {line}: found the markers of a git merge conflict. Run `{command}`, which keeps "
            "the files of both sides, and shows any result that it changes"
        )


def sides_of(text: str) -> tuple[str, str] | None:
    """Our baseline and theirs, or None if there is no conflict."""
    if not _START.search(text):
        return None
    ours, theirs = _CONFLICT.sub(r"\1", text), _CONFLICT.sub(r"\2", text)
    if _START.search(ours) or _START.search(theirs):
        raise InputError(
            "found a git merge conflict that lacks one of its markers; "
            "`git checkout --merge` on this file brings them back"
        )
    return ours, theirs
