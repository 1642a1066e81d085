"""Joining the two sides of a git merge conflict, so that nothing of either is lost.

A side is not always a sound baseline. Entries look much alike, so git may match the lines of one
entry with those of its neighbour. A side then has a file twice, or an entry that is half of each.

So each side is cut into pieces by its lines alone: one piece for each entry, and one for each key
at the top. A piece takes along the comments above it. Of each piece one copy is kept, ours if it
is sound, and it gains the comments of the other copies. The results in an entry need no care,
since `accept` computes them again.
"""

import re
import textwrap
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from sofa.error_wording import located, shown
from sofa.errors import InputError
from sofa.formats.documents.trees import parse_yaml
from sofa.harness.baseline.comments import LINE, with_comments_of
from sofa.harness.baseline.splicing import cannot_edit, line_end_of
from sofa.harness.baseline.stored import PARTS, name_and_options
from sofa.options import ReadOptions

_SECTIONS = ("folders", "files")
_END = "the end"
_KEY = re.compile(r"""["']?(\w+)["']? *:""")
_DASH = re.compile(r"( *)-\s")
_RESULTS = re.compile(rf"(?m)^ +({'|'.join(PARTS)}):")


class _Piece(NamedTuple):
    key: str  # at the top
    text: str
    name: str = ""  # of an entry under that key. The rest is for entries too
    options: ReadOptions | None = None  # None too if git has garbled them
    stand_in: str = ""  # for an entry whose results git has garbled, the same without them


def joined(our_text: str, their_text: str) -> str:
    """One baseline with the entries, options and comments of both sides."""
    with located("one side of its git merge conflict"):
        ours, theirs = list(_pieces(our_text)), list(_pieces(their_text))
    options, line_end = _agreed_options(ours, theirs), line_end_of(our_text)
    copies: dict[tuple[str, str], list[_Piece]] = defaultdict(list)
    for piece in (*ours, *theirs):
        copies[piece.key, piece.name].append(piece)

    result = []
    for key in _keys_in_order(ours, theirs):
        names = _names_in_order(key, ours, theirs)
        heading = _with_all_comments(copies[key, ""][0].text, copies[key, ""], line_end)
        result.append(re.sub(r"(?m)^(\w+:) *\[\]", r"\1", heading) if names else heading)
        margin = _margin_of(next((p.text for p in (*ours, *theirs) if p.name and p.key == key), ""))
        for name in names:
            fitting = [piece for piece in copies[key, name] if piece.options == options[name]]
            best = min(fitting, key=lambda piece: bool(piece.stand_in))
            text = _with_margin(best.stand_in or best.text, margin)
            result.append(_with_all_comments(text, copies[key, name], line_end))
    return re.sub("\r?\n", line_end, "".join(result))


def _with_all_comments(text: str, copies: list[_Piece], line_end: str) -> str:
    for other in dict.fromkeys(piece.text for piece in copies if piece.text != text):
        text = with_comments_of(other, text, line_end)
    return text


def _keys_in_order(ours: list[_Piece], theirs: list[_Piece]) -> list[str]:
    """Our keys at the top. One that only they have goes above the files."""
    keys = list(dict.fromkeys(piece.key for piece in ours))
    at = keys.index("files")
    keys[at:at] = dict.fromkeys(piece.key for piece in theirs if piece.key not in keys)
    return keys


def _names_in_order(key: str, ours: list[_Piece], theirs: list[_Piece]) -> list[str]:
    """Our entries as they stand. One that only they have follows the name that sorts before it."""
    names = list(dict.fromkeys(piece.name for piece in ours if piece.key == key and piece.name))
    in_order = ["", *sorted(names)]
    following = defaultdict(list)
    for name in sorted({piece.name for piece in theirs if piece.key == key} - {*in_order}):
        following[in_order[bisect_left(in_order, name) - 1]].append(name)
    return following[""] + [each for name in names for each in (name, *following[name])]


def _agreed_options(ours: list[_Piece], theirs: list[_Piece]) -> dict[str, ReadOptions]:
    """The options of each file and folder. Raises InputError if the sides differ on any."""
    given: dict[str, set[ReadOptions]] = {p.name: set() for p in (*ours, *theirs) if p.name}
    for side, other in ((ours, theirs), (theirs, ours)):
        options: dict[str, set[ReadOptions]] = defaultdict(set)
        for piece in side:
            if piece.options:
                options[piece.name].add(piece.options)
        # Where git gave one side a file twice, one copy may have taken its options from a line
        # that the other side wrote for a new file.
        of_new_files = {piece.options for piece in other if piece.name not in options}
        for name, found in options.items():
            given[name] |= (found - of_new_files) or found
    for name, found in sorted(given.items()):
        if len(found) != 1:
            sides = "whose two sides read {} with different" if found else "that gives {} no sound"
            raise InputError(
                f"found a git merge conflict {sides.format(name)} options, and left it alone; "
                "give it the same options on both sides, and accept again"
            )
    return {name: found.pop() for name, found in given.items()}


def _pieces(text: str) -> Iterator[_Piece]:
    has_files = False
    for key, is_entry, lines in _cut(text):
        if is_entry:
            has_files |= key == "files"
            yield _entry(key, lines)
        elif key in _SECTIONS and parse_yaml(lines)[key]:  # its entries are on the same line
            raise cannot_edit(key)
        else:
            yield _Piece(key, lines)
    if not has_files:
        raise cannot_edit("files")


def _cut(text: str) -> Iterator[tuple[str, bool, str]]:
    """For each piece: its key at the top, whether it is an entry under that key, and its lines."""
    key, is_entry, margin = "", False, None
    piece = below = ""  # `below` has the comments that no line of YAML has followed yet
    for line in LINE.findall(text if text.endswith(("\n", "\r")) else text + line_end_of(text)):
        if line.lstrip()[:1] in ("", "#") or line.startswith(("---", "...", "%")):
            below += line
            continue
        top, dash = _KEY.match(line), _DASH.match(line)
        starts_entry = dash and key in _SECTIONS and margin in (None, dash[1])
        if piece and (top or starts_entry):
            yield key, is_entry, piece
            piece = ""
        if top:
            key, is_entry, margin = top[1], False, None
        elif dash and starts_entry:
            is_entry, margin = True, dash[1]
        piece, below = piece + below + line, ""
    yield key, is_entry, piece
    yield _END, False, below


def _entry(section: str, text: str) -> _Piece:
    with suppress(InputError):
        return _Piece(section, text, *name_and_options(section, text))
    margin = _margin_of(text)
    no_results = "".join(f"{margin}  {part}: {{}}\n" for part in PARTS if section == "files")
    with suppress(InputError):
        stand_in = _RESULTS.split(text)[0] + no_results
        return _Piece(section, text, *name_and_options(section, stand_in), stand_in)
    first_line = next(filter(_DASH.match, LINE.findall(text)))
    with located(f"the entry that starts {shown(first_line.strip())}"):
        name, _ = name_and_options(section, f"{first_line}{margin}  options: {{}}\n{no_results}")
    return _Piece(section, text, name)


def _margin_of(entry: str) -> str:
    dash = re.search(r"(?m)^( *)-\s", entry)
    return dash[1] if dash else ""


def _with_margin(entry: str, margin: str) -> str:
    if (own := _margin_of(entry)) == margin:
        return entry
    return textwrap.indent(re.sub(f"(?m)^{own}", "", entry), margin)
