"""Carrying a user's comments over from an entry of a baseline to the one that replaces it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any, NamedTuple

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
        if not code:
            return self.comment.strip()
        return code if code.startswith("-") else code.partition(":")[0]

    @property
    def has_room_for_a_comment(self) -> bool:
        return not (self.comment or self.is_in_scalar)

    @property
    def comment_alone(self) -> str:
        """The comment as a line of its own, with the margin that this line has."""
        if not self.code:
            return self.comment
        return self.code[: len(self.code) - len(self.code.lstrip())] + self.comment.lstrip()


def with_comments_of(old: str, new: str, line_end: str) -> str:
    """The new text, with each comment of the old one that it lacks.

    A comment stays at the end of its line. If that line has a comment already, it goes above the
    line. If the line is gone, it goes above the next one.
    """
    if "#" not in old:
        return new
    before, after, lines = _lines(old), _lines(new), LINE.findall(new)
    keys = [line.key for line in before], [line.key for line in after]
    blocks = SequenceMatcher(None, *keys, autojunk=False).get_matching_blocks()
    successors = {start + n: to + n for start, to, size in blocks for n in range(size)}
    waiting = ""
    for number, line in enumerate(before):
        at = successors.get(number)
        there = "" if at is None else after[at].comment
        is_missing = line.comment and line.comment.strip() != there.strip()
        if is_missing and at is not None and after[at].has_room_for_a_comment:
            lines[at] = after[at].code + line.comment + line_end
        elif is_missing:
            waiting += line.comment_alone + line_end
        if at is not None and not (at and after[at - 1].is_in_scalar):
            lines[at], waiting = waiting + lines[at], ""
    return "".join(lines) + waiting


def comments_alone(entry: str, margin: str, line_end: str) -> str:
    """What is left of an entry that is dropped."""
    comments = [line.comment.lstrip() for line in _lines(entry) if line.comment]
    return "".join(margin + comment + line_end for comment in comments)


def _lines(text: str) -> list[_Line]:
    """Each line, with its comment. That starts after the last value, since a value may hold a #."""
    lines = [line.rstrip(_BREAKS) for line in LINE.findall(text)]
    values_end, in_scalar = [0] * (len(lines) + 1), set[int]()
    for token in _scalars(text):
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


def _scalars(text: str) -> Iterator[Any]:
    with suppress(yaml.YAMLError):  # an entry that a merge has garbled is read as far as it goes
        for token in yaml.scan(text, Loader=YAML_LOADER):
            if isinstance(token, yaml.ScalarToken):
                yield token
