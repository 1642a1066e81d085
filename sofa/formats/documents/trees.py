"""YAML and JSON as lists, dicts and strings.

No scalar is interpreted here, so that NO and 010 stay names and 6.8 never meets a float.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.draft import MAX_NESTING, MAX_VALUES

Tree = Any
TreePath = tuple[str | int, ...]

YAML_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_TOO_DEEP = f"found nesting deeper than the limit of {MAX_NESTING}"
_TOO_MANY = f"found more than the limit of {MAX_VALUES:,} values"


@dataclass
class _Open:
    """A list or mapping that has begun and not yet ended."""

    items: Tree
    anchor: str | None
    values_before: int
    key: str | None = None


def _events(text: str) -> Iterator[Any]:
    try:
        yield from yaml.parse(text, Loader=YAML_LOADER)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        context = f" {error.context}" if error.context else ""
        raise InputError(f"line {line}: not valid YAML: {error.problem}{context}") from None
    except (yaml.YAMLError, UnicodeError) as error:
        line = text.encode(errors="replace").count(b"\n", 0, getattr(error, "position", 0)) + 1
        raise InputError(f"line {line}: found a control character, expected YAML text") from None


def parse_yaml(text: str) -> Tree:
    """Builds the tree straight from the parser's events, so every scalar stays as it was written.

    `stack` has the lists and mappings that are still open, under one that takes the document. Each
    finished node is attached to the top one. `values` counts the nodes so far, and an alias counts
    for all that it repeats, so a small file cannot stand for a huge tree.
    """
    _check_size(text)
    if _fewest_yaml_values(text) > MAX_VALUES:
        raise InputError(_TOO_MANY)
    stack = [_Open([], None, 0)]
    anchors: dict[str, tuple[Tree, int]] = {}
    values = 0
    for event in _events(text):
        what, anchor, before = type(event), getattr(event, "anchor", None), values
        try:
            if what is yaml.ScalarEvent:
                node, values = event.value, values + 1
            elif what in (yaml.MappingStartEvent, yaml.SequenceStartEvent):
                if len(stack) > MAX_NESTING:
                    raise InputError(_TOO_DEEP)
                stack.append(_Open({} if what is yaml.MappingStartEvent else [], anchor, values))
                values += 1
                continue
            elif what in (yaml.MappingEndEvent, yaml.SequenceEndEvent):
                closed = stack.pop()
                node, anchor, before = _merged(closed.items), closed.anchor, closed.values_before
            elif what is yaml.AliasEvent:
                if anchor not in anchors:
                    raise InputError(f"found the alias *{anchor}, expected it to be defined above")
                node, size = anchors[anchor]
                anchor, values = None, values + size
            else:
                continue
            if values > MAX_VALUES:
                raise InputError(f"{_TOO_MANY}, with aliases counted in full")
            if anchor:
                anchors[anchor] = node, values - before
            _attach(stack[-1], node)
            if len(stack) == 1 and len(stack[0].items) > 1 and node != "":
                raise InputError("found a second document, expected one")
        except InputError as error:
            raise InputError(f"line {event.start_mark.line + 1}: {error}") from None
    return stack[0].items[0] if stack[0].items else None


def _attach(parent: _Open, node: Tree) -> None:
    if type(parent.items) is list:
        parent.items.append(node)
    elif parent.key is not None:
        parent.items[parent.key], parent.key = node, None
    elif type(node) is not str:
        raise InputError("found a list or mapping as a key, expected a word")
    elif node in parent.items:
        hint = "; inside { } a number with commas needs quotation marks" if node.isdigit() else ""
        raise InputError(f"found the key {shown(node)} again, expected each key once{hint}")
    else:
        parent.key = node


def _merged(items: Tree) -> Tree:
    if type(items) is not dict or "<<" not in items:
        return items
    sources = items.pop("<<")
    for source in sources if type(sources) is list else [sources]:
        if type(source) is not dict:
            raise InputError("found something other than a mapping after <<")
        items = {**source, **items}
    return items


def parse_json(text: str) -> Tree:
    _check_size(text)

    def mapping(pairs: list[tuple[str, Tree]]) -> Tree:
        items = dict(pairs)
        if len(items) < len(pairs):
            parse_yaml(text)  # JSON is YAML, and that reader can name the line
            raise InputError("found a key twice in one object, expected each key once")
        return items

    try:
        return json.loads(
            text, object_pairs_hook=mapping, parse_float=str, parse_int=str, parse_constant=str
        )
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{where}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None


def _check_size(text: str) -> None:
    """Refuse a huge document before parsing it. Its punctuation roughly counts its values."""
    if max(map(text.count, (",", ":", "[", "{", "- "))) > MAX_VALUES:
        raise InputError(_TOO_MANY)
    if deep := re.search(rf"^[ \t]*(?:[\[{{]\s*){{{MAX_NESTING + 1}}}", text[:10000], re.MULTILINE):
        raise InputError(f"line {text.count(chr(10), 0, deep.end()) + 1}: {_TOO_DEEP}")


def _fewest_yaml_values(text: str) -> int:
    """By counting the signs that bring values. Parsing that many would take half a minute."""
    if len(text) < MAX_VALUES:
        return 0

    def count(sign: str) -> int:  # such a sign must be followed by white space
        return sum(text.count(sign + space) for space in " \t\r\n")

    items, keys = count("-"), max(count(":"), count("?"))
    in_brackets = sum(map(text.count, ",[{")) - text.count("[]") - text.count("{}")
    # Each key brings a value with it. In brackets, a comma or bracket stands for one of the two.
    return 1 + items + keys + max(keys, in_brackets)


def line_of(text: str, path: TreePath) -> int:
    """Where a value stands. Worked out only for an error, so that reading need not keep it."""
    counts: list[int] = []  # of the children seen so far in each open collection
    trail: list[str | int | None] = []
    line, longest = 1, 0
    try:
        for event in _events(text):
            if isinstance(event, yaml.CollectionEndEvent):
                counts.pop()
                trail.pop()
            if not isinstance(event, yaml.NodeEvent) or len(trail) > MAX_NESTING:
                continue
            if trail:
                if isinstance(trail[-1], int):
                    trail[-1] = counts[-1]
                elif counts[-1] % 2 == 0:
                    trail[-1] = getattr(event, "value", None)
                counts[-1] += 1
                if len(trail) > longest and tuple(trail) == path[: len(trail)]:
                    line, longest = event.start_mark.line + 1, len(trail)  # type: ignore[union-attr]
            if longest == len(path):
                break
            if isinstance(event, yaml.CollectionStartEvent):
                counts.append(0)
                trail.append(0 if isinstance(event, yaml.SequenceStartEvent) else None)
    except InputError:
        pass  # JSON that YAML cannot follow: the nearest line found so far will do
    return line
