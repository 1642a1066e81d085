"""Checking that a YAML or JSON tree has the expected shape, and saying where it does not."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import TypeVar

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.documents.trees import Tree, TreePath, line_of

T = TypeVar("T")

_NULLS = (None, "", "~", "null", "Null", "NULL")


class Misshapen(Exception):
    def __init__(self, path: TreePath, message: str) -> None:
        super().__init__(message)
        self.path = path


@contextmanager
def placed_in(text: str) -> Iterator[None]:
    try:
        yield
    except Misshapen as error:
        keys = [f"item {key + 1}" if isinstance(key, int) else key[:40] for key in error.path]
        trail = f" ({' > '.join(keys)})" if keys else ""
        raise InputError(f"line {line_of(text, error.path)}{trail}: {error}") from None


def _described(node: Tree) -> str:
    if isinstance(node, dict | list):
        return ("a mapping" if isinstance(node, dict) else "a list") if node else "it empty"
    return "nothing" if node in (None, "") else shown(node)


def mapping(
    node: Tree, path: TreePath, required: tuple[str, ...], optional: tuple[str, ...] = ()
) -> dict[str, Tree]:
    if type(node) is not dict:
        raise Misshapen(path, f"found {_described(node)}, expected {' and '.join(required)}")
    for key in node:
        if key not in required and key not in optional:
            close = get_close_matches(key.lower()[:40], required + optional, n=1)
            expected = repr(close[0]) if close else f"one of {', '.join(required + optional)}"
            raise Misshapen((*path, key), f"found the key {shown(key)}, expected {expected}")
    for key in required:
        if key not in node:
            raise Misshapen(path, f"found no {key!r}, expected one")
    return node


def sequence(node: Tree, path: TreePath) -> list[Tree]:
    if type(node) is not list or not node:
        raise Misshapen(path, f"found {_described(node)}, expected a list of one or more")
    return node


def scalar(node: dict[str, Tree], path: TreePath, key: str, convert: Callable[[str], T]) -> T:
    try:
        if type(node[key]) is not str:
            raise InputError(f"found {_described(node[key])}, expected a number or a name")
        return convert(node[key])
    except InputError as error:
        raise Misshapen((*path, key), str(error)) from None


def optional(
    node: dict[str, Tree], path: TreePath, key: str, convert: Callable[[str], T]
) -> T | None:
    return None if node.get(key) in _NULLS else scalar(node, path, key, convert)


def check_version(node: Tree, newest: int) -> None:
    """Before anything else, so that a newer file is not blamed for its new keys."""
    version = node.get("schema_version", "1") if type(node) is dict else "1"
    written = re.fullmatch(r"([0-9]{1,9})(\.0*)?", version) if isinstance(version, str) else None
    number = int(written[1]) if written else 0
    if not 1 <= number <= newest:
        remedy = "; upgrade rams-sofa" if number else ""
        raise Misshapen(
            ("schema_version",),
            f"found {_described(version)}, expected a version from 1 to {newest}{remedy}",
        )
