"""An estimate of the stages still to come, by which a hopeless run is given up early.

A row of F is worked out over only a part of what its districts could spend: say from 40% to 70% of
the way from the sum of their minimums to the sum of their maximums. That part is known beforehand
for every stage. More districts give more sums to choose from. So a later row is taken to have as
many edges as the row in hand has in the same part of its own range, less a margin.

That fails after a district that dwarfs all before it. Its costs can leave gaps with no edges, and
its benefits can round the others' differences away. The estimate stops at such a district.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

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
        rows = loaded.rows
        least = np.cumsum([row.minimum for row in rows], dtype=np.float64)
        most = np.cumsum([row.maximum for row in rows], dtype=np.float64)
        lowest = loaded.capital - (most[-1] - most)  # the later districts can spend no more
        highest = np.minimum(most, loaded.capital)
        self._least, self._ranges = least, np.maximum(most - least, 1)
        self._needed_parts = np.clip((np.array([lowest, highest]) - least) / self._ranges, 0, 1)

        benefits = np.cumsum([float(abs(row.benefits).max(initial=0)) for row in rows])
        self._is_giant = _more_than_doubles(self._ranges) | _more_than_doubles(benefits)

        # A stage that is worked out cell by cell is cheap, and is left out. The last always is.
        self._plans = np.array([len(row.costs) for row in rows])
        self._plans[highest - least <= DENSE_STATES] = 0
        self._plans[-1] = 0

    def after(self, number: int, earlier: Steps) -> Ahead:
        """For the stages after `number`. `earlier` is F at the stage before it."""
        index = number - 1  # stages count from 1
        in_hand = index - 1
        # The later stages read the rows from this stage's own to the last but one.
        later_stages, rows_read = slice(index + 1, None), slice(index, -1)
        states = self._least[in_hand] + self._needed_parts[:, rows_read] * self._ranges[in_hand]
        first, last = earlier.edges.searchsorted(states.astype(np.int64))
        edges = np.maximum(last - first, 0)
        edges[np.logical_or.accumulate(self._is_giant[rows_read])] = 0
        work = (edges + EDGES_PER_MERGE) @ self._plans[later_stages]
        return Ahead(int(TRUSTED * work), int(TRUSTED * edges.sum()))


def _more_than_doubles(running_total: NDArray[np.float64]) -> NDArray[np.bool_]:
    return np.diff(running_total, prepend=0) > running_total / 2
