"""32-bit two's-complement integers, and the DO loop that counts with them."""


def wrap(value: int) -> int:
    """What is left of a value in a register. FORTRAN runs with the overflow trap off."""
    return (value + 0x80000000 & 0xFFFFFFFF) - 0x80000000


def quotient(dividend: int, divisor: int) -> int:
    """Integer division, which cuts toward zero where Python's rounds down."""
    magnitude = abs(dividend) // abs(divisor)
    return magnitude if (dividend < 0) == (divisor < 0) else -magnitude


def do(first: int, last: int) -> range:
    """A FORTRAN IV DO loop tests at the bottom, so its body runs at least once."""
    return range(first, max(first, last) + 1)
