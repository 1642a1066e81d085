"""Slips: the small mistakes that a hand might make in copying one statement of the listing."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple


class SlipKind(IntEnum):
    """The likeliest first, which ranks slips that print the same pages."""

    COMPARISON = 1
    SIGN = 2
    JUMP = 3
    LEFT_OUT = 4
    CONSTANT = 5
    NAME = 6
    ROUNDING = 7
    OFF_BY_ONE = 8
    UNLIKE_NAME = 9  # any name for any other of its shape, which makes more than all the rest


class Slip(NamedTuple):
    kind: SlipKind
    change: str  # completes "as if the statement ..."
    code: str


COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

# Names that look alike, or that do a like job. Any may be written for another of its group.
_ALIKE = [
    group.split()
    for group in (
        "I J K L I1 II IK IS NOAL AA.NDIS",
        "K IK IS AA.KK AA.LL AA.CAPT MAXCH MINCH",
        "AA.CAPT UNIT AA.NDIS TOTC",
        "MIN MAX NALT ILOW IHIG ID",
        "C B BI",
        "C D",
        "D F B",
        "FS ID",
        "FSTR RIGH TOTR TOTC",
    )
]
LOCALS = [
    "I",
    "J",
    "K",
    "L",
    "I1",
    "II",
    "IK",
    "IS",
    "NOAL",
    "MAXCH",
    "MINCH",
    "UNIT",
    "TOTC",
    "FSTR",
    "RIGH",
    "TOTR",
]
_SCALARS = [*LOCALS, "AA.NDIS", "AA.CAPT", "AA.INFN", "AA.KK", "AA.LL"]
_SAME_SHAPE = [
    _SCALARS,
    ["MIN", "MAX", "NALT", "ILOW", "IHIG", "ID", "FS"],
    ["C", "B", "BI", "D", "F"],
]
_NAME = re.compile(r"(?<![\w.])(?<!lambda )(?:AA\.)?[A-Z][A-Z0-9]*\b")
_SCALAR_OR_ELEMENT = r"(?:AA\.)?[A-Z][A-Z0-9]*(?:\[[^\]]*\])?"
_PAIR = rf"\(({_SCALAR_OR_ELEMENT}), ({_SCALAR_OR_ELEMENT})\)"
_REAL_TEST = re.compile(rf"not m\.less{_PAIR}")
_DIVISION = re.compile(rf"m\.divide\(({_SCALAR_OR_ELEMENT}), UNIT\)")
_ROUNDINGS = {
    "rounded to the nearest": "m.divide(2 * {0} + UNIT, 2 * UNIT)",
    "rounded up": "-(-{0} // UNIT)",
    "rounded down, even below zero,": "{0} // UNIT",
}


def _has(new: str, old: str, verb: str = "had") -> str:
    return f"{verb} {new} where the listing has {old}"


def _replaced(code: str, match: re.Match[str], new: str, group: int = 0) -> str:
    return code[: match.start(group)] + new + code[match.end(group) :]


def slips_in(code: str, absent: set[str]) -> Iterator[Slip]:
    """`code` is one statement, with no comment. `absent` are the LOCALS of other routines."""
    yield from _comparisons(code)
    yield from _signs(code)
    yield from _terms_left_out(code)
    yield from _constants(code)
    yield from _names(code, absent)
    yield from roundings(code)
    yield from _off_by_one(code)


def _comparisons(code: str) -> Iterator[Slip]:
    for match in re.finditer(r"[<>=!]=|[<>]", code):
        for new in COMPARISONS:
            if new != match[0]:
                yield Slip(
                    SlipKind.COMPARISON, _has(new, match[0], "tested"), _replaced(code, match, new)
                )
    for match in _REAL_TEST.finditer(code):
        for new in COMPARISONS:
            if new != ">=":
                changed = _replaced(code, match, f"{match[1]} {new} {match[2]}")
                yield Slip(SlipKind.COMPARISON, _has(new, ">=", "tested"), changed)


def _signs(code: str) -> Iterator[Slip]:
    for match in re.finditer(r"(?<= )[-+*](?= )", code):
        for new in ("+", "-", "*", "//"):
            if new != match[0]:
                yield Slip(SlipKind.SIGN, _has(new[0], match[0]), _replaced(code, match, new))
    operators = {"m.add": "+", "m.subtract": "-", "m.divide": "/"}
    for match in re.finditer(rf"(m\.add|m\.subtract|m\.divide){_PAIR}", code):
        for new in "+-*":
            if new != operators[match[1]]:
                changed = _replaced(code, match, f"{match[2]} {new} {match[3]}")
                yield Slip(SlipKind.SIGN, _has(new, operators[match[1]]), changed)
    for match in re.finditer(r"(?<== )-(?=1)|(?<=\()(?=AA\.INFN)", code):
        changed = _replaced(code, match, "" if match[0] else "-")
        yield Slip(SlipKind.SIGN, "had the opposite sign", changed)


def _terms_left_out(code: str) -> Iterator[Slip]:
    operator = rf"({_SCALAR_OR_ELEMENT}) [-+*] ({_SCALAR_OR_ELEMENT})"
    for pattern in (operator, rf"m\.(?:add|subtract){_PAIR}"):
        for match in re.finditer(pattern, code):
            for kept, lost in ((match[1], match[2]), (match[2], match[1])):
                change = f"left out {lost.removeprefix('AA.')}"
                yield Slip(SlipKind.LEFT_OUT, change, _replaced(code, match, kept))


def _constants(code: str) -> Iterator[Slip]:
    for match in re.finditer(r"(?<![\w\[])-?[0-9]\b", code):
        for new in (int(match[0]) - 1, int(match[0]) + 1):
            yield Slip(
                SlipKind.CONSTANT, _has(str(new), match[0]), _replaced(code, match, str(new))
            )


def _names(code: str, absent: set[str]) -> Iterator[Slip]:
    for match in _NAME.finditer(code):
        old = match[0]
        alike = [name for group in _ALIKE if old in group for name in group]
        same_shape = [name for group in _SAME_SHAPE if old in group for name in group]
        for new in dict.fromkeys([*alike, *same_shape]):
            if new != old and new not in absent:
                change = _has(new.removeprefix("AA."), old.removeprefix("AA."), "used")
                kind = SlipKind.NAME if new in alike else SlipKind.UNLIKE_NAME
                yield Slip(kind, change, _replaced(code, match, new))
    for match in re.finditer(r"\[(\w+), ([\w.]+)\]", code):
        changed = _replaced(code, match, f"[{match[2]}, {match[1]}]")
        yield Slip(SlipKind.NAME, "had two subscripts the wrong way round", changed)


def roundings(code: str) -> Iterator[Slip]:
    if match := _DIVISION.search(code):
        for how, form in _ROUNDINGS.items():
            changed = _replaced(code, match, form.format(match[1]))
            yield Slip(SlipKind.ROUNDING, f"{how} where the listing cuts toward zero", changed)
    if match := re.fullmatch(r"(?:FSTR|RIGH|TOTR|(?:F|FS|BI)\[.*?\]) = ([^=]*)", code):
        changed = _replaced(code, match, f"int({match[1]})", 1)
        yield Slip(SlipKind.ROUNDING, "cut its value to a whole number", changed)


def _off_by_one(code: str) -> Iterator[Slip]:
    """After any operand that ends an expression, or after a whole right-hand side."""
    places = (
        rf"(?<![\w.])(?<!lambda )({'|'.join(_SCALARS)})(?=[],):]|$)",
        r"\b([A-Z]+\[[^\]]*\])(?=[,):]|$)",
        r"= m\.divide\(.*(\))$",
    )
    for match in (match for place in places for match in re.finditer(place, code, re.MULTILINE)):
        is_subscript = code.count("[", 0, match.end()) > code.count("]", 0, match.end())
        if not is_subscript and re.match(r"[^=\n]* = ", code[match.end() :]):
            continue  # it is being assigned to
        what = match[1].removeprefix("AA.")
        for sign, in_words in (("+", "more"), ("-", "less")):
            changed = _replaced(code, match, f"{match[1]} {sign} 1", 1)
            if what == ")":  # the end of the whole right-hand side
                change = f"gave a result 1 {in_words} than in the listing"
            else:
                change = _has(f"{what} {sign} 1", what)
            yield Slip(SlipKind.OFF_BY_ONE, change, changed)
