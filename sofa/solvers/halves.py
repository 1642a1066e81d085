"""Solving by two lists of partial allocations, each over half of the districts.

Where benefit is in proportion to cost, or nearly so, hardly any state dominates another, and `dp`
would have to list almost every allocation. Two lists of a million each stand for 10^12 allocations,
and pairing.py finds the best of them. Up to that size, one pairing solves the problem.

Past it, the lists take only entries whose penalty is within an *allowance* (see core.py). Lists
grow very fast with the allowance, so it starts as low as it can: what an allocation could bear if
it reached the relaxation's bound. A *pass* finds the best allocation within the allowance. If a
better one could still lie outside it, the allowance is raised for another pass. It never needs to
exceed what the best allocation known can bear, so the passes end.

A pass is made in *rounds*: over the first few stages, then over more and more of them. With
hundreds of districts, the first twenty or so usually reach the bound, and the pass can stop there.
The tie rule (see README.md) prefers an allocation that leaves the later stages alone, so a later
round need not look for an equal of the best so far.

For example, let the bound be 100.4, with benefits in whole numbers. The first pass allows a penalty
of 0.4. If it finds no benefit of 100, the second allows 1.4. Once that finds 99, only a cheaper 99
could be better, and that has a lower penalty.
"""

from collections.abc import Callable
from itertools import pairwise
from math import inf, nextafter, prod

import numpy as np

from sofa.solvers.core import STRETCH, Core
from sofa.solvers.half_lists import TooLong, Wanted
from sofa.solvers.menu import Rows
from sofa.solvers.pairing import REFERENCE, Found, Rank, best_pair

OnBetter = Callable[[list[int]], object]  # is shown the alternatives of each better allocation

FEW_ALLOCATIONS = 10**12  # up to this many, one round covers every stage
BYTES_PER_ENTRY = 200  # of the longer list, with the other list and the temporaries
BYTES_PER_BIG_ENTRY = 450  # the same, on Python integers

# Work is counted in entries that are listed or paired.
MOST_WORK = 4 * 10**8  # some tens of seconds
WORK_OF_ABANDONED_ROUND = MOST_WORK // 10
WORK_OF_CHEAP_PASS = 300_000
SLOW_GROWTH = 6  # of the work over two rounds, since the two lists grow by turns


def has_few_allocations(core: Core, allowance: float) -> bool:
    return prod(len(stage) + 1 for stage in _stages_within(core, allowance)) <= FEW_ALLOCATIONS


def solve_by_halves(
    core: Core, known: Rank, memory_limit: int, on_better: OnBetter = lambda alternatives: None
) -> Found:
    """The optimum, or the best pair that was seen before the lists grew too long.

    `known` is the rank of some affordable allocation, which limits the allowance.
    """
    search = _Search(core, known, memory_limit, on_better)
    shortfall = 0  # how far under the most benefit a pass looks
    while (needed := search.allowance_needed()) > search.allowance_searched:
        allowance = needed
        if not has_few_allocations(core, needed):
            hoped = core.most_benefit - shortfall
            allowance = min(needed, core.tight_allowance(hoped, core.slack))
        work_before = search.work
        try:
            search.make_pass(allowance)
        except TooLong:
            return search.best
        is_cheap = search.work - work_before < WORK_OF_CHEAP_PASS
        shortfall += max(core.benefit_step, shortfall if is_cheap else shortfall // 4)
    return search.best._replace(is_optimal=True)


class _Search:
    def __init__(self, core: Core, known: Rank, memory_limit: int, on_better: OnBetter) -> None:
        is_big = object in (core.costs.dtype, core.benefits.dtype)
        self._longest = memory_limit // (BYTES_PER_BIG_ENTRY if is_big else BYTES_PER_ENTRY)
        self._core, self._known, self._on_better = core, known, on_better
        self._least_cost = core.least_cost_of(known[0])
        self.best = REFERENCE
        self.allowance_searched = -inf  # no allocation within it is preferred to `best`
        self.work = 0

    def allowance_needed(self) -> float:
        """For every allocation that is at least as good as the best one known."""
        benefit, saving = max(self._known, self.best.rank)
        return self._core.tight_allowance(benefit, -saving)

    def make_pass(self, allowance: float) -> None:
        if allowance > self.allowance_searched:
            self._make_rounds(allowance)
            self.allowance_searched = _highest_alike(self._core, allowance)

    def _make_rounds(self, allowance: float) -> None:
        core, best_of_pass = self._core, REFERENCE
        stride = core.stages if has_few_allocations(core, allowance) else 1
        stages_covered, work_by_round = 0, [0, 0]
        while core.least_penalty[stages_covered] <= allowance:
            stages = stages_covered + stride
            if stages + stride // 2 >= core.stages:  # too near the end to be worth another round
                stages = core.stages
            try:
                found, work = self._round(stages, allowance)
            except TooLong:
                if stride == 1:
                    raise
                stride = 1
                self.work += WORK_OF_ABANDONED_ROUND
                continue

            # A tie goes to the earlier round, but to the later pass, which has more to choose from.
            if found.rank > best_of_pass.rank and found.rank >= self.best.rank:
                self.best = best_of_pass = found
                self._on_better(found.alternatives)
                benefit, saving = found.rank
                to_beat_it = core.tight_allowance(benefit, -saving - 1)
                if to_beat_it <= self.allowance_searched:  # an earlier pass ruled that out
                    return
                allowance = min(allowance, to_beat_it)

            # While more stages hardly lengthen the lists, take more of them at a time.
            stride = 2 * stride if work < SLOW_GROWTH * work_by_round[-2] else max(1, stride // 2)
            stages_covered = stages
            work_by_round.append(work)

    def _round(self, stages: int, allowance: float) -> tuple[Found, int]:
        core = self._core
        within = [each for each in _stages_within(core, allowance) if each[0] < core.edges[stages]]
        wanted = Wanted(allowance * STRETCH, self._least_cost, core.slack)
        found, work = best_pair(core, within, wanted, self._longest, MOST_WORK - self.work)
        self.work += work
        return found, work


def _stages_within(core: Core, allowance: float) -> list[Rows]:
    """The alternatives of each stage that has any within the allowance."""
    allowed = np.flatnonzero(core.penalties <= allowance * STRETCH)
    spans = pairwise(allowed.searchsorted(core.edges).tolist())
    return [allowed[start:end] for start, end in spans if start < end]


def _highest_alike(core: Core, allowance: float) -> float:
    """The highest allowance that surely admits no more than this one.

    In exact proportion most penalties are zero. A pass then tries every choice of those, and so
    stands for any allowance short of the next penalty.
    """
    most_borne = sum(core.penalties[stage].max() for stage in _stages_within(core, allowance))
    if most_borne > allowance:
        return allowance
    next_penalty = core.penalties[core.penalties > allowance * STRETCH].min(initial=inf)
    return max(allowance, nextafter(next_penalty / STRETCH, -inf))
