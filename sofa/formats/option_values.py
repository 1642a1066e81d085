"""The values of reading options, from the command line, from Python or from a baseline."""

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from sofa.arguments import WrongArgument, check, hints_of
from sofa.error_wording import located, shown
from sofa.errors import InputError
from sofa.formats.draft import whole_unit
from sofa.formats.numerals import COMMA, POINT, SCALE_WORDS, parse_amount
from sofa.options import (
    FINEST,
    READING_OPTIONS,
    ReadKeywordsAndBudget,
    ReadOptions,
    Takes,
    flag_for,
)
from sofa.problem.exact import exact

_ROW_RANGE = re.compile(
    r"\s*(?:(?P<sheet>[^!]+)!)?(?P<first>[0-9]{1,9})(?:\s*-\s*(?P<last>[0-9]{1,9}))?\s*(?:,|$)"
)


def read_options(**values: Any) -> ReadOptions:
    """Check each value, and bring it to the one form that reports and baselines record."""
    return _options(values, flag_for)


def keyword_options(keywords: Mapping[str, object]) -> ReadOptions:
    """The same for a Python caller, whose mistakes are named by keyword and not by flag."""
    hints = hints_of(ReadKeywordsAndBudget)
    given = {name: check(name, value, hints.get(name, Any)) for name, value in keywords.items()}
    return _options(given, str)


def _options(values: Mapping[str, object], spell: Callable[[str], str]) -> ReadOptions:
    options = {}
    for name, value in values.items():
        if name not in READING_OPTIONS:
            raise WrongArgument(f"{name}: there is no reading option {name!r}")
        if value is not None:
            with located(spell(name)):
                options[name] = _checked(READING_OPTIONS[name].takes, value)
    return ReadOptions(**options)


def _checked(takes: Takes, value: Any) -> Any:
    match takes:
        case Takes.NOTHING:
            return bool(value)
        case Takes.TEXT:
            return value
        case Takes.DECIMAL_MARK:
            if value not in (POINT, COMMA):
                raise InputError(f"found {shown(value)}, expected {POINT} or {COMMA}")
            return value
        case Takes.DOLLARS:
            return amount_of(value)
        case Takes.UNIT:
            return FINEST if str(value).lower() == FINEST else whole_unit(amount_of(value))
        case Takes.FACTOR:
            return _factor(value)
        case Takes.ROWS:
            return _rows_as_text(value)
        case Takes.PAIRS:
            return _pairs_as_text(value)


def amount_of(value: Any) -> Decimal:
    return parse_amount(value) if isinstance(value, str) else exact(value)


def _factor(value: Any) -> Decimal:
    power = SCALE_WORDS.get(str(value).lower())
    factor = Decimal(10**power) if power else amount_of(value)
    if factor <= 0:
        raise InputError(f"found {shown(value)}, expected a number above 0, such as 1000")
    return factor


def _rows_as_text(value: str | int | Iterable[str | int]) -> str | None:
    parts = [value] if isinstance(value, str | int) else value
    text = ",".join(map(str, parts))
    row_ranges(text)
    return text or None


def _pairs_as_text(value: str | Mapping[str, Any] | Iterable[str]) -> str | None:
    if isinstance(value, str):
        return value or None
    if isinstance(value, Mapping):
        value = [f"{key}={'' if text is None else text}" for key, text in value.items()]
    return ",".join(value) or None


def row_ranges(text: str) -> list[tuple[str | None, range]]:
    """The ranges in `6,9-12,Waco!3`, each with the sheet that it names, if any."""
    ranges: list[tuple[str | None, range]] = []
    position = 0
    while position < len(text):
        # Without a sheet first, or `6,Waco!3` would be row 3 of a sheet called `6,Waco`.
        next_comma = text.find(",", position) + 1 or len(text)
        match = _ROW_RANGE.match(text, position, next_comma) or _ROW_RANGE.match(text, position)
        if not match or not 1 <= int(match["first"]) <= int(match["last"] or match["first"]):
            raise InputError(
                f"found {shown(text[position:])}, expected row numbers from 1, as in 6,9-12"
            )
        first, last = int(match["first"]), int(match["last"] or match["first"])
        ranges.append((match["sheet"], range(first, last + 1)))
        position = match.end()
    return ranges


def renamings(text: str | None) -> dict[str, str]:
    """The pairs in `Cedar*=Cedar,Brich=Birch`. A comma ends a pair only if another follows."""
    found = {}
    rest = text or ""
    while rest:
        old, _, rest = rest.partition("=")
        if "=" in rest:
            new, _, rest = rest.partition(",")
        else:
            new, rest = rest, ""
        if not old.strip() or not new.strip() or "=" in new:
            raise InputError(f"found --rename {shown(text)}, expected OLD=NEW for each name")
        found[old.strip()] = new.strip()
    return found
