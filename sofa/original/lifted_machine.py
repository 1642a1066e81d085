"""The 1981 machine, with any of its four limits lifted.

No patch to a statement can repair integer-wrap, table-limits, single-precision or finite-infinity.
So that the transcription can run with those repaired too, it is given another machine and storage.
"""

from collections.abc import Callable, Iterable
from decimal import Decimal
from types import SimpleNamespace
from typing import Any

from emulator import conversion, hexfloat
from emulator.devices import Format, fields_of
from emulator.events import EventLog, JobEnded, Site, left_block
from emulator.integers import quotient, wrap
from emulator.lost_page import STATES, Commons
from emulator.machine import Machine
from sofa.original.quirks import Quirk, Repairs
from sofa.problem.exact import EXACT

LIMITS = frozenset(
    {Quirk.INTEGER_WRAP, Quirk.TABLE_LIMITS, Quirk.SINGLE_PRECISION, Quirk.FINITE_INFINITY}
)
LOWEST = -(10**30)  # stands for minus infinity, where INFN is to be no mere number


# The unit-truncation patch counts in a finer UNIT, and so needs larger tables.
_NEED_ROOM = frozenset({Quirk.TABLE_LIMITS, Quirk.UNIT_TRUNCATION})


def machine_for(cards: Iterable[str], repairs: Repairs, locate: Callable[[], Site]) -> Machine:
    """With none of the limits lifted, this is the emulator's own."""
    if repairs.isdisjoint(LIMITS | _NEED_ROOM):
        return Machine(cards, locate)
    return LiftedMachine(cards, locate, repairs)


def value_of(real: int | Decimal) -> Decimal:
    """A REAL as either machine stores it: a word, or the number itself."""
    return real if isinstance(real, Decimal) else Decimal(hexfloat.to_float(real))


class _OpenArray(dict[Any, Any]):
    """It holds any value. Its subscripts are free too, unless it is given a range of states."""

    def __init__(self, name: str, states: range | None, log: EventLog) -> None:
        self._name, self._states, self._log = name, states, log

    def __missing__(self, subscripts: Any) -> int:
        self._check(subscripts)
        if self._name == "C":  # D held no plan
            raise JobEnded("undefined", left_block(self._log.locate(), "C", subscripts, "DD"))
        return 0

    def __setitem__(self, subscripts: Any, value: Any) -> None:
        self._check(subscripts)
        super().__setitem__(subscripts, value)

    def _check(self, subscripts: Any) -> None:
        if self._states and subscripts[1] not in self._states:
            event = left_block(self._log.locate(), self._name, subscripts, "EE")
            raise JobEnded("undefined", event)


class LiftedMachine(Machine):
    """It reads only well-punched cards. Only its tables are wanted, so it prints nothing."""

    def __init__(self, cards: Iterable[str], locate: Callable[[], Site], repairs: Repairs) -> None:
        super().__init__((), locate)
        self._cards, self._repairs = iter(cards), repairs
        self._is_exact = Quirk.SINGLE_PRECISION in repairs
        self._wraps = Quirk.INTEGER_WRAP not in repairs
        devices: Any = SimpleNamespace(read=self._read, write=lambda *_: None)
        self.reader = self.printer = devices

    def commons(self, infn: int) -> Commons:
        commons = super().commons(LOWEST if Quirk.FINITE_INFINITY in self._repairs else infn)
        for block in commons.blocks:
            has_limits = block is commons.EE and self._repairs.isdisjoint(_NEED_ROOM)
            states = range(1, STATES + 1) if has_limits else None
            arrays: list[Any] = [_OpenArray(each.name, states, self.log) for each in block.arrays]
            block.arrays = arrays
        return commons

    def _read(self, layout: Format) -> list[Any]:
        values: list[Any] = []
        for field, text in fields_of(next(self._cards), layout):
            if field.decimals is None:
                values.append(self.wrap(int(text)))
            else:
                values.append(
                    Decimal(text) if self._is_exact else conversion.to_real(Decimal(text))
                )
        return values

    def wrap(self, value: int) -> int:
        return wrap(value) if self._wraps else value

    def divide(self, dividend: int, divisor: int) -> int:
        return quotient(dividend, divisor or 1)

    def add(self, left: Any, right: Any) -> Any:
        return EXACT.add(left, right) if self._is_exact else super().add(left, right)

    def subtract(self, left: Any, right: Any) -> Any:
        return EXACT.subtract(left, right) if self._is_exact else super().subtract(left, right)

    def less(self, left: Any, right: Any) -> bool:  # type: ignore[override]
        return bool(left < right) if self._is_exact else Machine.less(left, right)

    def real(self, integer: int) -> Any:  # type: ignore[override]
        return Decimal(integer) if self._is_exact else Machine.real(integer)
