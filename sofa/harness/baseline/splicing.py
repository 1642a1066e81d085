"""Changing some entries in the text of a baseline, and no other byte.

The parser says which lines each entry has. Only those are replaced, so comments, blank lines, the
order of the entries, the line ends and the encoding all stay. The new text is then parsed, and used
only if it holds just what was meant.
"""

import re
import textwrap
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import yaml

from sofa.errors import InputError
from sofa.formats.decoding import decode
from sofa.formats.documents.trees import YAML_LOADER, Tree, parse_yaml
from sofa.formats.serialise import to_yaml
from sofa.harness.baseline.stored import Baseline

Replacements = Mapping[str, dict[str, Any] | None]  # by name; None drops the entry

_BREAKS = "\r\n\x85\u2028\u2029"  # all that YAML counts as ending a line
_LINE = re.compile(f"[^{_BREAKS}]*(?:\r\n|[{_BREAKS}])")
_ENCODINGS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be")


def spliced(baseline: Baseline, files: Replacements, folders: Replacements) -> bytes:
    old = decode(baseline.data, None, [])
    try:
        new = _with_entries(old, "files", list(baseline.files), files)
        if folders:
            new = _with_entries(_with_section(new), "folders", list(baseline.folders), folders)
    except (
        yaml.YAMLError
    ):  # PyYAML refuses an anchor that is defined twice, and our reader does not
        raise _cannot_edit("files") from None
    for encoding in _ENCODINGS:
        with suppress(UnicodeError):
            mark, found, end = baseline.data.partition(old.encode(encoding))
            if found:
                return mark + new.encode(encoding) + end
    return new.encode()  # a new name has letters that the old code page lacks


def _with_section(text: str) -> str:
    """With a place for folders, above the files."""
    if "folders" in parse_yaml(text):
        return re.sub(r"(?m)^folders: *\[\]", "folders:", text)
    key, _ = _section(text, "files")
    above = "".join(_LINE.findall(text)[: key.start_mark.line])
    return f"{above}{' ' * key.start_mark.column}folders:{_line_end(text)}{text[len(above) :]}"


def _with_entries(text: str, section: str, names: list[str], replacements: Replacements) -> str:
    """`names` are those of the section's entries, in order."""
    key, items = _section(text, section)
    if getattr(items, "flow_style", False):
        raise _cannot_edit(section)
    line_end = _line_end(text)
    lines = _LINE.findall(text + line_end)  # the last line may have none; it is taken off again
    spans = {name: _span(lines, node) for name, node in zip(names, items.value, strict=True)}
    margin = " " * (lines[spans[names[0]].start].index("-") if names else key.start_mark.column)

    def written(entry: dict[str, Any]) -> str:
        return textwrap.indent(to_yaml([entry]), margin).replace("\n", line_end)

    for name in replacements.keys() & spans.keys():
        span, entry = spans[name], replacements[name]
        comments = [f"{margin}{each}{line_end}" for each in _comments(lines[span])]
        lines[span] = [""] * len(lines[span])  # so that the other spans still hold
        lines[span.start] = "".join([*comments, written(entry)]) if entry else ""
    for name in sorted(replacements.keys() - spans.keys()):
        before = max((other for other in names if other < name), default=None)
        last_line = spans[before].stop - 1 if before else key.end_mark.line
        lines[last_line] += written(replacements[name] or {})
    new = "".join(lines).removesuffix(line_end)
    _check_holds(new, text, section, names, replacements)
    return new


def _section(text: str, section: str) -> tuple[Any, Any]:
    """The nodes of a key at the top, and of its value."""
    top: Any = next(yaml.compose_all(text, Loader=YAML_LOADER))
    for key, value in top.value:
        if key.value == section and not top.flow_style:
            return key, value
    raise _cannot_edit(section)


def _span(lines: list[str], entry: Any) -> slice:
    """From the entry's dash to the end of its last value, without the comments that follow."""
    first = entry.start_mark.line
    while not lines[first].lstrip().startswith("-"):
        first -= 1
    last = entry
    while isinstance(last, yaml.CollectionNode) and not last.flow_style:
        last = last.value[-1][1] if isinstance(last, yaml.MappingNode) else last.value[-1]
    return slice(first, last.end_mark.line + 1)


def _comments(lines: list[str]) -> Iterator[str]:
    """Those inside an entry, which move to just above it. A # inside a name starts none."""
    blanked = list(lines)
    for token in yaml.scan("".join(lines), Loader=YAML_LOADER):
        if isinstance(token, yaml.ScalarToken):
            start, end = token.start_mark, token.end_mark
            blanked[start.line : end.line] = [""] * (end.line - start.line)
            blanked[end.line] = " " * end.column + lines[end.line][end.column :]
    for line in blanked:
        if "#" in line:
            yield line[line.index("#") :].rstrip()


def _line_end(text: str) -> str:
    found = re.search("\r\n|[\r\n]", text)
    return found[0] if found else "\n"


def _check_holds(
    new: str, old: str, section: str, names: list[str], replacements: Replacements
) -> None:
    """An anchor, say, can make one entry part of another."""
    meant: dict[str, Tree] = dict(zip(names, parse_yaml(old)[section], strict=True))
    meant |= {name: entry and parse_yaml(to_yaml(entry)) for name, entry in replacements.items()}
    with suppress(InputError):
        if sorted(map(repr, parse_yaml(new)[section])) == sorted(
            map(repr, filter(None, meant.values()))
        ):
            return
    raise _cannot_edit(section)


def _cannot_edit(section: str) -> InputError:
    return InputError(
        f"found `{section}` written so that one entry cannot be changed alone, and left it as it "
        "is; expected each entry on lines of its own, after a dash, and with no anchor"
    )
