"""The slips that a hand might make in one statement of the transcription."""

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
    UNLIKE_NAME = 9  # any whole-number variable for any other, which makes as many as all the rest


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
_WHOLE_NUMBERS = (*_ALIKE[0], *_ALIKE[1], *_ALIKE[2])
_NAME = re.compile(r"(?<![\w.])(?<!lambda )(?:AA\.)?[A-Z][A-Z0-9]*\b")
_SCALAR_OR_ELEMENT = r"(?:AA\.)?[A-Z][A-Z0-9]*(?:\[[^\]]*\])?"
_REAL_TEST = re.compile(rf"not m\.less\(({_SCALAR_OR_ELEMENT}), ({_SCALAR_OR_ELEMENT})\)")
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


def slips_in(code: str, names_in_scope: set[str]) -> Iterator[Slip]:
    """`code` is one statement, with no comment."""
    yield from _comparisons(code)
    yield from _signs(code)
    yield from _constants(code)
    yield from _names(code, names_in_scope)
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
    pair = rf"\(({_SCALAR_OR_ELEMENT}), ({_SCALAR_OR_ELEMENT})\)"
    for match in re.finditer(rf"(m\.add|m\.subtract|m\.divide){pair}", code):
        for new in "+-*":
            if new != operators[match[1]]:
                changed = _replaced(code, match, f"{match[2]} {new} {match[3]}")
                yield Slip(SlipKind.SIGN, _has(new, operators[match[1]]), changed)
    for match in re.finditer(r"(?<== )-(?=1)|(?<=\()(?=AA\.INFN)", code):
        changed = _replaced(code, match, "" if match[0] else "-")
        yield Slip(SlipKind.SIGN, "had the opposite sign", changed)


def _constants(code: str) -> Iterator[Slip]:
    for match in re.finditer(r"(?<![\w\[])-?[0-9]\b", code):
        for new in (int(match[0]) - 1, int(match[0]) + 1):
            yield Slip(
                SlipKind.CONSTANT, _has(str(new), match[0]), _replaced(code, match, str(new))
            )


def _names(code: str, names_in_scope: set[str]) -> Iterator[Slip]:
    for match in _NAME.finditer(code):
        old = match[0]
        alike = [name for group in _ALIKE if old in group for name in group]
        for new in dict.fromkeys([*alike, *(_WHOLE_NUMBERS if old in _WHOLE_NUMBERS else ())]):
            if new != old and new in names_in_scope:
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
    """In a subscript, a loop's limit, one side of a test, or a whole number that is assigned."""
    places = (
        r"[\[ ]((?:AA\.)?[A-Z][A-Z0-9]*)(?=\]|, [\w. +]+\])",
        r"(?:do\(|do\([\w.]+, )((?:AA\.)?[A-Z]\w*)",
        rf"[<>=] ({_SCALAR_OR_ELEMENT})(?=:|$)",
        r"= (?:wrap|m\.divide)\(.*(\))$",
    )
    for match in (match for place in places for match in re.finditer(place, code, re.MULTILINE)):
        what = match[1].removeprefix("AA.")
        for sign, in_words in (("+", "more"), ("-", "less")):
            changed = _replaced(code, match, f"{match[1]} {sign} 1", 1)
            if what == ")":  # the end of the whole right-hand side
                change = f"gave a result 1 {in_words} than in the listing"
            else:
                change = _has(f"{what} {sign} 1", what)
            yield Slip(SlipKind.OFF_BY_ONE, change, changed)
