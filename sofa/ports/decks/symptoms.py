"""How each quirk shows in a port."""

from collections.abc import Callable
from dataclasses import dataclass

from emulator.lost_page import DISTRICTS, PLANS, STATES
from sofa.original.quirks import Quirk
from sofa.original.traits import Traits
from sofa.ports.decks.small_decks import (
    FALLING,
    GOOD_BUY,
    ONE,
    POOR_BUY,
    WIDE,
    Bounded,
    many,
    probe,
    rising,
)
from sofa.problem import Problem


@dataclass(frozen=True, kw_only=True)
class Symptoms:
    # Small decks that show the quirk, and on which any sound repair of it gives the same page.
    probes: list[Problem]

    # Whether a modern rewrite with this fault alone could go wrong on a deck. None if on any.
    can_show_on: Callable[[Traits], bool] | None

    # It shows only where the 1981 run cannot be judged, so it never decides a verdict.
    is_beyond_judgement: bool


SYMPTOMS_OF = {
    Quirk.DECISION_OVERWRITE: Symptoms(
        probes=[probe(4, GOOD_BUY, POOR_BUY, ONE)],
        can_show_on=None,
        is_beyond_judgement=False,
    ),
    Quirk.LAST_STAGE_RESET: Symptoms(
        probes=[
            probe(3, GOOD_BUY, POOR_BUY),
            probe(3, GOOD_BUY, [*POOR_BUY, (3, 4.5)]),
        ],
        can_show_on=None,
        is_beyond_judgement=False,
    ),
    Quirk.NO_FEASIBILITY_CHECK: Symptoms(
        probes=[
            probe(5, [(2, 1.5), (3, 2.5)], [(2, 2.5)], [(2, 3.5)]),
            probe(4, [(2, 1.5)], [(3, 2.5)]),
            # For a port that stops on those without saying why: here 1981 prints a table.
            probe(4, Bounded([(3, 1.5)], 1, 3), [(2, 2.5)]),
        ],
        can_show_on=lambda deck: not deck.is_feasible,
        is_beyond_judgement=True,
    ),
    Quirk.SINGLE_DISTRICT: Symptoms(
        probes=[probe(2, rising(3)), probe(5, rising(3))],
        can_show_on=lambda deck: len(deck.districts) == 1,
        is_beyond_judgement=True,
    ),
    Quirk.BENEFIT_BY_DIFFERENCE: Symptoms(
        probes=[probe(5, GOOD_BUY, POOR_BUY, ONE, ONE)],
        can_show_on=None,
        is_beyond_judgement=False,
    ),
    Quirk.SURPLUS_OVERWRITE: Symptoms(
        probes=[
            probe(9, ONE, FALLING),
            probe(9, ONE, [(1, 1.5), (2, 7.5), (3, 2.5), (9, 3.5)], ONE),
        ],
        can_show_on=None,
        is_beyond_judgement=False,
    ),
    Quirk.EARLY_EXIT: Symptoms(
        probes=[probe(4, ONE, [(1, 1.5), (5, 9.5), (2, 6.5)], ONE)],
        can_show_on=lambda deck: not deck.has_sorted_costs,
        is_beyond_judgement=False,
    ),
    Quirk.FIRST_STAGE: Symptoms(
        probes=[
            probe(3, FALLING, ONE),
            probe(4, [(1, 1.5), (3, 9.5), (2, 4.5)], ONE),
        ],
        can_show_on=None,
        is_beyond_judgement=False,
    ),
    Quirk.BOUNDS_IGNORED: Symptoms(
        probes=[
            probe(6, WIDE, Bounded([(1, 1.5), (2, 3.5), (3, 9.5)], 1, 2), ONE),
            probe(5, WIDE, Bounded([(1, 9.5), (2, 3.5)], 2, 2), ONE),
            probe(5, WIDE, Bounded([(1, 9.5), (2, 3.5)], 2, 2)),
        ],
        can_show_on=lambda deck: not deck.is_within_bounds,
        is_beyond_judgement=False,
    ),
    Quirk.THIRTIETH_PLAN: Symptoms(
        probes=[probe(3, ONE, rising(PLANS), ONE)],
        can_show_on=lambda deck: deck.has_thirty_plans,
        is_beyond_judgement=True,
    ),
    Quirk.INTEGER_WRAP: Symptoms(
        probes=[probe(27, *[[(8, 1.5), (9, 2.5)]] * 3, unit=10**8)],
        can_show_on=lambda deck: (
            max(deck.budget, sum(max(d.costs) for d in deck.districts)) >= 2**31
        ),
        is_beyond_judgement=True,
    ),
    Quirk.TABLE_LIMITS: Symptoms(
        probes=[
            probe(DISTRICTS + 12, *many(DISTRICTS + 2, 2)),
            probe(PLANS + 2, ONE, rising(PLANS + 3), rising(PLANS + 3)[:1]),
            probe(STATES + 101, rising(3, 300), rising(3, 399), ONE),
        ],
        can_show_on=lambda deck: not deck.fits_the_tables,
        is_beyond_judgement=True,
    ),
    Quirk.SINGLE_PRECISION: Symptoms(
        probes=[probe(6, *[[(1, 45678.901), (2, 91234.567)]] * 3)],
        can_show_on=lambda deck: deck.has_fine_benefits,
        is_beyond_judgement=False,
    ),
    Quirk.UNIT_TRUNCATION: Symptoms(
        probes=[
            probe(4, [(1.2, 1.5)], [(1.1, 2.5), (2.7, 6.5)], [(1.6, 1.5)]),
            probe(4.9, [(1.6, 1.5), (2.6, 3.5)], [(2.1, 2.5)]),
        ],
        can_show_on=lambda deck: not deck.is_in_whole_units,
        is_beyond_judgement=False,
    ),
    Quirk.BUDGET_CEILING: Symptoms(
        probes=[probe(3, ONE, [(1, 1.5), (4, 9.5)], [(-2, 1.5)])],
        can_show_on=lambda deck: any(min(d.costs) < 0 for d in deck.districts),
        is_beyond_judgement=False,
    ),
    Quirk.FINITE_INFINITY: Symptoms(
        probes=[probe(3, *[[(1, -9_000_000)]] * 3)],
        can_show_on=lambda deck: any(min(d.benefits) < 0 for d in deck.districts),
        is_beyond_judgement=True,
    ),
}
