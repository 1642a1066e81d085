"""The best allocation over some stages, from a list over each half of them.

Each list is undominated and in order of cost. So an entry's best partner in the other list is the
dearest that it can afford, and one sorted search finds that for every entry.

The stage with the most alternatives stays out of both lists, and they are tried in turn. That keeps
each list within the square root of the number of allocations, however unevenly the stages divide.
"""

from math import log2
from typing import NamedTuple

import numpy as np

from sofa.solvers.core import Core
from sofa.solvers.half_lists import Entries, HalfList, TooLong, Wanted, list_over
from sofa.solvers.menu import Rows
from sofa.solvers.trail import NONE
from sofa.stopping import checkpoint

Rank = tuple[int, int]  # extra benefit, and money saved; the larger is the better allocation


class Found(NamedTuple):
    rank: Rank
    alternatives: list[int]  # from the highest down
    is_optimal: bool = False


REFERENCE = Found((0, 0), [])  # the allocation that takes no alternative


def best_pair(
    core: Core, stages: list[Rows], wanted: Wanted, longest: int, most_work: int
) -> tuple[Found, int]:
    """The best pair, and the work that it took: how many entries were listed or paired.

    The pair is affordable and at least as good as every wanted allocation, though it may itself
    exceed the allowance. Raises TooLong where a list would exceed `longest`, or the work
    `most_work`.
    """
    left_out, one, other = _divided(stages)
    lists = [
        list_over(core, half, [left_out, *rest], wanted, longest)
        for half, rest in ((one, other), (other, one))
    ]
    short, long = sorted(lists, key=lambda each: len(each.entries.costs))
    best, work = REFERENCE, short.work + long.work
    for extra in [NONE, *left_out.tolist()]:
        checkpoint()
        cost, benefit, penalty = 0, 0, 0.0
        if extra != NONE:
            cost, benefit, penalty = core.costs[extra], core.benefits[extra], core.penalties[extra]
        ours = short.entries.within(wanted.allowance - penalty)
        work += len(ours.costs)
        if work > most_work:
            raise TooLong
        ours, theirs = _best_pairs(ours, long.entries, core.slack - cost)
        if not len(ours.costs):
            continue
        benefit += ours.benefits[0] + theirs.benefits[0]
        cost += ours.costs[0] + theirs.costs[0]
        rank = int(benefit), -int(cost)
        if rank >= best.rank:
            taken = _first_of_tied(short, ours.steps, long, theirs.steps, extra)
            if rank > best.rank or taken < best.alternatives:
                best = Found(rank, taken)
    return best, work


def _divided(stages: list[Rows]) -> tuple[Rows, list[Rows], list[Rows]]:
    """The stage that is left out, and two halves that have about as many allocations."""
    left_out, *others = sorted(stages, key=len, reverse=True) or [np.empty(0, np.intp)]
    halves: tuple[list[Rows], list[Rows]] = [], []
    log_sizes = [0.0, 0.0]
    for stage in others:
        smaller = log_sizes.index(min(log_sizes))
        halves[smaller].append(stage)
        log_sizes[smaller] += log2(len(stage) + 1)
    one, other = (sorted(half, key=lambda stage: stage[0]) for half in halves)
    return left_out, one, other


def _best_pairs(ours: Entries, theirs: Entries, money: int) -> tuple[Entries, Entries]:
    """Side by side, the affordable pairs with the most benefit, and among those the least cost."""
    partners = theirs.costs.searchsorted(money - ours.costs, side="right") - 1
    pairs = np.flatnonzero(partners >= 0)
    if len(pairs):
        benefits = ours.benefits[pairs] + theirs.benefits[partners[pairs]]
        pairs = pairs[benefits == benefits.max()]
        costs = ours.costs[pairs] + theirs.costs[partners[pairs]]
        pairs = pairs[costs == costs.min()]
    return ours.at(pairs), theirs.at(partners[pairs])


def _first_of_tied(
    one: HalfList, in_one: Rows, other: HalfList, in_other: Rows, extra: int
) -> list[int]:
    """The alternatives of the pair of steps that the tie rule prefers, from the highest down.

    Alternatives are numbered by stage and then by plan. So the rule prefers the allocation whose
    highest alternative is lowest, then its next highest, and so on.
    """
    taken = [] if extra == NONE else [extra]
    while True:
        highest = np.maximum(one.alternatives[in_one], other.alternatives[in_other])
        lowest = int(highest.min())
        if lowest == NONE:
            return sorted(taken, reverse=True)
        taken.append(lowest)
        in_one, in_other = in_one[highest == lowest], in_other[highest == lowest]
        if one.alternatives[in_one[0]] == lowest:
            in_one = one.previous[in_one]
        else:
            in_other = other.previous[in_other]
