"""Carrying a user's comments over from an entry of a baseline to the one that replaces it."""

import re
from difflib import SequenceMatcher
from typing import NamedTuple

import yaml

from sofa.formats.documents.trees import YAML_LOADER

_BREAKS = "\r\n\x85\u2028\u2029"  # all that YAML counts as ending a line
LINE = re.compile(f"[^{_BREAKS}]*(?:\r\n|[{_BREAKS}])")


class _Line(NamedTuple):
    code: str
    comment: str  # with the blanks before it
    is_in_scalar: bool  # a value runs on past its end, so no comment can stand there

    @property
    def key(self) -> str:
        """What the line is known by when its value changes. An item of a list is known whole."""
        code = self.code.strip()
        return code if code.startswith("-") else code.partition(":")[0]


def with_comments_of(old: str, new: str, line_end: str) -> str:
    """Each comment stays with its line. If that line is gone, it goes above the next one."""
    if "#" not in old:
        return new
    before, after, lines = _lines(old), _lines(new), LINE.findall(new)
    keys = [line.key for line in before], [line.key for line in after]
    blocks = SequenceMatcher(None, *keys, autojunk=False).get_matching_blocks()
    successors = {start + n: to + n for start, to, size in blocks for n in range(size)}
    waiting = ""
    for number, line in enumerate(before):
        at = successors.get(number)
        if at is None or after[at].is_in_scalar:
            margin = line.code[: len(line.code) - len(line.code.lstrip())]
            own_line = margin + line.comment.lstrip() if line.code else line.comment
            waiting += own_line + line_end if line.comment else ""
        elif line.comment:
            lines[at] = after[at].code + line.comment + line_end
        if at is not None and not (at and after[at - 1].is_in_scalar):
            lines[at], waiting = waiting + lines[at], ""
    return "".join(lines) + waiting


def comments_alone(entry: str, margin: str, line_end: str) -> str:
    """What is left of an entry that is dropped."""
    comments = [line.comment.lstrip() for line in _lines(entry) if line.comment]
    return "".join(margin + comment + line_end for comment in comments)


def _lines(text: str) -> list[_Line]:
    """A # inside a value starts no comment, so each is looked for after its line's last value."""
    lines = [line.rstrip(_BREAKS) for line in LINE.findall(text)]
    values_end, in_scalar = [0] * (len(lines) + 1), set[int]()
    for token in yaml.scan(text, Loader=YAML_LOADER):
        if isinstance(token, yaml.ScalarToken):
            start, end = token.start_mark, token.end_mark
            in_scalar.update(range(start.line, end.line))
            values_end[end.line] = end.column
            if token.style in ("|", ">"):  # its first line holds no text, and may have a comment
                values_end[start.line] = start.column
                first_whole_line = start.line + 1
            else:
                first_whole_line = start.line
            for number in range(first_whole_line, end.line):
                values_end[number] = len(lines[number])
    found = []
    for number, line in enumerate(lines):
        mark = line.find("#", values_end[number])
        code = line if mark < 0 else line[:mark].rstrip()
        found.append(_Line(code, line[len(code) :], number in in_scalar))
    return found
