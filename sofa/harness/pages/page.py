"""Finding the table on a printed page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.decoding import with_plain_line_ends
from sofa.formats.draft import check_row_count
from sofa.formats.numerals import parse_number
from sofa.harness.pages.carriage import is_total, lines_of_page, starts_like_a_figure, words_of

TOTAL = "TOTAL"
COLUMNS = ("minimum", "maximum", "cost", "benefit")

# The last few of COLUMNS: a total has no bounds, and CSV or JSON need none. None is asterisks.
Figures = tuple[Decimal | None, ...]
Lines = dict[str, Figures]  # by a district's number, or TOTAL
Page = dict[str, tuple[int, Figures]]  # the same, each with its line's number

UNREAD = Decimal("NaN")  # a figure that a scanner has damaged, which could be anything

_FORTRAN_EXPONENT = re.compile(r"(?i)(?<=[0-9.])[DQ](?=[-+]?[0-9]+$)")


class NoTable(InputError):
    """Nothing on the page looks like a line of the table."""


class Line(NamedTuple):
    number: int
    words: list[str]


@dataclass(frozen=True)
class Scan:
    """What was found on a page."""

    rows: Page  # those that can be read
    fault: InputError | None = None  # the first reason why they are not a sound table
    lines: Sequence[Line] = ()  # all that have words on them
    garbled: frozenset[int] = frozenset()  # the lines of the table that cannot be read
    is_one_table: bool = True  # False if a fault is more than a line that cannot be read

    def sound_rows(self) -> Page:
        if self.fault:
            raise self.fault
        return self.rows


def is_unread(figure: Decimal | None) -> bool:
    return figure is not None and figure.is_nan()


def parse_figure(word: str) -> Decimal | None:
    return None if set(word) == {"*"} else parse_number(_FORTRAN_EXPONENT.sub("E", word))


def parse_page(text: str) -> Page:
    """The lines that carry figures, by label. What stands above and below may be anything."""
    return scan_page(text).sound_rows()


def scan_page(text: str) -> Scan:
    """As `parse_page`, but it goes on past a fault."""
    text = with_plain_line_ends(text)
    check_row_count(text)
    found: Page = {}
    lines: list[Line] = []
    faults: dict[int, str] = {}  # by line
    garbled: set[int] = set()
    # Lines that cannot be read, by the district that they start with. Each may be only a remark,
    # and is a fault only if it stands where that district's line is missing.
    unread: dict[str, tuple[int, str]] = {}
    for number, line in enumerate(lines_of_page(text), start=1):
        words = words_of(line, following=len(found) + 1)
        if words:
            lines.append(Line(number, words))
        if not _may_be_table_line(words):
            continue
        try:
            label, figures = _row_of(words)
        except InputError as error:
            is_in_table = bool(found) and TOTAL not in found
            if is_in_table and (is_total(words[0]) or _looks_like_figures(words)):
                faults[number] = str(error)
                garbled.add(number)
            elif (district := _district_it_may_be(words, found)) is not None:
                unread[district] = number, str(error)
            continue
        follows_one_stray_line = len(found) == 1 and not found.keys() & {"0", "2", TOTAL}
        if label == "1" and follows_one_stray_line and line[0] != "+":
            found.clear()  # that was a heading of five numbers
        # A line printer makes bold type by printing the same line again on top of it.
        is_overprinted = line[0] == "+" and label in found and found[label][1] == figures
        if is_overprinted:
            lines.pop()
        elif label in found:
            faults[number] = f"found a second line for {label}, expected one table"
        elif label != "0" or TOTAL not in found:
            found[label] = number, figures

    if "0" in found:
        faults[found["0"][0]] = "found a district numbered 0, expected them from 1"
    first_missing = next(str(n) for n in range(1, len(found) + 2) if str(n) not in found)
    if first_missing in unread:
        number, faults[number] = unread[first_missing]
        garbled.add(number)
    fault = next((InputError(f"line {number}: {why}") for number, why in faults.items()), None)
    if not (found or fault):
        fault = NoTable("found no line of district, minimum, maximum, cost and benefit")
    return Scan(found, fault, lines, frozenset(garbled), faults.keys() <= garbled)


def _may_be_table_line(words: list[str]) -> bool:
    if not words:
        return False
    return is_total(words[0]) or words[0].isdecimal() or _looks_like_figures(words)


def _district_it_may_be(words: list[str], found: Page) -> str | None:
    """The district whose row a line may be, if it cannot be read. None if it is surely a remark."""
    if TOTAL in found or len(words) <= 2 or not any(map(starts_like_a_figure, words[1:])):
        return None
    if not found and _looks_like_figures(words):
        return "1"
    return words[0].lstrip("0")


def _looks_like_figures(words: list[str]) -> bool:
    return len(words) > 2 and words[0][0] != "*" and all(map(starts_like_a_figure, words[:3]))


def _row_of(words: list[str]) -> tuple[str, Figures]:
    if is_total(words[0]):
        label, fits, expected = TOTAL, len(words) == 3, "TOTAL, a cost and a benefit"
    else:
        number = words[0].removeprefix("+")
        label, fits = number.lstrip("0") or "0", len(words) == 5 and number.isdecimal()
        expected = "district, minimum, maximum, cost and benefit"
    if not fits:
        raise InputError(f"found {shown(' '.join(words))}, expected {expected}")
    return label, tuple(map(parse_figure, words[1:]))
