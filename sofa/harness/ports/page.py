"""Finding the table on a printed page."""

import re
from decimal import Decimal

from sofa.errors import InputError
from sofa.formats.decoding import split_lines
from sofa.formats.draft import check_row_count, located, shown
from sofa.formats.numerals import parse_number

TOTAL = "TOTAL"

Figures = tuple[Decimal | None, ...]  # minimum, maximum, cost, benefit; a total has the last two
Lines = dict[str, Figures]  # by a district's number, or TOTAL

_CONTROLS = "01+-"  # ASA carriage control in column 1, besides the blank
_FIGURE = re.compile(r"[-$]*[0-9]|\*+$")
_TOUCHING = re.compile(r"(?<=[0-9])(?=-[0-9.]|\*{3})")  # a full field leaves no gap before it


class NoTable(InputError):
    """Nothing on the page looks like a line of the table."""


def parse_page(text: str) -> dict[str, tuple[int, Figures]]:
    """The lines that carry figures, by label. What stands above and below may be anything."""
    check_row_count(text)
    found: dict[str, tuple[int, Figures]] = {}
    stray: InputError | None = None
    for number, line in enumerate(split_lines(text), start=1):
        if not (words := _words(line, following=len(found) + 1)):
            continue
        try:
            with located(f"line {number}"):
                label, figures = _line_of(words)
        except InputError as error:
            if found and TOTAL not in found:
                raise
            stray = error if not found else stray
            continue
        if label == "1" and len(found) == 1 and not found.keys() & {"2", TOTAL} and line[0] != "+":
            found.clear()  # that was a heading of five numbers
        if label in found and not (line[0] == "+" and found[label][1] == figures):  # bold type
            raise InputError(f"line {number}: found a second line for {label}, expected one table")
        found.setdefault(label, (number, figures))
    if stray and "1" not in found:
        raise stray
    if not found:
        raise NoTable("found no line of district, minimum, maximum, cost and benefit")
    return found


def _words(line: str, following: int) -> list[str]:
    """Without carriage control and rules. Empty for a line that is no part of the table."""
    words, rest = (_TOUCHING.sub(" ", t.replace("|", " ")).split() for t in (line, line[1:]))
    if rest and line[0] in _CONTROLS:
        # A 1 in column 1 may be a new page, or the start of a district's number.
        starts_page = len(words) == 6 or (rest[0] == str(following) != words[0] and len(rest) == 5)
        if line[0] != "1" or starts_page or _is_total(rest):
            words = rest
    is_district = len(words) > 2 and words[0][0] != "*" and all(map(_FIGURE.match, words[:3]))
    return words if is_district or _is_total(words) else []


def _is_total(words: list[str]) -> bool:
    return bool(words) and words[0].upper().rstrip(":") == TOTAL


def _line_of(words: list[str]) -> tuple[str, Figures]:
    if _is_total(words):
        label, fits, expected = TOTAL, len(words) == 3, "TOTAL, a cost and a benefit"
    else:
        label, fits = words[0].lstrip("0"), len(words) == 5 and words[0].isdigit()
        expected = "district, minimum, maximum, cost and benefit"
    if not fits:
        raise InputError(f"found {shown(' '.join(words))}, expected {expected}")
    return label, tuple(None if set(word) == {"*"} else parse_number(word) for word in words[1:])
