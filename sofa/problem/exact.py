"""Exact decimal numbers: taking them in, adding them up, and spelling them out."""

from collections.abc import Iterable, Sequence
from decimal import Decimal, InvalidOperation, localcontext
from functools import reduce
from itertools import repeat
from math import gcd
from operator import mul

from sofa.errors import InputError
from sofa.host import decimal_context

MAX_DIGITS = 30  # on each side of the point
_LIMIT = 10**MAX_DIGITS

# Wide enough that no sum or difference of admitted values is rounded, whatever context the
# calling program has set.
EXACT = decimal_context(200)

Number = Decimal | int | float | str


def exact(value: Number) -> Decimal:
    """A finite Decimal within the limits. A float counts as the digits that it prints as."""
    if type(value) is int and -_LIMIT < value < _LIMIT:
        return Decimal(value)
    try:
        number = value if type(value) is Decimal else Decimal(str(value), EXACT)
    except InvalidOperation:
        raise InputError(f"found {value!r}, expected a number") from None
    if not number.is_finite():
        raise InputError(f"found {value}, expected a finite number")
    magnitude = number.adjusted()
    # Counting decimals is slow, and a short spelling proves that there are few.
    if magnitude >= MAX_DIGITS or (
        len(str(number)) - magnitude > MAX_DIGITS and places(number) > MAX_DIGITS
    ):
        raise InputError(
            f"found {str(value)[:70]}, expected a number with at most {MAX_DIGITS} digits "
            "on each side of the point"
        )
    return number


def places(value: Decimal) -> int:
    """How many decimals a value is written with."""
    return max(0, -int(value.as_tuple().exponent))


def total(values: Iterable[Decimal]) -> Decimal:
    return reduce(EXACT.add, values, Decimal(0))


def difference(left: Decimal, right: Decimal) -> Decimal:
    return EXACT.subtract(left, right)


def to_integers(values: Sequence[Decimal]) -> tuple[list[int], int]:
    """The values in the largest power of ten that makes all whole, and its count of decimals."""
    # A sum has as many decimals as the term with the most, and is far quicker to find.
    with localcontext(EXACT):
        decimals = places(sum(values, Decimal(0)))
        if decimals == 0:
            return list(map(int, values)), 0
        integers = list(map(int, map(mul, values, repeat(Decimal(10**decimals)))))
    return in_lowest_terms(integers, decimals)


def in_lowest_terms(integers: list[int], decimals: int) -> tuple[list[int], int]:
    """Without the last decimal places, where those are zero in every number."""
    common = gcd(10**decimals, *integers)
    if common % 10:
        return integers, decimals
    spare = next(count for count in range(decimals, -1, -1) if common % 10**count == 0)
    return [value // 10**spare for value in integers], decimals - spare


def from_integer(value: int, decimals: int) -> Decimal:
    return Decimal(value).scaleb(-decimals, EXACT)


def plain(value: Decimal | int) -> str:
    """Every digit, and no exponent."""
    return format(Decimal(value), "f")


def dollars(value: Decimal | int) -> str:
    amount = Decimal(value)
    if amount == amount.to_integral_value():
        digits = f"{abs(int(amount)):,}"
    else:
        digits = f"{amount.copy_abs():,.{max(2, places(amount))}f}"
    return f"-${digits}" if amount < 0 else f"${digits}"
