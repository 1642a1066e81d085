"""What the program asks of a machine, and how it is started on one.

There are four: FORTRAN G's (`emulator.machine`), WATFIV's (`emulator.watfiv`), one with the 1981
limits lifted (`sofa.original.lifted_machine`), and a modern one on which ports are imitated
(`sofa.ports.faults.plain_machine`). tests/emulator/test_interface.py holds each to this page.

An INTEGER is a Python int. A REAL is whatever the machine likes: the program only stores it, and
hands it back. Any operation may end the run, by raising `JobEnded`.
"""

from collections.abc import Iterable, Mapping, Sequence
from types import FunctionType
from typing import Any, Protocol

from emulator.devices import Format

Real = Any
ROUTINES = ("MAIN", "RETRNS", "SEARCH")


class Reader(Protocol):
    def read(self, layout: Format, /) -> Sequence[Any]:
        """The next card: an INTEGER for each I field, and a REAL for each F field."""


class Printer(Protocol):
    def write(self, layout: Format, /, *values: Any) -> None: ...


class AnyMachine(Protocol):
    @property
    def reader(self) -> Reader: ...

    @property
    def printer(self) -> Printer: ...

    def commons(self, infn: int, /) -> Any:
        """Fresh storage, shaped as `emulator.lost_page.Commons` is."""

    def do(self, first: int, last: int, /) -> Iterable[int]:
        """The values of a DO variable. Machines differ where `last` is below `first`."""

    def wrap(self, integer: int, /) -> int:
        """The INTEGER that a sum leaves. Machines differ only beyond 32 bits."""

    def divide(self, dividend: int, divisor: int, /) -> int:
        """Cut toward zero."""

    def real(self, integer: int, /) -> Real: ...

    def add(self, left: Real, right: Real, /) -> Real: ...

    def subtract(self, left: Real, right: Real, /) -> Real: ...

    def less(self, left: Real, right: Real, /) -> bool: ...


def start(program: Mapping[str, Any], machine: AnyMachine, commons: Any) -> None:
    """Run MAIN. `program` has the globals of the transcription, or of a changed copy of it.

    The transcription calls `do` and `wrap` by their bare names, so that it reads as the listing
    does. Its routines are therefore given new globals, in which those two are the machine's.
    """
    names = {**program, "do": machine.do, "wrap": machine.wrap}
    for routine in ROUTINES:
        names[routine] = FunctionType(program[routine].__code__, names)
    names["MAIN"](machine, commons)
