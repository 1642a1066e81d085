"""Solving by two lists of partial allocations, each over half of the districts.

Where benefit is nearly in proportion to cost, hardly any state dominates another, and `dp` would
have to list almost every allocation. Two lists of a million each stand for 10^12 allocations, and
one sorted search finds the best partner in one list for every entry of the other. The district
with the most plans stays out of both lists, and its plans are tried in turn. That keeps each list
within the square root of the number of allocations, however unevenly the districts divide.

core.py explains alternatives and their penalties, and docs/solver.md has the tie rule.

With more than 10^12 allocations, a list takes only the entries whose penalty is within the
*allowance*: the most that an allocation can bear and still beat the best one known. At first that
is far too generous. So the lists are made over the first few stages only, and then again over more
and more of them. Each round finds the optimum of its stages, which lowers the allowance for the
next, and so the lists grow slowly as stages (districts) are added. The last round has them all.

For example, let the relaxation's bound be 100.4, with benefits in whole numbers. If twelve stages
yield 98, an allocation with more benefit has a penalty of at most 1.4. If a later round yields 100,
only a cheaper allocation with that same benefit can beat it, and the lists are very short.

The tie rule prefers an allocation that leaves the later stages alone. So a later round need not
look for an equal of the best so far.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import log2, prod
from typing import NamedTuple

import numpy as np

from sofa.problem import Integers
from sofa.solvers.core import STRETCH, Core
from sofa.solvers.menu import Floats, Rows
from sofa.solvers.pareto import undominated

FEW_ALLOCATIONS = 10**12  # up to this many, one round covers every stage
MOST_WORK = 10**8  # entries sorted or paired in all the rounds, which takes some tens of seconds
BYTES_PER_ENTRY = 200  # of the longer list, with the other list and the temporaries
BYTES_PER_BIG_ENTRY = 450  # the same, on Python integers
WORK_OF_ABANDONED_ROUND = MOST_WORK // 4
SLOW_GROWTH = 1.3  # of the work from one round to the next
NONE = -1  # in place of an alternative

Rank = tuple[int, int]  # extra benefit, and money saved; the larger is the better allocation


class Found(NamedTuple):
    rank: Rank
    alternatives: list[int]
    is_optimal: bool = False


REFERENCE = Found((0, 0), [])  # the allocation that takes no alternative


class _TooLong(Exception):
    """A list would pass the memory limit, or a round would take too long."""


@dataclass(frozen=True)
class _Entries:
    """Entry 0 takes no alternative (see core.py). Any other adds one to an earlier entry."""

    costs: Integers
    benefits: Integers
    penalties: Floats
    parents: Rows
    alternatives: Rows


def has_few_allocations(core: Core, allowance: float) -> bool:
    return prod(len(stage) + 1 for stage in _stages_within(core, allowance)) <= FEW_ALLOCATIONS


def solve_by_halves(core: Core, known: Rank, memory_limit: int) -> Found:
    """The optimum, or the best pair that was seen before the lists grew too long.

    `known` is the rank of some affordable allocation, which limits the allowance.
    """
    is_big = object in (core.costs.dtype, core.benefits.dtype)
    longest = memory_limit // (BYTES_PER_BIG_ENTRY if is_big else BYTES_PER_ENTRY)
    best, allowance = REFERENCE, core.allowance(known[0], -known[1])
    stride = core.stages if has_few_allocations(core, allowance) else 1
    stages_done = work = last_work = 0
    while work < MOST_WORK:
        stages = min(stages_done + stride, core.stages)
        within = [each for each in _stages_within(core, allowance) if each[0] < core.edges[stages]]
        try:
            found, round_work = _best_within(core, within, allowance, longest)
        except _TooLong:
            if stride == 1:
                break
            stride, work = 1, work + WORK_OF_ABANDONED_ROUND
            continue
        if found.rank > best.rank:
            best = found
        benefit, saving = max(known, best.rank)
        most_cost = -saving
        if best.rank >= known:  # we hold such an allocation, so an equal one must be cheaper
            most_cost -= 1
        allowance = core.allowance(benefit, most_cost)
        if core.least_penalty[stages] > allowance:
            return best._replace(is_optimal=True)
        # While more stages hardly lengthen the lists, take more of them at a time.
        stride = 2 * stride if round_work < SLOW_GROWTH * last_work else max(1, stride // 2)
        stages_done, work, last_work = stages, work + round_work, round_work
    return best


def _stages_within(core: Core, allowance: float) -> list[Rows]:
    """The alternatives of each stage that has any within the allowance."""
    allowed = np.flatnonzero(core.penalties <= allowance * STRETCH)
    spans = pairwise(allowed.searchsorted(core.edges).tolist())
    return [allowed[start:end] for start, end in spans if start < end]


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


def _entries(core: Core, stages: list[Rows], allowance: float, longest: int) -> _Entries:
    """Every choice within the allowance. They come out in the tie rule's order."""
    penalties = np.zeros(max(1, min(longest, prod(len(stage) + 1 for stage in stages))))
    blocks: list[tuple[int, Rows, int]] = []  # where each starts, its parents, and its alternative
    length = 1
    for stage in stages:
        # Most entries have used up the allowance, so filter those out once for the stage.
        with_room = np.flatnonzero(penalties[:length] <= allowance - core.penalties[stage].min())
        so_far = penalties[with_room]
        for alternative in stage.tolist():
            parents = with_room[so_far <= allowance - core.penalties[alternative]]
            if length + len(parents) > len(penalties):
                raise _TooLong
            added = penalties[parents] + core.penalties[alternative]
            penalties[length : length + len(parents)] = added
            blocks.append((length, parents, alternative))
            length += len(parents)

    entries = _Entries(
        np.zeros(length, core.costs.dtype),
        np.zeros(length, core.benefits.dtype),
        penalties[:length],
        np.zeros(length, np.intp),
        np.full(length, NONE, np.intp),
    )
    for start, parents, alternative in blocks:
        block = slice(start, start + len(parents))
        entries.costs[block] = entries.costs[parents] + core.costs[alternative]
        entries.benefits[block] = entries.benefits[parents] + core.benefits[alternative]
        entries.parents[block] = parents
        entries.alternatives[block] = alternative
    return entries


