"""Edits to the transcription, keyed by label so that any of them can be made together."""

import difflib
import inspect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import Literal

from emulator import program
from emulator.sites import Statement, depth_of, statements_in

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
def _transcription() -> tuple[list[str], list[Statement]]:
    lines = inspect.getsource(program).splitlines()
    return lines, list(statements_in(lines))


def patched_source(edits: Iterable[Edit]) -> str:
    original, statements = _transcription()
    by_site: dict[tuple[str, str], list[Edit]] = {}
    for edit in edits:
        for label in edit.labels:
            by_site.setdefault((edit.routine, label), []).append(edit)
    if unknown := by_site.keys() - {statement.site for statement in statements}:
        raise ValueError(f"the transcription has no statement {unknown.pop()}")
    lines = list(original)
    for site, start, end in reversed(statements):  # so that the earlier ones keep their places
        lines[start:end] = _edited(original[start:end], by_site.get(site, ()))
    return "".join(f"{line}\n" for line in lines)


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
