"""Rows that a scanner has damaged, and what can still be read of them.

A scanner may read 1 as l, or TOTAL as T0TAL, and may take a speck or a feed hole for a character.
So where a row is missing, we look for a line in its place that resembles one. Its clean figures are
read, and the others are left `UNREAD`. No digit is ever guessed. The clean figures can show that a
page differs, but a page with a damaged row is never said to match.
"""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from difflib import SequenceMatcher
from itertools import combinations
from math import inf
from typing import NamedTuple

from sofa.errors import InputError
from sofa.harness.pages.page import COLUMNS, TOTAL, UNREAD, Figures, Line, Page, Scan, parse_figure

LONGEST_LABEL = 4  # a district's number, with a speck or two that touch it
MOST_WORDS = 10

_LIKE_DIGITS = "0-9OoQDlIi!|ZzSs$GbB"
_LIKE_A_FIGURE = re.compile(rf"[\W_]*[{_LIKE_DIGITS}*][{_LIKE_DIGITS}\W_]*")
_AS_LETTERS = str.maketrans("071I4", "OTLLA")
_DATE_OR_TIME = re.compile(r"[0-9]+([/:.-])[0-9]+\1[0-9]+")
_USUAL = re.compile(r"(?i)[-+.,*0-9]|(?<=[0-9.])[EDQ](?=[-+])")  # in a figure, as FORTRAN prints it
_SPECK_BEFORE_MONEY = re.compile(r"\.[0-9]*[1-9][0-9]*")
_COMMA_FOR_POINT = re.compile(r"-?[0-9]+,[0-9]{3}")


class Salvage(NamedTuple):
    rows: Page  # with the damaged ones among them
    damaged: list[Line]


def salvage(scan: Scan, labels: Sequence[str]) -> Salvage:
    """The page's rows, as far as they can be read. `labels` are those that it should have."""
    words_by_line = dict(scan.lines)
    rows, damaged = dict(scan.rows), []
    # A mark such as $ is the page's own style if every row has it, and is otherwise a misreading.
    printed = {label: words_by_line.get(at, [])[1:] for label, (at, _) in scan.rows.items()}
    marks = [_unusual("".join(words)) for words in printed.values()]
    style = set.intersection(*marks) if len(marks) > 1 else set()
    for label, words in printed.items():
        if words and any(_misleading(words, style)):
            number = rows[label][0]
            rows[label] = number, _figures(words, style)
            damaged.append(Line(number, words_by_line[number]))

    taken = {number for number, _ in rows.values()}
    spare = [line for line in scan.lines if line.number not in taken]
    if not rows and not any(map(_is_surely_a_row, spare)):
        return Salvage({}, [])
    for missing, after, before in list(_gaps(rows, labels)):
        in_gap = [line for line in spare if after < line.number < before]
        if not after:  # what stands above the headings is no row, unless it surely is one
            headings = max((line.number for line in in_gap if _is_heading(line)), default=0)
            in_gap = [line for line in in_gap if line.number > headings or _is_surely_a_row(line)]
        for label, line, figures in _fill(missing, in_gap, scan.garbled, style):
            rows[label] = line.number, figures
            damaged.append(line)
            spare.remove(line)

    # A row that no district lacks may be an extra one.
    extra = (line for line in spare if _is_surely_a_row(line) or line.number in scan.garbled)
    return Salvage(rows, sorted([*damaged, *extra]))


def _gaps(rows: Page, labels: Sequence[str]) -> Iterator[tuple[list[str], float, float]]:
    """Each run of missing labels, with the numbers of the lines between which it belongs."""
    missing: list[str] = []
    after = 0
    for label in labels:
        if label not in rows:
            missing.append(label)
            continue
        if missing:
            yield missing, after, rows[label][0]
        missing, after = [], rows[label][0]
    if missing:
        yield missing, after, inf


def _fill(
    missing: list[str], lines: list[Line], garbled: frozenset[int], style: set[str]
) -> Iterator[tuple[str, Line, Figures]]:
    """The line that stands for each missing label, and its figures."""
    totals = [line for line in lines if _says_total(line)]
    others = [line for line in lines if line not in totals]
    districts = [label for label in missing if label != TOTAL]
    candidates = [line for line in others if _is_surely_a_row(line)]
    if len(candidates) < len(districts):
        candidates = [line for line in others if _may_be_a_row(line) or line.number in garbled]
    for label, line in zip(districts, candidates, strict=False):
        # With more lines than labels, or fewer, we cannot tell which line is whose.
        is_its_own = len(candidates) == len(districts)
        words = _figure_words(line.words, label) if is_its_own else None
        yield label, line, _figures(words or ["?"] * len(COLUMNS), style)
    if TOTAL in missing:
        rest = (line for line in others if line not in candidates and _may_be_a_total(line))
        for line in [*totals, *rest][:1]:
            yield TOTAL, line, _figures(_figure_words(line.words, TOTAL) or ["?", "?"], style)


