"""Benefits on arrays: in the machine's hexadecimal floating point, or exactly.

Both offer `add` and `settle` apart. Settling a sum never reorders two sums, so a stage can take
the maximum first and settle once.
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

_SMALLEST = 16.0**-65
_LARGEST = float(hexfloat.to_fraction(hexfloat.LARGEST))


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
        self.infn = self.from_word(hexfloat.from_fraction(infn))

    def from_word(self, word: int) -> float:
        magnitude = math.ldexp(word & hexfloat.FRACTION, 4 * ((word >> 24 & 0x7F) - 70))
        return -magnitude if word & hexfloat.SIGN else magnitude

    def to_word(self, value: float) -> int:
        if value == 0:
            return hexfloat.SIGN if math.copysign(1, value) < 0 else 0
        magnitude = min(abs(value), _LARGEST)
        power = max((math.frexp(magnitude)[1] + 3) >> 2, -64)
        fraction = int(math.ldexp(magnitude, 24 - 4 * power))
        return (hexfloat.SIGN if value < 0 else 0) | (power + 64) << 24 | fraction

    def add(self, left: Values, right: Values, *, signed: bool) -> Values:
        if not signed:  # with like signs, the guard digit makes no difference
            return np.asarray(left + right)
        guard = _digit(np.maximum(np.maximum(np.abs(left), np.abs(right)), _SMALLEST), 7)
        return np.asarray((np.trunc(left / guard) + np.trunc(right / guard)) * guard)

    def settle(self, sums: Values) -> Values:
        last = _digit(sums, 6)
        values: Values = np.trunc(sums / last)
        values *= last
        size = np.abs(values)
        if size.min() < _SMALLEST or size.max() > _LARGEST:
            values[size < _SMALLEST] = 0.0
            overflowed = (size > _LARGEST) & (values != IMPOSSIBLE)
            values[overflowed] = np.copysign(_LARGEST, values[overflowed])
        return values

    def settling_to(self, sums: Values, highest: float) -> Values:
        # Settling cuts toward zero, so a positive value is reached from above.
        return np.asarray(sums >= highest if highest > 0 else self.settle(sums) == highest)

    def combine(self, left: float, right: float) -> float:
        if math.isinf(left) or math.isinf(right):
            return IMPOSSIBLE
        word, interrupt = hexfloat.add(self.to_word(left), self.to_word(right))
        overflowed = interrupt is hexfloat.Interrupt.OVERFLOW
        return self.from_word(word | hexfloat.LARGEST if overflowed else word)

    def show(self, value: float) -> str:
        return print_real(self.to_word(value))


def _digit(values: Values, place: int) -> Values:
    """The worth of a 1 in the given hex digit of each value's fraction."""
    return np.asarray(np.ldexp(1.0, ((np.frexp(values)[1] + 3) & -4) - 4 * place))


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
