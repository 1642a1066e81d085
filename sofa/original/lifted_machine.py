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
from emulator.lost_page import Commons
from emulator.machine import Machine
from sofa.original.model.limits import Limits
from sofa.original.quirks import Quirk, Repairs
from sofa.problem.exact import EXACT

LIMITS = frozenset(
    {Quirk.INTEGER_WRAP, Quirk.TABLE_LIMITS, Quirk.SINGLE_PRECISION, Quirk.FINITE_INFINITY}
)
LOWEST = -(10**30)  # stands for minus infinity, where INFN is to be no mere number


def machine_for(
    cards: Iterable[str], repairs: Repairs, locate: Callable[[], Site], states_per_unit: int
) -> Machine:
    """The machine for these repairs. With none of the limits lifted, it is the emulator's own."""
    # The unit-truncation patch counts in a finer UNIT, and so needs larger tables.
    if repairs.isdisjoint({*LIMITS, Quirk.UNIT_TRUNCATION}):
        return Machine(cards, locate)
    return LiftedMachine(cards, locate, repairs, states_per_unit)


def value_of(real: int | Decimal) -> Decimal:
    """A REAL as either machine stores it: a word, or the number itself."""
    return real if isinstance(real, Decimal) else Decimal(hexfloat.to_float(real))


class _OpenArray(dict[Any, Any]):
    """It holds any value, under any subscripts."""

    def __init__(self, name: str, log: EventLog) -> None:
        self._name, self._log = name, log

    def __missing__(self, subscripts: Any) -> int:
        if self._name == "C":  # D held no plan
            raise JobEnded("undefined", left_block(self._log.locate(), "C", subscripts, "DD"))
        return 0


class _LimitedTable(_OpenArray):
    """D or F, which stops a run just where the model does."""

    def __init__(self, name: str, log: EventLog, limits: Limits) -> None:
        super().__init__(name, log)
        self._limits = limits

    def __missing__(self, place: tuple[int, int]) -> int:
        self._check(*place)
        return 0

    def __setitem__(self, place: tuple[int, int], value: Any) -> None:
        self._check(*place)
        super().__setitem__(place, value)

    def _check(self, stage: int, state: int) -> None:
        if self._limits.outside(self._name, stage, state):
            subscripts = stage, state // self._limits.states_per_unit
            event = left_block(self._log.locate(), self._name, subscripts, "EE")
            raise JobEnded("undefined", event)


class LiftedMachine(Machine):
    """It reads only well-punched cards. Only its tables are wanted, so it prints nothing."""

    def __init__(
        self,
        cards: Iterable[str],
        locate: Callable[[], Site],
        repairs: Repairs,
        states_per_unit: int = 1,
    ) -> None:
        super().__init__((), locate)
        self._limits = Limits(Quirk.TABLE_LIMITS not in repairs, states_per_unit)
        self._cards, self._repairs = iter(cards), repairs
        self._is_exact = Quirk.SINGLE_PRECISION in repairs
        self._wraps = Quirk.INTEGER_WRAP not in repairs
        devices: Any = SimpleNamespace(read=self._read, write=lambda *_: None)
        self.reader = self.printer = devices

    def commons(self, infn: int) -> Commons:
        commons = super().commons(LOWEST if Quirk.FINITE_INFINITY in self._repairs else infn)
        for block in commons.blocks:
            arrays: list[Any] = [
                _LimitedTable(each.name, self.log, self._limits)
                if block is commons.EE and self._limits.enforced
                else _OpenArray(each.name, self.log)
                for each in block.arrays
            ]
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
