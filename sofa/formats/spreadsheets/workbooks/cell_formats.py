"""How a cell looks: its font and its number format, and what those make of its value."""

import re
from collections.abc import Sequence
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from sofa.formats.spreadsheets.tables.sheet import FormattedCell, ScaledCell, ShownScale
from sofa.formats.spreadsheets.tables.units import normalised, power_of_unit, power_within
from sofa.formats.spreadsheets.workbooks.grid import SPREADSHEET_DIGITS

_SHOWN_DIGITS = f".{SPREADSHEET_DIGITS}g"
_RAISED = str.maketrans(
    "0123456789", "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
)
# The built-in formats that are dates or times, East Asian ones included. No other has a scale.
_BUILT_IN_DATES = frozenset([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)])
# Quoted text, an escaped character, padding, something in brackets, General, or any one character.
_FORMAT_TOKEN = re.compile(r'(?is)"[^"]*"?|\\.|[_*].|\[[^\]]*\]|General|E[-+]|.')
_ELAPSED_TIME = re.compile(r"(?i)\[(h+|m+|s+)\]")


class Font(NamedTuple):
    raised: bool = False  # or lowered
    struck: bool = False


class StyledText(NamedTuple):
    """Part of a cell's text."""

    text: str
    font: Font | None = None  # None for the cell's own


class NumberFormat(NamedTuple):
    is_date: bool = False
    scale: ShownScale | None = None
    text: str = ""  # what it shows beside the number


Seen = tuple[str | Decimal, bool]  # what a cell shows, and whether any of that is struck through


def seen_text(pieces: Sequence[StyledText], cell_font: Font) -> Seen:
    """A footnote mark must not pass for a digit, nor a struck-out figure for part of one.

    A cell that is struck through from end to end keeps its text.
    """
    return _seen_text(tuple(pieces), cell_font)


@lru_cache(maxsize=1024)  # names repeat
def _seen_text(pieces: tuple[StyledText, ...], cell_font: Font) -> Seen:
    parts = [(piece.text, piece.font or cell_font) for piece in pieces]
    fonts = [font for text, font in parts if text.strip()]
    if not all(font.struck for font in fonts):
        parts = [(text, font) for text, font in parts if not font.struck]
    is_level = len({font.raised for text, font in parts if text.strip()}) < 2
    text = "".join(_raised(text) if font.raised and not is_level else text for text, font in parts)
    return text.strip(), any(font.struck for font in fonts)


def _raised(text: str) -> str:
    mark = text.strip()
    if not mark:
        return text
    return mark.translate(_RAISED) if mark.isdecimal() else f"^{mark}"


def excel_format(number: int, code: str | None) -> NumberFormat:
    """By its code, or by its number if it is built in. Only the section for positives counts."""
    if code is None:
        return NumberFormat(is_date=number in _BUILT_IN_DATES)
    tokens = _FORMAT_TOKEN.findall(code)
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens
    digits = [at for at, token in enumerate(tokens) if token.lower() in ("0", "#", "?", "general")]
    letters = {token.lower() for token in tokens}
    # Beside digits a bare M means millions, as in 0.0,,M. Alone it is a month.
    if letters & set("ydhs") or ("m" in letters and not digits) or _ELAPSED_TIME.match(code):
        return NumberFormat(is_date=True)
    if not digits:
        return NumberFormat()

    # Each comma that has no digit after it, in its part of the number, divides by a thousand.
    number_part = "".join(
        token for token in tokens[digits[0] :] if token in ("0", "#", "?", ",", ".")
    )
    commas = sum(len(found) for found in re.findall(r",+(?=\.|$)", number_part))
    before, after = tokens[: digits[0]], tokens[digits[-1] + 1 :]
    return format_showing(3 * commas, _literal(before), _literal(after))


def _literal(tokens: Sequence[str]) -> str:
    """The text that these tokens show, apart from the number."""
    shown = []
    for token in tokens:
        if token.startswith("[$"):  # a currency, and then its locale
            shown.append(token[2:-1].partition("-")[0])
        elif token[0] not in "[_*,.":
            shown.append(token[1:] if token[0] == "\\" else token.strip('"'))
    return "".join(shown)


def format_showing(divided: int, before: str, after: str) -> NumberFormat:
    """`divided` is a power of ten. `before` and `after` are the texts shown round the number."""
    text = f"{before} {after}".strip("-() ")
    appended = power_of_unit(normalised(text)) or power_within(f"0 {text}") or 0
    scale = ShownScale(divided, appended) if divided or appended else None
    return NumberFormat(scale=scale, text=text)


def seen_number(
    value: float, number_format: NumberFormat, from_1904: bool = False
) -> str | Decimal:
    """To the digits that a spreadsheet shows, so that 6.8 and 0.1 + 0.2 stay 6.8 and 0.3."""
    if number_format.is_date:
        return _date(value, from_1904)
    text = format(value, _SHOWN_DIGITS)
    if value and not 1e-9 <= abs(value) < 1e29:
        return text  # it may be too long, or a residue, and text is checked for both
    scale = number_format.scale
    if not (scale or number_format.text):
        return Decimal(text)
    cell = ScaledCell(Decimal(text), scale) if scale else FormattedCell(text)
    cell.shown_with = number_format.text
    return cell


@lru_cache(maxsize=4096)
def _date(days: float, from_1904: bool) -> str:
    """As text, so that it can never pass for an amount."""
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30 if days >= 60 else 31)
    try:
        moment = start + timedelta(seconds=round(days * 86400))
    except (OverflowError, ValueError):
        return "a date out of range"
    if 0 <= days < 1:
        return str(moment.time())
    return str(moment.date() if moment.time() == time() else moment)
