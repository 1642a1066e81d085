"""The System/370 and FORTRAN G's library, as far as a program can see them."""

from collections import Counter
from collections.abc import Callable, Iterable

from emulator import hexfloat
from emulator.devices import CardReader, LinePrinter
from emulator.events import EventLog, JobEnded, Site
from emulator.hexfloat import Interrupt
from emulator.integers import do, quotient, wrap
from emulator.lost_page import Commons

MESSAGES_ALLOWED = 10  # of IHC207I and of IHC209I, by the library's option table


class Machine:
    def __init__(self, cards: Iterable[str], locate: Callable[[], Site]) -> None:
        self.log = EventLog(locate)
        self.reader = CardReader(cards, self.log)
        self.printer = LinePrinter()
        self._issued: Counter[str] = Counter()

    def commons(self, infn: int) -> Commons:
        return Commons(self.log, infn)

    do = staticmethod(do)
    wrap = staticmethod(wrap)

    def divide(self, dividend: int, divisor: int) -> int:
        if divisor == 0 or wrap(result := quotient(dividend, divisor)) != result:
            detail = f"{dividend} / {divisor} cannot be done; the dividend is left as it was"
            self._limited_message("IHC209I", detail)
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

    def _limited_message(self, code: str, detail: str) -> None:
        self.log.note("message", detail, code=code)
        self._issued[code] += 1
        if self._issued[code] == MESSAGES_ALLOWED:
            why = f"the library ends the job after {MESSAGES_ALLOWED} of {code}"
            raise JobEnded("abended", self.log.note("message", why, code="IHC900I"))

    def _fix_up(self, word: int, interrupt: Interrupt) -> int:
        if interrupt is Interrupt.UNDERFLOW:
            self.log.note("message", "exponent underflow; the result is zero", code="IHC208I")
        elif interrupt is Interrupt.OVERFLOW:
            detail = "exponent overflow; the result is assumed to become the largest REAL"
            self._limited_message("IHC207I", detail)
            return word | hexfloat.LARGEST
        return word
