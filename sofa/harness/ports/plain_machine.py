"""A modern machine for the transcription to run on, as a port of the listing would have.

It has double precision, and loops that may make no trip. It runs a small
deck in a fraction of a millisecond, so thousands of mutants can be tried. Where another modern
machine might do otherwise, as when storage is read that was never written, the run is *shaky*.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from types import SimpleNamespace
from typing import Any, NamedTuple

from emulator import ASSUMED_INFN
from emulator.integers import quotient, wrap
from emulator.lost_page import DISTRICTS, FORMAT, PLANS, STATES
from sofa.original.deck import Deck

Routines = dict[str, Any]  # the globals of a compiled transcription, MAIN among them

_HEAD_CARD, _PLAN_CARD = 500, 510  # the labels of their FORMATs
_NEAR_TIE = 2**-20  # of a sum: single precision might order two such sums the other way


class PlainDeck(NamedTuple):
    cards: list[tuple[int, tuple[int, int, float]]]  # each with the FORMAT that reads it
    has_fragile_ties: bool

    @classmethod
    def of(cls, deck: Deck, *, ties_matter: bool = False) -> "PlainDeck":
        """Ties matter once a repair lets the comparison of two sums choose the plan."""
        cards: list[tuple[int, tuple[int, int, float]]]
        cards = [(_HEAD_CARD, (len(deck.districts), deck.budget, deck.unit))]
        cards += [(_HEAD_CARD, (len(d.costs), d.minimum, d.maximum)) for d in deck.districts]
        for district in deck.districts:
            plans = enumerate(zip(district.costs, district.benefits, strict=True), start=1)
            cards += [(_PLAN_CARD, (n, cost, float(benefit))) for n, (cost, benefit) in plans]
        are_exact = all(
            card[2] * 8 % 1 == 0 and abs(card[2]) < 10**5
            for kind, card in cards
            if kind == _PLAN_CARD
        )
        return cls(cards, ties_matter and not are_exact)


@dataclass
class PlainRun:
    lines: dict[str, tuple[Decimal | None, ...]]  # of the table; empty if it did not end
    is_shaky: bool = False
    steps: int = 0


class _Stopped(Exception):
    """The run has read the wrong card, or has used up its steps."""


class _Array(dict[Any, Any]):
    """A dict, so that reading it runs no Python."""

    def __init__(
        self, run: PlainRun, convert: Callable[[Any], Any], columns: int, limit: int
    ) -> None:
        self._run, self._convert, self._columns, self._limit = run, convert, columns, limit

    def __missing__(self, subscripts: object) -> int:
        self._run.is_shaky = True
        return 0

    def __setitem__(self, subscripts: Any, value: Any) -> None:
        row, column = subscripts if self._columns > 1 else (subscripts, 1)
        run = self._run
        run.steps += 1
        if run.steps > self._limit:
            raise _Stopped
        if not (0 < row <= DISTRICTS and 0 < column <= self._columns):
            run.is_shaky = True
        value = self._convert(value)
        if self._convert is int and not -(2**31) <= value < 2**31:
            value, run.is_shaky = wrap(value), True
        dict.__setitem__(self, subscripts, value)


def run_plainly(routines: Routines, deck: PlainDeck, *, most_steps: int) -> PlainRun:
    run = PlainRun({})
    printed: list[tuple[Any, ...]] = []
    cards = iter(deck.cards)

    def read(layout: int) -> tuple[int, int, float]:
        kind, fields = next(cards, (None, (0, 0, 0)))
        if kind != layout:
            raise _Stopped
        return fields

    def do(first: int, last: int) -> range:
        run.steps += max(last - first, 0)
        run.is_shaky |= last < first  # FORTRAN IV makes one trip
        if run.steps > most_steps:
            raise _Stopped
        return range(first, last + 1)

    def less(left: float, right: float) -> bool:
        run.is_shaky |= abs(left - right) <= _NEAR_TIE * abs(left)
        return left < right

    machine = SimpleNamespace(
        reader=SimpleNamespace(read=read),
        printer=SimpleNamespace(write=lambda layout, *fields: printed.append(fields)),
        divide=quotient,
        add=operator.add,
        subtract=operator.sub,
        less=less if deck.has_fragile_ties else operator.lt,
        real=float,
    )
    routines.update(do=do, wrap=int, FORMAT={label: label for label in FORMAT})
    try:
        routines["MAIN"](machine, _commons(run, most_steps))
    except (_Stopped, ArithmeticError, NameError, TypeError, ValueError):
        run.is_shaky = True
        return run
    for fields in filter(None, printed):
        label, figures = ("TOTAL", fields) if len(fields) == 2 else (str(fields[0]), fields[1:])
        run.lines[label] = tuple(map(Decimal, figures))
    return run


def _commons(run: PlainRun, most_steps: int) -> SimpleNamespace:
    def block(*arrays: tuple[Callable[[Any], Any], int]) -> SimpleNamespace:
        return SimpleNamespace(arrays=[_Array(run, *each, most_steps) for each in arrays])

    return SimpleNamespace(
        NDIS=0,
        CAPT=0,
        KK=0,
        LL=0,
        INFN=ASSUMED_INFN,
        BB=block((int, 1), (int, 1), (int, 1)),
        CC=block((int, 1), (int, 1), (int, 1), (float, 1)),
        DD=block((int, PLANS), (float, PLANS), (float, PLANS)),
        EE=block((int, STATES), (float, STATES)),
    )
