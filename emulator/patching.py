"""Edits to the transcription, keyed by label so that any of them can be made together."""

import difflib
import inspect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import Literal

from emulator import program
from emulator.sites import LABEL

PATH = "emulator/program.py"
LABEL_COLUMN = 68


@dataclass(frozen=True)
class Edit:
    """`code` is indented to stand level with the statement. A removal outranks a replacement."""

    action: Literal["before", "after", "replace", "remove"]
    routine: str
    labels: tuple[str, ...]
    code: str = ""


@cache
def _pieces() -> list[tuple[tuple[str, str] | None, list[str]]]:
    """The source cut into statements, by routine and label, and the other lines between them."""
    pieces: list[tuple[tuple[str, str] | None, list[str]]] = []
    routine = ""
    for line in inspect.getsource(program).splitlines():
        if line.startswith("def "):
            routine = line[4:].partition("(")[0]
        if match := LABEL.search(line):
            pieces.append(((routine, match[1]), [line]))
        elif pieces and pieces[-1][0] and _continues(pieces[-1][1][-1], line):
            pieces[-1][1].append(line)
        else:
            pieces.append((None, [line]))
    return pieces


def _continues(statement: str, line: str) -> bool:
    """The second line of a logical IF."""
    return depth_of(line) > depth_of(statement) and not line.lstrip().startswith("#")


def depth_of(line: str) -> int:
    return len(line) - len(line.lstrip())


def patched_source(edits: Iterable[Edit]) -> str:
    by_site: dict[tuple[str, str] | None, list[Edit]] = {}
    for edit in edits:
        for label in edit.labels:
            by_site.setdefault((edit.routine, label), []).append(edit)
    if unknown := by_site.keys() - {site for site, _ in _pieces()}:
        raise ValueError(f"the transcription has no statement {unknown.pop()}")
    edited = (_edited(lines, by_site.get(site, ())) for site, lines in _pieces())
    return "".join(f"{line}\n" for lines in edited for line in lines)


def _edited(statement: list[str], edits: Sequence[Edit]) -> list[str]:
    def code(action: str) -> list[str]:
        lines = (line for e in edits if e.action == action for line in e.code.splitlines())
        return [" " * depth_of(statement[0]) + line for line in lines]

    actions, kept = [edit.action for edit in edits], statement
    if actions.count("replace") > 1:
        raise ValueError(f"two edits replace {statement[0].strip()}")
    if "remove" in actions:
        kept = []
    elif "replace" in actions:
        first, *rest = code("replace")
        kept = [f"{first:{LABEL_COLUMN - 2}}  #{statement[0].rpartition('#')[2]}", *rest]
    return [*code("before"), *kept, *code("after")]


def as_diff(edits: Iterable[Edit]) -> str:
    """A unified diff that `patch -p1` takes. Each hunk names its routine."""
    original = inspect.getsource(program).splitlines(keepends=True)
    changed = patched_source(edits).splitlines(keepends=True)

    def lines() -> Iterator[str]:
        for line in difflib.unified_diff(original, changed, f"a/{PATH}", f"b/{PATH}", n=1):
            if line.startswith("@@"):
                start = int(line.split()[1].partition(",")[0][1:])
                heading = next(text for text in original[start::-1] if text.startswith("def "))
                line = f"{line.rstrip()} {heading[4:].partition('(')[0]}\n"
            yield line

    return "".join(lines())


@cache
def patched_program(edits: tuple[Edit, ...]) -> ModuleType:
    module, source = ModuleType("patched_program"), patched_source(edits)
    vars(module)["SOURCE"] = source
    exec(compile(source, f"<{PATH}, patched>", "exec"), vars(module))
    return module
