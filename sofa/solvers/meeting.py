"""Spending the money exactly, by two lists that meet in the middle.

Where benefit is proportional to cost, no state dominates another and no bound bites, so `dp` would
list every sum of the first dozen districts. Two lists over half as many each cover the same sums.
An allocation of best buys that spends all the money meets the relaxation's bound, so it is optimal.

`halves.py` is the general method. This one is tried first on a large problem, since it lists each
sum only once, and so reaches further where many costs are round figures.

A *stage* here is a district's extra costs as the tie rule ranks them, starting with the reference's
zero. Later stages count for more in that rule, and a solution is a position in each stage.
"""

from contextlib import suppress
from fractions import Fraction
from itertools import accumulate, pairwise
from math import gcd

import numpy as np

from sofa.problem import Integers
from sofa.solvers.core import Core
from sofa.solvers.menu import Rows

LONGEST_LIST = 1 << 22
BYTES_PER_ENTRY = 80  # of the longest list, with the other and the temporaries
# The work allowed, in lists of that length. Where nothing else can succeed it is some seconds.
LISTS_IF_PROPORTIONAL, LISTS_OTHERWISE = 100, 3
ENTRIES_PER_STEP = 1000  # what a step costs however short its list


class _TooLong(Exception):
    """One list would be longer than the memory allows."""


class _GiveUp(Exception):
    """The search has used up the work that it is allowed."""


class Meeting:
    def __init__(self, stages: list[Integers], longest: int, lists: int) -> None:
        self._stages, self._longest = stages, longest
        self._entries, self._most_entries = 0, lists * longest
        # What the first so many stages can add up to.
        self._least = [0, *accumulate(int(stage.min()) for stage in stages)]
        self._most = [0, *accumulate(int(stage.max()) for stage in stages)]
        self._step = [0, *accumulate((gcd(*stage.tolist()) for stage in stages), gcd)]

    def exactly(self, target: int, count: int) -> list[int] | None:
        """The tie rule's first solution within `count` stages. Stages left off its end are at 0."""
        if target == 0:
            return []
        failed, stride = 0, 1  # there is none within `failed` stages
        while failed < count:
            trying = min(failed + stride, count)
            reaches = self._least[trying] <= target <= self._most[trying]
            if not reaches or target % (self._step[trying] or 1):
                failed = trying
                continue
            before, found, listed = self._entries, None, False
            with suppress(_TooLong):
                found, listed = self._by_two_lists(target, target, trying), True
            if not listed and trying > failed + 1:
                stride = 1
                continue
            if not listed:
                found = self._by_last_stage(target, trying)
            is_quick = self._entries - before < 2 * ENTRIES_PER_STEP * trying
            if found is not None:
                return found
            failed, stride = trying, 1 + is_quick * trying // 8
        return None

    def _by_last_stage(self, target: int, count: int) -> list[int] | None:
        for position, cost in enumerate(self._stages[count - 1].tolist()[1:], start=1):
            if (rest := self.exactly(target - cost, count - 1)) is not None:
                return [*rest, *[0] * (count - 1 - len(rest)), position]
        return None

    def nearest(self, low: int, high: int, count: int) -> list[int] | None:
        """The first solution with the largest sum from `low` to `high`."""
        with suppress(_TooLong):
            return self._by_two_lists(low, high, count)
        best = None
        for position, cost in enumerate(self._stages[count - 1].tolist()):
            if (rest := self.nearest(low - cost, high - cost, count - 1)) is not None:
                best = [*rest, position]
                low = 1 + sum(int(stage[at]) for stage, at in zip(self._stages, best, strict=False))
        return best

    def _by_two_lists(self, low: int, high: int, count: int) -> list[int] | None:
        stages, least, most = self._stages, self._least, self._most
        early = late = np.zeros(1, stages[0].dtype)  # by rising sum; in the tie rule's order
        first, last = 0, count  # the stages between these are in neither list yet
        early_trail: list[tuple[Rows, int]] = []
        late_trail: list[Rows] = []
        while first < last:
            if len(early) * len(stages[first]) <= len(late) * len(stages[last - 1]):
                size, sums = len(early), self._sums(stages[first], early)
                first += 1
                rest = most[count] - most[first], least[count] - least[first]
                kept = _within(sums, low - rest[0], high - rest[1])
                kept = kept[sums[kept].argsort(kind="stable")]
                early = sums[kept]
                distinct = np.flatnonzero(np.diff(early, prepend=early[:1] - 1))
                early = early[distinct]
                early_trail.append((kept[distinct], size))
            else:
                last -= 1
                sums = self._sums(late, stages[last])
                late_trail.append(_within(sums, low - most[last], high - least[last]))
                late = sums[late_trail[-1]]
            if not (len(early) and len(late)):
                return None
        partners = early.searchsorted(high - late, side="right") - 1
        totals = np.where(partners >= 0, late + early[partners], low - 1)
        at = int(totals.argmax())
        if totals[at] < low:
            return None
        positions, partner = list[int](), int(partners[at])
        for kept, size in reversed(early_trail):
            position, partner = divmod(int(kept[partner]), size)
            positions.insert(0, position)
        for stage, kept in zip(stages[last:count], reversed(late_trail), strict=True):
            at, position = divmod(int(kept[at]), len(stage))
            positions.append(position)
        return positions

    def _sums(self, major: Integers, minor: Integers) -> Integers:
        if len(major) * len(minor) > self._longest:
            raise _TooLong
        self._entries += len(major) * len(minor) + ENTRIES_PER_STEP
        if self._entries > self._most_entries:
            raise _GiveUp
        return np.add.outer(major, minor).ravel()


def _within(sums: Integers, low: int, high: int) -> Rows:
    return np.flatnonzero((sums >= low) & (sums <= high))


def meet(core: Core, price: Fraction, known_cost: int, memory_limit: int) -> list[int] | None:
    """The core's alternatives that make the optimum, or None if this method cannot tell.

    `known_cost` is the extra cost of some affordable allocation of them.
    """
    pairs = zip(core.costs.tolist(), core.benefits.tolist(), strict=True)
    penalties = [price.numerator * cost - price.denominator * benefit for cost, benefit in pairs]
    if not price or not penalties or min(penalties) < 0:
        return None
    best_buys = ([at for at in range(*span) if not penalties[at]] for span in pairwise(core.edges))
    options = [each for each in best_buys if each]
    if not options:
        return None
    stages = [np.insert(core.costs[each], 0, 0) for each in options]
    lists = LISTS_OTHERWISE if any(penalties) else LISTS_IF_PROPORTIONAL
    meeting = Meeting(stages, min(LONGEST_LIST, memory_limit // BYTES_PER_ENTRY), lists)
    try:
        found = meeting.exactly(core.slack, len(stages))
        if found is None and not any(penalties):  # then the most spent is the most benefit
            found = meeting.nearest(known_cost, core.slack, len(stages))
    except (_GiveUp, RecursionError):
        return None
    if found is None:
        return None
    return [each[position - 1] for each, position in zip(options, found, strict=False) if position]
