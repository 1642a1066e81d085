"""Finding the table on a printed page."""

import re
from collections import Counter
from decimal import Decimal

from sofa.errors import InputError
from sofa.formats.decoding import split_lines, with_plain_line_ends
from sofa.formats.draft import check_row_count, located, shown
from sofa.formats.numerals import parse_number

TOTAL = "TOTAL"
COLUMNS = ("minimum", "maximum", "cost", "benefit")

# The last few of COLUMNS: a total has no bounds, and CSV or JSON need none. None is asterisks.
Figures = tuple[Decimal | None, ...]
Lines = dict[str, Figures]  # by a district's number, or TOTAL
Page = dict[str, tuple[int, Figures]]  # the same, each with its line's number

_CONTROLS = "01+-"  # ASA carriage control in column 1, besides the blank
# The usual lengths of a printer's records. The first two are a line with and without its control.
_RECORD_LENGTHS = (133, 132, 121, 120, 81, 80)
_FIGURE = re.compile(r"[-+$]*\.?[0-9]|\*+$")
_TOUCHING = re.compile(r"(?<=[0-9])(?=[-+][0-9.]|\*{3})")  # a full field leaves no gap before it
_FORTRAN_EXPONENT = re.compile(r"(?i)(?<=[0-9.])[DQ](?=[-+]?[0-9]+$)")


class NoTable(InputError):
    """Nothing on the page looks like a line of the table."""


def parse_figure(word: str) -> Decimal | None:
    return None if set(word) == {"*"} else parse_number(_FORTRAN_EXPONENT.sub("E", word))


def parse_page(text: str) -> Page:
    """The lines that carry figures, by label. What stands above and below may be anything."""
    text = with_plain_line_ends(text)
    check_row_count(text)
    found: Page = {}
    # Lines that cannot be read, by the district that they start with. Each may be only a remark,
    # and is an error only if it stands where that district's line is missing.
    unread: dict[str, InputError] = {}
    for number, line in enumerate(_records(text), start=1):
        words = _words(line, following=len(found) + 1)
        if not _may_be_table_line(words):
            continue
        try:
            with located(f"line {number}"):
                label, figures = _line_of(words)
        except InputError as error:
            is_in_table = bool(found) and TOTAL not in found
            if is_in_table and (is_total(words[0]) or _looks_like_figures(words)):
                raise
            if (district := _district_it_may_be(words, found)) is not None:
                unread[district] = error
            continue
        follows_one_stray_line = len(found) == 1 and not found.keys() & {"0", "2", TOTAL}
        if label == "1" and follows_one_stray_line and line[0] != "+":
            found.clear()  # that was a heading of five numbers
        # A line printer makes bold type by printing the same line again on top of it.
        is_overprinted = line[0] == "+" and label in found and found[label][1] == figures
        if label in found and not is_overprinted:
            raise InputError(f"line {number}: found a second line for {label}, expected one table")
        if label != "0" or TOTAL not in found:
            found.setdefault(label, (number, figures))
    _check_is_whole(found, unread)
    return found


def _records(text: str) -> list[str]:
    """Lines, or records of one length with nothing between them.

    The right length is the one under which the most lines of a table end in the same column.
    """
    lines = split_lines(text)
    if len(lines) != 1:
        return lines
    (whole,) = lines

    def cut(length: int, end: int) -> list[str]:
        return [whole[at : at + length] for at in range(0, end, length)]

    def table_lines(length: int) -> int:
        records = cut(length, min(len(whole), 100_000))
        ends = Counter(len(line.rstrip()) for line in records if _is_whole_line(_words(line, 1)))
        return max(ends.values(), default=0)

    lengths = [*_RECORD_LENGTHS, *(n for n in range(60, 256) if len(whole) % n == 0)]
    best = max(lengths, key=table_lines)
    return cut(best, len(whole)) if table_lines(best) else lines


def _is_whole_line(words: list[str]) -> bool:
    if len(words) == 3 and is_total(words[0]):
        return True
    return len(words) == 5 and all(map(_FIGURE.match, words))


def _may_be_table_line(words: list[str]) -> bool:
    if not words:
        return False
    return is_total(words[0]) or words[0].isdecimal() or _looks_like_figures(words)


def _district_it_may_be(words: list[str], found: Page) -> str | None:
    """For a line that cannot be read. None if it is surely a remark."""
    if TOTAL in found or len(words) <= 2 or not any(map(_FIGURE.match, words[1:])):
        return None
    if not found and _looks_like_figures(words):
        return "1"
    return words[0].lstrip("0")


def _check_is_whole(found: Page, unread: dict[str, InputError]) -> None:
    if "0" in found:
        raise InputError(f"line {found['0'][0]}: found a district numbered 0, expected them from 1")
    if not found and "1" not in unread:
        raise NoTable("found no line of district, minimum, maximum, cost and benefit")
    first_missing = next(str(n) for n in range(1, len(found) + 2) if str(n) not in found)
    if first_missing in unread:
        raise unread[first_missing]


def _words(line: str, following: int) -> list[str]:
    """Without carriage control and rules."""
    words, rest = (_TOUCHING.sub(" ", t.replace("|", " ")).split() for t in (line, line[1:]))
    if not rest or line[0] not in _CONTROLS:
        return words
    if line[0] not in "01" or is_total(rest[0]):
        return rest
    # A digit in column 1 may move the paper, or be the start of a district's number.
    if line[0] == "0":
        return words if words[0] == "0" and len(words) == 5 else rest
    next_district = str(following)
    fits_only_without_it = len(rest) == 5 and rest[0] == next_district and words[0] != next_district
    starts_page = len(words) == 6 or fits_only_without_it
    return rest if starts_page else words


def _looks_like_figures(words: list[str]) -> bool:
    return len(words) > 2 and words[0][0] != "*" and all(map(_FIGURE.match, words[:3]))


def is_total(word: str) -> bool:
    return word.upper().rstrip(":") in (TOTAL, "TOTALS")


def _line_of(words: list[str]) -> tuple[str, Figures]:
    if is_total(words[0]):
        label, fits, expected = TOTAL, len(words) == 3, "TOTAL, a cost and a benefit"
    else:
        number = words[0].removeprefix("+")
        label, fits = number.lstrip("0") or "0", len(words) == 5 and number.isdecimal()
        expected = "district, minimum, maximum, cost and benefit"
    if not fits:
        raise InputError(f"found {shown(' '.join(words))}, expected {expected}")
    return label, tuple(map(parse_figure, words[1:]))