def _best_within(
    core: Core, stages: list[Rows], allowance: float, longest: int
) -> tuple[Found, int]:
    """The best allocation that the two lists hold, and how many entries that took."""
    allowance *= STRETCH
    left_out, *halves = _divided(stages)
    lists = [_entries(core, half, allowance, longest) for half in halves]
    short, long = sorted(lists, key=lambda entries: len(entries.costs))
    in_short = undominated(short.costs, short.benefits)
    in_long = undominated(long.costs, long.benefits)
    # Adding zero copies Python integers to lie side by side, where they are quicker to search.
    short_costs, short_benefits = short.costs[in_short] + 0, short.benefits[in_short] + 0
    long_costs, long_benefits = long.costs[in_long] + 0, long.benefits[in_long] + 0
    short_penalties = short.penalties[in_short]

    best, work = REFERENCE, len(short.costs) + len(long.costs)
    for extra in [NONE, *left_out.tolist()]:
        cost, benefit, penalty = 0, 0, 0.0
        if extra != NONE:
            cost, benefit, penalty = core.costs[extra], core.benefits[extra], core.penalties[extra]
        ours = np.flatnonzero(short_penalties <= allowance - penalty)
        work += len(ours)
        if work > MOST_WORK:
            raise _TooLong
        # The dearest partner that can be afforded is the best, since the list is undominated.
        partners = long_costs.searchsorted(core.slack - cost - short_costs[ours], side="right") - 1
        ours, partners = ours[partners >= 0], partners[partners >= 0]
        if not len(ours):
            continue
        benefits = short_benefits[ours] + long_benefits[partners]
        top = np.flatnonzero(benefits == benefits.max())
        costs = short_costs[ours[top]] + long_costs[partners[top]]
        tied = top[costs == costs.min()]
        rank = int(benefits[tied[0]] + benefit), -int(costs.min() + cost)
        if rank >= best.rank:
            taken = _first_of_tied(
                short, in_short[ours[tied]], long, in_long[partners[tied]], extra
            )
            if rank > best.rank or taken < best.alternatives:
                best = Found(rank, taken)
    return best, work


def _first_of_tied(
    one: _Entries, in_one: Rows, other: _Entries, in_other: Rows, extra: int
) -> list[int]:
    """The alternatives of the pair that the tie rule prefers, from the highest down.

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
            in_one = one.parents[in_one]
        else:
            in_other = other.parents[in_other]
