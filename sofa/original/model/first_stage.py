"""RETRNS 1100-1200: the first district."""

from bisect import bisect_right
from typing import Any

import numpy as np

from sofa.original.model.limits import Limits
from sofa.original.model.loading import Loaded
from sofa.original.model.steps import Steps

UNWRITTEN = 0
NO_PLAN = -1


class FirstStage:
    """D as runs of states. Decisions are positions in the row, from 1, as in every stage."""

    def __init__(self, loaded: Loaded, limits: Limits, impossible: Any, *, repaired: bool) -> None:
        self.row = row = loaded.rows[0]
        self.lowest, self.highest = row.minimum, row.maximum
        self._limits = limits
        self._inside = range(limits.states_per_unit, limits.first_beyond)  # states that F has
        self._repaired = repaired
        self._edges: list[int] = []
        self._decisions = [UNWRITTEN]
        if repaired:
            self._take_the_best()
        elif row.costs:
            self._take_the_dearest()
        # Position 0 is an unwritten word, and position -1 is "no plan".
        zero_and_infn = np.array([0, impossible], dtype=row.benefits.dtype)
        returns = np.concatenate((zero_and_infn[:1], row.benefits, zero_and_infn[1:]))
        self.returns = Steps(np.array(self._edges, dtype=np.int64), returns[self._decisions])
        self.signed = loaded.signed or (impossible < 0 and NO_PLAN in self._decisions)

    def _take_the_dearest(self) -> None:
        costs, state = self.row.costs, self.lowest
        for position, end in enumerate(costs[1:] + costs[-1:], start=1):
            if state < end:
                self._fill(state, end, position, ("1100+1", "1100+2"))
                state = end
        self._fill(self.highest, self.highest + 1, len(costs), ("1200+1", "1200+2"))

    def _take_the_best(self) -> None:
        costs, benefits = self.row.costs, self.row.benefits.tolist()
        labels, end, best = ("1100+1", "1100+2"), self.highest + 1, None
        self._fill(self.lowest, end, NO_PLAN, labels)
        for index in sorted(range(len(costs)), key=costs.__getitem__):
            if best is None or benefits[index] > best:
                best = benefits[index]
                self._fill(max(costs[index], self.lowest), end, index + 1, labels)

    def _fill(self, start: int, end: int, decision: int, labels: tuple[str, str]) -> None:
        if start >= end:
            return
        if start < self._inside.start or end > self._inside.stop:
            self._limits.touch("RETRNS", labels, 1, start)
            self._limits.touch("RETRNS", labels, 1, min(end - 1, self._limits.first_beyond))
        first, last = bisect_right(self._edges, start - 1), bisect_right(self._edges, end)
        self._decisions[first + 1 : last + 1] = [decision, self._decisions[last]]
        self._edges[first:last] = [start, end]

    def last_tried(self, state: int) -> int:
        return self._decisions[bisect_right(self._edges, state)]

    earner = last_tried  # this stage writes D and F together

    def written_throughout(self, first: int, last: int) -> bool:
        start, end = bisect_right(self._edges, first), bisect_right(self._edges, last)
        return UNWRITTEN not in self._decisions[start : end + 1]

    def contenders(self, state: int) -> dict[int, Any]:
        """The return of each plan that is compared for a state, by position."""
        plans = enumerate(zip(self.row.costs, self.row.benefits, strict=True), start=1)
        return {at: benefit for at, (cost, benefit) in plans if self._repaired and cost <= state}
