"""The same System/370 under WATFIV V1L5, a compiler that checks a program as it runs.

Its arithmetic is FORTRAN G's, since that is the hardware's. It differs in three ways, all recorded:
F input rounds, F output shows seven significant digits at most, and a run stops at a subscript
outside its array, at a word that was never written, or at a DO parameter below 1.

Where the recordings end, nothing is taken from G in silence. What the FORTRAN standard or the
hardware decides is assumed, with an `assumed` event. What only WATFIV could decide is refused.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import ROUND_DOWN, Context, Decimal
from fractions import Fraction
from typing import NoReturn

from emulator import conversion, hexfloat
from emulator.devices import CardReader, Field, LinePrinter
from emulator.events import Event, EventKind, EventLog, JobEnded, Site, element
from emulator.integers import do, wrap
from emulator.lost_page import Commons
from emulator.machine import Machine
from emulator.sites import statement_at
from emulator.storage import Array

SIGNIFICANT_DIGITS = 7

_AS_RECORDED = {"I": r" *-?[0-9]+", "F": r" *-?[0-9]*\.[0-9]*"}
_STANDARD = {"I": r" *[-+]?[0-9 ]*", "F": r" *[-+]?[0-9 ]*\.?[0-9 ]*(([ED] *[-+]?|[-+])[0-9 ]+)?"}


class NotRecorded(ValueError):
    """No recording shows what WATFIV does here."""

    def __init__(self, site: Site, what: str) -> None:
        super().__init__(site, what)  # so that it can be pickled

    def __str__(self) -> str:
        site, what = self.args
        return f"{' '.join(site)}: {what}, and what WATFIV does then was not recorded"


class Watfiv(Machine):
    def __init__(self, cards: Iterable[str], locate: Callable[[], Site]) -> None:
        super().__init__((), locate)
        self.reader = _Reader(cards, self.log)
        self.printer = _Printer(self.log)

    def commons(self, infn: int) -> Commons:
        commons = super().commons(infn)
        for block in commons.blocks:
            block.arrays = [
                _CheckedArray(each.name, block, each.start, each.shape) for each in block.arrays
            ]
        return commons

    def do(self, first: int, last: int) -> range:
        if min(first, last) >= 1:
            return do(first, last)
        # The message names the variable, which only the statement itself can tell.
        loop = re.search(r"do\((.*), (.*)\)", statement_at(self.log.locate()))
        assert loop is not None
        name, value = (loop[1], first) if first < 1 else (loop[2], last)
        name = name.removeprefix("AA.")
        message = f"A DO-LOOP PARAMETER IS UNDEFINED OR OUT OF RANGE.{_has_the_value(name, value)}"
        event = self.log.note("message", f"the DO parameter {name} is {value}, which is below 1")
        _stop(event, message)

    def wrap(self, value: int) -> int:
        if wrap(value) != value:
            self.log.note("assumed", "a sum beyond 32 bits wraps in silence, as it does under G")
        return wrap(value)

    def divide(self, dividend: int, divisor: int) -> int:
        if divisor == 0 or (dividend, divisor) == (-(2**31), -1):
            raise NotRecorded(self.log.locate(), f"{dividend} / {divisor} cannot be done")
        return super().divide(dividend, divisor)

    def _fix_up(self, word: int, interrupt: hexfloat.Interrupt) -> int:
        if interrupt:
            raise NotRecorded(self.log.locate(), f"a REAL has an exponent {interrupt.name.lower()}")
        return word


def _has_the_value(name: str, value: int) -> str:
    return f"{name:6} HAS THE VALUE{value:12}"


def _stop(event: Event, message: str) -> NoReturn:
    raise JobEnded("abended", replace(event, message=f"***ERROR***  {message}"))


class _CheckedArray(Array):
    def _unwritten(self, subscripts: tuple[int, ...]) -> NoReturn:
        cell = f"{self.name}({','.join(f'{each:2}' for each in subscripts)})"
        event = self._note("unwritten-read", subscripts, "is read but was never written")
        _stop(event, f"VALUE OF {cell} IS UNDEFINED")

    def _stray(self, subscripts: tuple[int, ...], address: int) -> NoReturn:
        limits = enumerate(zip(subscripts, self.shape, strict=True), start=1)
        number, value = next((n, value) for n, (value, most) in limits if not 0 < value <= most)
        event = self._note("out-of-array", subscripts, "lies outside its array")
        _stop(event, f"SUBSCRIPT NUMBER {number} OF {_has_the_value(self.name, value)}")

    def _note(self, kind: EventKind, subscripts: tuple[int, ...], what: str) -> Event:
        detail = f"{element(self.name, subscripts)} {what}"
        return self.block.log.note(kind, detail, self.name, subscripts)


def to_real(value: Decimal) -> int:
    """F input gives the nearest REAL, and a half goes away from zero."""
    cut = conversion.to_real(value)
    if not cut & hexfloat.FRACTION:
        return cut
    last_digit = hexfloat.to_fraction(cut & ~hexfloat.FRACTION | 1)  # with the value's sign
    return hexfloat.from_fraction(Fraction(value) + last_digit / 2)


class _Reader(CardReader):
    def _ran_out(self, detail: str) -> NoReturn:
        raise NotRecorded(self._log.locate(), detail)

    def _convert(self, field: Field, text: str) -> int:
        kind, place = "I" if field.decimals is None else "F", f"card {self._count}"
        if not re.fullmatch(_STANDARD[kind], text):
            raise NotRecorded(self._log.locate(), f"{place} has the mispunched field {text!r}")
        if not re.fullmatch(_AS_RECORDED[kind], text):
            self._log.note("assumed", f"{place}: {text!r} is read as the FORTRAN standard says")
        if field.decimals is None:
            return super()._convert(field, text)
        value, _ = conversion.scan_decimal(text, field.decimals)
        if value and not Decimal("5.4E-79") <= abs(value) <= Decimal("7.237E75"):
            raise NotRecorded(self._log.locate(), f"{place} has {text!r}, beyond a REAL's range")
        return wrap(to_real(value))


def write_real(word: int, width: int, decimals: int) -> str:
    """F output rounds as G's does, unless that would show more than seven digits. Then it cuts."""
    value = Decimal(hexfloat.to_float(word))
    if value and abs(value) < 10 ** (SIGNIFICANT_DIGITS - decimals):
        return conversion.write_real(word, width, decimals)
    text = f"{Context(SIGNIFICANT_DIGITS, ROUND_DOWN, traps=[]).plus(value):{width}.{decimals}f}"
    return text if len(text) <= width else "*" * width


class _Printer(LinePrinter):
    def __init__(self, log: EventLog) -> None:
        super().__init__()
        self._log = log

    def _edit(self, field: Field, word: int) -> str:
        if field.decimals is None:
            return super()._edit(field, word)
        text = write_real(word, field.width, field.decimals)
        if "*" in text:
            self._log.note("assumed", "a figure too wide for its field is printed as asterisks")
        return text
