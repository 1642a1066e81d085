"""I and F conversion, as IBM's FORTRAN IV library does it."""

import re
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from emulator import hexfloat

# Signs, among which & is a plus; then the digits; then, after E, D or another sign, the exponent.
_INTEGER = re.compile(r"([-+& ]*)(.*)", re.DOTALL)
_REAL = re.compile(r"([-+& ]*)([^-+&ED]*)[ED]?(.*)", re.DOTALL)


def _digits(text: str) -> tuple[str, int]:
    """Blanks and bad characters both count as zeros; each of the latter draws a message."""
    return "0" + re.sub("[^0-9]", "0", text), len(re.findall("[^0-9 ]", text))


def _parts(grammar: re.Pattern[str], field: str) -> tuple[str, ...]:
    match = grammar.fullmatch(field)
    assert match is not None  # every text fits
    return match.groups()


def _sign(signs: str) -> str:
    """One minus is enough, and a second does not undo it."""
    return "-" if "-" in signs else ""


def scan_integer(field: str) -> tuple[int, int]:
    """An I field's value before it is cut to 32 bits, and how many bad characters it held."""
    signs, body = _parts(_INTEGER, field)
    digits, bad = _digits(body)
    return int(_sign(signs) + digits), bad


def scan_decimal(field: str, decimals: int) -> tuple[Decimal, int]:
    """An F field's value before it is cut to a REAL, and how many bad characters it held."""
    signs, body, tail = _parts(_REAL, field)
    if field.lstrip(" ")[:2] in ("E-", "D-"):  # the library is still looking for the number's sign
        signs = "-"
    whole, point, places = body.partition(".")
    digits, bad = _digits(whole + places)
    power, bad_in_power = _digits(re.sub("[-+&]", "", tail))
    exponent = int(_sign(tail) + power) - (len(places) if point else decimals)
    return Decimal(f"{_sign(signs)}{digits}E{exponent}"), bad + bad_in_power


def read_integer(field: str) -> tuple[int, bool]:
    """As `scan_integer`, saying only whether any character was bad."""
    value, bad = scan_integer(field)
    return value, bad > 0


def read_decimal(field: str, decimals: int) -> tuple[Decimal, bool]:
    """As `scan_decimal`, saying only whether any character was bad."""
    value, bad = scan_decimal(field, decimals)
    return value, bad > 0


def to_real(value: Decimal) -> int:
    """F input truncates. Too large a value is the largest REAL, too small a one is zero."""
    sign = hexfloat.SIGN if value.is_signed() else 0
    # The test spares working out a power of ten with a million digits.
    if value and abs(value.adjusted()) < 99:
        with suppress(OverflowError):
            return hexfloat.from_fraction(Fraction(value))
    return sign | (hexfloat.LARGEST if value and value.adjusted() > 0 else 0)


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
