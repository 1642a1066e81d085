"""Small decks aimed at each quirk, and at the edges of the 1981 program's arrays.

Each departs from an ordinary deck in one way, and only where any sound repair of its quirk would
give the same page. Costs are in UNITs of $1,000.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from emulator.lost_page import DISTRICTS, PLANS, STATES
from sofa.harness.ports.trial import Case
from sofa.original.quirks import Quirk
from sofa.problem import District, Plan, Problem

Plans = Sequence[tuple[float, float]]  # cost and benefit


class Bounded(NamedTuple):
    plans: Plans
    minimum: int
    maximum: int


def _problem(budget: float, *districts: Plans | Bounded, unit: int = 1000) -> Problem:
    def dollars(units: float) -> Decimal:
        return Decimal(round(units * unit))

    def district(number: int, given: Plans | Bounded) -> District:
        plans = given.plans if isinstance(given, Bounded) else given
        costs = [cost for cost, _ in plans]
        bounds = given[1:] if isinstance(given, Bounded) else (min(costs), max(costs))
        priced = tuple(Plan(dollars(cost), benefit) for cost, benefit in plans)
        return District(str(number), priced, *map(dollars, bounds))

    return Problem(
        dollars(budget), tuple(district(*pair) for pair in enumerate(districts, 1)), unit
    )


def _rising(count: int, first_cost: int = 1, gain: float = 1.1) -> Plans:
    return [(first_cost + step, round(5 + gain * step, 3)) for step in range(count)]


def _many(count: int, plans: int) -> list[Plans]:
    return [_rising(plans, gain=1 + number * 7 % count / 20) for number in range(count)]


_ONE: Plans = [(1, 1.5)]
_GOOD_BUY: Plans = [(1, 1.25), (2, 9.5)]
_POOR_BUY: Plans = [(1, 2.125), (2, 3.25)]
_FALLING: Plans = [(1, 5.5), (2, 2.25)]
_WIDE: Plans = [(1, 1.25), (3, 2.5)]


def _aimed() -> dict[Quirk, list[Problem]]:
    large = [(1, 45678.901), (2, 91234.567)]
    return {
        Quirk.DECISION_OVERWRITE: [_problem(4, _GOOD_BUY, _POOR_BUY, _ONE)],
        Quirk.LAST_STAGE_RESET: [
            _problem(3, _GOOD_BUY, _POOR_BUY),
            _problem(3, _GOOD_BUY, [*_POOR_BUY, (3, 4.5)]),
        ],
        Quirk.NO_FEASIBILITY_CHECK: [
            _problem(5, [(2, 1.5), (3, 2.5)], [(2, 2.5)], [(2, 3.5)]),
            _problem(4, [(2, 1.5)], [(3, 2.5)]),
            # For a port that stops on those without saying why: here 1981 prints a table.
            _problem(4, Bounded([(3, 1.5)], 1, 3), [(2, 2.5)]),
        ],
        Quirk.SINGLE_DISTRICT: [_problem(2, _rising(3)), _problem(5, _rising(3))],
        Quirk.BENEFIT_BY_DIFFERENCE: [_problem(5, _GOOD_BUY, _POOR_BUY, _ONE, _ONE)],
        Quirk.SURPLUS_OVERWRITE: [
            _problem(9, _ONE, _FALLING),
            _problem(9, _ONE, [(1, 1.5), (2, 7.5), (3, 2.5), (9, 3.5)], _ONE),
        ],
        Quirk.EARLY_EXIT: [_problem(4, _ONE, [(1, 1.5), (5, 9.5), (2, 6.5)], _ONE)],
        Quirk.FIRST_STAGE: [
            _problem(3, _FALLING, _ONE),
            _problem(4, [(1, 1.5), (3, 9.5), (2, 4.5)], _ONE),
        ],
        Quirk.BOUNDS_IGNORED: [
            _problem(6, _WIDE, Bounded([(1, 1.5), (2, 3.5), (3, 9.5)], 1, 2), _ONE),
            _problem(5, _WIDE, Bounded([(1, 9.5), (2, 3.5)], 2, 2), _ONE),
            _problem(5, _WIDE, Bounded([(1, 9.5), (2, 3.5)], 2, 2)),
        ],
        Quirk.THIRTIETH_PLAN: [_problem(3, _ONE, _rising(PLANS), _ONE)],
        Quirk.INTEGER_WRAP: [_problem(27, *[[(8, 1.5), (9, 2.5)]] * 3, unit=10**8)],
        Quirk.TABLE_LIMITS: [
            _problem(DISTRICTS + 12, *_many(DISTRICTS + 2, 2)),
            _problem(PLANS + 2, _ONE, _rising(PLANS + 3), _rising(PLANS + 3)[:1]),
            _problem(STATES + 101, _rising(3, 300), _rising(3, 399), _ONE),
        ],
        Quirk.SINGLE_PRECISION: [_problem(6, large, large, large)],
        Quirk.UNIT_TRUNCATION: [
            _problem(4, [(1.2, 1.5)], [(1.1, 2.5), (2.7, 6.5)], [(1.6, 1.5)]),
            _problem(4.9, [(1.6, 1.5), (2.6, 3.5)], [(2.1, 2.5)]),
        ],
        Quirk.BUDGET_CEILING: [_problem(3, _ONE, [(1, 1.5), (4, 9.5)], [(-2, 1.5)])],
        Quirk.FINITE_INFINITY: [_problem(3, *[[(1, -9_000_000)]] * 3)],
    }


def _edges() -> dict[str, Problem]:
    return {
        "the most districts": _problem(DISTRICTS * 2, *_many(DISTRICTS, 3)),
        "the most plans": _problem(PLANS * 2, *_many(3, PLANS - 1)),
        "the most states": _problem(STATES, _rising(4, 290), _rising(4, 300), _rising(4, 5)),
        "a UNIT of 1": _problem(9, *_many(3, 4), unit=1),
        "a wide maximum": _problem(9, _WIDE, Bounded(_POOR_BUY, 1, 5), Bounded(_POOR_BUY, 1, 4)),
        "a wide minimum": _problem(9, _WIDE, Bounded([(3, 2.5), (4, 3.5)], 2, 4), _POOR_BUY),
        "two plans at one cost": _problem(5, _WIDE, [(1, 2.5), (1, 4.5), (3, 4.75)], _ONE),
        "a benefit below zero": _problem(4, [(1, 9.5)], [(1, -2.5), (2, -1.25)], _ONE),
        "small benefits": _problem(5, *[[(1, 0.001), (2, 0.004)]] * 3),
        "a narrow win": _problem(6, *[[(1, 1.5), (2, 1.501)]] * 3),
        "a narrow loss": _problem(6, *[[(1, 1.501), (2, 1.5)]] * 3),
        "a free plan": _problem(4, _GOOD_BUY, [(0, 0), (2, 3.5)], [(0, 0), (1, 2.5)]),
    }


def probes() -> Iterator[Case]:
    for quirk, problems in _aimed().items():
        for number, problem in enumerate(problems, start=1):
            suffix = f" {number}" if len(problems) > 1 else ""
            yield Case(f"probe of {quirk}{suffix}", problem, quirk)
    for name, problem in _edges().items():
        yield Case(f"probe with {name}", problem)
