"""A modern machine for the transcription to run on, as a port of the listing would have.

It has double precision, loops that may make no trip, and storage that reads as zero until it is
written. It runs a small deck in a fraction of a millisecond, so thousands of mutants can be tried.
Where another modern machine might do otherwise, as when a subscript leaves its array, the run is
marked as depending on the machine.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from types import SimpleNamespace
from typing import Any, NamedTuple

from emulator import ASSUMED_INFN
from emulator.devices import Format
from emulator.events import Event, JobEnded
from emulator.integers import quotient, wrap
from emulator.interface import start
from emulator.lost_page import DISTRICTS, FORMAT, PLANS, STATES
from sofa.original.deck import Deck

Routines = dict[str, Any]  # the globals of a compiled transcription, MAIN among them

_HEAD_CARD, _PLAN_CARD = FORMAT[500], FORMAT[510]
_NEAR_TIE = 2**-20  # of a sum: single precision might order two such sums the other way

# The arrays of each COMMON block, with their types and their numbers of columns.
_BLOCKS: dict[str, dict[str, tuple[type, int]]] = {
    "BB": {"MIN": (int, 1), "ILOW": (int, 1), "NALT": (int, 1)},
    "CC": {"MAX": (int, 1), "IHIG": (int, 1), "ID": (int, 1), "FS": (float, 1)},
    "DD": {"C": (int, PLANS), "B": (float, PLANS), "BI": (float, PLANS)},
    "EE": {"D": (int, STATES), "F": (float, STATES)},
}


class PlainDeck(NamedTuple):
    cards: list[tuple[Format, tuple[int, int, float]]]  # each with the FORMAT that reads it
    has_fragile_ties: bool

    @classmethod
    def of(cls, deck: Deck, *, ties_matter: bool = False) -> "PlainDeck":
        """Ties matter once a repair lets the comparison of two sums choose the plan."""
        cards: list[tuple[Format, tuple[int, int, float]]]
        cards = [(_HEAD_CARD, (len(deck.districts), deck.budget, deck.unit))]
        cards += [(_HEAD_CARD, (len(d.costs), d.minimum, d.maximum)) for d in deck.districts]
        for district in deck.districts:
            plans = enumerate(zip(district.costs, district.benefits, strict=True), start=1)
            cards += [(_PLAN_CARD, (n, cost, float(benefit))) for n, (cost, benefit) in plans]
        are_exact = all(
            card[2] * 8 % 1 == 0 and abs(card[2]) < 10**5
            for layout, card in cards
            if layout == _PLAN_CARD
        )
        return cls(cards, ties_matter and not are_exact)


@dataclass
class PlainRun:
    lines: dict[str, tuple[Decimal | None, ...]]  # of the table; empty if it did not end
    depends_on_machine: bool = False
    work: int = 0  # trips through loops, and writes to arrays


def _ended(why: str) -> JobEnded:
    return JobEnded("abended", Event("message", "", "", why))  # no statement is looked for


class _Array(dict[Any, Any]):
    """A dict, so that reading it runs no Python."""

    def __init__(
        self, run: PlainRun, convert: Callable[[Any], Any], columns: int, most_work: int
    ) -> None:
        self._run, self._convert, self._columns, self._most_work = run, convert, columns, most_work

    def __missing__(self, subscripts: object) -> int:
        self._run.depends_on_machine = True
        return 0

    def __setitem__(self, subscripts: Any, value: Any) -> None:
        row, column = subscripts if self._columns > 1 else (subscripts, 1)
        run = self._run
        run.work += 1
        if run.work > self._most_work:
            raise _ended("the run has done all the work that it was allowed")
        if not (0 < row <= DISTRICTS and 0 < column <= self._columns):
            run.depends_on_machine = True
        value = self._convert(value)
        if self._convert is int and not -(2**31) <= value < 2**31:
            value, run.depends_on_machine = wrap(value), True
        dict.__setitem__(self, subscripts, value)


class PlainMachine:
    """An `emulator.interface.AnyMachine` whose REAL is a float."""

    divide = staticmethod(quotient)
    add = staticmethod(operator.add)
    subtract = staticmethod(operator.sub)
    real = staticmethod(float)
    wrap = staticmethod(int)  # an amount past 32 bits is noticed where it is stored or printed

    def __init__(self, deck: PlainDeck, most_work: int) -> None:
        self.reader = self.printer = self
        self.run = PlainRun({})
        self.printed: list[tuple[Any, ...]] = []
        self.arrays: dict[str, _Array] = {}
        self._cards, self._has_fragile_ties = iter(deck.cards), deck.has_fragile_ties
        self._most_work = most_work

    def commons(self, infn: int) -> SimpleNamespace:
        commons = SimpleNamespace(NDIS=0, CAPT=0, KK=0, LL=0, INFN=infn)
        for block, shapes in _BLOCKS.items():
            arrays = {name: _Array(self.run, *shapes[name], self._most_work) for name in shapes}
            setattr(commons, block, SimpleNamespace(arrays=arrays.values()))
            self.arrays |= arrays
        return commons

    def do(self, first: int, last: int) -> range:
        self.run.depends_on_machine |= last < first  # FORTRAN IV makes one trip
        return self.counted_range(first, last + 1)

    def counted_range(self, first: int, stop: int) -> range:
        """Some patches loop with `range`, and a slip can make any loop run for billions."""
        self.run.work += max(stop - 1 - first, 0)
        if self.run.work > self._most_work:
            raise _ended("the run has done all the work that it was allowed")
        return range(first, stop)

    def less(self, left: float, right: float) -> bool:
        if self._has_fragile_ties and abs(left - right) <= _NEAR_TIE * abs(left):
            self.run.depends_on_machine = True
        return left < right

    def read(self, layout: Format) -> tuple[int, int, float]:
        punched_for, fields = next(self._cards, (None, (0, 0, 0)))
        if punched_for != layout:
            raise _ended("the next card was not punched for this FORMAT")
        return fields

    def write(self, _layout: Format, *fields: Any) -> None:
        self.printed.append(fields)


def run_plainly(routines: Routines, deck: PlainDeck, *, most_work: int) -> PlainRun:
    machine = PlainMachine(deck, most_work)
    commons, run = machine.commons(ASSUMED_INFN), machine.run
    # A slip may name an array that its routine has no use for.
    program = {**routines, **machine.arrays, "FORMAT": FORMAT, "range": machine.counted_range}
    try:
        start(program, machine, commons)
    except (JobEnded, ArithmeticError, TypeError, ValueError):
        run.depends_on_machine = True
        return run
    for fields in filter(None, machine.printed):
        label, figures = ("TOTAL", fields) if len(fields) == 2 else (str(fields[0]), fields[1:])
        run.lines[label] = tuple(map(Decimal, figures))
        run.depends_on_machine |= max(map(abs, figures)) >= 2**31  # TOTC is in no array
        run.depends_on_machine |= not -(10**8) < figures[-1] < 10**9  # it fills its column
    return run
