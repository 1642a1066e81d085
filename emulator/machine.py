"""The System/370 and its FORTRAN library, as far as a program can see them."""

from collections.abc import Callable, Iterable

from emulator import hexfloat
from emulator.devices import CardReader, LinePrinter
from emulator.events import EventLog, Site
from emulator.hexfloat import Interrupt
from emulator.integers import quotient, wrap


class Machine:
    def __init__(self, cards: Iterable[str], locate: Callable[[], Site]) -> None:
        self.log = EventLog(locate)
        self.reader = CardReader(cards, self.log)
        self.printer = LinePrinter()

    def divide(self, dividend: int, divisor: int) -> int:
        if divisor == 0 or wrap(result := quotient(dividend, divisor)) != result:
            detail = f"{dividend} / {divisor} cannot be done; the dividend is left as it was"
            self.log.note("message", detail, code="IHC209I")
            return dividend
        return result

    def add(self, left: int, right: int) -> int:
        return self._fix_up(*hexfloat.add(left, right))

    def subtract(self, left: int, right: int) -> int:
        return self._fix_up(*hexfloat.subtract(left, right))

    @staticmethod
    def less(left: int, right: int) -> bool:
        """.LT. between REALs."""
        return hexfloat.compare(left, right) < 0

    @staticmethod
    def real(integer: int) -> int:
        """An INTEGER assigned to a REAL."""
        return hexfloat.from_fraction(integer)

    def _fix_up(self, word: int, interrupt: Interrupt) -> int:
        if interrupt is Interrupt.UNDERFLOW:
            self.log.note("message", "exponent underflow; the result is zero", code="IHC208I")
        elif interrupt is Interrupt.OVERFLOW:
            detail = "exponent overflow; the result is assumed to become the largest REAL"
            self.log.note("message", detail, code="IHC207I")
            return word | hexfloat.LARGEST
        return word
