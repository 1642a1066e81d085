"""A low estimate of the stages still to come, by which a hopeless run is given up early.

A row of F is worked out over only a part of what its districts could spend: say from 40% to 70% of
the way from the sum of their minimums to the sum of their maximums. That part is known beforehand
for every stage. More districts give more sums to choose from. So a later row is taken to have as
many edges as the row in hand has in the same part of its own range, less a margin.
"""

from typing import NamedTuple

import numpy as np

from sofa.original.model.later_stage import DENSE_STATES
from sofa.original.model.loading import Loaded
from sofa.original.model.steps import Steps

EDGES_PER_MERGE = 1000  # the fixed cost of merging steps, counted as so many more edges
TRUSTED = 0.85  # of the estimate, since a later row can have slightly fewer edges


class Ahead(NamedTuple):
    work: int  # sums to work out
    kept: int  # table entries to hold


NOTHING_AHEAD = Ahead(0, 0)


class Outlook:
    def __init__(self, loaded: Loaded) -> None:
        least = np.cumsum([row.minimum for row in loaded.rows], dtype=np.float64)
        most = np.cumsum([row.maximum for row in loaded.rows], dtype=np.float64)
        lowest = loaded.capital - (most[-1] - most)  # the later districts can spend no more
        highest = np.minimum(most, loaded.capital)
        self._least, self._ranges = least, np.maximum(most - least, 1)
        self._parts = np.clip((np.array([lowest, highest]) - least) / self._ranges, 0, 1)
        # A district that spans more than all before it can leave gaps, where a row has no edges.
        self._may_leave_gaps = np.diff(self._ranges, prepend=0) > self._ranges / 2

        # A stage that is worked out cell by cell is cheap, and is left out. The last always is.
        self._plans = np.array([len(row.costs) for row in loaded.rows])
        self._plans[highest - least <= DENSE_STATES] = 0
        self._plans[-1] = 0

    def after(self, number: int, earlier: Steps) -> Ahead:
        """For the stages after `number`. `earlier` is F at the stage before it."""
        in_hand, to_come = number - 2, slice(number - 1, -1)  # no stage reads the last row
        states = self._least[in_hand] + self._parts[:, to_come] * self._ranges[in_hand]
        first, last = earlier.edges.searchsorted(states.astype(np.int64))
        edges = np.maximum(last - first, 0)
        edges[np.logical_or.accumulate(self._may_leave_gaps[to_come])] = 0
        work = (edges + EDGES_PER_MERGE) @ self._plans[number:]
        return Ahead(int(TRUSTED * work), int(TRUSTED * edges.sum()))