def _figure_words(words: list[str], label: str) -> list[str] | None:
    """The words in the columns of figures of a label's row. None if we cannot tell which they are.

    The first word is the label. If there are too many words, some must be specks. A column is known
    if it has the same word whichever of them those are.
    """
    count = 2 if label == TOTAL else len(COLUMNS)
    specks = [at for at, word in enumerate(words) if _may_be_a_speck(word)]
    too_many = len(words) - count - 1
    if too_many < 0 or len(words) > MOST_WORDS:
        return None
    readings = []
    for dropped in combinations(specks, too_many):
        first, *figures = (word for at, word in enumerate(words) if at not in dropped)
        # A speck before the label can make up the number of words in a row that has lost a figure.
        is_shifted = _may_be_a_speck(first) and _may_be_label(figures[0], label)
        if not is_shifted and (label == TOTAL or len(first) <= LONGEST_LABEL):
            readings.append(figures)
    # A reading that keeps fewer specks among its figures is the likelier.
    fewest = min(map(_count_marks, readings), default=0)
    columns = zip(*(each for each in readings if _count_marks(each) == fewest), strict=True)
    return [column[0] if len(set(column)) == 1 else "?" for column in columns] or None


def _count_marks(words: list[str]) -> int:
    return sum(not _is_like_a_figure(word) for word in words)


def _figures(words: list[str], style: set[str]) -> Figures:
    pairs = zip(words, _misleading(words, style), strict=True)
    return tuple(UNREAD if is_misleading else _read(word) for word, is_misleading in pairs)


def _read(word: str) -> Decimal | None:
    try:
        return parse_figure(word)
    except InputError:
        return UNREAD


def _unusual(text: str) -> set[str]:
    return set(_USUAL.sub("", text))


def _misleading(words: list[str], style: set[str]) -> list[bool]:
    """For each of a row's figures, whether it may read as a number that was not printed.

    That is so of 44.7B, which could be billions, and of 17'500 or 17,500 for 17.500.
    """
    *money, benefit = words
    has_lost_its_point = _COMMA_FOR_POINT.fullmatch(benefit) and "," not in "".join(money)
    has_a_speck = [*map(_SPECK_BEFORE_MONEY.fullmatch, money), has_lost_its_point]
    return [
        bool(_unusual(word) - style or speck)
        for word, speck in zip(words, has_a_speck, strict=True)
    ]


def _may_be_a_speck(word: str) -> bool:
    return len(word) <= 2 and not re.search("[1-9]", word)


def _is_like_a_figure(word: str) -> bool:
    if _DATE_OR_TIME.fullmatch(word):
        return False
    return bool(_LIKE_A_FIGURE.fullmatch(word)) or 2 * sum(map(str.isdigit, word)) >= len(word)


def _counts(line: Line) -> tuple[int, int]:
    """How many of its words are like figures, and how many are neither that nor a speck."""
    unlike = [word for word in line.words if not _is_like_a_figure(word)]
    return len(line.words) - len(unlike), sum(not _may_be_a_speck(word) for word in unlike)


def _is_heading(line: Line) -> bool:
    return _counts(line)[1] >= 2 and not _has_a_digit(line)


def _may_be_a_row(line: Line) -> bool:
    figures, others = _counts(line)
    is_long_enough = len(COLUMNS) <= len(line.words) <= MOST_WORDS
    return figures >= 3 and others <= 1 and is_long_enough and _has_a_digit(line)


def _has_a_digit(line: Line) -> bool:
    """Whether it is more than feed holes and specks."""
    return any(map(str.isdigit, "".join(line.words)))


def _is_surely_a_row(line: Line) -> bool:
    """A label and four figures, with no other word. One of the last two words has decimals."""
    figures, others = _counts(line)
    has_benefit = any(re.search(r"\w[.,]\w|\*{3}", word) for word in line.words[-2:])
    is_long_enough = len(COLUMNS) < len(line.words) <= MOST_WORDS
    return figures >= len(COLUMNS) and not others and has_benefit and is_long_enough


def _may_be_a_total(line: Line) -> bool:
    figures, others = _counts(line)
    return figures >= 2 and others <= 1 and _has_a_digit(line) and not _is_surely_a_row(line)


def _says_total(line: Line) -> bool:
    """Whether it has a word like TOTAL, and something like a figure."""
    is_like_total = any(_may_be_label(word, TOTAL) for word in line.words[:3])
    figures, others = _counts(line)
    return is_like_total and figures >= 1 and others <= 2


def _may_be_label(word: str, label: str) -> bool:
    """Whether a word is that district's number, or is spelt much like TOTAL."""
    if label != TOTAL:
        return word == label
    spelt = word[:20].upper().translate(_AS_LETTERS)
    return SequenceMatcher(None, spelt, TOTAL).ratio() > 0.7
