"""Benefits on arrays: in the machine's hexadecimal floating point, or exactly.

To *settle* a sum is to cut it to the six hex digits that a REAL holds; exact arithmetic has nothing
to cut. Settling never reorders two sums, so a stage can take the maximum first and settle once.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from emulator import hexfloat
from sofa.original.run import print_real
from sofa.problem.exact import from_integer, plain, to_integers

Values = NDArray[Any]
IMPOSSIBLE = -math.inf

_SURELY_FITS = 10.0**6  # in a benefit's column on the page
_SMALLEST = 16.0**-65
_LARGEST = float(hexfloat.to_fraction(hexfloat.LARGEST))


def _settling_masks() -> tuple[Values, Values]:
    """For each exponent of a double, the bits that settling keeps and the bits that it sets.

    A REAL's first hex digit has one to four significant bits, by its power of two. So six digits
    are the first 21 to 24 of a double's 53 bits. Below REAL's range nothing is kept, which gives
    zero. Above it only the sign is kept, and the rest becomes the largest REAL.
    """
    powers = np.arange(2048) - 1023
    kept, put = np.int64(-1) << (53 - 21 - powers % 4), np.zeros(2048, np.int64)
    is_too_small, is_too_large = powers < -4 * 65, (powers >= 4 * 63) & (powers != 1024)  # not inf
    kept[is_too_small] = 0
    kept[is_too_large] = np.float64(-0.0).view(np.int64)
    put[is_too_large] = np.float64(_LARGEST).view(np.int64)
    return kept, put


_BITS_KEPT, _BITS_SET = _settling_masks()


class Arithmetic(Protocol):
    benefits: Values  # every plan's, in deck order
    infn: Any

    def from_word(self, word: int) -> Any:
        """A word of storage, taken for a REAL."""

    def to_word(self, value: Any) -> int | None: ...

    def add(self, left: Values, right: Values, *, signed: bool) -> Values:
        """`signed` says that an operand may be negative."""

    def settle(self, sums: Values) -> Values: ...

    def settling_to(self, sums: Values, highest: Any) -> Values:
        """Which sums settle to a value that none of them settles above."""

    def combine(self, left: Any, right: Any) -> Any:
        """One sum, settled."""

    def show(self, value: Any) -> str: ...


class HexArithmetic:
    """Every REAL is exactly a double, so words are held as their values."""

    def __init__(self, benefits: Sequence[Decimal], infn: int) -> None:
        # Ten digits are never near enough to a hex boundary for float() to round across it.
        values = np.array(list(map(float, benefits)))
        self.benefits = np.copysign(self.settle(values), values)  # -0.0 is read with its sign
        self.infn = hexfloat.to_float(hexfloat.from_fraction(infn))

    def from_word(self, word: int) -> float:
        return hexfloat.to_float(word)

    def to_word(self, value: float) -> int:
        return _word_of(value)

    def add(self, left: Values, right: Values, *, signed: bool) -> Values:
        if not signed:  # with like signs, the guard digit makes no difference
            return np.asarray(left + right)
        guard = _guard_digit(np.maximum(np.maximum(np.abs(left), np.abs(right)), _SMALLEST))
        return np.asarray((np.trunc(left / guard) + np.trunc(right / guard)) * guard)

    def settle(self, sums: Values) -> Values:
        bits = sums.view(np.int64)
        exponents = bits >> 52  # 2048 too low after a minus sign, which indexes the same entry
        settled: Values = bits & _BITS_KEPT[exponents] | _BITS_SET[exponents]
        return settled.view(np.float64)

    def settling_to(self, sums: Values, highest: float) -> Values:
        # Settling cuts toward zero, so a positive value is reached from above.
        return np.asarray(sums >= highest if highest > 0 else self.settle(sums) == highest)

    def combine(self, left: float, right: float) -> float:
        # With a guard digit, as here, numbers within a factor of two are subtracted exactly.
        if 1 <= -right <= left <= -2 * right < math.inf:
            return left + right
        return _machine_sum(left, right)

    def show(self, value: float) -> str:
        if 0 < value < _SURELY_FITS:
            # Python would round an exact half to even. One step up makes it round up, as F does.
            return f"{math.nextafter(value, math.inf):.3f}"
        return print_real(self.to_word(value))


def _word_of(value: float) -> int:
    if value == 0:
        return hexfloat.SIGN if math.copysign(1, value) < 0 else 0
    magnitude = abs(value)
    if magnitude > _LARGEST:
        magnitude = _LARGEST
    power = -64 if magnitude < _SMALLEST else (math.frexp(magnitude)[1] + 3) >> 2
    fraction = int(math.ldexp(magnitude, 24 - 4 * power))
    return (hexfloat.SIGN if value < 0 else 0) | (power + 64) << 24 | fraction


def _machine_sum(left: float, right: float) -> float:
    if math.isinf(left) or math.isinf(right):
        return IMPOSSIBLE
    word, interrupt = hexfloat.add(_word_of(left), _word_of(right))
    overflowed = interrupt is hexfloat.Interrupt.OVERFLOW
    return hexfloat.to_float(word | hexfloat.LARGEST if overflowed else word)


def _guard_digit(values: Values) -> Values:
    """The worth of a 1 in the seventh hex digit of each value's fraction."""
    return np.asarray(np.ldexp(1.0, ((np.frexp(values)[1] + 3) & -4) - 4 * 7))


class ExactArithmetic:
    """The repair of single-precision: whole multiples of the last decimal place."""

    def __init__(self, benefits: Sequence[Decimal], infn: int, terms: int) -> None:
        integers, decimals = to_integers([*benefits, Decimal("0.001")])
        integers.pop()  # it was there to keep at least the three decimals that the page has
        self._decimals = decimals
        self.infn = infn * 10**decimals
        fits = max(map(abs, integers)) * terms + abs(self.infn) < 2**53
        self.benefits = np.array(integers, dtype=np.float64 if fits else object)

    def from_word(self, word: int) -> int:
        return int(hexfloat.to_fraction(word) * 10**self._decimals)

    def to_word(self, value: Any) -> None:
        return None

    def add(self, left: Values, right: Values, *, signed: bool) -> Values:
        return np.asarray(left + right)

    def settle(self, sums: Values) -> Values:
        return sums

    def settling_to(self, sums: Values, highest: Any) -> Values:
        return np.asarray(sums == highest)

    def combine(self, left: Any, right: Any) -> Any:
        return left + right if max(abs(left), abs(right)) != math.inf else IMPOSSIBLE

    def show(self, value: Any) -> str:
        if value == IMPOSSIBLE:
            return print_real(hexfloat.WORD)  # asterisks
        return plain(from_integer(int(value), self._decimals))
