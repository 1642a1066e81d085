"""MAIN, down to 1500+1: from cards to the numbers that RETRNS works on."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from math import gcd

import numpy as np

from emulator.integers import quotient, wrap
from emulator.lost_page import DISTRICTS, PLANS
from sofa.original.deck import Deck
from sofa.original.model.arithmetic import Arithmetic, ExactArithmetic, HexArithmetic, Values
from sofa.original.model.limits import Limits, stop
from sofa.original.quirks import Quirk, Repairs
from sofa.original.repair_table import REPAIR_OF
from sofa.problem.arrays import min_of

_AFFECT_LOADING = frozenset(quirk for quirk in Quirk if REPAIR_OF[quirk].changes_loading)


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
    least_capital: int | None = None  # of the lower budgets that its stages must serve too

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
    amounts = [deck.budget, deck.unit]
    for district in deck.districts:
        amounts += district.minimum, district.maximum, *district.costs
    if wraps and not -(2**31) <= min(amounts) <= max(amounts) < 2**31:
        amounts = list(map(wrap, amounts))
    unit = amounts[1]
    grain = gcd(*amounts) if Quirk.UNIT_TRUNCATION in repairs else unit
    capital, _, *money = _in_states(amounts, grain)

    every_benefit = [benefit for district in deck.districts for benefit in district.benefits]
    arithmetic: Arithmetic = (
        ExactArithmetic(every_benefit, infn, len(deck.districts))
        if Quirk.SINGLE_PRECISION in repairs
        else HexArithmetic(every_benefit, infn)
    )
    rows, figures, start = [], iter(money), 0
    for district in deck.districts:
        minimum, maximum, plans = next(figures), next(figures), len(district.costs)
        costs, benefits = tuple(islice(figures, plans)), arithmetic.benefits[start : start + plans]
        start += plans
        for index, word in enumerate(spilled_costs(costs, repairs)):
            benefits[index] = arithmetic.from_word(word)
        row = Row(minimum, maximum, costs, benefits, tuple(range(1, plans + 1)))
        rows.append(_within_bounds(row) if Quirk.BOUNDS_IGNORED in repairs else row)
    states_per_unit = abs(unit // grain) if unit else 1
    return Loaded(
        capital=capital,
        dollars_per_state=grain,
        rows=tuple(rows),
        arithmetic=arithmetic,
        states_per_unit=states_per_unit,
        # Sums of exact dollars could wrap where the original's sums of UNITs never did.
        sums_wrap=wraps and states_per_unit == 1,
        signed=min_of(arithmetic.benefits) < 0,
    )


def _in_states(amounts: list[int], grain: int) -> list[int]:
    if grain > 0 and min(amounts) >= 0:  # then Python's division is FORTRAN's, and is quicker
        return [amount // grain for amount in amounts]
    return [quotient(amount, grain or 1) for amount in amounts]


def _within_bounds(row: Row) -> Row:
    kept = [index for index, cost in enumerate(row.costs) if row.minimum <= cost <= row.maximum]
    return replace(
        row,
        costs=tuple(row.costs[index] for index in kept),
        benefits=row.benefits[np.array(kept, dtype=np.intp)],
        numbers=tuple(row.numbers[index] for index in kept),
    )


def _check_dimensions(deck: Deck) -> None:
    if len(deck.districts) > DISTRICTS:
        stop("MAIN", "1100-1", "NALT", DISTRICTS + 1)
    for number, district in enumerate(deck.districts, start=1):
        if len(district.costs) > 2 * PLANS:
            stop("MAIN", "1200-1", "B", number, 2 * PLANS + 1)


def spilled_costs(costs: tuple[int, ...], repairs: Repairs) -> tuple[int, ...]:
    """The words that run off the end of C's row and onto the first benefits."""
    if Quirk.TABLE_LIMITS in repairs and len(costs) > PLANS:
        return ()
    end_marker = () if Quirk.THIRTIETH_PLAN in repairs else costs[-1:]
    return (costs + end_marker)[PLANS:]
