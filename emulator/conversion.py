"""I and F conversion, as IBM's FORTRAN IV library does it."""

import re
from decimal import Decimal
from fractions import Fraction

from emulator import hexfloat

_EXPONENT = re.compile(r"(?:[ED] *([+-]?)|([+-]))([0-9 ]*)$")


def _split_sign(field: str) -> tuple[str, str]:
    body = field.lstrip(" ")
    return (body[0], body[1:]) if body[:1] in ("+", "-") else ("", body)


def _digits(text: str) -> tuple[str, bool]:
    """Blanks and bad characters both count as zeros; only the latter draw a message."""
    return re.sub("[^0-9]", "0", text), re.search("[^0-9 ]", text) is not None


def read_integer(field: str) -> tuple[int, bool]:
    """An I field's value before it is cut to 32 bits, and whether it held a bad character."""
    sign, body = _split_sign(field)
    digits, bad_character = _digits(body)
    return int(f"{sign}0{digits}"), bad_character


def read_decimal(field: str, decimals: int) -> tuple[Decimal, bool]:
    """An F field's value before it is cut to a REAL, and whether it held a bad character."""
    sign, body = _split_sign(field)
    exponent = 0
    if match := _EXPONENT.search(body):
        exponent, _ = read_integer((match[1] or match[2] or "") + match[3])
        body = body[: match.start()]
    whole, point, places = body.partition(".")
    digits, bad_character = _digits(whole + places)
    exponent -= len(places) if point else decimals
    return Decimal(f"{sign}0{digits}E{exponent}"), bad_character


def to_real(value: Decimal) -> int:
    """F input truncates. OverflowError outside REAL's range."""
    if not value:
        return 0
    if abs(value.adjusted()) > 99:  # spares working out a power of ten with a million digits
        raise OverflowError("outside the range of a REAL")
    return hexfloat.from_fraction(Fraction(value))


def _fit(text: str, width: int) -> str:
    return text.rjust(width) if len(text) <= width else "*" * width


def write_integer(value: int, width: int) -> str:
    return _fit(str(value), width)


def write_real(word: int, width: int, decimals: int) -> str:
    """F output rounds half away from zero, and has a form of its own for zero."""
    fraction = word & hexfloat.FRACTION
    if fraction == 0:
        return _fit("0.0".ljust(2 + decimals), width)
    shift = 4 * ((word >> 24 & 0x7F) - 70)
    doubled = (2 * fraction * 10**decimals) << max(shift, 0) >> max(-shift, 0)
    whole, places = divmod((doubled + 1) // 2, 10**decimals)
    sign = "-" if word & hexfloat.SIGN else ""
    return _fit(f"{sign}{whole}.{places:0{decimals}d}", width)
