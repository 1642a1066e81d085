"""Changing some entries in the text of a baseline, and no other byte.

The parser says which lines each entry has. Only those are replaced, so comments, blank lines, the
order of the entries, the line ends and the encoding all stay. The new text is then parsed, and used
only if it holds just what was meant.
"""

import re
import textwrap
from bisect import bisect_left
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import yaml

from sofa.errors import InputError
from sofa.formats.decoding import decode
from sofa.formats.documents.trees import YAML_LOADER, Tree, parse_yaml
from sofa.formats.serialise import to_yaml
from sofa.harness.baseline.comments import LINE, comments_alone, with_comments_of
from sofa.harness.baseline.stored import Baseline

Replacements = Mapping[str, dict[str, Any] | None]  # by name; None drops the entry
_Texts = Mapping[str, str]  # the same as YAML, with no margin; empty to drop the entry

_ENCODINGS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


def spliced(baseline: Baseline, files: Replacements, folders: Replacements) -> bytes:
    def encoded(*, is_ascii: bool) -> bytes:
        def texts(entries: Replacements) -> _Texts:
            return {n: to_yaml([e], is_ascii=is_ascii) if e else "" for n, e in entries.items()}

        return _with_texts(baseline, texts(files), texts(folders))

    try:
        return encoded(is_ascii=False)
    except UnicodeEncodeError:  # a new name has letters that the file's code page lacks
        return encoded(is_ascii=True)


def encoded_like(data: bytes, text: str) -> bytes:
    """The text in the encoding of `data`, with its byte-order mark and any mark at its end."""
    old = decode(data, None, [])
    for encoding in _ENCODINGS:
        mark, found, end = data.partition(old.encode(encoding, errors="replace"))
        if found:
            return mark + text.encode(encoding) + end
    raise InputError("found an encoding that cannot be kept, and left it alone; save it as UTF-8")


def _with_texts(baseline: Baseline, files: _Texts, folders: _Texts) -> bytes:
    text = decode(baseline.data, None, [])
    try:
        if files:
            text = _with_entries(text, "files", list(baseline.files), files)
        if folders:
            text = _with_entries(_with_section(text), "folders", list(baseline.folders), folders)
    except yaml.YAMLError:  # PyYAML refuses an anchor that is defined twice, and we do not
        raise cannot_edit("files") from None
    return encoded_like(baseline.data, text)


def _with_section(text: str) -> str:
    """The text with a place for folders, above the files."""
    if "folders" in parse_yaml(text):
        return re.sub(r"(?m)^folders: *\[\]", "folders:", text)
    key, _ = _section(text, "files")
    above = "".join(LINE.findall(text)[: key.start_mark.line])
    return f"{above}{' ' * key.start_mark.column}folders:{line_end_of(text)}{text[len(above) :]}"


def _with_entries(text: str, section: str, names: list[str], replacements: _Texts) -> str:
    """The text with one section's entries changed. `names` are those that it has, in order."""
    key, items = _section(text, section)
    if getattr(items, "flow_style", False):
        raise cannot_edit(section)
    line_end = line_end_of(text)
    lines = LINE.findall(text + line_end)  # the last line may have none; it is taken off again
    spans = {name: _span(lines, node) for name, node in zip(names, items.value, strict=True)}
    margin = " " * (lines[spans[names[0]].start].index("-") if names else key.start_mark.column)

    def written(name: str) -> str:
        return textwrap.indent(replacements[name], margin).replace("\n", line_end)

    for name in replacements.keys() & spans.keys():
        span = spans[name]
        old = "".join(lines[span])
        lines[span] = [""] * len(lines[span])  # so that the other spans still hold
        if replacements[name]:
            lines[span.start] = with_comments_of(old, written(name), line_end)
        else:
            lines[span.start] = comments_alone(old, margin, line_end)
    in_order = sorted(names)
    for name in sorted(replacements.keys() - spans.keys()):
        at = bisect_left(in_order, name)
        last_line = spans[in_order[at - 1]].stop - 1 if at else key.end_mark.line
        lines[last_line] += written(name)
    new = "".join(lines).removesuffix(line_end)
    _check_holds(new, text, section, names, replacements)
    return new


def _section(text: str, section: str) -> tuple[Any, Any]:
    """The nodes of a key at the top, and of its value."""
    top: Any = next(yaml.compose_all(text, Loader=YAML_LOADER))
    for key, value in top.value:
        if key.value == section and not top.flow_style:
            return key, value
    raise cannot_edit(section)


def _span(lines: list[str], entry: Any) -> slice:
    """Where an entry lies: from its dash to its last value, without the comments that follow."""
    first = entry.start_mark.line
    while not lines[first].lstrip().startswith("-"):
        first -= 1
    last = entry
    while isinstance(last, yaml.CollectionNode) and not last.flow_style:
        last = last.value[-1][1] if isinstance(last, yaml.MappingNode) else last.value[-1]
    end = last.end_mark
    return slice(first, end.line + 1 if end.column else end.line)  # as a block scalar ends


def line_end_of(text: str) -> str:
    found = re.search("\r\n|[\r\n]", text)
    return found[0] if found else "\n"


def _check_holds(new: str, old: str, section: str, names: list[str], replacements: _Texts) -> None:
    """An anchor, say, can make one entry part of another."""
    meant: dict[str, Tree] = dict(zip(names, parse_yaml(old)[section], strict=True))
    with suppress(InputError):
        meant |= {name: text and parse_yaml(text)[0] for name, text in replacements.items()}
        if sorted(map(repr, parse_yaml(new)[section])) == sorted(
            map(repr, filter(None, meant.values()))
        ):
            return
    raise cannot_edit(section)


def cannot_edit(section: str) -> InputError:
    return InputError(
        f"found `{section}` written so that one entry cannot be changed alone, and left it as it "
        "is; expected each entry on lines of its own, after a dash, and with no anchor"
    )
