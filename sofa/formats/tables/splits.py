"""One district under two names, which would be funded twice."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from sofa.formats.draft import loosely, shown

# A footnote's mark, or the word for a list that goes on.
_MARK = re.compile(
    r"(?i)^[*\u2020\u2021]+\s*|[\s,-]*("
    r"[*\u2020\u2021\u00a7\u00b6#?\u00b2\u00b3\u00b9\u2070-\u2079\u1d43-\u1d5b]+|\^\S+"
    r"|[(\[](\*+|[0-9]{1,2}|(?-i:[a-z])|note ?[0-9]*|revised|copy|old|new)[)\]]|\b[0-9]/"
    r"|(?<=(?-i:[a-z]{3}))[0-9]|[(\[]?\bcont(inued|\W?d)?\b\.?[)\]]?)$"
)
_REMEDY = "if they are two districts, rename one, or in one table number the plans of each from 1"


class Stretch(NamedTuple):
    """Rows of one district that stand together."""

    name: str
    row: int
    plans: int
    first_label: str
    last_label: str


class Split(NamedTuple):
    row: int
    message: str
    is_certain: bool = True


def splits(stretches: Sequence[Stretch], *, by_position: bool) -> Iterator[Split]:
    firsts = {stretch.name: stretch for stretch in reversed(stretches)}
    yield from _by_name(firsts)
    if by_position:
        yield from _by_position(stretches, firsts)


def _start_alike(one: Stretch, other: Stretch) -> bool:
    """No district has two plans 1."""
    return bool(one.first_label) and one.first_label == other.first_label


def _found(stray: Stretch, other: Stretch, how: str, is_certain: bool = True) -> Split:
    message = f"found {shown(stray.name)} {how} {shown(other.name)}"
    if is_certain:
        return Split(stray.row, f"{message}, expected one name for a district; {_REMEDY}")
    return Split(stray.row, f"{message}, and read them as two districts", False)


def _by_name(firsts: dict[str, Stretch]) -> Iterator[Split]:
    spellings: dict[str, Stretch] = {}
    for stretch in sorted(firsts.values(), key=lambda each: each.row):
        twin = spellings.setdefault(loosely(stretch.name), stretch)
        if twin is not stretch:
            yield Split(
                stretch.row,
                f"found {shown(stretch.name)} as well as {shown(twin.name)}, expected one spelling "
                "for a district, or names that differ by more than case, spaces or a final stop",
            )
    folded: dict[str, Stretch] = {}
    for name, stretch in spellings.items():
        if (twin := folded.setdefault(_folded(name), stretch)) is not stretch:
            yield _found(stretch, twin, "as well as", is_certain=False)
    starred: dict[str, Stretch] = {}
    for stretch in spellings.values():
        if (unmarked := _MARK.sub("", stretch.name)) == stretch.name:
            continue
        bare = loosely(unmarked)
        # Region (1) and Region (2) are two districts; Cedar* and Cedar** are not.
        is_symbol = not re.search(r"[0-9a-z]", loosely(stretch.name).replace(bare, "", 1))
        other = spellings.get(bare) or (starred.setdefault(bare, stretch) if is_symbol else None)
        if bare and other and other is not stretch:
            yield _found(stretch, other, "as well as", not _start_alike(stretch, other))


def _by_position(stretches: Sequence[Stretch], firsts: dict[str, Stretch]) -> Iterator[Split]:
    counts = Counter(stretch.name for stretch in stretches)
    for above, middle, below in zip(stretches, stretches[1:], stretches[2:], strict=False):
        is_lone = middle.plans == counts[middle.name] == 1
        if is_lone and above.name == below.name and not _start_alike(middle, firsts[above.name]):
            yield _found(middle, above, "on one row among those of")
    restarts = sum(stretch.first_label in ("0", "1") for stretch in firsts.values()) > 1
    for above, below in pairwise(stretches):
        numbers = above.last_label, below.first_label
        if below is not firsts[below.name] or _start_alike(below, firsts[above.name]):
            continue
        carries_on = all(map(str.isdecimal, numbers)) and int(numbers[1]) == int(numbers[0]) + 1 > 1
        if carries_on and (restarts or _look_alike(above.name, below.name)):
            yield _found(below, above, f"with a plan {numbers[1]}, which carries on from")
        elif 1 in (above.plans, below.plans) and _look_alike(above.name, below.name):
            yield _found(below, above, "next to", is_certain=False)


def _folded(name: str) -> str:
    """Without accents, hyphens or leading zeros."""
    if not name.isascii():
        name = "".join(
            c for c in unicodedata.normalize("NFD", name) if not unicodedata.combining(c)
        )
    return name.replace("-", " ").replace(" 0", " ").lstrip("0")


def _look_alike(one: str, other: str) -> bool:
    """As by a slip of the pen. Names that differ in a digit or a word are meant to."""
    if re.findall("[0-9]+", one) != re.findall("[0-9]+", other) or abs(len(one) - len(other)) > 1:
        return False
    words = [pair for pair in zip(one.split(), other.split(), strict=False) if pair[0] != pair[1]]
    return all(len(a) > 3 and SequenceMatcher(None, a, b).ratio() >= 0.8 for a, b in words)
