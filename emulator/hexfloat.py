"""System/370 short hexadecimal floating point, on 32-bit words.

A word is a sign bit, a 7-bit power of 16 in excess-64 form, and a fraction of six hex digits.
Any word is a valid operand, normalised or not: the program does read integers as REALs.
"""

import math
from enum import IntEnum
from fractions import Fraction

WORD = 0xFFFFFFFF
SIGN = 0x80000000
FRACTION = 0x00FFFFFF
LARGEST = 0x7FFFFFFF


class Interrupt(IntEnum):
    """Program interruption codes."""

    NONE = 0
    OVERFLOW = 12
    UNDERFLOW = 13


def _guarded_sum(left: int, right: int) -> tuple[int, int]:
    """The signed sum of seven-digit fractions, aligned with one guard digit, and its exponent."""
    left_power, right_power = left >> 24 & 0x7F, right >> 24 & 0x7F
    power = max(left_power, right_power)
    left_digits = (left & FRACTION) << 4 >> 4 * (power - left_power)
    right_digits = (right & FRACTION) << 4 >> 4 * (power - right_power)
    if left & SIGN:
        left_digits = -left_digits
    if right & SIGN:
        right_digits = -right_digits
    return left_digits + right_digits, power


def add(left: int, right: int) -> tuple[int, Interrupt]:
    """AE. An overflow wraps the exponent round; an underflow gives zero."""
    total, power = _guarded_sum(left, right)
    if total == 0:
        return 0, Interrupt.NONE
    length = (abs(total).bit_length() + 3) // 4
    power += length - 7
    if power < 0:
        return 0, Interrupt.UNDERFLOW
    fraction = abs(total) << 24 >> 4 * length
    word = (SIGN if total < 0 else 0) | (power & 0x7F) << 24 | fraction
    return word, Interrupt.OVERFLOW if power > 0x7F else Interrupt.NONE


def subtract(left: int, right: int) -> tuple[int, Interrupt]:
    """SE."""
    return add(left, right ^ SIGN)


def compare(left: int, right: int) -> int:
    """CE: -1, 0 or 1. Digits shifted past the guard digit take no part."""
    difference, _ = _guarded_sum(left, right ^ SIGN)
    return (difference > 0) - (difference < 0)


def to_fraction(word: int) -> Fraction:
    """The exact value of a word."""
    magnitude = (word & FRACTION) * Fraction(16) ** ((word >> 24 & 0x7F) - 70)
    return -magnitude if word & SIGN else magnitude


def to_float(word: int) -> float:
    """The same value, which a double always holds exactly."""
    magnitude = math.ldexp(word & FRACTION, 4 * ((word >> 24 & 0x7F) - 70))
    return -magnitude if word & SIGN else magnitude


def from_fraction(value: Fraction | int) -> int:
    """The normalised word for a value, cut toward zero. OverflowError outside REAL's range."""
    if value == 0:
        return 0
    numerator, denominator = abs(value.numerator), value.denominator
    power = (numerator.bit_length() - denominator.bit_length()) // 4
    shift = 4 * (6 - power)
    fraction = (numerator << max(shift, 0)) // (denominator << max(-shift, 0))
    while fraction > FRACTION:
        fraction >>= 4
        power += 1
    if not -64 <= power <= 63:
        raise OverflowError("outside the range of a REAL")
    return (SIGN if value < 0 else 0) | (power + 64) << 24 | fraction
