"""What the 1981 program does with a well-formed deck, said without F or D.

The last district gets its last plan. Each earlier one, going backwards, gets the last of its plans
that leaves the districts before it their minimums. docs/rule.md has the argument.
"""

from typing import NamedTuple

from emulator.lost_page import DISTRICTS, PLANS, STATES
from sofa.original.deck import Deck


class Turn(NamedTuple):
    """One district's turn. Money is in UNITs."""

    district: int  # from 1
    left: int  # by the later districts
    reserved: int  # the minimums of the earlier ones
    plan: int  # from 1


def is_well_formed(deck: Deck) -> bool:
    """The conditions under which the rule holds."""
    most = min((STATES + 1) * deck.unit, 2**31)
    return (
        2 <= len(deck.districts) <= DISTRICTS
        and 0 <= deck.budget < most
        and all(
            len(each.costs) < PLANS
            and list(each.costs) == sorted(each.costs)
            and (each.minimum, each.maximum) == (each.costs[0], each.costs[-1])
            and deck.unit <= each.minimum
            and each.maximum < most
            for each in deck.districts
        )
    )


def by_the_rule(deck: Deck) -> list[Turn] | None:
    """Each district's turn, from the last to the first. None where the run is undefined."""
    costs = [[cost // deck.unit for cost in each.costs] for each in deck.districts]
    left, turns = deck.budget // deck.unit, []
    for number in range(len(costs), 0, -1):
        own, reserved = costs[number - 1], sum(earlier[0] for earlier in costs[: number - 1])
        plan = sum(cost <= left - reserved for cost in own)
        if number == len(costs) and plan < len(own):
            return None
        turns.append(Turn(number, left, reserved, plan))
        left -= own[plan - 1]
    return turns
