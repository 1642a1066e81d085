"""A line printer's file: its records, and the first column of each, which moves the paper.

That column is called carriage control. ASA's code has a blank, 0, 1, + or - there. IBM's machine
code has a byte such as X'09', which says what the printer does after the line.
"""

import re
from collections import Counter

from sofa.formats.decoding import split_lines

_ASA = "01+-"  # besides the blank, which moves down one line; + prints on top of the line before
_WITHOUT_MOVING = "\x01"
_MOVES = bytes([0x01, 0x09, 0x11, 0x19, 0x03, 0x0B, 0x13, 0x1B])
_SKIPS = bytes([*range(0x89, 0xE2, 8), *range(0x8B, 0xE4, 8)])  # to a channel; 1 is a new page
# The bytes may have been read as EBCDIC, or left as they were beside text that was converted.
_ENCODINGS = ("cp037", "cp1252", "latin-1")
_MACHINE_MOVES = {code for each in _ENCODINGS for code in _MOVES.decode(each)} | {"\ufffd"}
_MACHINE_SKIPS = {code for each in _ENCODINGS for code in _SKIPS.decode(each, "replace")}

# The usual lengths of a printer's records. The first two are a line with and without its control.
_RECORD_LENGTHS = (133, 132, 121, 120, 81, 80)
_TOUCHING = re.compile(r"(?<=[0-9])(?=[-+][0-9.]|\*{3})")  # a full field leaves no gap before it
_WITH_A_DIGIT = re.compile(r"[0-9][^\s|]*")
_LONE_BAR = re.compile(r"(?<![0-9.])\|(?![0-9.])")
_FIGURE = re.compile(r"[-+$]*\.?[0-9]|\*+$")


def starts_like_a_figure(word: str) -> bool:
    return bool(_FIGURE.match(word))


def is_total(word: str) -> bool:
    return word.upper().rstrip(":") in ("TOTAL", "TOTALS")


def lines_of_page(text: str) -> list[str]:
    """The page's lines, with any machine code turned into ASA's, and without any rules."""
    lines = split_lines(text)
    lines = _with_asa_control(_cut_into_records(lines[0]) if len(lines) == 1 else lines)
    # On a page that is not ruled, a bar that touches a figure is a 1 that a scanner misread.
    rows = [line for line in lines if len(_WITH_A_DIGIT.findall(line)) >= 2]
    is_ruled = sum("|" in line for line in rows) > 0.6 * len(rows)
    return [line.replace("|", " ") if is_ruled else _LONE_BAR.sub(" ", line) for line in lines]


def _cut_into_records(whole: str) -> list[str]:
    """A file with no line ends, cut into records of one length.

    The right length is the one under which the most lines of a table end in the same column.
    """

    def cut(length: int, end: int) -> list[str]:
        return [whole[at : at + length] for at in range(0, end, length)]

    def table_lines(length: int) -> int:
        records = _with_asa_control(cut(length, min(len(whole), 100_000)))
        ends = Counter(len(line.rstrip()) for line in records if _is_whole_line(words_of(line, 1)))
        return max(ends.values(), default=0)

    lengths = [*_RECORD_LENGTHS, *(n for n in range(60, 256) if len(whole) % n == 0)]
    best = max(lengths, key=table_lines)
    return cut(best, len(whole)) if table_lines(best) else [whole]


def _is_whole_line(words: list[str]) -> bool:
    if len(words) == 3 and is_total(words[0]):
        return True
    return len(words) == 5 and all(map(starts_like_a_figure, words))


def _with_asa_control(lines: list[str]) -> list[str]:
    # Some skips are letters, so they count only in a file that has other machine codes.
    if not any(line[:1] in _MACHINE_MOVES for line in lines):
        return lines
    codes = _MACHINE_MOVES | _MACHINE_SKIPS
    converted = []
    for above, line in zip(["", *lines], lines, strict=False):
        control = "+" if above.startswith(_WITHOUT_MOVING) else " "
        converted.append(control + line[1:] if line[:1] in codes else line)
    return converted


def words_of(line: str, following: int) -> list[str]:
    """A line's words, less carriage control. `following` is the next district due."""
    words, rest = (_TOUCHING.sub(" ", text).split() for text in (line, line[1:]))
    if not rest or line[0] not in _ASA:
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
