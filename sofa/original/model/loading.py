"""MAIN, down to 1500+1: from cards to the numbers that RETRNS works on."""

from dataclasses import dataclass
from functools import cached_property
from math import gcd

import numpy as np

from emulator.integers import quotient, wrap
from emulator.lost_page import DISTRICTS, PLANS
from sofa.original.deck import Deck
from sofa.original.dossiers import DOSSIERS
from sofa.original.model.arithmetic import Arithmetic, ExactArithmetic, HexArithmetic, Values
from sofa.original.model.limits import Limits, stop
from sofa.original.quirks import Quirk, Repairs

_AFFECT_LOADING = frozenset(quirk for quirk in Quirk if DOSSIERS[quirk].changes_loading)


@dataclass(frozen=True, eq=False)
class Row:
    """One district's plans in deck order, with money in states."""

    minimum: int
    maximum: int
    costs: tuple[int, ...]
    benefits: Values
    numbers: tuple[int, ...]  # each plan's J


@dataclass(frozen=True, eq=False)
class Loaded:
    capital: int
    dollars_per_state: int
    rows: tuple[Row, ...]
    arithmetic: Arithmetic
    states_per_unit: int
    sums_wrap: bool
    signed: bool  # whether any benefit is below zero

    def limits(self, repairs: Repairs) -> Limits:
        return Limits(Quirk.TABLE_LIMITS not in repairs, self.states_per_unit)

    @cached_property
    def maximums_hold(self) -> bool:
        """Whether running sums of MAX really bound what the districts can spend."""
        return all(
            0 <= row.minimum <= row.maximum and all(0 <= cost <= row.maximum for cost in row.costs)
            for row in self.rows
        ) and not (self.sums_wrap and sum(row.maximum for row in self.rows) >= 2**30)


def loading_repairs(deck: Deck, repairs: Repairs) -> Repairs:
    """Those of the repairs that `load` would notice."""
    fits = len(deck.districts) <= DISTRICTS and all(len(d.costs) <= PLANS for d in deck.districts)
    return repairs & (_AFFECT_LOADING - {Quirk.TABLE_LIMITS} if fits else _AFFECT_LOADING)


def load(deck: Deck, repairs: Repairs, infn: int) -> Loaded:
    if Quirk.TABLE_LIMITS not in repairs:
        _check_dimensions(deck)
    wraps = Quirk.INTEGER_WRAP not in repairs

    def read(values: tuple[int, ...]) -> tuple[int, ...]:
        overflows = wraps and not -(2**31) <= min(values) <= max(values) < 2**31
        return tuple(map(wrap, values)) if overflows else values

    budget, unit = read((deck.budget, deck.unit))
    money = [read((d.minimum, d.maximum, *d.costs)) for d in deck.districts]
    grain = unit
    if Quirk.UNIT_TRUNCATION in repairs:
        grain = gcd(unit, budget, *(gcd(*figures) for figures in money))

    def in_states(values: tuple[int, ...]) -> tuple[int, ...]:
        if grain > 0 and min(values) >= 0:
            return tuple([value // grain for value in values])
        return tuple([quotient(value, grain or 1) for value in values])

    every_benefit = [benefit for district in deck.districts for benefit in district.benefits]
    arithmetic: Arithmetic = (
        ExactArithmetic(every_benefit, infn, len(money))
        if Quirk.SINGLE_PRECISION in repairs
        else HexArithmetic(every_benefit, infn)
    )
    rows, start = [], 0
    for figures in map(in_states, money):
        minimum, maximum, costs = figures[0], figures[1], figures[2:]
        benefits = arithmetic.benefits[start : start + len(costs)]
        start += len(costs)
        for index, word in enumerate(_spilled_costs(costs, repairs)):
            benefits[index] = arithmetic.from_word(word)
        numbers = tuple(range(1, len(costs) + 1))
        if Quirk.BOUNDS_IGNORED in repairs:
            kept = [index for index, cost in enumerate(costs) if minimum <= cost <= maximum]
            costs, numbers = tuple(costs[i] for i in kept), tuple(numbers[i] for i in kept)
            benefits = benefits[np.array(kept, dtype=np.intp)]
        rows.append(Row(minimum, maximum, costs, benefits, numbers))
    states_per_unit = abs(unit // grain) if unit else 1
    return Loaded(
        capital=in_states((budget,))[0],
        dollars_per_state=grain,
        rows=tuple(rows),
        arithmetic=arithmetic,
        states_per_unit=states_per_unit,
        # Sums of exact dollars could wrap where the original's sums of UNITs never did.
        sums_wrap=wraps and states_per_unit == 1,
        signed=bool(arithmetic.benefits.min() < 0),
    )


def _check_dimensions(deck: Deck) -> None:
    if len(deck.districts) > DISTRICTS:
        stop("MAIN", "1100-1", "NALT", DISTRICTS + 1)
    for number, district in enumerate(deck.districts, start=1):
        if len(district.costs) > 2 * PLANS:
            stop("MAIN", "1200-1", "B", number, 2 * PLANS + 1)


def _spilled_costs(costs: tuple[int, ...], repairs: Repairs) -> tuple[int, ...]:
    """The words that run off the end of C's row and onto the first benefits."""
    if Quirk.TABLE_LIMITS in repairs and len(costs) > PLANS:
        return ()
    end_marker = () if Quirk.THIRTIETH_PLAN in repairs else costs[-1:]
    return (costs + end_marker)[PLANS:]
