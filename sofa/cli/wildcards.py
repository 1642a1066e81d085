"""Expanding `*.deck` and `~` in the arguments, which the shells of Windows leave to the program."""

import glob
import os
import re
from collections.abc import Sequence

from sofa.options import READING_OPTIONS, Takes, flag_for

# The values of these are sheets, headings and districts, and never files.
_TAKE_TEXT = {
    flag_for(name) for name, option in READING_OPTIONS.items() if option.takes is not Takes.NOTHING
}


def expanded(words: Sequence[str]) -> list[str]:
    """The words, with each pattern replaced by the files that it matches, if there are any."""
    result: list[str] = []
    for before, word in zip(["", *words], words, strict=False):
        is_pattern = before not in _TAKE_TEXT and not word.startswith("-")
        if is_pattern and not os.path.lexists(word):  # a file may be called plans[1].csv
            word = os.path.expandvars(os.path.expanduser(word))  # noqa: PTH111 (it may be no path)
            result += _matches(word) or [word]
        else:
            result.append(word)
    return result


def _matches(pattern: str) -> list[str]:
    try:
        return sorted(glob.glob(pattern, recursive=True))  # noqa: PTH207 (it may be absolute)
    except re.error:
        return []
